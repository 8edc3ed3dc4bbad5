"""What the benchmarks share: a stopwatch and a table."""

import math
import time
from collections.abc import Callable, Iterable, Sequence


def best_time(work: Callable[[], object], budget: float = 2.0, least_runs: int = 3) -> float:
    """The shortest of several runs, in seconds, which is the one least disturbed by others."""
    best, runs, deadline = math.inf, 0, time.perf_counter() + budget
    while runs < least_runs or time.perf_counter() < deadline:
        start = time.perf_counter()
        work()
        best, runs = min(best, time.perf_counter() - start), runs + 1
    return best


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{1000 * seconds:.3g} ms"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table, each row as soon as it has been measured."""
    print(f"\n| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
