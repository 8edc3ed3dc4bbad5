"""Plots of a lifetime's functions, given awkward arguments."""

import matplotlib.pyplot as plt
import numpy as np
import pytest

import relkit as rk

life = rk.Weibull(2, 100)


@pytest.mark.parametrize(
    ("lives", "functions", "message"),
    [([life, life], ["hazard"], "need a label"), (life, ["hazard", "risk"], "cannot be 'risk'")],
)
def test_a_mistake_is_explained_and_leaves_no_figure(lives, functions, message):
    before = plt.get_fignums()
    with pytest.raises(rk.RelkitError, match=message):
        rk.plots.curves(lives, functions)
    assert plt.get_fignums() == before


def test_functions_may_be_an_array_of_names():
    (ax, _) = rk.plots.curves(life, np.array(["hazard", "density"]))
    t, hazard = ax.lines[0].get_data()
    assert hazard == pytest.approx(2 * t / 100**2)
    plt.close(ax.figure)
