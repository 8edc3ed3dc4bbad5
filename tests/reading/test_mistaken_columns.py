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


@pytest.mark.parametrize(
    ("text", "remedy", "expected"),
    [
        (
            "last inspection,hours\n120,200\n40,90\n340,420",
            {"lower": "last inspection", "upper": "hours"},
            [(40, 90), (120, 200), (340, 420)],
        ),
        (
            "odo in,km\n15000,15412\n200,1730\n48000,48690",
            {"start": "odo in", "end": "km"},
            [(412, 412), (690, 690), (1530, 1530)],
        ),
        (
            "hours,status,prev\n412,F,300\n1530,S,\n935,F,800",
            {"lower": "prev", "upper": "hours"},
            [(300, 412), (800, 935), (1530, inf)],
        ),
        (
            "hours,sample size,failed\n400,12,3\n900,14,5\n950,11,4",
            {"inspected": "sample size"},
            [(0, 400)] * 3
            + [(0, 900)] * 5
            + [(0, 950)] * 4
            + [(400, inf)] * 9
            + [(900, inf)] * 9
            + [(950, inf)] * 7,
        ),
        (
            "installed,removed,age\n2021-01-05,2021-04-15,12\n2021-02-05,2021-08-24,14",
            {"start": "installed"},
            [(100, 100), (200, 200)],
        ),
        ("op,hours\n=,412\n>,1530\n<,690", {"status": "op"}, [(0, 690), (412, 412), (1530, inf)]),
        (
            "cycles,DNF\n412,1500\n690,1600\n,1700",
            {"suspensions": "DNF"},
            [(412, 412), (690, 690), (1500, inf), (1600, inf), (1700, inf)],
        ),
    ],
)
def test_the_first_message_offers_the_right_reading(text, remedy, expected):
    with pytest.raises((rk.ReadingQuestion, rk.RelkitWarning)) as raised:
        rk.read_life_data(text=text)
    assert ", ".join(f"{key}={name!r}" for key, name in remedy.items()) in str(raised.value)
    assert spans(text, **remedy) == expected


@pytest.mark.parametrize(
    ("text", "given", "message"),
    [
        ("time,failed,left censored\n412,1,0\n690,1,1\n1140,0,0", {}, "'left censored'.*<690"),
        ("hours,inspected,cracked\n400,39,1\n1000,53,4\n1400,33,2", {}, "inspected="),
        ("hours,inspected,cracked\n400,39,1\n1000,53,4", {"count": "cracked"}, "inspected="),
        ("i;tempo;i;tempo\n1;412;3;935\n2;690;4;170", {"time": "tempo"}, "'tempo #4'"),
        ("hours,cd\n412,10\n1530,90\n690,20\n800,10", {"count": False}, "status='cd'"),
        ("tempo;falhas acumuladas\n100;3\n200;10\n300;22", {}, "running total"),
        ("tempo;sobreviventes\n100;97\n200;90\n300;78", {}, "units left"),
    ],
)
def test_other_meanings_are_pointed_out(text, given, message):
    with pytest.raises((rk.ReadingQuestion, rk.RelkitWarning), match=message):
        rk.read_life_data(text=text, **given)


def test_an_age_that_the_dates_bear_out_draws_no_warning():
    text = "installed,removed,age\n2021-01-05,2021-04-15,100\n2021-02-05,2021-08-24,200"
    assert spans(text) == [(100, 100), (200, 200)]


def test_a_life_table_from_r():
    text = "time,n.risk,n.event,n.censor\n100,6,2,1\n200,3,1,0\n300,2,0,2"
    assert spans(text) == [(100, 100), (100, 100), (100, inf), (200, 200), (300, inf), (300, inf)]


def test_start_stop_and_a_flag_that_pandas_saved_as_a_float():
    assert spans("start,stop,event\n0,125,1.0\n0,505,0.0") == [(125, 125), (505, inf)]
