"""The workbench: from a spreadsheet to a report, with no code."""

from relkit_course.workbench.widgets import workbench

__all__ = ["workbench"]
