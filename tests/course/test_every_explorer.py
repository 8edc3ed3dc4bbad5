"""Each chapter's explorers, at the extremes of every control."""

import pytest

from relkit_course import chapters

EXPLORERS = chapters.explorers()
del EXPLORERS["workbench"]  # It has no sliders, and has tests of its own.
every_explorer = pytest.mark.parametrize("make", EXPLORERS.values(), ids=EXPLORERS)


def extremes(widget):
    """A slider's two ends, or everything in a menu."""
    if hasattr(widget, "min"):
        return [widget.min, widget.max]
    options = [value for _, value in getattr(widget, "options", ())] or [False, True]
    return [options[0], options[-1]] if hasattr(widget, "orientation") else options


def assert_sound(explorer):
    assert explorer.error is None, explorer.values
    assert "encountered in" not in repr(explorer), "numpy raised a warning"
    assert all(value == value for value in explorer.numbers.values()), explorer.values


@every_explorer
def test_each_control_survives_its_extremes_and_changes_the_picture(make):
    explorer = make()
    start, first_picture = explorer.values, explorer.picture
    assert explorer.numbers
    for name, widget in explorer._controls.items():
        pictures = set()
        for value in extremes(widget):
            explorer.set(**start | {name: value})
            assert_sound(explorer)
            pictures.add(explorer.picture)
        assert len(pictures) > 1, f"{name} changes nothing visible"
    explorer.pin()
    for end in (0, -1):
        explorer.set(**{name: extremes(w)[end] for name, w in explorer._controls.items()})
        assert_sound(explorer)
    explorer.reset()
    assert explorer.picture == first_picture
