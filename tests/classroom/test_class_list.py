import unicodedata

import openpyxl
import pytest

from relkit import RelkitError
from relkit_course.classroom.class_list import read_class_list

NAMES = ["Ana Conceição", "João D'Ávila"]
IDS = ["0012345", "20240012"]
MAIL = ["ana@example.org", "joao@example.org"]
NONE = ["", ""]


@pytest.fixture
def read(tmp_path):
    def read(text, saved_as="utf-8", **options):
        (tmp_path / "class.csv").write_bytes(text.encode(saved_as))
        return read_class_list(tmp_path / "class.csv", **options)

    return read


def lines(header, row):
    rows = [
        row.format(name=name, first=name.split()[0], last=name.split()[1], id=id, mail=mail, n=n)
        for n, (name, id, mail) in enumerate(zip(NAMES, IDS, MAIL, strict=True), start=1)
    ]
    return "\n".join([header, *rows])


@pytest.mark.parametrize(
    ("header", "row", "ids", "mail"),
    [
        ("", "{name}", NONE, NONE),
        ("Alunos\nNome", "{name}", NONE, NONE),
        ("", "{id};{name}", IDS, NONE),
        ("", "{n},{first},{last},{mail}", NONE, MAIL),
        ("name,id,email", "{name},{id},{mail}", IDS, MAIL),
        ("Surname\tFirst name\tStudent ID", "{last}\t{first}\t{id}", IDS, NONE),
        ("Nº;Nome do(a) aluno(a);Curso", "{n};{name};Mecânica, diurno", NONE, NONE),
        ("Turma 2024\nAlunos\n\nAluno;Nome;Nota", "{id};{name};7,5", IDS, NONE),
        ("Turma 2024\nRA,Nome", "{id},{name}", IDS, NONE),
        ("Nome,Sobrenome,Número de identificação,Email", "{first},{last},,{mail}", NONE, MAIL),
        ("Student,ID,SIS User ID\n  Points Possible,,", "{name},{n},{id}", IDS, NONE),
    ],
)
def test_layouts(read, header, row, ids, mail):
    students = read(lines(header, row)).students
    assert [(s.name, s.id, s.email) for s in students] == list(zip(NAMES, ids, mail, strict=True))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings(read, encoding):
    assert [s.name for s in read(lines("nome", "{name}"), encoding).students] == NAMES


def test_decomposed_accents_are_composed(read):
    text = unicodedata.normalize("NFD", lines("Nome;Matrícula", "{name};{id}"))
    assert [(s.name, s.id) for s in read(text).students] == list(zip(NAMES, IDS, strict=True))


def test_a_guessed_encoding_is_mentioned_and_can_be_overridden(read):
    assert "cp1252" in " ".join(read("Nome\nJoão", "mac-roman").notes)
    assert read("Nome\nJoão", "mac-roman", encoding="mac-roman").students[0].name == "João"


@pytest.mark.parametrize("typed", ["20.240.011", "20 240 011", "20240011,0", "２0240011"])
def test_an_id_that_a_spreadsheet_has_formatted(read, typed):
    assert read(f"nome;RA\nAna;{typed}").students[0].id == "20240011"


def test_a_total_is_left_out_and_a_possible_title_is_queried(read):
    listed = read("Evening class\nAna,10001\nBia,10002\nTotal,2")
    assert [student.name for student in listed.students] == ["Evening class", "Ana", "Bia"]
    assert "Is 'Evening class', on line 1, a student?" in listed.notes[1]
    assert "line 4" in listed.notes[2]


def test_surname_first_without_quotes(read):
    assert [s.name for s in read("Name\nLima, Bruno\nAna").students] == ["Lima, Bruno", "Ana"]


def test_a_workbook_with_two_sheets(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    for row in (["Nome", "RA"], [NAMES[0], 20240011]):
        (book["B"] if "B" in book else book.create_sheet("B")).append(row)
    book.save(path := tmp_path / "class.xlsx")
    with pytest.raises(RelkitError, match="--sheet"):
        read_class_list(path)
    [student] = read_class_list(path, sheet="B").students
    assert (student.name, student.id) == (NAMES[0], "20240011")


def test_a_repeated_row_is_one_student_and_a_namesake_is_two(read):
    assert len(read("name,id\nAna,1001\nAna,1001\nAna,1002").students) == 2
    listed = read("name\nAna\nAna")
    assert len(listed.students) == 2
    assert "line 2 and line 3" in listed.notes[-1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("name,id", "no students"),
        ("name,id\nAna,1001\nBia,1001", "Ana and Bia, on line 2 and line 3"),
        ("name,id\nLima, Bruno,1001", "more cells on line 2"),
        ("name;id\nAna;2,02E+11", "dropped its digits"),
        ("Wer;Nummer\nAna;10001\nBia;10002", "header or a student"),
        ("Wer;email\nAna;ana@example.org", "No column is headed"),
        ("Ana;Civil\nBia;Civil", "which column"),
        ("name\n" + "A" * 300, "over 200 characters"),
        ("Ana\n" * 6000, "5,000 students"),
        ("x" * 5_000_001, "5 MB"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(read, text, message):
    with pytest.raises(RelkitError, match=message):
        read(text)
