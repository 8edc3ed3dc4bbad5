"""Build notebooks/ from the chapters' Markdown, and run each notebook that is built.

An edit made in a notebook is carried back to the Markdown. See docs/contributing.md.
"""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

import nbformat
import running
from cell_text import CellText, text_of, to_markdown, to_notebook
from nbformat import NotebookNode
from pairs import (
    STAMP,
    Changed,
    Pair,
    find_pairs,
    read_cells,
    read_notebook,
    replace_file,
    shown,
    stamp_for,
)

from relkit.errors import RelkitError
from relkit_course.classroom.storage import unused, write

ROOT = Path(__file__).resolve().parent.parent
_SIDES = {"markdown": Changed.MARKDOWN, "notebook": Changed.NOTEBOOK}


class Build:
    """The building of one pair. It reads both files when it is made, and `finish` writes them."""

    def __init__(self, pair: Pair, keep: str | None = None) -> None:
        self.pair, self._contents = pair, pair.contents()
        self.changed = _SIDES[keep] if keep else pair.changed()
        if self.changed is Changed.BOTH:
            raise RelkitError(_conflict(pair))
        self._markdown: str | None = None
        if self.changed is Changed.NOTEBOOK:
            self._earlier: NotebookNode | None = read_notebook(pair.notebook)
            self._cells = text_of(self._earlier)
            self._markdown = _carried_back(pair, self._earlier, self._cells)
        else:
            self._earlier = _notebook_if_readable(pair.notebook)
            self._cells = read_cells(pair.markdown)
        overruled = pair.markdown if self.changed is Changed.NOTEBOOK else pair.notebook
        self._overruled = overruled if keep and overruled.exists() else None

    def finish(self, backups: Path) -> None:
        """Run the notebook, and only then write, so that a failure leaves both files alone."""
        pair = self.pair
        notebook = to_notebook(self._cells, self._earlier)
        pair.notebook.parent.mkdir(parents=True, exist_ok=True)
        _run(notebook, pair.notebook)
        notebook.metadata[STAMP] = stamp_for(notebook)
        if pair.contents() != self._contents:
            raise RelkitError(_saved_meanwhile(pair.markdown, pair.notebook))
        if self._overruled:
            backup = unused(
                backups / f"{pair.notebook.stem}-{pair.markdown.stem}{self._overruled.suffix}"
            )
            write(backup, self._overruled.read_bytes())
            print(f"  The earlier {shown(self._overruled)} is kept as {shown(backup)}")
        # The Markdown goes first: stopped between the two, both files hold the edit.
        if self._markdown is not None:
            replace_file(pair.markdown, self._markdown)
            print(f"  Wrote the notebook's text to {shown(pair.markdown)}")
        replace_file(pair.notebook, nbformat.writes(notebook) + "\n")


def _carried_back(pair: Pair, notebook: NotebookNode, cells: list[CellText]) -> str:
    if not cells:
        raise RelkitError(f"{shown(pair.notebook)} is empty. Delete it to have it built afresh.")
    if any(cell.get("attachments") for cell in notebook.cells):
        raise RelkitError(
            f"{shown(pair.notebook)} has a pasted picture, which Markdown cannot hold. Save the "
            "picture as a file, link to it, and list it in relkit_course/course_files.txt."
        )
    earlier = pair.markdown.read_text("utf-8-sig", "replace") if pair.markdown.exists() else ""
    try:
        return to_markdown(cells, earlier)
    except RelkitError as error:
        raise RelkitError(f"{shown(pair.notebook)} {error}") from None


def _notebook_if_readable(path: Path) -> NotebookNode | None:
    """Only the cells' ids are wanted, and --keep markdown may be replacing a damaged file."""
    try:
        return read_notebook(path)
    except (RelkitError, FileNotFoundError):
        return None


def _conflict(pair: Pair) -> str:
    return (
        f"{shown(pair.markdown)} and {shown(pair.notebook)} differ, and neither is as the last "
        "build left it. Put every edit that you want into one of them, then run one of:\n"
        f"  python run.py build {shown(pair.markdown)} --keep markdown\n"
        f"  python run.py build {shown(pair.notebook)} --keep notebook"
    )


def _saved_meanwhile(*paths: Path) -> str:
    names = " or ".join(map(shown, paths))
    return f"{names} was saved during the build, and is left as it is. Build again."


def _run(notebook: NotebookNode, path: Path) -> None:
    try:
        running.run(notebook, path.parent)
    except RelkitError as error:
        raise RelkitError(f"{error}\n{shown(path)} failed, and is left as it was.") from None


def refresh_in_place(path: Path) -> None:
    """Run and save a notebook that is no chapter's, such as a teacher's own."""
    before, notebook = path.read_bytes(), read_notebook(path)
    _run(notebook, path)
    if path.read_bytes() != before:
        raise RelkitError(_saved_meanwhile(path))
    replace_file(path, nbformat.writes(notebook) + "\n")


def choose(names: Sequence[str], pairs: list[Pair]) -> tuple[list[Pair], list[Path]]:
    """The pairs that these numbers, folders and files stand for, and any other notebooks."""
    chosen, others = [], []
    for name in names:
        path = Path(name).resolve()
        named = [
            pair
            for pair in pairs
            if path in (pair.markdown, pair.notebook, pair.markdown.parent)
            or name in (str(pair.chapter), f"{pair.chapter:02}", pair.markdown.parent.name)
        ]
        chosen += named
        if not named and path.suffix == ".ipynb" and path.is_file():
            others.append(path)
        elif not named:
            raise RelkitError(
                f"There is no chapter or notebook {name!r}. Give a number such as 7, or a path."
            )
    return list(dict.fromkeys(chosen)), others


def prepare(pairs: list[Pair], keep: str | None) -> list[Build]:
    """Read every pair before any is written, and report all that is wrong at once."""
    builds, problems = [], []
    for pair in pairs:
        try:
            builds.append(Build(pair, keep))
        except RelkitError as error:
            problems.append(str(error))
    if problems:
        raise RelkitError("\n".join([*problems, "No file was changed."]))
    return builds


def build(root: Path, names: Sequence[str], *, everything: bool, keep: str | None) -> None:
    """Build the named chapters, or else those that have changed."""
    pairs = find_pairs(root)
    chosen, others = choose(names, pairs)
    builds = prepare(pairs if everything or not names else chosen, keep)
    if not (names or everything):
        builds = [each for each in builds if each.changed is not Changed.NOTHING]
    total = len(builds) + len(others)
    if not total:
        print("No text has changed. To run notebooks anyway, name their chapters or add --all.")
    for number, each in enumerate(builds, start=1):
        print(f"[{number}/{total}] {shown(each.pair.notebook)}", flush=True)
        each.finish(root / "build" / "replaced")
    for number, path in enumerate(others, start=len(builds) + 1):
        print(f"[{number}/{total}] {shown(path)}", flush=True)
        refresh_in_place(path)


def main(words: Sequence[str], root: Path = ROOT) -> int:
    """Run the command line and return its exit status."""
    parser = argparse.ArgumentParser(prog="python run.py build", description=__doc__)
    parser.add_argument(
        "chapters", nargs="*", help="numbers or paths (default: whatever has changed)"
    )
    parser.add_argument("--all", action="store_true", help="run every chapter, changed or not")
    parser.add_argument("--keep", choices=_SIDES, help="take this side, and back up the other")
    arguments = parser.parse_intermixed_args(words)
    if arguments.keep and not arguments.chapters:
        parser.error("--keep overrules one side, so name the chapters or files that it is for")
    try:
        build(root, arguments.chapters, everything=arguments.all, keep=arguments.keep)
    except (RelkitError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Stopped. No edit is lost: run the same command again.", file=sys.stderr)
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
