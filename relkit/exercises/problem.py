"""How the bank defines an exercise, once, for the statement, the checker and the grader."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from relkit._display import rounded
from relkit.exercises.dice import Dice
from relkit.exercises.parts import Part

# Braces and dollars belong to LaTeX, so a value is written <<name>> or <<name:.2f>>.
PLACEHOLDER = re.compile(r"<<(\w+)(?::([^>]+))?>>")


class Given(dict[str, Any]):
    """An exercise's numbers. `given.rate` and `given["rate"]` are the same."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f"Nothing called {name!r} is given. There are: {', '.join(self)}.")
        return self[name]

    def __dir__(self) -> list[str]:
        return list(self)

    def but(self, **changes: Any) -> "Given":
        """A copy with some numbers changed."""
        return Given(self | changes)


@dataclass(frozen=True)
class Mistake:
    """A usual slip: its name in the teacher's summary, advice, and the answers it leads to.

    The advice points at the slip and never gives the right answer. `answers` returns only
    the parts that the slip changes.
    """

    name: str
    advice: str
    answers: Callable[[Given], Mapping[str, Any]]


@dataclass(frozen=True, kw_only=True)
class Problem:
    """One exercise.

    `given` holds the numbers of the book, and `vary` draws replacements for a seed. `solve`
    returns the answer to each part, and any steps on the way that the texts quote. Every
    text is Markdown in which <<name>> stands for a given or a solved value.
    """

    name: str
    title: str
    kind: Literal["from the lecture", "drill", "find the mistake", "judgement"]
    statement: str
    parts: Mapping[str, Part]
    given: Mapping[str, Any]
    vary: Callable[[Dice], Mapping[str, Any]]
    solve: Callable[[Given], Mapping[str, Any]]
    hints: tuple[str, ...]
    mistakes: tuple[Mistake, ...]
    working: str


def fill(text: str, given: Mapping[str, Any], solved: Mapping[str, Any]) -> str:
    """Put values into a text: givens in full, solved values rounded."""

    def write(value: Any, form: str | None, digits: int) -> str:
        if isinstance(value, list | tuple):
            return ", ".join(write(each, form, digits) for each in value)
        if form:
            return format(value, form)
        if isinstance(value, float):
            # Plain decimals read the same inside and outside a formula; 2e-05 does not.
            short = float(rounded(value, digits).replace("∞", "inf"))
            return np.format_float_positional(short, trim="-").replace("inf", "∞")
        return str(value)

    def value_of(match: re.Match[str]) -> str:
        name, form = match.groups()
        return write(given[name], form, 12) if name in given else write(solved[name], form, 4)

    return PLACEHOLDER.sub(value_of, text)
