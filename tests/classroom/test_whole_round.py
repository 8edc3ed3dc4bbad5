"""Assign, answer, run and grade, with real kernels; and the files of release 0.1, for ever."""

import shutil
from pathlib import Path

import nbformat
from nbclient import NotebookClient

ANA, BRUNO, CARLA = "Ana Conceição", "Bruno Lima", "Carla Dias"
WORK = """g = exercise_1.given
life = g.eta + {t0}
mean = {t0} + g.eta * math.gamma(1 + 1 / g.beta)"""


def answer_and_run(room, name, t0):
    notebook = nbformat.read(room.folder / "handout" / room.paper(name)["file"], as_version=4)
    nbformat.validate(notebook)
    if t0:
        notebook.cells[4].source = WORK.format(t0=t0)
        notebook.cells[5].source = 'exercise_1.check(a=life, b=mean, c="wear-out")'
        notebook.cells[
            8
        ].source = "g = exercise_2.given\nR = lambda t: math.exp(-(t/g.eta)**g.beta)"
        notebook.cells[9].source = "exercise_2.check(a=R(g.mission), b=R(g.age+g.mission)/R(g.age))"
    NotebookClient(notebook, timeout=300).execute()
    room.hand_in(f"{name[0]}.ipynb", nbformat.writes(notebook).encode())


def test_right_a_known_slip_and_blank(room, capsys):
    assert room.assign("--exercises", "characteristic-life", "used-gearbox") == 0
    answer_and_run(room, ANA, t0="g.t0")
    answer_and_run(room, BRUNO, t0="0")
    answer_and_run(room, CARLA, t0=None)

    columns = "id,status,score,out of,percent,characteristic-life,used-gearbox,file,notes"
    rows = {name: [row[c] for c in columns.split(",")] for name, row in room.grade().items()}
    assert rows == {
        ANA: ["20240011", "graded", "5", "5", "100,0", "3", "2", "A.ipynb", ""],
        BRUNO: ["20240012", "graded", "3", "5", "60,0", "1", "2", "B.ipynb", ""],
        CARLA: ["20240013", "blank", "0", "5", "0,0", "0", "0", "C.ipynb", ""],
    }
    assert room.table("mistakes") == [
        {"students": "1", "exercise": "characteristic-life", "mistake": "t0 forgotten"}
    ]
    assert "1  characteristic-life: t0 forgotten" in capsys.readouterr().out


def test_version_1_files_are_still_graded(room):
    """The sample is frozen. If this fails, mend the reader and leave the sample as it is."""
    sample = Path(__file__).parent / "version_1"
    shutil.copytree(sample / "key", room.folder / "key")
    for path in sample.glob("returned/*.json"):  # not .ipynb, which nbval and ruff would take up
        room.hand_in(f"{path.stem}.ipynb", path.read_bytes())
    rows = {name: (row["status"], row["score"]) for name, row in room.grade().items()}
    assert rows == {ANA: ("graded", "5"), BRUNO: ("graded", "3"), CARLA: ("blank", "0")}
    assert "Other problems" not in (room.folder / "grades/summary.txt").read_text("utf-8")
