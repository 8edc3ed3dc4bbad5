"""Exercises on complex structures."""

from math import sqrt

from relkit.exercises.chances import at_least_one
from relkit.exercises.dice import Dice
from relkit.exercises.parts import Count, Pick, Probability
from relkit.exercises.problem import Given, Mistake, Problem
from relkit.systems import Component, delta_star, network


def _bridge(*chances: float, directed: bool = False) -> float:
    """R of the chapter's bridge, given that of a, b, c, d and e."""
    ends = [(1, 2), (2, 4), (2, 3), (1, 3), (3, 4)]
    parts = map(Component, "abcde", chances)
    links = [(*pair, part) for pair, part in zip(ends, parts, strict=True)]
    return float(network(links, 1, 4, directed).reliability())


FOUR_BLOCKS = Problem(
    name="four-blocks",
    title="The four blocks",
    kind="from the lecture",
    statement="Block a is in parallel with a branch. In the branch, b is in series with the "
    "parallel pair c and d. Their reliabilities are $R_a$ = <<ra>>, $R_b$ = <<rb>> and $R_c = "
    "R_d$ = <<rc>>. The dissertation works with letters only, so the numbers and parts a and c are "
    "ours.",
    parts={
        "a": Probability("The reliability of the system, given that block a has failed"),
        "b": Probability("The reliability of the system"),
        "c": Count("How many of the full event tree's 16 branches end in failure"),
    },
    given={"ra": 0.9, "rb": 0.9, "rc": 0.9},
    vary=lambda dice: {name: dice.number(0.7, 0.9, 0.02) for name in ("ra", "rb", "rc")},
    solve=lambda g: {
        "a": g.rb * at_least_one(g.rc, g.rc),
        "b": at_least_one(g.ra, g.rb * at_least_one(g.rc, g.rc)),
        "c": 5,
    },
    hints=(
        "Cover block a with your thumb, and reduce what is left from the inside out.",
        "Every failing branch has a failed. Of the states of b, c and d, which leave no path?",
    ),
    mistakes=(
        Mistake(
            "tie sets taken as independent",
            "The paths bc and bd both go through b, so they do not fail independently.",
            lambda g: {
                "a": at_least_one(g.rb * g.rc, g.rb * g.rc),
                "b": at_least_one(g.ra, g.rb * g.rc, g.rb * g.rc),
            },
        ),
        Mistake(
            "cut sets counted for branches",
            "That is the number of minimal cut sets. A cut set can fail on several branches.",
            lambda g: {"c": 2},
        ),
    ),
    working=r"Without a, the branch is left: $R_b\,[1 - (1 - R_c)(1 - R_d)]$ = <<a>>. Block a in "
    "parallel with that gives <<b>>. With a failed, the four branches on which b fails all fail, "
    "and so does the one on which b works but c and d do not.",
)


def _solve_star(g: Given) -> dict[str, float]:
    star = delta_star(g.ab, g.bc, g.ca)
    return {"a": star.a * star.b, "b": star.a, "c": star.c}


DELTA_TO_STAR = Problem(
    name="delta-to-star",
    title="From a delta to a star",
    kind="from the lecture",
    statement="Three substations A, B and C are joined in a triangle by lines that carry power "
    "either way, with $R_{AB}$ = <<ab>>, $R_{BC}$ = <<bc>> and $R_{CA}$ = <<ca>>. The substations "
    "and part a are our addition.",
    parts={
        "a": Probability("The probability that A and B are joined, by any route"),
        "b": Probability("The reliability of the equivalent star's arm at A"),
        "c": Probability("That of its arm at C"),
    },
    given={"ab": 0.9, "bc": 0.7, "ca": 0.8},
    vary=lambda dice: {
        "ab": dice.number(0.86, 0.94, 0.02),
        "bc": dice.number(0.6, 0.7, 0.02),
        "ca": dice.number(0.76, 0.82, 0.02),
    },
    solve=_solve_star,
    hints=(
        "Each pair is joined by its own side, in parallel with the other two sides in series.",
        "Multiply the two equations that contain the arm you want, and divide by the third.",
    ),
    mistakes=(
        Mistake(
            "the way round forgotten",
            "That is the direct line alone. Power can also go by way of C.",
            lambda g: {"a": g.ab},
        ),
        Mistake(
            "square root forgotten",
            "Two of the equations multiplied together contain that arm twice.",
            lambda g: {part: _solve_star(g)[part] ** 2 for part in "bc"},
        ),
        Mistake(
            "sides used for pairs",
            "The formula takes the probability that each pair is joined, not the bare sides.",
            lambda g: {"c": sqrt(g.bc * g.ca / g.ab)},
        ),
    ),
    working="$P_{AB} = 1 - (1 - R_{AB})(1 - R_{BC} R_{CA})$ = <<a>>, and likewise round the "
    r"triangle. Then $R_A = \sqrt{P_{AB} P_{CA} / P_{BC}}$ and $R_C = \sqrt{P_{BC} P_{CA} / "
    "P_{AB}}$.",
)


def _solve_cooling(g: Given) -> dict[str, float]:
    branch = at_least_one(g.pump, g.pump) * g.exchanger
    return {"a": branch, "b": g.controller * at_least_one(branch, g.mains * g.valve)}


COOLING_LOOP = Problem(
    name="cooling-loop",
    title="Reduce a cooling system",
    kind="drill",
    statement="A furnace is cooled by a closed loop or, failing that, by mains water. The loop "
    "needs either of two pumps (<<pump>> each) and its heat exchanger (<<exchanger>>). The other "
    "route needs the mains (<<mains>>) and a valve (<<valve>>). One controller (<<controller>>) "
    "is needed whichever route is used. The figures in brackets are reliabilities.",
    parts={
        "a": Probability("The reliability of the closed loop, leaving out the controller"),
        "b": Probability("The reliability of the cooling"),
    },
    given={"pump": 0.8, "exchanger": 0.95, "mains": 0.9, "valve": 0.85, "controller": 0.98},
    vary=lambda dice: {
        "pump": dice.number(0.7, 0.85, 0.05),
        "exchanger": dice.number(0.9, 0.96, 0.02),
        "valve": dice.number(0.8, 0.9, 0.05),
    },
    solve=_solve_cooling,
    hints=(
        "Draw the blocks first. 'Either' means parallel, and 'needs' means series.",
        "The root of the binary tree is the controller in series with everything else.",
    ),
    mistakes=(
        Mistake(
            "exchanger counted twice",
            "There is one heat exchanger. Reduce the pair of pumps before you bring it in.",
            lambda g: {"a": at_least_one(g.pump * g.exchanger, g.pump * g.exchanger)},
        ),
        Mistake(
            "controller put in each route",
            "That would be right with a controller for each route. Here the two share one.",
            lambda g: {
                "b": at_least_one(
                    g.controller * _solve_cooling(g)["a"], g.controller * g.mains * g.valve
                )
            },
        ),
    ),
    working="The pumps in parallel, times the exchanger, give <<a>>. That goes in parallel with "
    "<<mains>> × <<valve>>, and the result is multiplied once by <<controller>>.",
)


def _solve_uneven(g: Given) -> dict[str, float]:
    return {
        part: _bridge(g.ra, g.rb, key, g.rd, g.re)
        for part, key in zip("abc", (1.0, 0.0, g.rc), strict=True)
    }


UNEVEN_BRIDGE = Problem(
    name="uneven-bridge",
    title="A bridge with unequal parts",
    kind="drill",
    statement="One line of a bridge is a then b, and the other is d then e. Component c joins "
    "their midpoints and conducts both ways. The reliabilities are $R_a$ = <<ra>>, $R_b$ = "
    "<<rb>>, $R_c$ = <<rc>>, $R_d$ = <<rd>> and $R_e$ = <<re>>. Decompose on c.",
    parts={
        "a": Probability("The reliability given that c works"),
        "b": Probability("The reliability given that c has failed"),
        "c": Probability("The reliability of the bridge"),
    },
    given={"ra": 0.95, "rb": 0.7, "rc": 0.8, "rd": 0.75, "re": 0.9},
    vary=lambda dice: {
        "rb": dice.number(0.6, 0.75, 0.05),
        "rc": dice.number(0.7, 0.85, 0.05),
        "rd": dice.number(0.6, 0.75, 0.05),
    },
    solve=_solve_uneven,
    hints=(
        "A component that is sure to work is a plain wire. One that has failed is a gap.",
        "Weight each case by its probability, and add.",
    ),
    mistakes=(
        Mistake(
            "cases exchanged",
            "That belongs to the other case. When c works, the two midpoints become one node.",
            lambda g: {"a": _solve_uneven(g)["b"], "b": _solve_uneven(g)["a"]},
        ),
        Mistake(
            "weights exchanged",
            "The case in which c works takes the weight $R_c$, and the other takes $F_c$.",
            lambda g: {"c": _bridge(g.ra, g.rb, 1 - g.rc, g.rd, g.re)},
        ),
    ),
    working="With c working, (a or d) is in series with (b or e): <<a>>. With c failed, ab is in "
    "parallel with de: <<b>>. Their mean, with weights $R_c$ and $1 - R_c$, is <<c>>.",
)

ONE_WAY = Problem(
    name="one-way-bridge",
    title="A bridge with a check valve",
    kind="drill",
    statement="Gas flows from node 1 to node 4, and only in these directions: a from 1 to 2, b "
    "from 2 to 4, c from 2 to 3, d from 1 to 3, and e from 3 to 4. Component c has a reliability "
    "of <<cross>>, and each of the others <<p>>. Write the connection matrix, and eliminate nodes "
    "2 and 3.",
    parts={
        "a": Count("The number of minimal tie sets"),
        "b": Probability("The reliability of the network"),
    },
    given={"p": 0.8, "cross": 0.9},
    vary=lambda dice: {"p": dice.number(0.7, 0.9, 0.02), "cross": dice.number(0.8, 0.95, 0.05)},
    solve=lambda g: {"a": 3, "b": _bridge(g.p, g.p, g.cross, g.p, g.p, directed=True)},
    hints=(
        "Entry (2, 3) of the matrix is c, but entry (3, 2) is 0.",
        "In inclusion and exclusion, a component that is in two of the sets is multiplied in once.",
    ),
    mistakes=(
        Mistake(
            "direction ignored",
            "You have let gas through c from node 3 to node 2.",
            lambda g: {"a": 4, "b": _bridge(g.p, g.p, g.cross, g.p, g.p)},
        ),
        Mistake(
            "tie sets taken as independent",
            "The path through c shares a component with each of the others.",
            lambda g: {"b": at_least_one(g.p**2, g.p**2, g.cross * g.p**2)},
        ),
    ),
    working="Entry (1, 4) ends as ab + de + ace. By inclusion and exclusion, $R = 2p^2 + R_c p^2 "
    "- p^4 - 2 R_c p^3 + R_c p^4$ = <<b>>, where $p$ = <<p>>.",
)


def _solve_radios(g: Given) -> dict[str, float | str]:
    claimed = at_least_one(*[g.battery * g.radio] * 3)
    right = g.battery * at_least_one(*[g.radio] * 3)
    return {"a": right, "b": "batteries", "claimed": claimed}


THREE_RADIOS = Problem(
    name="three-radios",
    title="Three paths, one battery",
    kind="find the mistake",
    statement="A buoy has three radios (<<radio>> each), any one of which is enough, and one "
    'battery (<<battery>>). A report says: "There are three tie sets, each a radio and the '
    "battery. The buoy is silent only if all three fail, so $R$ = 1 − (1 − <<battery>> × "
    '<<radio>>)³ = <<claimed:.4f>>."',
    parts={
        "a": Probability("The right reliability"),
        "b": Pick("The report would be right if the buoy had two more", ("batteries", "radios")),
    },
    given={"radio": 0.85, "battery": 0.95},
    vary=lambda dice: {
        "radio": dice.number(0.7, 0.9, 0.05),
        "battery": dice.number(0.9, 0.97, 0.01),
    },
    solve=_solve_radios,
    hints=(
        "Can the buoy be more reliable than its battery?",
        "Decompose on the component that the tie sets share.",
    ),
    mistakes=(
        Mistake(
            "tie sets taken as independent",
            "That is the report's figure. Probabilities multiply only for independent events.",
            lambda g: {"a": _solve_radios(g)["claimed"]},
        ),
        Mistake(
            "shared part left out",
            "That is right when the battery works. Allow for the chance that it does not.",
            lambda g: {"a": at_least_one(*[g.radio] * 3)},
        ),
        Mistake(
            "wrong part found repeated",
            "Draw the diagram that the report's formula describes, and count its boxes.",
            lambda g: {"b": "radios"},
        ),
    ),
    working="The battery is a cut set on its own, in series with the three radios in parallel: "
    "$R$ = <<battery>> × [1 − (1 − <<radio>>)³]. The report gives each radio a battery of its own.",
)


def _vary_upgrade(dice: Dice) -> dict[str, float]:
    pump = dice.number(0.8, 0.86, 0.02)
    return {
        "pump": pump,
        "filter": dice.number(0.82, 0.88, 0.02),
        "better": dice.pick([round(pump + 0.02, 2), round(pump + 0.03, 2), 0.97, 0.98]),
    }


def _solve_upgrade(g: Given) -> dict[str, float | str]:
    crossed = _bridge(g.pump, g.filter, g.valve, g.pump, g.filter)
    upgraded = at_least_one(g.better * g.filter, g.better * g.filter)
    return {"a": crossed, "b": upgraded, "c": "cross pipe" if crossed > upgraded else "pumps"}


CROSS_OR_UPGRADE = Problem(
    name="cross-or-upgrade",
    title="A cross pipe, or better pumps?",
    kind="judgement",
    statement="A works has two separate lines, each a pump (<<pump>>) and then a filter "
    "(<<filter>>), and one line is enough. The same money buys either a cross pipe between the "
    "lines, after the pumps, whose valve has a reliability of <<valve>>, or two better pumps "
    "(<<better>> each).",
    parts={
        "a": Probability("The reliability with the cross pipe"),
        "b": Probability("The reliability with the better pumps"),
        "c": Pick("The better buy", ("cross pipe", "pumps")),
    },
    given={"pump": 0.85, "filter": 0.85, "valve": 0.8, "better": 0.88},
    vary=_vary_upgrade,
    solve=_solve_upgrade,
    hints=(
        "The cross pipe makes a bridge. The better pumps leave two series lines in parallel.",
        "For the bridge, decompose on the valve.",
    ),
    mistakes=(
        Mistake(
            "valve taken as perfect",
            "That is the bridge when its valve works. The valve can fail too.",
            lambda g: {"a": _bridge(g.pump, g.filter, 1.0, g.pump, g.filter)},
        ),
        Mistake(
            "one pump upgraded",
            "The money buys a better pump for each line.",
            lambda g: {"b": at_least_one(g.better * g.filter, g.pump * g.filter)},
        ),
    ),
    working="The cross pipe gives <<a>> and the better pumps <<b>>. A cross pipe helps only when "
    "a pump on one line and the filter on the other have both failed, so it beats a small gain in "
    "the pumps and loses to a large one.",
)

PROBLEMS = (
    FOUR_BLOCKS,
    DELTA_TO_STAR,
    COOLING_LOOP,
    UNEVEN_BRIDGE,
    ONE_WAY,
    THREE_RADIOS,
    CROSS_OR_UPGRADE,
)
