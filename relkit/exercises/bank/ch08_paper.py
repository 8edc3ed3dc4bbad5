"""Exercises on Weibull paper and regression."""

from collections.abc import Mapping
from math import exp, log, log10

import numpy as np

from relkit.estimation.data import LifeData
from relkit.estimation.fitting import fit
from relkit.estimation.minimum_life import three_point_t0
from relkit.exercises.dice import Dice
from relkit.exercises.parts import Number, Pick, Probability
from relkit.exercises.problem import Given, Mistake, Problem
from relkit.lifetimes import Weibull

_BY_LIKELIHOOD = (
    "That comes from maximum likelihood, which is what `rk.fit` uses unless told otherwise. "
    'It is a sound method, but this exercise asks for `method="rry"`.'
)


def _telling(wrong: Mapping[str, float], right: Mapping[str, float]) -> dict[str, float]:
    """The parts where another method's answer is far enough from ours to be recognised."""
    return {part: wrong[part] for part in "ab" if abs(wrong[part] - right[part]) > 0.011}


def _solve_shafts(g: Given, method: str = "rry") -> dict[str, float]:
    life = fit(g.times, Weibull, method=method).model
    early, late = life.reliability([g.early, g.late]).tolist()
    return {"a": early, "b": late, "beta": life.beta, "eta": life.eta}


def _power_outside(g: Given) -> dict[str, float]:
    line = _solve_shafts(g)
    return {"b": exp(-g.late / line["eta"]) ** line["beta"]}


SHAFTS = Problem(
    name="shafts",
    title="The stub shafts",
    kind="from the lecture",
    statement="An endurance test of vehicle stub shafts gave these lives, in hours: <<times>>. "
    "Fit a two-parameter Weibull law, using Benard's median ranks and regression on Y. The lecture "
    "asks for a line drawn on paper, and the regression is our choice.",
    parts={
        "a": Probability("The reliability at <<early>> h"),
        "b": Probability("The reliability at <<late>> h"),
    },
    given={
        "times": [
            *(165500, 172700, 179600, 185900, 251600, 188700),
            *(96900, 169200, 132100, 103800, 152500),
        ],
        "early": 100000,
        "late": 200000,
    },
    vary=lambda dice: {
        "times": dice.shuffled(
            dice.lives(Weibull(dice.number(3.2, 4.4, 0.1), dice.whole(170000, 190000)), 11, 100)
        )
    },
    solve=_solve_shafts,
    hints=(
        "Sort the lives, and give the j-th the rank $F = (j - 0.3)/(N + 0.4)$.",
        r"Fit a line to $X = \ln t$ and $Y = \ln[-\ln(1 - F)]$. Its slope is $\beta$, and $\eta = "
        r"e^{-b/\beta}$.",
        r"Then $R = e^{-(t/\eta)^\beta}$. To check your line: `rk.fit(times, rk.Weibull, "
        'method="rry")`.',
    ),
    mistakes=(
        Mistake(
            "maximum likelihood for regression",
            _BY_LIKELIHOOD,
            lambda g: _telling(_solve_shafts(g, "mle"), _solve_shafts(g)),
        ),
        Mistake(
            "β outside the exponential",
            r"Raise $t/\eta$ to the power $\beta$ first, and take the exponential afterwards.",
            _power_outside,
        ),
    ),
    working=r"The line through the median ranks has $\beta$ = <<beta>> and $\eta$ = <<eta>> h. "
    r"Put each age into $R = e^{-(t/\eta)^\beta}$.",
)


def _solve_pumps(g: Given) -> dict[str, float]:
    life = fit(LifeData.grouped(g.edges, g.counts), Weibull, method="rry", t0=g.t0).model
    answers = {"a": life.unreliability(g.first), "b": life.reliability(g.second), "c": life.mttf}
    return answers | {"beta": life.beta, "eta": life.eta}


def _vary_pumps(dice: Dice) -> dict[str, list[int]]:
    usual = (2, 6, 16, 16, 26, 20, 7, 5, 2)
    return {"counts": [count + dice.whole(-1 - count // 8, 1 + count // 8) for count in usual]}


PUMPS = Problem(
    name="pumps",
    title="The grouped pumps",
    kind="from the lecture",
    statement="A batch of pumps ran until all had failed. The log's classes have their edges at "
    "<<edges>> h, and the failures in them number <<counts>>. Take $t_0$ = <<t0>> h, plot the "
    "share failed at each class's upper edge, and fit by regression on Y.",
    parts={
        "a": Probability("The probability of failing by <<first>> h"),
        "b": Probability("The reliability at <<second>> h"),
        "c": Number("The MTTF", "h"),
    },
    given={
        "edges": list(range(1000, 2000, 100)),
        "counts": [2, 6, 16, 14, 26, 22, 7, 6, 1],
        "t0": 1050,
        "first": 1350,
        "second": 1400,
    },
    vary=lambda dice: _vary_pumps(dice) | {"first": 1300, "second": dice.whole(1480, 1560, 20)},
    solve=_solve_pumps,
    hints=(
        "$F$ at each upper edge is the running total over the whole batch. Leave out the last "
        "class, where $F = 1$.",
        r"Use $X = \ln(t - t_0)$, and keep $t_0$ in every formula afterwards.",
        r"MTTF $= t_0 + \eta\,\Gamma(1 + 1/\beta)$.",
    ),
    mistakes=(
        Mistake(
            "t0 forgotten",
            r"That comes from a line fitted to $\ln t$. Subtract the minimum life first.",
            lambda g: {part: _solve_pumps(g.but(t0=0))[part] for part in "ac"},
        ),
        Mistake(
            "t0 not added back",
            "That is shorter than the life of any pump in the test. It is counted from $t_0$.",
            lambda g: {"c": _solve_pumps(g)["c"] - g.t0},
        ),
    ),
    working=r"With $X = \ln(t - t_0)$ the line gives $\beta$ = <<beta>> and $\eta$ = <<eta>> h. "
    r"Then $F = 1 - e^{-((t - t_0)/\eta)^\beta}$, and the MTTF is $t_0 + \eta\,\Gamma(1 + "
    r"1/\beta)$.",
)


def _solve_items(g: Given, method: str = "rry") -> dict[str, float]:
    life = fit(g.times, Weibull, method=method).model
    answers = {"a": life.unreliability(g.first), "b": life.reliability(g.second)}
    return answers | {"beta": life.beta, "eta": life.eta}


TWENTY_ITEMS = Problem(
    name="twenty-items",
    title="Twenty items",
    kind="from the lecture",
    statement="Twenty items were tested until they failed, at these ages in hours: <<times>>. Fit "
    "a two-parameter Weibull law, using Benard's median ranks and regression on Y.",
    parts={
        "a": Probability("The probability of failing by <<first>> h"),
        "b": Probability("The reliability at <<second>> h"),
    },
    given={
        "times": [
            *(92, 130, 233, 260, 320, 325, 420, 430, 465, 518),
            *(640, 700, 710, 770, 830, 1010, 1020, 1280, 1330, 1690),
        ],
        "first": 1000,
        "second": 1330,
    },
    vary=lambda dice: {
        "times": dice.lives(Weibull(dice.number(1.4, 1.7, 0.1), dice.whole(680, 800)), 20)
    },
    solve=_solve_items,
    hints=(
        "The steps are those of the shafts, with $N = 20$.",
        "Read both answers from the fitted law, not from the nearest point.",
    ),
    mistakes=(
        Mistake(
            "maximum likelihood for regression",
            _BY_LIKELIHOOD,
            lambda g: _telling(_solve_items(g, "mle"), _solve_items(g)),
        ),
        Mistake(
            "constant hazard assumed",
            "That is an exponential law with the sample's mean. These items age: use your slope.",
            lambda g: {"b": exp(-g.second / np.mean(g.times))},
        ),
    ),
    working=r"The line has $\beta$ = <<beta>> and $\eta$ = <<eta>> h. Part a asks for $F$ and "
    "part b for $R$.",
)


def _solve_reading(g: Given) -> dict[str, float]:
    rise, run = -log(-log(1 - g.percent / 100)), log(g.late / g.early)
    return {"a": g.late, "b": rise / run, "rise": rise, "run": run}


READING = Problem(
    name="reading-the-line",
    title="Reading a ruled line",
    kind="drill",
    statement="On a sheet of Weibull paper, a straight line crosses <<percent>>% at <<early>> h "
    "and 63.2% at <<late>> h.",
    parts={"a": Number(r"The scale $\eta$", "h"), "b": Number(r"The shape $\beta$")},
    given={"percent": 5, "early": 400, "late": 1800},
    vary=lambda dice: {
        "percent": dice.pick([2, 5, 10]),
        "early": dice.whole(300, 600, 20),
        "late": dice.whole(1500, 2400, 100),
    },
    solve=_solve_reading,
    hints=(
        r"The paper's true coordinates are $X = \ln t$ and $Y = \ln[-\ln(1 - F)]$.",
        r"At 63.2%, $Y = 0$. The shape is the rise in $Y$ over the run in $X$.",
    ),
    mistakes=(
        Mistake(
            "slope upside down",
            "That is the run over the rise. The shape is the change in $Y$ for each unit of $X$.",
            lambda g: {"b": 1 / _solve_reading(g)["b"]},
        ),
        Mistake(
            "slope taken from the labels",
            "The percent labels are not the height on the paper. Turn each $F$ into $Y$ first.",
            lambda g: {"b": (0.632 - g.percent / 100) / _solve_reading(g)["run"]},
        ),
    ),
    working=r"$\eta$ is the age at 63.2%. From one point to the other $Y$ rises by <<rise>> and "
    r"$X$ by <<run>>, and $\beta$ is their ratio.",
)


def _vary_curve(dice: Dice) -> dict[str, int]:
    t0, gap = dice.whole(600, 1400, 20), dice.whole(120, 200, 10)
    ratio = dice.number(2.2, 3.0, 0.1)
    return {f"t{step + 1}": t0 + round(gap * ratio**step) for step in range(3)}


def _solve_curve(g: Given) -> dict[str, float]:
    t0 = three_point_t0(g.t1, g.t2, g.t3)
    return {"a": t0, "b": 2 / log((g.t2 - t0) / (g.t1 - t0)), "c": g.t3 - t0}


CURVE = Problem(
    name="three-point-t0",
    title="Straightening a curve",
    kind="drill",
    statement="Some points on Weibull paper make an arch. A smooth curve through them "
    "crosses $Y = -4$, $-2$ and $0$ at <<t1>>, <<t2>> and <<t3>> h.",
    parts={
        "a": Number("The minimum life $t_0$", "h"),
        "b": Number(r"The shape $\beta$ of the straightened line"),
        "c": Number(r"Its scale $\eta$", "h"),
    },
    given={"t1": 950, "t2": 1175, "t3": 1740},
    vary=_vary_curve,
    solve=_solve_curve,
    hints=(
        "The three heights are equally spaced, so the three-point formula applies.",
        r"Subtract $t_0$ from each age. Then find the slope against $\ln(t - t_0)$, and the age "
        "at $Y = 0$.",
    ),
    mistakes=(
        Mistake(
            "t0 forgotten",
            "That reads the bent curve. Subtract $t_0$ from the ages first.",
            lambda g: {"b": 4 / log(g.t3 / g.t1), "c": g.t3},
        ),
        Mistake(
            "sign in the three-point formula",
            "A minimum life comes before every failure. Check the order of your subtractions.",
            lambda g: {"a": 2 * g.t2 - three_point_t0(g.t1, g.t2, g.t3)},
        ),
    ),
    working=r"The three-point formula gives $t_0$ = <<a>> h. Then $\beta = 2 / \ln[(t_2 - "
    r"t_0)/(t_1 - t_0)]$, and since $Y = 0$ at $t_3$, $\eta = t_3 - t_0$.",
)


def _solve_logarithms(g: Given) -> dict[str, float | str]:
    beta = g.slope * log10(exp(1))
    return {"a": beta, "b": "infant mortality" if beta < 1 else "wear-out"}


LOGARITHMS = Problem(
    name="mixed-logarithms",
    title="Wear-out that is not there",
    kind="find the mistake",
    statement="A colleague fits some relay failures in a spreadsheet. Column X holds `=LOG(t)`, "
    "column Y holds `=LN(-LN(1-F))`, and the trend line has a slope of <<slope>>. The report "
    "concludes that the relays wear out, and should be replaced on a schedule.",
    parts={
        "a": Number(r"The true $\beta$"),
        "b": Pick("The relays really show", ("infant mortality", "wear-out")),
    },
    given={"slope": 1.7},
    vary=lambda dice: {"slope": dice.number(1.3, 1.9, 0.01)},
    solve=_solve_logarithms,
    hints=(
        "In a spreadsheet, `LOG` and `LN` are different functions.",
        r"$\ln t = 2.303 \log_{10} t$. What does a shrunken $X$ do to a slope?",
    ),
    mistakes=(
        Mistake(
            "colleague's slope trusted",
            "That is the colleague's result. Look at the base of each logarithm.",
            lambda g: {"a": g.slope, "b": "wear-out"},
        ),
        Mistake(
            "correction applied backwards",
            "The colleague's $X$ values are too close together. Is the line too steep, or too "
            "flat?",
            lambda g: {"a": g.slope * log(10)},
        ),
    ),
    working="`LOG` is to base 10, so every $X$ is 2.303 times too small and the slope 2.303 times "
    r"too large. The true $\beta$ is below 1, and scheduled replacement would add failures.",
)


def _vary_seals(dice: Dice) -> dict[str, list[int]]:
    shapes = dice.shuffled([dice.number(0.5, 0.7, 0.05), dice.number(3, 4, 0.1)])
    north, south = (dice.lives(Weibull(beta, 5000 if beta > 1 else 3500), 9) for beta in shapes)
    return {"north": north, "south": south}


def _solve_seals(g: Given, method: str = "rry") -> dict[str, float | str]:
    north, south = (fit(times, Weibull, method=method).model.beta for times in (g.north, g.south))
    return {"a": north, "b": south, "c": "north" if north > south else "south"}


def _seals_by_likelihood(g: Given) -> dict[str, float]:
    """The likelihood's shapes, where they are far enough from ours to be recognised."""
    wrong, right = _solve_seals(g, "mle"), _solve_seals(g)
    shapes = {part: (float(wrong[part]), float(right[part])) for part in "ab"}
    return {part: mle for part, (mle, rry) in shapes.items() if abs(mle / rry - 1) > 0.03}


SEALS = Problem(
    name="two-plants",
    title="One seal, two plants",
    kind="judgement",
    statement="Two plants use the same pump seal. Its lives in hours were <<north>> at the north "
    "plant, and <<south>> at the south plant. Head office can fund scheduled replacement at one "
    "plant, and an audit of how seals are installed at the other. Use Benard's median ranks and "
    "regression on Y.",
    parts={
        "a": Number(r"$\beta$ at the north plant"),
        "b": Number(r"$\beta$ at the south plant"),
        "c": Pick("Scheduled replacement should go to", ("north", "south")),
    },
    given={
        "north": [45, 210, 590, 1150, 2100, 3300, 5600, 9400, 19800],
        "south": [2350, 3200, 3650, 4300, 4550, 5100, 5450, 6150, 6900],
    },
    vary=_vary_seals,
    solve=_solve_seals,
    hints=(
        "Fit each plant on its own. Pooling them would hide the difference.",
        "Replacing a working seal helps only if an old one is at more risk than a new one.",
    ),
    mistakes=(
        Mistake("maximum likelihood for regression", _BY_LIKELIHOOD, _seals_by_likelihood),
        Mistake(
            "replacement for a falling hazard",
            "That plant does have the earliest failures. But what is the hazard of the new seal "
            "that you would put in?",
            lambda g: {"c": "south" if _solve_seals(g)["c"] == "north" else "north"},
        ),
    ),
    working="The slopes are <<a>> in the north and <<b>> in the south. Replacement suits the "
    r"plant with $\beta > 1$. Where $\beta < 1$ the seals fail young, which points to how they "
    "are installed.",
)

PROBLEMS = (SHAFTS, PUMPS, TWENTY_ITEMS, READING, CURVE, LOGARITHMS, SEALS)
