"""What a column seems to hold, judging by a sample of its cells."""

from itertools import pairwise

from relkit._tabular import as_text, folded
from relkit._tabular.table import is_number_like
from relkit.estimation.reading.body import Body
from relkit.estimation.reading.status import status_key
from relkit.estimation.reading.vocabulary import (
    FAILED,
    NO,
    SUSPENDED,
    SUSPENSION_HINT,
    YES,
    resembles,
    role_of,
)

_CENSORING_CODES = {"-1", "0", "1", "2", "3"}


class Contents:
    """The columns of a table, and the role that each one's header suggests."""

    def __init__(self, body: Body) -> None:
        self.body = body
        self.roles = {name: role_of(name) for name in body.columns}

    def _keys(self, name: str) -> list[str]:
        return [status_key(cell) for cell in self.body.sample(name)]

    def _is_numeric(self, name: str) -> bool:
        sample = self.body.sample(name)
        return 2 * sum(map(is_number_like, sample)) >= len(sample) > 0

    def _is_flags(self, name: str) -> bool:
        return set() < set(self._keys(name)) <= YES | NO

    def _is_states(self, name: str) -> bool:
        keys = self._keys(name)
        return 2 * sum(key in FAILED or key in SUSPENDED for key in keys) >= len(keys) > 0

    def _is_codes(self, name: str) -> bool:
        """Two values, or the 0, 1, 2 or -1, 0, 1 in which other programs write censoring."""
        values = set(self.body.columns[name])
        if len(values) == len(self.body.lines) or len(values) > len(_CENSORING_CODES):
            return False
        unknown_pair = len(values) == 2 and self.roles[name] is None  # not two machines' tags
        return unknown_pair or {"0"} < set(map(as_text, values)) <= _CENSORING_CODES

    def _is_consecutive(self, name: str) -> bool:
        keys = self._keys(name)[:500]
        whole = len(keys) > 1 and all(map(str.isdecimal, keys))
        return whole and all(int(b) == int(a) + 1 for a, b in pairwise(keys))

    def _is_row_numbers(self, name: str) -> bool:
        return self._keys(name)[:1] in (["0"], ["1"]) and self._is_consecutive(name)

    def _may_be_status(self, name: str) -> bool:
        if self.roles[name] in ("count", "number"):
            return False
        if self.roles[name] == "id":  # "no failure" may be the failure's number, or a flag
            two_flags = self._is_flags(name) and len(set(self._keys(name))) > 1
            return two_flags and not self._is_row_numbers(name)
        blanks = self.roles[name] == "mode" and "" in self.body.columns[name]
        keys = {status_key(cell) for cell in set(self.body.sample(name))}
        hints = any(map(SUSPENSION_HINT.search, keys)) or resembles(name, "status")
        marks = bool(keys & (SUSPENDED | FAILED | {"+", "*", "x"}))
        return blanks or hints or marks or (self._is_flags(name) and len(keys) > 1)

    def _may_be_count(self, name: str) -> bool:
        """A mistyped header, or a "No." that comes after the times and is not 1, 2, 3."""
        bare = folded(name) in ("", "no", "nr", "numero") and self.roles[name] == "id"
        late = bare and name != next(iter(self.body.columns)) and not self._is_consecutive(name)
        mistyped = self.roles[name] is None and resembles(name, "count")
        return (late or mistyped) and self._is_numeric(name)
