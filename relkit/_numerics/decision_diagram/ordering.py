"""Orders in which to decide a module's inputs. A poor one can cost exponentially more.

No rule suits every model, so there are four. Each takes the module's gates, bottom up.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable

from relkit._numerics.decision_diagram.frontier import Wiring
from relkit._numerics.decision_diagram.logic import Logic, bottom_up

_MOST_WEIGHINGS = 3_000_000


def as_written(gates: list[Logic]) -> list[Logic]:
    """Depth first, as the model was written."""
    return _depth_first(gates, lambda gate: gate.inputs)


def shared_first(gates: list[Logic]) -> list[Logic]:
    """Depth first, taking the most shared branch first, and then the largest."""
    return _depth_first(gates, _by_sharing(gates))


def interleaved(gates: list[Logic]) -> list[Logic]:
    """Fujii's rule: a new input goes just after the last one met, even if that was not new.

    This keeps the matching parts of redundant trains side by side.
    """
    top, inside, arranged = gates[-1], set(gates), _by_sharing(gates)
    following = {top: top}  # the order so far, as a ring that starts and ends at the top
    ended_at: dict[Logic, Logic] = {}
    last, path = top, [(top, iter(arranged(top)))]
    while path:
        item = next(path[-1][1], None)
        if item is None:
            ended_at[path.pop()[0]] = last
        elif item in ended_at:
            last = ended_at[item]
        elif item in inside:
            path.append((item, iter(arranged(item))))
        else:
            following[item], following[last] = following[last], item
            last = ended_at[item] = item
    order = [following[top]]
    while order[-1] is not top:
        order.append(following[order[-1]])
    return order[:-1]


def _by_sharing(gates: list[Logic]) -> Callable[[Logic], list[Logic]]:
    size: dict[Logic, float] = defaultdict(lambda: 1.0)
    routes = defaultdict(float, {gates[-1]: 1.0})
    for gate in gates:
        size[gate] = sum(size[item] for item in gate.inputs)
    for gate in reversed(gates):
        for item in gate.inputs:
            routes[item] += routes[gate]

    def arranged(gate: Logic) -> list[Logic]:
        if isinstance(gate.rule, Wiring):  # its links are in a good order already
            return gate.inputs
        return sorted(gate.inputs, key=lambda item: (-routes[item], -size[item]))

    return arranged


def by_influence(gates: list[Logic]) -> list[Logic]:
    """Minato's rule: share a weight out from the top, take the heaviest input, and repeat."""
    undecided, links = as_written(gates), sum(len(gate.inputs) for gate in gates)
    if links * len(undecided) > _MOST_WEIGHINGS or any(isinstance(g.rule, Wiring) for g in gates):
        return shared_first(gates)
    live, order = {gate: gate.inputs for gate in gates}, []
    while undecided:
        weight = defaultdict(float, {gates[-1]: 1.0})
        for gate, inputs in reversed(live.items()):
            share = weight[gate] / len(inputs)
            for item in inputs:
                weight[item] += share
        order.append(max(undecided, key=weight.__getitem__))
        undecided.remove(order[-1])
        gone = {order[-1]}
        for gate, inputs in list(live.items()):
            if not gone.isdisjoint(inputs):
                live[gate] = [item for item in inputs if item not in gone]
                if not live[gate]:
                    gone.add(gate)
                    del live[gate]
    return order


def _depth_first(gates: list[Logic], arranged: Callable[[Logic], Iterable[Logic]]) -> list[Logic]:
    inside = set(gates)
    visited = bottom_up(gates[-1], lambda node: arranged(node) if node in inside else ())
    return [node for node in visited if node not in inside]
