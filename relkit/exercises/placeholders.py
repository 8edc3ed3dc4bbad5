"""Put an exercise's values into its texts."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from relkit._display import rounded

# Single braces belong to LaTeX and GitHub hides <name>, so a value is {{name}} or {{name:.2f}}.
PLACEHOLDER = re.compile(r"\{\{ *(\w+)(?::([^{}]+?))? *\}\}")


def fill(text: str, given: Mapping[str, Any], solved: Mapping[str, Any]) -> str:
    """Put values into a text: givens in full, solved values rounded."""

    def value_of(match: re.Match[str]) -> str:
        name, form = match.groups()
        return _written(given[name], form, 12) if name in given else _written(solved[name], form, 4)

    return PLACEHOLDER.sub(value_of, text)


def _written(value: Any, form: str | None, digits: int) -> str:
    if isinstance(value, list | tuple):
        return ", ".join(_written(each, form, digits) for each in value)
    if form:
        return format(value, form)
    if isinstance(value, float):
        # Plain decimals read the same inside and outside a formula; 2e-05 does not.
        short = float(rounded(value, digits).replace("∞", "inf"))
        return np.format_float_positional(short, trim="-").replace("inf", "∞")
    return str(value)
