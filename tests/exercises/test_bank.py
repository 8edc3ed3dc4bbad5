"""Every exercise in the bank, on blank, right and each named mistake, over many seeds."""

import json
import math
import re

import pytest

import relkit as rk
from relkit.exercises import bank
from relkit.exercises.parts import Number, Probability
from relkit.exercises.problem import PLACEHOLDER

SEEDS = [None, *range(40), 2**40 + 1]
CHAPTERS = bank.chapters()
every_problem = pytest.mark.parametrize(
    "problem",
    [
        pytest.param(problem, id=f"ch{number:02d}-{problem.name}")
        for number, problems in CHAPTERS.items()
        for problem in problems
    ],
)


def right_answers(problem, exercise):
    solved = problem.solve(exercise.given)
    return {name: solved[name] for name in problem.parts}


def test_names_are_unique():
    names = [problem.name for problems in CHAPTERS.values() for problem in problems]
    assert len(names) == len(set(names))


@pytest.mark.parametrize("number", [n for n in CHAPTERS if n > 0], ids="ch{:02d}".format)
def test_a_chapter_runs_from_drill_to_judgement(number):
    kinds = [problem.kind for problem in CHAPTERS[number]]
    assert len(kinds) >= 5
    assert {"find the mistake", "judgement"} <= set(kinds)


@every_problem
def test_blank_right_and_each_mistake(problem):
    assert problem.mistakes
    met = set()
    for seed in SEEDS:
        exercise = rk.exercise(problem.name, seed=seed)
        right = right_answers(problem, exercise)
        assert str(exercise.check()).startswith("No answer yet")
        assert str(exercise.check(**right)).startswith("Correct"), seed
        for mistake in problem.mistakes:
            for part, wrong in mistake.answers(exercise.given).items():
                feedback = exercise.check(**right | {part: wrong})
                assert not feedback, (seed, mistake.name, part)
                assert feedback.verdicts[part].mistake == mistake.name, (seed, part)
                met.add(mistake.name)
    assert met == {mistake.name for mistake in problem.mistakes}


@every_problem
def test_seeded_numbers_are_sensible_and_varied(problem):
    seen = set()
    for seed in SEEDS:
        exercise = rk.exercise(problem.name, seed=seed)
        assert exercise.given.keys() == problem.given.keys()
        seen.add(json.dumps(exercise.given))
        for name, answer in right_answers(problem, exercise).items():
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
    hints = [exercise.hint() for _ in problem.hints]
    advice = [mistake.advice for mistake in problem.mistakes]
    assert "solution" not in str([exercise, *replies, *hints, *advice]).lower()


@every_problem
def test_texts_are_complete_and_give_nothing_away(problem):
    exercise = rk.exercise(problem.name)
    assert len(problem.hints) >= 2
    assert not problem.given.keys() & (set(dir(dict)) | {"but"} | problem.parts.keys())
    shown = [repr(exercise), exercise.solution(), *(exercise.hint() for _ in problem.hints)]
    for text in shown:
        assert "<<" not in text
        assert text.replace(r"\$", "").count("$") % 2 == 0
        assert not re.search(r"[\x00-\x09\x0b-\x1f]", text), "a LaTeX command needs a raw string"
    for text in (problem.statement, *problem.hints, *(m.advice for m in problem.mistakes)):
        assert not {name for name, _ in PLACEHOLDER.findall(text)} & problem.parts.keys()
