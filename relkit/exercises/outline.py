"""The outline of a Markdown file: its sections, lists and paragraphs, with their line numbers.

The text inside them is left as it is written, for the notebook to render.
"""

import itertools
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from relkit.exercises.source import Place, read_text

_FENCE = re.compile(r"\s*(`{3,}(?!.*`)|~{3,})")
_HEADING = re.compile(r" {0,3}(#{1,6})\s+(.*)")
_BULLET = re.compile(r"\s*(?:[-*+]|\d+[.)])(?:\s+|$)")
# Lists, tables, quotations, headings, HTML, indented code, displayed formulas and forced breaks.
_NEEDS_ITS_BREAKS = re.compile(rf"^(?:{_BULLET.pattern}|\s*(?:[|>#<]|--|:-|==)| {{4}})|\$\$|\\$")


@dataclass(frozen=True)
class SourceLine:
    """One line. Inside a code fence, nothing is a heading or a bullet."""

    place: Place
    text: str
    is_code: bool = False

    @property
    def indent(self) -> int:
        return len(self.text) - len(self.text.lstrip())

    @property
    def is_bullet(self) -> bool:
        return not self.is_code and bool(_BULLET.match(self.text))


@dataclass(frozen=True)
class Section:
    """A heading, without its # marks, and the lines under it."""

    heading: SourceLine
    body: list[SourceLine]


def read_lines(path: Path) -> list[SourceLine]:
    """A file's lines, without trailing spaces, and without comments that start a line."""
    lines = []
    opened: Place | None = None
    fence, in_comment = "", False
    for number, written in enumerate(read_text(path).split("\n"), start=1):
        place, text = Place(path, number), unicodedata.normalize("NFC", written).rstrip()
        if fence:
            lines.append(SourceLine(place, text, is_code=True))
            if text.lstrip().startswith(fence) and not text.strip().strip(fence[0]):
                fence = ""
        elif in_comment or text.lstrip().startswith("<!--"):
            opened = opened if in_comment else place
            _, end, rest = text.partition("-->")
            in_comment = not end
            if rest:
                lines.append(SourceLine(place, rest.lstrip()))
        else:
            if opening := _FENCE.match(text):
                fence, opened = opening[1], place
            lines.append(SourceLine(place, text.expandtabs(4), is_code=bool(fence)))
    if opened and (fence or in_comment):
        raise opened.error(f"What starts here never ends. Close it with {fence or '-->'}.")
    return lines


def sections(lines: Sequence[SourceLine], level: int) -> tuple[list[SourceLine], list[Section]]:
    """The lines before the first heading of this level, and the section under each heading."""
    before: list[SourceLine] = []
    found: list[Section] = []
    for line in lines:
        heading = None if line.is_code else _HEADING.fullmatch(line.text)
        if heading and len(heading[1]) == level:
            found.append(Section(replace(line, text=heading[2]), []))
        else:
            (found[-1].body if found else before).append(line)
    return before, found


def items(lines: Sequence[SourceLine]) -> list[list[SourceLine]]:
    """The lines of each item of a list, without its bullet and its indent."""
    found: list[list[SourceLine]] = []
    margin = width = 0
    for line in lines:
        bullet = None if line.is_code else _BULLET.match(line.text)
        if bullet and (not found or line.indent < margin + 2):
            margin, width = line.indent, bullet.end()
            found.append([replace(line, text=line.text[width:])])
        elif found and (line.indent > margin or found[-1][-1].text or not line.text):
            found[-1].append(replace(line, text=line.text[min(width, line.indent) :]))
        elif line.text:
            raise line.place.error(
                "This section holds only a list. Start the line with a dash and a space, or "
                "indent it to continue the item above."
            )
    return found


def prose(lines: Sequence[SourceLine]) -> str:
    """The lines as Markdown, with each plain paragraph on one line, however it was wrapped."""
    paragraphs = []
    for is_text, run in itertools.groupby(lines, key=lambda line: line.is_code or bool(line.text)):
        paragraph = list(run)
        if any(line.is_code or _NEEDS_ITS_BREAKS.search(line.text) for line in paragraph):
            paragraphs.append("\n".join(line.text for line in paragraph))
        elif is_text:
            paragraphs.append(" ".join(line.text.strip() for line in paragraph))
    return "\n\n".join(paragraphs)
