"""relkit beside its peers, in one run. Every peer must get relkit's answer before it is timed.

Usage: pip install -e ".[peers]", then python benchmarks/peers.py
"""

import math
import subprocess
import sys
import warnings
from collections.abc import Callable, Iterator
from importlib.metadata import version

import lifelines
import numpy as np
import repyability
import surpyval
from graphillion import GraphSet
from reliability.Fitters import Fit_Weibull_2P
from scipy import stats
from timing import best_time, duration, print_table

import relkit as rk

Contestants = dict[str, Callable[[], float]]
Links = list[tuple[int, int]]
PACKAGES = ("surpyval", "reliability", "lifelines", "scipy", "repyability", "graphillion", "numpy")


def weibull_fits(n: int) -> Contestants:
    lives = rk.Weibull(2, 1000).sample(n, seed=1)
    # Removals of the same shape at 3/7 of the hazard suspend 30% of the units.
    removals = rk.Weibull(2, 1000 * math.sqrt(7 / 3)).sample(n, seed=2)
    ages, failed = np.minimum(lives, removals), lives <= removals
    failures, suspensions, censored = ages[failed], ages[~failed], (~failed).astype(int)
    quiet = {"show_probability_plot": False, "print_results": False}
    return {
        "relkit": lambda: rk.fit(rk.LifeData(failures, suspensions), rk.Weibull).model.beta,
        "surpyval": lambda: surpyval.Weibull.fit(ages, c=censored).params[1],
        "reliability": lambda: Fit_Weibull_2P(failures, suspensions, **quiet).beta,
        "lifelines": lambda: lifelines.WeibullFitter().fit(ages, failed).rho_,
        "scipy": lambda: stats.weibull_min.fit(
            stats.CensoredData(failures, right=suspensions), floc=0
        )[0],
    }


def bridges(count: int) -> Links:
    bridge = ((0, 1), (0, 2), (1, 2), (1, 3), (2, 3))
    return [(3 * i + a, 3 * i + b) for i in range(count) for a, b in bridge]


def grid(side: int) -> Links:
    across = [(node, node + 1) for node in range(side**2) if (node + 1) % side]
    return sorted(across + [(node, node + side) for node in range(side**2 - side)])


def networks(links: Links) -> Contestants:
    sink = max(map(max, links))

    def by_relkit() -> float:
        parts = [(a, b, rk.Component(f"{a}-{b}", 0.9)) for a, b in links]
        return rk.network(parts, source=0, sink=sink).reliability()

    def by_repyability() -> float:
        return repyability.Network({f"{a}-{b}": (a, b, 0.1) for a, b in links}, 0, sink).sf()

    def by_graphillion() -> float:
        # Its default order of links takes over a minute on the grid.
        GraphSet.set_universe(links, traversal="bfs")
        return GraphSet.reliability(dict.fromkeys(links, 0.9), [0, sink])

    return {"relkit": by_relkit, "repyability": by_repyability, "graphillion": by_graphillion}


def first_answers() -> Contestants:
    def fresh_python(code: str) -> Callable[[], float]:
        return lambda: float(subprocess.check_output([sys.executable, "-c", code]))

    return {
        "relkit": fresh_python("import relkit as rk; print(rk.Weibull(2, 1000).reliability(500))"),
        "surpyval": fresh_python("from surpyval import Weibull; print(Weibull.sf(500, 1000, 2))"),
    }


def race(work: str, contestants: Contestants, runs: int = 5) -> Iterator[tuple[str, ...]]:
    ours = contestants.pop("relkit")
    answer, our_time = ours(), best_time(ours)
    for name, peer in contestants.items():
        if not math.isclose(theirs := float(peer()), answer, rel_tol=1e-3):
            yield work, duration(our_time), name, f"disagrees: {theirs:g} for {answer:g}", "–"
            continue
        their_time = best_time(peer, least_runs=runs)
        yield work, duration(our_time), name, duration(their_time), f"{their_time / our_time:.2f}"


def rows() -> Iterator[tuple[str, ...]]:
    for n in (20, 1000, 1_000_000):
        yield from race(f"Weibull fit, n = {n:,}", weibull_fits(n), runs=5 if n < 1e6 else 1)
    yield from race("20 bridges", networks(bridges(20)))
    yield from race("8×8 grid", networks(grid(8)))
    yield from race("start, import, R(t)", first_answers())


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(", ".join(f"{name} {version(name)}" for name in PACKAGES))
    print_table(("work", "relkit", "peer", "its time", "peer / relkit"), rows())
