"""Exercises on the case studies, and on importance."""

from math import exp

from relkit.exercises.dice import Dice
from relkit.exercises.parts import Number, Pick, Probability
from relkit.exercises.problem import Given, Mistake, Problem
from relkit.lifetimes import Weibull
from relkit.systems import Component, System, network, parallel, series

TRANSMISSION = Problem(
    name="vehicle-transmission",
    title="Eight parts between fuel and road",
    kind="from the lecture",
    statement="A vehicle moves only if its engine, clutch, gearbox, differential, two axles and "
    "two driven tyres all work. Each has a reliability of <<early>> at 15,000 km and <<late>> at "
    "30,000 km. Parts b and c are our addition.",
    parts={
        "a": Probability("The reliability of the transmission at 30,000 km"),
        "b": Probability("The probability that it reaches 30,000 km, given that it reached 15,000"),
        "c": Probability("The reliability that each part needs for the whole to have <<target>>"),
    },
    given={"early": 0.996, "late": 0.9, "target": 0.8},
    vary=lambda dice: {
        "early": dice.number(0.99, 0.996, 0.002),
        "late": dice.number(0.85, 0.9, 0.01),
        "target": dice.number(0.7, 0.85, 0.05),
    },
    solve=lambda g: {"a": g.late**8, "b": (g.late / g.early) ** 8, "c": g.target ** (1 / 8)},
    hints=(
        "All eight are in series, at each distance.",
        "A conditional reliability is a ratio of two reliabilities, here those of the system.",
    ),
    mistakes=(
        Mistake(
            "kinds counted for parts",
            "There are six kinds of part, but two axles and two tyres.",
            lambda g: {"a": g.late**6, "c": g.target ** (1 / 6)},
        ),
        Mistake(
            "survival so far ignored",
            "That is for a new vehicle. This one is known to have come through the first half.",
            lambda g: {"b": g.late**8},
        ),
    ),
    working="<<late>>⁸ = <<a>>. Dividing by <<early>>⁸ gives <<b>>. The eighth root of <<target>> "
    "is <<c>>.",
)


def _brake_part(g: Given, rate: float, beta: float) -> float:
    return float(Weibull(beta, eta=1e6 / rate).reliability(g.km))


def _solve_shoe(g: Given) -> dict[str, float]:
    lining, shoe = _brake_part(g, 2.5, 1.8), _brake_part(g, 0.5, 2.5)
    return {"a": _brake_part(g, 2.0, 1.5), "b": lining, "c": shoe * (1 - (1 - lining) ** 2)}


BRAKE_SHOE = Problem(
    name="brake-shoe",
    title="From the brake table to a shoe",
    kind="from the lecture",
    statement=r"Each brake part has $R = \exp[-(\lambda t)^\beta]$. With $\lambda$ per million "
    r"km, the cylinder has $\lambda$ = 2.0 and $\beta$ = 1.5, a shoe 0.5 and 2.5, and a lining "
    "2.5 and 1.8. A new bus is to run <<km:,>> km. Part c is our addition, and rests on the "
    "chapter's reconstruction of the diagram.",
    parts={
        "a": Probability("The reliability of a cylinder"),
        "b": Probability("That of a lining"),
        "c": Probability("That of a shoe with its two linings, one of which is enough"),
    },
    given={"km": 80000},
    vary=lambda dice: {"km": dice.whole(50000, 150000, 5000)},
    solve=_solve_shoe,
    hints=(
        r"Put the distance in millions of km, multiply by $\lambda$, and only then raise to "
        r"$\beta$.",
        "The shoe itself is in series with the parallel pair of linings.",
    ),
    mistakes=(
        Mistake(
            "rate taken as constant",
            r"That is the exponential law. These parts wear out, so $\beta$ must come in.",
            lambda g: {"a": exp(-2.0e-6 * g.km), "b": exp(-2.5e-6 * g.km)},
        ),
        Mistake(
            "both linings required",
            "You have put the linings in series, but one of them is enough.",
            lambda g: {"c": _brake_part(g, 0.5, 2.5) * _brake_part(g, 2.5, 1.8) ** 2},
        ),
        Mistake(
            "shoe left out",
            "That is the pair of linings. The shoe that carries them can fail too.",
            lambda g: {"c": 1 - (1 - _brake_part(g, 2.5, 1.8)) ** 2},
        ),
    ),
    working=r"The formula gives <<a>> for the cylinder and <<b>> for a lining. Then $R_{shoe}\,[1 "
    "- (1 - R_{lining})^2]$ = <<c>>: the pair is far safer than one lining.",
)


def _valve_set(g: Given) -> float:
    return float(1 - (1 - g.emergency) * (1 - g.control))


def _solve_oxygen(g: Given) -> dict[str, float]:
    works, failed = 1 - (1 - _valve_set(g)) ** 2, 1 - (1 - g.regulator * _valve_set(g)) ** 2
    return {"a": works, "b": failed, "c": g.selector * works + (1 - g.selector) * failed}


OXYGEN = Problem(
    name="capsule-oxygen",
    title="The oxygen supply by hand",
    kind="from the lecture",
    statement="Two valve sets lead into a capsule, and one is enough. Each is an emergency valve "
    "(<<emergency>>) in parallel with a control line (<<control>>). Each set is fed by its own "
    "regulator (<<regulator>>), and a selector valve (<<selector>>) can feed either set in place "
    "of that regulator. The figures in brackets are reliabilities. Parts a and b are our addition, "
    "as steps on the way.",
    parts={
        "a": Probability("The reliability given that the selector works"),
        "b": Probability("The reliability given that it has failed"),
        "c": Probability("The reliability of the supply"),
    },
    given={"emergency": 0.7475, "regulator": 0.8223, "selector": 0.72, "control": 0.7334},
    vary=lambda dice: {
        name: dice.number(0.66, 0.84, 0.02)
        for name in ("emergency", "regulator", "selector", "control")
    },
    solve=_solve_oxygen,
    hints=(
        "Reduce each valve set to one block first.",
        "While the selector works, both sets have oxygen whatever the regulators do.",
    ),
    mistakes=(
        Mistake(
            "regulators pooled",
            "Without the selector, each regulator can feed only its own valve set.",
            lambda g: {"b": (1 - (1 - g.regulator) ** 2) * _solve_oxygen(g)["a"]},
        ),
        Mistake(
            "selector counted twice",
            "That gives each valve set a selector of its own. There is only one.",
            lambda g: {
                "c": 1 - (1 - (1 - (1 - g.regulator) * (1 - g.selector)) * _valve_set(g)) ** 2
            },
        ),
    ),
    working="With the selector, the two valve sets are in parallel: <<a>>. Without it, two lines "
    "of regulator and valve set are in parallel: <<b>>. The weights are <<selector>> and its "
    "complement.",
)


def _seven(g: Given, value: float) -> float:
    """R of the chapter's seven components, with the chosen one at `value` and the rest at 0.9."""
    ends = [(1, 2), (1, 3), (2, 3), (2, 4), (4, 5), (4, 5), (3, 5)]
    links = [(*pair, Component(name, 0.9)) for pair, name in zip(ends, "abcdefg", strict=True)]
    return float(network(links, 1, 5).swap({g.component: value}).reliability())


def _solve_slope(g: Given) -> dict[str, float]:
    return {
        "a": _seven(g, 1.0) - _seven(g, 0.0),
        "b": _seven(g, g.cheaper),
        "base": _seven(g, 0.9),
        "raised": _seven(g, 0.99),
    }


SENSITIVITY = Problem(
    name="sensitivity-slope",
    title="Two runs tell you the rest",
    kind="from the lecture",
    statement="With seven components at 0.9, a network has $R$ = <<base:.8f>>. With component "
    "<<component>> alone raised to 0.99, it has $R$ = <<raised:.8f>>. You need nothing else about "
    "it. The two runs are the dissertation's, and both questions are ours.",
    parts={
        "a": Number("The Birnbaum importance of <<component>>"),
        "b": Probability(
            "The network's R with a cheaper <<component>>, of reliability <<cheaper>>"
        ),
    },
    given={"component": "g", "cheaper": 0.7},
    vary=lambda dice: {"component": dice.pick("abdg"), "cheaper": dice.number(0.5, 0.8, 0.05)},
    solve=_solve_slope,
    hints=(
        "The system's reliability is a straight line in that of any one component.",
        "Birnbaum's importance is the slope of that line.",
    ),
    mistakes=(
        Mistake(
            "gain given for slope",
            "That is the system's gain. Divide by the change in the component that caused it.",
            lambda g: {"a": _seven(g, 0.99) - _seven(g, 0.9)},
        ),
        Mistake(
            "scaled as in series",
            "R is in proportion to a component's only when that component is in series.",
            lambda g: {"b": _seven(g, 0.9) * g.cheaper / 0.9},
        ),
    ),
    working="The slope is the gain over 0.09, which is <<a>>. Go back down the same line, from "
    "0.9 to <<cheaper>>: $R$ = <<b>>.",
)


def _station(valve: float, first: float, second: float) -> System:
    pumps = parallel(Component("A", first), Component("B", second))
    return series(Component("valve", valve), pumps)


def _risk(valve: float, first: float, second: float) -> float:
    return float(_station(valve, first, second).unreliability())


def _solve_measures(g: Given) -> dict[str, float]:
    risk, failed, perfect = (_risk(g.valve, r, g.second) for r in (g.first, 0.0, 1.0))
    return {"a": failed - perfect, "b": 1 - perfect / risk, "c": failed / risk, "d": risk / perfect}


MEASURES = Problem(
    name="four-measures",
    title="How much does pump A matter?",
    kind="drill",
    statement="A valve (<<valve>>) is in series with two pumps in parallel, A (<<first>>) and B "
    "(<<second>>). Find these measures for pump A.",
    parts={
        "a": Number("Birnbaum importance"),
        "b": Number("Criticality"),
        "c": Number("Risk achievement worth"),
        "d": Number("Risk reduction worth"),
    },
    given={"valve": 0.97, "first": 0.85, "second": 0.7},
    vary=lambda dice: {
        "valve": dice.number(0.95, 0.98, 0.01),
        "first": dice.number(0.84, 0.9, 0.02),
        "second": dice.number(0.6, 0.75, 0.05),
    },
    solve=_solve_measures,
    hints=(
        "Find the system's F three times: as it is, with A failed, and with A perfect.",
        "Each measure is a difference or a ratio of those three.",
    ),
    mistakes=(
        Mistake(
            "own unreliability used",
            "Pump A decides the outcome when the valve works and the *other* pump has failed.",
            lambda g: {"a": g.valve * (1 - g.first)},
        ),
        Mistake(
            "not divided by the risk",
            "Criticality is a share of the system's risk, so divide by that risk.",
            lambda g: {"b": (1 - g.first) * _solve_measures(g)["a"]},
        ),
        Mistake(
            "worths exchanged",
            "Achievement is about the pump having failed, and reduction about its being perfect.",
            lambda g: {"c": _solve_measures(g)["d"], "d": _solve_measures(g)["c"]},
        ),
    ),
    working="With $F$ as it is, $F_1$ with A failed and $F_0$ with A perfect, the four are $F_1 - "
    "F_0$, $(F - F_0)/F$, $F_1/F$ and $F/F_0$.",
)


def _solve_gains(g: Given) -> dict[str, float | str]:
    base, one = (1 - _risk(g.valve, r, g.pump) for r in (g.pump, g.better))
    return {
        "a": 1 - _risk(g.valve, g.better, g.better),
        "b": "falls",
        "base": base,
        "gain": one - base,
        "claimed": 2 * one - base,
    }


ADDED_GAINS = Problem(
    name="added-gains",
    title="Two upgrades, twice the gain?",
    kind="find the mistake",
    statement="A valve (<<valve>>) is in series with two pumps in parallel (<<pump>> each), so "
    "$R$ = <<base:.4f>>. A sensitivity table shows that raising either pump to <<better>> gains "
    "<<gain:.4f>>. The proposal is to raise both, and it promises $R$ = <<claimed:.4f>>.",
    parts={
        "a": Probability("The right reliability with both pumps raised"),
        "b": Pick(
            "Once one pump is raised, the other's Birnbaum importance", ("falls", "stays", "rises")
        ),
    },
    given={"valve": 0.95, "pump": 0.8, "better": 0.95},
    vary=lambda dice: {
        "valve": dice.number(0.93, 0.95, 0.01),
        "pump": dice.number(0.78, 0.84, 0.02),
        "better": dice.number(0.95, 0.98, 0.01),
    },
    solve=_solve_gains,
    hints=(
        "Compare the promise with the reliability of the valve alone.",
        "Each row of a sensitivity table assumes that everything else stays as it was.",
    ),
    mistakes=(
        Mistake(
            "gains added",
            "That is the proposal's figure. Solve the system again with both changes made.",
            lambda g: {"a": _solve_gains(g)["claimed"]},
        ),
        Mistake(
            "importance taken as fixed",
            "A pump matters when its partner has failed. Has the chance of that changed?",
            lambda g: {"b": "stays"},
        ),
    ),
    working="$R$ = <<valve>> × [1 − (1 − <<better>>)²] = <<a>>. A pump matters only when its "
    "partner has failed, and the first upgrade makes that rarer, so the second gains much less.",
)


def _vary_budget(dice: Dice) -> dict[str, float]:
    return {
        "valve": dice.number(0.97, 0.98, 0.01),
        "pump": dice.number(0.78, 0.82, 0.01),
        "valve_cost": dice.pick([400, 500, 600, 4000, 5000, 6000]),
    }


def _solve_budget(g: Given) -> dict[str, float | str]:
    risk = _risk(g.valve, g.pump, g.pump)
    valve = risk - _risk(g.new_valve, g.pump, g.pump)
    pump = risk - _risk(g.valve, g.new_pump, g.pump)
    better = "valve" if valve / g.valve_cost > pump / g.pump_cost else "pump"
    return {"a": valve, "b": pump, "c": better}


BUDGET = Problem(
    name="gain-for-the-money",
    title="The most for the money",
    kind="judgement",
    statement="A water company has hundreds of stations, each a valve (<<valve>>) in series with "
    "two pumps in parallel (<<pump>> each). Raising a valve to <<new_valve>> costs <<valve_cost>> "
    "reais. Raising one pump to <<new_pump>> costs <<pump_cost>> reais. The budget will run out "
    "long before every station has had either.",
    parts={
        "a": Number("A station's gain in R from the better valve", tolerance=0.01),
        "b": Number("Its gain from one better pump", tolerance=0.01),
        "c": Pick("The upgrade that prevents more failures within the budget", ("valve", "pump")),
    },
    given={
        "valve": 0.98,
        "pump": 0.8,
        "new_valve": 0.995,
        "new_pump": 0.95,
        "valve_cost": 500,
        "pump_cost": 3000,
    },
    vary=_vary_budget,
    solve=_solve_budget,
    hints=(
        "A gain is the component's Birnbaum importance times the rise in its reliability.",
        "The budget is fixed, so the cheaper upgrade reaches more stations.",
    ),
    mistakes=(
        Mistake(
            "component's gain for the system's",
            "That is how much the part improves. Only some of that reaches the station.",
            lambda g: {"b": g.new_pump - g.pump},
        ),
        Mistake(
            "not compared per real spent",
            "Neither the gain nor the price settles it alone. Divide one by the other.",
            lambda g: {"c": "pump" if _solve_budget(g)["c"] == "valve" else "valve"},
        ),
    ),
    working="The valve gains <<a>> for <<valve_cost>> reais, and the pump <<b>> for "
    "<<pump_cost>>. With a fixed budget and many stations, the larger gain for each real wins: "
    "the <<c>>.",
)

PROBLEMS = (TRANSMISSION, BRAKE_SHOE, OXYGEN, SENSITIVITY, MEASURES, ADDED_GAINS, BUDGET)
