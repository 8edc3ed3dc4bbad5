"""From bytes to text, and telling text from the files that only have its name."""

import codecs
import re

from relkit._remedies import setting
from relkit.errors import RelkitError
from relkit.reading.tables.choices import Choice, ReadingQuestion

ENCODINGS = ("utf-8", "cp1252", "utf-16", "mac-roman", "cp850", "latin-1")
SAVE_AS = "Save the table as .xlsx or .csv and read that."

# The UTF-32 mark begins with the UTF-16 one, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SIGNATURES = {
    b"%PDF": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed archive",
    b"{\\rtf": "a rich-text document",
}
_MARKUP = re.compile(r"""\s*(<[?!a-zA-Z]|(\[\s*)?\{\s*["']|\[\s*\[|MIME-Version:)""")
_CONTROL = re.compile(r"[\x00-\x08]")
# Byte-order marks left by joining files, zero-width and direction marks, and the DOS end mark.
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060\x1a"


def decode(raw: bytes, encoding: str | None, choices: list[Choice]) -> str:
    """Decode a text file, and record the encoding used."""
    for signature, kind in _SIGNATURES.items():
        if raw.startswith(signature):
            raise RelkitError(f"This file is {kind}, which relkit cannot read. {SAVE_AS}")
    for candidate in [encoding] if encoding else _likely_encodings(raw):
        try:
            text = raw.decode(candidate)
        except (UnicodeError, LookupError, TypeError):
            continue
        options = tuple(dict.fromkeys((*ENCODINGS, candidate)))
        choices.append(Choice("encoding", candidate, options, "text encoding", bool(encoding)))
        return text
    raise ReadingQuestion(
        f"The file is not valid {candidate!r} text. Name its encoding, such as "
        f"{setting(encoding='cp1252')}, or save it again as CSV UTF-8.",
        "encoding",
        ENCODINGS,
    )


def _likely_encodings(raw: bytes) -> list[str]:
    for mark, encoding in _MARKS.items():
        if raw.startswith(mark):
            return [encoding]
    start = raw[:1000]
    if start.count(0) > len(start) / 3:
        return ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    return ["utf-8", "cp1252", "latin-1"]


def tidy(text: str) -> str:
    """Give text one kind of line end and no invisible marks, or refuse it if it is no table."""
    for mark in _INVISIBLE:
        text = text.replace(mark, "")
    if _CONTROL.search(text, 0, 10_000):
        raise RelkitError(f"This file is not text, or it is damaged. {SAVE_AS}")
    if _MARKUP.match(text):
        raise RelkitError(
            "This is HTML, XML or JSON, which relkit cannot read. Many systems export these under "
            f"a name that ends in .xls, and a spreadsheet program opens those. {SAVE_AS}"
        )
    for line_end in ("\r\n", "\r", "\u2028"):
        text = text.replace(line_end, "\n")
    return text
