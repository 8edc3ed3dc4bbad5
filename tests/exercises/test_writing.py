"""A teacher's bank: the manual's example, as people save it and as they get it wrong."""

import re
import shutil
from pathlib import Path

import pytest

import relkit as rk
from relkit.exercises import load_bank, lookup

ROOT = Path(__file__).resolve().parents[2]
PAGE = (ROOT / "docs" / "writing-exercises.md").read_text(encoding="utf-8")
WORDS, NUMBERS, TRIAL = re.findall(r"```(?:markdown|python)\n(.*?)```", PAGE, re.DOTALL)
MD, PY = "exercises.md", "exercises.py"


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "my-bank"
    folder.mkdir()
    (folder / MD).write_text(WORDS, encoding="utf-8")
    (folder / PY).write_text(NUMBERS, encoding="utf-8")
    return folder


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def line_of(path, text):
    """The number of the last line that holds the text."""
    lines = path.read_text(encoding="utf-8").split("\n")
    return max(number for number, line in enumerate(lines, start=1) if text in line)


def fan(folder, seed=None):
    return rk.exercise(load_bank(folder)["fan-mission"], seed)


def everything_shown(folder):
    exercise = fan(folder)
    replies = exercise.check(a="?", b=5000, c="?")
    return [repr(exercise), exercise.hint(), exercise.hint(), exercise.solution(), repr(replies)]


def test_the_manuals_example(folder, monkeypatch):
    monkeypatch.chdir(folder.parent)
    names = {}
    exec(TRIAL, names)
    exercise = names["fan"]
    assert repr(exercise).split("\n") == [
        "Will the fan last? (drill)",
        "",
        "A fan has a constant failure rate, and an MTTF of 5000 h. It must run for 1000 h, "
        "with a reliability of at least 90%.",
        "",
        "- a: The reliability over the mission",
        "- b: The median life (h)",
        '- c: Is the fan good enough? (one of `"yes"`, `"no"`)',
        "",
        "*In `.given`:* `mttf`, `mission`, `target`",
    ]
    verdict = exercise.check(b="5000 h").verdicts["b"]
    assert verdict.mistake == "mean taken for median"
    assert TRIAL.endswith(f"# b: {verdict.advice}\n")
    assert exercise.check(a=0.819, b="3466 hours", c=False)
    assert exercise.solution().endswith("- **a** = 0.8187\n- **b** = 3466 h\n- **c** = no")
    assert fan(folder, seed=7).given != exercise.given


SAVED = {
    "BOM": lambda text: text.encode("utf-8-sig"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "trailing spaces": lambda text: text.replace("\n", "  \n").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
}


@pytest.mark.parametrize("how", SAVED)
def test_files_read_alike_however_they_are_saved(folder, how):
    expected = everything_shown(folder)
    (folder / MD).write_bytes(SAVED[how](WORDS))
    (folder / PY).write_bytes(SAVED[how](NUMBERS))
    assert everything_shown(folder) == expected


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("- `", "* `"),
        ("\n  ", "\n\t"),
        ("\n  ", "\n    "),
        ("\n  More", "\nMore"),
        ("\n- `", "\n\n- `"),
        ("\n\n", "\n"),
        ("\n\n", "\n\n\n"),
        ("\n1. ", "\n- "),
        ("### Hints", "### HINTS:"),
        ("{{mttf}}", "{{ mttf }}"),
        ("**.\n  More", ".** More"),
        ("### Hints", "<!-- Not yet:\n## `later`: {{soon}}\n-->\n### Hints"),
    ],
)
def test_markdown_reads_alike_however_it_is_typed(folder, old, new):
    expected = everything_shown(folder)
    assert old in WORDS
    (folder / MD).write_text(WORDS.replace(old, new), encoding="utf-8")
    assert everything_shown(folder) == expected


@pytest.mark.parametrize(
    "block",
    [
        "```text\n## `not-one`: A heading\n\n\n### Parts\n- `z`: {x}\n<!-- kept\n```",
        "~~~\n```\n### Working\n~~~",
        "````\n```\n## Inner\n```\n````",
        "| age | failed |\n|---|---|\n| 10 | 3 |",
        "$$\n\\frac{t}{mttf}\n$$",
        "\\begin{equation}\\frac{t}{mttf}\\end{equation}",
        "It costs R\\$ 5, and $x_{a} = {mttf}$.",
        "- one\n- two",
        "first line\\\nsecond line",
        "#### A small heading\nand its text",
    ],
)
def test_other_markdown_reaches_the_student_as_written(folder, block):
    edit(folder / MD, "### Parts", f"{block}\n\n### Parts")
    assert list(load_bank(folder)) == ["fan-mission"]
    assert f"90%.\n\n{block}\n\n- **a**" in fan(folder)._repr_markdown_()


HINTS = WORDS[WORDS.index("### Hints") : WORDS.index("### Slips")]
STATEMENT = WORDS[WORDS.index("A fan has") : WORDS.index("### Parts")]
EXERCISE = WORDS[WORDS.index("## `") :]
CALCULATION = NUMBERS[NUMBERS.index("FAN = ") :]
HEADING, START = (MD, "## `fan"), (PY, "FAN = ")
DRAW, VARY = "whole(4000, 9000, 500)", (PY, "dice.")

# The file, the edit, the line that the error must name, and what it must say.
MISTAKES = [
    (MD, "{{mission}}", "{{misson}}", (MD, "misson"), "Choose from mttf, mission"),
    (MD, "{{exposure}}", "{{exposure:.2q}}", (MD, ".2q"), "Use a format"),
    (MD, "{{mission}}", "{mission}", (MD, "{mission}"), "two braces"),
    (MD, "{{mission}}", "{{mission}", (MD, "{{mission}"), "two braces"),
    (MD, "{{mission}}", "{{mission}}}", (MD, "{{mission}"), "two braces"),
    (MD, "{{mission}}", "{{2 * mission}}", (MD, "2 * "), "formula in solve"),
    (MD, "last?", "last {{mission}} h?", HEADING, "never vary"),
    (MD, ": Will the fan last?", "", HEADING, "title is missing"),
    (MD, STATEMENT, "", HEADING, "statement is missing"),
    (MD, HINTS, "", HEADING, "no section ### Hints"),
    (MD, HINTS, "### Hints\n", (MD, "### Hints"), "is empty"),
    (MD, "1. The failure", "1.\n2. The failure", (MD, "1."), "is empty"),
    (MD, "### Hints", "### Hnts", (MD, "Hnts"), "Choose from Parts, Hints"),
    (MD, "### Hints", "## Hints", (MD, "## Hints"), "three # and a space. Write ### Hints"),
    (MD, "### Hints", "###Hints", (MD, "###Hints"), "Write ### Hints"),
    (MD, "### Parts", "# parts:", (MD, "# parts"), "Write ### Parts"),
    (MD, "### Slips", "#### Slips", (MD, "#### Slips"), "Write ### Slips"),
    (MD, "### Slips", "Slips", (MD, "Slips"), "only a list"),
    (MD, EXERCISE, f"{EXERCISE}#### Phrases\n", (MD, "Phrases"), "Write ### Phrases"),
    (MD, EXERCISE, f"{EXERCISE}### `pump`: A pump\n", (MD, "pump"), "Write ## `pump`: A pump"),
    (MD, "{{mission}}", "{{a}}", (MD, "A fan has"), "answer to part `a`"),
    (MD, "good enough?", "good\n  for {{ b:.0f }} h?", (MD, "b:.0f"), "answer to part `b`"),
    (MD, "over the MTTF.", "over the MTTF: {{c}}.", (MD, "{{c}}"), "answer to part `c`"),
    (MD, "### Slips", "### Hints", (MD, "### Hints"), "already"),
    (MD, "## `fan-mission`", "## fan-mission", (MD, "## fan"), "between backticks"),
    (MD, "## `fan-mission`", "### `fan-mission`", (MD, "# Exercises"), "no exercise"),
    (MD, "`fan-mission`", "`fan mission`", HEADING, "letters, digits"),
    (MD, "`fan-mission`", "`fan`", START, "no exercise `fan-mission`"),
    (MD, EXERCISE, EXERCISE * 2, HEADING, "also used on line 3"),
    (MD, EXERCISE, EXERCISE + EXERCISE.replace("fan-m", "fan-2m"), HEADING, "no such exercise"),
    (MD, "### Working", "```\n### Working", (MD, "```"), "never ends"),
    (MD, "### Working", "<!--\n### Working", (MD, "<!--"), "never ends"),
    (MD, "- `b`", "- `a`", (MD, "- `a`"), "also used on line 10"),
    (MD, "- `b`", "- `d`", (MD, "- `d`"), "not among the names"),
    (MD, "- `b`:", "- b:", (MD, "- b:"), "between backticks"),
    (MD, "- `a`: The reliability over the mission\n", "", HEADING, "has `a`"),
    (MD, "  - `h`", "- `h`", (MD, "- `h`"), "indent it by two spaces"),
    (MD, "  - `h`", " - `h`: hours", (MD, "- `h`"), "indent it by two spaces"),
    (MD, "  - `h`", "- `h`\n- `d`: The mean\n- `h`", (MD, "- `h`"), "indent it by two spaces"),
    (MD, "  - `no`", "- `no`", (MD, "- `no`"), "indent it by two spaces"),
    (MD, ": The median life", "", (MD, "- `b`"), "Write the question"),
    (MD, "  - `h`", "  - `h`\n  - `min`", (MD, "- `b`"), "one unit"),
    (MD, "the mission\n", "the mission\n  - `%`\n", (MD, "- `a`"), "no unit"),
    (MD, "  - `no`\n", "", (MD, "- `c`"), "two or more choices"),
    (MD, "  - `no`", "  - `no`: Yes!", (MD, "- `c`"), "cannot be told apart"),
    (MD, "  - `no`", "  - `não`", START, "returns 'no' for part 'c'"),
    (MD, "`mean-for-median`", "`mean`", (MD, "`mean`"), "['mean-for-median']"),
    (MD, "**mean taken for median**.", "", (MD, "`mean-"), "a short title"),
    (PY, "slips={", 'slips={"new": solve, ', HEADING, "under ### Slips"),
    (PY, CALCULATION, CALCULATION * 2, START, "exercises.py, line 21"),
    (PY, "def solve(given):", "def solve(given)", (PY, "def solve"), "SyntaxError"),
    (PY, "exp, log", "exp, ln", (PY, "exp, ln"), "ImportError"),
    (PY, "given.mttf * log", "given.mtbf * log", (PY, "mtbf"), "Nothing called 'mtbf'"),
    (PY, "dice.whole(400,", "dice.hole(400,", (PY, "dice.hole"), "vary: AttributeError"),
    (PY, "(4000, 9000,", "(9000, 4000,", VARY, "dice.whole(9000, 4000, 500) has nothing"),
    (PY, "9000, 500", "9000, 0", VARY, "a step above 0"),
    (PY, "9000, 500", "9e3, 500", VARY, "use dice.number"),
    (PY, DRAW, "number(0.9, 0.8, 0.05)", VARY, "dice.number(0.9, 0.8, 0.05) has nothing"),
    (PY, DRAW, "number(0.8, 0.9, 0)", VARY, "dice.number(0.8, 0.9, 0) has nothing"),
    (PY, DRAW, "pick([])", VARY, "one or more options"),
    (PY, DRAW, "pick({'x': 1})", VARY, "needs a list"),
    (PY, DRAW, "shuffled({'x', 'y'})", VARY, "a set's order"),
    (PY, DRAW, "lives(None, 0)", VARY, "1 or more"),
    (PY, DRAW, "lives(None, 5, 0)", VARY, "step must be positive"),
    (PY, "FAN = ", "", (PY, "Calculation("), "not in a variable"),
    (PY, CALCULATION, f"{CALCULATION.rstrip()},", START, "no comma after it"),
    (PY, "FAN = ", "def fan():\n  FAN = ", START, "no indent"),
    (PY, '{"b": given.mttf}', '{"b": 1 / 0}', (PY, "1 / 0"), "ZeroDivisionError"),
    (PY, '{"b": given.mttf}', '{"z": 1}', START, "Return only a, b, c"),
    (PY, '{"b": given.mttf}', "given.mttf", START, "must return a dictionary"),
    (PY, '"a": reliability,', "", START, "no answer to part 'a'"),
    (PY, '"a": reliability', '"a": "high"', START, "Return a number"),
    (PY, '"a": reliability', '"a": 100 * reliability', START, "cannot be right"),
    (PY, '"exposure": exposure', '"exposure": 1, "mttf": 1', START, "both given and"),
    (PY, '"mission": dice', '"misson": dice', START, "'misson', which is not in given"),
    (PY, '"target": 0.9', '"target": 0.9, "items": 3', START, "'items'"),
    (PY, '"b": Number()', '"b": Number', START, "must be Number()"),
    (PY, '"b": Number()', '"b": Number(tolerance=2)', (PY, "tolerance"), "0.02 for 2%"),
    (PY, "    parts=", '    kind="hard",\n    parts=', START, "Choose one of"),
]


@pytest.mark.parametrize(
    ("file", "old", "new", "where", "says"), MISTAKES, ids=[row[-1] for row in MISTAKES]
)
def test_a_mistake_is_named_with_its_file_and_line(folder, file, old, new, where, says):
    edit(folder / file, old, new)
    with pytest.raises(rk.RelkitError, match=re.escape(says)) as caught:
        load_bank(folder)
    path = folder / where[0]
    assert str(caught.value).startswith(f"{path}, line {line_of(path, where[1])}: ")


@pytest.mark.parametrize(("encoding", "first_bad"), [("cp1252", "×"), ("utf-16-le", "week 3")])
def test_another_encoding_is_refused_at_its_line(folder, encoding, first_bad):
    line = line_of(folder / MD, first_bad)
    (folder / MD).write_bytes(WORDS.encode(encoding))
    with pytest.raises(rk.RelkitError, match=rf"exercises.md, line {line}: .*encoding UTF-8"):
        load_bank(folder)


@pytest.mark.parametrize("file", [MD, PY])
def test_a_missing_or_huge_file_is_named(folder, file):
    (folder / file).write_bytes(b"\n" * 1_000_001)
    with pytest.raises(rk.RelkitError, match=f"{file} is over 1,000,000 bytes"):
        load_bank(folder)
    (folder / file).rename(folder / f"{file}.txt")
    with pytest.raises(rk.RelkitError, match=f"Cannot read .*{file}: .* named exactly"):
        load_bank(folder)


def test_a_statement_may_quote_a_step_and_a_later_hint_an_answer(folder):
    edit(folder / MD, "It must run", "Ana finds {{exposure}}. It must run")
    edit(folder / MD, "$R = 0.5$.", "$R = 0.5$, not {{a:.2f}}.")
    statement, _, hints, *_ = everything_shown(folder)
    assert "Ana finds 0.2." in statement
    assert "not 0.82." in hints


def test_a_formula_that_fails_for_one_seed_names_its_line_then(folder):
    edit(folder / PY, "log(2)", "log(given.mission - 900)")
    exercise = fan(folder, seed=1)
    line = line_of(folder / PY, "- 900")
    with pytest.raises(rk.RelkitError, match=f"line {line}: In `fan-mission`, solve: ValueError"):
        exercise.check(a=0.5)


def test_an_edit_shows_at_the_next_load_and_loading_writes_nothing(folder):
    assert fan(folder).given.mttf == 5000
    edit(folder / PY, '"mttf": 5000', '"mttf": 6000')
    assert fan(folder).given.mttf == 6000
    assert {path.name for path in folder.iterdir()} == {MD, PY}


def test_a_phrase_must_have_its_words(folder):
    edit(folder / PY, "Pick, Probability", "Phrase, Pick, Probability")
    edit(folder / PY, '"exposure": exposure', '"exposure": Phrase("small")')
    with pytest.raises(rk.RelkitError, match=r"md, line 3: .* the phrase `small`"):
        load_bank(folder)
    edit(folder / MD, "### Working", "### Phrases\n- `small`: next to nothing\n### Working")
    assert "= next to nothing," in fan(folder).solution()


def test_solving_a_teachers_exercise_does_not_solve_the_courses_of_that_name(folder):
    edit(folder / MD, "fan-mission", "warm-up")
    edit(folder / PY, "fan-mission", "warm-up")
    rk.exercise("warm-up").check()
    assert rk.exercise(load_bank(folder)["warm-up"]).check(a=0.819, b=3466, c="no")
    assert "not started" in rk.progress(0)


@pytest.mark.parametrize("chapter", lookup.chapters(), ids="ch{:02d}".format)
def test_a_chapter_marks_alike_with_every_label_and_phrase_reworded(chapter, tmp_path):
    problems = lookup.in_chapter(chapter)
    copy = shutil.copytree(problems[0].wording.place.path.parent, tmp_path / "copy")
    text = (copy / MD).read_text(encoding="utf-8")
    text = re.sub(r"(?m)^(  - `([^`]+)`).*", r"\1: outro \2", text)
    text = re.sub(r"(?m)^((?:-|##) `[^`]+`: (?:\*\*)?)", r"\1outro ", text)
    (copy / MD).write_text(text, encoding="utf-8")
    for problem, reworded in zip(problems, load_bank(copy).values(), strict=True):
        exercise = rk.exercise(reworded, seed=3)
        stored = problem.solve(problem.draw(3))
        assert exercise.check(**{part: stored[part] for part in problem.parts})
        printed = dict(re.findall(r"(?m)^- \*\*(\w+)\*\* = (.*)$", exercise.solution()))
        assert exercise.check(**printed)
        for name, part in problem.parts.items():
            assert ("outro" in printed[name]) == bool(part.labels)
