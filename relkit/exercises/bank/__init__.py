"""The exercises, in one module per chapter: chNN_topic.py lists its PROBLEMS."""

import difflib
import functools
import importlib
import pkgutil

from relkit.errors import RelkitError
from relkit.exercises.problem import Problem


@functools.cache
def chapters() -> dict[int, tuple[Problem, ...]]:
    """The problems of each chapter, in the order that the chapter sets them."""
    names = sorted(module.name for module in pkgutil.iter_modules(__path__))
    return {
        int(name[2:4]): importlib.import_module(f"{__name__}.{name}").PROBLEMS for name in names
    }


def find(name: str) -> Problem:
    """The problem with this name."""
    problems = {problem.name: problem for chapter in chapters().values() for problem in chapter}
    if isinstance(name, str) and name in problems:
        return problems[name]
    similar = difflib.get_close_matches(str(name)[:60], problems, n=1)
    remedy = f"Did you mean {similar[0]!r}?" if similar else "rk.progress() lists them all."
    raise RelkitError(f"There is no exercise called {name!r:.60}. {remedy}")


def in_chapter(chapter: int) -> tuple[Problem, ...]:
    """The problems of one chapter."""
    if not isinstance(chapter, int) or chapter not in chapters():
        listed = ", ".join(map(str, chapters()))
        raise RelkitError(f"Chapter {chapter!r:.20} has no exercises. Choose one of {listed}.")
    return chapters()[chapter]
