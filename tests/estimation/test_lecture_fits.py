import re

import numpy as np
import pytest
from scipy import stats

import relkit as rk

SHAFTS = [165500, 172700, 179600, 185900, 251600, 188700, 96900, 169200, 132100, 103800, 152500]
TWENTY = [92, 130, 233, 260, 320, 325, 420, 430, 465, 518]
TWENTY += [640, 700, 710, 770, 830, 1010, 1020, 1280, 1330, 1690]
PUMPS = rk.LifeData.grouped(range(1000, 2000, 100), [2, 6, 16, 14, 26, 22, 7, 6, 1])
TEN = rk.LifeData([41, 53, 69, 80, 85, 93, 116, 132], [17, 114])
DATA = {"shafts": SHAFTS, "twenty_items": TWENTY, "ten_units": TEN, "pumps": PUMPS}


def fitted(name, method="rry"):
    return rk.fit(DATA[name], rk.Weibull, method=method, t0=1050 if name == "pumps" else 0)


def test_every_answer_of_chapters_8_and_9(answers):
    keys = [key for key in answers if key.split(".")[0] in DATA]
    assert len(keys) == 33
    for key in keys:
        name, what, *parameter = key.split(".")
        if parameter:
            value = getattr(fitted(name, what).model, parameter[0])
        elif what.startswith("rank"):
            value = fitted(name).table.set_index("t")["F"][float(what[4:])]
        elif what == "mttf":
            value = fitted(name).model.mttf
        else:
            reliability = fitted(name).model.reliability(float(what[1:]))
            value = reliability if what[0] == "R" else 1 - reliability
        assert value == pytest.approx(answers[key], rel=1e-7), key


def test_the_table_and_its_sums_are_the_lectures():
    fit = fitted("twenty_items")
    assert list(fit.table) == ["j", "t", "F", "X", "Y", "X²", "XY"]
    sums = fit.table[["X", "Y", "X²", "XY"]].sum().tolist()
    assert sums == pytest.approx([125.0202, -10.88907, 792.678, -51.064], rel=1e-5)
    shown = re.findall(r"<th>(-?[\d.]+)</th>", fit._repr_html_())
    assert [float(total) for total in shown] == pytest.approx(sums, rel=1e-8)
    assert "regression on Y" in repr(fit)
    assert "Benard" in repr(fit)
    assert fitted("twenty_items", "rrx").table["Y²"].sum() == pytest.approx(32.01839)


def test_grouped_data_use_upper_edges_and_leave_out_the_last_class():
    table = fitted("pumps").table
    assert table["t"].tolist() == list(range(1100, 1900, 100))
    assert table["F"].tolist() == pytest.approx([0.02, 0.08, 0.24, 0.38, 0.64, 0.86, 0.93, 0.99])


@pytest.mark.parametrize("method", ["rry", "rrx"])
@pytest.mark.parametrize(
    "life",
    [rk.Weibull(0.7, 30), rk.Exponential(0.02), rk.Normal(100, 9), rk.Lognormal(3, 0.4)],
    ids=repr,
)
def test_points_on_the_line_give_back_the_law(life, method):
    times = life.quantile(np.arange(1, 9) / 9)
    fit = rk.fit(times, type(life), method=method, position="mean")
    assert fit.parameters == pytest.approx({name: getattr(life, name) for name in fit.parameters})
    assert fit.correlation == pytest.approx(1)


def test_normal_regression_agrees_with_scipy():
    scores = stats.norm.ppf((np.arange(1, 12) - 0.3) / 11.4)
    line = stats.linregress(scores, sorted(SHAFTS))
    fit = rk.fit(SHAFTS, rk.Normal, method="rrx")
    assert [fit.model.mu, fit.model.sigma] == pytest.approx([line.intercept, line.slope])
    assert fit.correlation == pytest.approx(line.rvalue)


@pytest.mark.parametrize(("how", "tolerance"), [("fit", 1e-5), ("three-point", 5e-3)])
@pytest.mark.parametrize("scale", [1e-12, 1, 1e12])
def test_a_hidden_t0_is_found(how, tolerance, scale):
    times = scale * rk.Weibull(2, 400, 1000).quantile((np.arange(1, 21) - 0.3) / 20.4)
    fit = rk.fit(times, method="rry", t0=how)
    assert fit.model.t0 / scale == pytest.approx(1000, rel=tolerance)


def test_three_points_at_equal_heights_give_t0_exactly():
    times = rk.Weibull(1.7, 400, 250).quantile(1 - np.exp(-np.exp([-3, -1, 1])))
    assert rk.three_point_t0(*times) == pytest.approx(250)
    with pytest.raises(rk.RelkitError, match="no t0 of 0 or more"):
        rk.three_point_t0(10, 20, 30)
    with pytest.raises(rk.RelkitError, match="must rise"):
        rk.three_point_t0(30, 20, 10)
