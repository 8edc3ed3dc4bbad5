"""Exercises on the hazard function and the bathtub curve."""

from math import exp, sqrt

from relkit.exercises.dice import Dice
from relkit.exercises.parts import Number, Pick, Probability
from relkit.exercises.problem import Given, Mistake, Problem

LAMPS = Problem(
    name="lamp-functions",
    title="Lamps, from the density onward",
    kind="from the lecture",
    statement=r"A lamp's life has the density $f(t) = \lambda e^{-\lambda t}$. A life test gives "
    r"$\lambda$ = <<rate>> per hour. One lamp has been lit for <<age>> h and still works. The "
    "lecture works with letters only, so the numbers and part c are ours.",
    parts={
        "a": Number("The cumulative hazard $H$ at that age"),
        "b": Probability("The probability that a new lamp reaches that age"),
        "c": Number("The mean residual life of the lamp that did", "h"),
    },
    given={"rate": 0.0005, "age": 800},
    vary=lambda dice: {
        "rate": dice.number(0.0004, 0.0006, 0.00002),
        "age": dice.whole(500, 800, 10),
    },
    solve=lambda g: {"a": g.rate * g.age, "b": exp(-g.rate * g.age), "c": 1 / g.rate},
    hints=(
        "Integrate $f$ from $t$ to infinity to get $R$, then divide $f$ by $R$ to get $h$.",
        r"The hazard is the constant $\lambda$, so $H(t) = \lambda t$ and $R = e^{-H}$.",
        "For $L$, integrate $R$ from the age to infinity and divide by $R$ at that age.",
    ),
    mistakes=(
        Mistake(
            "H taken for F",
            "$H$ and $F$ are close only while both are small. Use $R = e^{-H}$, not $1 - H$.",
            lambda g: {"a": 1 - exp(-g.rate * g.age), "b": 1 - g.rate * g.age},
        ),
        Mistake(
            "age subtracted from the MTTF",
            "The MTTF includes the lamps that burned out early, and this is not one of them. "
            "Average over the survivors only.",
            lambda g: {"c": 1 / g.rate - g.age},
        ),
    ),
    working=r"$R(t) = e^{-\lambda t}$, so $h = f/R = \lambda$ and $H = \lambda t$ = <<a>>. Then "
    r"$R = e^{-H}$ = <<b>>. The area under $R$ beyond $t$ is $R(t)/\lambda$, so $L = 1/\lambda$ "
    "at every age.",
)


def _vary_fleet(dice: Dice) -> dict[str, int]:
    fleet = dice.whole(400, 900, 50)
    working = round(fleet * dice.number(0.2, 0.4, 0.01))
    return {"fleet": fleet, "working": working, "failed": dice.whole(6, 14)}


FLEET = Problem(
    name="fleet-hazard",
    title="Density or hazard?",
    kind="drill",
    statement="A plant installed <<fleet>> fans on one day. Five years on, <<working>> are still "
    "running. Over the next <<months>> months, <<failed>> of those fail. Take the fans running "
    "at the start of that period as the ones at risk.",
    parts={
        "a": Number("The density $f$ over that period", "per month"),
        "b": Number("The hazard $h$ over that period", "per month"),
    },
    given={"fleet": 500, "working": 160, "months": 3, "failed": 12},
    vary=_vary_fleet,
    solve=lambda g: {"a": g.failed / g.fleet / g.months, "b": g.failed / g.working / g.months},
    hints=(
        "Both are failures per fan per month. They differ in which fans they count.",
        "The density divides by every fan installed; the hazard, by those still running.",
    ),
    mistakes=(
        Mistake(
            "density and hazard swapped",
            "You divided by the wrong group of fans. Which function counts only the survivors?",
            lambda g: {"a": g.failed / g.working / g.months, "b": g.failed / g.fleet / g.months},
        ),
        Mistake(
            "length of the period forgotten",
            "That is a share of the fans, not a rate. How long did those failures take?",
            lambda g: {"a": g.failed / g.fleet, "b": g.failed / g.working},
        ),
    ),
    working="$f$ = <<failed>> / (<<fleet>> × <<months>>), counting every fan installed, and "
    "$h$ = <<failed>> / (<<working>> × <<months>>), counting the survivors. The ratio $f/h$ is "
    "the reliability at five years.",
)


def _solve_seal(g: Given) -> dict[str, float]:
    hazard = g.base + g.slope * g.age
    total = g.base * g.age + g.slope * g.age**2 / 2
    return {"a": total, "b": exp(-total), "c": hazard * exp(-total), "hazard": hazard}


SEAL = Problem(
    name="seal-hazard",
    title="From a hazard to everything else",
    kind="drill",
    statement="A seal's hazard is $h(t)$ = <<base>> + <<slope>> $t$ per year, with $t$ in years. "
    "Consider the age of <<age>> years.",
    parts={
        "a": Number("The cumulative hazard $H$"),
        "b": Probability("The reliability $R$"),
        "c": Number("The density $f$", "per year"),
    },
    given={"base": 0.03, "slope": 0.02, "age": 5},
    vary=lambda dice: {
        "base": dice.number(0.02, 0.035, 0.005),
        "slope": dice.number(0.012, 0.02, 0.001),
        "age": dice.number(4, 5.5, 0.5),
    },
    solve=_solve_seal,
    hints=(
        "$H$ is the area under $h$ from 0 to that age: a rectangle and a triangle.",
        "Then $R = e^{-H}$ and $f = hR$.",
    ),
    mistakes=(
        Mistake(
            "half missing from the integral",
            "Check your integral of the sloping part. It is a triangle, not a rectangle.",
            lambda g: {
                k: v for k, v in _solve_seal(g.but(slope=2 * g.slope)).items() if k in ("a", "b")
            },
        ),
        Mistake(
            "hazard taken for density",
            "That is the rate among the survivors. The density counts all the seals installed.",
            lambda g: {"c": _solve_seal(g)["hazard"]},
        ),
    ),
    working="$H$ = <<base>> × <<age>> + <<slope>> × <<age>>² / 2 = <<a>>, so $R = e^{-H}$ = <<b>>. "
    "The hazard at that age is <<hazard>> per year, and $f = hR$.",
)

FADING = Problem(
    name="fading-hazard",
    title="Is it a hazard at all?",
    kind="drill",
    statement=r"A report models a relay's early failures by $h(t) = c\,e^{-t/\tau}$ for all "
    r"$t \ge 0$, with $c$ = <<start>> per month and $\tau$ = <<fade>> months.",
    parts={
        "a": Pick(
            "Which of the two conditions on a hazard does it fail to meet?",
            ("infinite area", "never negative"),
        ),
        "b": Probability("By this model, what share of the relays never fails?"),
    },
    given={"start": 0.05, "fade": 6},
    vary=lambda dice: {"start": dice.number(0.04, 0.06, 0.002), "fade": dice.whole(5, 8)},
    solve=lambda g: {"a": "infinite area", "b": exp(-g.start * g.fade), "area": g.start * g.fade},
    hints=(
        "Integrate $h$ from 0 to infinity. Is the result finite?",
        r"The share that never fails is $R(\infty) = e^{-H(\infty)}$.",
    ),
    mistakes=(
        Mistake(
            "falling taken for negative",
            "A falling function need not be a negative one. Can an exponential go below zero?",
            lambda g: {"a": "never negative"},
        ),
        Mistake(
            "H taken for F",
            "The area under $h$ is $H$, which is not a probability. Turn it into $R$ first.",
            lambda g: {"b": 1 - g.start * g.fade},
        ),
    ),
    working=r"The whole area under $h$ is $c\tau$ = <<area>>, which is finite, so $R$ never falls "
    r"below $e^{-c\tau}$. The formula may describe the first months well, but it needs a second "
    "cause of failure beside it to describe a whole life.",
)

BELT = Problem(
    name="belt-shortcut",
    title="A shortcut with a belt",
    kind="find the mistake",
    statement="A drive belt has the hazard $h(t)$ = <<growth>> $t^2$ per year, with $t$ in "
    "years. A colleague writes: "
    '"At <<age>> years the hazard is <<hazard>> per year. Reliability is $e^{-ht}$, so '
    '$R$ = <<claimed:.3f>>."',
    parts={
        "a": Pick("The colleague's $R$ is", ("too low", "too high")),
        "b": Probability("The right reliability at that age"),
    },
    given={"growth": 0.012, "age": 4},
    vary=lambda dice: {
        "growth": dice.number(0.008, 0.012, 0.0005),
        "age": dice.number(3.2, 4, 0.2),
    },
    solve=lambda g: {
        "a": "too low",
        "b": exp(-g.growth * g.age**3 / 3),
        "hazard": g.growth * g.age**2,
        "claimed": exp(-g.growth * g.age**3),
    },
    hints=(
        "For which kind of hazard is $R = e^{-ht}$ true?",
        "The belt did not face its final hazard all along. Integrate $h$ from 0.",
    ),
    mistakes=(
        Mistake(
            "final hazard applied to the whole life",
            "That is the colleague's figure. The hazard was lower earlier in the belt's life.",
            lambda g: {"b": exp(-g.growth * g.age**3)},
        ),
        Mistake(
            "direction of the error reversed",
            "The colleague charged the belt its highest hazard from the first day. "
            "Does that flatter it?",
            lambda g: {"a": "too high"},
        ),
    ),
    working="$R = e^{-ht}$ holds only for a constant hazard. Here $H$ = <<growth>> $t^3/3$, a "
    "third of the colleague's $ht$, and $R = e^{-H}$.",
)


def _solve_burn_in(g: Given) -> dict[str, float | str]:
    def hazard_to(hours: float) -> float:
        return float(g.weakness * sqrt(hours))

    untested = 1 - exp(-hazard_to(g.warranty))
    tested = 1 - exp(hazard_to(g.burn_in) - hazard_to(g.burn_in + g.warranty))
    saving = (untested - tested) * g.return_cost
    return {
        "a": untested,
        "b": tested,
        "c": "yes" if saving > g.test_cost else "no",
        "saving": saving,
    }


BURN_IN = Problem(
    name="burn-in-decision",
    title="Does the burn-in pay?",
    kind="judgement",
    statement=r"A power supply has the cumulative hazard $H(t)$ = <<weakness>> $\sqrt{t}$, with "
    "$t$ in hours. The warranty covers <<warranty>> h of use, and a return costs "
    "€<<return_cost>>. A burn-in of <<burn_in>> h would cost €<<test_cost>> for each unit "
    "shipped, the units lost in it included.",
    parts={
        "a": Probability("The share returned under warranty with no burn-in"),
        "b": Probability("The share of shipped units returned after the burn-in"),
        "c": Pick("Does the burn-in pay for itself?", ("yes", "no")),
    },
    given={"weakness": 0.002, "warranty": 2000, "burn_in": 100, "return_cost": 400, "test_cost": 5},
    vary=lambda dice: {
        "weakness": dice.number(0.0016, 0.0024, 0.0001),
        "burn_in": dice.whole(80, 140, 10),
        "test_cost": dice.pick([2, 3, 4, 12, 15]),
    },
    solve=_solve_burn_in,
    hints=(
        "A shipped unit has survived the burn-in, and its warranty starts only then.",
        "It faces the hazard between the ages $b$ and $b + w$: $H(b + w) - H(b)$.",
        "Multiply the drop in returns by the cost of one, and compare with the test's cost.",
    ),
    mistakes=(
        Mistake(
            "warranty clock started at the factory",
            "The customer gets the whole warranty. It ends at the age burn-in + warranty.",
            lambda g: {"b": _solve_burn_in(g.but(warranty=g.warranty - g.burn_in))["b"]},
        ),
        Mistake(
            "factory failures counted as returns",
            "Units that fail in the burn-in are never shipped. Condition on surviving it.",
            lambda g: {"b": _solve_burn_in(g.but(warranty=g.warranty + g.burn_in))["a"]},
        ),
    ),
    working="With no burn-in, $F(w)$ = <<a>>. With it, $1 - e^{-[H(b+w) - H(b)]}$ = <<b>>. That "
    "saves €<<saving:.2f>> in returns for each unit shipped, against a cost of €<<test_cost>>.",
)

PROBLEMS = (LAMPS, FLEET, SEAL, FADING, BELT, BURN_IN)
