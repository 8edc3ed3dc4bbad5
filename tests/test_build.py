"""`python run.py build`, on a course of one small chapter: above all, that it loses no edit."""

import json
import shutil
import subprocess
import sys
import tempfile

import build_notebooks
import nbformat
import pytest
import running
from cell_text import FRONT_MATTER
from nbformat import v4
from running import caption_in

from relkit.errors import RelkitError

TEXT = f"""{FRONT_MATTER}
# 1. Válvulas

The first paragraph.

```{{code-cell}} ipython3
print(6 * 7)
```

The last paragraph.
"""
RUN_IN_A_KERNEL = running.run


class Course:
    def __init__(self, root):
        self.root = root
        self.listing = root / "relkit_course" / "course_files.txt"
        self.markdown = self.add_folder("ch01_valves") / "chapter.md"
        self.notebook = root / "notebooks" / "01_on_valves.ipynb"
        self.listing.write_text("notebooks/01_on_valves.ipynb\n")
        self.markdown.write_text(TEXT, encoding="utf-8")

    def add_folder(self, name):
        folder = self.root / "relkit_course" / name
        folder.mkdir(parents=True)
        (folder / "__init__.py").touch()
        return folder

    def build(self, *words):
        return build_notebooks.main(words, self.root)

    def files(self):
        return {path: path.read_bytes() for path in self.root.rglob("*") if path.is_file()}

    def text(self):
        return self.markdown.read_text(encoding="utf-8")

    def cells(self):
        return nbformat.read(self.notebook, as_version=4).cells

    def edit(self, path, old, new):
        assert old.encode() in path.read_bytes()
        path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))

    def edit_cells(self, change):
        notebook = nbformat.read(self.notebook, as_version=4)
        change(notebook.cells)
        nbformat.write(notebook, self.notebook)

    def assert_refused(self, capsys, reason, *words):
        before = self.files()
        assert self.build(*words) == 1
        assert reason in capsys.readouterr().err
        assert self.files() == before


@pytest.fixture
def course(tmp_path, monkeypatch):
    """A built course. No kernel is started unless a test puts RUN_IN_A_KERNEL back."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(running, "run", lambda notebook, folder: None)
    course = Course(tmp_path)
    assert course.build() == 0
    return course


def test_a_real_build_saves_outputs_and_repeats_itself_exactly(course, monkeypatch):
    monkeypatch.setattr(running, "run", RUN_IN_A_KERNEL)
    assert course.build("1") == 0
    first = course.files()
    assert course.cells()[1].outputs[0].text == "42\n"
    assert course.cells()[0].metadata.slideshow.slide_type == "slide"
    course.notebook.unlink()
    assert course.build() == 0
    assert course.files() == first


@pytest.mark.parametrize(
    ("code", "reason"),
    [("1 / 0", "ZeroDivisionError"), ("import warnings; warnings.warn('x')", "stderr")],
)
def test_a_failing_cell_changes_no_file(course, monkeypatch, capsys, code, reason):
    monkeypatch.setattr(running, "run", RUN_IN_A_KERNEL)
    course.edit(course.notebook, "print(6 * 7)", code)
    course.assert_refused(capsys, reason)


@pytest.mark.skipif(sys.platform == "win32", reason="it has no Unix sockets")
@pytest.mark.parametrize(("depth", "transport"), [(1, "ipc"), (100, "tcp")])
def test_a_kernel_opens_no_port_if_a_socket_will_do(course, monkeypatch, capfd, depth, transport):
    code = "import ipykernel; print(ipykernel.get_connection_info(unpack=True)['transport'])"
    monkeypatch.setattr(running, "run", RUN_IN_A_KERNEL)
    course.edit(course.markdown, "print(6 * 7)", code)
    with (
        tempfile.TemporaryDirectory(prefix="x" * depth, dir="/tmp") as temporary,
        monkeypatch.context() as patch,
    ):
        patch.setattr(tempfile, "tempdir", temporary)
        assert course.build() == 0
    assert course.cells()[1].outputs[0].text == f"{transport}\n"
    assert transport == "tcp" or "TCP" not in capfd.readouterr().err


def test_a_raw_cell_is_carried_back_with_the_other_edits(course, monkeypatch):
    monkeypatch.setattr(running, "run", RUN_IN_A_KERNEL)
    course.edit_cells(lambda cells: cells.insert(1, v4.new_raw_cell("A note.")))
    course.edit(course.notebook, "The last", "The closing")
    assert course.build() == 0
    expected = TEXT.replace("```{code", "```{raw-cell}\nA note.\n```\n\n```{code")
    assert course.text() == expected.replace("last", "closing")


@pytest.mark.parametrize("index", [0, 1, 3])
@pytest.mark.parametrize("metadata", [{}, {"raw_mimetype": "text/latex"}])
def test_a_raw_cell_is_built_again_from_the_markdown(course, index, metadata):
    course.edit_cells(lambda cells: cells.insert(index, v4.new_raw_cell("A", metadata=metadata)))
    assert course.build() == 0
    course.notebook.unlink()
    assert course.build() == 0
    cell = course.cells()[index]
    assert (cell.cell_type, cell.source, cell.metadata) == ("raw", "A", metadata)


@pytest.mark.parametrize(
    "opening",
    [
        "```{code_cell} ipython3",
        "```{Code-Cell}",
        "```{cod-cell}",
        "```{python}",
        "``` {code-cell} ipython3",
        "```{code-cell ipython3",
        "```code-cell",
        "```(code-cell) ipython3",
        "```ipython3",
        "```{raw_cell}",
        "```{code-cell} ipython3 x = 1",
        "````{code-cell} ipython3",
        "``{code-cell} ipython3",
        "'''{code-cell} ipython3",
        ":::{code-cell} ipython3",
        "{code-cell} ipython3",
        "    ```{code-cell} ipython3",
        "> ```{code-cell} ipython3",
        "- ```{code-cell} ipython3",
        "```python\nnever_closed()\n\n```{code-cell} ipython3",
        "```{code-cell} ipython3\nnever_closed()\n\n```{code-cell} ipython3",
    ],
)
def test_a_mistyped_fence_is_refused_at_its_line(course, capsys, opening):
    line = TEXT.split("\n").index("```{code-cell} ipython3") + 1
    course.edit(course.markdown, "```{code-cell} ipython3", opening)
    course.assert_refused(capsys, f"chapter.md, line {line}: {opening.splitlines()[0]!r}")


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("paragraph.\n\n```", "paragraph.\n\n<div>\n```", "after a blank line"),
        ("7)\n```", "7)", "is not closed"),
    ],
)
def test_a_well_spelt_fence_that_makes_no_cell_is_refused(course, capsys, old, new, reason):
    course.edit(course.markdown, old, new)
    course.assert_refused(capsys, reason)


@pytest.mark.parametrize(
    "prose",
    [
        "```python\nprint({1})\n```",
        "```\n{1, 2}\n```",
        "````markdown\n```{code-cell} ipython3\n1\n```\n````",
        "`{code-cell}` opens a code cell.",
        "{A, B} is a cut set, as the next code cell shows.",
        "- Code cell",
    ],
)
def test_prose_that_resembles_a_fence_is_prose(course, prose):
    course.edit(course.markdown, "The last paragraph.", prose)
    assert course.build() == 0
    assert course.cells()[-1].source == prose


def test_blanks_may_follow_a_fence(course):
    course.edit(course.markdown, "} ipython3", "}\tipython3 \t")
    assert course.build("1") == 0
    assert course.cells()[1].cell_type == "code"


def test_only_what_has_changed_or_is_named_is_run(course, monkeypatch):
    runs = []
    monkeypatch.setattr(running, "run", lambda notebook, folder: runs.append(folder))
    assert (course.build(), runs) == (0, [])
    names = ["1", "01", "ch01_valves", "notebooks/01_on_valves.ipynb", str(course.markdown)]
    assert [course.build(name) for name in [*names, "--all"]] == [0] * 6
    assert runs == [course.notebook.parent] * 6


def test_an_edit_of_the_markdown_reaches_the_notebook_and_ids_stay(course):
    first, code, last = (cell.id for cell in course.cells())
    course.edit(course.markdown, "The last", "The closing")
    course.edit(course.markdown, "# 1.", "```{code-cell} ipython3\nprint(6 * 7)\n```\n\n# 1.")
    assert course.build() == 0
    new, *old = (cell.id for cell in course.cells())
    assert old == [first, code, last]
    assert new not in old
    assert course.cells()[-1].source == "The closing paragraph."


def test_an_edit_of_the_notebook_is_carried_back_and_nothing_else_moves(course):
    course.edit(course.markdown, "kernelspec:", "author: Ana\nkernelspec:")
    expected = course.text().replace("6 * 7", "'β'")
    course.edit(course.notebook, "6 * 7", "'β'")
    assert course.build() == 0
    assert course.text() == expected
    assert course.cells()[1].source == "print('β')"


@pytest.mark.parametrize(
    "metadata",
    [{"tags": ["x"]}, {"slideshow": {"slide_type": "skip"}}, {"jupyter": {"source_hidden": True}}],
)
@pytest.mark.parametrize("index", [0, 1])
def test_what_an_author_sets_on_a_cell_is_carried_back(course, metadata, index):
    course.edit_cells(lambda cells: cells[index].metadata.update(metadata))
    assert course.build() == 0
    course.notebook.unlink()
    assert course.build() == 0
    assert course.cells()[index].metadata == metadata


def test_running_and_saving_is_not_an_edit(course):
    def run_as_jupyterlab_does(cells):
        cells[1].outputs = [v4.new_output("stream", text="42\n")]
        cells[1].metadata.update(scrolled=True, editable=True, tags=[], collapsed=True)
        cells[1].metadata.update(jupyter={"outputs_hidden": True}, slideshow={"slide_type": ""})
        cells += [v4.new_markdown_cell(""), v4.new_code_cell("")]

    built = course.files()
    course.edit_cells(run_as_jupyterlab_does)
    assert course.build() == 0
    assert course.files() == built

    course.edit_cells(run_as_jupyterlab_does)
    course.edit(course.markdown, "The last", "The closing")
    assert course.build() == 0
    assert course.cells()[-1].source == "The closing paragraph."


@pytest.mark.parametrize(
    ("side", "kept", "lost"),
    [("markdown", "opening", "closing"), ("notebook", "closing", "opening")],
)
def test_edits_on_both_sides_stop_the_build_until_one_is_chosen(course, capsys, side, kept, lost):
    course.edit(course.markdown, "The first", "The opening")
    course.edit(course.notebook, "The last", "The closing")
    (course.add_folder("ch00_start") / "chapter.md").write_text("Waiting to be built.")
    course.listing.write_text("notebooks/00_start.ipynb\nnotebooks/01_on_valves.ipynb\n")
    course.assert_refused(capsys, f"--keep {side}")

    assert course.build("1", "--keep", side) == 0
    for text in (course.text(), course.notebook.read_text(encoding="utf-8")):
        assert kept in text
        assert lost not in text
    (backup,) = (course.root / "build" / "replaced").iterdir()
    assert lost in backup.read_text(encoding="utf-8")


def test_the_same_edit_on_both_sides_is_no_conflict(course):
    for path in (course.markdown, course.notebook):
        course.edit(path, "The last", "The closing")
    assert course.build() == 0
    course.edit(course.notebook, "The first", "The opening")
    assert course.build() == 0
    assert course.text() == TEXT.replace("first", "opening").replace("last", "closing")


def test_a_notebook_that_was_never_built_is_not_overwritten(course, capsys):
    nbformat.write(v4.new_notebook(cells=[v4.new_markdown_cell("Mine.")]), course.notebook)
    course.assert_refused(capsys, "--keep notebook")
    assert course.build("1", "--keep", "notebook") == 0
    assert course.text() == f"{FRONT_MATTER}\nMine.\n"


def test_an_older_notebook_does_not_undo_newer_markdown(course):
    older = course.notebook.read_bytes()
    course.edit(course.markdown, "The last", "The closing")
    assert course.build() == 0
    built = course.files()
    course.notebook.write_bytes(older)  # As git checkout does, or an open tab of JupyterLab.
    assert course.build() == 0
    assert course.files() == built


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_two_authors_builds_are_merged_through_the_markdown(course, capsys):
    def git(*words):
        who = ["-c", "user.name=A", "-c", "user.email=a@example.org", "-c", "commit.gpgsign=false"]
        return subprocess.run(["git", *who, *words], capture_output=True).returncode

    assert git("init", "-b", "ours") == git("add", ".") == git("commit", "-m", "Start") == 0
    assert git("branch", "theirs") == 0
    for branch, path, word in [
        ("theirs", course.notebook, "first"),
        ("ours", course.markdown, "last"),
    ]:
        assert git("switch", branch) == 0
        course.edit(path, word, branch)
        assert course.build() == git("commit", "-am", "Edit") == 0
    assert git("merge", "theirs") == 1
    course.assert_refused(capsys, "merge conflict")
    assert git("checkout", "--ours", "notebooks") == course.build() == 0
    assert course.text() == TEXT.replace("first", "theirs").replace("last", "ours")
    assert course.cells()[0].source.endswith("The theirs paragraph.")


@pytest.mark.parametrize("start", [b"", b"\xef\xbb\xbf"])
def test_windows_line_endings_are_not_an_edit(course, start):
    for path in (course.markdown, course.notebook):
        path.write_bytes(start + path.read_bytes().replace(b"\n", b"\r\n"))
    checked_out = course.files()
    assert course.build() == 0
    assert course.files() == checked_out
    course.edit(course.notebook, "The last paragraph.", r"Two\r\nlines.")
    assert course.build() == 0
    assert (
        course.markdown.read_bytes() == TEXT.replace("The last paragraph.", "Two\nlines.").encode()
    )


@pytest.mark.parametrize("side", ["markdown", "notebook"])
def test_a_save_during_the_build_is_kept(course, monkeypatch, capsys, side):
    path = getattr(course, side)
    course.edit(course.notebook, "The first", "The opening")
    monkeypatch.setattr(running, "run", lambda *_: course.edit(path, "The last", "The closing"))
    assert course.build() == 1
    assert "saved during the build" in capsys.readouterr().err
    assert b"The closing" in path.read_bytes()


@pytest.mark.parametrize("stop_at", ["chapter.md", "01_on_valves.ipynb"])
def test_an_interrupted_build_can_be_repeated(course, monkeypatch, stop_at):
    replace = type(course.root).replace

    def interrupted(draft, path):
        if path.name == stop_at:
            raise KeyboardInterrupt
        return replace(draft, path)

    course.edit(course.notebook, "The last", "The closing")
    names = course.files().keys()
    with monkeypatch.context() as patch:
        patch.setattr(type(course.root), "replace", interrupted)
        assert course.build() == 130
    assert course.files().keys() == names
    assert course.build() == 0
    assert course.text() == TEXT.replace("last", "closing")


@pytest.mark.parametrize(
    ("cell", "reason"),
    [
        (v4.new_markdown_cell("One\n\n+++\n\ntwo"), "Markdown would change"),
        (v4.new_markdown_cell("```python\nunclosed"), "Markdown would change"),
        (v4.new_markdown_cell("```{code-cell}\n1\n```"), "Markdown would change"),
        (v4.new_markdown_cell("```{code_cell}\n1\n```"), "does not open a cell"),
        (v4.new_markdown_cell("![](attachment:a)", attachments={"a": {"image/png": ""}}), "pasted"),
    ],
)
def test_an_edit_that_markdown_cannot_hold_is_refused(course, capsys, cell, reason):
    course.edit_cells(lambda cells: cells.insert(1, cell))
    course.assert_refused(capsys, reason)


@pytest.mark.parametrize(
    ("side", "content", "reason"),
    [
        ("markdown", b"", "is empty"),
        ("markdown", TEXT.encode("cp1252"), "UTF-8"),
        ("markdown", TEXT.encode("utf-16"), "UTF-8"),
        ("markdown", b"<<<<<<< HEAD\na\n=======\nb\n>>>>>>> theirs\n", "merge conflict"),
        ("markdown", b"One\n\n+++ {tags\n\ntwo\n", "not valid MyST"),
        ("markdown", b"---\nkernelspec: [\n---\n\nOne\n", "not valid MyST"),
        ("markdown", TEXT.replace("first ", "first\u2028").encode(), "invisible character"),
        ("notebook", b"", "damaged"),
        ("notebook", b'{"cells": [', "damaged"),
        ("notebook", b"[]", "damaged"),
    ],
)
def test_a_damaged_file_is_named_and_left(course, capsys, side, content, reason):
    getattr(course, side).write_bytes(content)
    course.assert_refused(capsys, reason)


def test_a_cell_of_an_unknown_type_is_refused(course, capsys):
    course.edit(course.notebook, '"cell_type": "code"', '"cell_type": "sql"')
    course.assert_refused(capsys, "type 'sql'")


def test_a_new_chapter_may_begin_as_markdown_or_as_a_notebook(course, capsys):
    folder = course.add_folder("ch02_pumps")
    (folder / "chapter.md").write_text("# 2. Pumps\n")
    course.assert_refused(capsys, "Add a line such as notebooks/02_pumps.ipynb")

    solutions = course.root / "notebooks/solutions/02_pumps.ipynb"
    solutions.parent.mkdir()
    nbformat.write(v4.new_notebook(cells=[v4.new_markdown_cell("Solved.")]), solutions)
    with course.listing.open("a") as listing:
        listing.write("notebooks/02_pumps.ipynb \r\nnotebooks/solutions/02_pumps.ipynb\n")
    assert course.build() == 0
    assert (folder / "solutions.md").read_text() == f"{FRONT_MATTER}\nSolved.\n"
    built = json.loads((course.root / "notebooks/02_pumps.ipynb").read_text())
    assert built["cells"][0]["source"] == ["# 2. Pumps"]


@pytest.mark.parametrize(
    ("name", "reason"), [("ch01_valves copy", "is not a chapter"), ("ch01_old", "both chapter 1")]
)
def test_a_copied_folder_does_not_replace_a_chapter(course, capsys, name, reason):
    shutil.copytree(course.markdown.parent, course.markdown.parent.with_name(name))
    course.assert_refused(capsys, reason)


def test_other_notebooks_are_left_alone_unless_named(course, monkeypatch, capsys):
    def fail(notebook, folder):
        raise RelkitError("It was run.")

    copy = shutil.copy(course.notebook, course.notebook.with_stem("01_on_valves-Copy1"))
    course.edit(copy, "The last", "My own")
    assert course.build("--all") == course.build(str(copy)) == 0
    assert b"My own" in copy.read_bytes()
    assert course.text() == TEXT
    monkeypatch.setattr(running, "run", fail)
    course.assert_refused(capsys, "It was run.", str(copy))
    course.assert_refused(capsys, "no chapter or notebook '9'", "9")


@pytest.mark.parametrize(
    ("source", "caption"),
    [
        ("*Figura: a curva\nde $t_0$.*\n\nMais.", "Figura: a curva de $t_0$."),
        ("_A curve._", "A curve."),
        ("**Bold.**", None),
        ("*One* and *two*", None),
        ("* a list item *", None),
    ],
)
def test_a_caption_is_known_by_its_italics_in_any_language(source, caption):
    assert caption_in(v4.new_markdown_cell(source)) == caption
