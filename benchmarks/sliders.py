"""Key press to new picture, in real JupyterLab: each explorer, and ipywidgets.interact.

Usage: pip install -e ".[test]", then python benchmarks/sliders.py [EXPLORER ...]
"""

import statistics
import sys
import tempfile
from pathlib import Path

import nbformat
from playwright.sync_api import Locator
from timing import duration, print_table

import relkit as rk

sys.path.append(str(Path(__file__).resolve().parent.parent / "tools"))
from browser import Lab, command, jupyterlab, shut_down_kernel

PRESSES, WARM_UP = 16, 4
# The Weibull explorer's figure as it is usually written, at the same size and limits.
INTERACT = """
import matplotlib.pyplot as plt, numpy as np
from ipywidgets import FloatSlider, interact

@interact(beta=FloatSlider(2, min=0.3, max=6, step=0.1), eta=(200, 2000, 50), t0=(0, 1000, 50))
def weibull(beta, eta=1000, t0=0):
    life, t = rk.Weibull(beta, eta, t0), np.linspace(0, 3000, 241)
    figure, grid = plt.subplots(2, 2, figsize=(8, 4.42), layout="tight")
    tops = {"density": 0.003, "unreliability": 1, "reliability": 1, "hazard": 0.008}
    for ax, (name, top) in zip(grid.flat, tops.items()):
        ax.plot(t, getattr(life, name)(t))
        ax.set(xlim=(0, 3000), ylim=(0, top), xlabel="Time t (h)", ylabel=name)
        ax.grid()
    grid[0, 1].plot([0, t0 + eta, t0 + eta], [0.632, 0.632, 0], ":")
    grid[0, 1].plot(t0 + eta, 0.632, "o", label="63.2% have failed at t0 + η")
    figure.legend(loc="upper center", frameon=False)
    plt.show()
"""
# Timed inside the page, from the key going down to the next picture having loaded.
STOPWATCH = """() => {
  window.lap = new Promise(done => {
    let pressed;
    const once = {capture: true, once: true};
    document.addEventListener("keydown", () => { pressed = performance.now() }, once);
    document.addEventListener("load", () => done(performance.now() - pressed), once);
    setTimeout(() => done(null), 5000);
  });
}"""


def press_times(handle: Locator) -> list[float]:
    """Seconds for each press, two steps one way and two back. Steps that draw nothing drop out."""
    page, laps = handle.page, []
    at_top = handle.get_attribute("aria-valuenow") == handle.get_attribute("aria-valuemax")
    there, back = ("ArrowLeft", "ArrowRight") if at_top else ("ArrowRight", "ArrowLeft")
    handle.focus()
    for press in range(WARM_UP + PRESSES):
        page.wait_for_timeout(250)
        page.evaluate(STOPWATCH)
        page.keyboard.press(there if press % 4 < 2 else back)
        laps.append(page.evaluate("window.lap"))
    return [lap / 1000 for lap in laps[WARM_UP:] if lap]


def measure(lab: Lab, folder: Path, name: str, code: str) -> float | None:
    """The median delay of the cell's first slider, or None if it has no slider."""
    cell = nbformat.v4.new_code_cell(f"import relkit as rk\n{code}")
    notebook = nbformat.v4.new_notebook(cells=[cell])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, folder / f"{name}.ipynb")
    page = lab.open(f"{name}.ipynb")
    command(page, "notebook:run-all-cells")
    page.locator(".jupyter-widgets img").first.wait_for()
    sliders = page.locator(".noUi-handle")
    delay = statistics.median(press_times(sliders.first)) if sliders.count() else None
    shut_down_kernel(page)
    page.close()
    return delay


def main(names: list[str]) -> None:
    skipped = {"weibull", "workbench", "Explorer", "Slider", "Choice"}
    others = [name for name in names or rk.explorers.__all__ if name not in skipped]
    with tempfile.TemporaryDirectory() as scratch, jupyterlab(Path(scratch)) as lab:
        weibull = measure(lab, Path(scratch), "weibull", "rk.explorers.weibull()")
        assert weibull

        def row(name: str, code: str) -> tuple[str, str, str]:
            delay = measure(lab, Path(scratch), name, code)
            return (name, duration(delay), f"{delay / weibull:.1f}") if delay else (name, "–", "–")

        print(f"Chromium {lab.browser.version}. The Weibull explorer: {duration(weibull)}")
        cells = {"interact": INTERACT} | {name: f"rk.explorers.{name}()" for name in others}
        print_table(("explorer", "delay", "over Weibull's"), (row(*cell) for cell in cells.items()))


if __name__ == "__main__":
    main(sys.argv[1:])
