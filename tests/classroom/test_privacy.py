"""What a real git would commit after an assignment is made and graded inside a repository."""

import os
import shutil
import subprocess

import pytest

ANA = "Ana Conceição"
pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")


@pytest.fixture(autouse=True)
def git(tmp_path, monkeypatch):
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)

    def run(*words):
        return subprocess.check_output(["git", *words], cwd=tmp_path, encoding="utf-8")

    run("init", "--quiet")
    return run


def committable(git):
    return set(git("ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")[:-1])


def assign_and_grade(room):
    assert room.assign("--exercises", "warm-up") == 0
    room.hand_in("homework.ipynb", room.notebook(ANA))
    room.grade()


def test_an_assignment_hides_all_that_its_folder_holds(room, git, capsys):
    room.folder.mkdir()
    room.list = room.list.rename(room.folder / "class.csv")
    room.returned = room.folder / "returned"
    assign_and_grade(room)
    assert committable(git) == set()
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("own", [".gitignore", "lesson.ipynb"])
def test_a_teachers_own_files_are_neither_changed_nor_hidden(room, git, own):
    room.folder.mkdir()
    (room.folder / own).write_text("!*\n")
    assign_and_grade(room)
    room.grade()
    assert committable(git) == {"class.csv", "back/homework.ipynb", f"week 7/{own}"}
    assert (room.folder / own).read_text() == "!*\n"


def test_grading_hides_an_assignment_that_was_open_to_git(room, git):
    assign_and_grade(room)
    for ignore in list(room.folder.rglob(".gitignore")):
        ignore.unlink()
    room.grade()
    assert committable(git) == {"class.csv", "back/homework.ipynb"}


@pytest.mark.parametrize("has_git", [True, False])
def test_a_class_list_and_returned_work_in_the_open_are_named(room, capsys, monkeypatch, has_git):
    if not has_git:
        monkeypatch.setenv("PATH", "")
    assign_and_grade(room)
    first, second = capsys.readouterr().err.splitlines()
    assert f"git would publish {room.list}," in first
    assert f"git would publish {room.returned}," in second


@pytest.mark.parametrize("remedy", ["ignore", "no repository"])
def test_no_warning_where_git_would_publish_nothing(room, tmp_path, capsys, remedy):
    if remedy == "ignore":
        (tmp_path / ".gitignore").write_text("class.csv\nback/\n")
    else:
        (tmp_path / ".git").rename(tmp_path / "was-git")
    assign_and_grade(room)
    assert capsys.readouterr().err == ""


def test_files_that_git_tracks_already_are_named(room, git, tmp_path, capsys):
    (tmp_path / ".gitignore").write_text("class.csv\n")
    room.assign("--exercises", "warm-up")
    git("add", "--force", "class.csv", "week 7/key/key.json")
    room.assign()
    warnings = capsys.readouterr().err
    assert f"publish {room.list}," in warnings
    assert f"publish {room.folder / 'key'}," in warnings
