"""Exercises on reliability and the maintenance indicators."""

from math import ceil

from relkit.exercises.dice import Dice
from relkit.exercises.parts import Count, Number, Pick, Probability
from relkit.exercises.problem import Given, Mistake, Problem
from relkit.maintenance.records import backlog, indicators


class _ThreeDigits(Number):
    """A number that two digits cannot tell from a slip: 200 h must not pass for 198.3 h."""

    def is_rounding(self, value: float, expected: float) -> bool:
        return False


BLOWN_FUSES = Problem(
    name="blown-fuses",
    title="The fuse, and next year's order",
    kind="from the lecture",
    statement="A machine's fuse is replaced at once whenever it blows. That happened <<failures>> "
    "times in the last <<years>> years. The plant has <<machines>> such machines, all on the same "
    "supply. The number of machines and part b are our addition.",
    parts={
        "a": Number("The fuse's MTTF", "months"),
        "b": Number("The number of fuses that the plant can expect to use in a year"),
    },
    given={"failures": 7, "years": 5, "machines": 15},
    vary=lambda dice: {
        "failures": dice.pick([7, 11, 13, 17]),
        "years": dice.whole(3, 5),
        "machines": dice.whole(10, 40, 5),
    },
    solve=lambda g: {
        "a": indicators(12 * g.years, failures=g.failures).mttf,
        "b": g.machines * g.failures / g.years,
    },
    hints=(
        "The MTTF is the time in service divided by the number of failures.",
        "Find the failures per year on one machine. Every machine adds as many again.",
    ),
    mistakes=(
        Mistake(
            "years for months",
            "That is in years. The answer is wanted in months.",
            lambda g: {"a": g.years / g.failures},
        ),
        Mistake(
            "rate and mean time swapped",
            "Check which way up your fraction is. The MTTF is time per failure, and the rate is "
            "failures per time.",
            lambda g: {"a": g.failures / g.years, "b": g.machines * g.years / g.failures},
        ),
    ),
    working="The MTTF is 12 × <<years>> months / <<failures>>. One machine uses <<failures>> / "
    "<<years>> fuses a year, and the plant <<machines>> times as many.",
)


def _solve_month(g: Given) -> dict[str, float]:
    month = indicators(g.days * g.hours, repairs=[minutes / 60 for minutes in g.repairs])
    return {
        "a": month.repair_time,
        "b": month.mtbf_up,
        "c": month.mttr,
        "d": month.availability,
        "up": month.up_time,
    }


MACHINE_MONTH = Problem(
    name="machine-month",
    title="A month of one machine",
    kind="from the lecture",
    statement="A machine is meant to run <<hours>> h a day for <<days>> days. It fails three "
    "times, and the repairs take <<repairs>> minutes.",
    parts={
        "a": Number("Its total time under repair", "h"),
        "b": _ThreeDigits("Its MTBF, as the mean up time", "h"),
        "c": Number("Its MTTR", "h"),
        "d": Probability("Its availability"),
    },
    given={"hours": 20, "days": 30, "repairs": [30, 90, 180]},
    vary=lambda dice: {
        "hours": dice.pick([12, 16, 20]),
        "repairs": [dice.whole(30, 60, 15), dice.whole(90, 150, 30), dice.whole(240, 420, 30)],
    },
    solve=_solve_month,
    hints=(
        "Put the repairs into hours, and take them away from the planned time.",
        "MTBF is up time per failure, and MTTR is repair time per failure.",
        "Availability is MTBF / (MTBF + MTTR).",
    ),
    mistakes=(
        Mistake(
            "calendar time for planned time",
            "The machine is not meant to run all day, and it cannot fail while switched off.",
            lambda g: {part: _solve_month(g.but(hours=24))[part] for part in "bd"},
        ),
        Mistake(
            "whole cycle for up time",
            "That is the whole cycle, repair included. This part asks for the up time alone.",
            lambda g: {"b": g.days * g.hours / len(g.repairs)},
        ),
        Mistake(
            "total for mean",
            "That is all the repairs together. The MTTR is the length of an average one.",
            lambda g: {"c": sum(g.repairs) / 60},
        ),
    ),
    working="The repairs come to <<a>> h out of <<days>> × <<hours>> h planned, which leaves "
    "<<up>> h of up time. Dividing each by 3 gives the MTTR and the MTBF. The availability is the "
    "up time's share of the planned time.",
)

CREW_BACKLOG = Problem(
    name="crew-backlog",
    title="Two crews' backlogs",
    kind="from the lecture",
    statement="A plant has <<electricians>> electricians with <<electrical>> person-hours of work "
    "waiting, and <<mechanics>> mechanics with <<mechanical>>. Everyone works 8 h a day. Part c is "
    "our addition.",
    parts={
        "a": Number("The electricians' backlog", "days"),
        "b": Number("The mechanics' backlog", "days"),
        "c": Count("The fewest electricians, in all, for a backlog of at most 10 days"),
    },
    given={"electricians": 24, "electrical": 2823, "mechanics": 63, "mechanical": 3522},
    vary=lambda dice: {
        "electricians": dice.whole(18, 26),
        "electrical": dice.whole(2503, 3203, 20),
        "mechanics": dice.whole(50, 70),
        "mechanical": dice.whole(3002, 4002, 20),
    },
    solve=lambda g: {
        "a": backlog(g.electrical, g.electricians),
        "b": backlog(g.mechanical, g.mechanics),
        "c": ceil(g.electrical / 80),
    },
    hints=(
        "How many person-hours can each crew do in one day?",
        "In 10 days one electrician does 80 person-hours.",
    ),
    mistakes=(
        Mistake(
            "working hours for days",
            "That is the hours of work for each person. How many does a person do in a day?",
            lambda g: {"a": g.electrical / g.electricians, "b": g.mechanical / g.mechanics},
        ),
        Mistake(
            "rounded down",
            "Work out the backlog with that many people. Is it within the limit?",
            lambda g: {"c": g.electrical // 80},
        ),
    ),
    working="The backlogs are <<electrical>> / (8 × <<electricians>>) and <<mechanical>> / (8 × "
    "<<mechanics>>). For 10 days it takes <<electrical>> / 80 electricians, rounded up.",
)

SWITCH_TEST = Problem(
    name="switch-test",
    title="Counting survivors",
    kind="drill",
    statement="A rig operates <<tested>> door switches until they fail. In the first 50,000 cycles "
    "<<early>> fail, and in the next 50,000 another <<late>> do.",
    parts={
        "a": Probability("The estimate of $R$ at 50,000 cycles"),
        "b": Probability("The estimate of $F$ at 100,000 cycles"),
        "c": Probability("The chance that a switch that has reached 50,000 cycles reaches 100,000"),
    },
    given={"tested": 200, "early": 36, "late": 44},
    vary=lambda dice: {"early": dice.whole(30, 40), "late": dice.whole(42, 50)},
    solve=lambda g: {
        "a": 1 - g.early / g.tested,
        "b": (g.early + g.late) / g.tested,
        "c": 1 - g.late / (g.tested - g.early),
    },
    hints=(
        "$R$ is the share still working, and $F$ the share that has failed at any time so far.",
        "In part c, only the switches that were working at 50,000 cycles count.",
    ),
    mistakes=(
        Mistake(
            "earlier failures dropped",
            "$F$ counts every failure since the start of the test.",
            lambda g: {"b": g.late / g.tested},
        ),
        Mistake(
            "divided by the whole lot",
            "Some of the lot never reached 50,000 cycles. Divide by those that did.",
            lambda g: {"c": 1 - g.late / g.tested},
        ),
    ),
    working="$R$ = 1 − <<early>> / <<tested>> and $F$ = (<<early>> + <<late>>) / <<tested>>. Of "
    "the <<tested>> − <<early>> that reach 50,000 cycles, all but <<late>> reach 100,000.",
)


def _solve_report(g: Given) -> dict[str, float | str]:
    right = indicators(
        g.period, failures=g.failures, repair_time=g.repairs, preventive_time=g.servicing
    )
    return {
        "a": right.mtbf_up,
        "b": right.availability,
        "c": "too low",
        "claimed": right.up_time / (g.failures + g.services),
        "up": right.up_time,
    }


QUARTERLY_REPORT = Problem(
    name="quarterly-report",
    title="The quarterly report",
    kind="find the mistake",
    statement="In a quarter of <<period>> h, a compressor stopped <<failures>> times for "
    "failures, which took <<repairs>> h in all, and <<services>> times for preventive services, "
    'which took <<servicing>> h. The report says: "MTBF = running time / number of stops = '
    '<<claimed:.0f>> h."',
    parts={
        "a": Number("The right MTBF, as the mean up time", "h"),
        "b": Probability("The availability, as chapter 1 defines it"),
        "c": Pick("The report's MTBF is", ("too low", "too high")),
    },
    given={"period": 2160, "failures": 4, "repairs": 38, "services": 6, "servicing": 120},
    vary=lambda dice: {
        "failures": dice.whole(3, 6),
        "repairs": dice.whole(30, 60, 2),
        "services": dice.whole(4, 8),
        "servicing": dice.whole(110, 160, 10),
    },
    solve=_solve_report,
    hints=(
        "What does the F in MTBF stand for?",
        "A preventive stop is not a failure, and its hours are neither up time nor repair time.",
    ),
    mistakes=(
        Mistake(
            "services counted as failures",
            "That charges the compressor for stops that were planned.",
            lambda g: {
                "a": _solve_report(g)["claimed"],
                "b": 1 - (g.repairs + g.servicing) / g.period,
            },
        ),
        Mistake(
            "services counted as up time",
            "The compressor could not fail while it was being serviced. Take those hours out.",
            lambda g: {part: _solve_report(g.but(servicing=0))[part] for part in "ab"},
        ),
    ),
    working="The up time is <<period>> − <<repairs>> − <<servicing>> = <<up>> h. Divide it by the "
    "<<failures>> failures alone. The availability is <<up>> / (<<up>> + <<repairs>>).",
)


def _vary_fillers(dice: Dice) -> dict[str, int]:
    return {
        "mtbf_a": dice.whole(80, 120, 10),
        "mtbf_b": dice.whole(500, 600, 20),
        "mttr_b": dice.whole(12, 15),
        "stop_cost": dice.pick([30, 40, 50, 900, 1200, 1500]),
    }


def _solve_fillers(g: Given) -> dict[str, float | str]:
    first, second = (
        g.period / (mtbf + mttr) * (g.stop_cost + mttr * g.hour_cost)
        for mtbf, mttr in ((g.mtbf_a, g.mttr_a), (g.mtbf_b, g.mttr_b))
    )
    return {"a": "A", "b": first, "c": second, "d": "A" if first < second else "B"}


TWO_FILLERS = Problem(
    name="two-fillers",
    title="Short stops or rare stops",
    kind="judgement",
    statement="Two bottle fillers cost the same. A has a mean up time of <<mtbf_a>> h and an MTTR "
    "of <<mttr_a>> h. B has <<mtbf_b>> h and <<mttr_b>> h. The line is planned to run <<period>> h "
    "a year. Each hour of repair costs €<<hour_cost>>, and each failure also spoils product worth "
    "€<<stop_cost>>.",
    parts={
        "a": Pick("The filler with the higher availability", ("A", "B")),
        "b": _ThreeDigits("The expected cost of A's failures in a year, in euros"),
        "c": _ThreeDigits("The same for B"),
        "d": Pick("The filler to buy", ("A", "B")),
    },
    given={
        "mtbf_a": 100,
        "mttr_a": 1,
        "mtbf_b": 600,
        "mttr_b": 12,
        "period": 6000,
        "hour_cost": 200,
        "stop_cost": 900,
    },
    vary=_vary_fillers,
    solve=_solve_fillers,
    hints=(
        "There is one failure in each whole cycle of running and repair. How many fit in a year?",
        "One failure costs the spoiled product plus MTTR hours of repair.",
    ),
    mistakes=(
        Mistake(
            "availability judged by MTBF alone",
            "Availability depends on the length of the repairs too.",
            lambda g: {"a": "B"},
        ),
        Mistake(
            "spoiled product left out",
            "That is the cost of the hours lost. A failure costs something however short it is.",
            lambda g: {"b": _solve_fillers(g.but(stop_cost=0))["b"]},
        ),
        Mistake(
            "repairs left out of the cycle",
            "That fills the year with up time alone. The repairs take some of the planned hours.",
            lambda g: {
                "b": float(_solve_fillers(g)["b"]) * (1 + g.mttr_a / g.mtbf_a),
                "c": float(_solve_fillers(g)["c"]) * (1 + g.mttr_b / g.mtbf_b),
            },
        ),
    ),
    working="A year holds <<period>> / (mean up time + MTTR) failures, each costing <<stop_cost>> "
    "+ <<hour_cost>> × MTTR. Availability counts only the hours, so the costs must decide.",
)

PROBLEMS = (BLOWN_FUSES, MACHINE_MONTH, CREW_BACKLOG, SWITCH_TEST, QUARTERLY_REPORT, TWO_FILLERS)
