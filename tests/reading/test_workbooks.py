"""The same table reads alike as .xlsx, .xls and .ods.

LibreOffice 7.4 saved the files in tests/data/workbooks.
"""

import contextlib
import datetime as dt
import io
import random
import struct
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
import pytest
import xlwt

from relkit.errors import RelkitError
from relkit.reading import read_life_data
from relkit.reading.tables import ReadingQuestion, limits, load_table
from relkit_course.classroom.class_list import read_class_list

SAVED = Path(__file__).parents[1] / "data" / "workbooks"
SHEET = [["time", "status"], [1.125, "F"], [7, "S"]]
NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text", "style", "datastyle")
).replace("xmlns:datastyle=", "xmlns:number=")
STYLES = """
<style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>
<number:time-style style:name="N1" number:truncate-on-overflow="false"/>
<style:style style:name="elapsed" style:data-style-name="N1"/>
<style:style style:name="heir" style:parent-style-name="elapsed"/>
"""


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def xlsx(sheets, hidden=(), number_format="General"):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        page.sheet_state = "hidden" if name in hidden else "visible"
        for i, row in enumerate(rows, 1):
            for j, value in enumerate(row, 1):
                page.cell(i, j, value).number_format = number_format
    return saved(book)


def xls(sheets, hidden=(), number_format="General", dates_1904=False):
    book, style = xlwt.Workbook(), xlwt.easyxf(num_format_str=number_format)
    book.dates_1904 = dates_1904
    for name, rows in sheets.items():
        page = book.add_sheet(name)
        page.visibility = int(name in hidden)
        for i, row in enumerate(rows):
            for j, value in enumerate(row):
                page.write(i, j, xlwt.Formula(value[1:]) if is_formula(value) else value, style)
    return saved(book)


def ods(sheets, hidden=()):
    tables = {
        name: "".join(row(*map(ods_cell, values)) for values in rows)
        for name, rows in sheets.items()
    }
    return ods_from_xml(tables, hidden)


def ods_from_xml(tables, hidden=(), kind="spreadsheet"):
    body = "".join(
        f'<table:table table:name="{name}" table:style-name="{"hidden" * (name in hidden)}">'
        f"{rows}</table:table>"
        for name, rows in tables.items()
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", f"application/vnd.oasis.opendocument.{kind}")
        archive.writestr(
            "content.xml",
            f"<office:document-content {NAMESPACES}>"
            f"<office:automatic-styles>{STYLES}</office:automatic-styles>"
            f"<office:body><office:{kind}>{body}</office:{kind}></office:body>"
            "</office:document-content>",
        )
    return file.getvalue()


def row(*cells, times=1):
    repeat = f'table:number-rows-repeated="{times}"'
    return f"<table:table-row {repeat}>{''.join(cells)}</table:table-row>"


def cell(attributes="", text=None, times=1):
    inner = "" if text is None else f"<text:p>{text}</text:p>"
    repeat = f'table:number-columns-repeated="{times}"'
    return f"<table:table-cell {repeat} {attributes}>{inner}</table:table-cell>"


def ods_cell(value, times=1):
    if value is None:
        return cell(times=times)
    if is_formula(value):
        return cell(f'table:formula="of:{value}"')
    if isinstance(value, bool):
        return cell(f'office:value-type="boolean" office:boolean-value="{str(value).lower()}"')
    if isinstance(value, str):
        return cell('office:value-type="string"', escape(value))
    return cell(f'office:value-type="float" office:value="{value}"', times=times)


def is_formula(value):
    return isinstance(value, str) and value.startswith("=")


def read(source, **options):
    """The filled rows, by their numbers."""
    table = load_table(source, [], **options)
    return {line: table.row(i)[: table.widths[i]] for i, line in enumerate(table.lines)}


every_format = pytest.mark.parametrize("write", [xlsx, xls, ods])


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_every_kind_of_cell_as_libreoffice_saves_it(suffix):
    assert read(SAVED / f"cells.{suffix}", sheet="Bombas nº 2") == {
        1: ["Merged title", "", "after"],
        4: ["number", 1234.5678],
        5: ["text", "não  falhou\nline 2"],
        6: ["digits", "007"],
        7: ["date", "2024-01-05 00:00:00"],
        8: ["moment", "2024-01-05 13:30:00"],
        9: ["clock", "12:30:00"],
        10: ["duration", dt.timedelta(hours=30, minutes=30)],
        11: ["short duration", dt.timedelta(minutes=15)],
        12: ["true", "True"],
        13: ["false", "False"],
        14: ["error", "#DIV/0!"],
        15: ["missing", "#N/A"],
        16: ["formula", 42],
        17: ["empty formula"],
        18: ["text formula", "F"],
        19: ["percent", "12.5%"],
        20: ["plus", "410.25+"],
        21: ["comment", 7],
        22: ["commented text", "S"],
        23: ["comment alone"],
        24: [5, 5, 5],
        25: [5, 5, 5],  # a hidden row
        26: [5, 5, 5],
        1000: ["", "", "far"],
    }


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_libreoffices_hidden_sheet_is_passed_over(suffix):
    choices = []
    load_table(SAVED / f"cells.{suffix}", choices, is_data=lambda cell: isinstance(cell, float))
    assert (choices[0].value, choices[0].options[:2]) == ("Bombas nº 2", ("Notes", "Old"))


@every_format
@pytest.mark.parametrize("seed", range(10))
def test_any_table_comes_back_as_it_was_written(write, seed):
    dice = random.Random(seed)
    values = {None: "", " ": "", "F ": "F", "<a> & ç": "<a> & ç", True: "True", -3: -3, 1e-9: 1e-9}
    rows = [dice.choices(list(values), k=dice.randrange(6)) for _ in range(30)]
    table = load_table(write({"a": rows}), [])

    def filled(rows):
        return {(i, j): cell for i, row in rows for j, cell in enumerate(row) if cell != ""}

    assert filled((line, table.row(i)) for i, line in enumerate(table.lines)) == filled(
        (line, map(values.get, row)) for line, row in enumerate(rows, 1)
    )


@every_format
@pytest.mark.parametrize("name", ["pumps.xls", "pumps.ods", "pumps.csv"])
def test_life_data_whatever_the_files_name(tmp_path, write, name):
    (tmp_path / name).write_bytes(write({"Notes": [["Read me"]], "Empty": [], "Data": SHEET}))
    data = read_life_data(tmp_path / name)
    assert (data.failures.tolist(), data.suspensions.tolist()) == ([1.125], [7])


@every_format
def test_a_class_list(tmp_path, write):
    (tmp_path / "class").write_bytes(write({"a": [["Nome", "RA"], ["João Lima", 20240011]]}))
    [student] = read_class_list(tmp_path / "class").students
    assert (student.name, student.id) == ("João Lima", "20240011")


@every_format
def test_the_choice_of_a_sheet(write):
    sheets = {"A": [[1]], "B": [[2]]}
    with pytest.raises(ReadingQuestion, match="several sheets") as caught:
        read(write(sheets))
    assert (caught.value.argument, caught.value.options) == ("sheet", ("A", "B"))
    with pytest.raises(ReadingQuestion, match="no sheet 'C'"):
        read(write(sheets), sheet="C")
    assert read(write(sheets, hidden=["B"])) == {1: [1]}
    assert read(write(sheets, hidden=["B"]), sheet="b") == {1: [2]}


@every_format
def test_a_formula_with_no_value_is_no_blank(write):
    with pytest.raises(RelkitError, match=r"Row 4.*formula with no saved value"):
        read_life_data(write({"a": [["time"], [5], [], ["=2*3"], [7]]}))


def test_a_row_of_formulas_that_give_empty_text_is_blank():
    file = io.BytesIO()
    book = zipfile.ZipFile(io.BytesIO(xlsx({"a": [[5], ['=""'], [7]]})))
    with book, zipfile.ZipFile(file, "w") as copy:
        for name in book.namelist():
            part = book.read(name).replace(b'r="A2"', b'r="A2" t="str"')
            copy.writestr(name, part)
    empty = cell('table:formula="of:=B1"', "")
    twin = ods_from_xml({"a": row(ods_cell(5)) + row(empty) + row(ods_cell(7))})
    assert read(file.getvalue()) == read(twin) == {1: [5], 3: [7]}


@pytest.mark.parametrize("write", [xlsx, xls])
@pytest.mark.parametrize(
    ("number_format", "expected"),
    [
        ('0"+"_)', ["0.5+", "200+"]),
        ("0.0\\+;\\-0.0", ["0.5+", "200+"]),
        ('[>=200]0"+";0', [0.5, "200+"]),
        ('[<1]"<"0.0;[Red]">"0', ["<0.5", ">200"]),
        ("0.0 %;[Red]-0.0 %", ["50%", "20000%"]),
        ('0" h, 5%"', [0.5, 200]),
        ("0.00E+00", [0.5, 200]),
        ("[h]", [dt.timedelta(hours=12), dt.timedelta(days=200)]),
    ],
)
def test_excel_number_formats(write, number_format, expected):
    assert read(write({"a": [[0.5, 200]]}, number_format=number_format)) == {1: expected}


@pytest.mark.parametrize("dates_1904", [False, True])
def test_both_calendars_of_xls(dates_1904):
    raw = xls({"a": [[dt.date(2024, 1, 5), 1e9]]}, (), "dd/mm/yyyy", dates_1904)
    assert read(raw) == {1: ["2024-01-05 00:00:00", "#VALUE!"]}


@pytest.mark.parametrize(
    ("attributes", "text", "expected"),
    [
        ('table:formula="of:=1/0" office:value-type="float" office:value="0"', "#N/A", "#N/A"),
        ('table:formula="of:=2*3" office:value-type="float"', "", "=2*3"),
        ('table:formula="of:=A1" office:value-type="float" office:value="5"', "4/1/00", "4/1/00"),
        ('table:formula="of:=A1" office:value-type="float" office:value="1e6"', "1.000.000", 1e6),
        ('office:value-type="error" office:string-value="#REF!"', None, "#REF!"),
        ('office:value-type="float" office:value="200.25"', "&gt;200", ">200.25"),
        ('office:value-type="currency" office:value="1.5"', "R$ 1,50", 1.5),
        ('office:value-type="time" office:time-value="-P1DT6H"', None, dt.timedelta(hours=-30)),
        (
            'office:value-type="date" office:date-value="2024-01-05T13:29:59.999997"',
            None,
            "2024-01-05 13:30:00",
        ),
        ("", 'a<text:s text:c="2"/><text:span>b<text:tab/></text:span>c', "a  b\tc"),
        ("", "S<office:annotation><text:p>ask Ana</text:p></office:annotation>", "S"),
    ],
)
def test_ods_cells_as_other_programs_save_them(attributes, text, expected):
    assert read(ods_from_xml({"a": row(cell(attributes, text))})) == {1: [expected]}


def test_an_ods_duration_may_take_its_style_from_its_column():
    columns = (
        '<table:table-column table:number-columns-repeated="2"/>'
        '<table:table-column table:default-cell-style-name="heir"/>'
    )
    time = cell('office:value-type="time" office:time-value="PT00H15M00S"')
    raw = ods_from_xml({"a": columns + row(time * 4)})
    assert read(raw) == {1: ["00:15:00", "00:15:00", dt.timedelta(minutes=15), "00:15:00"]}


def test_ods_repeats_and_groups_keep_their_places():
    rows = (
        f"<table:table-header-rows>{row(cell(), times=3)}</table:table-header-rows>"
        f"<table:table-row-group>{row(cell(times=2), ods_cell(5, 2), times=2)}"
        f"</table:table-row-group>{row(cell(times=10**12), times=10**12)}"
    )
    assert read(ods_from_xml({"a": rows})) == {4: ["", "", 5, 5], 5: ["", "", 5, 5]}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (row(ods_cell(5), times=10**12), "1,100,000 rows"),
        (row(cell(), times=10**30) + row(ods_cell(5)), "1,100,000 rows"),
        (row(ods_cell(5, 10**12)), "16,384 columns"),
        (row(cell(times=10**12), ods_cell(5)), "16,384 columns"),
        (row(ods_cell(5, 1000), times=10**6), "4,400,000 cells"),
        (row(ods_cell(5), times=0), "damaged"),
        (row(ods_cell(5, -1)), "damaged"),
    ],
    ids=range(7),
)
def test_an_absurd_repeat_is_refused(rows, message):
    with pytest.raises(RelkitError, match=message):
        read(ods_from_xml({"a": rows}))


@every_format
@pytest.mark.parametrize(("limit", "value"), [("ROWS", 2), ("COLUMNS", 1), ("CELLS", 5)])
def test_limits(monkeypatch, write, limit, value):
    monkeypatch.setattr(limits, f"MOST_{limit}", value)
    with pytest.raises(RelkitError, match=f"more than {value} {limit.lower()}"):
        read(write({"a": SHEET}))


@pytest.mark.parametrize("limit", ["ROWS", "CELLS", "UNPACKED_BYTES", "STYLES"])
def test_a_large_ods_is_refused_before_it_is_parsed(monkeypatch, limit):
    monkeypatch.setattr(limits, f"MOST_{limit}", 2)
    monkeypatch.delattr("relkit.reading.tables.ods.iterparse")
    with pytest.raises(RelkitError, match="more than 2 "):
        read(SAVED / "cells.ods")


def with_stream_named(name):
    """The container of an .xls file, with another program's stream in place of the workbook."""
    raw = bytearray(xls({"a": SHEET}))
    start = raw.index("Workbook".encode("utf-16-le"))
    struct.pack_into("<64sH", raw, start, name.encode("utf-16-le"), 2 * len(name) + 2)
    return raw


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (SAVED / "password.xls", "password"),
        (SAVED / "password.ods", "password"),
        (with_stream_named("EncryptedPackage"), "password"),
        (with_stream_named("WordDocument"), "not a workbook"),
        (ods_from_xml({"a": row(ods_cell(5))}, kind="text"), "not a workbook"),
        (ods_from_xml({}), "damaged"),
        (ods_from_xml({"a": "<table:table-row>"}), "damaged"),
        (ods({"a": []}), "empty"),
        (xls({"a": []}), "empty"),
        (b"\xef\xbb\xbf\r\n<html><table><tr><td>5", r"\.xls, and a spreadsheet"),
        (b'<?xml version="1.0"?><Workbook>', r"\.xls, and a spreadsheet"),
        (b"MIME-Version: 1.0\r\nX-Document-Type: Workbook", r"\.xls, and a spreadsheet"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_says_why(source, message):
    with pytest.raises(RelkitError, match=message):
        read(source)


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16"])
def test_text_that_is_only_named_xls(tmp_path, encoding):
    (tmp_path / "export.xls").write_bytes("duração\tn\r\n5\t1\r\n".encode(encoding))
    assert read(tmp_path / "export.xls") == {1: ["duração", "n"], 2: ["5", "1"]}


def test_a_loop_in_a_small_xls_is_not_followed():
    raw = bytearray((SAVED / "password.xls").read_bytes())
    [small_sector_table] = struct.unpack_from("<i", raw, 60)
    struct.pack_into("<i", raw, 512 * (small_sector_table + 1) + 4, 0)
    with pytest.raises(RelkitError, match="damaged"):
        read(raw)


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_a_file_cut_short_loses_no_row_quietly(capsys, suffix):
    raw = (SAVED / f"cells.{suffix}").read_bytes()
    whole = read(raw, sheet="Bombas nº 2")
    for size in range(8, len(raw), 199):
        with contextlib.suppress(RelkitError):
            assert read(raw[:size], sheet="Bombas nº 2") == whole
    assert capsys.readouterr() == ("", "")
