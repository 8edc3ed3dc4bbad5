import json
import re

import pytest

from relkit_course.classroom import assigning
from relkit_course.cli import main


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_the_same_list_and_title_give_the_same_files(room, tmp_path):
    options = ["--chapters", "2", "7", "--exercises", "shafts", "impeller"]
    assert room.assign(*options) == 0
    again = tmp_path / "elsewhere"
    assert main(["assign", str(room.list), str(again), *options, "--title", "week 7"]) == 0
    assert contents(again) == contents(room.folder)
    assert [len(paper["given"]) for paper in room.papers()] == [13] * 3
    assert len({json.dumps(paper["given"]) for paper in room.papers()}) == 3


def test_the_handout_holds_notebooks_only_and_no_answer(room):
    room.assign("--exercises", "shafts")
    handed_out = contents(room.folder / "handout")
    assert set(handed_out) == {paper["file"] for paper in room.papers()}
    for paper in room.papers():
        text = handed_out[paper["file"]].decode()
        assert str(paper["given"]["shafts"]["times"][0]) in text
        assert f"{paper['answers']['shafts']['b']:.12f}"[:5] not in text
        assert "solution" not in text.lower()


def test_no_name_is_an_unsafe_path_a_formula_or_markup(room):
    names = ["CON", "../x", "..", "C:\\a", "=1+1", "<b>$x$ *y*", "Ana", "ANA", "李" * 150]
    room.list.write_text("\n".join(["name", *names]), encoding="utf-8")
    assert room.assign("--exercises", "impeller") == 0
    files = list(contents(room.folder / "handout"))
    assert len({file.lower() for file in files}) == len(names)
    assert all(re.fullmatch(r"(\w+-)+\d{8}\.ipynb", f) and len(f.encode()) < 255 for f in files)
    assert b"\n'=1+1," in (room.folder / "key/answers.csv").read_bytes()
    assert not re.search(r"<b>|\$|\*y", room.notebook(names[5])["cells"][0]["source"])


@pytest.mark.parametrize(
    "later",
    [
        "name,id\nAbel,7\nCarla Dias,020240013\nAna Conceicao,20240011\nBruno A. Lima,20240012",
        "Abel\nANA CONCEIÇÃO\nLima Bruno\nCarla Dias",
        "Abel",
    ],
)
def test_a_late_student_changes_nothing_that_exists(room, later):
    room.assign("--exercises", "impeller")
    (room.folder / "handout" / room.papers()[0]["file"]).write_text("the teacher's edit")
    before = contents(room.folder)
    room.list.write_text(later, encoding="utf-8")
    assert room.assign() == 0
    after = contents(room.folder)
    assert before.items() <= after.items()
    late = f"handout/{room.paper('Abel')['file']}"
    assert after.keys() - before.keys() == {"key/key-2.json", "key/answers-2.csv", late}
    room.hand_in("x.ipynb", room.notebook("Abel"))
    assert room.grade()["Abel"]["status"] == "not run"


def test_a_late_namesake_gets_a_paper(room):
    room.assign("--exercises", "impeller")
    room.list.write_text("name,id\nBruno Lima,555\nBruno Lima,20240012")
    room.assign()
    assert [paper["student"]["id"] for paper in room.papers()[3:]] == ["555"]


def test_an_id_that_has_passed_to_someone_else_is_refused(room, capsys):
    room.assign("--exercises", "impeller")
    room.list.write_text("name,id\nZoe Park,20240012")
    assert room.assign() == 1
    assert "Zoe Park in the list and Bruno Lima in the key" in capsys.readouterr().err


def test_a_run_that_was_cut_short_is_finished_by_the_next(room, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(assigning, "write_new", interrupt)
        assert room.assign("--exercises", "impeller") == 130
    assert room.assign("--exercises", "impeller") == 0
    assert len(contents(room.folder / "handout")) == len(room.papers()) == 3


def test_too_few_versions_are_admitted(room, capsys):
    room.list.write_text("name,id\n" + "".join(f"Ana,{n}\n" for n in range(1000, 1120)))
    room.assign("--exercises", "belt-shortcut")
    assert re.search(r"only \d+ different papers for 120 students", capsys.readouterr().out)


@pytest.mark.parametrize(
    ("options", "message"),
    [([], "Say what to set"), (["--exercises", "shaft"], "'shafts'"), (["--chapters", "99"], "99")],
)
def test_a_bad_choice_writes_nothing(room, capsys, options, message):
    assert room.assign(*options) == 1
    assert message in capsys.readouterr().err
    assert not room.folder.exists()


def test_a_folder_holds_one_assignment(room, capsys):
    room.assign("--exercises", "impeller")
    assert room.assign("--exercises", "shafts") == 1
    assert "already holds" in capsys.readouterr().err
