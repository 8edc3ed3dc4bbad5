"""What every release keeps: the public names and signatures, and the numbers that a seed gives.

To pin an addition, run this file as a script. It adds lines, and never changes or removes one.
"""

import collections
import hashlib
import importlib
import inspect
import json
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import pytest

import relkit as rk
import relkit_course
from relkit.exercises import lookup

DATA = Path(__file__).parent / "data"
SEEDS = [None, *range(20), 2**40 + 1]


def signature(thing):
    """The signature without its annotations, which are free to improve."""
    parameters = inspect.signature(thing).parameters.values()
    bare = [p.replace(annotation=p.empty) for p in parameters if p.name not in ("self", "cls")]
    return re.sub(r"<class '[\w.]*?(\w+)'>", r"\1", str(inspect.Signature(bare)))


def ours(thing):
    return inspect.isclass(thing) and thing.__module__.startswith("relkit")


def classes_by_name():
    found = collections.defaultdict(set)
    for package in (rk, relkit_course):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            for thing in filter(ours, vars(importlib.import_module(module.name)).values()):
                found[thing.__name__].add(thing)
    return found


def members(cls):
    """Each public member that a class or a private base defines: its function and its type."""
    found = {}
    for owner in [base for base in cls.__mro__[::-1] if base is cls or base.__name__[0] == "_"]:
        found |= {name: (None, kind) for name, kind in inspect.get_annotations(owner).items()}
        for name, value in vars(owner).items():
            function = getattr(value, "fget", getattr(value, "func", value))
            function = getattr(function, "__func__", function)
            if inspect.isfunction(function):
                found[name] = function, function.__annotations__.get("return")
    return {name: member for name, member in found.items() if not name.startswith("_")}


def public_api():
    """Each public line, with the object that must carry a docstring, if any."""
    exported = {
        f"{module.__name__}.{name}": getattr(module, name)
        for module in (rk, rk.plots, rk.explorers)
        for name in module.__all__
    }
    known, lines, classes = classes_by_name(), {}, []

    def reach(annotation, user):
        """What a public function returns is public too."""
        words = re.findall(r"[\w.]+", str(annotation))
        for word in words:
            for cls in known.get(word.rpartition(".")[2], ()):
                # A quoted annotation has no module, and two subpackages may use one name.
                near = cls.__module__.split(".")[1] == user.__module__.split(".")[1]
                if word == f"{cls.__module__}.{cls.__name__}" or (near and word == cls.__name__):
                    public = [
                        base for base in cls.__mro__ if ours(base) and base.__name__[0] != "_"
                    ]
                    classes.extend(base for base in public if base not in classes)

    not_built_by_hand = (rk.RelkitError, rk.RelkitWarning, rk.ReadingQuestion, rk.Fit, rk.System)
    for name, thing in exported.items():
        plain = inspect.ismodule(thing) or thing in not_built_by_hand
        lines[name if plain else name + signature(thing)] = thing
        if callable(thing):
            reach(thing if ours(thing) else thing.__annotations__.get("return"), thing)
    for cls in classes:  # The list grows as it is read.
        for name, (function, annotation) in members(cls).items():
            member = function and getattr(cls, name)
            lines[f"{cls.__name__}.{name}{signature(function) if callable(member) else ''}"] = (
                member
            )
            reach(annotation, cls)
    return lines


def seeded_givens():
    for chapter in lookup.chapters():
        for problem in lookup.in_chapter(chapter):
            givens = [rk.exercise(problem.name, seed=seed).given for seed in SEEDS]
            digest = hashlib.sha256(json.dumps(givens, sort_keys=True).encode()).hexdigest()
            yield f"{problem.name}({', '.join(problem.parts)}) {digest[:16]}"


PINS = {"public_api.txt": public_api, "seeded_givens.txt": seeded_givens}


def pinned(file):
    return set((DATA / file).read_text(encoding="utf-8").splitlines())


def extends(line, old):
    """Whether a signature only adds parameters with defaults after those of an older one."""
    added = line.removeprefix(old[:-1])
    optional = re.fullmatch(r"(, \*)?(, \w+=[^,]+)+\)", added)
    return old.endswith(")") and added != line and bool(optional)


@pytest.mark.parametrize("file", PINS)
def test_nothing_pinned_has_changed_and_nothing_new_is_unpinned(file):
    current = set(PINS[file]())
    lost = [old for old in pinned(file) - current if not any(extends(new, old) for new in current)]
    assert lost == [], "a released promise is broken"
    assert current - pinned(file) == set(), "run this file as a script to pin these"


def test_every_public_name_has_a_docstring():
    assert [
        line for line, thing in public_api().items() if thing and not inspect.getdoc(thing)
    ] == []


def test_importing_relkit_is_light_and_changes_no_setting():
    code = """
import sys, warnings, numpy, scipy
before = numpy.geterr(), numpy.get_printoptions(), list(warnings.filters)
import relkit
assert before == (numpy.geterr(), numpy.get_printoptions(), warnings.filters)
relkit.Weibull(2, 10).reliability(5), relkit.exercise  # The second loads all the mathematics.
print(sorted({"matplotlib", "ipywidgets", "pandas", "scipy.stats"} & sys.modules.keys()))
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_an_editable_install_that_predates_lazy_loader_still_works():
    code = """
import sys
sys.modules["lazy_loader"] = None  # So that importing it fails.
import relkit
from relkit.cli import main
assert relkit.explorers.weibull().numbers
print(*relkit.__all__)
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == rk.__all__


if __name__ == "__main__":
    for file, current in PINS.items():
        (DATA / file).touch()
        lines = sorted(pinned(file) | set(current()))
        (DATA / file).write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")
