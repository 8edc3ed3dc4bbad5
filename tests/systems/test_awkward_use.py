"""Legitimate use that no chapter shows."""

import copy
import math
import pickle

import numpy as np
import pytest

import relkit as rk

a, b, c, d, e = (rk.Component(name, 0.9) for name in "abcde")
bridge = rk.network([(1, 2, a), (2, 4, b), (2, 3, c), (1, 3, d), (3, 4, e)], 1, 4)


def test_nodes_may_mix_tuples_and_numpy_integers():
    links = [((0, 0), (0, 1), a), ((0, 1), np.int64(3), b)]
    assert rk.network(links, (0, 0), np.int64(3)).reliability() == pytest.approx(0.81)


def test_failed_parts_may_be_given_as_themselves():
    assert bridge.works(failed=a)
    assert not bridge.works(failed=[a, "d"])


@pytest.mark.parametrize("corners", [{1, 2, 3}, np.array([1, 2, 3]), range(1, 4)])
def test_corners_may_be_any_collection(corners):
    # Three equal sides give three arms of √(0.9 + 0.1 × 0.81).
    arm = math.sqrt(0.981)
    found = rk.by_delta_star(bridge, corners=corners).reliability
    assert found == pytest.approx(arm * (1 - (1 - 0.9 * arm) ** 2))


def test_a_deep_nest_can_be_copied_and_a_solved_system_pickled():
    nest = a
    for level in range(400):
        nest = (rk.series, rk.parallel)[level % 2](nest, rk.Component(str(level), 0.9))
    assert copy.deepcopy(nest).reliability() == pytest.approx(0.9 / 0.91)
    bridge.reliability()
    assert pickle.loads(pickle.dumps(bridge)).reliability() == pytest.approx(0.97848)


@pytest.mark.parametrize("method", [rk.by_cut_sets, rk.by_tie_sets])
def test_inclusion_and_exclusion_keep_both_tiny_answers(method):
    safe = rk.vote_gate(2, *(rk.BasicEvent(name, 1e-9) for name in "abc"))
    doomed = rk.k_out_of_n(2, *(rk.Component(name, 1e-9) for name in "abc"))
    expected = pytest.approx(3e-18 - 2e-27, rel=1e-12, abs=0)
    assert method(safe).unreliability == expected
    assert method(doomed).reliability == expected


def test_exponential_parts_in_series_can_be_a_warm_standby():
    parts = rk.Component("x", rk.Gamma(1, 100)), rk.Component("y", rk.Weibull(1, 50))
    group = rk.Standby(rk.series(*parts), idle_rate=0.01)
    assert group.mttf == pytest.approx(1 / 0.04 + 1 / 0.03)
    with pytest.raises(rk.RelkitError, match="needs exponential units"):
        rk.Standby(rk.parallel(*parts), idle_rate=0.01)
