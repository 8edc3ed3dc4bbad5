"""Keep the signs that a number's format adds and that change its meaning: 50%, 410+ and >410."""

import operator
import re
from functools import lru_cache

from relkit.reading.tables.table import Cell, as_text

_SECTION = re.compile(r'(?:^|;)((?:"[^"]*"|\\.|[^;])*)')
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d+\.?\d*)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
_LITERAL = re.compile(r'"[^"]*"|\\.')
# Colours and conditions, padding, and the marks around literal text.
_UNSEEN = re.compile(r'\[[^]]*\]|[_*].|["\\]')
_BOUND = re.compile(r"[<>]=?|[≤≥]")


def with_signs(value: float, shown: str, percentage: bool) -> Cell:
    """A number in full, with the signs of `shown`, the text that a spreadsheet displays for it."""
    if percentage:
        return f"{as_text(100 * value)}%"
    if shown.endswith("+"):
        return f"{as_text(value)}+"
    if bound := _BOUND.match(shown):
        return f"{bound[0]}{as_text(value)}"
    return value


def with_format(value: float, number_format: str) -> Cell:
    """A number in full, with the signs that an Excel number format adds."""
    for condition, shown, percentage in _sections(number_format):
        if not condition or _COMPARISONS[condition[1]](value, float(condition[2])):
            return with_signs(value, shown, percentage)
    return value


@lru_cache(maxsize=256)
def _sections(number_format: str) -> list[tuple[re.Match[str] | None, str, bool]]:
    """The first section whose condition holds applies, as in ``[>=1000]0"+";0``."""
    return [
        (_CONDITION.search(code), _UNSEEN.sub("", code).strip(), "%" in _LITERAL.sub("", code))
        for code in _SECTION.findall(number_format)
    ]
