"""The table layer on its own, as a class list or a gradebook uses it."""

import csv
import io

import numpy as np
import pytest

from relkit.reading.tables import csv_bytes, load_table


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("Nome;E-mail\nSilva, João;j@example.org", [["Silva, João", "j@example.org"]]),
        ("Nome\nAna Maria\nJoão Sá", [["Ana Maria"], ["João Sá"]]),
        ('name,id\n"Sá, Ana",007', [["Sá, Ana", "007"]]),
    ],
)
def test_a_class_list(text, rows):
    table = load_table(text.encode("cp1252"), [])
    assert [table.row(index) for index in range(1, len(table))] == rows


def test_line_numbers_are_those_of_the_file():
    table = load_table(b'sep=,\na,b\n\n1,"two\nlines"\n,\n3,c', [])
    assert list(table.lines) == [2, 4, 7]


def written(row, delimiter=",", **options):
    text = csv_bytes([row], **options).decode("utf-8-sig")
    return next(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-A1", "@SUM(A1)", " =A1", "\tx", "007", "1/2"])
def test_text_that_a_spreadsheet_would_change_is_marked(text):
    assert written([text]) == [f"'{text}"]


def test_a_formula_after_another_delimiter_is_marked():
    assert written(["Ana;=1+1"], delimiter=";") == ["Ana", "'=1+1"]


def test_numbers_and_ordinary_text_are_left_alone():
    row = ['Sá, "Zé"', -2.5, np.float64(0.1), np.int64(3), None, np.nan]
    assert written(row) == ['Sá, "Zé"', "-2.5", "0.1", "3", "", ""]
    assert written([2.5, "a.b"], delimiter=";", decimal_comma=True) == ["2,5", "a.b"]
