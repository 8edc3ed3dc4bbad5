"""The one error and the one warning that relkit raises."""

import inspect
import warnings
from pathlib import Path

__all__ = ["RelkitError", "RelkitWarning"]

_PACKAGE = str(Path(__file__).parent)


class RelkitError(ValueError):
    """Bad input. The message says what is wrong, where, and what to do about it."""


class RelkitWarning(UserWarning):
    """The answer stands, but there is something you should know about it."""


def warn(message: str) -> None:
    """Issue a RelkitWarning that points at the caller's line, not at relkit's."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RelkitWarning, stacklevel=level)
