"""The exact engine, against brute force, closed forms and published values."""

import itertools
import math
import random

import pytest
import scipy.stats

import relkit as rk
from relkit._numerics.decision_diagram import build, ordering


def parts(count, model=0.9):
    return [rk.Component(f"c{i}", model) for i in range(count)]


def shuffled_network(ends, source, sink, seed=0, p=0.9):
    ends = random.Random(seed).sample(ends, len(ends))
    links = [(*pair, part) for pair, part in zip(ends, parts(len(ends), p), strict=True)]
    return rk.network(links, source=source, sink=sink)


def grid(n, seed=0):
    ends = [((i, j), (i, j + 1)) for i in range(n) for j in range(n - 1)]
    ends += [(a[::-1], b[::-1]) for a, b in ends]
    return shuffled_network(ends, (0, 0), (n - 1, n - 1), seed)


@pytest.mark.parametrize("seed", range(150))
def test_random_systems_agree_with_brute_force(random_system, seed):
    case = random_system(seed, size=8)
    tree = case.system.to_fault_tree()
    for system in (case.system, tree, tree.to_blocks()):
        assert system.reliability() == pytest.approx(case.chance(case.good), rel=1e-12)
        assert system.unreliability() == pytest.approx(case.chance(case.bad), rel=1e-12)
        assert set(system.minimal_cut_sets()) == case.cuts
        assert set(system.minimal_path_sets()) == case.paths
        assert system.count_minimal_cut_sets() == len(case.cuts)
        assert system.count_minimal_path_sets() == len(case.paths)


@pytest.mark.parametrize(
    "order", [ordering.as_written, ordering.interleaved, ordering.by_influence]
)
@pytest.mark.parametrize("seed", range(25))
def test_the_order_of_decisions_changes_no_answer(random_system, monkeypatch, order, seed):
    monkeypatch.setattr(build, "_ATTEMPTS", [(ordering.shared_first, 0), (order, 10_000)])
    case = random_system(seed, size=8)
    tree = case.system.to_fault_tree()
    assert tree.reliability() == pytest.approx(case.chance(case.good), rel=1e-12)
    assert set(tree.minimal_cut_sets()) == case.cuts


@pytest.mark.parametrize("seed", range(40))
def test_dense_networks_agree_with_their_states(seed):
    rng = random.Random(seed)
    ends = [(0, 2), (2, 3), (3, 1), *(rng.sample(range(6), 2) for _ in range(6))]
    links = [(*pair, part) for pair, part in zip(ends, parts(9, 0.5), strict=True)]
    system = rk.network(links, 0, 1, directed=bool(seed % 2))
    states = (s for n in range(10) for s in itertools.combinations(system.components, n))
    assert system.reliability() == pytest.approx(sum(system.works(failed=s) for s in states) / 512)


@pytest.mark.parametrize("seed", range(60))
def test_importance_agrees_with_its_definitions(random_system, seed):
    case = random_system(seed)
    risk, table = case.chance(case.bad), case.system.importance()
    for name, row in table.iterrows():
        failed, perfect = (case.chance(case.bad, **{name: r}) for r in (0, 1))
        cuts = [cut for cut in case.cuts if name in cut]
        in_a_cut = case.chance(up for up in case.bad if any(not cut & up for cut in cuts))
        assert row.to_dict() == pytest.approx(
            {
                "birnbaum": failed - perfect,
                "criticality": (failed - perfect) * (1 - case.p[name]) / risk,
                "fussell_vesely": in_a_cut / risk,
                "risk_achievement_worth": failed / risk,
                "risk_reduction_worth": risk / perfect if perfect else math.inf,
            }
        )


def test_a_repeated_event_counts_once():
    a, b, c = (rk.BasicEvent(name, 0.1) for name in "ABC")
    top = rk.or_gate(rk.and_gate(a, b), rk.and_gate(a, c))
    assert top.probability() == pytest.approx(0.019, rel=1e-14)
    assert top.importance().loc["A", "risk_reduction_worth"] == math.inf


def test_tiny_probabilities_keep_their_digits():
    a, b, c = (rk.BasicEvent(name, 1e-20) for name in "abc")
    for system in (rk.vote_gate(2, a, b, c), rk.vote_gate(2, a, b, c).to_blocks()):
        assert system.unreliability() == pytest.approx(3e-40, rel=1e-12, abs=0)
    table = rk.or_gate(rk.and_gate(a, b), rk.BasicEvent("d", 0.1)).importance()
    assert table.loc["a", "birnbaum"] == pytest.approx(0.9e-20, rel=1e-12, abs=0)
    assert table.loc["d", "risk_reduction_worth"] == pytest.approx(1e39)


@pytest.mark.parametrize("seed", range(2))
def test_chains_and_grids_in_any_order_of_links(seed):
    bridges = [(f"{side}{i}", j) for i in range(20) for side in "uv" for j in (i, i + 1)]
    bridges += [(f"u{i}", f"v{i}") for i in range(20)]
    assert shuffled_network(bridges, 0, 20, seed).reliability() == pytest.approx(
        0.6472008266, abs=1e-10
    )
    assert grid(4, seed).reliability() == pytest.approx(0.9750463496, abs=1e-10)
    assert grid(8, seed).reliability() == pytest.approx(0.9756612645, abs=1e-10)


def test_many_separate_branches():
    ends = [pair for i in range(100) for pair in itertools.pairwise(("s", (i, 0), (i, 1), "t"))]
    assert shuffled_network(ends, "s", "t", p=0.2).unreliability() == pytest.approx(
        (1 - 0.2**3) ** 100
    )


def test_thousands_in_series():
    system = rk.series(*parts(5000, 0.9999))
    assert system.reliability() == pytest.approx(0.9999**5000, rel=1e-11)
    assert len(system.minimal_cut_sets()) == 5000
    assert system.minimal_path_sets() == [set(system.components)]


def test_a_nest_thousands_deep():
    system, expected = rk.Component("core", 0.9), 0.9
    for depth, part in enumerate(parts(2000)):
        system = (rk.series if depth % 2 else rk.parallel)(system, part)
        expected = expected * 0.9 if depth % 2 else 1 - (1 - expected) * 0.1
    assert system.reliability() == pytest.approx(expected)
    assert system.count_minimal_cut_sets() == 1001
    assert "2,001 components" in repr(system)


def test_thousands_of_parts_that_are_all_shared():
    chain = parts(1500, 0.99)
    system = rk.series(*(rk.parallel(a, b) for a, b in itertools.pairwise(chain)))
    last_up, last_down = 0.99, 0.01
    for _ in chain[1:]:
        last_up, last_down = (last_up + last_down) * 0.99, last_up * 0.01
    assert system.reliability() == pytest.approx(last_up + last_down)
    assert system.count_minimal_cut_sets() == 1499


def test_150_out_of_200():
    system = rk.k_out_of_n(150, *parts(200, 0.8))
    assert system.reliability() == pytest.approx(scipy.stats.binom.sf(149, 200, 0.8), rel=1e-11)
    assert system.count_minimal_cut_sets() == math.comb(200, 51)
    with pytest.raises(rk.RelkitError, match="count_minimal_cut_sets"):
        system.minimal_cut_sets()


def test_a_tree_written_in_the_worst_order():
    x, y = ([rk.BasicEvent(f"{letter}{i}", 0.1) for i in range(60)] for letter in "xy")
    top = rk.and_gate(rk.or_gate(*x), rk.or_gate(*map(rk.and_gate, x, y)))
    assert top.probability() == pytest.approx(1 - 0.99**60)


def test_redundant_trains_that_share_their_supports():
    # Three trains fail by any of their own events, and event i of each shares a support.
    support = [rk.BasicEvent(f"s{i}", 0.1) for i in range(24)]
    trains = [
        rk.or_gate(*(rk.and_gate(s, rk.BasicEvent(f"{s.name} {train}", 0.2)) for s in support))
        for train in "abc"
    ]
    one, two, three = ((0.9 + 0.1 * 0.8**n) ** 24 for n in (1, 2, 3))
    assert rk.and_gate(*trains).probability() == pytest.approx(1 - 3 * one + 3 * two - three)


@pytest.mark.parametrize("make", [lambda: grid(30), lambda: rk.k_out_of_n(2500, *parts(5000))])
def test_a_model_past_the_limit_is_refused(make):
    with pytest.raises(rk.RelkitError, match="too large to solve"):
        make().reliability()


def test_fussell_vesely_past_the_limit_is_blank_and_says_so():
    with pytest.warns(rk.RelkitWarning, match="Fussell-Vesely"):
        table = rk.k_out_of_n(170, *parts(340, 0.5)).importance()
    assert table["fussell_vesely"].isna().all()
    assert table["birnbaum"].to_numpy() == pytest.approx(scipy.stats.binom.pmf(169, 339, 0.5))


def test_a_network_with_no_route_never_works():
    a, b, c = parts(3)
    with pytest.warns(rk.RelkitWarning, match="No route"):
        broken = rk.network([("in", "x", a), ("out", "x", b)], directed=True)
    assert (broken.reliability(), broken.minimal_path_sets()) == (0, [])
    assert broken.minimal_cut_sets() == [frozenset()]
    assert rk.parallel(broken, c).minimal_cut_sets() == [{"c2"}]
