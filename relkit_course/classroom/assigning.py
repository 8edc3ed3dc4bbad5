"""Give each student of a class their own numbers."""

import hashlib
import itertools
import json
import os
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from relkit.errors import RelkitError
from relkit.exercises import Exercise, lookup
from relkit.reading.tables import folded
from relkit_course.classroom.class_list import ClassList
from relkit_course.classroom.folders import HANDOUT
from relkit_course.classroom.handout import handout
from relkit_course.classroom.key import (
    Key,
    StudentPaper,
    add_to_key,
    key_files,
    read_key,
    stored_answers,
    stored_given,
)
from relkit_course.classroom.privacy import hide_assignment
from relkit_course.classroom.storage import printable
from relkit_course.classroom.students import MOST_STUDENTS, Student, newcomers
from relkit_course.files import write_new

_DRAWS = 20

# Called with what is being done, how many are done, and how many there are.
Progress = Callable[[str, int, int], None]


@dataclass(frozen=True)
class Assigned:
    """The whole key, the papers that this run added to it, and what the teacher should know."""

    key: Key
    added: list[StudentPaper]
    written: int
    notes: list[str]


def chosen_exercises(chapters: Sequence[int], names: Sequence[str]) -> dict[str, list[str]]:
    """The chapters' exercises and then the named ones, each once, with the names of its parts."""
    problems = [problem for chapter in chapters for problem in lookup.in_chapter(chapter)]
    return {problem.name: list(problem.parts) for problem in [*problems, *map(lookup.find, names)]}


def assign(
    listed: ClassList,
    folder: Path,
    exercises: dict[str, list[str]],
    *,
    title: str | None = None,
    progress: Progress = lambda *_: None,
) -> Assigned:
    """Write folder/key and folder/handout, or add to them the students that they lack."""
    key = _key_so_far(folder, exercises, title, listed.semicolons)
    notes = list(listed.notes)
    students = newcomers(listed.students, [paper.student for paper in key.papers], notes)
    if len(key.papers) + len(students) > MOST_STUDENTS:
        raise RelkitError(f"An assignment takes {MOST_STUDENTS:,} students. Split the class.")
    added = []
    for paper in _new_papers(key, students, notes):
        added.append(paper)
        progress("Drawing numbers", len(added), len(students))
    hide_assignment(folder, listed.path)
    # The key goes first: a run that is cut short then leaves no notebook that cannot be graded.
    if added:
        add_to_key(folder, key, added)
    key, written = replace(key, papers=(*key.papers, *added)), 0
    for done, paper in enumerate(key.papers, start=1):
        path = folder / HANDOUT / paper.file
        if not os.path.lexists(path):
            if _numbers(key, paper.seed) != paper.given:
                raise RelkitError(
                    f"This relkit gives {paper.student.name} other numbers than the key holds, so "
                    f"{path} cannot be made again. Use the release that made the key."
                )
            written += write_new(path, handout(key, paper))
        progress("Writing notebooks", done, len(key.papers))
    return Assigned(key, added, written, notes)


def _key_so_far(
    folder: Path, exercises: dict[str, list[str]], title: str | None, semicolons: bool
) -> Key:
    wanted = unicodedata.normalize("NFC", printable(title or folder.resolve().name))
    if key_files(folder):
        key = read_key(folder)
        if (exercises and exercises != key.exercises) or (title and wanted != key.title):
            raise RelkitError(
                f"{folder} already holds {key.title!r}, with {', '.join(key.exercises)}. Choose a "
                "new folder or, to add students, leave out the title and the exercises."
            )
        return key
    if not exercises:
        raise RelkitError("Say what to set, as in --chapters 7 8 or --exercises shafts pumps.")
    if os.path.lexists(folder) and not folder.is_dir():
        raise RelkitError(f"{folder} is not a folder. The class list comes first, then a folder.")
    if any((folder / HANDOUT).glob("*.ipynb")):
        raise RelkitError(
            f"{folder / HANDOUT} has notebooks, but their key is gone. Put it back, or choose a "
            "new folder."
        )
    return Key(wanted, exercises, semicolons)


def _new_papers(key: Key, students: list[Student], notes: list[str]) -> Iterator[StudentPaper]:
    seeds = {paper.seed for paper in key.papers}
    versions = {json.dumps(paper.given, sort_keys=True) for paper in key.papers}
    everyone = [*students, *(paper.student for paper in key.papers)]
    namesakes = Counter(tuple(student.words) for student in everyone)
    for student in students:
        free = (seed for seed in _seeds(key, student) if seed not in seeds)
        for seed in itertools.islice(free, _DRAWS):
            given = _numbers(key, seed)
            if (version := json.dumps(given, sort_keys=True)) not in versions:
                break
        seeds.add(seed)
        versions.add(version)
        answers = {name: stored_answers(problem, seed) for name, problem in key.problems.items()}
        file = _file_name(student, seed, namesakes[tuple(student.words)] > 1)
        yield StudentPaper(student, seed, file, given, answers)
    if students and len(versions) < len(seeds):
        notes.append(
            f"There are only {len(versions)} different papers for {len(seeds)} students. "
            "Set more exercises to give everyone their own."
        )


def _seeds(key: Key, student: Student) -> Iterator[int]:
    """Eight-digit seeds that depend on the assignment and the student, and on nothing else."""
    for draw in itertools.count():
        text = json.dumps([key.title, sorted(key.exercises), student.identity, draw])
        yield 10**7 + int.from_bytes(hashlib.sha256(text.encode()).digest()) % (9 * 10**7)


def _numbers(key: Key, seed: int) -> dict[str, dict[str, object]]:
    return {name: stored_given(Exercise(problem, seed)) for name, problem in key.problems.items()}


def _file_name(student: Student, seed: int, has_namesake: bool) -> str:
    """Letters and digits only. The seed makes it unique, and never a Windows device such as CON."""
    detail = folded(student.id or student.email.partition("@")[0])[:15] if has_namesake else ""
    words = [*" ".join(student.words)[:40].split(), *detail.split()] or ["student"]
    return "-".join([*words, str(seed)]) + ".ipynb"
