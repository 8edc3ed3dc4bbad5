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
from slides import cut_into_slides, has_picture

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
# The Python version is left out, so that a refresh on another machine changes nothing.
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "file_extension": ".py", "pygments_lexer": "ipython3"},
}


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
