"""Notebooks of release 0.1, as students still have them, run on this relkit.

Never edit the copies. They end in .json so that nbval and ruff pass them by.
"""

import shutil
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from slides import has_picture

HERE = Path(__file__).parent


@pytest.mark.parametrize("path", sorted(HERE.rglob("*.json")), ids=lambda path: path.stem)
def test_a_released_notebook_runs_with_its_explorers_and_exercises(path, tmp_path):
    shutil.copytree(HERE.parents[1] / "data", tmp_path / "data")
    folder = tmp_path / path.parent.relative_to(HERE)
    folder.mkdir(parents=True)
    notebook = nbformat.read(path, as_version=4)
    resources = {"metadata": {"path": str(folder)}}
    NotebookClient(notebook, timeout=300, store_widget_state=False, resources=resources).execute()

    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell in code:
        if "rk.explorers." in cell.source and "workbench" not in cell.source:
            assert has_picture(cell), cell.source
    replies = [cell.outputs[-1].data["text/plain"] for cell in code if ".check(" in cell.source]
    expected = "Correct" if folder.name == "solutions" else "No answer yet"
    assert len(replies) >= 5
    assert [reply for reply in replies if not reply.startswith(expected)] == []
