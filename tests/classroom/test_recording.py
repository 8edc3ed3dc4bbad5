"""An answer counts wherever its `check` stands, in a real kernel."""

import copy

import nbformat
import pytest
from nbclient import NotebookClient

from relkit_course.cli import main

WORK, CHECK = 4, 5
WORKING = """g = exercise_1.given
life = g.eta + g.t0
mean = g.t0 + g.eta * math.gamma(1 + 1 / g.beta)
kind = "wear-out"
answers = {"a": life, "b": mean, "c": kind}"""
CALL = "exercise_1.check(a=life, b=mean, c=kind)"
PRACTICE = 'rk.exercise("characteristic-life", seed=5).check(a=1, b=mean)'
ALL_RIGHT = {
    "last": CALL,
    "before a hint": f"{CALL}\nexercise_1.hint()",
    "semicolon": f"{CALL};",
    "assigned": f"reply = {CALL}",
    "printed": f"print({CALL})",
    "displayed": f"display({CALL})",
    "condition": f"if {CALL}:\n    print('done')",
    "tuple": f"{CALL}, 1",
    "loop": "for part in answers:\n    exercise_1.check(**{part: answers[part]})",
    "long loop": "for a in [*range(500), life]:\n    exercise_1.check(a=a, b=mean, c=kind)",
    "part by part": "exercise_1.check(a=life)\nexercise_1.check(b=mean)\nexercise_1.check(c=kind)",
    "second thoughts": f"first = exercise_1.check(a=1)\n{CALL}\nfirst",
    "function": f"def hand_in(exercise):\n    {CALL}\nhand_in(exercise_1)",
    "then an error": f"{CALL}\n1 / 0",
    "timed": f"%%time\n{CALL}\nNone",
    "captured": f"%%capture\n{CALL}",
    "cleared": f"from IPython.display import clear_output\ndisplay({CALL})\nclear_output()",
    "then practice": f"{CALL}\n{PRACTICE}",
    "after practice": f"{PRACTICE}\n{CALL}",
}
FORMS = ALL_RIGHT | {
    "spoilt": f"{CALL}\nexercise_1.check(a=2 * life);",
    "blank": "exercise_1.check();",
}


@pytest.fixture(scope="module")
def handout(tmp_path_factory):
    """One student's notebook, run once with a cell for each form."""
    root = tmp_path_factory.mktemp("class")
    (root / "class.csv").write_text("name,id\nAna Conceição,20240011\n", encoding="utf-8")
    options = ["--exercises", "characteristic-life", "--title", "week 7"]
    assert main(["assign", str(root / "class.csv"), str(root / "set"), *options]) == 0
    (path,) = root.glob("set/handout/*.ipynb")
    notebook = nbformat.read(path, as_version=4)
    notebook.cells[WORK].source = WORKING
    notebook.cells[CHECK:] = map(nbformat.v4.new_code_cell, FORMS.values())
    NotebookClient(notebook, timeout=300, allow_errors=True).execute()
    return notebook


def cell(notebook, form):
    return notebook.cells[CHECK + list(FORMS).index(form)]


def grade_with(room, handout, form):
    notebook = copy.deepcopy(handout)
    notebook.cells[CHECK:] = [cell(handout, form)]
    room.assign("--exercises", "characteristic-life")
    room.hand_in("homework.ipynb", notebook)
    row = room.grade()["Ana Conceição"]
    return row["status"], row["score"], row["notes"]


@pytest.mark.parametrize("form", ALL_RIGHT)
def test_right_answers_score_in_full(room, handout, form):
    assert grade_with(room, handout, form) == ("graded", "3", "")


def test_the_latest_answer_counts_and_not_the_best(room, handout):
    assert grade_with(room, handout, "spoilt") == ("graded", "2", "")


@pytest.mark.parametrize(("form", "outputs"), [("last", 1), ("long loop", 1), ("blank", 0)])
def test_a_cell_gains_no_needless_output(handout, form, outputs):
    assert len(cell(handout, form).outputs) == outputs


def test_the_student_sees_what_was_recorded(handout):
    (output,) = cell(handout, "spoilt").outputs
    assert output.data["text/plain"].startswith("Answers recorded for characteristic-life: a = ")
    assert [mark for mark in output.data["text/plain"] if mark in "✓✗"] == ["✗", "✓", "✓"]
