"""How a message names its remedy: as Python in a notebook, or in the words of a form's menus."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Protocol

# These take one of a few fixed words, which the course writes in double quotes.
_KEYWORDS = ("method", "bounds", "t0", "encoding", "delimiter", "decimal", "date_order", "unit")


class Menus(Protocol):
    """A form whose user chooses from menus, and types no code."""

    def setting(self, argument: str, value: object) -> str:
        """The menu for an argument, with the choice that gives this value unless it is `...`."""

    def code(self, python: str) -> str:
        """What the form's user knows in place of a piece of Python."""


_MENUS: ContextVar[Menus | None] = ContextVar("menus", default=None)


@contextmanager
def worded_for(menus: Menus) -> Iterator[None]:
    """Have the messages that are made meanwhile speak of these menus."""
    token = _MENUS.set(menus)
    try:
        yield
    finally:
        _MENUS.reset(token)


def has_menus() -> bool:
    """Whether a message is for a form's user."""
    return _MENUS.get() is not None


def setting(**arguments: object) -> str:
    """Arguments as a message offers them. One whose value is left to the user is `...`.

    >>> print(setting(lower="L", upper=...), "or", setting(method="mle"))
    lower='L', upper= or method="mle"
    """
    menus = _MENUS.get()
    spell = menus.setting if menus else _as_python
    return ", ".join(spell(argument, value) for argument, value in arguments.items())


def code(python: str) -> str:
    """A piece of Python other than an argument, such as rk.Exponential."""
    menus = _MENUS.get()
    return menus.code(python) if menus else python


def _as_python(argument: str, value: object) -> str:
    if value is ...:
        return f"{argument}="
    written = f"{value!r:.300}"
    if argument in _KEYWORDS and isinstance(value, str) and '"' not in written:
        written = f'"{written[1:-1]}"'
    return f"{argument}={written}"
