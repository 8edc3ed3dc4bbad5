"""How relkit finds the course, and the released names that lead to it."""

import importlib
import subprocess
import sys

import pytest

import relkit as rk
from relkit_course import chapters, cli, files


def test_the_chapters_explorers_are_names_of_relkit_explorers():
    from relkit.explorers import weibull

    assert weibull.__module__ == "relkit_course.ch07_weibull.explorers"
    everything = {}
    exec("from relkit.explorers import *", everything)
    assert {"weibull", "workbench", "Slider"} <= everything.keys() & set(dir(rk.explorers))
    with pytest.raises(AttributeError, match="weibul"):
        _ = rk.explorers.weibul


def test_an_explorer_of_your_own_loads_no_chapter():
    code = """
import sys, relkit
relkit.Explorer(relkit.Weibull, beta=(1, 2), eta=(1, 2))
print([name for name in sys.modules if name.startswith("relkit_course.ch0")])
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_only_packages_named_as_chapters_are_chapters(tmp_path):
    for name in ("ch02_b", "ch01_a", "ch01_a copy", "ch01_a_old", "checks", "ch03_left_by_git"):
        (tmp_path / name).mkdir()
        (tmp_path / name / ("old.pyc" if "git" in name else "__init__.py")).touch()
    assert [folder.name for folder in chapters.folders(tmp_path)] == ["ch01_a", "ch02_b"]


def test_two_explorers_may_not_share_a_name(monkeypatch):
    twice = chapters.folders()[7:8] * 2
    monkeypatch.setattr(chapters, "folders", lambda: twice)
    with pytest.raises(rk.RelkitError, match="both have an explorer called 'weibull'"):
        chapters.explorers()


def test_the_released_modules_keep_their_names():
    assert importlib.import_module("relkit.cli").main is cli.main
    course = importlib.import_module("relkit.course")
    for name in ("Copied", "copy_course", "course_files", "course_folder", "write_new"):
        assert getattr(course, name) is getattr(files, name)
    assert course.FIRST_NOTEBOOK == "notebooks/00_start_here.ipynb"
