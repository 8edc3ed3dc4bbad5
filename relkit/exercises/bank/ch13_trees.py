"""Exercises on fault trees."""

from math import comb

from relkit.exercises.chances import at_least_one
from relkit.exercises.dice import Dice
from relkit.exercises.parts import Count, Pick, Probability
from relkit.exercises.problem import Given, Mistake, Problem

MOTOR = Problem(
    name="overheating-motor",
    title="The overheating motor",
    kind="from the lecture",
    statement="A motor overheats if it has a fault of its own (probability <<motor>>), or if "
    "excess current reaches it. That takes a fuse that fails to open (<<fuse>>) together with "
    "excess current in the circuit, which comes from a short circuit (<<short>>) or a supply "
    "surge (<<surge>>). (The dissertation gives no numbers, so these are made up.) Part c is our "
    "addition.",
    parts={
        "a": Probability("The probability of excess current in the circuit"),
        "b": Probability("The probability that the motor overheats"),
        "c": Probability("The same, if someone has replaced the fuse by a nail"),
    },
    given={"motor": 0.01, "fuse": 0.02, "short": 0.03, "surge": 0.04},
    vary=lambda dice: {
        "motor": dice.number(0.005, 0.015, 0.001),
        "fuse": dice.number(0.02, 0.06, 0.01),
        "short": dice.number(0.08, 0.12, 0.01),
        "surge": dice.number(0.1, 0.15, 0.01),
    },
    solve=lambda g: {
        "a": (current := at_least_one(g.short, g.surge)),
        "b": at_least_one(g.motor, g.fuse * current),
        "c": at_least_one(g.motor, current),
    },
    hints=(
        "Work from the bottom up. AND multiplies, and OR gives $P_1 + P_2 - P_1 P_2$.",
        "A nail never opens. What is the probability of that basic event now?",
    ),
    mistakes=(
        Mistake(
            "overlap counted twice",
            "Adding is only an approximation, since both events can happen. Here we want it "
            "exactly.",
            lambda g: {"a": g.short + g.surge},
        ),
        Mistake(
            "AND for OR",
            "You have multiplied at a gate where either input is enough.",
            lambda g: {
                "a": g.short * g.surge,
                "b": g.motor * g.fuse * at_least_one(g.short, g.surge),
            },
        ),
        Mistake(
            "missing safeguard set to zero",
            "The event is that the fuse *fails* to open. Does a nail make that impossible, or "
            "certain?",
            lambda g: {"c": g.motor},
        ),
    ),
    working="The lowest OR gate gives <<a>>. The AND gate multiplies that by <<fuse>>, and the "
    "top OR gate joins the result with <<motor>>. With a nail, the fuse's event has probability 1.",
)

_CLASSES = {
    "primary": (
        "A bearing, properly loaded and greased, fails by fatigue.",
        "A lamp burns out at its rated voltage.",
        "A valve spring snaps in normal service.",
    ),
    "secondary": (
        "A cable's insulation melts in a fire next door.",
        "A hoist's rope parts under three times its rated load.",
        "An indoor switch corrodes after a flood.",
    ),
    "command": (
        "A sound valve opens in mid-batch, because a timer told it to.",
        "A sound pump starts during cleaning, because someone pressed the wrong button.",
        "A sound breaker opens on a false signal from its relay.",
    ),
}
_CLASS_OF = {story: kind for kind, stories in _CLASSES.items() for story in stories}


def _classes(g: Given) -> dict[str, str]:
    stories = (g.first, g.second, g.third)
    return {part: _CLASS_OF[story] for part, story in zip("abc", stories, strict=True)}


def _vary_stories(dice: Dice) -> dict[str, str]:
    return dict(zip(("first", "second", "third"), dice.shuffled(list(_CLASS_OF)), strict=False))


def _misfiled(g: Given, kind: str, taken_for: str) -> dict[str, str]:
    return {part: taken_for for part, right in _classes(g).items() if right == kind}


FAILURE_CLASSES = Problem(
    name="three-classes-of-failure",
    title="Primary, secondary or command?",
    kind="from the lecture",
    statement="Class each of these failures. The three classes are the dissertation's, and the "
    "examples are ours.\n\n1. <<first>>\n2. <<second>>\n3. <<third>>",
    parts={
        part: Pick(f"Failure {number}", tuple(_CLASSES)) for number, part in enumerate("abc", 1)
    },
    given={
        "first": _CLASSES["secondary"][1],
        "second": _CLASSES["command"][0],
        "third": _CLASSES["primary"][0],
    },
    vary=_vary_stories,
    solve=_classes,
    hints=(
        "First ask whether the component is damaged at all.",
        "If it is, ask whether it was working within the limits that it was designed for.",
    ),
    mistakes=(
        Mistake(
            "overstress blamed on the part",
            "The part did break, but was it designed for what happened to it?",
            lambda g: _misfiled(g, "secondary", "primary"),
        ),
        Mistake(
            "wrong order taken for damage",
            "The cause does lie outside the part. But is there anything in it to repair?",
            lambda g: _misfiled(g, "command", "secondary"),
        ),
        Mistake(
            "normal service taken for overstress",
            "Did anything go beyond the conditions that the part was designed for?",
            lambda g: _misfiled(g, "primary", "secondary"),
        ),
    ),
    working="A part that breaks within its design limits has a primary failure, and one pushed "
    "beyond them a secondary failure. A sound part that acts at the wrong time or place has a "
    "command failure.",
)

TANK = Problem(
    name="tank-overflow",
    title="From a story to a tree",
    kind="drill",
    statement="A tank overflows if its level runs high and nothing stops the filling. The level "
    "runs high if the inlet valve sticks (probability <<valve>>) or its controller fails "
    "(<<controller>>). Either of two safeguards can stop the filling. One is an automatic trip, "
    "which fails with probability <<trip>>. The other is the operator, who fails to act if the "
    "alarm is dead (<<alarm>>) or nobody is in the room (<<absent>>). These five events are "
    "independent.",
    parts={
        "a": Probability("The probability of an overflow"),
        "b": Count("The number of minimal cut sets"),
        "c": Count("The number of events in the smallest of them"),
    },
    given={"valve": 0.05, "controller": 0.1, "trip": 0.02, "alarm": 0.04, "absent": 0.2},
    vary=lambda dice: {
        "valve": dice.number(0.03, 0.08, 0.01),
        "trip": dice.number(0.01, 0.05, 0.01),
        "absent": dice.number(0.1, 0.3, 0.05),
    },
    solve=lambda g: {
        "high": (high := at_least_one(g.valve, g.controller)),
        "unheeded": (unheeded := at_least_one(g.alarm, g.absent)),
        "a": high * g.trip * unheeded,
        "b": 4,
        "c": 3,
    },
    hints=(
        "Three things must all go wrong: the level, the trip and the operator.",
        "The top gate is an AND, and two of its three inputs are OR gates. Multiply out the "
        "brackets to get the cut sets.",
    ),
    mistakes=(
        Mistake(
            "safeguards joined by OR",
            "Either safeguard can save the tank. So how many of them must fail?",
            lambda g: {
                "a": at_least_one(g.valve, g.controller) * at_least_one(g.trip, g.alarm, g.absent),
                "b": 6,
                "c": 2,
            },
        ),
        Mistake(
            "demand left out",
            "Failed safeguards spill nothing unless the level runs high.",
            lambda g: {"a": g.trip * at_least_one(g.alarm, g.absent), "b": 2},
        ),
    ),
    working="The level runs high with probability <<high>>, and the operator fails to act with "
    "probability <<unheeded>>. Multiply both by <<trip>>. A minimal cut set takes one event from "
    "each of the three branches, which can be done in 2 × 1 × 2 ways.",
)


def _at_least(k: int, g: Given) -> float:
    return float(sum(comb(g.n, j) * g.q**j * (1 - g.q) ** (g.n - j) for j in range(k, g.n + 1)))


def _vary_generators(dice: Dice) -> dict[str, float]:
    n, needed = dice.pick([(4, 3), (5, 4), (6, 4), (6, 5), (7, 5)])
    return {"n": n, "needed": needed, "q": dice.number(0.04, 0.1, 0.01)}


GENERATORS = Problem(
    name="blackout-vote",
    title="From blocks to a tree",
    kind="drill",
    statement="A ship has <<n>> generators and needs <<needed>> of them. Each fails during a "
    'voyage with probability <<q>>. The top event "not enough power" is one voting gate over '
    "their failures.",
    parts={
        "a": Count("The number of failures at which the gate fires"),
        "b": Count("The number of minimal cut sets"),
        "c": Probability("The probability of the top event"),
    },
    given={"n": 5, "needed": 4, "q": 0.05},
    vary=_vary_generators,
    solve=lambda g: {"a": (k := g.n - g.needed + 1), "b": comb(g.n, k), "c": _at_least(k, g)},
    hints=(
        "How many generators can the ship lose and still have enough? The gate fires at the next.",
        "Any choice of that many generators is a minimal cut set. The number that fail is "
        "binomial.",
    ),
    mistakes=(
        Mistake(
            "k copied from the blocks",
            "The block diagram counts generators that work. The gate counts those that have "
            "failed.",
            lambda g: {"a": g.needed, "c": _at_least(g.needed, g)},
        ),
        Mistake(
            "one failure too few",
            "With that many failed, the ship still has just enough.",
            lambda g: {"a": g.n - g.needed, "c": _at_least(g.n - g.needed, g)},
        ),
    ),
    working="The gate fires at <<n>> − <<needed>> + 1 failures. Every set of that size is a "
    "minimal cut set, and the top event is the binomial probability of that many failures or more.",
)


def _solve_alarms(g: Given) -> dict[str, float]:
    first, second = at_least_one(g.battery, g.smoke), at_least_one(g.battery, g.heat)
    apart = first * second
    return {
        "a": at_least_one(g.battery, g.smoke * g.heat),
        "b": 2,
        "c": apart,
        "first": first,
        "second": second,
        "claimed": apart,
    }


ONE_BATTERY = Problem(
    name="one-battery",
    title="Two alarms, one battery",
    kind="find the mistake",
    statement="A store has a smoke alarm and a heat alarm, which run on one battery. The smoke "
    "detector fails with probability <<smoke>>, the heat detector with <<heat>> and the battery "
    'with <<battery>>. An analyst writes: "The smoke alarm is silent with probability <<first>>, '
    "and the heat alarm with <<second>>. The top gate is an AND, so a fire goes unannounced with "
    'probability <<claimed>>."',
    parts={
        "a": Probability("The right probability that both alarms are silent"),
        "b": Count("The number of minimal cut sets"),
        "c": Probability("The probability that both are silent, with one such battery for each"),
    },
    given={"smoke": 0.03, "heat": 0.05, "battery": 0.02},
    vary=lambda dice: {
        "smoke": dice.number(0.03, 0.06, 0.01),
        "heat": dice.number(0.05, 0.09, 0.01),
        "battery": dice.number(0.01, 0.025, 0.005),
    },
    solve=_solve_alarms,
    hints=(
        "An AND gate multiplies only if its inputs are independent. Are they?",
        "Multiply out $(B + S)(B + H)$, and use $BB = B$ and $B + BS = B$ before putting in "
        "numbers.",
    ),
    mistakes=(
        Mistake(
            "repeated event counted twice",
            "That is the analyst's figure, in which the battery has to fail twice.",
            lambda g: {"a": _solve_alarms(g)["claimed"]},
        ),
        Mistake(
            "cut sets not minimal",
            "Some of your sets contain a smaller one that is already enough.",
            lambda g: {"b": 4},
        ),
        Mistake(
            "battery left out",
            "The detectors are not the only things that can fail.",
            lambda g: dict.fromkeys("ac", g.smoke * g.heat),
        ),
    ),
    working="The tree reduces to $B + SH$: the battery alone, or both detectors. The analyst's "
    "product is right for a different store, one with two batteries.",
)


def _alike(n: int, g: Given) -> float:
    share = g.percent / 100
    return at_least_one(share * g.q, ((1 - share) * g.q) ** n)


def _solve_fire_pumps(g: Given) -> dict[str, float | str]:
    pair, trio = _alike(2, g), _alike(3, g)
    mixed = pair * g.diesel
    return {"a": pair, "b": trio, "c": mixed, "d": "electric" if trio < mixed else "diesel"}


FIRE_PUMPS = Problem(
    name="third-fire-pump",
    title="Another of the same, or a worse one?",
    kind="judgement",
    statement="A depot has two electric fire pumps, and one is enough. Each fails on demand with "
    "probability <<q>>, and <<percent>>% of that comes from causes that stop every electric pump "
    "at once. There is money for a third pump. It can be another electric one, or a diesel one "
    "that fails with probability <<diesel>> but shares no cause with the others. Use the "
    "beta-factor model.",
    parts={
        "a": Probability("The probability that no pump runs, as things stand"),
        "b": Probability("The same with a third electric pump"),
        "c": Probability("The same with the diesel pump instead"),
        "d": Pick("The pump to buy", ("electric", "diesel")),
    },
    given={"q": 0.03, "percent": 10, "diesel": 0.12},
    vary=lambda dice: {
        "q": dice.number(0.03, 0.05, 0.01),
        "percent": dice.whole(8, 14, 2),
        "diesel": dice.number(0.1, 0.18, 0.02),
    },
    solve=_solve_fire_pumps,
    hints=(
        r"Split each electric pump's $q$ into a common part $\beta q$ and its own part $(1 - "
        r"\beta) q$.",
        "The electric pumps are all lost by the common cause OR by all their own failures. The "
        "diesel pump joins that whole event through an AND gate.",
    ),
    mistakes=(
        Mistake(
            "common cause ignored",
            "That treats the electric pumps as independent. One event can stop them all.",
            lambda g: _solve_fire_pumps(g.but(percent=0)),
        ),
        Mistake(
            "β taken for a probability",
            r"$\beta$ is a share of one pump's failures. The common event has the probability "
            r"$\beta q$.",
            lambda g: {"a": at_least_one(g.percent / 100, ((1 - g.percent / 100) * g.q) ** 2)},
        ),
    ),
    working=r"With $n$ electric pumps, the top event is the OR of $\beta q$ and $[(1 - \beta) "
    "q]^n$. A third one shrinks only the second term. The diesel pump multiplies the whole of "
    "<<a>> by <<diesel>>.",
)

PROBLEMS = (MOTOR, FAILURE_CLASSES, TANK, GENERATORS, ONE_BATTERY, FIRE_PUMPS)
