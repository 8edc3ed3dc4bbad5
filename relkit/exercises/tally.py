"""Which exercises a student has solved so far."""

from relkit.errors import RelkitError, warn
from relkit.exercises.checker import latest_checks
from relkit.exercises.lookup import chapters, in_chapter
from relkit.exercises.problem import Problem
from relkit.exercises.replies import Prose


def progress(chapter: int | None = None) -> Prose:
    """List a chapter's exercises, or all of them, with the state of each one's latest check.

    It knows the checks made since the kernel started. After a restart, run the notebook again.
    """
    chosen = _working_chapters() if chapter is None else {chapter: in_chapter(chapter)}
    listed = [(number, problem) for number, problems in chosen.items() for problem in problems]
    solved = sum(bool(latest_checks.get(problem)) for _, problem in listed)
    rows = [f"| {number} | {p.wording.title} | `{p.name}` | {_state(p)} |" for number, p in listed]
    header = ["| chapter | exercise | name | state |", "|--:|:--|:--|:--|"]
    return Prose("\n".join([f"Solved: {solved} of {len(listed)}.", "", *header, *rows]))


def _working_chapters() -> dict[int, tuple[Problem, ...]]:
    working = {}
    for number in chapters():
        try:
            working[number] = in_chapter(number)
        except RelkitError as error:
            warn(f"Chapter {number} is left out. {error}")
    return working


def _state(problem: Problem) -> str:
    feedback = latest_checks.get(problem)
    if feedback:
        return "✓ solved"
    statuses = [] if feedback is None else [v.status for v in feedback.verdicts.values()]
    if set(statuses) <= {"blank"}:
        return "not started"
    return f"{statuses.count('right')} of {len(statuses)} parts right"
