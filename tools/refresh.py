"""Run notebooks from top to bottom, and save them in the form that is committed.

Usage: python run.py refresh [NOTEBOOK ...]   (every notebook if none is named)
"""

import sys
from itertools import pairwise
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
# The Python version is left out, so that a refresh on another machine changes nothing.
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "file_extension": ".py", "pygments_lexer": "ipython3"},
}
MOST_CHARACTERS_ON_A_SLIDE = 900


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=300,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(path.parent)}},
    ).execute()
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            # A saved widget has no kernel behind it, and would open as "model not found".
            output.get("data", {}).pop(WIDGET_VIEW, None)
            if output.get("name") == "stderr":
                # A warning quotes a temporary file's path, which differs on every run.
                raise SystemExit(f"{path.name} writes to stderr; mend that first:\n{output.text}")
    describe_pictures(notebook.cells)
    cut_into_slides(notebook.cells)
    unfinished = path.with_suffix(".partial")
    unfinished.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
    unfinished.replace(path)


def has_picture(cell: NotebookNode) -> bool:
    return any("image/png" in output.get("data", {}) for output in cell.get("outputs", []))


def is_caption(cell: NotebookNode) -> bool:
    return cell.cell_type == "markdown" and cell.source.startswith("*Figure:")


def describe_pictures(cells: list[NotebookNode]) -> None:
    """Copy each caption into its picture's alternative text, for the site and HTML exports."""
    for cell, following in pairwise(cells):
        if has_picture(cell) and is_caption(following):
            caption = " ".join(following.source.split("\n\n")[0].strip("*").split())
            cell.metadata["mystnb"] = {"image": {"alt": caption}}
            for output in cell.outputs:
                if "image/png" in output.get("data", {}):
                    output.metadata.setdefault("image/png", {})["alt"] = caption


def cut_into_slides(cells: list[NotebookNode]) -> None:
    """Start a slide at each heading, and a sub-slide wherever one would overflow."""
    filled = 0
    for cell in cells:
        size = len(cell.source) + 40 * cell.source.count("\n") * (cell.cell_type == "code")
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            size += 700 if "image/png" in data else len(data.get("text/plain", "")) + 60
            size += 60 * data.get("text/html", "").count("<tr")
        if cell.cell_type == "markdown" and cell.source.startswith(("# ", "## ")):
            kind, filled = "slide", 0
        elif cell.source.startswith("### ") or filled + size > MOST_CHARACTERS_ON_A_SLIDE:
            kind, filled = "subslide", 0
        else:
            kind = "-"
        filled += size
        cell.metadata["slideshow"] = {"slide_type": kind}


def main(names: list[str]) -> None:
    paths = [Path(name).resolve() for name in names] or sorted(
        [*NOTEBOOKS.glob("*.ipynb"), *NOTEBOOKS.glob("solutions/*.ipynb")]
    )
    for number, path in enumerate(paths, start=1):
        print(f"[{number}/{len(paths)}] {path.parent.name}/{path.name}", flush=True)
        try:
            refresh(path)
        except (CellExecutionError, OSError) as error:
            raise SystemExit(f"{path.name} was left as it was.\n{error}") from None


if __name__ == "__main__":
    main(sys.argv[1:])
