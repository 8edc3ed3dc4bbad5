"""relkit's arguments and messages, in the words of the workbench's menus."""

import ast
import re
from contextlib import suppress

from relkit._tabular.delimiters import DELIMITERS
from relkit.estimation.reading.dates import ORDERS
from relkit.estimation.reading.numerals import MARKS

# The reader's arguments, in the order in which the menus show them.
LABELS = {
    "sheet": "Sheet",
    "encoding": "Encoding",
    "delimiter": "Separator",
    "decimal": "Decimal mark",
    "header": "Header",
    "time": "Times",
    "unit": "Unit",
    "status": "Status",
    "count": "Units per row",
    "lower": "Interval start",
    "upper": "Interval end",
    "start": "Service start",
    "end": "Service end",
    "date_order": "Date order",
    "failures": "Failures",
    "suspensions": "Suspensions",
    "inspected": "Inspected",
    "failed": "Means failure",
    "failed_before": "Failed before",
    "until": "Last seen",
    "skip": "Skip lines",
}
_IN_MENU_WORDS = {
    "pass the right “": "choose the right “",
    'or fit by method="mle"': "or fit by maximum likelihood",
    'method="mle"': "maximum likelihood",
    'Use method="likelihood"': "Use likelihood-ratio bounds",
    't0="fit"': "have it estimated",
    "Fit again with t0=": "Fit again with a known t0 of ",
    "use rk.success_run": "use the success run of chapter 9",
    "intervals=[(0, first_reading)]": "write <50 for a first reading at 50",
    "fit rk.Exponential": "choose the exponential law",
    "Choose rk.Weibull, rk.Exponential, rk.Normal or rk.Lognormal": "Choose another law",
}
_QUOTED = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
# Quoted text is the user's own. It is matched first, so that it is passed over whole.
_ARGUMENT = re.compile(
    rf"(?<!\w)(?:{_QUOTED})|(?P<verb>\b[Pp]ass )?\b(?P<name>{'|'.join(LABELS)})="
    rf"(?:(?P<value>{_QUOTED}|\[[^\]]*\]|\w+)|(?P<open> with)?)"
)


def option_label(argument: str, value: object) -> str:
    """What a menu calls one value of an argument."""
    if value is False or value is None:
        return "none"
    if isinstance(value, list | tuple):
        return ", ".join(option_label(argument, each) for each in value) or "none"
    if argument in ("header", "skip"):
        return f"line {value}"
    every_cell = {"all": "all (every cell)"}
    names = {"delimiter": DELIMITERS, "decimal": MARKS, "date_order": ORDERS, "time": every_cell}
    return shortened(names.get(argument, {}).get(str(value), str(value))) or "(empty)"


def shortened(text: str, most: int = 60) -> str:
    """The user's text on one line, of a length that a menu or a title can hold."""
    shown = "".join(letter if letter.isprintable() else " " for letter in text[:most])
    return shown + "…" * (len(text) > most)


def in_menu_words(message: object) -> str:
    """Reword a message that was written for someone who types arguments.

    >>> in_menu_words('Pass decimal="," for 96900.')
    'Choose “Decimal mark: comma” for 96900.'
    """
    text = _ARGUMENT.sub(_as_menu, str(message))
    for code, words in _IN_MENU_WORDS.items():
        text = text.replace(code, words)
    return text


def _as_menu(match: re.Match[str]) -> str:
    if not match["name"]:
        return match[0]
    label, verb = LABELS[match["name"]], match["verb"] or ""
    if match["value"]:
        value = match["value"]
        with suppress(ValueError, SyntaxError):
            value = ast.literal_eval(value)
        verb = verb.replace("Pass", "Choose").replace("pass", "choose")
        return f"{verb}“{label}: {option_label(match['name'], value)}”"
    verb = verb.replace("Pass", "Set").replace("pass", "set")
    return f"{verb}“{label}”{' to' if match['open'] else ''}"
