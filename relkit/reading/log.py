"""What the caller asked for and what the reader decided, gathered while a file is read."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from relkit.reading.tables import Choice


@dataclass
class Log:
    """`notes` go in the report. `warnings` go there too, and are also raised."""

    given: dict[str, Any]
    choices: list[Choice] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def chose(self, argument: str, value: Any, options: Iterable[Any], meaning: str) -> None:
        """Record the value used for an argument."""
        offered = tuple(options)
        self.choices.append(Choice(argument, value, offered, meaning, argument in self.given))
