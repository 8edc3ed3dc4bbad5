"""Ages from logs of dates and of meter readings."""

from datetime import date

import pandas as pd
import pytest

import relkit as rk

LOG = "tag,install date,failure date\nA,2021-01-05,2021-04-15\nB,2021-02-05,"


def times(data):
    return data.failures.tolist(), data.suspensions.tolist()


@pytest.mark.parametrize(
    ("installed", "failed"),
    [
        ("2021-01-05", "2021-04-15"),
        ("2021/1/5", "2021/4/15"),
        ("05/01/2021", "15/04/2021"),
        ("1/5/21", "4/15/21"),
        ("05.01.2021", "15.04.2021"),
        ("05-Jan-21", "15-Apr-21"),
        ("5 de janeiro de 2021", "15 de abril de 2021"),
        ("Jan 5, 2021", "April 15, 2021"),
        ("2021-01-05 18:30", "2021-04-15 6:30 PM"),
        ("2021-01-05T12:00:00Z", "2021-04-15T09:00:00-03:00"),
    ],
)
def test_ways_to_write_a_date(installed, failed):
    data = rk.read_life_data(text=f"Data de instalação;Data da falha\n{installed};{failed}")
    assert (times(data), data.unit) == (([100], []), "days")


@pytest.mark.parametrize("until", ["2021-12-31", "31/12/2021", date(2021, 12, 31)])
def test_a_unit_with_no_end_is_working_until_the_log_was_closed(until):
    with pytest.raises(rk.ReadingQuestion, match=r"Line 3.*until="):
        rk.read_life_data(text=LOG)
    assert times(rk.read_life_data(text=LOG, until=until)) == ([100], [329])
    assert times(rk.read_life_data(text=LOG, until=until, unit="h")) == ([2400], [329 * 24])


def test_a_column_may_say_when_each_unit_was_last_seen():
    text = "installed,failed on,seen\n2021-01-05,2021-04-15,\n2021-02-05,,2021-02-15"
    with pytest.raises(rk.ReadingQuestion) as raised:
        rk.read_life_data(text=text)
    assert (raised.value.argument, raised.value.options) == ("until", ("seen",))
    assert times(rk.read_life_data(text=text, until="seen")) == ([100], [10])


def test_a_removal_need_not_be_a_failure():
    text = "start,end,status\n2021-01-05,2021-04-15,F\n2021-02-05,2021-02-15,S"
    assert times(rk.read_life_data(text=text)) == ([100], [10])


def test_day_and_month_are_never_guessed():
    text = "install date,failure date\n01/02/2021,01/03/2021"
    with pytest.raises(rk.ReadingQuestion, match="date_order="):
        rk.read_life_data(text=text)
    assert rk.read_life_data(text=text, date_order="DMY").failures.tolist() == [28]
    assert rk.read_life_data(text=text, date_order="MDY").failures.tolist() == [1]


def test_dates_in_a_data_frame():
    days = {"installed": ["2021-01-05", "2021-02-05"], "failure date": ["2021-04-15", None]}
    frame = pd.DataFrame(days).apply(pd.to_datetime)
    assert times(rk.read_life_data(frame, until=pd.Timestamp("2021-12-31"))) == ([100], [329])


def test_dates_that_a_spreadsheet_saved_as_numbers():
    text = "install date,failure date,temperature\n44201,44301,60\n44232,44432,85"
    with pytest.raises(rk.ReadingQuestion, match="start="):
        rk.read_life_data(text=text)
    assert times(rk.read_life_data(text=text, start="install date")) == ([100, 200], [])


@pytest.mark.parametrize(
    ("rows", "arguments", "message"),
    [
        ("2021-05-05,2021-04-15", {}, "Line 2.*before"),
        ("2021-01-05,2021-02-30", {}, "Line 2.*not a date"),
        ("2021-01-05,2021-02-03\n,2021-04-15", {}, "Line 3.*empty"),
        ("13/01/2021,04/15/2021", {}, "one way"),
        ("2021-01-05,2021-02-03\n2021-03-05,", {"until": "2021-03-01"}, "Line 3.*began after"),
        ("2021-01-05,2021-02-03\n2021-03-05,", {"until": "2021-13-01"}, "not a date"),
        ("2021-01-05,2021-02-03\n2021-03-05,", {"until": "today"}, "year-month-day"),
        ("2021-01-05,2021-02-03", {"date_order": "YMD"}, "date_order"),
    ],
)
def test_a_log_that_cannot_be_right(rows, arguments, message):
    with pytest.raises(rk.RelkitError, match=message):
        rk.read_life_data(text=f"install date,failure date\n{rows}", **arguments)


def test_one_column_of_dates_gives_no_ages():
    with pytest.raises(rk.RelkitError, match="Add a column of ages"):
        rk.read_life_data(text="tag,failure date\nA,2021-04-15\nB,2021-08-24")
