import numpy as np
import pytest
from scipy import optimize, stats

import relkit as rk


def tied_sample(seed):
    generator = np.random.default_rng(seed)
    return rk.LifeData(generator.integers(1, 15, 20), generator.integers(0, 17, 10))


@pytest.mark.parametrize("seed", range(5))
def test_johnson_ranks_follow_the_recipe_with_failures_first_at_a_tie(seed):
    data = tied_sample(seed)
    events = sorted([(t, "failure") for t in data.failures] + [(t, "s") for t in data.suspensions])
    expected = [0]
    for earlier, (_, kind) in enumerate(events):
        if kind == "failure":
            expected.append(expected[-1] + (31 - expected[-1]) / (31 - earlier))
    assert rk.plotting_positions(data).ranks == pytest.approx(expected[1:])


@pytest.mark.parametrize("failures", [3, 100, 101, 5000])
def test_johnson_ranks_give_kaplan_meier_with_one_more_unit_in_samples_of_any_size(failures):
    generator = np.random.default_rng(failures)
    failed, suspended = generator.random(failures), generator.random(60)
    one_more = stats.ecdf(stats.CensoredData(failed, right=[*suspended, 2])).cdf
    points = rk.plotting_positions(rk.LifeData(failed, suspended), position="mean")
    assert points.unreliability == pytest.approx(one_more.evaluate(points.times), rel=1e-10)


def test_at_an_exact_median_rank_j_or_more_failures_are_an_even_chance():
    failed = rk.plotting_positions(range(1, 8), position="median").unreliability
    assert stats.binom.sf(np.arange(7), 7, failed) == pytest.approx(0.5)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.filterwarnings("ignore:The confidence interval is undefined")
def test_kaplan_meier_agrees_with_scipy(seed):
    data = tied_sample(seed)
    expected = stats.ecdf(stats.CensoredData(data.failures, right=data.suspensions)).sf
    band = expected.confidence_interval(0.9, method="log-log")
    estimate = rk.kaplan_meier(data)
    t = estimate.times[:-1]
    assert estimate.reliability(t) == pytest.approx(expected.evaluate(t))
    lower, upper = estimate.reliability_bounds(t)
    assert lower == pytest.approx(band.low.evaluate(t))
    assert upper == pytest.approx(band.high.evaluate(t))


def test_bounds_have_width_before_the_first_failure_and_after_the_last():
    estimate = rk.kaplan_meier([3, 5, 8, 9])
    assert estimate.reliability_bounds(1) == pytest.approx((0.05**0.25, 1))
    assert estimate.reliability_bounds(20) == pytest.approx((0, 1 - 0.05**0.25))


def test_nelson_aalen_by_hand():
    estimate = rk.nelson_aalen(rk.LifeData([2, 2, 6], [2, 9]))
    assert estimate.cumulative_hazard([1, 2, 7]) == pytest.approx([0, 2 / 5, 2 / 5 + 1 / 2])
    assert estimate.table["at risk"].tolist() == [5, 2]


def test_reading_past_the_data_warns():
    with pytest.warns(rk.RelkitWarning, match="No unit was observed past 9"):
        assert rk.kaplan_meier(rk.LifeData([2], [9])).reliability(50) == 0.5


def test_with_no_failures_everything_survives():
    assert "R(9) = 1" in rk.kaplan_meier(rk.LifeData([], [4, 9]))._repr_html_()


def test_grouped_data_with_withdrawals_at_the_edges():
    data = rk.LifeData([], [10, 20], [(0, 10), (10, 20)], suspension_counts=[3, 3])
    assert rk.kaplan_meier(data).reliability([10, 20]) == pytest.approx([7 / 8, 7 / 8 * 3 / 4])


def test_overlapping_intervals_have_no_number_at_risk():
    with pytest.raises(rk.RelkitError, match="Turnbull"):
        rk.kaplan_meier(rk.LifeData(intervals=[(0, 10), (5, 20)]))


@pytest.mark.parametrize("seed", range(3))
def test_turnbull_on_single_inspections_is_isotonic_regression(seed):
    generator = np.random.default_rng(seed)
    seen = np.sort(generator.uniform(0.1, 2, 300))
    failed = generator.weibull(2, 300) < seen
    points = rk.plotting_positions(rk.LifeData([], seen[~failed], [(0, t) for t in seen[failed]]))
    expected = optimize.isotonic_regression(failed.astype(float)).x
    assert points.times.size > 3
    assert points.unreliability == pytest.approx(
        expected[np.searchsorted(seen, points.times)], abs=1e-5
    )


def test_turnbull_with_exact_times_by_hand():
    # L = p1 (p1 + p2) p2 p3² peaks at p1 = p2 = 0.3.
    points = rk.plotting_positions(rk.LifeData([2, 4], [6, 6], [(1, 5)]))
    assert points.times.tolist() == [2, 4]
    assert points.unreliability == pytest.approx([0.3, 0.6], abs=1e-6)
