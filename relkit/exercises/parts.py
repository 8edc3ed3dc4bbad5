"""The kinds of answer that an exercise asks for, and when two of them agree."""

import math
from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass
from typing import Any

from relkit.exercises.typed import readings

Answer = float | str
# A slip that needs no knowledge of the exercise: its name, the advice, and what it yields.
Slip = tuple[str, str, Answer]

_OTHER_UNIT = {"h": ("minutes", 60.0), "min": ("hours", 1 / 60), "days": ("hours", 24.0)}


@dataclass(frozen=True)
class Part(ABC):
    """One question of an exercise."""

    question: str

    @property
    @abstractmethod
    def form(self) -> str:
        """How to write the answer."""

    @property
    def prompt(self) -> str:
        """The question, with what a student needs to know about the form of the answer."""
        return f"{self.question} ({self.form})"

    @abstractmethod
    def read(self, answer: Answer) -> list[Answer]:
        """What the answer could mean; nothing if it cannot be read."""

    def agrees(self, value: Any, expected: Any) -> bool:
        """Whether the value is the expected one, within the part's tolerance."""
        return bool(value == expected)

    def is_rounding(self, value: Any, expected: Any) -> bool:
        """Whether the value is the expected one, rounded sensibly."""
        return False

    def is_near(self, value: Any, expected: Any) -> bool:
        """Whether a wrong value is close enough to suggest rounding too early."""
        return False

    def slips(self, right: Any) -> list[Slip]:
        """The slips that any answer of this kind invites."""
        return []


@dataclass(frozen=True)
class Number(Part):
    """A quantity in `unit`, right to within a relative `tolerance`."""

    unit: str = ""
    _: KW_ONLY
    tolerance: float = 0.005

    @property
    def form(self) -> str:
        if not self.unit:
            return "a number"
        return f"a number, {'' if self.unit.startswith('per ') else 'in '}{self.unit}"

    @property
    def prompt(self) -> str:
        return f"{self.question} ({self.unit})" if self.unit else self.question

    def read(self, answer: Answer) -> list[Answer]:
        return list(readings(answer, self.unit)) if isinstance(answer, str) else [answer]

    def _scale(self, expected: float) -> float:
        return abs(expected) if math.isfinite(expected) else 0.0

    def agrees(self, value: float, expected: float) -> bool:
        return value == expected or abs(value - expected) <= self.tolerance * self._scale(expected)

    def is_rounding(self, value: float, expected: float) -> bool:
        # The first test stops 0.99 from standing for 0.9949, whose risk is half as large.
        return abs(value - expected) <= self._scale(expected) / 3 and any(
            math.isclose(value, float(f"{expected * nudge:.{digits}g}"), rel_tol=1e-12)
            for digits in range(2, 12)
            for nudge in (1 - 1e-13, 1 + 1e-13)  # an exact half may round either way
        )

    def is_near(self, value: float, expected: float) -> bool:
        return abs(value - expected) <= 0.03 * self._scale(expected)

    def slips(self, right: float) -> list[Slip]:
        if self.unit not in _OTHER_UNIT:
            return []
        other, factor = _OTHER_UNIT[self.unit]
        advice = f"That looks like {other}. The answer is wanted in {self.unit}."
        return [(f"{other} for {self.unit}", advice, right * factor)]


@dataclass(frozen=True)
class Probability(Number):
    """A probability. The tolerance applies to p or 1 - p, whichever is smaller."""

    _: KW_ONLY
    tolerance: float = 0.01

    @property
    def form(self) -> str:
        return "a probability"

    def _scale(self, expected: float) -> float:
        return min(abs(expected), abs(1 - expected))

    def is_near(self, value: float, expected: float) -> bool:
        return 0 < value < 1 and abs(value - expected) <= 0.1 * self._scale(expected)

    def slips(self, right: float) -> list[Slip]:
        opposite = (
            "That is the probability of the opposite event, like F for R. "
            "Read again whether the question asks about failing or surviving."
        )
        percent = (
            "That looks like a percentage. Give a fraction between 0 and 1, "
            'or keep the percent sign and use quotes, as in "50%".'
        )
        return [
            ("F for R", opposite, 1 - right),
            ("percent for fraction", percent, 100 * right),
            ("F for R, as a percentage", f"{opposite} {percent}", 100 * (1 - right)),
        ]


@dataclass(frozen=True)
class Count(Part):
    """A whole number, which must be exact."""

    @property
    def form(self) -> str:
        return "a whole number"

    def read(self, answer: Answer) -> list[Answer]:
        values = readings(answer) if isinstance(answer, str) else [answer]
        return [value for value in values if float(value).is_integer()]


@dataclass(frozen=True)
class Pick(Part):
    """One of a few words. Case and spacing do not matter."""

    options: tuple[str, ...]

    @property
    def form(self) -> str:
        return "one of " + ", ".join(f'`"{option}"`' for option in self.options)

    def read(self, answer: Answer) -> list[Answer]:
        typed = _letters(answer if isinstance(answer, str) else f"{answer:g}")
        return [option for option in self.options if _letters(option) == typed]


def _letters(text: str) -> str:
    return "".join(character for character in text.casefold() if character.isalnum())
