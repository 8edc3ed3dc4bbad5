"""The name under which installed `relkit` scripts import the command."""

from relkit_course.cli import main

__all__ = ["main"]
