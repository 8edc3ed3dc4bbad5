"""Read a number as a student types it."""

import math
import re
import unicodedata

_LONGEST = 80
_SUPERSCRIPT = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_POWER_OF_TEN = re.compile(r"\s*[x×*·]\s*10\s*(?:\^|\*\*)\s*\(?([+-]?\d+)\)?")
_NUMBER = re.compile(r"([+-]?[\d.,](?:[\d.,]| (?=\d{3}))*)(e[+-]?\d+)?\s*(.*)")
# Other ways to write a unit, by the unit's name.
_SPELLINGS = {
    "h": "hours hour hrs hr horas hora",
    "min": "minutes minute mins minutos",
    "days": "day d dias",
    "months": "month meses",
    "years": "year anos",
    "1/h": "/h /hour",
}


def readings(text: str, unit: str = "", label: str = "") -> list[float]:
    """The numbers that the text could mean: none, one, or two for a form such as "1,500".

    The text may end with the unit's name, with its label, or with a usual spelling of it.

    >>> readings("0,909"), readings("90.9%"), readings("1,500 h", unit="h")
    ([0.909], [0.909], [1.5, 1500.0])
    """
    if len(text) > _LONGEST:
        return []
    text = _folded(text)
    if text in ("inf", "infinite", "infinity", "∞"):
        return [math.inf]
    match = _NUMBER.fullmatch(_POWER_OF_TEN.sub(r"e\1", text))
    if not match:
        return []
    digits, exponent, rest = match[1].replace(" ", ""), match[2] or "", match[3]
    values = [float(form + exponent) for form in _plain_forms(digits)]
    if rest in ("", _folded(unit), _folded(label), *_SPELLINGS.get(unit, "").split()):
        return values
    if rest == "%":
        return [float(f"{value / 100:.15g}") for value in values]
    if rest.startswith("/"):
        bottoms = readings(rest[1:], unit, label)
        return [top / bottom for top in values for bottom in bottoms if bottom]
    return []


def _folded(text: str) -> str:
    text = _SUPERSCRIPT.sub(lambda power: f"^{power[0]}", text)
    return unicodedata.normalize("NFKC", text).replace("−", "-").strip().lower()


def _plain_forms(digits: str) -> list[str]:
    forms = []
    if re.fullmatch(r"[+-]?(\d+[.,]?\d*|[.,]\d+)", digits):
        forms.append(digits.replace(",", "."))
    for thousands, decimal in (",.", ".,"):
        grouped = rf"[+-]?[1-9]\d{{0,2}}([{thousands}]\d{{3}})+([{decimal}]\d+)?"
        if re.fullmatch(grouped, digits):
            forms.append(digits.replace(thousands, "").replace(decimal, "."))
    return forms
