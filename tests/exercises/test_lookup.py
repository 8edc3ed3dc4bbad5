"""Finding the course's exercises in a folder where someone has been at work."""

import functools
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import relkit as rk
from relkit.exercises import lookup
from relkit_course import chapters

PACKAGE = Path(chapters.__file__).parent


@pytest.fixture
def course(tmp_path, monkeypatch):
    """A course of three chapters, which relkit has not looked at yet."""
    for name in ("ch00_start", "ch05_exponential", "ch07_weibull"):
        shutil.copytree(PACKAGE / name, tmp_path / name)
    monkeypatch.setattr(chapters, "banks", functools.partial(chapters.banks, tmp_path))
    lookup._folders.cache_clear()
    yield tmp_path
    lookup._folders.cache_clear()


def copy_of_chapter_7(course, name):
    """Copy the chapter, and change a number so that the copy can be told from it."""
    copy = shutil.copytree(PACKAGE / "ch07_weibull", course / name)
    source = (copy / "exercises.py").read_text(encoding="utf-8")
    (copy / "exercises.py").write_text(source.replace("3500}", "3999}"), encoding="utf-8")
    return copy


def test_stray_files_and_copied_folders_change_nothing(course):
    for name in ("ch07_weibull copy", "ch07_weibull (1)", "ch07_weibull_old", "ch07_weibull2"):
        copy = copy_of_chapter_7(course, name)
    for name in ("ch07_weibull.bak", "Copy of ch07_weibull", "ch07_weibull/.ipynb_checkpoints"):
        copy_of_chapter_7(course, name)
    for name in ("exercises (1).py", "exercises_old.py", "exercises.py~", "../ch07_backup.py"):
        shutil.copy(copy / "exercises.py", course / "ch07_weibull" / name)
    for name in ("._exercises.md", "exercises-Copy1.md", "notes.py", "../ch08_notes"):
        (course / "ch07_weibull" / name).write_bytes(b"\xff\x00 not text")
    assert rk.exercise("impeller").given.mission == 3500
    assert " of 13." in rk.progress()


@pytest.mark.parametrize("name", ["ch07_backup", "ch17_mine"])
def test_a_name_in_two_chapters_is_an_error_that_gives_both_places(course, name):
    copy = copy_of_chapter_7(course, name)
    lines = (copy / "exercises.md").read_text(encoding="utf-8").split("\n")
    line = lines.index("## `impeller`: An impeller's campaign") + 1
    with pytest.raises(rk.RelkitError, match="`impeller` is also used") as caught:
        rk.exercise("impeller")
    for folder in (copy, course / "ch07_weibull"):
        assert f"{folder / 'exercises.md'}, line {line}" in str(caught.value)
    with pytest.raises(rk.RelkitError, match=name):
        rk.progress(7)
    assert rk.exercise("battery-life").given.mean == 7


@pytest.mark.parametrize(
    ("file", "damage"),
    [
        ("exercises.py", lambda content: content + b"def ("),
        ("exercises.py", None),
        ("exercises.md", lambda content: content.replace(b"### Parts", b"### Prats")),
        ("exercises.md", lambda content: content + b"\xe9"),
        ("exercises.md", lambda content: b"```\n" + content),
        ("exercises.md", lambda content: b""),
        ("exercises.md", None),
    ],
)
def test_one_broken_chapter_leaves_the_others_working(course, file, damage):
    path = course / "ch07_weibull" / file
    content = path.read_bytes()
    path.write_bytes(damage(content)) if damage else path.unlink()
    assert rk.exercise("warm-up").check(a=0.85)
    assert "`battery-life`" in rk.progress(5)
    with pytest.raises(rk.RelkitError, match=f"ch07_weibull.{file}"):
        rk.exercise("impeller")
    with pytest.warns(rk.RelkitWarning, match=f"Chapter 7 is left out. .*{file}"):
        assert " of 7." in rk.progress()
    path.write_bytes(content)
    assert rk.exercise("impeller").given.mission == 3500


def test_an_edit_to_a_chapter_shows_without_a_restart(course):
    assert rk.exercise("warm-up").given.tested == 80
    for path in (course / "ch00_start").glob("exercises.*"):
        path.write_bytes(path.read_bytes().replace(b"warm-up", b"warm-ups"))
    assert rk.exercise("warm-ups").given.tested == 80
    with pytest.raises(rk.RelkitError, match="Did you mean 'warm-ups'"):
        rk.exercise("warm-up")


def test_an_exercise_runs_the_python_of_its_own_chapter_alone():
    code = """
import sys, pathlib, relkit as rk
def note(event, arguments):
    if event == "exec" and (path := pathlib.Path(arguments[0].co_filename)).stem == "exercises":
        print(path.parent.name)
sys.addaudithook(note)
rk.exercise("impeller").solution(), rk.exercise("used-gearbox"), rk.progress(7)
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == [
        "ch07_weibull"
    ]
