"""What a column could hold, judging by a sample of its cells. A header can only excuse it."""

import math
import re
from functools import cache, cached_property
from itertools import pairwise

import numpy as np

from relkit._checks import Array
from relkit.reading import vocabulary
from relkit.reading.body import Body
from relkit.reading.dates import is_date
from relkit.reading.status import status_key
from relkit.reading.tables import Cell, as_text, folded
from relkit.reading.tables.table import is_number_like
from relkit.reading.vocabulary import (
    FAILED,
    FAILED_BEFORE,
    FAILED_BETWEEN,
    NO,
    SUSPENDED,
    SUSPENSION_HINT,
    YES,
    is_open_end,
)

CENSORING_CODES = {"-1", "0", "1", "2", "3"}
# Counts nearly always include a small one, where ages, loads and temperatures seldom do.
_SMALL_COUNT = 10
_MOST_COLUMNS_PAIRED = 40
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,]\d{3})+")


class Contents:
    """The columns of a table, the role that each header suggests, and tests of the cells."""

    def __init__(self, body: Body) -> None:
        self.body = body
        self.roles = {name: vocabulary.role_of(name) for name in body.columns}
        # Every check asks these again, and a table may have thousands of columns.
        self.keys = cache(self._keys)
        self.numbers = cache(self._numbers)
        self._stated = cache(self._stated_cells)
        self.is_dates = cache(self._is_dates)
        self.is_numeric = cache(self._is_numeric)
        self.is_numeric_or_open = cache(self._is_numeric_or_open)

    def _keys(self, name: str) -> list[str]:
        """The sample's filled cells, with one spelling for each value."""
        return [status_key(cell) for cell in self.body.sample(name)]

    def _numbers(self, name: str) -> Array:
        """The sample, row by row, read well enough to compare columns. NaN is no number."""
        return np.array([self._rough_number(cell) for cell in self.body.sample_rows(name)])

    def _known_numbers(self, name: str) -> Array:
        numbers = self.numbers(name)
        return numbers[~np.isnan(numbers)]

    def _stated_cells(self, name: str) -> list[Cell]:
        """The sample without its marks for an open end."""
        return [cell for cell in self.body.sample(name) if not is_open_end(cell)]

    def _rough_number(self, cell: Cell) -> float:
        text = as_text(cell)
        if is_open_end(cell):
            return math.nan
        if isinstance(cell, str) and (self._groups_thousands or ("," in text and "." in text)):
            # All marks but a decimal one group thousands.
            text = re.sub(r"[.,](?=\d{3}(\D|$))", "", text)
        try:
            return float(text.replace(",", "."))
        except ValueError:
            return math.nan

    @cached_property
    def _groups_thousands(self) -> bool:
        cells = (cell for name in self.body.columns for cell in self.body.sample(name))
        marked = (c for c in cells if isinstance(c, str) and re.fullmatch(r"\d+[.,]\d+", c))
        return all(map(_THOUSANDS.fullmatch, marked))

    def _is_numeric(self, name: str) -> bool:
        """Whether most cells are numbers, mistyped or not. Dates are none."""
        sample = self.body.sample(name)
        return 2 * sum(map(is_number_like, sample)) >= len(sample) > 0 and not self.is_dates(name)

    def _is_numeric_or_open(self, name: str) -> bool:
        """The same, for a column in which most cells may be marks such as NA or inf."""
        closed = self._stated(name)
        return 2 * sum(map(is_number_like, closed)) >= len(closed) > 0 and not self.is_dates(name)

    def _is_dates(self, name: str) -> bool:
        """Whether most of the cells that say anything are dates."""
        closed = self._stated(name)
        return 2 * sum(map(is_date, closed)) > len(closed)

    def has_open_ends(self, name: str) -> bool:
        """Whether any cell is empty, or marked as having no value."""
        return any(map(is_open_end, set(self.body.columns[name])))

    def stops_early(self, name: str) -> bool:
        """Whether a column's numbers are all at the top, as in the shorter of two lists."""
        missing = np.isnan(self.numbers(name))
        at_the_end = is_open_end(self.body.columns[name][-1]) and not missing[0]
        return bool(at_the_end and (np.diff(missing.astype(int)) >= 0).all())

    def is_flags(self, name: str) -> bool:
        """Whether every cell says yes or no."""
        return set() < set(self.keys(name)) <= YES | NO

    def is_states(self, name: str) -> bool:
        """Whether most cells are known words for a failure or a suspension."""
        keys = self.keys(name)
        return 2 * sum(key in FAILED or key in SUSPENDED for key in keys) >= len(keys) > 0

    def is_whole(self, name: str) -> bool:
        """Whether every filled cell is 0, 1, 2 and so on."""
        numbers = self._known_numbers(name)
        filled = self._stated(name)
        whole = (numbers >= 0) & (numbers == np.floor(numbers))
        return 0 < len(numbers) == len(filled) and bool(whole.all())

    def is_consecutive(self, name: str) -> bool:
        """Whether each cell is one more than the cell above."""
        keys = self.keys(name)[:500]
        whole = len(keys) > 1 and all(map(str.isdecimal, keys))
        return whole and all(int(b) == int(a) + 1 for a, b in pairwise(keys))

    def is_row_numbers(self, name: str) -> bool:
        """Whether the cells are 1, 2, 3 or 0, 1, 2."""
        return self.keys(name)[:1] in (["0"], ["1"]) and self.is_consecutive(name)

    def numbers_the_rows(self, name: str) -> bool:
        """Row numbers in the first column. Further along, 1, 2, 3 may well mean something."""
        return name == self.body.names[0] and self.is_row_numbers(name)

    def has_repeats(self, name: str) -> bool:
        """Whether any value comes twice in the sample."""
        return len(set(self.keys(name))) < len(self.keys(name))

    def is_plain(self, name: str) -> bool:
        """Whether the header names an identifier, a note or a well-known covariate."""
        identifier = self.roles[name] == "id" and not vocabulary.begins_as_a_count(name)
        plain = identifier or vocabulary.names_covariate(name)
        return plain and not vocabulary.names_total(name)

    def could_be_time(self, name: str) -> bool:
        """Numbers that are not flags, codes, row numbers or calendar years."""
        if self.is_plain(name) or not self.is_numeric_or_open(name):
            return False
        numbers = self._known_numbers(name)
        years = self.is_whole(name) and 1900 <= numbers.min() <= numbers.max() <= 2100
        calendar = years and (len(set(numbers)) < len(numbers) or vocabulary.names_no_age(name))
        codes = set(self.keys(name)) <= CENSORING_CODES
        return not (calendar or codes or self.is_row_numbers(name) or (numbers < 0).any())

    def could_be_count(self, name: str) -> bool:
        """Whole numbers, some of them small, that are not flags and do not label the rows."""
        if self.is_plain(name) or not self.is_whole(name) or self.is_flags(name):
            return False
        numbers = self._known_numbers(name)
        if vocabulary.begins_as_a_count(name) or self.roles[name] in ("failures", "suspensions"):
            return not self.numbers_the_rows(name)
        distinct = len(set(numbers)) == len(numbers)
        rising = name == self.body.names[0] and (np.diff(numbers) > 0).all()
        shuffled = len(numbers) > 5 and np.ptp(numbers) == len(numbers) - 1
        labels = distinct and (rising or shuffled)
        small = self.roles[name] is None and numbers.min() <= _SMALL_COUNT
        return bool((small or vocabulary.names_total(name)) and not labels)

    def could_be_status(self, name: str) -> bool:
        """Two values, the codes in which programs write censoring, or dates with gaps."""
        if self.is_dates(name):
            return self.has_open_ends(name)
        values = set(self.body.columns[name])
        if vocabulary.names_covariate(name) or len(values) > 20:
            return False
        keys = set(map(status_key, values))
        outcome = vocabulary.mentions_outcome(name)
        if len(keys) > 1 and (self.names_censoring(name) or ">" in keys):
            return True
        if len(keys) == len(self.body.lines) and (not outcome or self.is_numeric(name)):
            return False
        if self.roles[name] is not None and not outcome:  # two machines' tags are no status
            return self.roles[name] == "id" and {"0"} < keys <= CENSORING_CODES
        gaps = any(map(is_open_end, values)) and not self.is_numeric(name)
        repeats = self.has_repeats(name)
        codes = keys <= CENSORING_CODES or (len(keys) == 3 and self.could_be_count(name))
        few = len(keys) == 2 or (outcome and not self.is_numeric(name)) or (gaps and repeats)
        return len(keys) > 1 and (few or codes)

    def names_censoring(self, name: str) -> bool:
        """Whether the cells speak of left or interval censoring."""
        return bool(set(self.keys(name)) & (FAILED_BEFORE | FAILED_BETWEEN))

    def looks_like_status(self, name: str) -> bool:
        """Stronger than `could_be_status`: flags, or words that speak of failure or survival."""
        if self.roles[name] in ("count", "number"):
            return False
        keys = set(self.keys(name))
        two_flags = self.is_flags(name) and len(keys) > 1 and not vocabulary.names_covariate(name)
        if self.roles[name] == "id":  # "no failure" may be the failure's number, or a flag
            return two_flags and not self.is_row_numbers(name)
        blanks = self.roles[name] == "mode" and "" in self.body.columns[name]
        hints = any(map(SUSPENSION_HINT.search, keys)) or vocabulary.resembles(name, "status")
        marks = keys & (SUSPENDED | FAILED | {"+", "*", "x"})
        if vocabulary.names_group(name):  # supplier C, sex F
            marks = {mark for mark in marks if len(mark) > 1}
        return blanks or hints or bool(marks) or two_flags

    def looks_like_count(self, name: str) -> bool:
        """A mistyped header, or a "No." that comes after the times and is not 1, 2, 3."""
        bare = folded(name) in ("", "no", "nr", "numero") and self.roles[name] == "id"
        late = bare and name != next(iter(self.body.columns)) and not self.is_consecutive(name)
        mistyped = self.roles[name] is None and vocabulary.resembles(name, "count")
        return (late or mistyped) and self.is_numeric(name)

    def is_ordered(self, first: str, second: str) -> bool:
        """Whether the first column is never above the second, and is below it or open somewhere."""
        low, high = self.numbers(first), self.numbers(second)
        open_somewhere = (low == high).any() and (np.isnan(low) != np.isnan(high)).any()
        return bool(not (low > high).any() and ((low < high).any() or open_somewhere))

    def could_bound(self, lower: str, upper: str) -> bool:
        """Ordered, and not merely because one column is of a larger kind of quantity."""
        if not self.is_ordered(lower, upper) or len(self.body.lines) < 2:
            return False
        if len({vocabulary.unit_in(lower), vocabulary.unit_in(upper)} - {None}) > 1:
            return False
        low, high = self.numbers(lower), self.numbers(upper)
        endless = any(map(vocabulary.ENDLESS.fullmatch, map(as_text, self.body.sample(upper))))
        return endless or bool(np.nanmax(low) >= np.nanmin(high))

    def bounding_pairs(self, names: list[str]) -> list[tuple[str, str]]:
        """The pairs of these columns that could be the two ends of each unit's interval."""
        names = [
            name
            for name in names
            if not self.is_plain(name) and self.roles[name] in vocabulary.ROLES_OF_TIMES
            if self.is_numeric_or_open(name) and not self.is_flags(name)
            if not self.numbers_the_rows(name)
        ][:_MOST_COLUMNS_PAIRED]
        return [(a, b) for a in names for b in names if self.could_bound(a, b)]

    def is_classes(self, lower: str, upper: str) -> bool:
        """Whether the intervals are those of a table of classes, which never overlap."""
        ends = zip(np.nan_to_num(self.numbers(lower)), self.numbers(upper), strict=True)
        classes = sorted({(low, high) for low, high in ends if high > low})
        following = [(before[1], after[0]) for before, after in pairwise(classes)]
        return all(end <= start for end, start in following)
