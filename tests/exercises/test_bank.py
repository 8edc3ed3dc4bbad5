"""Every exercise of the course, on blank, right and each named slip, over many seeds.

The right answers here are the bank's own. test_solutions.py works them out independently.
"""

import json
import math
import re

import pytest

import relkit as rk
from relkit.exercises import Number, Probability, lookup
from relkit.exercises.placeholders import PLACEHOLDER

SEEDS = [None, *range(40), 2**40 + 1]
CHAPTERS = {number: lookup.in_chapter(number) for number in lookup.chapters()}
every_problem = pytest.mark.parametrize(
    "problem",
    [
        pytest.param(problem, id=f"ch{number:02d}-{problem.name}")
        for number, problems in CHAPTERS.items()
        for problem in problems
    ],
)


def right_answers(problem, seed):
    solved = problem.solve(problem.draw(seed))
    return {name: solved[name] for name in problem.parts}


@pytest.mark.parametrize("number", [n for n in CHAPTERS if n > 0], ids="ch{:02d}".format)
def test_a_chapter_runs_from_drill_to_judgement(number):
    kinds = [problem.calculation.kind for problem in CHAPTERS[number]]
    assert len(kinds) >= 5
    assert {"mistake", "judgement"} <= set(kinds)


@every_problem
def test_blank_right_and_each_slip(problem):
    advice = problem.wording.advice
    assert advice
    met = set()
    for seed in SEEDS:
        exercise = rk.exercise(problem.name, seed=seed)
        right = right_answers(problem, seed)
        assert str(exercise.check()).startswith("No answer yet")
        assert str(exercise.check(**right)).startswith("Correct"), seed
        for slip, answers in problem.wrong_answers(problem.draw(seed)).items():
            for part, wrong in answers.items():
                feedback = exercise.check(**right | {part: wrong})
                assert not feedback, (seed, slip, part)
                assert feedback.verdicts[part].mistake == advice[slip].title, (seed, part)
                met.add(slip)
    assert met == set(advice)


@every_problem
def test_seeded_numbers_are_sensible_and_varied(problem):
    seen = set()
    for seed in SEEDS:
        exercise = rk.exercise(problem.name, seed=seed)
        assert exercise.given.keys() == problem.calculation.given.keys()
        seen.add(json.dumps(exercise.given))
        for name, answer in right_answers(problem, seed).items():
            part = problem.parts[name]
            assert part.read(answer) == [answer], (seed, name)
            if isinstance(part, Probability):
                assert 0 < answer < 1, (seed, name)
            elif isinstance(part, Number):
                assert math.isfinite(answer), (seed, name)
    assert len(seen) >= 12


@every_problem
def test_the_printed_solution_passes_its_own_check(problem):
    for seed in SEEDS[:12]:
        exercise = rk.exercise(problem.name, seed=seed)
        printed = dict(re.findall(r"^- \*\*(\w+)\*\* = (.*)$", exercise.solution(), re.MULTILINE))
        assert exercise.check(**printed), (seed, printed)


@every_problem
def test_nothing_that_a_handout_shows_offers_the_solution(problem):
    exercise = rk.exercise(problem.name, seed=81597025)
    replies = [exercise.check(), exercise.check(**dict.fromkeys(problem.parts, "?"))]
    hints = [exercise.hint() for _ in problem.wording.hints]
    advice = [advice.text for advice in problem.wording.advice.values()]
    assert "solution" not in str([exercise, *replies, *hints, *advice]).lower()


@every_problem
def test_texts_are_complete_and_give_nothing_away(problem):
    exercise, wording = rk.exercise(problem.name), problem.wording
    assert len(wording.hints) >= 2
    for text in [repr(exercise), exercise.solution(), *(exercise.hint() for _ in wording.hints)]:
        assert "{{" not in text
        assert text.replace(r"\$", "").count("$") % 2 == 0
    asked = [each.text for each in [*wording.questions.values(), *wording.advice.values()]]
    for text in (wording.statement, *wording.hints, *asked):
        assert not {name for name, _ in PLACEHOLDER.findall(text)} & problem.parts.keys()
