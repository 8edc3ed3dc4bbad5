"""Find a fence that was meant to open a cell and does not. jupytext would take it for prose."""

import re

from jupytext.myst import get_parser

_OPENS_A_CELL = re.compile(r"\{(code|raw)-cell\}\s*[\w#+]*\s*")
_LOOKS_LIKE_AN_OPENING = re.compile(
    r"""
    [\s>*+\d.-]*                            # It may be indented, quoted or in a list.
    (?:
        (?:`{3,}|~{3,}|:{3,}) \s* \{        # Any directive: JupyterLab shows none of them.
      | [`~'´]{2,} [\s{(\[]* (?:(?:code|raw).?cell|ipython)  # Wrong marks or brackets.
      | `? \{ (?:code|raw).?cell            # Too few marks.
    )
    [^`]*                                   # Another backtick would make it inline code.
    """,
    re.VERBOSE | re.IGNORECASE,
)
_AS_IN = "```{code-cell} ipython3"


def faulty_fence(markdown: str) -> tuple[int, str] | None:
    """The number of the first line with a faulty fence, and what is wrong with it."""
    lines = markdown.split("\n")
    suspects = {n for n, line in enumerate(lines) if _LOOKS_LIKE_AN_OPENING.fullmatch(line)}
    faults = {}
    for fence in get_parser().parse(markdown + "\n"):
        if fence.type != "fence":
            continue
        start, end = fence.map
        inside = range(start + 1, end)
        if fence.level == 0 and _OPENS_A_CELL.fullmatch(fence.info):
            suspects.discard(start)
        never_ends = fence.content.count("\n") == len(inside)
        runs_into_the_next = any(
            n in suspects and lines[n].lstrip().startswith(fence.markup) for n in inside
        )
        if never_ends or runs_into_the_next:
            faults[start] = f"is not closed. End its block with a line of {fence.markup}"
        suspects -= set(inside)
    for n in suspects:
        faults[n] = (
            f"does not open a cell. Write {_AS_IN} alone on a line, with no indent and after a "
            "blank line. For code that is only to be read, write ```python"
        )
    if not faults:
        return None
    first = min(faults)
    return first + 1, f"{lines[first]!r:.60} {faults[first]}"
