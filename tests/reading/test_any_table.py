"""Seeded properties of the reader, over generated layouts whose headers it may not know."""

import random
import re
import warnings
from dataclasses import dataclass, field
from datetime import date, timedelta
from math import inf

import pytest

import relkit as rk

SEEDS = range(30)
KNOWN_HEADERS = {
    "time": ["hours", "Tempo (h)", "life", "survtime", "age"],
    "status": ["status", "event", "failed", "censor code", "falha"],
    "count": ["count", "qty", "n_events", "number of units", "n obs"],
    "lower": ["lower", "left", "start", "t_min"],
    "upper": ["upper", "right", "end", "t_max"],
    "start": ["install date", "start", "data de instalação"],
    "end": ["failure date", "stop", "data da falha"],
    "failures": ["failures", "falhas"],
    "suspensions": ["suspensions", "censored"],
    "inspected": ["inspected", "total"],
}
CODES = [("F", "S"), ("1", "0"), ("0", "1"), ("2", "1"), ("2", "0"), ("kaputt", "gut")]


@dataclass
class Layout:
    """Columns by the argument that names them, other true answers, and the units they hold."""

    columns: dict
    spans: list
    answers: dict = field(default_factory=dict)


def ages(dice, rows):
    return dice.sample(range(130, 1800), rows)


def some_of_each(dice, rows):
    return dice.sample([True, True, False, False] + [dice.random() < 0.6] * (rows - 4), rows)


def with_counts(dice, layout):
    if dice.random() < 0.5:
        counts = dice.sample(
            [1, 1, 4, *dice.choices(range(1, 9), k=20)][: len(layout.spans)], len(layout.spans)
        )
        layout.columns["count"] = counts
        layout.spans = [
            span for span, n in zip(layout.spans, counts, strict=True) for _ in range(n)
        ]
    return layout


def with_status(dice, layout, failed):
    yes, no = dice.choice(CODES)
    layout.columns["status"] = [yes if each else no for each in failed]
    layout.answers["failed"] = yes
    return layout


def lives(times, failed):
    return [(t, t if each else inf) for t, each in zip(times, failed, strict=True)]


def failures_only(dice, rows):
    times = ages(dice, rows)
    return with_counts(dice, Layout({"time": times}, [(t, t) for t in times]))


def times_and_status(dice, rows):
    times, failed = ages(dice, rows), some_of_each(dice, rows)
    return with_counts(
        dice, with_status(dice, Layout({"time": times}, lives(times, failed)), failed)
    )


def bounds(dice, rows):
    lower, mark = ages(dice, rows), dice.choice(["", "inf", "Inf", "NA", "*", ".", "-1"])
    failed = some_of_each(dice, rows) if dice.random() < 0.7 else [True] * rows
    upper = [
        t + dice.randint(20, 90) if each else inf for t, each in zip(lower, failed, strict=True)
    ]
    columns = {"lower": lower, "upper": [mark if t == inf else t for t in upper]}
    layout = Layout(columns, list(zip(lower, upper, strict=True)))
    if not all(failed) and dice.random() < 0.4:
        with_status(dice, layout, failed)
    return with_counts(dice, layout)


def meter_readings(dice, rows):
    start, failed = ages(dice, rows), some_of_each(dice, rows)
    times = dice.sample(range(20, 120), rows)
    columns = {"start": start, "end": [a + b for a, b in zip(start, times, strict=True)]}
    return with_status(dice, Layout(columns, lives(times, failed)), failed)


def log_of_dates(dice, rows):
    closed, failed, times = date(2026, 6, 30), some_of_each(dice, rows), ages(dice, rows)
    form, order = dice.choice([("%Y-%m-%d", None), ("%d/%m/%Y", "DMY"), ("%m/%d/%Y", "MDY")])
    ends = [closed - timedelta(dice.randint(1, 400) if each else 0) for each in failed]
    columns = {
        "start": [f"{end - timedelta(t):{form}}" for end, t in zip(ends, times, strict=True)],
        "end": [f"{end:{form}}" if each else "" for end, each in zip(ends, failed, strict=True)],
    }
    return Layout(columns, lives(times, failed), {"until": "2026-06-30", "date_order": order})


def life_table(dice, rows):
    times = sorted(ages(dice, rows))
    failed, left = ([3, *dice.choices(range(low, 7), k=rows - 2), 5] for low in (1, 0))
    spans = [(t, t) for t, n in zip(times, failed, strict=True) for _ in range(n)]
    spans += [(t, inf) for t, n in zip(times, left, strict=True) for _ in range(n)]
    return Layout({"time": times, "failures": failed, "suspensions": left}, spans)


def inspections(dice, rows):
    times = sorted(ages(dice, rows))
    failed = [3, *dice.choices(range(1, 7), k=rows - 2), 5]
    total = [n + dice.randint(1, 6) for n in failed]
    spans = [(0, t) for t, n in zip(times, failed, strict=True) for _ in range(n)]
    spans += [(t, inf) for t, a, n in zip(times, total, failed, strict=True) for _ in range(a - n)]
    return Layout({"time": times, "inspected": total, "failures": failed}, spans)


def two_lists(dice, rows):
    failures, suspensions = ages(dice, rows), ages(dice, rows - 2)
    spans = [(t, t) for t in failures] + [(t, inf) for t in suspensions]
    return Layout({"failures": failures, "suspensions": [*suspensions, "", ""]}, spans)


LAYOUTS = [
    failures_only, times_and_status, bounds, meter_readings, log_of_dates, life_table,
    inspections, two_lists,
]  # fmt: skip


def unknown_word(dice):
    return "".join(dice.choice("bgjkxz") + dice.choice("aeiou") for _ in range(4))


def plain_columns(dice, rows):
    """An id, a note and covariates, under known headers and under unknown ones."""
    return {
        dice.choice(["id", "serial", unknown_word(dice)]): list(range(1, rows + 1)),
        unknown_word(dice): [f"P-{number}" for number in dice.sample(range(999), rows)],
        "notes": dice.choices(["", "noisy", "oil leak"], k=rows),
        "supplier": dice.choices("ABC", k=rows),
        "temperature": dice.choices([5, 60, 85], k=rows),
        "batch": dice.choices([1, 2], k=rows),
        unknown_word(dice): [round(dice.uniform(0.5, 9), 1) + 0.25 for _ in range(rows)],
    }


def written(columns):
    rows = [list(columns), *zip(*columns.values(), strict=True)]
    return "\n".join(",".join(map(str, row)) for row in rows)


def generate(make, seed):
    """A table as text, every true answer about it, and the units that it holds."""
    dice = random.Random(f"{make.__name__} {seed}")
    rows = dice.randint(6, 14)
    layout = make(dice, rows)
    share_known = dice.choice([0, 0.5, 1])
    names = {
        argument: dice.choice(KNOWN_HEADERS[argument])
        if dice.random() < share_known
        else unknown_word(dice)
        for argument in layout.columns
    }
    if layout.answers.get("failed") == "0":  # under "failed", nobody writes 0 for a failure
        names["status"] = dice.choice(["censored", "status", unknown_word(dice)])
    columns = [(names[argument], cells) for argument, cells in layout.columns.items()]
    columns += dice.sample(list(plain_columns(dice, rows).items()), dice.randint(0, 2))
    dice.shuffle(columns)
    return written(dict(columns)), names | layout.answers, sorted(layout.spans), dice


def units_of(data):
    spans = [(t, t) for t in data.failures] + [(t, inf) for t in data.suspensions]
    return sorted(spans + [tuple(pair) for pair in data.intervals])


def attempt(text, given):
    """The data, if any, and what the reader had to say."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            data = rk.read_life_data(text=text, **given)
        except rk.ReadingQuestion as question:
            return None, [str(question)]
    return data, [str(one.message) for one in caught]


def converse(text, truth, given):
    """Answer truthfully, but only what a message asks, until the reader has nothing to say."""
    for _ in range(12):
        data, messages = attempt(text, given)
        if not messages:
            return data
        asked = list(dict.fromkeys(re.findall(r"\b([a-z_]+)=", messages[0])))
        open_ones = [name for name in asked if name not in given and name != "skip"]
        assert open_ones, f"no remedy is left in {messages[0]!r} after {given} for\n{text}"
        true_ones = {name: truth[name] for name in open_ones if truth.get(name)}
        denied = [name for name in open_ones if f"{name}=False" in messages[0]] or open_ones
        given |= true_ones or {denied[0]: False}
    pytest.fail(f"the questions never end for\n{text}")


@pytest.mark.parametrize("make", LAYOUTS)
def test_true_answers_lead_to_the_right_reading_and_nothing_wrong_is_silent(make):
    for seed in SEEDS:
        text, truth, units, _ = generate(make, seed)
        given = {}
        data = converse(text, truth, given)
        assert units_of(data) == units, f"{given} for\n{text}"
        assert units_of(rk.read_life_data(text=text, **data.reading.arguments)) == units


@pytest.mark.parametrize("make", LAYOUTS)
def test_no_answer_given_early_switches_another_check_off(make):
    for seed in SEEDS:
        text, truth, units, dice = generate(make, seed)
        given = {name: value for name, value in truth.items() if value and dice.random() < 0.4}
        data = converse(text, truth, given)
        assert units_of(data) == units, f"{given} for\n{text}"


@pytest.mark.parametrize("make", LAYOUTS)
def test_no_row_goes_missing_in_silence(make):
    for seed in SEEDS:
        text, truth, _, dice = generate(make, seed)
        given = {name: value for name, value in truth.items() if value}
        header, *rows = (line.split(",") for line in text.splitlines())
        row, spoiled = dice.choice(rows), dice.choice(["", "0", "n/a"])
        counts = {"count", "inspected"} | (
            {"failures", "suspensions"} if "time" in truth else set()
        )
        for argument in counts & truth.keys() or truth.keys() & KNOWN_HEADERS.keys():
            row[header.index(truth[argument])] = spoiled if argument in counts else ""
        if any(row):  # a blank line is no row
            data, messages = attempt("\n".join(map(",".join, [header, *rows])), given)
            named = re.search(rf"[Ll]ine {rows.index(row) + 2}\b", " ".join(messages))
            assert named or data is None, text


@pytest.mark.parametrize("status", [True, False])
def test_a_plain_id_note_or_covariate_draws_no_message(status):
    for seed in SEEDS:
        dice = random.Random(seed)
        rows = dice.randint(6, 14)
        times = ages(dice, rows)
        failed = some_of_each(dice, rows) if status else [True] * rows
        columns = plain_columns(dice, rows) | {"hours": times}
        if status:
            columns["status"] = ["F" if each else "S" for each in failed]
        data, messages = attempt(written(columns), {})
        assert messages == []
        assert units_of(data) == sorted(lives(times, failed))
