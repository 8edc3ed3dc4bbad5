"""A chapter's Markdown and the notebook built from it: which of the two has changed?

A built notebook carries a fingerprint of the text that it was built from. That travels with it
through git and JupyterLab, as a file's date would not. Whichever side differs from it was edited.
"""

import enum
import os
import re
from dataclasses import dataclass
from pathlib import Path

import nbformat
from cell_text import CellText, digest, from_markdown, text_of
from fences import faulty_fence
from nbformat import NotebookNode

from relkit.errors import RelkitError
from relkit_course import chapters
from relkit_course.files import listed_files

STAMP = "relkit_build"
# Each text of a chapter, and the folder of its notebook.
_TEXTS = {"chapter.md": Path("notebooks"), "solutions.md": Path("notebooks/solutions")}
_MERGE_CONFLICT = re.compile(r"^(<{7}|>{7})( |$)", re.MULTILINE)


class Changed(enum.Enum):
    """What has changed since the notebook was built."""

    NOTHING = enum.auto()
    OUTPUTS = enum.auto()
    MARKDOWN = enum.auto()
    NOTEBOOK = enum.auto()
    BOTH = enum.auto()


@dataclass(frozen=True)
class Pair:
    """The paths of one text and of its notebook. One of the two may be missing."""

    chapter: int
    markdown: Path
    notebook: Path

    def contents(self) -> list[bytes | None]:
        """The two files' bytes, to tell whether either has been saved since."""
        return [p.read_bytes() if p.exists() else None for p in (self.markdown, self.notebook)]

    def changed(self) -> Changed:
        """Compare both files with the text from which the notebook was built."""
        if not self.markdown.exists():
            return Changed.NOTEBOOK
        written = digest(read_cells(self.markdown))
        if not self.notebook.exists():
            return Changed.MARKDOWN
        notebook = read_notebook(self.notebook)
        saved, stamp = digest(text_of(notebook)), notebook.metadata.get(STAMP, {})
        if written == saved:
            return Changed.NOTHING if stamp == stamp_for(notebook) else Changed.OUTPUTS
        if saved == stamp.get("text"):
            return Changed.MARKDOWN
        return Changed.NOTEBOOK if written == stamp.get("text") else Changed.BOTH


def stamp_for(notebook: NotebookNode) -> dict[str, str]:
    """The fingerprints of a notebook's text, and of all that the build made from it."""
    metadata = {name: value for name, value in notebook.metadata.items() if name != STAMP}
    return {"text": digest(text_of(notebook)), "whole": digest([notebook.cells, metadata])}


def find_pairs(root: Path) -> list[Pair]:
    """Every chapter's pairs. The list of the course's files gives each notebook its name."""
    package = root / "relkit_course"
    folders, listed = chapters.folders(package), listed_files(package)
    for text in package.glob("*/chapter.md"):
        if text.parent not in folders:
            raise RelkitError(
                f"{shown(text.parent)} is not a chapter. Name it as in ch17_topic and put an "
                "__init__.py in it, or move it out of relkit_course."
            )
    pairs: dict[Path, Pair] = {}
    for folder in folders:
        for name, place in _TEXTS.items():
            pair = _pair(root, folder / name, place, listed)
            if pair and (first := pairs.setdefault(pair.notebook, pair)) is not pair:
                raise RelkitError(
                    f"{shown(first.markdown.parent)} and {shown(folder)} are both chapter "
                    f"{pair.chapter}. Give one of them another number."
                )
    return list(pairs.values())


def _pair(root: Path, markdown: Path, place: Path, listed: list[Path]) -> Pair | None:
    number, topic = markdown.parent.name.removeprefix("ch").split("_", 1)
    files = {file for file in listed if file.parent == place and file.match(f"{number}_*.ipynb")}
    if len(files) > 1:
        names = " and ".join(sorted(file.as_posix() for file in files))
        raise RelkitError(
            f"relkit_course/course_files.txt lists {names}. Only the chapter's own notebook may "
            f"begin with {number}_, so rename the other."
        )
    if not markdown.exists() and not any((root / file).exists() for file in files):
        return None
    if not files:
        raise RelkitError(
            f"{shown(markdown)} has no notebook. Add a line such as "
            f"{place.as_posix()}/{number}_{topic}.ipynb to relkit_course/course_files.txt."
        )
    return Pair(int(number), markdown, root / files.pop())


def shown(path: Path) -> str:
    """A path as a message gives it."""
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)


def read_text(path: Path) -> str:
    """A file's text, with or without a byte-order mark, and with any line endings."""
    try:
        text = path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        text = None
    if text is None or "\0" in text:  # UTF-16 may pass for UTF-8, but is full of zeros.
        raise RelkitError(f"{shown(path)} is not UTF-8 text. Save it as UTF-8.")
    if _MERGE_CONFLICT.search(text):
        raise RelkitError(f"{shown(path)} holds a merge conflict. Resolve that first.")
    return text


def read_cells(path: Path) -> list[CellText]:
    """The cells of a Markdown file."""
    text = read_text(path)
    if fault := faulty_fence(text):
        line, reason = fault
        raise RelkitError(f"{shown(path)}, line {line}: {reason}")
    try:
        cells = from_markdown(text)
    except RelkitError as error:
        raise RelkitError(f"{shown(path)} {error}") from None
    if not cells:
        raise RelkitError(f"{shown(path)} is empty. Delete it to have the notebook's text back.")
    return cells


def read_notebook(path: Path) -> NotebookNode:
    """A notebook, or an error that says why it cannot be read."""
    text = read_text(path)
    try:
        notebook = nbformat.reads(text, as_version=4)
        text_of(notebook)  # A fault in one cell shows only here.
    except (ValueError, LookupError, TypeError, AttributeError, nbformat.ValidationError):
        raise RelkitError(
            f"{shown(path)} is damaged. Mend it, or rename it to have it built afresh."
        ) from None
    return notebook


def replace_file(path: Path, text: str) -> None:
    """Write a file whole or not at all."""
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        draft.write_text(text, encoding="utf-8", newline="\n")
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
