"""Exercises that check themselves."""

from relkit.exercises.checker import Exercise, exercise
from relkit.exercises.tally import progress

__all__ = ["Exercise", "exercise", "progress"]
