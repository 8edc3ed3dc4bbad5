"""Exercises on hazard models, and on estimating a hazard."""

from itertools import accumulate
from math import exp, log

from relkit.estimation.data import LifeData
from relkit.estimation.empirical_hazard import grouped_hazard, small_sample_hazard
from relkit.exercises.dice import Dice
from relkit.exercises.parts import Count, Number, Pick, Probability
from relkit.exercises.problem import Given, Mistake, Problem
from relkit.lifetimes import ExponentialHazard, FallingHazard, PiecewiseBathtub

EIGHT_FAILURES = Problem(
    name="eight-failures",
    title="A hazard from eight failures",
    kind="from the lecture",
    statement="Eight parts fail on a fatigue rig at <<lives>> kilocycles. Use the small-sample "
    "estimator.",
    parts={
        "a": Number("The hazard from the fourth failure to the fifth", "per kilocycle"),
        "b": Number("The hazard from the seventh to the eighth", "per kilocycle"),
    },
    given={"lives": [190, 245, 275, 300, 350, 365, 380, 400]},
    vary=lambda dice: {
        "lives": list(
            accumulate(dice.whole(low, low + 10, 5) for low in (180, 50, 30, 20, 45, 15, 10, 25))
        )
    },
    solve=lambda g: {
        "a": float(small_sample_hazard(g.lives).hazard[3]),
        "b": float(small_sample_hazard(g.lives).hazard[6]),
    },
    hints=(
        r"$\hat h(t_i) = 1/[(t_{i+1} - t_i)(n - i + 0.7)]$, with $i$ counted from 1.",
        "For part a, $i = 4$ and the gap runs from the fourth time to the fifth.",
    ),
    mistakes=(
        Mistake(
            "gap before the failure",
            "The estimate at a failure uses the gap that follows it.",
            lambda g: {"a": 1 / ((g.lives[3] - g.lives[2]) * 4.7)},
        ),
        Mistake(
            "0.7 left out",
            "The number at risk is $n - i$, but this estimator adds a little to it.",
            lambda g: {
                "a": 1 / ((g.lives[4] - g.lives[3]) * 4),
                "b": 1 / (g.lives[7] - g.lives[6]),
            },
        ),
    ),
    working="With $n = 8$, the factor $n - i + 0.7$ is 4.7 for $i = 4$ and 1.7 for $i = 7$. "
    "Multiply each by the gap to the next failure, and take the reciprocal.",
)


def _class_hazards(g: Given) -> list[float]:
    edges = [g.width * index for index in range(len(g.counts) + 1)]
    return [float(h) for h in grouped_hazard(LifeData.grouped(edges, g.counts)).hazard]


GROUPED_FAILURES = Problem(
    name="grouped-failures",
    title="A hazard from classes",
    kind="from the lecture",
    statement="All the parts in a fleet have failed. In successive classes of <<width>> km, "
    "starting from new, the failures number <<counts>>. Part a is our addition.",
    parts={
        "a": Count("The number at risk at the start of the fourth class"),
        "b": Number("The hazard in the second class", "per km"),
        "c": Number("The hazard in the fourth class", "per km"),
    },
    given={"width": 20000, "counts": [19, 11, 7, 5, 4]},
    vary=lambda dice: {
        "width": dice.pick([10000, 20000, 25000]),
        "counts": [dice.whole(low, low + 3) for low in (18, 10, 7, 4, 2)],
    },
    solve=lambda g: {"a": sum(g.counts[3:]), "b": _class_hazards(g)[1], "c": _class_hazards(g)[3]},
    hints=(
        "The parts at risk in a class are those that fail in it or later.",
        "Divide a class's failures by the number at risk at its start, and by its width.",
    ),
    mistakes=(
        Mistake(
            "density taken for hazard",
            "Dividing by the whole fleet estimates $f$. The hazard counts only the survivors.",
            lambda g: {
                "b": g.counts[1] / sum(g.counts) / g.width,
                "c": g.counts[3] / sum(g.counts) / g.width,
            },
        ),
        Mistake(
            "width left out",
            "That is the chance of failing in the class. A hazard is a rate per kilometre.",
            lambda g: {"b": _class_hazards(g)[1] * g.width, "c": _class_hazards(g)[3] * g.width},
        ),
    ),
    working="Take the earlier failures away from the total to get the number at risk. Each hazard "
    "is failures / (at risk × <<width>>).",
)


def _solve_tub(g: Given) -> dict[str, float]:
    life = PiecewiseBathtub(g.start, g.fall, g.floor, g.rise, g.wear_out)
    return {
        "a": g.start / g.fall,
        "b": life.reliability(g.wear_out),
        "c": life.reliability(g.wear_out + g.extra),
    }


STRAIGHT_BATHTUB = Problem(
    name="straight-bathtub",
    title="A bathtub of straight lines",
    kind="drill",
    statement=r"An inverter has a piecewise-linear bathtub hazard, in years, with $a$ = <<start>>, "
    r"$b$ = <<fall>>, $\lambda$ = <<floor>>, $c$ = <<rise>> and $t_0$ = <<wear_out>>.",
    parts={
        "a": Number("The age at which early failures end", "years"),
        "b": Probability("The reliability when wear-out begins"),
        "c": Probability("The reliability <<extra>> years after that"),
    },
    given={"start": 0.12, "fall": 0.08, "floor": 0.02, "rise": 0.03, "wear_out": 8, "extra": 4},
    vary=lambda dice: {
        "start": dice.number(0.12, 0.16, 0.01),
        "wear_out": dice.whole(6, 9),
        "extra": dice.whole(3, 5),
    },
    solve=_solve_tub,
    hints=(
        "Sketch the hazard. Its area is a rectangle with a triangle at each end.",
        r"The early triangle has area $a^2/2b$, and the late one $c\,(t - t_0)^2/2$.",
    ),
    mistakes=(
        Mistake(
            "early triangle forgotten",
            "Early failures are over by then, but a survivor still had to get through them.",
            lambda g: {"b": exp(-g.floor * g.wear_out)},
        ),
        Mistake(
            "late triangle not halved",
            "The area that wear-out adds is a triangle, not a rectangle.",
            lambda g: {"c": _solve_tub(g.but(rise=2 * g.rise))["c"]},
        ),
    ),
    working=r"Early failures end at $a/b$. At $t_0$, $H = a^2/2b + \lambda t_0$. Later, $H = "
    r"a^2/2b + \lambda t + c\,(t - t_0)^2/2$. In each case $R = e^{-H}$.",
)

_CLASSES = ("IFR only", "DFR only", "both", "neither")


def _class_of(shape: float) -> str:
    return "both" if shape == 1 else "IFR only" if shape > 1 else "DFR only"


CLASS_THE_LAWS = Problem(
    name="class-the-laws",
    title="Rising, falling, both or neither",
    kind="drill",
    statement="A supplier describes three parts by their laws. Class each hazard.",
    parts={
        "a": Pick("A Weibull law with shape <<weibull>>", _CLASSES),
        "b": Pick("A gamma law with shape <<gamma>>", _CLASSES),
        "c": Pick(r"A lognormal law with $\sigma$ = <<sigma>>", _CLASSES),
    },
    given={"weibull": 0.8, "gamma": 1.0, "sigma": 0.4},
    vary=lambda dice: {
        "weibull": dice.pick([0.6, 0.8, 1.0, 1.5, 3.0]),
        "gamma": dice.pick([0.5, 0.7, 1.0, 2.0, 4.0]),
        "sigma": dice.number(0.3, 1.5, 0.1),
    },
    solve=lambda g: {"a": _class_of(g.weibull), "b": _class_of(g.gamma), "c": "neither"},
    hints=(
        'IFR means "never falls" and DFR means "never rises".',
        "What do the Weibull and gamma laws become when the shape is exactly 1?",
    ),
    mistakes=(
        Mistake(
            "only early life considered",
            "A class describes the hazard at every age. What does this one do in old age?",
            lambda g: {"c": "IFR only"},
        ),
        Mistake(
            "definitions misread",
            "Ask two separate questions: does this hazard ever fall, and does it ever rise?",
            lambda g: {"a": "neither", "b": "neither"},
        ),
    ),
    working="For the Weibull and gamma laws, a shape above 1 rises, one below 1 falls, and 1 is "
    "constant, which is both IFR and DFR. A lognormal hazard always rises and then falls.",
)

RUNAWAY_CORROSION = Problem(
    name="runaway-corrosion",
    title="Corrosion that feeds itself",
    kind="drill",
    statement=r"A buried pipe has $h(t) = c\,e^{\alpha t}$, with $c$ = <<start>> per year and "
    r"$\alpha$ = <<growth>> per year.",
    parts={
        "a": Number("The time that the hazard takes to double", "years"),
        "b": Probability("The reliability at <<age>> years"),
    },
    given={"start": 0.004, "growth": 0.15, "age": 18},
    vary=lambda dice: {"growth": dice.number(0.12, 0.16, 0.01), "age": dice.whole(14, 18)},
    solve=lambda g: {
        "a": log(2) / g.growth,
        "b": ExponentialHazard(g.start, g.growth).reliability(g.age),
    },
    hints=(
        r"The hazard doubles when $e^{\alpha t} = 2$.",
        r"$H(t) = (c/\alpha)(e^{\alpha t} - 1)$.",
    ),
    mistakes=(
        Mistake(
            "exponential law for exponential hazard",
            "The exponential law has a constant hazard. This hazard grows, so integrate it.",
            lambda g: {"b": exp(-g.start * g.age)},
        ),
        Mistake(
            "lower limit of the integral dropped",
            "Try your formula at age 0. Does it give $R = 1$?",
            lambda g: {"b": exp(-g.start / g.growth * exp(g.growth * g.age))},
        ),
    ),
    working=r"The hazard doubles every $\ln 2/\alpha$ years. Its area up to $t$ is $H = "
    r"(c/\alpha)(e^{\alpha t} - 1)$, and $R = e^{-H}$.",
)


def _runaway_line(g: Given) -> float:
    return exp(-(g.start * g.age - g.fall * g.age**2 / 2))


LINE_BELOW_ZERO = Problem(
    name="line-below-zero",
    title="Better with every month",
    kind="find the mistake",
    statement="Early returns of a modem fit $h(t) = a - bt$, with $t$ in months, $a$ = <<start>> "
    r"and $b$ = <<fall>>. A colleague puts $t$ = <<age>> into $R = e^{-(at - bt^2/2)}$ and "
    "reports <<claimed:.3f>>.",
    parts={
        "a": Number("The greatest age at which the line can be a hazard", "months"),
        "b": Probability("The highest that the reliability at <<age>> months can really be"),
    },
    given={"start": 0.03, "fall": 0.002, "age": 28},
    vary=lambda dice: {"start": dice.number(0.028, 0.034, 0.002), "age": dice.whole(23, 27)},
    solve=lambda g: {
        "a": g.start / g.fall,
        "b": FallingHazard(g.start, g.fall).never_failing,
        "claimed": _runaway_line(g),
    },
    hints=(
        "Work out the hazard at the colleague's age.",
        "Reliability cannot rise. At best, nothing more fails once the line has reached zero.",
    ),
    mistakes=(
        Mistake(
            "negative hazard integrated",
            "That is the colleague's figure. It lets failed modems come back to life.",
            lambda g: {"b": _runaway_line(g)},
        ),
        Mistake(
            "zero of H for zero of h",
            "That is where the formula's $R$ has climbed back to 1. The trouble starts earlier.",
            lambda g: {"a": 2 * g.start / g.fall},
        ),
    ),
    working="The line reaches zero at $a/b$, when $H = a^2/2b$. A hazard is never negative, so "
    "from then on $R$ is at most $e^{-a^2/2b}$.",
)


def _vary_fleet(dice: Dice) -> dict[str, list[int]]:
    """Counts for a hazard that is either level or rising, with a few left for the last class."""
    shares = dice.pick([(0.55, 0.55, 0.55, 0.55), (0.1, 0.3, 0.6, 0.85)])
    left, counts = dice.whole(100, 200, 2), []
    for share in shares:
        counts.append(round(share * left))
        left -= counts[-1]
    return {"counts": [*counts, left]}


def _solve_fleet(g: Given) -> dict[str, float | str]:
    first, _, third, _, last = _class_hazards(g)
    return {"a": first, "b": third, "c": last, "d": "yes" if third > 2 * first else "no"}


SCHEDULED_SWAP = Problem(
    name="scheduled-swap",
    title="Is it wearing out?",
    kind="judgement",
    statement="A bus company has run a batch of headlamps until all failed. In successive classes "
    "of <<width>> months, the failures numbered <<counts>>. The workshop notes that the hazard is "
    "highest in the last class, and proposes to replace all lamps at 18 months.",
    parts={
        "a": Number("The estimated hazard in the first class", "per month"),
        "b": Number("The same in the third", "per month"),
        "c": Number("The same in the last", "per month"),
        "d": Pick("Do the data give good evidence of wear-out?", ("yes", "no")),
    },
    given={"width": 6, "counts": [83, 36, 18, 7, 6]},
    vary=_vary_fleet,
    solve=_solve_fleet,
    hints=(
        "Work out the number at risk in each class, and then the hazards.",
        "Would the last estimate change if the last class held 1 lamp, or 50?",
    ),
    mistakes=(
        Mistake(
            "density taken for hazard",
            "Divide by the lamps still working when the class began.",
            lambda g: {"b": g.counts[2] / sum(g.counts) / g.width},
        ),
        Mistake(
            "judged by the last class",
            "The last class says the same of any complete record. Look at the trend in the "
            "classes that have many lamps at risk.",
            lambda g: {"d": "no" if _solve_fleet(g)["d"] == "yes" else "yes"},
        ),
    ),
    working="Each hazard is failures / (at risk × <<width>>). The last is 1 / <<width>> whatever "
    "the lamps are like, so the verdict rests on the earlier classes: <<a>> against <<b>>.",
)

PROBLEMS = (
    EIGHT_FAILURES,
    GROUPED_FAILURES,
    STRAIGHT_BATHTUB,
    CLASS_THE_LAWS,
    RUNAWAY_CORROSION,
    LINE_BELOW_ZERO,
    SCHEDULED_SWAP,
)
