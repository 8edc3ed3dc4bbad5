"""The teacher's key: each student's seed, numbers and answers.

A key is the files key.json, key-2.json ... in one folder. Students who join late go into a new
file, so that no file is ever rewritten.
"""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from relkit.errors import RelkitError
from relkit.exercises import Exercise, lookup
from relkit.exercises.marking import plain
from relkit.exercises.problem import Problem
from relkit.reading.tables import csv_bytes
from relkit_course.classroom.folders import KEY
from relkit_course.classroom.storage import parse_json, read_bytes, unused, write
from relkit_course.classroom.students import COLUMNS, Student

FORMAT = 1
MOST_BYTES = 200_000_000
_FILE = re.compile(r"key(?:-(\d+))?\.json")
_NOTEBOOK = re.compile(r"[\w-]+\.ipynb")


@dataclass(frozen=True)
class StudentPaper:
    """One student's version of the assignment. `given` and `answers` go by exercise."""

    student: Student
    seed: int
    file: str
    given: dict[str, dict[str, Any]]
    answers: dict[str, dict[str, Any]]


@dataclass(frozen=True)
class Key:
    """An assignment: its exercises, each with the names of its parts, and everyone's paper."""

    title: str
    exercises: dict[str, list[str]]
    semicolons: bool
    papers: tuple[StudentPaper, ...] = ()

    @cached_property
    def problems(self) -> dict[str, Problem]:
        """Its exercises, found once for the class: each search looks at every chapter's files."""
        return {name: lookup.find(name) for name in self.exercises}


def stored_given(exercise: Exercise) -> dict[str, Any]:
    """An exercise's numbers as they come back from a key, where a tuple has become a list."""
    return dict(json.loads(json.dumps(exercise.given)))


def stored_answers(problem: Problem, seed: int) -> dict[str, Any]:
    """The right answer to each part."""
    solved = problem.solve(problem.draw(seed))
    return {part: plain(solved[part]) for part in problem.parts}


def key_files(folder: Path) -> list[Path]:
    """The files of an assignment's key, oldest first."""
    found = [(_FILE.fullmatch(path.name), path) for path in (folder / KEY).glob("*.json")]
    return [path for _, path in sorted((int(name[1] or 1), path) for name, path in found if name)]


def add_to_key(folder: Path, key: Key, papers: Sequence[StudentPaper]) -> None:
    """Write a further file of the key for these papers, and their answers as a spreadsheet."""
    stored = {
        "relkit_key": FORMAT,
        "title": key.title,
        "exercises": [{"name": name, "parts": parts} for name, parts in key.exercises.items()],
        "semicolons": key.semicolons,
        "papers": [vars(paper) | {"student": vars(paper.student)} for paper in papers],
    }
    write(unused(folder / KEY / "key.json"), json.dumps(stored, indent=1).encode() + b"\n")
    parts = [(name, part) for name, parts in key.exercises.items() for part in parts]
    rows: list[list[object]] = [[*COLUMNS, "file", "seed", *map(" ".join, parts)]]
    for paper in papers:
        answers = [paper.answers[name][part] for name, part in parts]
        short = [float(f"{each:.8g}") if isinstance(each, float) else each for each in answers]
        rows.append([*paper.student.cells(), paper.file, paper.seed, *short])
    write(unused(folder / KEY / "answers.csv"), csv_bytes(rows, decimal_comma=key.semicolons))


def read_key(folder: Path) -> Key:
    """Read the whole key of the assignment in this folder."""
    paths = key_files(folder)
    if not paths:
        raise RelkitError(
            f"There is no {folder / KEY / 'key.json'}. Give the folder that relkit assign made."
        )
    keys = [_read_file(path) for path in paths]
    for path, key in zip(paths, keys, strict=True):
        if (key.title, key.exercises) != (keys[0].title, keys[0].exercises):
            raise RelkitError(f"{path} is another assignment's key. Move it out of the folder.")
    papers = tuple(paper for key in keys for paper in key.papers)
    if len({paper.seed for paper in papers}) < len(papers):
        raise RelkitError(f"A student is twice in the key in {folder / KEY}. Remove the copy.")
    return replace(keys[0], papers=papers)


def _read_file(path: Path) -> Key:
    try:
        stored = parse_json(read_bytes(path, MOST_BYTES))
        if _typed(stored["relkit_key"], int) <= FORMAT:
            return _version_1(stored)
    except (KeyError, TypeError, RelkitError) as error:
        what = error if isinstance(error, RelkitError) else "has been altered, or is not a key"
        raise RelkitError(
            f"{path} {what}. Restore it from a backup, or make it again: the same class list, "
            "title and exercises give the same key in a new folder."
        ) from None
    raise RelkitError(f"{path} was written by a newer relkit. Update relkit to read it.")


def _version_1(stored: Any) -> Key:
    exercises = {
        _typed(entry["name"], str): [_typed(part, str) for part in _typed(entry["parts"], list)]
        for entry in stored["exercises"]
    }
    papers = tuple(
        StudentPaper(
            Student(*(_typed(entry["student"][field], str) for field in ("name", "id", "email"))),
            _typed(entry["seed"], int),
            _typed(entry["file"], str),
            {name: _typed(entry["given"][name], dict) for name in exercises},
            {
                name: {part: entry["answers"][name][part] for part in parts}
                for name, parts in exercises.items()
            },
        )
        for entry in stored["papers"]
    )
    if not (exercises and papers and all(_NOTEBOOK.fullmatch(paper.file) for paper in papers)):
        raise TypeError
    return Key(_typed(stored["title"], str), exercises, _typed(stored["semicolons"], bool), papers)


def _typed(value: Any, kind: type) -> Any:
    if type(value) is not kind:
        raise TypeError
    return value
