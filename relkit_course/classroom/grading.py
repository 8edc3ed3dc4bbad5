"""Mark returned notebooks afresh, against the numbers in the key."""

import enum
from dataclasses import dataclass, field
from pathlib import Path

from relkit.errors import RelkitError
from relkit.exercises import Exercise, lookup
from relkit.exercises.problem import Problem
from relkit.exercises.replies import Feedback
from relkit_course.classroom.assigning import Progress
from relkit_course.classroom.folders import GRADES, HANDOUT, KEY
from relkit_course.classroom.key import Key, StudentPaper, read_key, stored_given
from relkit_course.classroom.returned import Notebook, PartAttempt, read_notebook
from relkit_course.classroom.senders import Senders, returned_files, sender
from relkit_course.classroom.typed_checks import COMPUTED

_OWN = "but marked against this student's own"


class PaperStatus(enum.StrEnum):
    """What became of a paper. The values are those of the gradebook's status column."""

    GRADED = "graded"
    CHECK = "check"
    BLANK = "blank"
    NOT_RUN = "not run"
    UNUSABLE = "unusable"
    MISSING = "missing"


@dataclass
class Marked:
    """One file's marks. `feedback` lacks any exercise that could not be marked."""

    file: Path
    feedback: dict[str, Feedback]
    notes: list[str]
    was_run: bool
    is_own: bool
    modified: float

    def count(self, *statuses: str) -> int:
        """How many parts are right, wrong or blank."""
        verdicts = (v for feedback in self.feedback.values() for v in feedback.verdicts.values())
        return sum(verdict.status in statuses for verdict in verdicts)


@dataclass
class Grade:
    """What became of one student's paper."""

    paper: StudentPaper
    marked: Marked | None = None
    sent_unusable: bool = False
    notes: list[str] = field(default_factory=list)

    @property
    def status(self) -> PaperStatus:
        """The first thing that the teacher should know of this paper."""
        if self.marked is None:
            return PaperStatus.UNUSABLE if self.sent_unusable else PaperStatus.MISSING
        if not self.marked.was_run:
            return PaperStatus.NOT_RUN
        if self.notes:
            return PaperStatus.CHECK
        return PaperStatus.GRADED if self.marked.count("right", "wrong") else PaperStatus.BLANK


@dataclass(frozen=True)
class Graded:
    """Everyone's grade, in the key's order, and the problems that belong to no one student."""

    key: Key
    grades: list[Grade]
    problems: list[str]


def grade(folder: Path, returned: Path, *, progress: Progress = lambda *_: None) -> Graded:
    """Grade the files under `returned` against the key of the assignment in `folder`."""
    key = read_key(folder)
    if not returned.is_dir():
        raise RelkitError(f"{returned} is not a folder. Put the notebooks in one, unzipped.")
    folder, returned = folder.resolve(), returned.resolve()
    grader = _Grader(key, returned)
    ours = {folder / HANDOUT, folder / KEY, folder / GRADES, *folder.glob(f"{GRADES}-[0-9]*")}
    files = returned_files(returned, ours, grader.problems)
    if not files:
        raise RelkitError(f"There are no files in {returned}. Put the returned notebooks there.")
    for done, path in enumerate(files, start=1):
        grader.read(path.relative_to(returned))
        progress("Grading files", done, len(files))
    return grader.finish()


class _Grader:
    def __init__(self, key: Key, returned: Path) -> None:
        self._key, self._returned = key, returned
        self._senders = Senders(key.papers)
        self._as_set = {name: _with_parts(name, parts) for name, parts in key.exercises.items()}
        self._grades = {paper.seed: Grade(paper) for paper in key.papers}
        self._marked: dict[int, list[Marked]] = {}
        self.problems: list[str] = []

    def read(self, file: Path) -> None:
        named, name = self._senders.named_in(file), file.as_posix()
        try:
            notebook = read_notebook(self._returned / file, self._key.exercises)
            modified = (self._returned / file).stat().st_mtime
            owner = self._owner(notebook)
        except (RelkitError, OSError) as error:
            self._set_aside(sender(named, None), f"{name} {error}")
            return
        paper = sender(named, owner)
        if paper is None:
            self._set_aside(None, f"{name} is not marked: rename it after its student")
            return
        notes = list(notebook.notes)
        if owner is None:
            notes.append("the notebook does not say whose it is, so the file's name was trusted")
        elif owner is not paper:
            notes.append(f"worked with {_whose(owner)}, {_OWN}")
            self._grades[owner.seed].notes.append(
                f"this student's paper is in {name}, which is named for {paper.student.name}"
            )
        elif others := [papers[0] for papers in named if paper not in papers]:
            notes.append(f"the file's name also mentions {others[0].student.name}")
        feedback = self._mark(notebook, paper, owner, notes)
        marked = Marked(file, feedback, notes, notebook.was_run, owner is paper, modified)
        self._marked.setdefault(paper.seed, []).append(marked)

    def finish(self) -> Graded:
        for seed, files in self._marked.items():
            best = max(files, key=_preference)
            grade = self._grades[seed]
            grade.marked, grade.notes = best, [*best.notes, *grade.notes]
            for other in files:
                if other is not best:
                    same = _answers(other) == _answers(best)
                    worth = "the same answers" if same else f"{other.count('right')} right"
                    grade.notes.append(f"also returned {other.file.as_posix()}, with {worth}")
        return Graded(self._key, list(self._grades.values()), list(dict.fromkeys(self.problems)))

    def _owner(self, notebook: Notebook) -> StudentPaper | None:
        """Whose paper a notebook is, going by its content alone."""
        if notebook.stamped in self._grades:
            return self._grades[notebook.stamped].paper
        seeds = notebook.seeds & self._grades.keys()
        if not seeds and (notebook.stamped is not None or not notebook.attempts):
            raise RelkitError("is not a paper of this assignment")
        return self._grades[seeds.pop()].paper if len(seeds) == 1 else None

    def _set_aside(self, paper: StudentPaper | None, problem: str) -> None:
        if paper is None:
            self.problems.append(problem)
        else:
            self._grades[paper.seed].sent_unusable = True
            self._grades[paper.seed].notes.append(problem)

    def _mark(
        self, notebook: Notebook, paper: StudentPaper, owner: StudentPaper | None, notes: list[str]
    ) -> dict[str, Feedback]:
        feedback = {}
        remarks: dict[str, list[str]] = {}
        for name, parts in self._key.exercises.items():
            exercise = self._exercise(name, paper)
            if exercise is None:
                remarks.setdefault("left out of the score", []).append(name)
                continue
            answers = {}
            for part in parts:
                attempts = notebook.attempts.get((name, part), [])
                attempts = [each for each in attempts if each.seed == paper.seed] or attempts
                known = [attempt for attempt in attempts if attempt.answer is not None]
                answers[part] = known[-1].answer if known else None
                found = _remarks_on(attempts, known)
                if known and known[-1].seed not in (paper.seed, (owner or paper).seed, COMPUTED):
                    found.append(f"worked with {self._numbers_of(known[-1].seed)}, {_OWN}")
                for remark in found:
                    remarks.setdefault(remark, []).append(f"{name} {part}")
            feedback[name] = exercise.check(**answers)
        notes += [f"{remark} ({', '.join(where)})" for remark, where in remarks.items()]
        return feedback

    def _exercise(self, name: str, paper: StudentPaper) -> Exercise | None:
        """The student's exercise, if this release sets it as the key says that it was set."""
        problem = self._as_set[name]
        exercise = None if problem is None else Exercise(problem, paper.seed)
        if exercise is None or stored_given(exercise) != paper.given[name]:
            self.problems.append(
                f"{name} is not the exercise that the key describes, so it is left out of the "
                "score: grade with the release of relkit that made the key"
            )
            return None
        if not exercise.check(**paper.answers[name]):
            self.problems.append(
                f"{name} has other answers in this release than in the key; this release's count"
            )
        return exercise

    def _numbers_of(self, seed: object) -> str:
        if type(seed) is int and seed in self._grades:
            return _whose(self._grades[seed].paper)
        return "the book's numbers" if seed is None else "an edited seed"


def _with_parts(name: str, parts: list[str]) -> Problem | None:
    """The problem of this name, if this release has it and asks for the same parts."""
    try:
        problem = lookup.find(name)
    except RelkitError:
        return None
    return problem if list(problem.parts) == parts else None


def _whose(paper: StudentPaper) -> str:
    return f"the numbers of {paper.student.name} (paper {paper.seed})"


def _remarks_on(attempts: list[PartAttempt], known: list[PartAttempt]) -> list[str]:
    """What the teacher should know about how one part's answer was found."""
    found = []
    if attempts and attempts[-1].answer is None:
        found.append("an answer is code whose result was not saved, so it cannot be marked")
    if known and known[-1].saved is None:
        found.append("no saved output, so the typed answer was marked")
    elif known and known[-1].saved != known[-1].answer:
        found.append("edited after it was run, so the typed answer was marked")
    if len({attempt.answer for attempt in known}) > 1:
        found.append("different answers in several cells, so the one furthest down was marked")
    return found


def _preference(marked: Marked) -> tuple[bool, int, bool, float]:
    """Downloading resets a file's date, so that comes last. The score plays no part."""
    is_checkpoint = marked.file.stem.endswith("-checkpoint")
    return marked.is_own, marked.count("right", "wrong"), not is_checkpoint, marked.modified


def _answers(marked: Marked) -> list[object]:
    return [feedback.answers for feedback in marked.feedback.values()]
