"""A decision made while reading, and the error raised where only the user can make it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from relkit.errors import RelkitError


@dataclass(frozen=True)
class Choice:
    """One decision about a file. Passing ``argument=value`` makes it explicit.

    `options` are the values that a menu should offer, `meaning` is a phrase for people, and
    `given` tells a value that the caller passed from one that was worked out.
    """

    argument: str
    value: Any
    options: tuple[Any, ...]
    meaning: str
    given: bool = False


class ReadingQuestion(RelkitError):
    """A file cannot be read until `argument` is passed, usually as one of `options`.

    `choices` holds the decisions made before the question came up, any of which may be the
    real cause.
    """

    def __init__(self, message: str, argument: str = "", options: Iterable[Any] = ()) -> None:
        super().__init__(message)
        self.argument = argument
        self.options = tuple(options)
        self.choices: tuple[Choice, ...] = ()


def listed(values: Iterable[object], most: int = 8) -> str:
    """Quote some values for a message, without letting a large file flood it."""
    items = list(values)
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(f"{item!r:.60}" for item in items[:most]) + more
