import math

import numpy as np
import pytest

import relkit as rk


def test_counts_expand_to_one_value_per_unit_in_the_order_given():
    data = rk.LifeData([7, 2], [9, 8], failure_counts=[1, 2], suspension_counts=[0, 3])
    assert data.failures.tolist() == [7, 2, 2]
    assert data.suspensions.tolist() == [8, 8, 8]
    assert (data.n, data.n_failed, len(data)) == (6, 3, 6)


def test_intervals_that_are_failures_or_suspensions_are_stored_as_such():
    data = rk.LifeData(intervals=[(0, 5), (3, 3), (4, math.inf)], interval_counts=[2, 1, 3])
    assert data.intervals.tolist() == [[0, 5], [0, 5]]
    assert data.failures.tolist() == [3]
    assert data.suspensions.tolist() == [4, 4, 4]


def test_grouped_data_skip_empty_classes_and_keep_survivors():
    data = rk.LifeData.grouped([0, 10, 20, 30], [1, 0, 2], survivors=2)
    assert data.intervals.tolist() == [[0, 10], [20, 30], [20, 30]]
    assert data.suspensions.tolist() == [30, 30]


def test_data_do_not_share_memory_with_the_caller():
    times = np.array([1.0, 2.0])
    data = rk.LifeData(times)
    times[0] = 99
    assert data.failures.tolist() == [1, 2]
    with pytest.raises(ValueError, match="read-only"):
        data.failures[0] = 5


def test_a_long_display_shows_its_two_ends():
    page = rk.LifeData(np.arange(1, 5001))._repr_html_()
    assert "4960 more rows" in page
    assert "<td>1</td><td>failed" in page
    assert "<td>5000</td>" in page


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"failures": [1, -2]}, "negative time"),
        ({"suspensions": [1, math.nan]}, "NaN"),
        ({"failures": [1, math.inf]}, "as a suspension"),
        ({"failures": ["1", "2"]}, "without quotes"),
        ({"failures": [[1, 2], [3, 4]]}, "flat list"),
        ({"intervals": [1, 2]}, "pairs"),
        ({"intervals": [(1, 2), (5, 3)]}, "Interval 2 runs from 5 to 3"),
        ({"failures": [1, 2], "failure_counts": [1]}, "one count each"),
        ({"failures": [1], "failure_counts": [1.5]}, "whole number"),
        ({"failures": [1], "failure_counts": [-1]}, "whole number"),
        ({"failures": [1], "failure_counts": [1e12]}, "limit of 5,000,000"),
        ({"failures": range(10**10)}, "limit of 5,000,000"),
    ],
)
def test_bad_data_name_their_cause(given, cause):
    with pytest.raises(rk.RelkitError, match=cause):
        rk.LifeData(**given)


@pytest.mark.parametrize(
    ("edges", "counts", "cause"), [([0, 1], [1, 2], "one more edge"), ([0, 2, 1], [1, 2], "rise")]
)
def test_bad_classes_name_their_cause(edges, counts, cause):
    with pytest.raises(rk.RelkitError, match=cause):
        rk.LifeData.grouped(edges, counts)


def test_generators_are_read_like_lists():
    data = rk.LifeData(
        (t for t in (1, 2)),
        {"a": 5}.values(),
        zip([0], [3], strict=True),
        failure_counts=iter([2, 1]),
    )
    assert data.failures.tolist() == [1, 1, 2]
    assert (data.suspensions.tolist(), data.intervals.tolist()) == ([5], [[0, 3]])
    assert rk.LifeData.grouped(iter([0, 1, 2]), iter([3, 4])).n == 7


def test_a_masked_time_is_not_used_in_silence():
    with pytest.raises(rk.RelkitError, match="masked"):
        rk.LifeData(np.ma.array([1, 2, 9999], mask=[0, 0, 1]))


def test_a_file_name_is_not_life_data():
    with pytest.raises(rk.RelkitError, match="read_life_data"):
        rk.fit("pumps.csv")


def test_the_exponential_law_takes_a_failure_at_zero():
    # ln L = r ln λ - λT depends only on the number of failures and the total time.
    for method in ("likelihood", "fisher"):
        with pytest.warns(rk.RelkitWarning, match="fewer than 20 failures"):
            found, expected = (
                rk.fit(times, rk.Exponential).parameter_bounds("rate", method=method)
                for times in ([0, 4, 9], [1, 3, 9])
            )
        assert found == pytest.approx(expected, rel=1e-6)
    # Here ln L = ln λ + ln(1 - exp(-λ)) - λ, whose slope is 0 at the estimate.
    rate = rk.fit(rk.LifeData([0], intervals=[(1, 2)]), rk.Exponential).model.rate
    assert 1 / rate + 1 / np.expm1(rate) == pytest.approx(1)
