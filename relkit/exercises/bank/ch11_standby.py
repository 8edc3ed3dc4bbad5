"""Exercises on standby redundancy and spares."""

from math import exp, expm1

from relkit.counts import Poisson, spares_needed
from relkit.exercises.dice import Dice
from relkit.exercises.parts import Count, Number, Pick, Probability
from relkit.exercises.problem import Given, Mistake, Problem
from relkit.lifetimes import Exponential, Standby
from relkit.lifetimes.standby import standby_reliability


def _pair(g: Given) -> Standby:
    return Standby(Exponential(g.rate), spares=1, switch=g.switch)


def _solve_three_ways(g: Given) -> dict[str, float]:
    perfect, imperfect = _pair(g.but(switch=1)), _pair(g)
    return {
        "a": 1 - expm1(-g.rate * g.mission) ** 2,
        "b": perfect.reliability(g.mission),
        "c": imperfect.reliability(g.mission),
        "d": 1.5 / g.rate,
        "e": perfect.mttf,
        "f": imperfect.mttf,
        "x": g.rate * g.mission,
    }


THREE_WAYS = Problem(
    name="three-way-comparison",
    title="One pair, three arrangements",
    kind="from the lecture",
    statement="Each of two components fails at <<rate>> per hour. Compare three ways of "
    "arranging them for a mission of <<mission>> h.",
    parts={
        "a": Probability("The reliability in parallel"),
        "b": Probability("The reliability in standby, with a perfect switch"),
        "c": Probability("The reliability in standby, with $P_s$ = <<switch>>"),
        "d": Number("The MTTF in parallel", "h"),
        "e": Number("The MTTF with the perfect switch", "h"),
        "f": Number("The MTTF with the imperfect switch", "h"),
    },
    given={"rate": 0.02, "mission": 10, "switch": 0.9},
    vary=lambda dice: {
        "rate": dice.number(0.012, 0.03, 0.002),
        "mission": dice.whole(8, 16),
        "switch": dice.number(0.8, 0.94, 0.02),
    },
    solve=_solve_three_ways,
    hints=(
        "A parallel pair fails only if both units do. A standby pair survives no failure, or one "
        "failure followed by a good switch-over.",
        r"Standby has $R = (1 + P_s \lambda t)\,e^{-\lambda t}$. Each MTTF is the area under $R$.",
    ),
    mistakes=(
        Mistake(
            "waiting spare treated as running",
            "That is the figure for two running units. A cold spare cannot fail while it waits.",
            lambda g: {"b": _solve_three_ways(g)["a"], "e": 1.5 / g.rate},
        ),
        Mistake(
            "switch put in series",
            "That needs the switch even when the first unit never fails. Which term needs it?",
            lambda g: {"c": g.switch * _solve_three_ways(g)["b"], "f": g.switch * 2 / g.rate},
        ),
        Mistake(
            "parallel lives added",
            "Lives add only if the second starts when the first ends. These two run together.",
            lambda g: {"d": 2 / g.rate},
        ),
    ),
    working=r"With $\lambda t$ = <<x>>, parallel gives $1 - (1 - e^{-\lambda t})^2$ and standby "
    r"gives $(1 + P_s \lambda t)\,e^{-\lambda t}$. The MTTFs are $1.5/\lambda$ and "
    r"$(1 + P_s)/\lambda$. The two measures need not rank the arrangements in the same order.",
)


def _group(g: Given) -> Standby:
    return Standby(Exponential(g.rate), spares=g.units - 1, switch=g.switch)


def _switch_counted_once(g: Given) -> dict[str, float]:
    alone, perfect = _group(g.but(units=1)), _group(g.but(switch=1))
    gain = perfect.reliability(g.mission) - alone.reliability(g.mission)
    return {
        "a": alone.reliability(g.mission) + g.switch * gain,
        "b": alone.mttf + g.switch * (perfect.mttf - alone.mttf),
    }


def _without_factorials(g: Given) -> dict[str, float]:
    x = g.rate * g.mission
    return {"a": exp(-x) * sum((g.switch * x) ** j / max(j, 1) for j in range(g.units))}


def _solve_group(g: Given) -> dict[str, float]:
    return {"a": _group(g).reliability(g.mission), "b": _group(g).mttf}


MANY_UNITS = Problem(
    name="many-standby-units",
    title="Any number of units, one imperfect switch",
    kind="from the lecture",
    statement="Derive the reliability of a standby system of $n$ identical units whose switch "
    "works with probability $P_s$ each time. The spares are cold, and a failed switch-over ends "
    "the mission. The lecture asks only for the formula. Test yours on "
    r"$n$ = <<units>> units in all, $\lambda$ = <<rate>> per hour and $P_s$ = <<switch>>. These "
    "numbers and part b are ours.",
    parts={"a": Probability("The reliability for <<mission>> h"), "b": Number("The MTTF", "h")},
    given={"units": 4, "rate": 0.02, "switch": 0.9, "mission": 100},
    vary=lambda dice: {
        "units": dice.whole(4, 5),
        "switch": dice.number(0.8, 0.92, 0.02),
        "mission": dice.whole(100, 140, 10),
    },
    solve=_solve_group,
    hints=(
        "How many failures can the system survive, and how many switch-overs does each case need?",
        r"Exactly $j$ failures, each followed by a good switch-over, has probability "
        r"$P_s^j (\lambda t)^j e^{-\lambda t}/j!$. The area under that term is $P_s^j/\lambda$.",
    ),
    mistakes=(
        Mistake(
            "switch counted once",
            "To reach the third unit the switch must work twice. Look at the power of $P_s$.",
            _switch_counted_once,
        ),
        Mistake(
            "factorial dropped",
            "The slide divides by 3 where a Poisson term divides by 3!.",
            _without_factorials,
        ),
        Mistake(
            "units taken for spares",
            "One of the units is in service from the start. How many are spares?",
            lambda g: _solve_group(g.but(units=g.units + 1)),
        ),
    ),
    working=r"$R = e^{-\lambda t} \sum_{j=0}^{n-1} (P_s \lambda t)^j / j!$, and the area under it "
    r"is $(1 + P_s + \dots + P_s^{n-1})/\lambda$.",
)


def _solve_voyage(g: Given) -> dict[str, float]:
    group = Standby(Exponential(g.rate), g.spares, in_service=g.fitted)
    stock = spares_needed(g.rate, g.voyage, items=g.fitted, protection=g.target)
    return {
        "a": group.reliability(g.voyage),
        "b": group.mttf,
        "c": stock.needed,
        "mean": stock.demand.mean,
    }


VOYAGE = Problem(
    name="spares-on-board",
    title="Injectors for a voyage",
    kind="drill",
    statement="A ship's engine needs all <<fitted>> of its injectors. Each fails at <<rate>> per "
    "hour, and changing one takes no time worth counting. The ship carries <<spares>> spares on a "
    "voyage of <<voyage>> h.",
    parts={
        "a": Probability("The probability that the engine completes the voyage"),
        "b": Number("The MTTF of the engine with its spares", "h"),
        "c": Count("The fewest spares for a reliability of at least <<target>>"),
    },
    given={"fitted": 5, "rate": 0.0002, "spares": 2, "voyage": 1000, "target": 0.99},
    vary=lambda dice: {
        "fitted": dice.whole(5, 8),
        "spares": dice.whole(2, 3),
        "voyage": dice.whole(900, 1500, 100),
    },
    solve=_solve_voyage,
    hints=(
        r"With $n$ injectors at work, failures arrive at the rate $n\lambda$.",
        "With $k$ spares, add the Poisson terms from 0 to $k$. Failure $k + 1$ stops the engine.",
    ),
    mistakes=(
        Mistake(
            "rate of one unit used",
            "Every injector in the engine draws on the same box of spares.",
            lambda g: {part: _solve_voyage(g.but(fitted=1))[part] for part in "abc"},
        ),
        Mistake(
            "stopped when the box empties",
            "The engine still runs after the last spare goes in. Which failure stops it?",
            lambda g: {
                "a": Poisson(g.fitted * g.rate, g.voyage).fewer_than(g.spares),
                "b": g.spares / (g.fitted * g.rate),
                "c": _solve_voyage(g)["c"] + 1,
            },
        ),
    ),
    working=r"The number of failures is Poisson with mean $n\lambda t$ = <<mean>>. The reliability "
    r"is $P(X \le k)$, the MTTF is $(k + 1)/(n\lambda)$, and the stock needed is the first $k$ "
    "at which that sum reaches <<target>>.",
)


def _solve_backup(g: Given) -> dict[str, float]:
    pair = Standby(Exponential(1 / g.main), [Exponential(1 / g.backup)], g.switch)
    return {"a": pair.reliability(g.mission), "b": pair.mttf}


BACKUP = Problem(
    name="weaker-backup",
    title="An old compressor as the backup",
    kind="drill",
    statement="A new compressor has an MTTF of <<main>> h. The old one, kept as a cold spare, has "
    "an MTTF of <<backup>> h and starts with probability <<switch>>. Both rates are constant.",
    parts={
        "a": Probability("The probability of an unbroken air supply for <<mission>> h"),
        "b": Number("The MTTF of the pair", "h"),
    },
    given={"main": 2000, "backup": 500, "switch": 0.85, "mission": 600},
    vary=lambda dice: {
        "main": dice.whole(1800, 2600, 100),
        "backup": dice.whole(550, 800, 50),
        "switch": dice.number(0.8, 0.9, 0.01),
    },
    solve=_solve_backup,
    hints=(
        "The rates differ, so the failures are not one Poisson stream.",
        r"Add to $e^{-\lambda_1 t}$ the term $P_s \lambda_1 (e^{-\lambda_1 t} - "
        r"e^{-\lambda_2 t})/(\lambda_2 - \lambda_1)$.",
    ),
    mistakes=(
        Mistake(
            "switch forgotten",
            "That counts on the old compressor starting every time.",
            lambda g: _solve_backup(g.but(switch=1)),
        ),
        Mistake(
            "backup taken to be as good",
            "That is the formula for two identical units.",
            lambda g: _solve_backup(g.but(backup=g.main)),
        ),
        Mistake(
            "units swapped",
            "Which compressor runs first? Only the other one depends on the switch.",
            lambda g: _solve_backup(g.but(main=g.backup, backup=g.main)),
        ),
    ),
    working=r"With $\lambda_1$ = 1/<<main>> and $\lambda_2$ = 1/<<backup>>, $R = e^{-\lambda_1 t} "
    r"+ P_s \lambda_1 (e^{-\lambda_1 t} - e^{-\lambda_2 t})/(\lambda_2 - \lambda_1)$. The MTTF is "
    "<<main>> + <<switch>> × <<backup>>.",
)


def _solve_report(g: Given) -> dict[str, float]:
    def supply(switch: float) -> float:
        return standby_reliability(g.mains, g.battery, switch=switch, connection=g.cable)

    return {
        "a": supply(g.switch),
        "b": g.mains * g.cable,
        "claimed": supply(1) * g.switch,
        "perfect": supply(1),
    }


REPORT = Problem(
    name="backup-that-harms",
    title="The backup that made things worse",
    kind="find the mistake",
    statement="The mains last through an operation with probability <<mains>>. If they fail, a "
    "relay works with probability <<switch>>, and a battery then lasts the rest of the operation "
    "with probability <<battery>>. A faulty relay never disturbs the mains. Either supply needs "
    "one cable, of reliability <<cable>>. A report computes [1 − (1 − <<mains>>)(1 − <<battery>>)] "
    "× <<switch>> × <<cable>> = <<claimed:.3f>>, and advises removing the battery and the relay.",
    parts={
        "a": Probability("The right reliability of the supply"),
        "b": Probability("Its reliability with the battery and the relay removed"),
    },
    given={"mains": 0.95, "battery": 0.96, "switch": 0.92, "cable": 0.99},
    vary=lambda dice: {
        "mains": dice.number(0.93, 0.96, 0.01),
        "battery": dice.number(0.9, 0.98, 0.01),
        "switch": dice.number(0.84, 0.91, 0.01),
    },
    solve=_solve_report,
    hints=(
        "List the ways in which the supply succeeds. In which of them is the relay used?",
        "The mains last; or they fail, the relay works and the battery lasts. Both need the cable.",
    ),
    mistakes=(
        Mistake(
            "switch put in series",
            "That is the report's figure. Does the relay matter on a day when the mains hold?",
            lambda g: {"a": _solve_report(g)["claimed"]},
        ),
        Mistake(
            "switch forgotten",
            "The relay still matters on the days when the mains fail.",
            lambda g: {"a": _solve_report(g)["perfect"]},
        ),
        Mistake(
            "connection forgotten",
            "Whichever supply is working, the current has to reach the load.",
            lambda g: {part: _solve_report(g.but(cable=1))[part] for part in "ab"},
        ),
    ),
    working="The report puts the relay in series with everything, but it is needed only after the "
    "mains fail: $R = (R_1 + F_1 P_s R_2) R_c$. Without the backup, $R = R_1 R_c$, which is lower.",
)


def _vary_fans(dice: Dice) -> dict[str, float]:
    first, second = dice.shuffled([dice.whole(24, 48, 4), dice.whole(400, 600, 20)])
    return {"first": first, "second": second, "starts": dice.whole(172, 184)}


def _solve_fans(g: Given) -> dict[str, float | str]:
    switch = g.starts / g.tests
    first, second = (-expm1(-t / g.mttf) * g.mttf / t for t in (g.first, g.second))
    return {
        "a": first,
        "b": second,
        "c": "standby" if switch > first else "parallel",
        "d": "standby" if switch > second else "parallel",
        "switch": switch,
    }


def _chosen_by_rule(g: Given, choice: str) -> dict[str, str]:
    return {part: choice for part in "cd" if _solve_fans(g)[part] != choice}


FANS = Problem(
    name="run-or-wait",
    title="Should the second fan run, or wait?",
    kind="judgement",
    statement="A tunnel has two fans, either of which is enough. Each has a constant failure rate "
    "and an MTTF of <<mttf>> h. In <<tests>> tests, the automatic change-over worked <<starts>> "
    "times. Nobody can reach the fans during a job. Job A lasts <<first>> h and job B <<second>> "
    "h, and each starts with both fans in order.",
    parts={
        "a": Probability("The $P_s$ at which standby would just equal parallel on job A"),
        "b": Probability("The same for job B"),
        "c": Pick("The safer arrangement for job A", ("parallel", "standby")),
        "d": Pick("The safer arrangement for job B", ("parallel", "standby")),
    },
    given={"mttf": 800, "tests": 200, "starts": 180, "first": 40, "second": 480},
    vary=_vary_fans,
    solve=_solve_fans,
    hints=(
        r"Set the two reliabilities equal, and divide both sides by $e^{-\lambda t}$.",
        r"That leaves $P_s \lambda t = 1 - e^{-\lambda t}$. Compare its $P_s$ with the tests'.",
    ),
    mistakes=(
        Mistake(
            "chosen by the MTTF",
            "Standby has the longer mean life, but is this switch good enough for this job?",
            lambda g: _chosen_by_rule(g, "standby"),
        ),
        Mistake(
            "switch distrusted",
            "The switch is a risk, but so is running the spare. Weigh them over this job's length.",
            lambda g: _chosen_by_rule(g, "parallel"),
        ),
        Mistake(
            "mean lives matched",
            "That switch makes the two MTTFs equal. The question is about $R$ at the job's end.",
            lambda g: {"a": 0.5, "b": 0.5},
        ),
    ),
    working=r"The arrangements are equal at $P_s = (1 - e^{-\lambda t})/(\lambda t)$. The tests "
    "give $P_s$ = <<switch>>, and standby is safer on a job that asks for less than that.",
)

PROBLEMS = (THREE_WAYS, MANY_UNITS, VOYAGE, BACKUP, REPORT, FANS)
