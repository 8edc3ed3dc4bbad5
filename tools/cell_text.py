"""What an author writes in a notebook's cells, and the MyST Markdown that holds it."""

import difflib
import hashlib
import json
import re
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import jupytext
import nbformat
import yaml
from fences import faulty_fence
from jupytext.myst import MystMetadataParsingError
from nbformat import NotebookNode, v4
from slides import is_set_by_hand

from relkit.errors import RelkitError

FRONT_MATTER = """\
---
jupytext:
  text_representation:
    extension: .md
    format_name: myst
kernelspec:
  display_name: Python 3 (ipykernel)
  language: python
  name: python3
---
"""
_FORMAT = "md:myst"
_FRONT_MATTER = re.compile(r"--- *\n.*?\n--- *\n", re.DOTALL)
# Text pasted from a PDF may hold these. jupytext miscounts its lines then, and garbles the cells.
_ODD_LINE_BREAK = re.compile(r"[\v\f\x1c-\x1e\x85\u2028\u2029]")
# The body alone, with its code fences marked for highlighting.
_BODY_ONLY = {"jupytext": {"notebook_metadata_filter": "-all", "default_lexer": "ipython3"}}
# Cell metadata that a build writes, or that an editor leaves behind when a cell is merely run.
_NOT_AUTHORED = {"mystnb", "collapsed", "scrolled", "trusted", "execution", "ExecuteTime", "vscode"}
_NEW_CELL = {"code": v4.new_code_cell, "markdown": v4.new_markdown_cell, "raw": v4.new_raw_cell}


@dataclass(frozen=True)
class CellText:
    """A cell without its outputs, its id or anything else that a build can make again."""

    kind: str
    source: str
    metadata: dict[str, Any]


def text_of(notebook: NotebookNode) -> list[CellText]:
    """A notebook's text, the same whether or not it has been run and saved."""
    cells = [
        CellText(cell.cell_type, _trimmed(cell.source), _authored(cell)) for cell in notebook.cells
    ]
    # Markdown cannot hold an empty paragraph, and Shift-Enter adds an empty cell at the end.
    cells = [cell for cell in cells if cell.source or cell.kind != "markdown"]
    while cells and not cells[-1].source:
        cells.pop()
    return cells


def _trimmed(source: str) -> str:
    return re.sub(r"\A\s*\n", "", source.replace("\r\n", "\n")).rstrip()


def _authored(cell: NotebookNode) -> dict[str, Any]:
    metadata = {name: value for name, value in cell.metadata.items() if name not in _NOT_AUTHORED}
    if not is_set_by_hand(cell):
        metadata.pop("slideshow", None)
    # JupyterLab writes these defaults into a cell when its property inspector is opened.
    if metadata.get("editable") is True:
        del metadata["editable"]
    if isinstance(view := metadata.get("jupyter"), dict):
        metadata["jupyter"] = {k: v for k, v in view.items() if k != "outputs_hidden"}
    return {name: value for name, value in metadata.items() if value not in ("", [], {})}


def digest(value: object) -> str:
    """A short fingerprint of cells, their text or their outputs."""
    stored = json.dumps(value, sort_keys=True, default=_fields)
    return hashlib.sha256(stored.encode()).hexdigest()[:16]


def _fields(value: object) -> object:
    return vars(value) if isinstance(value, CellText) else str(value)  # YAML has dates.


def from_markdown(markdown: str) -> list[CellText]:
    """The cells of a MyST document."""
    if found := _ODD_LINE_BREAK.search(markdown):
        before = markdown[max(0, found.start() - 30) : found.start()]
        raise RelkitError(f"has the invisible character {found[0]!r} after {before!r}. Delete it.")
    try:
        return text_of(jupytext.reads(markdown, _FORMAT))
    except (MystMetadataParsingError, yaml.YAMLError, nbformat.ValidationError) as error:
        raise RelkitError(f"is not valid MyST Markdown: {error}") from None


def to_markdown(cells: list[CellText], earlier: str = "") -> str:
    """A MyST document that gives these cells back, under the front matter of an earlier one."""
    if unknown := {cell.kind for cell in cells} - _NEW_CELL.keys():
        raise RelkitError(f"has a cell of type {min(unknown)!r}. Make it Code, Markdown or Raw.")
    notebook = to_notebook(cells)
    notebook.metadata = nbformat.from_dict(_BODY_ONLY)
    front_matter = found[0] if (found := _FRONT_MATTER.match(earlier)) else FRONT_MATTER
    markdown = front_matter + "\n" + jupytext.writes(notebook, _FORMAT).lstrip("\n")
    for cell, read_back in zip_longest(cells, from_markdown(markdown)):
        if cell != read_back:
            raise RelkitError(
                f"has a cell that Markdown would change: {(cell or read_back).source!r:.60}. "
                "Look in it for an unclosed ```, a line of +++ or a {code-cell} fence."
            )
    if fault := faulty_fence(markdown):
        raise RelkitError(f"has a Markdown cell in which {fault[1]}")
    return markdown


def to_notebook(cells: list[CellText], earlier: NotebookNode | None = None) -> NotebookNode:
    """A notebook that has not been run. A cell keeps the id that it had in the earlier one."""
    inherited = _inherited_ids(cells, earlier.cells if earlier else [])
    notebook, taken = v4.new_notebook(), set()
    for index, cell in enumerate(cells):
        name = inherited.get(index) or digest(cell)[:8]
        while name in taken or (index not in inherited and name in inherited.values()):
            name = digest(name)[:8]
        taken.add(name)
        metadata = nbformat.from_dict(cell.metadata)
        notebook.cells.append(_NEW_CELL[cell.kind](cell.source, id=name, metadata=metadata))
    return notebook


def _inherited_ids(cells: list[CellText], earlier: list[NotebookNode]) -> dict[int, str]:
    """Ids by position: those of unchanged cells, and of the cells edited between them."""
    before = [(cell.cell_type, _trimmed(cell.source)) for cell in earlier]
    after = [(cell.kind, cell.source) for cell in cells]
    stretches = difflib.SequenceMatcher(None, before, after, autojunk=False).get_opcodes()
    return {
        new: earlier[old].id
        for _, old_start, old_end, new_start, new_end in stretches
        for old, new in zip(range(old_start, old_end), range(new_start, new_end), strict=False)
        if "id" in earlier[old]
    }
