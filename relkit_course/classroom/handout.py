"""The notebook that a student receives."""

import html
import json
import re
from typing import Any

from relkit.exercises import Exercise
from relkit_course.classroom.key import Key, StudentPaper

# The name and version of the notebook's own metadata, which says whose paper it is.
STAMP = "relkit_assignment"
FORMAT = 1
# An unseen comment under the heading says it again, for editors that drop unknown metadata.
_SEED_COMMENT = re.compile(rf"<!-- {STAMP} seed=(\d{{1,12}}) -->")
# Handouts of release 0.1 have no comment. These words are their format, and are never translated.
_SEED_IN_RELEASE_0_1 = re.compile(r"\bPaper number (\d{1,12})\b")

_INSTRUCTIONS = """\
The numbers in this notebook were drawn for you, so leave each `seed` as it is.

1. Run the cells in order. Do your working in the empty cells, and add more if you like.
2. Put your answers in place of each `...` in `check`, and run that cell. Try as often as you \
wish. If you check a part in several cells, the one furthest down counts.
3. Restart the kernel and run all cells, **save**, and hand in this `.ipynb` file with its outputs.

Each part is worth one point. For a nudge, run `exercise_1.hint()`."""


def handout(key: Key, paper: StudentPaper) -> bytes:
    """A student's notebook. The statements are saved in it, so it can be read before it is run."""
    student = paper.student
    who = ", ".join(dict.fromkeys(filter(None, (student.name, student.id or student.email))))
    heading = f"# {_literal(key.title)}\n\nFor {_literal(who)}. Paper number {paper.seed}."
    cells = [
        _markdown(f"{heading}\n\n{_INSTRUCTIONS}\n\n<!-- {STAMP} seed={paper.seed} -->"),
        _code("import math\n\nimport numpy as np\n\nimport relkit as rk"),
    ]
    for number, (name, parts) in enumerate(key.exercises.items(), start=1):
        exercise, variable = Exercise(key.problems[name], paper.seed), f"exercise_{number}"
        statement = {"text/markdown": exercise._repr_markdown_(), "text/plain": repr(exercise)}
        shown = {"output_type": "display_data", "data": statement, "metadata": {}}
        cells += [
            _markdown(f"## Exercise {number}"),
            _code(f'{variable} = rk.exercise("{name}", seed={paper.seed})', shown),
            _code(""),
            _code(f"{variable}.check({', '.join(f'{part}=...' for part in parts)})"),
        ]
    notebook = {
        "cells": [cell | {"id": f"cell-{index:03d}"} for index, cell in enumerate(cells)],
        "metadata": {
            "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
            STAMP: {"format": FORMAT, "title": key.title, "seed": paper.seed},
        },
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(notebook, indent=1, ensure_ascii=False).encode() + b"\n"


def seed_in_heading(source: str) -> int | None:
    """The seed that a handout's first cell states, if this is that cell."""
    found = _SEED_COMMENT.search(source) or _SEED_IN_RELEASE_0_1.search(source)
    return int(found[1]) if found else None


def _literal(text: str) -> str:
    """Text that Markdown, HTML and MathJax all leave as it is."""
    return re.sub(
        r"[\\`*_\[\]~$]", lambda mark: f"<span>&#{ord(mark[0])};</span>", html.escape(text)
    )


def _markdown(source: str) -> dict[str, Any]:
    return {"cell_type": "markdown", "metadata": {}, "source": source}


def _code(source: str, *outputs: dict[str, Any]) -> dict[str, Any]:
    return _markdown(source) | {"cell_type": "code", "execution_count": None, "outputs": outputs}
