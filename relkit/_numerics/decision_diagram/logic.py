"""A model's bare logic, tidied and split into modules that share nothing with the rest."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias, TypeVar

from relkit._numerics.decision_diagram.frontier import Wiring

# All inputs must work, any one, at least so many, or enough to connect a network.
Rule: TypeAlias = Literal["all", "any"] | int | Wiring
_T = TypeVar("_T")
# A long series becomes groups of groups, which are evaluated side by side.
_GROUP = 12


@dataclass(eq=False, repr=False)
class Logic:
    """A rule over some inputs. A component has no inputs."""

    rule: Rule = "all"
    inputs: list["Logic"] = field(default_factory=list)


def bottom_up(top: _T, below: Callable[[_T], Iterable[_T]]) -> list[_T]:
    """Everything under `top` once, each after what it depends on, without recursion."""
    order, seen, path = [], {top}, [(top, iter(below(top)))]
    while path:
        for item in path[-1][1]:
            if item not in seen:
                seen.add(item)
                path.append((item, iter(below(item))))
                break
        else:
            order.append(path.pop()[0])
    return order


def split(top: Logic) -> list[Logic]:
    """Tidy the logic in place and list its modules, innermost first and `top` last."""
    _merge_nested(top)
    modules = _find_modules(top)
    modules |= _group_companions(top, modules)
    return [node for node in _everything(top) if node in modules and (node.inputs or node is top)]


def _everything(top: Logic) -> list[Logic]:
    return bottom_up(top, lambda node: node.inputs)


def _merge_nested(top: Logic) -> None:
    """Write series(a, series(b, c)) as series(a, b, c), and likewise for parallel."""
    nodes = _everything(top)
    uses = Counter(item for node in nodes for item in node.inputs)
    for node in reversed(nodes):
        if node.rule in ("all", "any"):
            merged, waiting = [], node.inputs[::-1]
            while waiting:
                item = waiting.pop()
                if item.inputs and item.rule == node.rule and uses[item] == 1:
                    waiting += item.inputs[::-1]
                    item.inputs = []
                else:
                    merged.append(item)
            node.inputs = list(dict.fromkeys(merged))


def _find_modules(top: Logic) -> set[Logic]:
    """Dutuit and Rauzy's test: all visits to a module's contents fall within its own first."""
    entered, left, last_seen = {top: 0}, {}, {top: 0}
    clock, path = 0, [(top, iter(top.inputs))]
    while path:
        clock += 1
        item = next(path[-1][1], None)
        if item is None:
            item = path.pop()[0]
            left[item] = clock
        elif item not in entered:
            entered[item] = clock
            path.append((item, iter(item.inputs)))
        last_seen[item] = clock
    modules, earliest, latest = set(), dict(entered), dict(last_seen)
    for node in left:
        first = min((earliest[item] for item in node.inputs), default=entered[node])
        last = max((latest[item] for item in node.inputs), default=left[node])
        if entered[node] <= first and last <= left[node]:
            modules.add(node)
        earliest[node], latest[node] = min(earliest[node], first), max(latest[node], last)
    return modules


def _group_companions(top: Logic, modules: set[Logic]) -> set[Logic]:
    """Make one module of those that only ever appear together, in series or in parallel."""
    nodes = _everything(top)
    users = defaultdict(list)
    for node in nodes:
        for item in node.inputs:
            if item in modules:
                users[item].append(node)
    companions = defaultdict(list)
    for item, used_by in users.items():
        if {user.rule for user in used_by} in ({"all"}, {"any"}):
            companions[tuple(used_by)].append(item)
    groups, group_of = set(), {}
    for (user, *others), members in companions.items():
        is_whole = not others and len(members) == len(user.inputs) <= _GROUP
        level = members
        while len(level) > 1 and not is_whole:
            level = [Logic(user.rule, level[i : i + _GROUP]) for i in range(0, len(level), _GROUP)]
            groups.update(level)
        if level is not members:
            group_of.update(dict.fromkeys(members, level[0]))
    for node in nodes:
        if node.rule in ("all", "any"):
            node.inputs = list(dict.fromkeys(group_of.get(item, item) for item in node.inputs))
    return groups
