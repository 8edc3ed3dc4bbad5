"""Exercises on the binomial and Poisson laws."""

from itertools import count
from math import ceil, exp

from relkit.counts import Binomial, Poisson, crews_needed, spares_needed
from relkit.exercises.dice import Dice
from relkit.exercises.parts import Count, Number, Pick, Probability
from relkit.exercises.problem import Given, Mistake, Problem

FALSE_EXPERT = Problem(
    name="false-expert",
    title="The false expert",
    kind="from the lecture",
    statement="Each of <<n>> faulty items has exactly one of <<kinds>> equally likely defects. A "
    "man who claims to be an expert names the defect of every item, but he is only guessing.",
    parts={"a": Probability("The probability that he gets more than half of them right")},
    given={"n": 32, "kinds": 5},
    vary=lambda dice: {"n": dice.whole(20, 40, 2), "kinds": dice.whole(4, 6)},
    solve=lambda g: {"a": Binomial(g.n, 1 / g.kinds).more_than(g.n // 2), "half": g.n // 2},
    hints=(
        "Each item is one trial. What is the chance that one guess is right?",
        "Add the binomial terms from one more than half up to all <<n>>.",
    ),
    mistakes=(
        Mistake(
            "boundary included",
            "Exactly half is not more than half. Where should the sum start?",
            lambda g: {"a": Binomial(g.n, 1 / g.kinds).at_least(g.n // 2)},
        ),
        Mistake(
            "one term only",
            "That is the first term of the sum. Any higher score counts too.",
            lambda g: {"a": Binomial(g.n, 1 / g.kinds).exactly(g.n // 2 + 1)},
        ),
        Mistake(
            "guess taken for a coin toss",
            "A guess is right or wrong, but the two are not equally likely.",
            lambda g: {"a": Binomial(g.n, 0.5).more_than(g.n // 2)},
        ),
    ),
    working="The number of right guesses is binomial with $n$ = <<n>> and $p$ = 1/<<kinds>>. Add "
    "its terms above <<half>>.",
)

FUSE_LOT = Problem(
    name="fuse-lot",
    title="A lot of fuse links",
    kind="from the lecture",
    statement="A large lot of fuse links comes from a little-known supplier. The maintenance "
    "manager tests <<sample>> of them, and accepts the lot only if none is defective.",
    parts={
        "a": Probability("The probability of rejecting a lot that is <<good:.1%>> defective"),
        "b": Probability("The probability of accepting a lot that is <<bad:.0%>> defective"),
    },
    given={"sample": 20, "good": 0.01, "bad": 0.10},
    vary=lambda dice: {
        "sample": dice.whole(16, 26),
        "good": dice.pick([0.01, 0.015, 0.02]),
        "bad": dice.number(0.08, 0.12, 0.01),
    },
    solve=lambda g: {
        "a": Binomial(g.sample, g.good).at_least(1),
        "b": Binomial(g.sample, g.bad).exactly(0),
    },
    hints=(
        "The lot is accepted when every link in the sample is good.",
        "That has probability $(1 - p)^n$. Rejection is the opposite event.",
    ),
    mistakes=(
        Mistake(
            "probabilities added",
            "$np$ is the mean number of defectives. As a probability it counts a sample with two "
            "of them twice.",
            lambda g: {"a": g.sample * g.good},
        ),
        Mistake(
            "one term only",
            "That is the chance of exactly one defective. Two or more also reject the lot.",
            lambda g: {"a": Binomial(g.sample, g.good).exactly(1)},
        ),
        Mistake(
            "one link tested",
            "That is the answer for a sample of one. Every link in the sample must be good.",
            lambda g: {"a": g.good, "b": 1 - g.bad},
        ),
        Mistake(
            "Poisson with a large p",
            "That is the Poisson approximation, and $p$ is too large for it. Use the binomial law.",
            lambda g: {"b": exp(-g.sample * g.bad)},
        ),
    ),
    working="A lot is accepted with probability $(1 - p)^{<<sample>>}$. Part a is one minus that "
    "for $p$ = <<good>>, and part b is that for $p$ = <<bad>>.",
)


def _solve_ten_items(g: Given) -> dict[str, float]:
    failed = Binomial(g.n, 1 - g.reliability)
    return {
        "a": failed.fewer_than(g.fatal),
        "b": failed.fewer_than(g.fatal_after),
        "c": failed.exactly(2),
    }


TEN_ITEMS = Problem(
    name="ten-items",
    title="A device with items to spare",
    kind="from the lecture",
    statement="A device that is vital to a plant has <<n>> identical items, each with a "
    "reliability of <<reliability>>. Assume that they fail independently.",
    parts={
        "a": Probability("The device's reliability, if it fails when <<fatal>> or more items fail"),
        "b": Probability(
            "The same after a redesign, if at least <<fatal_after>> must fail to stop it"
        ),
        "c": Probability("The probability that exactly two items fail"),
    },
    given={"n": 10, "reliability": 0.85, "fatal": 4, "fatal_after": 6},
    vary=lambda dice: {"n": dice.whole(9, 12), "reliability": dice.number(0.82, 0.9, 0.01)},
    solve=_solve_ten_items,
    hints=(
        "Count failed items, so that $p$ is one minus the item's reliability.",
        "If <<fatal>> failures stop the device, what is the most that it survives?",
    ),
    mistakes=(
        Mistake(
            "boundary included",
            "Your sum includes the number of failures that stops the device.",
            lambda g: {
                "a": Binomial(g.n, 1 - g.reliability).at_most(g.fatal),
                "b": Binomial(g.n, 1 - g.reliability).at_most(g.fatal_after),
            },
        ),
        Mistake(
            "p and 1 - p swapped",
            "That is the chance that exactly two items work. Let $p$ match what you count.",
            lambda g: {"c": Binomial(g.n, g.reliability).exactly(2)},
        ),
        Mistake(
            "orders not counted",
            "That is the chance for one particular pair. How many pairs are there?",
            lambda g: {"c": (1 - g.reliability) ** 2 * g.reliability ** (g.n - 2)},
        ),
    ),
    working="The number failed, $X$, is binomial with $n$ = <<n>> and $p$ = 1 − <<reliability>>. "
    r"The three answers are $P(X \lt <<fatal>>)$, $P(X \lt <<fatal_after>>)$ and $P(X = 2)$.",
)

HUNDRED_LAMPS = Problem(
    name="hundred-lamps",
    title="Lamps at switch-on",
    kind="from the lecture",
    statement="A lamp has a probability of <<p>> of burning out as it is switched on. An "
    "installation has <<n>> lamps. Give four digits, so that the two answers can be told apart.",
    parts={
        "a": Probability(
            "The probability that exactly two burn out, by the binomial law", tolerance=0.001
        ),
        "b": Probability("The same by the Poisson approximation", tolerance=0.001),
    },
    given={"n": 100, "p": 0.01},
    vary=lambda dice: {"n": dice.whole(90, 150, 5), "p": dice.pick([0.01, 0.012, 0.015])},
    solve=lambda g: {"a": Binomial(g.n, g.p).exactly(2), "b": Poisson(g.n * g.p).exactly(2)},
    hints=(
        "Two lamps can be chosen from $n$ in $n(n - 1)/2$ ways.",
        "The Poisson law that stands in for a binomial has the same mean, $np$.",
    ),
    mistakes=(
        Mistake(
            "laws swapped",
            "That is the other law's figure. They are close, but not equal.",
            lambda g: {"a": Poisson(g.n * g.p).exactly(2), "b": Binomial(g.n, g.p).exactly(2)},
        ),
        Mistake(
            "p taken for the mean",
            "The Poisson mean is for the whole installation, not for one lamp.",
            lambda g: {"b": Poisson(g.p).exactly(2)},
        ),
    ),
    working=r"The binomial law gives $\binom{n}{2} p^2 (1 - p)^{n-2}$, and the Poisson law "
    "$e^{-np} (np)^2/2$. They nearly agree because $p$ is small.",
)


def _crews(g: Given, hours: float) -> int:
    return crews_needed(g.calls / hours, g.minutes / 60, protection=1 - g.risk).needed


SERVICE_CREWS = Problem(
    name="service-crews",
    title="How many crews?",
    kind="from the lecture",
    statement="A service desk with <<customers>> customers gets <<calls>> calls a day in all, and "
    "a visit takes <<minutes>> minutes. It accepts a <<risk:.0%>> risk that more calls arrive "
    "within one visit's length than it has crews. The lecture does not say how long the day is, "
    "so try two readings.",
    parts={
        "a": Count("The least number of crews, if the calls are spread over 24 hours"),
        "b": Count("The same, if they all come in an 8-hour working day"),
    },
    given={"customers": 30, "calls": 6, "minutes": 30, "risk": 0.05},
    vary=lambda dice: {"calls": dice.whole(6, 24), "minutes": dice.pick([30, 35])},
    solve=lambda g: {
        "a": _crews(g, 24),
        "b": _crews(g, 8),
        "long_day": g.calls * g.minutes / (24 * 60),
        "short_day": g.calls * g.minutes / (8 * 60),
    },
    hints=(
        "Find the mean number of calls in <<minutes>> minutes.",
        "Add Poisson terms from zero until what is left over is no more than the risk.",
    ),
    mistakes=(
        Mistake(
            "a crew for each call of the day",
            "A crew is free again after its visit. Count the calls in one visit's length.",
            lambda g: {"a": Poisson(g.calls).enough_for(1 - g.risk).needed},
        ),
        Mistake(
            "rate multiplied by the customers",
            "The rate of calls is already the total for all customers.",
            lambda g: {"a": _crews(g.but(calls=g.calls * g.customers), 24)},
        ),
        Mistake(
            "day's length ignored",
            "The same calls in fewer hours make a higher rate. Check the table without rounding.",
            lambda g: {"b": _crews(g, 24)},
        ),
    ),
    working="The mean number of calls in one visit is <<long_day>> or <<short_day>>. For each, "
    r"take the least $k$ with $P(X > k) \le$ <<risk>>.",
)


def _repair_chance(g: Given, bought: int) -> float:
    return float(Binomial(bought, 1 - g.defective).at_least(g.needed))


SEVENTY_UNITS = Problem(
    name="seventy-units",
    title="Buying a few extra",
    kind="from the lecture",
    statement="A repair needs <<needed>> identical components. On average <<defective:.0%>> of "
    "them arrive defective, so the buyer orders <<bought>>. Part b is our addition.",
    parts={
        "a": Probability("The probability that the repair can be made"),
        "b": Count("The least order that makes it at least 95% certain"),
    },
    given={"needed": 68, "bought": 70, "defective": 0.05},
    vary=lambda dice: {
        "needed": (needed := dice.whole(64, 90)),
        "bought": needed + 2,
        "defective": dice.pick([0.05, 0.06]),
    },
    solve=lambda g: {
        "a": _repair_chance(g, g.bought),
        "b": next(n for n in count(g.needed) if _repair_chance(g, n) >= 0.95),
    },
    hints=(
        "Every component bought is a trial. How many defectives can the order absorb?",
        "For part b, raise the order by one at a time. Both $n$ and the margin grow.",
    ),
    mistakes=(
        Mistake(
            "one term only",
            "That is the chance of just enough good components. More than enough will do too.",
            lambda g: {"a": Binomial(g.bought, 1 - g.defective).exactly(g.needed)},
        ),
        Mistake(
            "extras assumed good",
            "The extra components can be defective too. How many trials are there?",
            lambda g: {"a": Binomial(g.needed, g.defective).at_most(g.bought - g.needed)},
        ),
        Mistake(
            "planned on the mean",
            "That order is enough on average, so it often falls short. Work out its probability.",
            lambda g: {"b": ceil(round(g.needed / (1 - g.defective), 9))},
        ),
    ),
    working="The number of good components is binomial with $n$ = <<bought>> and $p$ = 1 − "
    "<<defective>>, and must be at least <<needed>>. Raise $n$ until that has a probability of "
    "0.95.",
)


def _solve_stock(g: Given) -> dict[str, float]:
    stock = spares_needed(g.rate, 24 * g.days, items=g.population, protection=g.target)
    return {"a": stock.demand.mean, "b": stock.needed, "c": stock.protection}


SPARE_STOCK = Problem(
    name="spare-stock",
    title="The least stock",
    kind="from the lecture",
    statement="A plant runs <<population>> items with a failure rate of <<rate>> per hour, and "
    "restocking takes <<days>> days. The lecture leaves two things open: take the rate to be for "
    "each item, and the plant to run day and night. Parts a and c are our addition.",
    parts={
        "a": Number("The mean number of failures during restocking"),
        "b": Count("The least stock for a protection of <<target:.0%>>"),
        "c": Probability("The protection that this stock really gives"),
    },
    given={"population": 60, "rate": 0.0003, "days": 2, "target": 0.95},
    vary=lambda dice: {"population": dice.whole(40, 120, 5), "days": dice.whole(2, 5)},
    solve=_solve_stock,
    hints=(
        r"The mean is $n\lambda t$, with $t$ in the rate's own unit of time.",
        r"Find the first $k$ at which $P(X \le k)$ reaches the target.",
    ),
    mistakes=(
        Mistake(
            "days for hours",
            "The rate is per hour, and the restocking time is in days.",
            lambda g: {"a": g.population * g.rate * g.days},
        ),
        Mistake(
            "one item counted",
            "That is the demand from one item. They all draw on the same shelf.",
            lambda g: {"a": g.rate * 24 * g.days},
        ),
        Mistake(
            "planned on the mean",
            "That covers the average demand. How often is the demand higher?",
            lambda g: {"b": ceil(_solve_stock(g)["a"])},
        ),
    ),
    working="The demand is Poisson with mean <<population>> × <<rate>> × 24 × <<days>>. Its "
    "cumulative probability first reaches <<target>> at <<b>>.",
)


def _in_one_week(g: Given) -> float:
    return float(Poisson(g.rate).at_least(2))


SCALED_UP_RISK = Problem(
    name="scaled-up-risk",
    title="From a week to a campaign",
    kind="find the mistake",
    statement="A furnace trips at random, <<rate>> times a week on average, and a second trip in "
    'one campaign ruins its lining. A report says: "The chance of two or more trips in a week is '
    "<<weekly:.4f>>, so in a campaign of <<weeks>> weeks it is <<weeks>> times that, or "
    '<<claimed:.3f>>."',
    parts={
        "a": Probability("The right probability of two or more trips in the campaign"),
        "b": Pick(
            "Which of these grows in proportion to the campaign's length?",
            ("probability", "mean", "rate"),
        ),
    },
    given={"rate": 0.2, "weeks": 6},
    vary=lambda dice: {"rate": dice.number(0.12, 0.22, 0.01), "weeks": dice.whole(4, 6)},
    solve=lambda g: {
        "a": Poisson(g.rate, g.weeks).at_least(2),
        "b": "mean",
        "weekly": _in_one_week(g),
        "claimed": g.weeks * _in_one_week(g),
    },
    hints=(
        "Would the report's sum notice one trip in the first week and another in the third?",
        "Treat the whole campaign as one interval, and take away the chances of 0 and 1 trips.",
    ),
    mistakes=(
        Mistake(
            "probability scaled with time",
            "That is the report's reasoning. Change the interval inside the Poisson formula.",
            lambda g: {"a": g.weeks * _in_one_week(g), "b": "probability"},
        ),
        Mistake(
            "weeks taken one by one",
            "That is the chance that some single week has two trips. They need not share a week.",
            lambda g: {"a": 1 - (1 - _in_one_week(g)) ** g.weeks},
        ),
        Mistake(
            "rate confused with count",
            "Trips per week are the same in a long campaign as in a short one.",
            lambda g: {"b": "rate"},
        ),
    ),
    working="The campaign's mean is $m$ = <<rate>> × <<weeks>>, and the risk is $1 - e^{-m}(1 + "
    "m)$. The report misses every pair of trips that fall in different weeks.",
)


def _vary_plans(dice: Dice) -> dict[str, int]:
    large = dice.whole(80, 100, 5)
    plans = dice.shuffled([(dice.whole(15, 25, 5), 1), (large, 0), (large, 3)])
    return {
        f"{name}_{letter}": value
        for letter, plan in zip("abc", plans, strict=True)
        for name, value in zip(("sample", "allowed"), plan, strict=True)
    }


def _risks(g: Given) -> dict[str, tuple[float, float]]:
    """The producer's and the consumer's risk of each plan."""
    plans = {letter.upper(): (g[f"sample_{letter}"], g[f"allowed_{letter}"]) for letter in "abc"}
    return {
        letter: (float(Binomial(n, g.good).more_than(c)), float(Binomial(n, g.bad).at_most(c)))
        for letter, (n, c) in plans.items()
    }


def _solve_plans(g: Given) -> dict[str, float | str]:
    risks = _risks(g)
    fair = next(letter for letter, both in risks.items() if max(both) <= g.limit)
    return {"a": risks["A"][0], "b": risks["A"][1], "c": fair}


def _hardest_on(side: int, g: Given) -> str:
    risks = _risks(g)
    return max(risks, key=lambda letter: risks[letter][side])


SAMPLING_PLAN = Problem(
    name="sampling-plan",
    title="A plan that both sides can sign",
    kind="judgement",
    statement="You and a supplier of relays agree that a lot <<good:.0%>> defective is good and "
    "one <<bad:.0%>> defective is bad. Neither of you will bear a risk above <<limit:.0%>>. Plan "
    "A tests <<sample_a>> relays and allows <<allowed_a>> defective, plan B tests <<sample_b>> "
    "and allows <<allowed_b>>, and plan C tests <<sample_c>> and allows <<allowed_c>>.",
    parts={
        "a": Probability("The producer's risk under plan A"),
        "b": Probability("The consumer's risk under plan A"),
        "c": Pick("The plan to sign", ("A", "B", "C")),
    },
    given={
        "good": 0.01,
        "bad": 0.10,
        "limit": 0.05,
        "sample_a": 20,
        "allowed_a": 1,
        "sample_b": 80,
        "allowed_b": 3,
        "sample_c": 80,
        "allowed_c": 0,
    },
    vary=_vary_plans,
    solve=_solve_plans,
    hints=(
        "The producer fears that a good lot is rejected, and the consumer that a bad one passes.",
        "Work out both risks for all three plans, and compare each with the limit.",
    ),
    mistakes=(
        Mistake(
            "risks swapped",
            "That is the other side's risk. Who loses when a good lot goes back?",
            lambda g: {"a": _risks(g)["A"][1], "b": _risks(g)["A"][0]},
        ),
        Mistake(
            "producer's risk ignored",
            "That plan protects you well. How often does it send back a good lot?",
            lambda g: {"c": _hardest_on(0, g)},
        ),
        Mistake(
            "consumer's risk ignored",
            "That plan is cheap to run. How often does it let a bad lot in?",
            lambda g: {"c": _hardest_on(1, g)},
        ),
    ),
    working=r"The producer's risk is $P(X > c)$ for the good lot, and the consumer's is $P(X \le "
    "c)$ for the bad one. Only plan <<c>> keeps both within <<limit:.0%>>: it takes a large "
    "sample and forgives a few defectives.",
)

PROBLEMS = (
    FALSE_EXPERT,
    FUSE_LOT,
    TEN_ITEMS,
    HUNDRED_LAMPS,
    SERVICE_CREWS,
    SEVENTY_UNITS,
    SPARE_STOCK,
    SCALED_UP_RISK,
    SAMPLING_PLAN,
)
