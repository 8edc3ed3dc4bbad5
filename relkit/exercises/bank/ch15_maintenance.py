"""Exercises on maintenance and availability."""

from math import log, prod

from relkit.exercises.dice import Dice
from relkit.exercises.parts import Number, Pick, Probability
from relkit.exercises.problem import Given, Mistake, Problem
from relkit.lifetimes import Weibull
from relkit.maintenance.markov import Repairable, maintainability
from relkit.maintenance.renewal import PeriodicRenewal
from relkit.maintenance.replacement import best_replacement, replacement_cost_rate

_YEAR = 8760


def _solve_rope(g: Given) -> dict[str, float]:
    life = Weibull(g.beta, g.eta)
    renewals, age = divmod(g.contract, g.interval)
    return {
        "a": life.reliability(g.contract),
        "b": PeriodicRenewal(life, g.interval).reliability(g.contract),
        "renewals": renewals,
        "age": age,
        "whole": life.reliability(g.interval) ** renewals,
        "last": life.reliability(age),
    }


ROPE = Problem(
    name="renewed-rope",
    title="A hoist rope on a schedule",
    kind="drill",
    statement=r"A hoist rope has a Weibull life with $\beta$ = <<beta>> and $\eta$ = <<eta>> h. A "
    "contract of <<contract>> h starts with a new rope.",
    parts={
        "a": Probability("The probability of no rope failure, if the rope is left alone"),
        "b": Probability("The same, if it is renewed every <<interval>> h"),
    },
    given={"beta": 2.5, "eta": 3000, "interval": 1000, "contract": 3700},
    vary=lambda dice: {
        "beta": dice.number(2.2, 3.0, 0.1),
        "eta": dice.whole(2600, 3200, 100),
        "contract": dice.whole(3650, 3850, 50),
    },
    solve=_solve_rope,
    hints=(
        "How many ropes serve a whole interval, and how long does the last one serve?",
        "Every one of them must survive, so multiply their reliabilities.",
    ),
    mistakes=(
        Mistake(
            "earlier intervals forgotten",
            "Renewal resets the hazard. It does not undo the risks that earlier ropes ran.",
            lambda g: {"b": _solve_rope(g)["last"]},
        ),
        Mistake(
            "last part-interval forgotten",
            "The contract goes on after the last renewal, and that rope can fail too.",
            lambda g: {"b": _solve_rope(g)["whole"]},
        ),
    ),
    working="Left alone, one rope must reach <<contract>> h. With renewal, <<renewals>> ropes must "
    "each last <<interval>> h and one more must last <<age>> h, which gives <<whole>> × <<last>>.",
)

WINDOW = Problem(
    name="repair-window",
    title="Repaired before the tank runs dry",
    kind="drill",
    statement="When a dosing pump fails, a buffer tank keeps the process going for <<window>> h. "
    "Repair times are exponential, with an MTTR of <<mttr>> h.",
    parts={
        "a": Probability("The probability that a repair is finished in time"),
        "b": Number("For a probability of <<target>>, the MTTR that is needed", "h"),
    },
    given={"window": 6, "mttr": 4.0, "target": 0.95},
    vary=lambda dice: {"window": dice.whole(6, 9), "mttr": dice.number(3.5, 5, 0.25)},
    solve=lambda g: {"a": maintainability(g.mttr, g.window), "b": -g.window / log(1 - g.target)},
    hints=(
        r"$M(t) = 1 - e^{-\mu t}$, where $\mu$ is 1/MTTR.",
        "Set $M$ to the target, take logarithms and solve for the MTTR.",
    ),
    mistakes=(
        Mistake(
            "unfinished repairs counted",
            "The exponential term is the share of repairs that are still going on.",
            lambda g: {"b": -g.window / log(g.target)},
        ),
        Mistake(
            "repair rate for MTTR",
            r"That is $\mu$, in repairs per hour. The question asks for a time.",
            lambda g: {"b": -log(1 - g.target) / g.window},
        ),
    ),
    working="$M$ = 1 − exp(−<<window>>/<<mttr>>). Turned round, the MTTR must be "
    "−<<window>> / ln(1 − <<target>>).",
)


def _boilers(g: Given, arrangement: str = "parallel", crews: int = 1) -> Repairable:
    return Repairable(1 / g.mttf, 1 / g.mttr, arrangement=arrangement, crews=crews)


BOILERS = Problem(
    name="two-boilers",
    title="Two boilers and one fitter",
    kind="drill",
    statement="A laundry keeps two boilers alight all year (8760 h), and either is enough. Each "
    "has an MTTF of <<mttf>> h and an MTTR of <<mttr>> h, with constant rates. There is one "
    "fitter, who repairs one boiler at a time.",
    parts={
        "a": Number("The time without steam in a year", "h"),
        "b": Number("The same, with a second fitter", "h"),
        "c": Number("The mean time until steam is first lost, starting with both alight", "h"),
    },
    given={"mttf": 600, "mttr": 48},
    vary=lambda dice: {"mttf": dice.whole(400, 800, 50), "mttr": dice.whole(36, 60, 4)},
    solve=lambda g: {
        "a": _YEAR * _boilers(g).unavailability(),
        "b": _YEAR * _boilers(g, crews=2).unavailability(),
        "c": _boilers(g).mttf,
        "ratio": g.mttr / g.mttf,
    },
    hints=(
        "Draw the states with 0, 1 and 2 boilers failed, and put a rate on each arrow.",
        "Balance the flows between neighbours, then scale the three weights to add up to 1.",
        r"The MTTF of a repaired parallel pair is $(3\lambda + \mu)/(2\lambda^2)$.",
    ),
    mistakes=(
        Mistake(
            "shared crew ignored",
            "That repairs both boilers at once. With one fitter, the second has to wait.",
            lambda g: {"a": _YEAR * _boilers(g, crews=2).unavailability()},
        ),
        Mistake(
            "parallel taken for standby",
            "Both boilers are alight, so either can be the first to fail. Check the first arrow.",
            lambda g: {
                "a": _YEAR * _boilers(g, "standby").unavailability(),
                "b": _YEAR * _boilers(g, "standby", 2).unavailability(),
                "c": _boilers(g, "standby").mttf,
            },
        ),
        Mistake(
            "repair left out of the MTTF",
            "That is a pair that nobody repairs. Here the first boiler is usually back in time.",
            lambda g: {"c": 1.5 * g.mttf},
        ),
    ),
    working=r"With $\rho = \lambda/\mu$ = <<ratio>>, the states weigh $1$, $2\rho$ and $2\rho^2$. "
    r"A second fitter makes the last $\rho^2$. Its share of the total, times 8760 h, is the time "
    r"without steam. The MTTF is $(3\lambda + \mu)/(2\lambda^2)$.",
)


def _machines(g: Given) -> list[float]:
    """The availability of the filler, of one labeller and of the packer."""
    return [up / (up + down) for up, down in zip(g.mttfs, g.mttrs, strict=True)]


def _solve_line(g: Given) -> dict[str, float | str]:
    filler, labeller, packer = _machines(g)
    stages = {"filler": filler, "labellers": 1 - (1 - labeller) ** 2, "packer": packer}
    return {"a": prod(stages.values()), "b": min(stages, key=stages.__getitem__), **stages}


def _vary_line(dice: Dice) -> dict[str, list[int]]:
    filler, packer = dice.shuffled([dice.whole(4, 6), dice.whole(14, 18)])
    return {
        "mttfs": [dice.whole(300, 500, 50), dice.whole(90, 110, 10), dice.whole(300, 500, 50)],
        "mttrs": [filler, dice.whole(7, 8), packer],
    }


LINE = Problem(
    name="bottling-line",
    title="Where a bottling line loses its time",
    kind="drill",
    statement="A line needs its filler, either of two identical labellers, and its packer. For "
    "the filler, one labeller and the packer, in that order, the MTTFs are <<mttfs>> h and the "
    "MTTRs are <<mttrs>> h. The machines fail and are repaired independently.",
    parts={
        "a": Probability("The steady availability of the line"),
        "b": Pick("The stage that is down the most", ("filler", "labellers", "packer")),
    },
    given={"mttfs": [300, 100, 500], "mttrs": [4, 8, 16]},
    vary=_vary_line,
    solve=_solve_line,
    hints=(
        "Each machine has $A$ = MTTF / (MTTF + MTTR).",
        "Combine the availabilities as you would reliabilities: the pair first, then the series.",
    ),
    mistakes=(
        Mistake(
            "redundancy ignored",
            "One labeller is the worst machine, but that stage stops only when both are down.",
            lambda g: {"a": prod(_machines(g)), "b": "labellers"},
        ),
        Mistake(
            "weakest stage taken for the line",
            "The line also stops when either of the other stages does.",
            lambda g: {"a": min(_machines(g)[::2])},
        ),
    ),
    working="The stages have availabilities of <<filler>>, <<labellers>> and <<packer>>. They are "
    "in series, so the line's is their product, and the lowest of them loses the most time.",
)


def _solve_freezer(g: Given) -> dict[str, float]:
    unit = Repairable(1 / g.mttf, 1 / g.mttr)
    return {
        "a": unit.life.reliability(g.trial),
        "b": unit.availability(g.trial),
        "claimed": unit.availability(),
    }


FREEZER = Problem(
    name="freezer-promise",
    title="The salesman's promise",
    kind="find the mistake",
    statement="A laboratory freezer has an MTTF of <<mttf>> h and an MTTR of <<mttr>> h, with "
    "constant rates. Any breakdown during a trial of <<trial>> h ruins the samples. The salesman "
    "works out <<mttf>> / (<<mttf>> + <<mttr>>) and calls the samples <<claimed:.1%>> safe.",
    parts={
        "a": Probability("The probability that the samples survive the trial"),
        "b": Probability("The probability that the freezer is working when the trial ends"),
    },
    given={"mttf": 5000, "mttr": 24, "trial": 2000},
    vary=lambda dice: {
        "mttf": dice.whole(5000, 8000, 500),
        "mttr": dice.whole(24, 48, 6),
        "trial": dice.whole(1500, 2500, 100),
    },
    solve=_solve_freezer,
    hints=(
        "Does a quick repair bring ruined samples back?",
        "One part asks for $R(t)$, and the other for $A(t)$.",
    ),
    mistakes=(
        Mistake(
            "availability taken for reliability",
            "That is the salesman's figure. It counts a freezer that failed and was mended.",
            lambda g: {"a": _solve_freezer(g)["claimed"]},
        ),
        Mistake(
            "reliability taken for availability",
            "A freezer that has failed and been mended is working at the end too.",
            lambda g: {"b": _solve_freezer(g)["a"]},
        ),
    ),
    working="The samples need no failure at all, so $R$ = exp(−<<trial>>/<<mttf>>). The salesman "
    "gave the steady availability, which $A(t)$ has reached long before the trial ends.",
)

_POLICIES = ("on a schedule", "at failure")


def _solve_policies(g: Given) -> dict[str, float | str]:
    blade = Weibull(g.beta, g.eta)
    costs = {"planned_cost": g.planned, "failure_cost": g.failure}
    best = best_replacement(blade, **costs)
    # Whether some age pays does not depend on the scale, so any η will do.
    sensor = best_replacement(Weibull(g.sensor_beta, 1), **costs)
    lamp = best_replacement(Weibull(g.lamp_beta, 1), planned_cost=1, failure_cost=1)
    return {
        "a": best.run_to_failure_cost_rate,
        "b": float(replacement_cost_rate(blade, g.habit, **costs)),
        "c": best.age,
        "d": _POLICIES[sensor.run_to_failure],
        "e": _POLICIES[lamp.run_to_failure],
        "least": best.cost_rate,
    }


def _divided_by_the_age(g: Given) -> dict[str, float]:
    failed = Weibull(g.beta, g.eta).unreliability(g.habit)
    return {"b": (g.planned * (1 - failed) + g.failure * failed) / g.habit}


POLICIES = Problem(
    name="sawmill-schedule",
    title="Three parts and one schedule",
    kind="judgement",
    statement="A sawmill changes three parts at the age of <<habit>> h, out of habit. The blade "
    r"has $\beta$ = <<beta>> and $\eta$ = <<eta>> h. A planned change costs <<planned>>, and a "
    "failure <<failure>> in all. The feed sensor has the same two costs and "
    r"$\beta$ = <<sensor_beta>>. The yard lamp has $\beta$ = <<lamp_beta>>, and costs the same "
    "to change whether it has failed or not. All three have Weibull lives with no minimum life, "
    "and a part that fails early is changed at once.",
    parts={
        "a": Number("The cost of running blades to failure", "per h"),
        "b": Number("The cost of the present habit for blades", "per h"),
        "c": Number("The blade's cheapest replacement age, to within 5%", "h", tolerance=0.05),
        "d": Pick("The sensor is best changed", _POLICIES),
        "e": Pick("The lamp is best changed", _POLICIES),
    },
    given={
        "habit": 700,
        "beta": 2.5,
        "eta": 800,
        "planned": 200,
        "failure": 1600,
        "sensor_beta": 0.8,
        "lamp_beta": 4.0,
    },
    vary=lambda dice: {
        "beta": dice.number(2.4, 3.4, 0.1),
        "eta": dice.whole(750, 900, 50),
        "failure": dice.whole(1400, 2400, 100),
        "sensor_beta": dice.pick([0.7, 0.8, 0.9, 1.8, 2.0, 2.2]),
    },
    solve=_solve_policies,
    hints=(
        "The cost per hour is the mean cost of a cycle over its mean length, the area under $R$.",
        "Work out $C(T)$ for a range of ages, by `np.trapezoid` or `rk.replacement_cost_rate`.",
        "A schedule pays only if two things are true, one of the hazard and one of the costs.",
    ),
    mistakes=(
        Mistake(
            "characteristic life taken for the mean",
            r"A blade that runs to failure lasts its MTTF on average, and that is not $\eta$.",
            lambda g: {"a": g.failure / g.eta},
        ),
        Mistake(
            "every cycle taken to be whole",
            "Blades that fail serve less than the full age. Divide by the mean time in service.",
            _divided_by_the_age,
        ),
        Mistake(
            "replaced at the mean life",
            "About half the blades have failed by the MTTF. Look for the lowest point of $C(T)$.",
            lambda g: {"c": Weibull(g.beta, g.eta).mttf},
        ),
        Mistake(
            "shape not considered",
            r"Is an old sensor more likely to fail than a new one? Look at its $\beta$.",
            lambda g: {"d": _POLICIES[g.sensor_beta > 1]},
        ),
        Mistake(
            "wear-out taken to be enough",
            "The lamp does wear out. What would changing it early save?",
            lambda g: {"e": _POLICIES[0]},
        ),
    ),
    working=r"Running to failure costs $C_f$/MTTF. At age $T$ the cost is $[C_p R(T) + C_f F(T)] / "
    r"\int_0^T R\,dt$, whose lowest value is <<least>> per hour. A schedule pays only where the "
    "hazard rises and a failure costs more than a planned change.",
)

PROBLEMS = (ROPE, WINDOW, BOILERS, LINE, FREEZER, POLICIES)
