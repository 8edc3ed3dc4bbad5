"""The numbers and formulas of chapter 12's exercises. Their words are in exercises.md."""

from math import sqrt

from relkit import Component, delta_star, network
from relkit.exercises import Calculation, Dice, Given, Pick, Probability, WholeNumber
from relkit_course.chances import at_least_one


def _bridge(*chances: float, directed: bool = False) -> float:
    """R of the chapter's bridge, given that of a, b, c, d and e."""
    ends = [(1, 2), (2, 4), (2, 3), (1, 3), (3, 4)]
    parts = map(Component, "abcde", chances)
    links = [(*pair, part) for pair, part in zip(ends, parts, strict=True)]
    return float(network(links, 1, 4, directed).reliability())


FOUR_BLOCKS = Calculation(
    name="four-blocks",
    kind="lecture",
    parts={"a": Probability(), "b": Probability(), "c": WholeNumber()},
    given={"ra": 0.9, "rb": 0.9, "rc": 0.9},
    vary=lambda dice: {name: dice.number(0.7, 0.9, 0.02) for name in ("ra", "rb", "rc")},
    solve=lambda g: {
        "a": g.rb * at_least_one(g.rc, g.rc),
        "b": at_least_one(g.ra, g.rb * at_least_one(g.rc, g.rc)),
        "c": 5,
    },
    slips={
        "tie-sets-as-independent": lambda g: {
            "a": at_least_one(g.rb * g.rc, g.rb * g.rc),
            "b": at_least_one(g.ra, g.rb * g.rc, g.rb * g.rc),
        },
        "cut-sets-counted-for-branches": lambda g: {"c": 2},
    },
)


def _solve_star(g: Given) -> dict[str, float]:
    star = delta_star(g.ab, g.bc, g.ca)
    return {"a": star.a * star.b, "b": star.a, "c": star.c}


DELTA_TO_STAR = Calculation(
    name="delta-to-star",
    kind="lecture",
    parts={"a": Probability(), "b": Probability(), "c": Probability()},
    given={"ab": 0.9, "bc": 0.7, "ca": 0.8},
    vary=lambda dice: {
        "ab": dice.number(0.86, 0.94, 0.02),
        "bc": dice.number(0.6, 0.7, 0.02),
        "ca": dice.number(0.76, 0.82, 0.02),
    },
    solve=_solve_star,
    slips={
        "way-round-forgotten": lambda g: {"a": g.ab},
        "square-root-forgotten": lambda g: {part: _solve_star(g)[part] ** 2 for part in "bc"},
        "sides-used-for-pairs": lambda g: {"c": sqrt(g.bc * g.ca / g.ab)},
    },
)


def _solve_cooling(g: Given) -> dict[str, float]:
    branch = at_least_one(g.pump, g.pump) * g.exchanger
    return {"a": branch, "b": g.controller * at_least_one(branch, g.mains * g.valve)}


COOLING_LOOP = Calculation(
    name="cooling-loop",
    kind="drill",
    parts={"a": Probability(), "b": Probability()},
    given={"pump": 0.8, "exchanger": 0.95, "mains": 0.9, "valve": 0.85, "controller": 0.98},
    vary=lambda dice: {
        "pump": dice.number(0.7, 0.85, 0.05),
        "exchanger": dice.number(0.9, 0.96, 0.02),
        "valve": dice.number(0.8, 0.9, 0.05),
    },
    solve=_solve_cooling,
    slips={
        "exchanger-counted-twice": lambda g: {
            "a": at_least_one(g.pump * g.exchanger, g.pump * g.exchanger)
        },
        "controller-put-in-each-route": lambda g: {
            "b": at_least_one(
                g.controller * _solve_cooling(g)["a"], g.controller * g.mains * g.valve
            )
        },
    },
)


def _solve_uneven(g: Given) -> dict[str, float]:
    return {
        part: _bridge(g.ra, g.rb, key, g.rd, g.re)
        for part, key in zip("abc", (1.0, 0.0, g.rc), strict=True)
    }


UNEVEN_BRIDGE = Calculation(
    name="uneven-bridge",
    kind="drill",
    parts={"a": Probability(), "b": Probability(), "c": Probability()},
    given={"ra": 0.95, "rb": 0.7, "rc": 0.8, "rd": 0.75, "re": 0.9},
    vary=lambda dice: {
        "rb": dice.number(0.6, 0.75, 0.05),
        "rc": dice.number(0.7, 0.85, 0.05),
        "rd": dice.number(0.6, 0.75, 0.05),
    },
    solve=_solve_uneven,
    slips={
        "cases-exchanged": lambda g: {"a": _solve_uneven(g)["b"], "b": _solve_uneven(g)["a"]},
        "weights-exchanged": lambda g: {"c": _bridge(g.ra, g.rb, 1 - g.rc, g.rd, g.re)},
    },
)

ONE_WAY = Calculation(
    name="one-way-bridge",
    kind="drill",
    parts={"a": WholeNumber(), "b": Probability()},
    given={"p": 0.8, "cross": 0.9},
    vary=lambda dice: {"p": dice.number(0.7, 0.9, 0.02), "cross": dice.number(0.8, 0.95, 0.05)},
    solve=lambda g: {"a": 3, "b": _bridge(g.p, g.p, g.cross, g.p, g.p, directed=True)},
    slips={
        "direction-ignored": lambda g: {"a": 4, "b": _bridge(g.p, g.p, g.cross, g.p, g.p)},
        "tie-sets-as-independent": lambda g: {"b": at_least_one(g.p**2, g.p**2, g.cross * g.p**2)},
    },
)


def _solve_radios(g: Given) -> dict[str, float | str]:
    claimed = at_least_one(*[g.battery * g.radio] * 3)
    right = g.battery * at_least_one(*[g.radio] * 3)
    return {"a": right, "b": "batteries", "claimed": claimed}


THREE_RADIOS = Calculation(
    name="three-radios",
    kind="mistake",
    parts={"a": Probability(), "b": Pick()},
    given={"radio": 0.85, "battery": 0.95},
    vary=lambda dice: {
        "radio": dice.number(0.7, 0.9, 0.05),
        "battery": dice.number(0.9, 0.97, 0.01),
    },
    solve=_solve_radios,
    slips={
        "tie-sets-as-independent": lambda g: {"a": _solve_radios(g)["claimed"]},
        "shared-part-left-out": lambda g: {"a": at_least_one(*[g.radio] * 3)},
        "wrong-part-found-repeated": lambda g: {"b": "radios"},
    },
)


def _vary_upgrade(dice: Dice) -> dict[str, float]:
    pump = dice.number(0.8, 0.86, 0.02)
    return {
        "pump": pump,
        "filter": dice.number(0.82, 0.88, 0.02),
        "better": dice.pick([round(pump + 0.02, 2), round(pump + 0.03, 2), 0.97, 0.98]),
    }


def _solve_upgrade(g: Given) -> dict[str, float | str]:
    crossed = _bridge(g.pump, g.filter, g.valve, g.pump, g.filter)
    upgraded = at_least_one(g.better * g.filter, g.better * g.filter)
    return {"a": crossed, "b": upgraded, "c": "cross pipe" if crossed > upgraded else "pumps"}


CROSS_OR_UPGRADE = Calculation(
    name="cross-or-upgrade",
    kind="judgement",
    parts={"a": Probability(), "b": Probability(), "c": Pick()},
    given={"pump": 0.85, "filter": 0.85, "valve": 0.8, "better": 0.88},
    vary=_vary_upgrade,
    solve=_solve_upgrade,
    slips={
        "valve-as-perfect": lambda g: {"a": _bridge(g.pump, g.filter, 1.0, g.pump, g.filter)},
        "one-pump-upgraded": lambda g: {"b": at_least_one(g.better * g.filter, g.pump * g.filter)},
    },
)
