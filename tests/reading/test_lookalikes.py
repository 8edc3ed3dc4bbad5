"""Tables that look like a known layout and mean something else are never read in silence."""

import pytest

from relkit.errors import RelkitError, RelkitWarning
from relkit.reading import ReadingQuestion, read_life_data
from relkit.reading.tables import limits

BLOCK = [120, 410, 770, 340, 150, 880]


@pytest.mark.parametrize(
    ("text", "argument", "answer", "units"),
    [
        ("time,no failure\n120,0\n340,0\n410,1", "status", False, 3),
        ("time,censred\n120,1\n340,1", "status", False, 2),
        ("time,notes\n1,bearing\n2,seal\n4,did not fail", "status", False, 3),
        ("tempo,obs\n1,\n2,selo\n4,ainda rodando", "status", False, 3),
        ("tempo,tipo\n1,corretiva\n2,preventiva\n4,preditiva", "status", False, 3),
        ("time,type\n1,F\n2,P\n4,R\n5,P\n8,R", "status", False, 5),
        ("time,cont\n120,3\n340,5", "count", "cont", 8),
        ("time,No.\n120,3\n340,5\n400,1", "count", "No.", 9),
        ("time,#\n120,3\n340,5\n400,1", "count", "#", 9),
        ("Tempos de falha (h);;\n120;410;77\n340;1500;88", "time", "all", 6),
        ("Failure times\n120,410,770\n340,150,880", "delimiter", "none", 2),
        ("Failure times\n120 410 770", "delimiter", "none", 1),
        ("abc,F\n340,F\n500,S", "header", 1, 2),
    ],
)
def test_a_question_that_its_argument_settles(text, argument, answer, units):
    with pytest.raises(ReadingQuestion) as raised:
        read_life_data(text=text)
    assert raised.value.argument == argument
    assert answer in raised.value.options
    assert read_life_data(text=text, **{argument: answer}).n == units


@pytest.mark.parametrize(
    ("text", "argument", "answer"),
    [
        ("data da falha\n45123\n45200", "time", "data da falha"),
        ("year\n2019\n2021", "time", "year"),
        ("cost,status\n100,F\n170,S", "time", "cost"),
        ("Horímetro inicial;Horímetro na falha\n100;400\n50;900", "start", False),
    ],
)
def test_a_warning_that_its_argument_settles(text, argument, answer):
    with pytest.warns(RelkitWarning, match=f"{argument}="):
        read_life_data(text=text)
    assert not read_life_data(text=text, **{argument: answer}).reading.warnings


@pytest.mark.parametrize(("name", "left"), [("survivors", 5), ("working", 4), ("suspended", 5)])
def test_the_units_left_are_not_suspensions(name, left):
    text = f"time,failures,{name}\n1,2,8\n2,3,{left}"
    with pytest.raises(ReadingQuestion, match=f"time='time', suspensions='{name}'"):
        read_life_data(text=text)
    assert read_life_data(text=text, time="time", suspensions=name).n == 13 + left


def test_the_units_at_risk_are_pointed_out_whatever_else_is_answered():
    text = "time,failures,at risk\n10,2,9\n20,3,7"
    for answers in ({}, {"time": "time", "failures": "failures"}):
        with pytest.warns(RelkitWarning, match="'at risk'.*did not fail.*inspected=False"):
            read_life_data(text=text, **answers)
    assert read_life_data(text=text, inspected=False).failures.tolist() == [10, 10, 20, 20, 20]


def test_a_running_total_of_failures():
    text, name = "time,total failures\n10,2\n20,3", "total failures"
    with pytest.warns(RelkitWarning, match=f"time='time', failures='{name}'"):
        read_life_data(text=text)
    with pytest.raises(ReadingQuestion, match="time=False"):  # counts must not pass for times
        read_life_data(text=text, failures=name)
    data = read_life_data(text=text, time="time", failures=name)
    assert (data.failures.tolist(), data.reading.warnings) == ([10, 10, 20, 20, 20], ())


@pytest.mark.parametrize("header", ["Ocorrências", "occurrences", "qnt", "deaths"])
def test_more_names_for_a_count(header):
    assert read_life_data(text=f"time,{header}\n5,2\n7,3").failures.tolist() == [5, 5, 7, 7, 7]


def test_a_block_of_times_under_one_heading(monkeypatch):
    text = "Failure times\n120,410,770\n340,150,880"
    assert read_life_data(text=text, delimiter=",", time="all").failures.tolist() == BLOCK
    monkeypatch.setattr(limits, "MOST_ROWS", 5)
    with pytest.raises(RelkitError, match="5 times"):
        read_life_data(text=text, delimiter=",", time="all")


def test_times_passed_in_place_of_a_path():
    assert read_life_data("120, 340, >410").suspensions.tolist() == [410]
    for text in ("[120, 340]", "120h, 340h"):
        with pytest.raises(RelkitError, match="text="):
            read_life_data(text)
    with pytest.raises(RelkitError, match=r"rk\.LifeData"):
        read_life_data([120, 340])
