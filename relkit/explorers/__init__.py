"""The Explorer class and its controls. The course's own explorers are found here by name."""

import importlib
from collections.abc import Callable
from typing import Any

from relkit.explorers.controls import Choice as Choice, Slider as Slider
from relkit.explorers.explorer import Explorer as Explorer

_OWN = ("Choice", "Explorer", "Slider")


def _of_the_course() -> dict[str, Callable[..., Any]]:
    # By name and on first use, since the chapters themselves import this package.
    chapters = importlib.import_module("relkit_course.chapters")
    return dict(chapters.explorers())


def __dir__() -> list[str]:
    return sorted([*_OWN, *_of_the_course()])


def __getattr__(name: str) -> Any:
    if name == "__all__":
        return __dir__()
    if not name.startswith("_") and name in (explorers := _of_the_course()):
        return explorers[name]
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
