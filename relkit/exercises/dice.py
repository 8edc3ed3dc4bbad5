"""Random numbers for a seeded exercise: the same on every machine and in every release."""

import hashlib
import itertools
import math
from collections.abc import Sequence
from typing import TypeVar

from relkit.lifetimes.base import Lifetime

Option = TypeVar("Option")


class Dice:
    """Draws that depend on nothing but SHA-256, the exercise's name and the seed."""

    def __init__(self, name: str, seed: int) -> None:
        self._prefix = f"{name}:{seed}"
        self._throws = itertools.count()

    def fraction(self) -> float:
        """A number strictly between 0 and 1."""
        digest = hashlib.sha256(f"{self._prefix}:{next(self._throws)}".encode()).digest()
        return (int.from_bytes(digest[:6], "big") + 0.5) / 2**48

    def whole(self, low: int, high: int, step: int = 1) -> int:
        """One of low, low + step, ... up to high."""
        return self.pick(range(low, high + 1, step))

    def number(self, low: float, high: float, step: float) -> float:
        """One of low, low + step, ... up to high, free of binary rounding dust."""
        steps = self.whole(0, round((high - low) / step))
        return float(f"{low + steps * step:.12g}")

    def pick(self, options: Sequence[Option]) -> Option:
        """One of the options."""
        return options[math.floor(self.fraction() * len(options))]

    def shuffled(self, options: Sequence[Option]) -> list[Option]:
        """The options in another order."""
        return sorted(options, key=lambda _: self.fraction())

    def lives(self, life: Lifetime, n: int, step: int = 1) -> list[int]:
        """n rising times to failure, in multiples of `step`.

        Each comes from its own n-th of the law, so that every student gets a fair sample.
        """
        shares = [(j + 0.1 + 0.8 * self.fraction()) / n for j in range(n)]
        return [step * max(1, round(time / step)) for time in life.quantile(shares).tolist()]
