"""Exercises on series, parallel and voting."""

from itertools import count
from math import exp, prod

from relkit.exercises.chances import at_least_one
from relkit.exercises.dice import Dice
from relkit.exercises.parts import Count, Number, Pick, Probability
from relkit.exercises.problem import Given, Mistake, Problem


def _two_of_three(x: float, y: float, z: float) -> float:
    return x * y + x * z + y * z - 2 * x * y * z


def _survivals(g: Given) -> list[float]:
    return [exp(-rate * g.mission) for rate in g.rates]


THREE_IN_SERIES = Problem(
    name="three-in-series",
    title="Three components in series",
    kind="from the lecture",
    statement="Three components are in series. Their failure rates are constant, at <<rates>> per "
    "hour, and the system must run for <<mission>> h. Part e is our addition.",
    parts={
        "a": Probability("The reliability of the first component"),
        "b": Probability("That of the second"),
        "c": Probability("That of the third"),
        "d": Probability("That of the system"),
        "e": Number("The system's MTTF", "h"),
    },
    given={"rates": [3e-4, 5e-5, 1e-4], "mission": 100},
    vary=lambda dice: {
        "rates": [
            dice.number(3e-4, 6e-4, 5e-5),
            dice.number(4e-5, 8e-5, 1e-5),
            dice.number(1e-4, 2e-4, 2e-5),
        ],
        "mission": dice.whole(100, 400, 50),
    },
    solve=lambda g: (
        dict(zip("abc", _survivals(g), strict=True))
        | {"d": prod(_survivals(g)), "e": 1 / sum(g.rates), "rate": sum(g.rates)}
    ),
    hints=(
        r"Each component has $R = e^{-\lambda t}$, and the system needs all three.",
        "Multiplying exponentials adds their exponents. What is the system's failure rate?",
    ),
    mistakes=(
        Mistake(
            "rates multiplied",
            "In series the reliabilities multiply. What does that do to the rates, which sit in "
            "the exponent?",
            lambda g: {"e": 1 / prod(g.rates)},
        ),
        Mistake(
            "only the weakest counted",
            "The weakest component is the likeliest to stop the system, but the others can stop "
            "it too.",
            lambda g: {"d": min(_survivals(g)), "e": 1 / max(g.rates)},
        ),
        Mistake(
            "mean lives added",
            "The components run together, not one after another. The first failure ends it.",
            lambda g: {"e": sum(1 / rate for rate in g.rates)},
        ),
    ),
    working=r"Each $R$ is $e^{-\lambda t}$, and the system's is their product. The rates add up "
    "to <<rate>> per hour, and the MTTF is 1 over that.",
)

TWO_IN_PARALLEL = Problem(
    name="two-in-parallel",
    title="Two components in parallel",
    kind="from the lecture",
    statement="Two components are in parallel. Their failure rates are constant, at <<rates>> per "
    "hour, and the system must run for <<mission>> h. Part d is our addition.",
    parts={
        "a": Probability("The reliability of the first component"),
        "b": Probability("That of the second"),
        "c": Probability("That of the system, to six decimals"),
        "d": Number("The system's MTTF", "h"),
    },
    given={"rates": [3e-4, 5e-5], "mission": 100},
    vary=lambda dice: {
        "rates": [dice.number(2e-4, 3e-4, 2e-5), dice.number(5e-5, 9e-5, 1e-5)],
        "mission": dice.whole(100, 400, 50),
    },
    solve=lambda g: (
        dict(zip("ab", _survivals(g), strict=True))
        | {
            "c": at_least_one(*_survivals(g)),
            "d": sum(1 / rate for rate in g.rates) - 1 / sum(g.rates),
        }
    ),
    hints=(
        "The system fails only if both components do, so work with $F = 1 - R$.",
        "The MTTF is the area under $R_1 + R_2 - R_1 R_2$. Take it term by term.",
    ),
    mistakes=(
        Mistake(
            "series rule used",
            "That needs both components to survive. Here one is enough.",
            lambda g: {"c": prod(_survivals(g)), "d": 1 / sum(g.rates)},
        ),
        Mistake(
            "mean lives added",
            "That would hold if the second waited, unused, for the first to fail. Both run from "
            "the start.",
            lambda g: {"d": sum(1 / rate for rate in g.rates)},
        ),
        Mistake(
            "only the better one counted",
            "Now and then the poorer component outlives the better one, and that counts too.",
            lambda g: {"c": max(_survivals(g))},
        ),
    ),
    working=r"$R_s = 1 - (1 - R_1)(1 - R_2)$, and the MTTF is $1/\lambda_1 + 1/\lambda_2 - "
    r"1/(\lambda_1 + \lambda_2)$.",
)

BLOCK_VALVES = Problem(
    name="block-valves",
    title="Two valves, two jobs",
    kind="from the lecture",
    statement="Two block valves stand one after the other on a pipe. When told to close, each "
    "does so with probability <<closes>>. When told to open, each does so with probability "
    "<<opens>>. (The lecture gives no numbers, so these are made up.) Part c is our addition.",
    parts={
        "a": Probability("The probability that the open line can be blocked"),
        "b": Probability("The probability that the line, with both valves shut, can be opened"),
        "c": Probability("That of blocking the line, if the valves stood on two parallel pipes"),
    },
    given={"closes": 0.92, "opens": 0.97},
    vary=lambda dice: {
        "closes": dice.number(0.85, 0.93, 0.01),
        "opens": dice.number(0.95, 0.99, 0.01),
    },
    solve=lambda g: {"a": at_least_one(g.closes, g.closes), "b": g.opens**2, "c": g.closes**2},
    hints=(
        "For each job, ask whether one valve obeying is enough, or both must.",
        "If one is enough, multiply the chances of failing. If both must, multiply those of "
        "working.",
    ),
    mistakes=(
        Mistake(
            "pipework taken for logic",
            "You have followed the shape of the pipes. How many valves must close to stop the "
            "flow?",
            lambda g: {"a": g.closes**2, "c": at_least_one(g.closes, g.closes)},
        ),
        Mistake(
            "one diagram for both jobs",
            "A new job needs a new diagram. Does anything flow if just one valve opens?",
            lambda g: {"b": at_least_one(g.opens, g.opens)},
        ),
    ),
    working="On one pipe, either valve can block (parallel) but both must open (series). Side by "
    "side, both must close, so blocking is a series job.",
)


def _solve_conveyor(g: Given) -> dict[str, float]:
    drive = g.motor * g.gearbox
    drives = at_least_one(drive, drive)
    return {
        "a": drive,
        "b": g.panel * drives * g.belt,
        "c": g.panel * at_least_one(g.motor, g.motor) * at_least_one(g.gearbox, g.gearbox) * g.belt,
        "drives": drives,
    }


CONVEYOR = Problem(
    name="conveyor-drives",
    title="A mixed structure",
    kind="drill",
    statement="A conveyor needs its control panel ($R$ = <<panel>>), its belt (<<belt>>) and at "
    "least one of two drives. Each drive is a motor (<<motor>>) with its own gearbox "
    "(<<gearbox>>). (This stands in for the lecture's problem, whose figure is lost.)",
    parts={
        "a": Probability("The reliability of one drive"),
        "b": Probability("That of the conveyor"),
        "c": Probability("That of the conveyor, if either motor could turn either gearbox"),
    },
    given={"panel": 0.99, "belt": 0.97, "motor": 0.85, "gearbox": 0.9},
    vary=lambda dice: {
        "belt": dice.number(0.96, 0.98, 0.01),
        "motor": dice.number(0.78, 0.86, 0.01),
        "gearbox": dice.number(0.87, 0.92, 0.01),
    },
    solve=_solve_conveyor,
    hints=(
        "Draw the diagram, and start with the innermost group.",
        "In b, two series pairs are in parallel. In c, two parallel pairs are in series.",
    ),
    mistakes=(
        Mistake(
            "grouped in the wrong order",
            "Check whether a good motor can use the other drive's gearbox in this part.",
            lambda g: {"b": _solve_conveyor(g)["c"], "c": _solve_conveyor(g)["b"]},
        ),
        Mistake(
            "single parts left out",
            "That is the pair of drives. The conveyor needs more than its drives.",
            lambda g: {"b": _solve_conveyor(g)["drives"]},
        ),
    ),
    working="A drive has <<motor>> × <<gearbox>>, and two in parallel give <<drives>>, which is "
    "in series with the panel and the belt. For c, pair the motors and pair the gearboxes, and "
    "then multiply.",
)


def _solve_target(g: Given) -> dict[str, float]:
    share = g.target ** (1 / g.stages)
    return {"a": share, "b": next(n for n in count(1) if (1 - g.unit) ** n <= 1 - share)}


SHARED_TARGET = Problem(
    name="sharing-a-target",
    title="Sharing out a target",
    kind="drill",
    statement="A radio link has <<stages>> relay stations in series, all alike, and must have a "
    "reliability of <<target>>. A station is a number of transmitters in parallel, each with a "
    "reliability of <<unit>>.",
    parts={
        "a": Probability("The reliability that each station needs, to five decimals"),
        "b": Count("The least number of transmitters in a station"),
    },
    given={"stages": 12, "target": 0.95, "unit": 0.8},
    vary=lambda dice: {
        "stages": dice.whole(10, 20),
        "target": dice.pick([0.92, 0.95, 0.98]),
        "unit": dice.pick([0.7, 0.75, 0.8, 0.85]),
    },
    solve=_solve_target,
    hints=(
        "With $m$ equal stations in series, $R_s = R^m$. Solve for $R$.",
        "A station of $n$ transmitters fails with probability $F^n$. Try $n$ = 1, 2, 3 and so on.",
    ),
    mistakes=(
        Mistake(
            "link's target given to each station",
            "If each station only just meets the link's target, the chain of them falls far short.",
            lambda g: _solve_target(g.but(stages=1)),
        ),
    ),
    working="Each station needs <<target>> to the power 1/<<stages>>. Add transmitters until (1 − "
    "<<unit>>) to the power $n$ is no more than the risk that this allows.",
)

UNEQUAL_VOTE = Problem(
    name="unequal-vote",
    title="Three different computers",
    kind="drill",
    statement="Three computers of different makes have reliabilities of <<units>>. A voter with a "
    "reliability of <<voter>> passes on the answer of the majority.",
    parts={
        "a": Probability("The probability that at least two computers work"),
        "b": Probability("The reliability of the whole"),
        "c": Probability(
            "The voter's reliability at which the whole only equals the best computer"
        ),
    },
    given={"units": [0.95, 0.9, 0.85], "voter": 0.99},
    vary=lambda dice: {
        "units": [
            dice.number(0.93, 0.95, 0.01),
            dice.number(0.89, 0.92, 0.01),
            dice.number(0.83, 0.87, 0.01),
        ],
        "voter": dice.pick([0.985, 0.99, 0.995]),
    },
    solve=lambda g: {
        "a": (majority := _two_of_three(*g.units)),
        "b": g.voter * majority,
        "c": max(g.units) / majority,
    },
    hints=(
        "The computers differ, so the binomial formula does not apply. List the states that work.",
        "There are four: all three work, or exactly one has failed. The voter is in series.",
    ),
    mistakes=(
        Mistake(
            "vote taken for parallel",
            "One good computer is outvoted by two bad ones.",
            lambda g: {"a": at_least_one(*g.units), "b": g.voter * at_least_one(*g.units)},
        ),
        Mistake(
            "exactly for at least",
            "The group also works when nothing has failed.",
            lambda g: {"a": _two_of_three(*g.units) - prod(g.units)},
        ),
        Mistake(
            "voter left out",
            "Every answer has to pass through the voter.",
            lambda g: {"b": _two_of_three(*g.units)},
        ),
    ),
    working="The four working states add up to $R_1 R_2 + R_1 R_3 + R_2 R_3 - 2 R_1 R_2 R_3$. "
    "Multiply by the voter's $R$ for the whole. For c, divide the best computer's $R$ by the "
    "majority's.",
)


def _solve_fans(g: Given) -> dict[str, float | str]:
    fan = exp(-g.mission / g.mttf)
    return {
        "a": 4 * fan**3 - 3 * fan**4,
        "b": "rising",
        "fan": fan,
        "group_mttf": 7 * g.mttf / 12,
        "claimed": exp(-g.mission / (7 * g.mttf / 12)),
    }


TUNNEL_FANS = Problem(
    name="tunnel-fans",
    title="The consultant's report",
    kind="find the mistake",
    statement="A tunnel has four fans and needs three. Each has a constant failure rate and an "
    "MTTF of <<mttf>> h, and none is mended between overhauls. A report says: "
    "\"The group's MTTF is <<mttf>> × (1/4 + 1/3) = "
    "<<group_mttf:.0f>> h. Its reliability over the <<mission>> h between overhauls is therefore "
    'exp(−<<mission>>/<<group_mttf:.0f>>) = <<claimed:.3f>>."',
    parts={
        "a": Probability("The right reliability"),
        "b": Pick("The group's hazard is", ("falling", "constant", "rising")),
    },
    given={"mttf": 24000, "mission": 2000},
    vary=lambda dice: {
        "mttf": dice.whole(18000, 36000, 1200),
        "mission": dice.whole(1500, 2500, 250),
    },
    solve=_solve_fans,
    hints=(
        r"The MTTF is right. For which lifetimes does $R = e^{-t/\mathrm{MTTF}}$ hold?",
        "Find the $R$ of one fan over the mission first, and then apply the 3-out-of-4 rule.",
    ),
    mistakes=(
        Mistake(
            "redundant group taken as exponential",
            "That agrees with the report. Can a new group, with a fan to spare, fail as readily "
            "as one that has lost a fan?",
            lambda g: {"a": _solve_fans(g)["claimed"], "b": "constant"},
        ),
        Mistake(
            "exactly for at least",
            "The tunnel is also ventilated when all four fans run.",
            lambda g: {"a": 4 * (fan := exp(-g.mission / g.mttf)) ** 3 * (1 - fan)},
        ),
    ),
    working="One fan has $R$ = <<fan>>, and the group has $R^4 + 4R^3(1 - R)$. Its hazard starts "
    "at zero and rises as the spare fan is used up, so the exponential formula does not apply.",
)


def _vary_trip(dice: Dice) -> dict[str, float]:
    return {
        "miss": dice.number(0.02, 0.05, 0.01),
        "false_alarm": dice.number(0.06, 0.1, 0.01),
        "accident": dice.pick([20, 40, 10000, 20000]),
    }


def _trip_costs(g: Given) -> dict[str, float]:
    miss, alarm = g.miss, g.false_alarm
    risks = {
        "1 of 2": (miss**2, at_least_one(alarm, alarm)),
        "2 of 2": (at_least_one(miss, miss), alarm**2),
        "2 of 3": (_two_of_three(miss, miss, miss), _two_of_three(alarm, alarm, alarm)),
    }
    return {
        rule: g.demand * missed * g.accident + needless
        for rule, (missed, needless) in risks.items()
    }


def _solve_trip(g: Given) -> dict[str, float | str]:
    costs = _trip_costs(g)
    return {
        "a": _two_of_three(*[g.miss] * 3),
        "b": _two_of_three(*[g.false_alarm] * 3),
        "c": min(costs, key=costs.__getitem__),
        "one_of_two": costs["1 of 2"],
        "two_of_two": costs["2 of 2"],
        "two_of_three": costs["2 of 3"],
    }


TRIP = Problem(
    name="boiler-trip",
    title="Which vote should stop the boiler?",
    kind="judgement",
    statement="Pressure switches shut a boiler down. In a year, a real overpressure comes with "
    "probability <<demand>>, and each switch misses it with probability <<miss>>. Each switch may "
    "also stick in the alarm position, with probability <<false_alarm>>, and stays so for the "
    "year. The boiler can be wired to stop on 1 of 2, 2 of 2 or 2 of 3 alarms. A missed "
    "overpressure costs <<accident>> times as much as a needless stop. Treat the two kinds of "
    "failure separately, and ignore the price of the switches.",
    parts={
        "a": Probability("The probability that 2 of 3 misses an overpressure that has come"),
        "b": Probability("The probability that 2 of 3 makes a needless stop during the year"),
        "c": Pick("The rule with the least expected cost", ("1 of 2", "2 of 2", "2 of 3")),
    },
    given={"demand": 0.2, "miss": 0.03, "false_alarm": 0.08, "accident": 100},
    vary=_vary_trip,
    solve=_solve_trip,
    hints=(
        "For each rule, ask how many switches must miss for it to miss, and how many must stick "
        "for it to stop the boiler.",
        "Counting a needless stop as 1, the expected cost is P(overpressure) × P(miss) × the cost "
        "of an accident + P(needless stop).",
    ),
    mistakes=(
        Mistake(
            "all three must fail",
            "Two failed switches are already a majority.",
            lambda g: {"a": g.miss**3, "b": g.false_alarm**3},
        ),
        Mistake(
            "only needless stops counted",
            "That rule makes the fewest needless stops. What happens when one of its switches "
            "misses?",
            lambda g: {"c": "2 of 2"},
        ),
    ),
    working="2 of 3 goes wrong, in either way, with probability $3q^2 - 2q^3$. Counting a "
    "needless stop as 1, the expected costs are <<one_of_two>> for 1 of 2, <<two_of_two>> for 2 "
    "of 2 and <<two_of_three>> for 2 of 3.",
)

PROBLEMS = (
    THREE_IN_SERIES,
    TWO_IN_PARALLEL,
    BLOCK_VALVES,
    CONVEYOR,
    SHARED_TARGET,
    UNEQUAL_VOTE,
    TUNNEL_FANS,
    TRIP,
)
