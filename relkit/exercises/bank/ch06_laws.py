"""Exercises on the normal, lognormal, gamma and Rayleigh laws."""

from math import exp, log, log10, sqrt

from relkit.counts import Poisson
from relkit.exercises.dice import Dice
from relkit.exercises.parts import Number, Pick, Probability
from relkit.exercises.problem import Given, Mistake, Problem
from relkit.lifetimes import Exponential, Gamma, Lognormal, Normal, Rayleigh

_STANDARD = Normal(0, 1)

BREAKING_LOAD = Problem(
    name="breaking-load",
    title="Breaking load",
    kind="from the lecture",
    statement="The breaking load of a part is normal, with a mean of <<mu>> kgf and a standard "
    "deviation of <<sigma>> kgf. A part is defective if it breaks below <<limit>> kgf.",
    parts={"a": Probability("The probability that a part chosen at random is defective")},
    given={"mu": 165, "sigma": 3, "limit": 162},
    vary=lambda dice: {
        "mu": (mu := dice.whole(150, 190, 5)),
        "sigma": dice.pick([2, 2.5, 3]),
        "limit": mu - dice.whole(3, 5),
    },
    solve=lambda g: {
        "a": Normal(g.mu, g.sigma).unreliability(g.limit),
        "z": (g.limit - g.mu) / g.sigma,
    },
    hints=(
        r"Find $z = (x - \mu)/\sigma$, and sketch the area that you want.",
        "The table gives the area between the mean and $z$. Half of all parts lie below the mean.",
    ),
    mistakes=(
        Mistake(
            "table area taken for the tail",
            "That is the area between the limit and the mean. You want what lies beyond the limit.",
            lambda g: {"a": 0.5 - Normal(g.mu, g.sigma).unreliability(g.limit)},
        ),
        Mistake(
            "variance for standard deviation",
            r"To get $z$, divide by $\sigma$ and not by $\sigma^2$.",
            lambda g: {"a": Normal(g.mu, g.sigma**2).unreliability(g.limit)},
        ),
        Mistake(
            "both tails counted",
            "A part that is unusually strong is not defective.",
            lambda g: {"a": 2 * Normal(g.mu, g.sigma).unreliability(g.limit)},
        ),
    ),
    working=r"$z$ = (<<limit>> − <<mu>>) / <<sigma>> = <<z>>, and $\Phi(z)$ is 0.5 less the "
    "table's area.",
)


def _critical_voltages(g: Given, z: float) -> dict[str, float]:
    return {part: g.bil + z * sigma for part, sigma in zip("abc", g.sigmas, strict=True)}


FLASHOVER = Problem(
    name="flashover",
    title="Critical flashover voltage",
    kind="from the lecture",
    statement="The voltage at which some insulation flashes over is normal. Its basic insulation "
    "level, the voltage with a 10% chance of flashover, is <<bil>> kV. Find the critical "
    "flashover voltage, where the chance is 50%, for standard deviations of <<sigmas>> kV. Then "
    "plot the three models in a cell of your own.",
    parts={
        "a": Number("For the first standard deviation", "kV", tolerance=0.002),
        "b": Number("For the second", "kV", tolerance=0.002),
        "c": Number("For the third", "kV", tolerance=0.002),
    },
    given={"bil": 350, "sigmas": [20, 30, 50]},
    vary=lambda dice: {
        "bil": dice.pick([250, 350, 450, 550]),
        "sigmas": [dice.whole(18, 24, 2), dice.whole(28, 36, 2), dice.whole(40, 50, 5)],
    },
    solve=lambda g: _critical_voltages(g, float(_STANDARD.quantile(0.9))),
    hints=(
        "The 50% voltage is the mean. Which $z$ leaves 10% of the area below it?",
        r"Look for an area of 0.40 in the body of the table, and solve BIL $= \mu + z\sigma$.",
    ),
    mistakes=(
        Mistake(
            "sign of z",
            "Flashover grows likelier as the voltage rises. Is the 50% point above or below the "
            "10% point?",
            lambda g: _critical_voltages(g, float(_STANDARD.quantile(0.1))),
        ),
        Mistake(
            "10% shared between two tails",
            "Your $z$ leaves 5% in each tail. Here the whole 10% lies on one side.",
            lambda g: _critical_voltages(g, float(_STANDARD.quantile(0.95))),
        ),
        Mistake(
            "tail looked up as a table area",
            "The table's areas run from the mean. How much lies between the 10% and 50% points?",
            lambda g: _critical_voltages(g, float(_STANDARD.quantile(0.6))),
        ),
    ),
    working=r"$\Phi(z) = 0.10$ at $z = -1.2816$, so the mean is <<bil>> + 1.2816 $\sigma$.",
)


def _repairs(g: Given) -> Lognormal:
    return Lognormal(log(g.median), g.sigma)


REPAIR_SHIFT = Problem(
    name="repair-in-a-shift",
    title="A repair within the shift",
    kind="drill",
    statement="The time to repair a conveyor is lognormal, with a median of <<median>> h and "
    r"$\sigma$ = <<sigma>>.",
    parts={
        "a": Probability(
            "The probability that a repair overruns a shift of <<shift>> h", tolerance=0.02
        ),
        "b": Number("The time within which 95% of repairs are finished", "h"),
    },
    given={"median": 3.5, "sigma": 0.8, "shift": 8},
    vary=lambda dice: {"median": dice.number(2.5, 4.5, 0.5), "sigma": dice.number(0.5, 0.9, 0.1)},
    solve=lambda g: {"a": _repairs(g).reliability(g.shift), "b": _repairs(g).quantile(0.95)},
    hints=(
        r"The median is $e^\mu$, so $z = (\ln t - \ln \text{median})/\sigma$.",
        r"For part b, find the $z$ with $\Phi(z) = 0.95$, and undo the logarithm last.",
    ),
    mistakes=(
        Mistake(
            "logarithm to base 10",
            "The lognormal law uses the natural logarithm.",
            lambda g: {"a": _STANDARD.reliability(log10(g.shift / g.median) / g.sigma)},
        ),
        Mistake(
            "σ read as hours",
            r"$\sigma$ is the scatter of $\ln t$. It multiplies the median, through an "
            "exponential.",
            lambda g: {"b": Normal(g.median, g.sigma).quantile(0.95)},
        ),
        Mistake(
            "logarithm not undone",
            r"That is $\ln t$. One step is left.",
            lambda g: {"b": log(_repairs(g).quantile(0.95))},
        ),
    ),
    working="With $z$ = ln(<<shift>> / <<median>>) / <<sigma>>, the overrun has probability $1 - "
    r"\Phi(z)$. The 95% time is <<median>> × $e^{1.645\sigma}$.",
)

ARRESTER = Problem(
    name="surge-arrester",
    title="Worn out by surges",
    kind="drill",
    statement="Heavy surges reach a substation at random, one every <<gap>> years on average. In "
    "a simple model, an arrester fails at surge number <<shocks>>.",
    parts={
        "a": Number("Its MTTF", "years"),
        "b": Number("The standard deviation of its life", "years"),
        "c": Probability("Its reliability at <<years>> years"),
    },
    given={"gap": 5, "shocks": 4, "years": 10},
    vary=lambda dice: {
        "gap": dice.whole(5, 8),
        "shocks": dice.whole(3, 4),
        "years": dice.whole(7, 10),
    },
    solve=lambda g: {
        "a": (life := Gamma(g.shocks, g.gap)).mttf,
        "b": life.standard_deviation,
        "c": life.reliability(g.years),
    },
    hints=(
        "The life is a sum of exponential waits. Their means add, and so do their variances.",
        "The arrester survives if fewer than <<shocks>> surges have come: a Poisson question.",
    ),
    mistakes=(
        Mistake(
            "standard deviations added",
            "Long and short waits partly cancel. Add the variances, and then take the root.",
            lambda g: {"b": g.shocks * g.gap},
        ),
        Mistake(
            "boundary included",
            "Your sum lets the arrester survive the surge that destroys it.",
            lambda g: {"c": Poisson(1 / g.gap, g.years).at_most(g.shocks)},
        ),
        Mistake(
            "constant hazard assumed",
            "The surges come at a constant rate, but the arrester ages as it collects them.",
            lambda g: {"c": Exponential(1 / (g.shocks * g.gap)).reliability(g.years)},
        ),
    ),
    working=r"The life is gamma with shape $k$ = <<shocks>> and scale $\theta$ = <<gap>> years. "
    r"Its mean is $k\theta$ and its standard deviation $\theta\sqrt{k}$. $R$ is the Poisson "
    "probability of fewer than $k$ surges, for a mean of <<years>> / <<gap>>.",
)

LINER = Problem(
    name="chute-liner",
    title="A hazard in a straight line",
    kind="drill",
    statement="The hazard of a chute liner rises in a straight line from zero, and reaches "
    "<<hazard>> per month at the age of <<age>> months.",
    parts={
        "a": Probability("Its reliability at that age"),
        "b": Number("Its median life", "months"),
    },
    given={"hazard": 0.06, "age": 12},
    vary=lambda dice: {"hazard": dice.number(0.03, 0.06, 0.005), "age": dice.whole(8, 14)},
    solve=lambda g: {
        "a": (life := Rayleigh(g.hazard / g.age)).reliability(g.age),
        "b": life.median,
    },
    hints=(
        "Find the slope $k$ of the hazard. The cumulative hazard is the area of a triangle.",
        r"At the median, $kt^2/2 = \ln 2$.",
    ),
    mistakes=(
        Mistake(
            "constant hazard assumed",
            "The hazard has only just reached that value. It was lower at every earlier age.",
            lambda g: {"a": exp(-g.hazard * g.age)},
        ),
        Mistake(
            "half forgotten",
            "The area of a triangle is half its base times its height.",
            lambda g: {"b": sqrt(log(2) * g.age / g.hazard)},
        ),
        Mistake(
            "mean for median",
            "That is the MTTF. The median is the age at which $R$ = 0.5.",
            lambda g: {"b": Rayleigh(g.hazard / g.age).mttf},
        ),
    ),
    working="The slope is $k$ = <<hazard>> / <<age>>. Then $R = e^{-kt^2/2}$, and the median is "
    r"$\sqrt{2 \ln 2 / k}$.",
)

REPAIR_BUDGET = Problem(
    name="repair-budget",
    title="The year's repair hours",
    kind="find the mistake",
    statement=r"Repair times in hours are lognormal with $\mu$ = <<mu>> and $\sigma$ = <<sigma>>. "
    r'A planner writes: "The logarithms average <<mu>>, so a repair averages $e^\mu$ = '
    '<<median:.2f>> h. For next year, with <<jobs>> repairs, I have budgeted <<claimed:.0f>> h."',
    parts={
        "a": Number("The expected total for the year", "h"),
        "b": Pick(r"The planner's $e^\mu$ is really the", ("mean", "median", "mode")),
    },
    given={"mu": 1.2, "sigma": 0.9, "jobs": 150},
    vary=lambda dice: {
        "mu": dice.number(0.8, 1.6, 0.1),
        "sigma": dice.number(0.6, 1.1, 0.1),
        "jobs": dice.whole(100, 200, 10),
    },
    solve=lambda g: {
        "a": g.jobs * Lognormal(g.mu, g.sigma).mttf,
        "b": "median",
        "median": exp(g.mu),
        "claimed": g.jobs * exp(g.mu),
    },
    hints=(
        r"What share of the repairs has $\ln t$ below $\mu$?",
        r"A total needs the mean, and the mean of a lognormal law depends on $\sigma$ too.",
    ),
    mistakes=(
        Mistake(
            "median for mean",
            "That is the planner's view. The long jobs add more than the short ones save.",
            lambda g: {"a": g.jobs * exp(g.mu), "b": "mean"},
        ),
        Mistake(
            "half forgotten",
            r"Look again at the term in $\sigma$ in the formula for the mean.",
            lambda g: {"a": g.jobs * exp(g.mu + g.sigma**2)},
        ),
        Mistake(
            "peak assumed to carry over",
            r"The density of $\ln t$ peaks at $\mu$, but that of $t$ peaks before $e^\mu$.",
            lambda g: {"b": "mode"},
        ),
    ),
    working=r"Half the repairs take less than $e^\mu$, so it is the median. The mean is $e^{\mu + "
    r"\sigma^2/2}$, and the expected total is <<jobs>> times that.",
)


def _vary_chains(dice: Dice) -> dict[str, float]:
    strong = (dice.whole(120, 126, 2), dice.whole(13, 15))
    steady = (dice.whole(107, 108), dice.pick([5, 5.5]))  # z stays within the printed table
    first, second = dice.shuffled([strong, steady])
    return {"mu_a": first[0], "sigma_a": first[1], "mu_b": second[0], "sigma_b": second[1]}


def _breaks(g: Given, load: float) -> dict[str, float]:
    chains = {"A": Normal(g.mu_a, g.sigma_a), "B": Normal(g.mu_b, g.sigma_b)}
    return {name: float(chain.unreliability(load)) for name, chain in chains.items()}


def _ranked(g: Given, load: float) -> list[str]:
    """The suppliers, safest first."""
    risk = _breaks(g, load)
    return sorted(risk, key=risk.__getitem__)


CHAINS = Problem(
    name="stronger-or-steadier",
    title="Stronger or steadier?",
    kind="judgement",
    statement="Two suppliers offer drag chains with normal breaking loads. A's have a mean of "
    "<<mu_a>> kN and a standard deviation of <<sigma_a>> kN, and B's have <<mu_b>> kN and "
    "<<sigma_b>> kN. When the conveyor jams, its drive pulls <<load>> kN. A larger drive, under "
    "discussion, would pull <<larger>> kN.",
    parts={
        "a": Probability(
            "The probability that A's chain breaks in a jam, with the present drive", tolerance=0.03
        ),
        "b": Probability("The same for B's", tolerance=0.03),
        "c": Pick("The safer supplier for the present drive", ("A", "B")),
        "d": Pick("The safer supplier for the larger drive", ("A", "B")),
    },
    given={"mu_a": 124, "sigma_a": 14, "mu_b": 108, "sigma_b": 5, "load": 92, "larger": 106},
    vary=_vary_chains,
    solve=lambda g: {
        "a": _breaks(g, g.load)["A"],
        "b": _breaks(g, g.load)["B"],
        "c": _ranked(g, g.load)[0],
        "d": _ranked(g, g.larger)[0],
    },
    hints=(
        "How many of its own standard deviations does each chain have in hand?",
        "Work out $z$ again for the larger drive. The same extra load costs one chain more.",
    ),
    mistakes=(
        Mistake(
            "chosen by the mean",
            "It is the weakest chains that break, and not the average one. Compare the tails.",
            lambda g: {"c": _ranked(g, g.load)[1]},
        ),
        Mistake(
            "chosen by the scatter",
            "A small scatter helps only while the mean is well clear of the load.",
            lambda g: {"d": _ranked(g, g.larger)[1]},
        ),
    ),
    working=r"The safer chain has the larger margin $(\mu - \text{load})/\sigma$. At <<load>> kN "
    "that is the steady one, <<c>>. At <<larger>> kN its margin is nearly gone, and the strong "
    "one, <<d>>, is safer.",
)

PROBLEMS = (BREAKING_LOAD, FLASHOVER, REPAIR_SHIFT, ARRESTER, LINER, REPAIR_BUDGET, CHAINS)
