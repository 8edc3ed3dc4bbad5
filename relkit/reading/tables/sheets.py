"""What the three kinds of workbook share: their sheets, and the choice of one."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import takewhile
from typing import TypeAlias

from relkit._remedies import setting
from relkit.reading.tables.choices import Choice, ReadingQuestion, listed
from relkit.reading.tables.table import Cell, matching

HAS_PASSWORD = (
    "This workbook is protected by a password. "
    "Open it in a spreadsheet program and save a copy without one."
)
_ROWS_PREVIEWED = 200

Rows: TypeAlias = Iterable[tuple[int, list[Cell]]]  # each with its number, counted from 1


@dataclass(frozen=True)
class Sheet:
    """One sheet of a workbook. Each call of `rows` starts again from the top."""

    name: str
    visible: bool
    rows: Callable[[], Rows]


SheetChooser: TypeAlias = Callable[[list[Sheet]], Sheet]


def choose_sheet(
    sheets: list[Sheet], wanted: str | None, is_data: Callable[[Cell], bool], choices: list[Choice]
) -> Sheet:
    """The wanted sheet, or else the only visible one with data in it."""
    names = [sheet.name for sheet in sheets]
    if wanted is not None:
        named = matching(wanted, names)
        found = [sheet for sheet in sheets if sheet.name in named]
        problem = f"The workbook has no sheet {wanted!r:.60}"
    else:
        found = [sheet for sheet in sheets if sheet.visible]
        if len(found) > 1:
            found = [sheet for sheet in found if _holds_data(sheet, is_data)] or found
        problem = "The workbook has several sheets that could hold the data"
    if len(found) != 1:
        offered = listed([sheet.name for sheet in found] or names)
        raise ReadingQuestion(
            f"{problem}. Set {setting(sheet=...)} to one of {offered}.", "sheet", names
        )
    meaning = f"sheet read, of {len(names)}"
    choices.append(Choice("sheet", found[0].name, tuple(names), meaning, wanted is not None))
    return found[0]


def _holds_data(sheet: Sheet, is_data: Callable[[Cell], bool]) -> bool:
    top = takewhile(lambda row: row[0] <= _ROWS_PREVIEWED, sheet.rows())
    cells = (cell for _, row in top for cell in row)
    return any(cell != "" and (is_data(cell) or is_formula(cell)) for cell in cells)


def is_formula(cell: Cell) -> bool:
    """Whether a cell holds a formula in place of its value."""
    return isinstance(cell, str) and cell.startswith("=")


def trimmed(cells: list[Cell]) -> list[Cell]:
    """Drop the empty cells that end a row."""
    while cells and cells[-1] == "":
        cells.pop()
    return cells
