"""Which exercises a student has solved so far."""

from relkit.exercises import bank
from relkit.exercises.checker import latest_checks
from relkit.exercises.problem import Problem
from relkit.exercises.replies import Prose


def progress(chapter: int | None = None) -> Prose:
    """List a chapter's exercises, or all of them, with the state of each one's latest check.

    It knows the checks made since the kernel started. After a restart, run the notebook again.
    """
    numbers = list(bank.chapters()) if chapter is None else [chapter]
    listed = [(number, problem) for number in numbers for problem in bank.in_chapter(number)]
    solved = sum(bool(latest_checks.get(problem.name)) for _, problem in listed)
    rows = [f"| {number} | {p.title} | `{p.name}` | {_state(p)} |" for number, p in listed]
    header = ["| chapter | exercise | name | state |", "|--:|:--|:--|:--|"]
    return Prose("\n".join([f"Solved: {solved} of {len(listed)}.", "", *header, *rows]))


def _state(problem: Problem) -> str:
    feedback = latest_checks.get(problem.name)
    if feedback:
        return "✓ solved"
    statuses = [] if feedback is None else [v.status for v in feedback.verdicts.values()]
    if set(statuses) <= {"blank"}:
        return "not started"
    return f"{statuses.count('right')} of {len(statuses)} parts right"
