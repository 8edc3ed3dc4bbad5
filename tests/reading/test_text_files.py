"""Text as people save it gives the clean file's data, or a message that names the cause."""

import random
from pathlib import Path

import pytest

from relkit.errors import RelkitError, RelkitWarning
from relkit.reading import ReadingQuestion, read_life_data

FILES = Path(__file__).parents[1] / "data" / "awkward-files"
CLEAN = "time,status\n120.5,F\n340,F\n410.25,S\n980,F\n1500,S\n"
ROWS = CLEAN.partition("\n")[2]
EXPECTED = ([120.5, 340, 980], [410.25, 1500])


def times(data):
    return data.failures.tolist(), data.suspensions.tolist()


def states(header, failed, suspended):
    rows = ROWS.replace("F", "{0}").replace("S", "{1}").format(failed, suspended)
    return f"time,{header}\n{rows}"


@pytest.mark.parametrize(
    "name",
    [
        "clean.csv",
        "excel_brazil.csv",
        "unicode_text.txt",
        "censored_flag.csv",
        "event_flag.csv",
        "yes_no.csv",
        "two_columns.csv",
        "plus_marks.txt",
    ],
)
def test_awkward_files_read_like_the_clean_one(name):
    data = read_life_data(FILES / name)
    assert times(data) == EXPECTED
    assert times(read_life_data(FILES / name, **data.reading.arguments)) == EXPECTED


def test_classes_are_grouped_data():
    data = read_life_data(FILES / "classes.csv")
    expected = [[1000, 1100]] * 2 + [[1100, 1200]] * 6 + [[1200, 1300]] * 16
    assert (data.intervals.tolist(), data.unit) == (expected, "h")


@pytest.mark.parametrize(
    ("name", "argument", "value", "expected"),
    [
        ("one_column_commas.csv", "delimiter", "none", ([120.5, 340.25, 980.75], [])),
        ("bare_status.csv", "failed", "1", ([120.5, 340], [410.25])),
        ("bare_status.csv", "failed", "0", ([410.25], [120.5, 340])),
        ("dots.csv", "decimal", ",", ([96900, 103800, 165500], [])),
        ("dots.csv", "decimal", ".", ([96.9, 103.8, 165.5], [])),
    ],
)
def test_ambiguous_files_ask_and_take_the_answer(name, argument, value, expected):
    with pytest.raises(ReadingQuestion, match=f"{argument}=") as caught:
        read_life_data(FILES / name)
    assert caught.value.argument == argument
    assert value in caught.value.options
    assert caught.value.choices[0].argument == "encoding"
    assert times(read_life_data(FILES / name, **{argument: value})) == expected


def test_a_typo_names_its_line_and_value():
    with pytest.raises(RelkitError, match=r"Line 3.*'34O'"):
        read_life_data(FILES / "typo.csv")
    assert times(read_life_data(FILES / "typo.csv", skip=[3])) == ([120.5, 980], [])


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end):
    text = states("Situação", "Falha", "Suspensão").replace("\n", line_end)
    assert times(read_life_data(text.encode(encoding))) == EXPECTED


SAME = {
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "no header": ROWS,
    "no header, spaces": ROWS.replace(",", " "),
    "no header, row numbers": "".join(f"{i},{r}\n" for i, r in enumerate(ROWS.split(), 1)),
    "spaces": CLEAN.replace(",", " "),
    "spaces, decimal commas": CLEAN.replace(",", " ").replace(".", ","),
    "aligned": "Time to failure   State\n" + ROWS.replace(",", "    "),
    "savetxt": "# time event\n" + states("", 1, 0).partition("\n")[2].replace(",", " "),
    "markdown": "```\n|time|status|\n|---|:---|\n"
    + "".join(f"| {row.replace(',', ' | ')} |\n" for row in ROWS.split())
    + "```",
    "title": "Failure times, 2024\nSample size:,5\nExported,2024-03-01\n\n" + CLEAN,
    "units row": "time,status\n(h),\n" + ROWS,
    "blank rows": CLEAN.replace("980", ",\n \n\n980") + ",\n,\n",
    "comment": CLEAN.replace("980", "# second batch\n980"),
    "joined files": CLEAN.replace("980", "\ufefftime,status\n980"),
    "quoted": '"time","status"\n"120.5","F"\n"340" ,"F"\n"410.25",S\n980,F\n"1,500",S',
    "text numbers": CLEAN.replace("340", '="340"').replace("980", "'980"),
    "no-break spaces": "t;estado\n120,5\xa0;F\n340;F\n410,25;S\n980;F\n1\u202f500;S",
    "units in cells": CLEAN.replace(",F", " h,F").replace(",S", "hours,S"),
    "notes": CLEAN.replace("status", "status,notes").replace("340,F", '340,F,"seal;\nleak, big"'),
    "one row": "120.5, 340, 410.25+, 980, 1500+",
    "one row, semicolons": "120,5; 340; 410,25+; 980; 1500+",
    "one row, spaces": "120.5 340 410.25+ 980 1500+",
    "greater than": "Vida\n120,5\n340\n> 410,25\n980\n>1500",
    "unknown headers": "Bomba,Marcador,Obs\n" + "".join(f"B-7,{r}\n" for r in ROWS.split()),
    "timed columns": "Failure time,Suspension time\n120.5,410.25\n340,1500\n980,",
    "columns with units": "Failures (h),Suspensions (h)\n120.5,410.25\n340,1500\n980,",
    "dashes for units": "time,status\n-,\n" + ROWS,
    "state and end time": "Number in State,State F or S,State End Time\n"
    + "".join(f"1,{row[-1]},{row[:-2]}\n" for row in ROWS.split()),
    "life table": "t,failures,suspensions\n120.5,1,\n340,1,0\n410.25,0,1\n980,1,0\n1500,,1",
    "bounds": "lower,upper\n120.5,120.5\n340,340\n410.25,inf\n980,980\n1500,",
    "S for sim": states("Falhou?", "S", "N"),
    "F for false": states("failed", "T", "F"),
    "F and S under failure": states("Failure", "F", "S"),
    "booleans": states("is_censored", "FALSE", "TRUE"),
    "running": states("Still running?", "no", "yes"),
    "float flags": states("event", "1.0", "0.0"),
    "negated words": states("Resultado", "Falhou", "Não falhou"),
    "repair times": "repair time,time,status\n" + "".join(f"7,{r}\n" for r in ROWS.split()),
    "clock column": "date,hours,status\n" + "".join(f"1/2/2024,{r}\n" for r in ROWS.split()),
}


@pytest.mark.parametrize("kind", SAME)
def test_other_ways_to_write_the_same_data(kind):
    data = read_life_data(text=SAME[kind])
    assert times(data) == EXPECTED
    assert times(read_life_data(text=SAME[kind], **data.reading.arguments)) == EXPECTED


@pytest.mark.parametrize(
    ("text", "argument", "value", "expected"),
    [
        ("time,censura\n5,1\n7,0", "failed", 1, ([5], [7])),
        ("time,Status (0=failed)\n5,1\n7,0", "failed", 0, ([7], [5])),
        ("time,Status (not failed)\n5,1\n7,0", "failed", 0, ([7], [5])),
        ("time,status\n5,yes\n7,no", "failed", "yes", ([5], [7])),
        ("time,status\n5,S\n7,N", "failed", "S", ([5], [7])),
        ("time,Falhou?\n5,S\n7,S", "failed", "S", ([5, 7], [])),
        ("time,status\n5,\n7,S", "failed", "", ([5], [7])),
        ("time,status\n5,F\n7,removed", "failed", "F", ([5], [7])),
        ("time,flag\n5,1\n7,0", "status", False, ([5, 7], [])),
        ("time,mode\n5,wear\n7,", "status", False, ([5, 7], [])),
        ("time,notes\n5,\n7,\n8,pump still running", "status", False, ([5, 7, 8], [])),
        ("time,failures\n5,1\n7,0", "status", "failures", ([5], [7])),
        ("time,suspensions\n5,6\n7,", "suspensions", "suspensions", ([5, 7], [6])),
        ("time,n\n5,2\n7,1", "count", "n", ([5, 5, 7], [])),
        ("time,cumulative failures\n5,2\n7,3", "count", False, ([5, 7], [])),
        ("time,frequency (Hz)\n5,60\n7,50", "count", False, ([5, 7], [])),
        ("time,previous failures\n5,2\n7,3", "count", False, ([5, 7], [])),
        ("Month,Failures\n1,2\n2,3", "time", "Month", ([1, 1, 2, 2, 2], [])),
        ("km,hours\n5,20\n7,30", "time", "hours", ([20, 30], [])),
        ("5 20 8\n7 30 9\n11", "time", "all", ([5, 20, 8, 7, 30, 9, 11], [])),
        ("start,end\n5,5\n7,7", "lower", "start", ([5, 7], [])),
        ("120,5\n340,25", "delimiter", "none", ([120.5, 340.25], [])),
        ("Tempo, bomba A\n120,5\n340,25", "delimiter", "none", ([120.5, 340.25], [])),
        ("1 500\n2 300", "delimiter", "none", ([1500, 2300], [])),
        ("time\n980\n1,500", "decimal", ".", ([980, 1500], [])),
        ("time\n2 h\n30 min", "unit", "h", ([2, 0.5], [])),
        ("time\n2\n3 days", "unit", "h", ([2, 72], [])),
        ("time,unit\n2,h\n30,min", "unit", "min", ([120, 30], [])),
        ("time\n12:30\n100:15", "unit", "h", ([12.5, 100.25], [])),
        ("time\n08:30:00\n09:15:00", "unit", "h", ([8.5, 9.25], [])),
        ("Pump 7\n5\n7", "header", 1, ([5, 7], [])),
        ("5\n6\ntime\n7\n8", "header", 3, ([7, 8], [])),
        ("id,time\na,5\nSubtotal,5\nb,7", "skip", [3], ([5, 7], [])),
    ],
)
def test_each_question_is_settled_by_the_argument_it_names(text, argument, value, expected):
    with pytest.raises(ReadingQuestion, match=f"{argument}=") as caught:
        read_life_data(text=text)
    assert caught.value.argument == argument
    assert times(read_life_data(text=text, **{argument: value})) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("time,status\n", "no rows"),
        ("time,status\n5,F\n,F\n7,F", "Line 3.*empty"),
        ("time,status\n,S\n5,F\n7,F", "Line 2.*empty"),
        ("time\n5\nNaN\n7", "Line 3.*NaN"),
        ("time\n5\n7\nn/a", "Line 4.*n/a"),
        ("time\n5\ninf", "Line 3.*finite"),
        ("time\n5\n1e999", "Line 3.*finite"),
        ("time\n5\n-7", "Line 3.*negative"),
        ("time\n5\n10³", "Line 3"),
        ("time\n5\n1_000", "Line 3"),
        ("time\n5.5\n1.2.3", "Line 3"),
        ("time\n2024-01-05\n2024-03-01", "Line 2.*date"),
        ("time\n05.01.2024\n01.03.2024", "Line 2.*date"),
        ("time;status\n1.5;F\n2,5;F", "mix two decimal marks"),
        ("time,status\n120,5,F\n340,F", "line 2"),
        ("failures suspensions\n120 4100\n    1500", "line 3"),
        ("34O\n5\n7", "Line 1.*34O"),
        ("P-1,,failed\nP-2,5,failed\nP-3,7,running", "line 1"),
        ("l20\n5\n7", "line 1"),
        ("n/a,F\n5,F\n7,S", "Line 1.*n/a"),
        ("time,status\n5+,F", "still working"),
        ("time,count\n5,2.5", "whole number"),
        ("time,count\n5,\n7,1", "Line 2.*empty"),
        ("time,count\n5,0", "no units"),
        ("lower,upper\n9,5", "Line 2.*below"),
        ("time\n5 h\n7 km", "cannot be converted"),
        ('time,note\n5,"open\n7,x\n9,y', "Line 2.*quotation"),
        ('time,note\n5,"open\n7,x\n9,6"\n11,z', "Line 2.*quotation"),
        ("<html><table>", "HTML"),
        ('[{"time": 5}]', "JSON"),
        ("name,city\nAna,Recife", "No column of times"),
    ],
)
def test_bad_data_is_refused_by_name(text, message):
    with pytest.raises(RelkitError, match=message):
        read_life_data(text=text)


@pytest.mark.parametrize(
    ("text", "message", "settled", "failures"),
    [
        ("id,time\na,5\nb,7\nTotal,12", "line 4", {"skip": [4]}, [5, 7]),
        ("time\n5\n7\nSource: the plant's log", "line 4", {"skip": [4]}, [5, 7]),
        ("time\n5\n7\n9\n21", "sum of all", {"count": False}, [5, 7, 9, 21]),
        ("km,status\n96.900,F", "96900", {"decimal": "."}, [96.9]),
        ("time,Lage\n5,kaputt\n7,gut\n9,gut", "Lage", {"status": False}, [5, 7, 9]),
    ],
)
def test_doubts_warn_until_an_argument_settles_them(text, message, settled, failures):
    with pytest.warns(RelkitWarning, match=message):
        data = read_life_data(text=text)
    assert data.failures.tolist() == failures
    assert message in data.reading.warnings[0]
    assert read_life_data(text=text, **settled).failures.tolist() == failures


@pytest.mark.parametrize(
    "form", ["{} - {}", "{}–{}", "{} |- {}", "{} a {}", "{} to {}", "[{}, {})", "({},{}]"]
)
def test_ways_to_write_a_class(form):
    text = f"Class\tFailures\n<10\t1\n{form.format(10, 20)}\t2\n{form.format(20, 30)}\t0\n>30\t3"
    with pytest.warns(RelkitWarning, match=r"No unit was read from line 4.*skip=\[4\]"):
        data = read_life_data(text=text)
    assert read_life_data(text=text, skip=[4]).intervals.tolist() == data.intervals.tolist()
    assert data.intervals.tolist() == [[0, 10], [10, 20], [10, 20]]
    assert data.suspensions.tolist() == [30] * 3


def test_counts_and_inspection_bounds():
    data = read_life_data(text="lower,upper,count\n0,10,2\n10,inf,3\n10,20,1")
    assert data.intervals.tolist() == [[0, 10], [0, 10], [10, 20]]
    assert data.suspensions.tolist() == [10] * 3
    assert times(read_life_data(text="time,status,count\n5,F,2\n9,S,3")) == ([5, 5], [9, 9, 9])


@pytest.mark.parametrize(
    "header", ["Failure ID", "Failure no", "Nº da falha", "failure cost", "running speed", "Nº"]
)
def test_other_numbers_are_not_taken_for_counts(header):
    assert times(read_life_data(text=f"time,{header}\n5,2\n7,3")) == ([5, 7], [])


@pytest.mark.parametrize("header", ["No. of failures", "Nº de unidades", "Qtd", "Frequency"])
def test_ways_to_name_a_count(header):
    assert times(read_life_data(text=f"time,{header}\n5,2\n7,1")) == ([5, 5, 7], [])


def test_random_tables_read_back_exactly():
    chance = random.Random(1)
    for _ in range(300):
        delimiter, decimal = chance.choice([",.", ";,", ";.", "\t,", "\t.", "|.", " ."])
        values = [chance.randrange(1, 10**7) / 100 for _ in range(chance.randint(2, 12))]
        failed = [chance.random() < 0.6 for _ in values]
        order = chance.sample(range(3), 3)
        rows = [("id", "time", "status")] + [
            (str(i), f"{value:.2f}".replace(".", decimal), "F" if f else "S")
            for i, (value, f) in enumerate(zip(values, failed, strict=True))
        ]
        text = "\n".join(delimiter.join(row[j] for j in order) for row in rows)
        assert times(read_life_data(text=text)) == (
            [value for value, f in zip(values, failed, strict=True) if f],
            [value for value, f in zip(values, failed, strict=True) if not f],
        ), text


@pytest.mark.filterwarnings("ignore::relkit.RelkitWarning")
def test_damaged_text_gives_data_or_a_message():
    chance = random.Random(2)
    for _ in range(1500):
        letters = list(chance.choice(list(SAME.values())))
        for _ in range(chance.randint(1, 3)):
            letters[chance.randrange(len(letters))] = chance.choice([*',;\t "\n.+-#e:0', ""])
        try:
            data = read_life_data(text="".join(letters))
        except RelkitError:
            continue
        assert data.n > 0
