"""The hand methods, against the engine and brute force."""

import random

import pytest

import relkit as rk

METHODS = [
    rk.by_cut_sets,
    rk.by_tie_sets,
    rk.by_event_tree,
    rk.by_decomposition,
    rk.by_connection_matrix,
    rk.by_inspection,
    rk.reliability_polynomial,
]


def random_nest(rng, parts):
    if len(parts) == 1:
        return parts[0]
    cuts = sorted(rng.sample(range(1, len(parts)), min(len(parts) - 1, rng.randint(1, 3))))
    groups = [random_nest(rng, parts[a:b]) for a, b in zip([0, *cuts], [*cuts, None], strict=True)]
    return rk.k_out_of_n(rng.randint(1, len(groups)), *groups)


@pytest.mark.parametrize("seed", range(80))
def test_methods_agree_with_the_engine(random_system, seed):
    case = random_system(seed, size=5)
    system, exact = case.system, case.system.reliability()
    results = [method(system) for method in METHODS[:4]]
    results += [rk.by_event_tree(system, prune=True)]
    results += [rk.by_decomposition(system, key=name) for name in system.components]
    for result in results:
        assert result.reliability == pytest.approx(exact, rel=1e-10)
        assert "<table>" in result._repr_html_()
    cuts, ties = results[:2]
    for lower, upper in (cuts.bounds, ties.bounds, (cuts.product_bound, ties.product_bound)):
        assert lower - 1e-12 <= exact <= upper + 1e-12
    polynomial = rk.reliability_polynomial(system)
    sizes = [len(up) for up in case.good]
    assert polynomial.working_states == [sizes.count(k) for k in range(len(system.components) + 1)]
    equal = system.swap(dict.fromkeys(system.components, 0.7)).reliability()
    assert polynomial(0.7) == pytest.approx(equal)
    assert sum(c * 0.7**k for k, c in enumerate(polynomial.coefficients)) == pytest.approx(equal)


@pytest.mark.parametrize("seed", range(80))
def test_the_matrix_finds_the_minimal_paths(random_system, seed):
    case = random_system(seed, size=5)
    # On a single link, a structure of any depth needs no further nodes.
    system = (
        case.system if hasattr(case.system, "links") else rk.network([("in", "out", case.system)])
    )
    result = rk.by_connection_matrix(system)
    assert set(result.ties.sets) == case.paths
    assert result.reliability == pytest.approx(system.reliability(), rel=1e-10)


@pytest.mark.parametrize("seed", range(40))
def test_each_step_of_a_reduction_keeps_the_reliability(seed):
    rng = random.Random(seed)
    parts = [rk.Component(f"S{i}", rng.random()) for i in range(rng.randint(1, 14))]
    system = random_nest(rng, parts)
    reduction = rk.by_inspection(system)
    stages = [reduction.after(done) for done in range(len(reduction.steps) + 1)]
    assert [stage.reliability() for stage in stages] == pytest.approx(
        [system.reliability()] * len(stages)
    )
    assert (len(stages[0].components), len(stages[-1].components)) == (len(parts), 1)
    if len(parts) <= 5:
        assert rk.by_connection_matrix(system).reliability == pytest.approx(system.reliability())


def test_delta_star_is_exact_when_only_two_corners_matter():
    ab, bc, ca = (rk.Component(name, r) for name, r in {"ab": 0.9, "bc": 0.7, "ca": 0.8}.items())
    for source, sink in ("ab", "bc", "ca"):
        delta = rk.network([("a", "b", ab), ("b", "c", bc), ("c", "a", ca)], source, sink)
        result = rk.by_delta_star(delta, corners=("a", "b", "c"))
        assert result.error == pytest.approx(0, abs=1e-14)
        assert "all three" in result._repr_html_()


def test_a_fault_tree_can_be_worked_by_hand(lecture, answers):
    assert rk.by_cut_sets(lecture.motor).unreliability == pytest.approx(answers["motor.top"])
    assert rk.by_inspection(lecture.motor).reliability == pytest.approx(1 - answers["motor.top"])


@pytest.mark.parametrize("method", METHODS)
def test_a_large_system_is_sent_to_the_engine(method):
    system = rk.k_out_of_n(150, *(rk.Component(f"c{i}", 0.9) for i in range(200)))
    with pytest.raises(rk.RelkitError, match=r"too large.*system\.reliability\(\)"):
        method(system)


@pytest.mark.parametrize("method", METHODS[:-1])
def test_names_stay_text(method):
    page = method(rk.series(rk.Component("<b>$x$", 0.9), rk.Component("y", 0.9)))._repr_html_()
    assert "&lt;b&gt;" in page
    assert "<b>" not in page
    assert "$x$" not in page


def test_methods_refuse_what_they_would_get_wrong(lecture):
    shared = lecture.bridge.swap({"e": lecture.bridge.components["a"]})
    for attempt, message in [
        (lambda: rk.by_inspection(lecture.bridge), "not made of series and parallel"),
        (lambda: rk.by_inspection(lecture.oxygen), "more than one place"),
        (lambda: rk.by_delta_star(lecture.oxygen), "both ways"),
        (lambda: rk.by_delta_star(shared), "not independent"),
        (lambda: rk.by_delta_star(lecture.bridge, corners=(1, 2, 4)), "not a delta"),
        (lambda: rk.by_decomposition(lecture.bridge, key="z"), "No component is named 'z'"),
        (lambda: rk.by_inspection(lecture.brakes), "Give a time"),
        (lambda: rk.delta_star(0.9, 0, 0), "no delta"),
    ]:
        with pytest.raises(rk.RelkitError, match=message):
            attempt()
