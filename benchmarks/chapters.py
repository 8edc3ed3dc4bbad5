"""Each chapter's time from starting its kernel to its last cell, and that kernel's peak memory.

Usage (Linux or macOS): python benchmarks/chapters.py
"""

import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from timing import duration, print_table

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"
PEAK_MB = """
import resource, sys
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(round(peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)))
"""


def measure(path: Path) -> tuple[str, str, str]:
    notebook = nbformat.read(path, as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(PEAK_MB))
    start = time.perf_counter()
    NotebookClient(notebook, resources={"metadata": {"path": str(path.parent)}}).execute()
    elapsed = time.perf_counter() - start
    return path.stem, duration(elapsed), f"{notebook.cells[-1].outputs[0].text.strip()} MB"


if __name__ == "__main__":
    print_table(("chapter", "time", "peak memory"), map(measure, sorted(NOTEBOOKS.glob("*.ipynb"))))
