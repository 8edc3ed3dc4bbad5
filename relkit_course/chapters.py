"""Find the chapters, which are the packages here named chNN_topic, and what they hold."""

import importlib
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from relkit.errors import RelkitError

_FOLDER_NAME = re.compile(r"ch[0-9]{2}_[a-z0-9_]+")


def folders(parent: Path = Path(__file__).parent) -> list[Path]:
    """The chapters' folders, in the order of the course.

    A folder whose name only adds to another's, as ch07_weibull_old does, is a copy of it.
    """
    found: list[Path] = []
    for folder in sorted(file.parent for file in parent.glob("ch*/__init__.py")):
        is_copy = any(folder.name.startswith(original.name) for original in found)
        if _FOLDER_NAME.fullmatch(folder.name) and not is_copy:
            found.append(folder)
    return found


def banks(parent: Path = Path(__file__).parent) -> dict[Path, int]:
    """The folders that hold exercises, each with its chapter's number."""
    with_exercises = (folder for folder in folders(parent) if any(folder.glob("exercises.*")))
    return {folder: int(folder.name[2:4]) for folder in with_exercises}


def explorers() -> dict[str, Callable[..., Any]]:
    """The functions that the chapters' explorers.py list in `__all__`, by name."""
    found: dict[str, Callable[..., Any]] = {}
    for folder in folders():
        if not (folder / "explorers.py").is_file():
            continue
        module = importlib.import_module(f"{__package__}.{folder.name}.explorers")
        for name in module.__all__:
            if name in found:
                raise RelkitError(
                    f"{found[name].__module__} and {module.__name__} both have an explorer "
                    f"called {name!r}. Rename one, or move its folder out of {folder.parent}."
                )
            found[name] = getattr(module, name)
    return found
