"""How much of relkit a student passes through, stepping into two parts in series.

Usage: python benchmarks/call_path.py [--list]
"""

import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from types import CodeType, FrameType

from timing import print_table

import relkit as rk

PACKAGE = Path(rk.__file__).parent
# A file and a function in it.
Call = tuple[str, str]


def fixed() -> rk.System:
    return rk.series(rk.Component("a", 0.9), rk.Component("b", 0.8))


def exponential() -> rk.System:
    a, b = rk.Exponential(rate=0.001), rk.Exponential(rate=0.002)
    return rk.series(rk.Component("a", a), rk.Component("b", b))


def calls(work: Callable[[], object]) -> list[Call]:
    """relkit's named functions in order of first call. Lambdas and comprehensions do not count."""
    entered: dict[CodeType, None] = {}

    def note(frame: FrameType, event: str, argument: object) -> None:
        if event == "call":
            entered[frame.f_code] = None

    sys.setprofile(note)
    work()
    sys.setprofile(None)
    return [
        (Path(code.co_filename).relative_to(PACKAGE).as_posix(), code.co_qualname)
        for code in entered
        if Path(code.co_filename).is_relative_to(PACKAGE) and not code.co_name.startswith("<")
    ]


def build_and_solve(build: Callable[[], rk.System], t: float | None) -> float:
    return build().reliability(t)


def paths() -> Iterator[tuple[str, list[Call], list[Call]]]:
    for parts, build, t in (("fixed", fixed, None), ("exponential", exponential, 100)):
        build_and_solve(build, t)  # The first use imports modules, which is no part of the path.
        whole = calls(partial(build_and_solve, build, t))
        yield parts, whole, calls(partial(build().reliability, t))


def counted(path: list[Call]) -> str:
    return f"{len(path)} functions in {len({file for file, _ in path})} files"


if __name__ == "__main__":
    found = list(paths())
    rows = [(parts, counted(whole), counted(solving)) for parts, whole, solving in found]
    print_table(("two parts in series", "building and solving", "reliability() alone"), rows)
    if "--list" in sys.argv:
        for parts, whole, _ in found:
            print_table((f"file, for {parts} parts", "function"), whole)
