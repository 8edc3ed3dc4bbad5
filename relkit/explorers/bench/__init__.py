"""The workbench: from a spreadsheet to a report, with no code."""

from relkit.explorers.bench.widgets import workbench

__all__ = ["workbench"]
