"""Exercises on preparing data, checking how they were read, and deciding from them."""

import warnings
from itertools import accumulate
from typing import Any

from relkit.errors import RelkitWarning
from relkit.estimation.data import LifeData
from relkit.estimation.fitting import fit
from relkit.exercises.dice import Dice
from relkit.exercises.parts import Count, Number, Pick
from relkit.exercises.problem import Given, Mistake, Problem
from relkit.lifetimes import Lognormal, Weibull


def _vary_log(dice: Dice) -> dict[str, Any]:
    ages = [dice.whole(8000, 20_000, 100), *(dice.whole(1500, 3000, 10) for _ in range(6))]
    start, *changes, now = accumulate(ages)
    return {"start": start, "changes": changes, "now": now}


LOG = Problem(
    name="ages-from-a-meter",
    title="From a log to lives",
    kind="drill",
    statement="A conveyor got a new belt when its hour meter read <<start>> h. The belt was then "
    "changed at readings of <<changes>> h. The second and fourth of those changes were planned, "
    "with the belt still sound, and the others followed a break. The meter now reads <<now>> h.",
    parts={
        "a": Number("The age of the belt that is on the conveyor now", "h"),
        "b": Number("The belts' MTTF, if their hazard is constant", "h"),
    },
    given={"start": 12_400, "changes": [14_150, 17_020, 18_930, 21_800, 24_310], "now": 26_100},
    vary=_vary_log,
    solve=lambda g: {"a": g.now - g.changes[-1], "b": (g.now - g.start) / 3},
    hints=(
        "Write one row for each belt, with its own age and whether it broke. There are six.",
        "With a constant hazard, the MTTF is the sum of all the ages over the number of failures.",
    ),
    mistakes=(
        Mistake(
            "meter reading for age",
            "The meter counts the conveyor's hours. Each belt starts from zero when it is fitted.",
            lambda g: {"a": g.now, "b": g.now / 3},
        ),
        Mistake(
            "planned changes counted as failures",
            "A belt that came off sound did not fail. What kind of row is it?",
            lambda g: {"b": (g.now - g.start) / 5},
        ),
        Mistake(
            "unit in service forgotten",
            "One belt has no entry in the log, because nothing has happened to it yet.",
            lambda g: {"b": (g.changes[-1] - g.start) / 3},
        ),
    ),
    working="Each age is the difference of two readings, and the last is <<a>> h. The six ages add "
    "up to <<now>> − <<start>> h, and three of the belts broke.",
)


def _fleet(dice: Dice, failed: int, running: int) -> tuple[list[int], list[int]]:
    """Wear-out failures, and suspensions that are older than most of them."""
    life = Weibull(dice.number(2.6, 3.4, 0.1), dice.whole(6000, 8000, 100))
    failures = dice.lives(life, failed, 10)
    return failures, sorted(dice.whole(7000, 12_000, 10) for _ in range(running))


def _b10(failures: Any, suspensions: Any = ()) -> float:
    return float(fit(LifeData(failures, suspensions)).model.b_life(10))


def _export(failures: list[int], suspensions: list[int]) -> dict[str, str]:
    rows = [(t, "Falha") for t in failures] + [(t, "Suspenso") for t in suspensions]
    lines = [f"{t:,};{state}".replace(",", ".") for t, state in sorted(rows)]
    return {"text": "\n".join(["Horas;Situação", *lines])}


def _exported(g: Given, state: str) -> list[int]:
    rows = (line.replace(".", "").split(";") for line in g.text.splitlines()[1:])
    return [int(hours) for hours, written in rows if written == state]


def _solve_export(g: Given) -> dict[str, float]:
    life = fit(LifeData(_exported(g, "Falha"), _exported(g, "Suspenso")), Weibull).model
    return {"a": life.beta, "b": life.eta}


EXPORT = Problem(
    name="brazilian-export",
    title="A file from Brazil",
    kind="drill",
    statement="A plant in Brazil sends these ages of compressor valves, which last for months. "
    "Paste them into the workbench, or read `.given.text` in a cell, and fit a Weibull law by "
    "maximum likelihood.\n\n```text\n<<text>>\n```",
    parts={"a": Number(r"The shape $\beta$"), "b": Number(r"The scale $\eta$", "h")},
    given=_export([2870, 4410, 5230, 6050, 7340, 8920], [7500, 8100, 9650, 11_200]),
    vary=lambda dice: _export(*_fleet(dice, 6, 4)),
    solve=_solve_export,
    hints=(
        "The reader will ask about the point in each number. What does it mark in Portuguese?",
        "Before you fit, check that the counts of failures and suspensions match the table.",
    ),
    mistakes=(
        Mistake(
            "thousands mark read as a decimal point",
            "Would a valve that lasts for months have a scale of a few hours?",
            lambda g: {"b": _solve_export(g)["b"] / 1000},
        ),
        Mistake(
            "suspensions dropped",
            "That uses the failures alone. The valves that still work are evidence too.",
            lambda g: {"b": fit(_exported(g, "Falha")).model.eta},
        ),
    ),
    working="In Portuguese the point groups thousands, so the decimal mark is the comma. The "
    r"wrong choice divides $\eta$ by 1000 and leaves $\beta$ as it is, so the paper looks as good.",
)

_VERDICTS = ("infant mortality", "wear-out", "cannot tell")
_PARTS = {"a": "belts", "b": "sensors", "c": "couplings"}


def _vary_shapes(dice: Dice) -> dict[str, list[float]]:
    def with_bounds(beta: float, factor: float) -> list[float]:
        return [round(beta / factor, 2), beta, round(beta * factor, 2)]

    fits = [
        with_bounds(dice.number(1.5, 1.9, 0.05), 2.1),
        with_bounds(dice.number(1.25, 1.45, 0.05), 1.15),
        with_bounds(dice.number(0.55, 0.75, 0.05), dice.pick([1.2, 2.0])),
    ]
    return dict(zip(_PARTS.values(), dice.shuffled(fits), strict=True))


def _solve_shapes(g: Given) -> dict[str, str]:
    return {
        part: "wear-out" if g[name][0] > 1 else _VERDICTS[0 if g[name][2] < 1 else 2]
        for part, name in _PARTS.items()
    }


SHAPES = Problem(
    name="three-verdicts",
    title="What the bounds allow",
    kind="drill",
    statement=r"Three reports each give $\beta$ as a lower bound, an estimate and an upper bound, "
    "at 90% confidence. For belts they are <<belts>>; for sensors, <<sensors>>; and for "
    "couplings, <<couplings>>. What does each report show?",
    parts={part: Pick(f"The {name}", _VERDICTS) for part, name in _PARTS.items()},
    given={
        "belts": [0.86, 1.8, 3.78],
        "sensors": [0.54, 0.65, 0.78],
        "couplings": [1.13, 1.3, 1.5],
    },
    vary=_vary_shapes,
    solve=_solve_shapes,
    hints=(
        r"Which value of $\beta$ divides a falling hazard from a rising one?",
        "Cover up the middle number, and see whether the other two agree.",
    ),
    mistakes=(
        Mistake(
            "estimate read without its bounds",
            "That is what the estimate suggests. Would every value within the bounds say the same?",
            lambda g: {
                part: _VERDICTS[g[name][1] > 1]
                for part, name in _PARTS.items()
                if g[name][0] < 1 < g[name][2]
            },
        ),
    ),
    working="Bounds wholly above 1 show wear-out, and bounds wholly below it show infant "
    "mortality. Bounds that include 1 show neither, however far from 1 the estimate is.",
)

FLIPPED = Problem(
    name="ones-and-zeros",
    title="The ones and the zeros",
    kind="find the mistake",
    statement="A file of motors has a column headed *status*, with 0 beside the ages <<zeros>> h "
    "and 1 beside the ages <<ones>> h. The reader asked what 1 means, and a colleague answered "
    '"failure", as it does in his usual program. The paper looked fine, and he reported a long '
    "B10 life. The workshop says that it has replaced seven of these motors, all burnt out.",
    parts={
        "a": Count("The number of suspensions"),
        "b": Number("The B10 life, from a Weibull law by maximum likelihood", "h"),
    },
    given={
        "zeros": [2950, 4300, 5150, 6020, 6800, 7710, 9240],
        "ones": [7400, 8250, 9100, 10_300, 11_650],
    },
    vary=lambda dice: dict(zip(("zeros", "ones"), _fleet(dice, 7, 5), strict=True)),
    solve=lambda g: {"a": len(g.ones), "b": _b10(g.zeros, g.ones)},
    hints=(
        "Count the zeros and the ones, and compare with what the workshop says.",
        "In some programs the column marks the censored units.",
    ),
    mistakes=(
        Mistake(
            "status read backwards",
            "That is the colleague's reading. How many failures does it give?",
            lambda g: {"a": len(g.zeros), "b": _b10(g.ones, g.zeros)},
        ),
    ),
    working="There are seven zeros and seven burnt-out motors, so 0 is a failure. The colleague "
    "fitted the survivors. A count from outside the file catches what the paper cannot.",
)


def _solve_overhaul(g: Given, confidence: float = 0.9) -> dict[str, float]:
    result = fit(LifeData(g.failures, g.running), Weibull)
    # The exercise asks for likelihood bounds, and its working says that ten failures are few.
    with warnings.catch_warnings(action="ignore", category=RelkitWarning):
        lower = float(result.quantile_bounds(0.1, confidence=confidence)[0])
    return {"a": float(result.model.b_life(10)), "b": lower, "c": 250 * int(lower // 250)}


OVERHAUL = Problem(
    name="defensible-interval",
    title="An interval that you can defend",
    kind="judgement",
    statement="Hydraulic hoses burst at <<failures>> h, and others are still sound at <<running>> "
    "h. The safety officer wants 95% confidence that no more than one hose in ten bursts before "
    "it is changed. Changes can be planned at any multiple of 250 h. Use a Weibull law, maximum "
    "likelihood and likelihood-ratio bounds.",
    parts={
        "a": Number("The estimate of the B10 life", "h"),
        "b": Number("Its one-sided 95% lower bound", "h"),
        "c": Count("The longest interval that satisfies the officer, in hours"),
    },
    given={
        "failures": [2640, 3900, 4650, 5320, 5880, 6410, 7050, 7690, 8400, 9830],
        "running": [7200, 8800, 9400],
    },
    vary=lambda dice: dict(zip(("failures", "running"), _fleet(dice, 10, 3), strict=True)),
    solve=_solve_overhaul,
    hints=(
        "In the workbench, type the ages as a list, with a + after each hose that is still sound. "
        "Choose likelihood-ratio under Bounds.",
        "Two-sided bounds leave half of the remaining chance on each side.",
    ),
    mistakes=(
        Mistake(
            "two-sided for one-sided",
            "That is the lower end of two-sided 95% bounds. How much chance lies below it?",
            lambda g: {"b": _solve_overhaul(g, 0.95)["b"]},
        ),
        Mistake(
            "planned on the estimate",
            "The true B10 life is below its estimate about half the time. Is that 95% confidence?",
            lambda g: {"c": 250 * int(_solve_overhaul(g)["a"] // 250)},
        ),
    ),
    working="The lower end of two-sided 90% bounds, <<b>> h, is a one-sided 95% bound. Round it "
    "down, since a longer interval would break the promise. With only ten failures this bound is "
    "somewhat hopeful, so in a real report use the bootstrap's.",
)


def _solve_tail(g: Given, percent: float = 0.1) -> dict[str, Any]:
    weibull, lognormal = (fit(g.lives, law).model.b_life(percent) for law in (Weibull, Lognormal))
    return {"a": weibull, "b": lognormal, "c": "Weibull" if weibull < lognormal else "lognormal"}


TAIL = Problem(
    name="one-in-a-thousand",
    title="Beyond the data",
    kind="judgement",
    statement="Twelve lifting hooks cracked on a rig after <<lives>> cycles. You must say by what "
    "age one hook in a thousand cracks. Compare two laws, fitting by maximum likelihood. Nothing "
    "is known of these hooks that favours one law.",
    parts={
        "a": Number("The B0.1 life under the Weibull law", "cycles"),
        "b": Number("The B0.1 life under the lognormal law", "cycles"),
        "c": Pick("The law to work from until there are more data", ("lognormal", "Weibull")),
    },
    given={
        "lives": [
            *(24_500, 31_200, 36_800, 40_100, 44_900, 47_300),
            *(52_600, 56_000, 63_400, 69_900, 81_500, 102_000),
        ]
    },
    vary=lambda dice: {"lives": dice.lives(Lognormal(10.8, dice.number(0.35, 0.5, 0.01)), 12, 100)},
    solve=_solve_tail,
    hints=(
        "One in a thousand is 0.1%.",
        "Is the gap in AIC large enough to rule either law out? What does a wrong choice cost?",
    ),
    mistakes=(
        Mistake(
            "B10 for B0.1",
            "That is the age by which a tenth have cracked. A B-life is named by its percentage.",
            lambda g: {part: _solve_tail(g, 10)[part] for part in "ab"},
        ),
        Mistake(
            "small lead in AIC trusted",
            "A lead of less than 4 in AIC may be chance. What if the other law is the true one?",
            lambda g: {"c": "lognormal"},
        ),
    ),
    working="The data cannot tell the laws apart, yet they give <<a>> and <<b>> cycles. With a "
    "load overhead, work from the more cautious law, and from its lower bound.",
)

PROBLEMS = (LOG, EXPORT, SHAPES, FLIPPED, OVERHAUL, TAIL)
