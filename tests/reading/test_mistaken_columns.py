"""Files in which one column passes for another, each with its right reading."""

import json
from math import inf
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

import relkit as rk

FOLDER = Path(__file__).parents[1] / "data/awkward-files/columns"
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))
# What the reader must ask or warn of, and the answers that then lead to the right reading.
ANSWERS = {
    "04_inicio_fim_falha.csv": {"start": "inicio"},
    "05_event_codes_count.csv": {"failed": "2"},
    "06_event_one_two.csv": {"status": "event", "failed": "2"},
    "07_age_covariate.csv": {"time": "survivaltime"},
    "08_week_and_age.csv": {"time": "week"},
    "11_l_u.csv": {"lower": "l"},
    "12_inspected_failed.csv": {"inspected": "inspected"},
    "13_blank_failure_date.csv": {"status": "failure_date"},
}
KINDS = ("failures", "suspensions", "intervals")


def spans(text, **arguments):
    lower, upper, counts = rk.read_life_data(text=text, **arguments).spans()
    return sorted(
        zip(lower.repeat(counts.astype(int)), upper.repeat(counts.astype(int)), strict=True)
    )


@pytest.mark.parametrize("name", [name for name in EXPECTED if "failures" in EXPECTED[name]])
def test_the_right_reading(name):
    arguments = dict(EXPECTED[name].get("arguments", {}))
    for argument, answer in ANSWERS.get(name, {}).items():
        with pytest.raises((rk.ReadingQuestion, rk.RelkitWarning), match=f"{argument}=") as raised:
            rk.read_life_data(FOLDER / name, **arguments)
        assert repr(answer) in str(raised.value)
        arguments[argument] = answer
    data = rk.read_life_data(FOLDER / name, **arguments)
    for reading in (data, rk.read_life_data(FOLDER / name, **data.reading.arguments)):
        found = {kind: sorted(getattr(reading, kind).tolist()) for kind in KINDS}
        assert found == {kind: EXPECTED[name][kind] for kind in KINDS}


def test_bounds_beside_a_column_that_passes_for_the_time():
    with pytest.raises(rk.RelkitWarning, match="lower='L', upper='U'"):
        rk.read_life_data(FOLDER / "10_L_U_T.csv")
    data = rk.read_life_data(FOLDER / "10_L_U_T.csv", lower="L", upper="U", count=False)
    assert data.intervals.tolist() == [[11, 26], [13, 42], [9, 18]]


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("Time to F or S", None),
        ("Time (F/S)", None),
        ("Tempo até F ou S (dias)", "days"),
        ("Unit's life", None),
        ("Hour(s)", "h"),
        ("Pump D hours", "h"),
        ("Time (s)", "s"),
        ("TIME_S", "s"),
        ("t [h]", "h"),
        ("life_d", "days"),
    ],
)
def test_a_letter_is_a_unit_only_where_it_stands_for_one(header, unit):
    assert rk.read_life_data(text=f"{header}\n125\n345").unit == unit


@pytest.mark.parametrize(
    ("header", "label"), [("kilocycles", "Time t"), ("cycles", "Time t (cycles)")]
)
def test_plots_show_no_unit_that_the_file_did_not_name(header, label):
    data = rk.read_life_data(text=f"{header}\n95\n130\n172\n240")
    assert rk.plots.probability_paper(rk.fit(data)).get_xlabel() == label
    assert rk.plots.censoring_timeline(data).get_xlabel() == label
    plt.close("all")


@pytest.mark.parametrize("flags", [[1, 0, 1, 1], [1, 1, 1, 1], [0, 0, 1, 0], [2, 1, 2, 2]])
def test_flags_in_place_of_suspensions(flags):
    with pytest.warns(rk.RelkitWarning, match=r"flag.*suspension_counts=\[1\] \* 4"):
        rk.LifeData([5, 8, 12, 20], flags)
    assert rk.LifeData([5, 8, 12, 20], flags, suspension_counts=[1] * 4).n == 8


def test_short_suspensions_are_no_flags():
    assert rk.LifeData([5, 8, 12], [1, 1]).n == rk.LifeData([5, 8, 12], [1, 3, 2]).n - 1 == 5


def test_left_censoring_by_a_code():
    text = "hours,c\n100,-1\n200,0\n300,1\n400,0"
    with pytest.warns(rk.RelkitWarning, match="failed_before=-1"):
        rk.read_life_data(text=text, status="c", failed=[0, -1])
    expected = [(0, 100), (200, 200), (300, inf), (400, 400)]
    assert spans(text, status="c", failed=0, failed_before=-1) == expected


def test_left_and_right_are_sides_unless_they_are_the_status():
    text = "hours,side\n100,left\n200,right\n300,left"
    assert spans(text, status=False) == [(100, 100), (200, 200), (300, 300)]
    assert spans(text, status="side") == [(0, 100), (0, 300), (200, inf)]


@pytest.mark.parametrize(
    "text",
    [
        "time,status\n5,F\n,S",
        "time\n5\n7\ninf",
        "time\n5\n7\nNA",
        "lower,upper\n5,9\n7,0",
        "lower,upper,status\n5,9,F\n7,12,S",
        "class,failures,suspensions\n0-10,2,1\n10-20,1,4",
        "hours,status\n5,Interval\n7,Right",
    ],
)
def test_no_message_offers_to_throw_away_a_unit_that_may_be_working(text):
    with pytest.raises(rk.ReadingQuestion) as raised:
        rk.read_life_data(text=text)
    assert "skip" not in str(raised.value)


def test_a_second_skip_keeps_the_first():
    with pytest.raises(rk.ReadingQuestion, match=r"skip=\[3, 5\]"):
        rk.read_life_data(text="time\n5\n6x\n7\n8y\n9", skip=[3])


def test_a_shorter_list_padded_by_r():
    assert spans("failures,suspensions\n5,9\n7,NA") == [(5, 5), (7, 7), (9, inf)]


def test_counts_for_each_list_under_unknown_headers():
    text = "w,b,y,d\n125,2,505,3\n345,1,,"
    lists = {"failures": "w", "suspensions": "y"}
    with pytest.warns(rk.RelkitWarning, match=r"count=\['b', 'd'\]"):
        rk.read_life_data(text=text, **lists)
    assert (
        spans(text, **lists, count=["b", "d"]) == [(125, 125)] * 2 + [(345, 345)] + [(505, inf)] * 3
    )
