"""Exercises on censored life tests, bounds, success runs and accelerated tests."""

import warnings
from math import exp, log
from typing import Any

from relkit.errors import RelkitWarning
from relkit.estimation.accelerated import BOLTZMANN
from relkit.estimation.data import LifeData
from relkit.estimation.demonstration import success_run
from relkit.estimation.fitting import fit
from relkit.estimation.nonparametric import kaplan_meier
from relkit.exercises.dice import Dice
from relkit.exercises.parts import Count, Number, Pick, Probability
from relkit.exercises.problem import Given, Mistake, Problem
from relkit.lifetimes import Weibull


def _suspending(times: list[int], places: tuple[int, ...]) -> dict[str, list[int]]:
    """Split times into failures, and suspensions at these places in the order."""
    return {
        "failures": [t for place, t in enumerate(times) if place not in places],
        "suspensions": [times[place] for place in places],
    }


def _solve_ten_units(g: Given) -> dict[str, Any]:
    fitted = fit(LifeData(g.failures, g.suspensions), Weibull, method="rry")
    ranks = fitted.points.ranks.tolist()
    return {
        "a": ranks[0],
        "b": float(fitted.points.unreliability[6]),
        "c": fitted.model.beta,
        "d": fitted.model.eta,
        "ranks": ranks,
    }


def _places_as_ranks(g: Given) -> dict[str, float]:
    order = sorted(g.failures + g.suspensions)
    first, seventh = (order.index(g.failures[j]) + 1 for j in (0, 6))
    return {"a": first, "b": (seventh - 0.3) / (len(order) + 0.4)}


TEN_UNITS = Problem(
    name="ten-units",
    title="The ten units",
    kind="from the lecture",
    statement="Ten units were tested. Eight failed, at <<failures>> h, and two were taken off "
    "still working, at <<suspensions>> h. Use adjusted ranks, Benard's formula and regression on "
    "Y. The dissertation stops at the ranks, so parts c and d are our addition.",
    parts={
        "a": Number("The adjusted rank of the first failure"),
        "b": Probability("The median rank of the seventh failure"),
        "c": Number(r"The shape $\beta$"),
        "d": Number(r"The scale $\eta$", "h"),
    },
    given={"failures": [41, 53, 69, 80, 85, 93, 116, 132], "suspensions": [17, 114]},
    vary=lambda dice: _suspending(
        dice.lives(Weibull(2.5, dice.whole(300, 900, 50)), 10), (0, dice.whole(5, 7))
    ),
    solve=_solve_ten_units,
    hints=(
        "Sort all ten times together, and note how many units went before each failure.",
        "Each failure adds $(n + 1 - j_{\\text{previous}})/(n + 1 - Q)$ to the rank, where $Q$ "
        "units have already failed or left.",
        r"Put the adjusted $j$ in $(j - 0.3)/(n + 0.4)$ with $n = 10$. Then regress "
        r"$\ln[-\ln(1 - F)]$ on $\ln t$ for the eight failures.",
    ),
    mistakes=(
        Mistake(
            "suspensions dropped",
            "That is the result for a test of eight units. The other two move the ranks.",
            lambda g: {
                part: _solve_ten_units(g.but(suspensions=[]))[part] for part in ("a", "b", "d")
            },
        ),
        Mistake(
            "place in the list taken for the rank",
            "That counts each earlier suspension as a whole failure. It only might have failed "
            "by then.",
            _places_as_ranks,
        ),
    ),
    working="The adjusted ranks are <<ranks>>. Benard's formula with $n = 10$ turns them into $F$, "
    "and the regression runs over the eight failures.",
)

_STORIES = {
    "type I": "Twenty relays are cycled for four weeks, and then the rig is switched off.",
    "type II": "Twenty springs are flexed until the twelfth one breaks.",
    "left": "Anodes are first inspected after two years, and some are already used up.",
    "multiple": "Lorries join a fleet over three years, and today you list the age of each "
    "gearbox and whether it has failed.",
}
_SLOTS = {"a": "first", "b": "second", "c": "third", "d": "fourth"}


def _solve_kinds(g: Given) -> dict[str, str]:
    kind_of = {story: kind for kind, story in _STORIES.items()}
    return {part: kind_of[g[slot]] for part, slot in _SLOTS.items()}


def _misnamed(g: Given, swaps: dict[str, str]) -> dict[str, str]:
    return {part: swaps[kind] for part, kind in _solve_kinds(g).items() if kind in swaps}


KINDS = Problem(
    name="kinds-of-censoring",
    title="Name the censoring",
    kind="drill",
    statement="Four sets of data reach your desk.\n\n1. <<first>>\n2. <<second>>\n3. <<third>>\n"
    "4. <<fourth>>",
    parts={
        part: Pick(f"The censoring in the {slot}", tuple(_STORIES)) for part, slot in _SLOTS.items()
    },
    given={
        "first": _STORIES["multiple"],
        "second": _STORIES["type II"],
        "third": _STORIES["left"],
        "fourth": _STORIES["type I"],
    },
    vary=lambda dice: dict(zip(_SLOTS.values(), dice.shuffled([*_STORIES.values()]), strict=True)),
    solve=_solve_kinds,
    hints=(
        "Is each unknown life longer or shorter than the time written down?",
        "If longer: do all the survivors stop at one age, and what decided that age?",
    ),
    mistakes=(
        Mistake(
            "types I and II swapped",
            "Ask what was fixed before the test began: the time, or the number of failures?",
            lambda g: _misnamed(g, {"type I": "type II", "type II": "type I"}),
        ),
        Mistake(
            "one date taken for one age",
            "The record stops on one date. Are the survivors all of one age on that date?",
            lambda g: _misnamed(g, {"multiple": "type I"}),
        ),
        Mistake(
            "found failed taken for suspended",
            "The time was fixed, but these units did not outlive it. On which side of it do "
            "their lives lie?",
            lambda g: _misnamed(g, {"left": "type I"}),
        ),
    ),
    working="The relays stop at a set time and the springs at a set count. The anodes failed at "
    "some age before the first look. The working gearboxes are suspended at many different ages.",
)


def _vary_fans(dice: Dice) -> dict[str, list[int]]:
    times = dice.lives(Weibull(1.8, dice.whole(8000, 14000, 500)), 9, step=10)
    return _suspending(times, (dice.whole(0, 2), dice.whole(3, 5), 7, 8))


def _solve_fans(g: Given) -> dict[str, Any]:
    steps = kaplan_meier(LifeData(g.failures, g.suspensions))
    at_risk = [int(units) for units in steps.at_risk]
    return {"a": at_risk[-1], "b": steps.reliability(g.failures[-1]), "at_risk": at_risk}


FANS = Problem(
    name="fan-staircase",
    title="A staircase by hand",
    kind="drill",
    statement="Of nine cooling fans, five failed, at <<failures>> h. The other four were last "
    "seen working at <<suspensions>> h.",
    parts={
        "a": Count("The number of fans at risk just before the last failure"),
        "b": Probability("The Kaplan-Meier reliability just after it"),
    },
    given={"failures": [2100, 4700, 6200, 8900, 11400], "suspensions": [3000, 7500, 12000, 15000]},
    vary=_vary_fans,
    solve=_solve_fans,
    hints=(
        "A fan is at risk at an age if it was seen to reach that age. That includes the one "
        "that fails there.",
        "At each failure, multiply $R$ by 1 − 1/(number at risk).",
    ),
    mistakes=(
        Mistake(
            "suspended units kept at risk",
            "You have kept watching fans that had already left. We cannot know that they lasted.",
            lambda g: {"a": 1 + len(g.suspensions), "b": len(g.suspensions) / 9},
        ),
        Mistake(
            "failing unit not counted",
            "Just before the failure, the fan that is about to fail is still at risk.",
            lambda g: {"a": _solve_fans(g)["a"] - 1},
        ),
    ),
    working="The numbers at risk at the five failures are <<at_risk>>. Multiply together "
    "1 − 1/(number at risk) for all five.",
)


def _likeliest_eta(beta: float, times: list[int], divisor: int) -> float:
    return float((sum(t**beta for t in times) / divisor) ** (1 / beta))


def _all_times(g: Given) -> list[int]:
    return [*g.failures, *[g.stop] * g.running]


def _solve_returns(g: Given) -> dict[str, float]:
    eta = _likeliest_eta(g.beta, _all_times(g), len(g.failures))
    return {
        "a": eta,
        "b": Weibull(g.beta, eta).unreliability(g.warranty),
        "claimed": _likeliest_eta(g.beta, g.failures, len(g.failures)),
    }


def _from_eta(g: Given, eta: float) -> dict[str, float]:
    return {"a": eta, "b": Weibull(g.beta, eta).unreliability(g.warranty)}


RETURNS = Problem(
    name="returned-compressors",
    title="The alarming report",
    kind="find the mistake",
    statement="A batch of compressors has been in service for <<stop>> days. Four came back, "
    "after <<failures>> days, and <<running>> are still running. Long experience of this failure "
    r'gives $\beta$ = <<beta>>. A report says: "Maximum likelihood on the returns gives $\eta$ = '
    "<<claimed:.0f>> days, so almost the whole batch will fail within the <<warranty>>-day "
    'warranty."',
    parts={
        "a": Number(r"The right estimate of $\eta$, with $\beta$ taken as known", "days"),
        "b": Probability("The share of the batch expected to fail within the warranty"),
    },
    given={
        "failures": [130, 215, 290, 340],
        "stop": 365,
        "running": 196,
        "beta": 2.0,
        "warranty": 730,
    },
    vary=lambda dice: {
        "failures": [dice.whole(start, start + 55, 5) for start in (120, 180, 240, 300)],
        "running": dice.whole(146, 296, 10),
        "beta": dice.number(1.6, 2.2, 0.1),
    },
    solve=_solve_returns,
    hints=(
        "If the report's law were true, how many compressors would have come back by now?",
        r"$\eta^\beta = \sum t^\beta / r$. Which units are in the sum, and which does $r$ count?",
    ),
    mistakes=(
        Mistake(
            "suspensions dropped",
            "That is the report's figure. Most of the evidence never came back to the factory.",
            lambda g: {"a": _solve_returns(g)["claimed"]},
        ),
        Mistake(
            "suspensions counted as failures",
            "You have divided by all the units, as if the running ones had failed today.",
            lambda g: _from_eta(g, _likeliest_eta(g.beta, _all_times(g), len(_all_times(g)))),
        ),
    ),
    working=r"The report left out the <<running>> suspensions. Add <<stop>> to the power $\beta$ "
    r"for each of them to $\sum t^\beta$, and still divide by the four failures. Then find "
    "$F$(<<warranty>>).",
)


def _units(g: Given, lives: float = 1.0) -> int:
    plan = success_run(reliability=g.reliability, confidence=g.confidence, lives=lives, beta=g.beta)
    return plan.units


HINGES = Problem(
    name="hinge-demonstration",
    title="Fewer hinges, more cycles",
    kind="drill",
    statement="You must show, with a one-sided confidence of <<confidence>>, that a door hinge has "
    "a reliability of at least <<reliability>> over its design life. No failure is allowed. Such "
    r"hinges have $\beta$ = <<beta>>.",
    parts={
        "a": Count("The least number of hinges, each tested for one design life"),
        "b": Count("The least number if each is tested for two design lives"),
    },
    given={"reliability": 0.95, "confidence": 0.9, "beta": 2.0},
    vary=lambda dice: {
        "reliability": dice.pick([0.95, 0.96, 0.97, 0.98]),
        "confidence": dice.pick([0.8, 0.85, 0.9]),
        "beta": dice.number(1.5, 2.5, 0.25),
    },
    solve=lambda g: {"a": _units(g), "b": _units(g, 2)},
    hints=(
        r"Find the least $n$ for which $R^n \le 1 - C$.",
        r"Over two lives the cumulative hazard is $2^\beta$ times as large.",
    ),
    mistakes=(
        Mistake(
            "rounded down",
            "With that many the confidence falls just short. Which way must you round?",
            lambda g: {"a": _units(g) - 1, "b": _units(g, 2) - 1},
        ),
        Mistake(
            "wear-out ignored",
            "That values the second life the same as the first, as for a constant hazard.",
            lambda g: {"b": _units(g.but(beta=1), 2)},
        ),
    ),
    working=r"$n = \ln(1 - C)/\ln R$, rounded up. For two lives, divide by $2^\beta$ before "
    "rounding up.",
)


def _solve_oven(g: Given, zero: float = 273.15) -> dict[str, float]:
    hot, warm, use = (1 / (celsius + zero) for celsius in (g.hot, g.warm, g.use))
    slope = log(g.eta_warm / g.eta_hot) / (warm - hot)
    factor = exp(slope * (use - warm))
    return {"a": BOLTZMANN * slope, "b": factor * g.eta_warm, "factor": factor}


OVEN = Problem(
    name="capacitor-oven",
    title="Two ovens",
    kind="drill",
    statement=r"Capacitors have $\eta$ = <<eta_hot>> h at <<hot>> °C and $\eta$ = <<eta_warm>> h "
    "at <<warm>> °C, with the same shape and the same failure mode. They will work at <<use>> °C. "
    r"Assume Arrhenius's relation, with $k = 8.617 \times 10^{-5}$ eV/K.",
    parts={
        "a": Number("The activation energy", "eV"),
        "b": Number(r"The scale $\eta$ in use", "h", tolerance=0.02),
    },
    given={"hot": 125, "warm": 105, "use": 60, "eta_hot": 900, "eta_warm": 2800},
    vary=lambda dice: {
        "use": dice.whole(50, 70, 5),
        "eta_hot": dice.whole(700, 1000, 50),
        "eta_warm": dice.whole(2500, 3200, 100),
    },
    solve=_solve_oven,
    hints=(
        r"$\ln\eta$ is a straight line in $1/T$, and you have two points on it.",
        "The slope of that line is $E_a/k$. Follow it out to the temperature of use.",
    ),
    mistakes=(
        Mistake(
            "Celsius for kelvin",
            "Arrhenius's relation needs the absolute temperature.",
            lambda g: {part: _solve_oven(g, zero=0)[part] for part in ("a", "b")},
        ),
        Mistake(
            "factor applied to the other oven",
            "An acceleration factor links two temperatures. Multiply the life at the one that "
            "you worked it out for.",
            lambda g: {"b": _solve_oven(g)["factor"] * g.eta_hot},
        ),
    ),
    working=r"$E_a = k \ln(\eta_2/\eta_1)/(1/T_2 - 1/T_1)$, with $T$ in kelvin. The acceleration "
    "factor from <<warm>> °C to <<use>> °C is then <<factor>>.",
)


def _vary_claim(dice: Dice) -> dict[str, Any]:
    lives = dice.lives(Weibull(2.5, 10_000), 25, step=10)
    return {
        "failures": lives[:8],
        "stop": lives[7],
        "claim": dice.pick([1500, 3300, 3500, 6500]),
    }


def _solve_claim(g: Given, *, confidence: float = 0.9) -> dict[str, float | str]:
    fitted = fit(LifeData(g.failures, [g.stop] * g.running), Weibull)
    # The exercise asks for likelihood bounds, and its text speaks of the warning that they give.
    with warnings.catch_warnings(action="ignore", category=RelkitWarning):
        lower, upper = map(float, fitted.quantile_bounds(0.10, confidence=confidence))
    verdict = "shown" if lower >= g.claim else "ruled out" if upper < g.claim else "undecided"
    return {"a": fitted.model.b_life(10), "b": lower, "c": verdict, "upper": upper}


def _if_undecided(g: Given, verdict: str) -> dict[str, str]:
    return {"c": verdict} if _solve_claim(g)["c"] == "undecided" else {}


CLAIM = Problem(
    name="catalogue-claim",
    title="Can the catalogue say so?",
    kind="judgement",
    statement="A test of gear motors stopped at the eighth failure. The failures came at "
    "<<failures>> h, and <<running>> motors were still running at <<stop>> h. The catalogue would "
    "like to claim a B10 life of at least <<claim>> h. Your firm calls a claim shown, or ruled "
    "out, only with a one-sided confidence of 95%. Use `rk.fit`, with the Weibull law, maximum "
    "likelihood and likelihood bounds. relkit will warn that the failures are few: answer with "
    'these bounds all the same, and then see what `method="bootstrap"` changes.',
    parts={
        "a": Number("The estimate of the B10 life", "h"),
        "b": Number("Its one-sided 95% lower bound", "h"),
        "c": Pick("The claim is", ("shown", "undecided", "ruled out")),
    },
    given={
        "failures": [2250, 3180, 4020, 4490, 5230, 5610, 6240, 6700],
        "stop": 6700,
        "running": 17,
        "claim": 3500,
    },
    vary=_vary_claim,
    solve=_solve_claim,
    hints=(
        "Make an `rk.LifeData` with a suspension for each running motor, fit it, and call "
        "`quantile_bounds`.",
        "Those bounds are two-sided. Which confidence leaves 5% outside each end?",
    ),
    mistakes=(
        Mistake(
            "suspensions dropped",
            "That fit has only the eight worst motors in it.",
            lambda g: {"a": _solve_claim(g.but(running=0))["a"]},
        ),
        Mistake(
            "two-sided for one-sided",
            "Two-sided 95% bounds leave only 2.5% below the lower end.",
            lambda g: {"b": _solve_claim(g, confidence=0.95)["b"]},
        ),
        Mistake(
            "estimate taken for proof",
            "Another test would give another estimate. Compare the claim with the bounds.",
            lambda g: _if_undecided(g, "shown"),
        ),
        Mistake(
            "not shown taken for false",
            "Failing to show a claim is not the same as ruling it out. Look at both bounds.",
            lambda g: _if_undecided(g, "ruled out"),
        ),
    ),
    working="The two-sided 90% bounds on B10 are <<b>> h and <<upper>> h, and each is a one-sided "
    "95% bound. A claim below both is shown, one above both is ruled out, and one between them "
    "needs more data. With eight failures likelihood bounds are a little too narrow, so confirm "
    "a close verdict with the bootstrap.",
)

PROBLEMS = (TEN_UNITS, KINDS, FANS, HINGES, OVEN, RETURNS, CLAIM)
