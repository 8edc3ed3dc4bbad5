"""Chapter 16's explorer is the workbench."""

from relkit_course.workbench import workbench

__all__ = ["workbench"]
