"""Build the decisions of each module, in an order that keeps them few."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from relkit._numerics.decision_diagram.frontier import Wiring
from relkit._numerics.decision_diagram.logic import Logic, bottom_up, split
from relkit._numerics.decision_diagram.ordering import (
    as_written,
    by_influence,
    interleaved,
    shared_first,
)
from relkit._numerics.decision_diagram.store import (
    FAILS,
    MOST_NODES,
    MOST_STEPS,
    WORKS,
    Budget,
    Nodes,
    Store,
    TooLargeError,
    decisions,
)

# Orderings, and the steps that each may take.
_ATTEMPTS = (
    (shared_first, 25_000),
    (interleaved, 25_000),
    (as_written, 25_000),
    (by_influence, 150_000),
    (interleaved, 150_000),
    (shared_first, 150_000),
    (by_influence, 2_000_000),
    (shared_first, MOST_STEPS),
)


@dataclass(frozen=True)
class Module:
    """Decisions on independent inputs. Components are numbered first, then the modules."""

    inputs: list[int]
    nodes: Nodes
    root: int


def build(top: Logic, components: Sequence[Logic]) -> list[Module]:
    """The modules of a model, innermost first. The last is the whole."""
    number = {component: index for index, component in enumerate(components)}
    constant: dict[Logic, int] = {}
    budget, room = Budget(), Budget(MOST_NODES)
    modules: list[Module] = []
    for logic in split(Logic("all", [top])):
        inside = bottom_up(logic, lambda node: () if node in number else node.inputs)
        gates = [node for node in inside if node not in number]
        inputs, nodes, root = _build_module(gates, constant, budget)
        room.spend(len(nodes))
        if root <= WORKS:
            constant[logic] = root
        number[logic] = len(components) + len(modules)
        modules.append(Module([number[item] for item in inputs], nodes, root))
    return modules


def _build_module(
    gates: list[Logic], constant: Mapping[Logic, int], budget: Budget
) -> tuple[list[Logic], Nodes, int]:
    """Try each ordering in turn, with a limit on its steps, and keep the first that finishes."""
    ordered = cache(lambda ordering: ordering(gates))
    for gate in gates:
        if isinstance(gate.rule, Wiring):
            nodes, root = gate.rule.decisions
            if len(gates) == 1 and len(set(gate.inputs) - constant.keys()) == len(gate.inputs):
                return gate.inputs, nodes, root
    for ordering, limit in _ATTEMPTS if len(gates) > 1 else [(as_written, MOST_STEPS)]:
        allowed = min(limit, budget.steps)
        store, order = Store(Budget(allowed)), ordered(ordering)
        try:
            built = {x: constant.get(x, store.add(i, FAILS, WORKS)) for i, x in enumerate(order)}
            for gate in gates:
                built[gate] = _build_gate(store, gate, [built[item] for item in gate.inputs])
        except TooLargeError:
            budget.spend(allowed)
            continue
        budget.spend(allowed - store.budget.steps)
        nodes, (root,) = store.extract(built[gates[-1]])
        return order, nodes, root
    raise TooLargeError


def _build_gate(store: Store, gate: Logic, inputs: list[int]) -> int:
    if isinstance(gate.rule, Wiring):
        return _connected(store, gate.rule, inputs)
    # Starting from the last to be decided, each input goes on top of what is built.
    inputs.sort(key=store.level.__getitem__, reverse=True)
    if isinstance(gate.rule, int):
        return _at_least(store, gate.rule, inputs)
    decisive, result = (FAILS, WORKS) if gate.rule == "all" else (WORKS, FAILS)
    for item in inputs:
        result = store.combine(result, item, decisive)
    return result


def _at_least(store: Store, k: int, inputs: list[int]) -> int:
    """enough[j] says that at least j of the inputs taken so far work."""
    store.budget.spend(k * (len(inputs) - k + 1))
    enough = [WORKS] + [FAILS] * k
    for taken, item in enumerate(inputs, start=1):
        for j in range(min(k, taken), max(0, k - 1 - len(inputs) + taken), -1):
            enough[j] = store.choose(item, enough[j], enough[j - 1])
    return enough[k]


def _connected(store: Store, wiring: Wiring, inputs: list[int]) -> int:
    """The network's own decisions, each asking about what is on its link."""
    nodes, root = wiring.decisions
    store.budget.spend(len(nodes))
    built = [FAILS, WORKS]
    for level, down, up in decisions(nodes):
        built.append(store.choose(inputs[level], built[down], built[up]))
    return built[root]
