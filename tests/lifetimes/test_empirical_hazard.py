"""The two hazard estimates that assume no law."""

import math

import numpy as np
import pytest

import relkit as rk
from relkit.estimation.empirical_hazard import grouped_hazard, small_sample_hazard


def test_the_eight_failures(answers):
    estimate = small_sample_hazard(rk.LifeData([400, 190, 245, 275, 300, 350, 365, 380]))
    expected = [answers[f"kilocycles.h{i}"] for i in range(1, 8)]
    assert estimate.table["h"].tolist() == pytest.approx(expected, rel=1e-8)
    assert estimate.at_risk.tolist() == [7, 6, 5, 4, 3, 2, 1]
    assert "0.004255" in estimate._repr_html_()


def test_the_46_grouped_failures(answers):
    edges = [0, 20_000, 40_000, 60_000, 80_000, 100_000, math.inf]
    estimate = grouped_hazard(rk.LifeData.grouped(edges, [19, 11, 7, 5, 4, 0]))
    expected = [answers[f"mileage.h{i}"] for i in range(1, 6)]
    assert estimate.hazard == pytest.approx(expected, rel=1e-8, abs=0)
    assert estimate.table["at risk"].tolist() == [46, 27, 16, 9, 4]


def test_tied_times_make_one_finite_step():
    estimate = small_sample_hazard([10, 10, 20, 20, 20, 50])
    assert estimate.edges.tolist() == [10, 20, 50]
    assert estimate.hazard == pytest.approx([3 / (10 * 4.7), 1 / (30 * 1.7)])


def test_exact_times_fall_in_classes_that_include_their_upper_edge():
    estimate = grouped_hazard([0, 5, 10, 15, 99], edges=[0, 10, 20])
    assert estimate.hazard == pytest.approx([3 / 50, 1 / 20])
    late_start = grouped_hazard([1, 10, 15, 25], edges=[10, 20, 30, 40])
    assert late_start.edges.tolist() == [10, 20, 30]
    assert late_start.hazard == pytest.approx([1 / 20, 1 / 10])


def test_an_empty_class_has_no_hazard_and_an_open_one_no_estimate():
    estimate = grouped_hazard(rk.LifeData.grouped([0, 10, 20, 30, math.inf], [2, 0, 3, 5]))
    assert estimate.hazard == pytest.approx([2 / 100, 0, 3 / 80])


def test_a_suspension_inside_a_class_counts_as_half():
    data = rk.LifeData(failures=[3, 14], suspensions=[5, 10, 20, 50])
    assert grouped_hazard(data, edges=[0, 10, 20]).at_risk.tolist() == [5.5, 3]


def test_a_large_sample_recovers_the_hazard():
    lives = np.random.default_rng(5).weibull(2, 200_000)
    edges = np.linspace(0.4, 1.2, 41)
    estimate = grouped_hazard(lives, edges=edges)
    assert estimate.hazard == pytest.approx(edges[:-1] + edges[1:], rel=0.08)


@pytest.mark.parametrize(
    ("estimate", "message"),
    [
        (lambda: small_sample_hazard([5]), "two different"),
        (lambda: small_sample_hazard([5, 5, 5]), "two different"),
        (lambda: small_sample_hazard(rk.LifeData([1, 2], [3])), "grouped_hazard"),
        (lambda: grouped_hazard([1, 2, 3]), "Give edges"),
        (lambda: grouped_hazard([1, 2], edges=[3, 2]), "each above"),
        (lambda: grouped_hazard([1, 2], edges=[5, 9]), "start earlier"),
        (lambda: grouped_hazard(rk.LifeData(intervals=[(0, 9), (5, 20)])), "more than one class"),
    ],
)
def test_bad_input(estimate, message):
    with pytest.raises(rk.RelkitError, match=message):
        estimate()
