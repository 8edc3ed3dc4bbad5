"""Exercises on the Weibull law."""

from math import exp, gamma, log

from relkit.exercises.dice import Dice
from relkit.exercises.parts import Number, Pick, Probability
from relkit.exercises.problem import Given, Mistake, Problem
from relkit.lifetimes import Weibull

CHARACTERISTIC_LIFE = Problem(
    name="characteristic-life",
    title="Three parameters and a mean",
    kind="drill",
    statement=r"A coupling follows a Weibull law with $\beta$ = <<beta>>, $\eta$ = <<eta>> h and "
    "$t_0$ = <<t0>> h.",
    parts={
        "a": Number("The age by which 63.2% of the couplings have failed", "h"),
        "b": Number("The MTTF", "h"),
        "c": Pick("The kind of failure", ("infant mortality", "random", "wear-out")),
    },
    given={"beta": 2.5, "eta": 8000, "t0": 1500},
    vary=lambda dice: {
        "beta": dice.pick([1.6, 2.0, 2.5, 4.0]),
        "eta": dice.whole(6000, 9000, 100),
        "t0": dice.whole(1500, 2500, 100),
    },
    solve=lambda g: {
        "a": g.t0 + g.eta,
        "b": Weibull(g.beta, g.eta, g.t0).mttf,
        "c": "wear-out",
        "factor": gamma(1 + 1 / g.beta),
    },
    hints=(
        r"$F = 1 - e^{-1}$ when the bracket $(t - t_0)/\eta$ equals 1.",
        r"MTTF $= t_0 + \eta\,\Gamma(1 + 1/\beta)$. Python has `math.gamma`.",
    ),
    mistakes=(
        Mistake(
            "t0 forgotten",
            r"$\eta$ is measured from the minimum life, not from zero. Where is $t_0$?",
            lambda g: {"a": g.eta, "b": Weibull(g.beta, g.eta).mttf},
        ),
        Mistake(
            "characteristic life taken for the mean",
            r"The two agree only when $\beta = 1$. The mean needs the gamma function.",
            lambda g: {"b": g.t0 + g.eta},
        ),
        Mistake(
            "regime misread",
            r"Look at the power of $t$ in the hazard, $\beta - 1$. Does the hazard rise or fall?",
            lambda g: {"c": "infant mortality"},
        ),
    ),
    working=r"63.2% have failed at $t_0 + \eta$. Since $\Gamma(1 + 1/\beta)$ = <<factor>>, the "
    r"MTTF is <<t0>> + <<eta>> × <<factor>>. With $\beta > 1$ the hazard rises with age.",
)


def _solve_impeller(g: Given) -> dict[str, float]:
    life = Weibull(g.beta, g.eta, g.t0)
    return {"a": life.reliability(g.mission), "b": life.hazard(g.mission), "c": life.b_life(10)}


IMPELLER = Problem(
    name="impeller",
    title="An impeller's campaign",
    kind="drill",
    statement=r"A slurry pump's impeller has $\beta$ = <<beta>>, $\eta$ = <<eta>> h and $t_0$ = "
    "<<t0>> h. A campaign lasts <<mission>> h.",
    parts={
        "a": Probability("The probability that a new impeller lasts the campaign"),
        "b": Number("Its hazard at the end of the campaign", "per h"),
        "c": Number("Its B10 life", "h"),
    },
    given={"beta": 3.0, "eta": 5000, "t0": 600, "mission": 3500},
    vary=lambda dice: {
        "beta": dice.number(2.4, 3.4, 0.1),
        "eta": dice.whole(5000, 6000, 100),
        "t0": dice.whole(500, 800, 50),
        "mission": dice.whole(3000, 3600, 100),
    },
    solve=_solve_impeller,
    hints=(
        r"Work out $z = (t - t_0)/\eta$ first.",
        r"$R = e^{-z^\beta}$ and $h = (\beta/\eta)\,z^{\beta - 1}$.",
        r"B10 solves $F = 0.10$: $t_0 + \eta\,(-\ln 0.9)^{1/\beta}$.",
    ),
    mistakes=(
        Mistake(
            "t0 forgotten",
            "Nothing fails before the minimum life. Your working has left $t_0$ out.",
            lambda g: _solve_impeller(g.but(t0=0)),
        ),
        Mistake(
            "density taken for hazard",
            "That is $f$. The hazard counts only the impellers still running.",
            lambda g: {"b": Weibull(g.beta, g.eta, g.t0).density(g.mission)},
        ),
        Mistake(
            "B90 for B10",
            "B10 is the age at which 10% have failed, not the age at which 10% are left.",
            lambda g: {"c": Weibull(g.beta, g.eta, g.t0).b_life(90)},
        ),
    ),
    working=r"With $z$ = (<<mission>> − <<t0>>) / <<eta>>, $R = e^{-z^\beta}$ and "
    r"$h = (\beta/\eta) z^{\beta-1}$. Inverting $F$ gives B10 $= t_0 + \eta(-\ln 0.9)^{1/\beta}$.",
)


def _extra_risk(g: Given) -> float:
    life = Weibull(g.beta, g.eta)
    return float(life.unreliability(g.age + g.mission) - life.unreliability(g.age))


USED_GEARBOX = Problem(
    name="used-gearbox",
    title="A second-hand gearbox",
    kind="drill",
    statement=r"Gearboxes of one model have $\beta$ = <<beta>> and $\eta$ = <<eta>> h. You are "
    "offered one that has run <<age>> h without failing, for a job of <<mission>> h.",
    parts={
        "a": Probability("The probability that a new gearbox finishes the job"),
        "b": Probability("The probability that this one does"),
    },
    given={"beta": 2.2, "eta": 30000, "age": 20000, "mission": 6000},
    vary=lambda dice: {
        "beta": dice.number(1.8, 2.8, 0.1),
        "age": dice.whole(20000, 24000, 500),
        "mission": dice.whole(5000, 7000, 500),
    },
    solve=lambda g: {
        "a": Weibull(g.beta, g.eta).reliability(g.mission),
        "b": Weibull(g.beta, g.eta).conditional_reliability(g.mission, age=g.age),
    },
    hints=(
        "The used gearbox must reach age + job, and you know that it has reached its age.",
        "Divide $R$(age + job) by $R$(age).",
    ),
    mistakes=(
        Mistake(
            "age ignored",
            "That treats the gearbox as new, which only a constant hazard allows.",
            lambda g: {"b": Weibull(g.beta, g.eta).reliability(g.mission)},
        ),
        Mistake(
            "survival so far not used",
            "That still charges the gearbox for the risk of hours that it has already survived.",
            lambda g: {"b": Weibull(g.beta, g.eta).reliability(g.age + g.mission)},
        ),
        Mistake(
            "not divided by the survivors",
            "$F$(age + job) − $F$(age) is a share of all gearboxes. You need a share of those "
            "that reached this age.",
            lambda g: {"b": 1 - _extra_risk(g)},
        ),
    ),
    working="A new one needs $R$(<<mission>>). The used one needs $R$(<<age>> + <<mission>>) / "
    "$R$(<<age>>), which is lower because the hazard has been rising.",
)

BEARING = Problem(
    name="bearing-specification",
    title="Writing a specification",
    kind="drill",
    statement=r"A machine needs bearings with a B10 life of <<b10>> h. Bearings of this type have "
    r"$\beta$ = <<beta>> and no minimum life.",
    parts={
        "a": Number(r"The least $\eta$ that will do", "h"),
        "b": Number("The MTTF of such bearings", "h"),
    },
    given={"b10": 20000, "beta": 1.5},
    vary=lambda dice: {"b10": dice.whole(10000, 40000, 1000), "beta": dice.number(1.4, 1.9, 0.1)},
    solve=lambda g: {
        "a": (eta := g.b10 / Weibull(g.beta, 1).b_life(10)),
        "b": Weibull(g.beta, eta).mttf,
    },
    hints=(
        r"Write the formula for B10, and solve it for $\eta$.",
        r"$\eta = \mathrm{B10} / (-\ln 0.9)^{1/\beta}$.",
    ),
    mistakes=(
        Mistake(
            "power not inverted",
            r"To undo a power of $\beta$ you need a power of $1/\beta$.",
            lambda g: {"a": g.b10 / (-log(0.9)) ** g.beta},
        ),
        Mistake(
            "B90 for B10",
            "At the B10 life the reliability is 0.9, not 0.1.",
            lambda g: {"a": g.b10 / Weibull(g.beta, 1).b_life(90)},
        ),
    ),
    working=r"$\eta$ = <<b10>> / $(-\ln 0.9)^{1/\beta}$, and the MTTF is $\eta\,\Gamma(1 + "
    r"1/\beta)$: several times the life that the machine can count on.",
)

BRACKET = Problem(
    name="misplaced-bracket",
    title="The spreadsheet formula",
    kind="find the mistake",
    statement=r"A valve spring has $\beta$ = <<beta>> and $\eta$ = <<eta>> cycles. For its "
    "reliability at <<cycles>> cycles, a spreadsheet has `=EXP(-<<cycles>>/<<eta>>)^<<beta>>` and "
    "shows <<claimed:.3f>>.",
    parts={
        "a": Probability("The right reliability"),
        "b": Pick(
            "The spreadsheet's formula has a hazard that is", ("falling", "constant", "rising")
        ),
    },
    given={"beta": 3.0, "eta": 80000, "cycles": 30000},
    vary=lambda dice: {
        "beta": dice.number(2.5, 3.5, 0.1),
        "cycles": dice.whole(24000, 40000, 1000),
    },
    solve=lambda g: {
        "a": Weibull(g.beta, g.eta).reliability(g.cycles),
        "b": "constant",
        "claimed": exp(-g.cycles / g.eta) ** g.beta,
    },
    hints=(
        r"What is raised to the power $\beta$ in the Weibull law, and what in the spreadsheet?",
        r"$(e^{-x})^\beta = e^{-\beta x}$. Which law has that form?",
    ),
    mistakes=(
        Mistake(
            "β outside the exponential",
            r"That is the spreadsheet's figure. Raise $t/\eta$ to the power before taking `exp`.",
            lambda g: {"a": exp(-g.cycles / g.eta) ** g.beta},
        ),
        Mistake(
            "hazard of the right law given",
            r"That is true of the spring. Simplify the spreadsheet's formula, and look at $-\ln "
            "R$.",
            lambda g: {"b": "rising"},
        ),
    ),
    working=r"The power belongs on $t/\eta$. The spreadsheet computes $e^{-\beta t/\eta}$, an "
    r"exponential law with the constant hazard $\beta/\eta$, so the wear-out has vanished.",
)


def _vary_suppliers(dice: Dice) -> dict[str, float]:
    return {
        "beta_a": dice.number(1.1, 1.3, 0.1),
        "eta_a": dice.whole(14000, 16000, 500),
        "beta_b": dice.number(3.5, 4.5, 0.1),
        "interval": dice.pick([3000, 3500, 4000, 4500, 5000]),
    }


def _solve_suppliers(g: Given) -> dict[str, float | str]:
    first, second = Weibull(g.beta_a, g.eta_a), Weibull(g.beta_b, g.eta_b)
    risk_a, risk_b = first.unreliability(g.interval), second.unreliability(g.interval)
    return {
        "a": risk_a,
        "b": risk_b,
        "c": "A" if risk_a < risk_b else "B",
        "d": "A" if first.mttf > second.mttf else "B",
        "mttf_a": first.mttf,
        "mttf_b": second.mttf,
    }


SUPPLIERS = Problem(
    name="two-suppliers",
    title="Two suppliers, two uses",
    kind="judgement",
    statement=r"Supplier A's hoses have $\beta$ = <<beta_a>> and $\eta$ = <<eta_a>> h. Supplier "
    r"B's, at the same price, have $\beta$ = <<beta_b>> and $\eta$ = <<eta_b>> h. On a press, "
    "hoses are renewed every <<interval>> h and a burst stops the line. At the wash bay they run "
    "until they burst, which there costs nothing but a hose.",
    parts={
        "a": Probability("The probability that A's hose bursts on the press before its renewal"),
        "b": Probability("The same for B's"),
        "c": Pick("The supplier for the press", ("A", "B")),
        "d": Pick("The supplier for the wash bay", ("A", "B")),
    },
    given={"beta_a": 1.2, "eta_a": 15000, "beta_b": 4.0, "eta_b": 10000, "interval": 4000},
    vary=_vary_suppliers,
    solve=_solve_suppliers,
    hints=(
        "On the press, only the first part of each hose's life is ever used.",
        "At the wash bay, the number of hoses bought each year depends on the mean life.",
    ),
    mistakes=(
        Mistake(
            "chosen by the mean",
            "The press never lets a hose reach its mean life. Compare the risk within the "
            "interval.",
            lambda g: {"c": "A"},
        ),
        Mistake(
            "chosen by early risk",
            "An early burst does no harm there. What sets the number of hoses that you buy?",
            lambda g: {"d": "B"},
        ),
    ),
    working="Within <<interval>> h, $F$ is <<a>> for A and <<b>> for B, which decides the press. "
    "The MTTFs are <<mttf_a>> h and <<mttf_b>> h, which decides the wash bay.",
)

PROBLEMS = (CHARACTERISTIC_LIFE, IMPELLER, USED_GEARBOX, BEARING, BRACKET, SUPPLIERS)
