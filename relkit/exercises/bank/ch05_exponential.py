"""Exercises on the exponential law."""

from math import exp, log

from relkit.exercises.parts import Number, Pick, Probability
from relkit.exercises.problem import Given, Mistake, Problem
from relkit.lifetimes import Exponential


def _solve_battery(g: Given) -> dict[str, float]:
    life = Exponential(1 / g.mean)
    return {
        "a": life.reliability(14),
        "b": life.unreliability(g.days),
        "c": life.reliability(21) - life.reliability(28),
        "d": life.conditional_reliability(14, age=7),
    }


BATTERY_LIFE = Problem(
    name="battery-life",
    title="The batteries",
    kind="from the lecture",
    statement="A system's battery has to be changed every <<mean>> days on average. The failures "
    "are random and independent, so a battery's life follows the exponential law.",
    parts={
        "a": Probability("The probability that a battery lasts at least 2 weeks"),
        "b": Probability("That it fails within <<days>> days"),
        "c": Probability("That it lasts between 3 and 4 weeks"),
        "d": Probability("That one which has lasted a week lasts at least 2 weeks more"),
    },
    given={"mean": 7, "days": 3},
    vary=lambda dice: {"mean": dice.whole(7, 12), "days": dice.whole(2, 4)},
    solve=_solve_battery,
    hints=(
        r"Work in days. The rate $\lambda$ is 1 over the mean life.",
        "Those that fail between two ages reach the first and do not reach the second.",
        "In part d, divide $R$ at 3 weeks by $R$ at 1 week. What do you notice?",
    ),
    mistakes=(
        Mistake(
            "weeks and days mixed",
            "The time and the mean life must be in the same unit.",
            lambda g: {"a": exp(-2 / g.mean)},
        ),
        Mistake(
            "window moved to age 0",
            "That is the chance of failing in one week for a battery known to be working. This "
            "one has yet to reach 3 weeks.",
            lambda g: {"c": 1 - exp(-7 / g.mean)},
        ),
        Mistake(
            "survival so far not used",
            "That charges the battery for the risk of a week that it has already survived.",
            lambda g: {"d": exp(-21 / g.mean)},
        ),
    ),
    working=r"With $\lambda$ = 1/<<mean>> per day, the answers are $R(14)$, $F$(<<days>>), $R(21) "
    "- R(28)$ and $R(21)/R(7)$. The last equals $R(14)$, because the law has no memory.",
)


def _solve_log_ons(g: Given) -> dict[str, float]:
    wait = Exponential(g.rate / 60)
    return {
        "a": wait.reliability(g.quiet),
        "b": wait.reliability(2) - wait.reliability(3),
        "c": wait.quantile(0.1),
    }


LOG_ONS = Problem(
    name="log-ons",
    title="Waiting for a log-on",
    kind="from the lecture",
    statement="Users log on to a network as a Poisson process, at <<rate>> an hour on average.",
    parts={
        "a": Probability("The probability of no log-on in <<quiet>> minutes"),
        "b": Probability("That the next log-on comes between 2 and 3 minutes from now"),
        "c": Number("The interval that has a 90% chance of holding no log-on", "min"),
    },
    given={"rate": 25, "quiet": 6},
    vary=lambda dice: {"rate": dice.whole(18, 32), "quiet": dice.whole(4, 7)},
    solve=_solve_log_ons,
    hints=(
        "Turn the rate into log-ons per minute, and keep all its digits.",
        r"No log-on in a time $t$ means a wait longer than $t$, which has probability $e^{-\lambda "
        r"t}$. For part c, solve that for $t$.",
    ),
    mistakes=(
        Mistake(
            "window moved to time 0",
            "That is the chance of a log-on in any one minute. The first two must also be empty.",
            lambda g: {"b": 1 - exp(-g.rate / 60)},
        ),
        Mistake(
            "90% taken as the chance of a log-on",
            "The interval should nearly always be empty, so it is a short one.",
            lambda g: {"c": -log(0.1) * 60 / g.rate},
        ),
    ),
    working=r"With $\lambda$ = <<rate>>/60 per minute, the answers are $R$(<<quiet>>), $R(2) - "
    r"R(3)$ and $-\ln 0.9/\lambda$.",
)


def _hours_on_test(g: Given) -> float:
    return float(sum(g.failures) + (g.tested - len(g.failures)) * g.stop)


TIME_ON_TEST = Problem(
    name="time-on-test",
    title="Most of them did not fail",
    kind="drill",
    statement="A test of <<tested>> power supplies stops at <<stop>> h. Four have failed, at "
    "<<failures>> h, and were not replaced. Assume a constant hazard.",
    parts={
        "a": Number("The total time for which the supplies ran", "h"),
        "b": Number("The estimate of the MTTF", "h"),
        "c": Probability("The estimated reliability for <<mission>> h"),
    },
    given={"tested": 20, "stop": 2000, "failures": [180, 610, 1150, 1720], "mission": 1000},
    vary=lambda dice: {
        "tested": dice.whole(16, 30),
        "failures": [dice.whole(low, low + 400, 10) for low in (50, 550, 1050, 1550)],
    },
    solve=lambda g: {
        "a": _hours_on_test(g),
        "b": _hours_on_test(g) / 4,
        "c": Exponential(4 / _hours_on_test(g)).reliability(g.mission),
    },
    hints=(
        "A supply that never failed ran for the whole test.",
        "The rate is the number of failures divided by the total running time.",
    ),
    mistakes=(
        Mistake(
            "survivors left out",
            "The supplies that did not fail ran too, and they are the good news.",
            lambda g: {"a": sum(g.failures), "b": sum(g.failures) / 4},
        ),
        Mistake(
            "survivors counted as failures",
            "Divide by the number of failures, not by the number of supplies.",
            lambda g: {"b": _hours_on_test(g) / g.tested},
        ),
    ),
    working="Add the four lives to <<stop>> h for each of the <<tested>> − 4 survivors. The MTTF "
    "is that total over 4, and $R$ = exp(−<<mission>> / MTTF).",
)

MISSION_RATE = Problem(
    name="rate-for-a-mission",
    title="How good must it be?",
    kind="drill",
    statement="A sensor with a constant hazard must survive a voyage of <<mission>> h with "
    "probability <<target>>.",
    parts={
        "a": Number("The least MTTF that will do", "h"),
        "b": Number("The median life of such a sensor", "h"),
    },
    given={"mission": 720, "target": 0.95},
    vary=lambda dice: {
        "mission": dice.whole(480, 1200, 24),
        "target": dice.pick([0.85, 0.9, 0.92, 0.95]),
    },
    solve=lambda g: {
        "a": (mttf := -g.mission / log(g.target)),
        "b": Exponential(1 / mttf).median,
    },
    hints=(
        r"Write $R = e^{-t/\mathrm{MTTF}}$ and take logarithms.",
        "The median is the age at which $R = 0.5$.",
    ),
    mistakes=(
        Mistake(
            "F for R",
            "The probability given is that of surviving.",
            lambda g: {"a": -g.mission / log(1 - g.target)},
        ),
        Mistake(
            "mean taken for median",
            "More than half of the units have failed by the MTTF.",
            lambda g: {"b": -g.mission / log(g.target)},
        ),
    ),
    working=r"MTTF = −<<mission>> / ln <<target>>, and the median is MTTF × $\ln 2$.",
)

RATE_TIMES_TIME = Problem(
    name="rate-times-time",
    title="A tender's arithmetic",
    kind="find the mistake",
    statement="A town installs <<units>> radio meters, each with a constant failure rate of "
    '<<rate>> per year. The tender says: "In <<years>> years, a share <<rate>> × <<years>> = '
    '<<claimed:.0%>> of the original meters will have failed."',
    parts={
        "a": Probability("The right share"),
        "b": Number(
            "The failures to expect in that time if every failed meter is replaced at once"
        ),
    },
    given={"units": 500, "rate": 0.08, "years": 11},
    vary=lambda dice: {
        "units": dice.whole(300, 900, 100),
        "rate": dice.pick([0.08, 0.085, 0.09]),
        "years": dice.whole(10, 11),
    },
    solve=lambda g: {
        "a": Exponential(g.rate).unreliability(g.years),
        "b": g.units * g.rate * g.years,
        "claimed": g.rate * g.years,
    },
    hints=(
        "What would the tender's formula give for 20 years?",
        r"$\lambda t$ is the mean of a Poisson count. A replacement can fail too.",
    ),
    mistakes=(
        Mistake(
            "λt taken for F",
            "That is the tender's figure. The rate acts only on the meters that are left.",
            lambda g: {"a": g.rate * g.years},
        ),
        Mistake(
            "replacements never fail",
            "That counts the original meters alone. With replacement, the number running never "
            "drops.",
            lambda g: {"b": g.units * (1 - exp(-g.rate * g.years))},
        ),
    ),
    working=r"The share is $F = 1 - e^{-\lambda t}$. The tender's $\lambda t$ is the mean number "
    "of failures at one address, replacements included, so the town expects <<units>> times that.",
)


def _solve_cards(g: Given) -> dict[str, float | str]:
    keeping = g.cards * 8760 / g.mttf * g.failure_cost
    saving = keeping * (1 - g.mttf / g.better_mttf)
    return {
        "a": keeping,
        "b": keeping + g.cards * g.price,
        "c": keeping - saving + g.cooling_cost,
        "d": "cool" if saving > g.cooling_cost else "leave",
    }


SWAP_OR_COOL = Problem(
    name="swap-or-cool",
    title="Swap, cool or leave alone",
    kind="judgement",
    statement="A plant runs <<cards>> control cards for 8760 h a year. Their hazard is constant, "
    "with an MTTF of <<mttf>> h. A failure costs €<<failure_cost>>, new card included. One "
    "proposal is to swap every card once a year, at €<<price>> each. Another is to cool the "
    "cabinets, for €<<cooling_cost>> a year, which would raise the MTTF to <<better_mttf>> h.",
    parts={
        "a": Number("The expected cost in a year if nothing changes, in euros"),
        "b": Number("The same with the yearly swap"),
        "c": Number("The same with cooling"),
        "d": Pick("The best policy", ("leave", "swap", "cool")),
    },
    given={
        "cards": 120,
        "mttf": 50000,
        "failure_cost": 2000,
        "price": 150,
        "cooling_cost": 9000,
        "better_mttf": 80000,
    },
    vary=lambda dice: {
        "cards": dice.whole(100, 140, 5),
        "price": dice.whole(100, 200, 10),
        "cooling_cost": dice.pick([7000, 9000, 22000, 25000]),
    },
    solve=_solve_cards,
    hints=(
        "Failed cards are replaced, so the failures in a year are cards × hours / MTTF.",
        "What is the hazard of a card fitted yesterday, and of one fitted five years ago?",
    ),
    mistakes=(
        Mistake(
            "new cards taken to be safer",
            "Does a swap change the hazard of any card in the plant?",
            lambda g: {"b": g.cards * g.price, "d": "swap"},
        ),
        Mistake(
            "cooling taken to be free",
            "That is the cost of the failures alone.",
            lambda g: {"c": _solve_cards(g.but(cooling_cost=0))["c"]},
        ),
    ),
    working="Failures cost <<cards>> × 8760 / MTTF × <<failure_cost>> a year. The swap prevents "
    "none and adds <<cards>> × <<price>>. Cooling lowers the rate, and adds <<cooling_cost>>.",
)

PROBLEMS = (BATTERY_LIFE, LOG_ONS, TIME_ON_TEST, MISSION_RATE, RATE_TIMES_TIME, SWAP_OR_COOL)
