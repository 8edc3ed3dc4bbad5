"""What the built packages hold, and that a wheel works away from the checkout."""

import os
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import pytest

from relkit.course import FIRST_NOTEBOOK, course_folder

ROOT = Path(__file__).resolve().parents[1]
LITTER = ("notebooks/.ipynb_checkpoints/a.ipynb", "data/.DS_Store", "data/__pycache__/a.pyc")


def build(kind, source):
    script = f"import hatchling.build as backend; print(backend.build_{kind}('dist'))"
    name = subprocess.check_output([sys.executable, "-c", script], cwd=source, text=True)
    return source / "dist" / name.strip()


def course_in(folder):
    paths = (path for name in ("notebooks", "data") for path in (folder / name).rglob("*"))
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in paths if path.is_file()
    }


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """A copy of the project, and its course as it was before Jupyter and Python littered it."""
    folder = tmp_path_factory.mktemp("checkout")
    for name in ("relkit", "notebooks", "data"):
        shutil.copytree(
            ROOT / name, folder / name, ignore=shutil.ignore_patterns(".*", "__pycache__")
        )
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, folder)
    clean = course_in(folder)
    for name in LITTER:
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).touch()
    return folder, clean


@pytest.mark.parametrize("through_sdist", [False, True])
def test_a_wheel_hands_out_the_whole_course_and_no_litter(checkout, tmp_path, through_sdist):
    source, clean = checkout
    assert FIRST_NOTEBOOK in clean
    if through_sdist:
        with tarfile.open(build("sdist", source)) as sdist:
            sdist.extraction_filter = getattr(tarfile, "data_filter", None)
            sdist.extractall(tmp_path / "sdist")
        (source,) = (tmp_path / "sdist").iterdir()
    site = tmp_path / "site"
    shutil.unpack_archive(build("wheel", source), site, "zip")

    assert course_in(site / "relkit" / "_course") == clean
    (metadata,) = site.glob("*.dist-info")
    assert set(site.iterdir()) == {site / "relkit", metadata}
    assert "relkit = relkit.cli:main" in (metadata / "entry_points.txt").read_text()

    (site / "relkit" / "_course" / "data" / "only_in_the_wheel.csv").touch()
    command = [sys.executable, "-m", "relkit", "copy", "mine"]
    subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(site)}, check=True)
    assert course_in(tmp_path / "mine") == clean | {"data/only_in_the_wheel.csv": b""}


def test_an_editable_install_uses_the_live_folders(checkout):
    source, _ = checkout
    with zipfile.ZipFile(build("editable", source)) as wheel:
        (pointer,) = (name for name in wheel.namelist() if ".dist-info/" not in name)
        assert Path(wheel.read(pointer).decode().strip()) == source.resolve()
    assert Path(pointer).match("*relkit*.pth")  # run.py finds it by this name.
    assert course_folder() == ROOT


def test_binder_installs_the_package():
    # Once there is a .binder folder, repo2docker no longer looks at pyproject.toml by itself.
    lines = (ROOT / ".binder" / "requirements.txt").read_text().splitlines()
    assert "." in lines
    assert lines != ["."], "repo2docker takes these two bytes for UTF-16 and misses the dot."
