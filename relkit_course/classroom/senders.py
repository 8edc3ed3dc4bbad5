"""Find the returned files, and tell from a file's path who sent it."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from relkit.errors import RelkitError
from relkit_course.classroom.key import StudentPaper
from relkit_course.classroom.students import Student

MOST_FILES = 20_000
_LITTER = {"__macosx", "__pycache__", "thumbs.db", "desktop.ini"}


def returned_files(folder: Path, ignored: set[Path], problems: list[str]) -> list[Path]:
    """Every file at any depth, less hidden ones such as checkpoints, and the `ignored` folders."""
    files: list[Path] = []
    folders = [folder]
    for current in folders:  # The list grows as it is read.
        try:
            with os.scandir(current) as entries:
                for entry in entries:
                    path, name = Path(entry.path), entry.name.lower()
                    hidden = name.startswith(".") and not name.endswith(".ipynb")
                    if hidden or name.startswith("._") or name in _LITTER or path in ignored:
                        continue
                    (folders if entry.is_dir(follow_symlinks=False) else files).append(path)
                    if len(files) + len(folders) > MOST_FILES:
                        raise RelkitError(
                            f"{folder} holds more than {MOST_FILES:,} files. "
                            "Give a folder with only the returned notebooks."
                        )
        except OSError as error:
            problems.append(f"{current.relative_to(folder)} cannot be opened ({error.strerror})")
    return sorted(files)


class Senders:
    """Recognises students in a path, as Moodle, Canvas or they themselves would write it."""

    def __init__(self, papers: Sequence[StudentPaper]) -> None:
        self._papers: dict[str, list[StudentPaper]] = {}
        for paper in papers:
            for spelling in set(_spellings(paper)):
                self._papers.setdefault(spelling, []).append(paper)

    def named_in(self, path: Path) -> list[list[StudentPaper]]:
        """For each name in the path, from left to right, the papers of everyone so called."""
        found = []
        for part in path.parts:
            words, start = Student(part).words, 0
            while start < len(words):
                for end in range(len(words), start, -1):
                    if papers := self._papers.get("".join(words[start:end])):
                        found.append(papers)
                        break
                start = end
        return found


def _spellings(paper: StudentPaper) -> Iterator[str]:
    words = paper.student.words
    # The surname may come first, and there is no telling where it starts.
    for turn in range(len(words)):
        yield "".join(words[turn:] + words[:turn])
    yield "".join(Student(Path(paper.file).stem).words)
    for detail in (paper.student.id, paper.student.email.partition("@")[0], str(paper.seed)):
        # A shorter one would be found in dates and in the numbers of attempts.
        if len(spelling := "".join(Student(detail).words)) > 4:
            yield spelling


def sender(named: list[list[StudentPaper]], owner: StudentPaper | None) -> StudentPaper | None:
    """Who sent a file, given the names in its path and whose paper it holds.

    Platforms put the sender before the name that the file had, so the first name decides.
    """
    if not named or owner in named[0]:
        return owner
    first = named[0]
    if owner and set(first[0].student.words) < set(owner.student.words):
        return owner  # A short form of the owner's name, which is also someone's whole name.
    for later in named[1:]:
        first = [paper for paper in first if paper in later] or first
    return first[0] if len(first) == 1 else owner
