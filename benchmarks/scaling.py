"""What ten times the data costs in reading, fitting and plotting.

Usage: python benchmarks/scaling.py
"""

import io
import tracemalloc
from collections.abc import Callable, Iterator

import numpy as np
from matplotlib.figure import Figure
from timing import best_time, duration, print_table

import relkit as rk

SIZES = (100_000, 1_000_000)


def jobs(n: int) -> dict[str, Callable[[], object]]:
    lives = rk.Weibull(2, 1000).sample(n, seed=1)
    removals = rk.Weibull(2, 1500).sample(n, seed=2)
    ages, failed = np.minimum(lives, removals), lives <= removals
    rows = (f"{age:.3f},{'SF'[state]}" for age, state in zip(ages, failed.tolist(), strict=True))
    file = "\n".join(["hours,status", *rows]).encode()

    def data() -> rk.LifeData:
        return rk.LifeData(ages[failed], ages[~failed])

    def plot() -> None:
        figure = Figure()
        rk.plots.probability_paper(rk.fit(data()), ax=figure.add_subplot())
        figure.savefig(io.BytesIO())

    return {
        "read a CSV": lambda: rk.read_life_data(file),
        "Weibull by likelihood": lambda: rk.fit(data(), rk.Weibull),
        "Weibull by regression": lambda: rk.fit(data(), rk.Weibull, method="rry"),
        "lognormal by likelihood": lambda: rk.fit(data(), rk.Lognormal),
        "fit and draw the paper": plot,
    }


def peak_bytes(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def rows() -> Iterator[tuple[str, ...]]:
    small, large = map(jobs, SIZES)
    for name in small:
        less, more = best_time(small[name]), best_time(large[name])
        lighter, heavier = peak_bytes(small[name]), peak_bytes(large[name])
        memory = f"{heavier / 1e6:.0f} MB", f"{heavier / lighter:.1f}"
        yield name, duration(more), f"{more / less:.1f}", *memory


if __name__ == "__main__":
    growth = f"over {SIZES[0]:,}"
    print_table(("work", f"time for {SIZES[1]:,}", growth, "peak memory", growth), rows())
