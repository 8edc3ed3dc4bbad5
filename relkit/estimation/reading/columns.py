"""Decide which column holds what, from the headers, the cells and the caller's arguments."""

from relkit._tabular import ReadingQuestion, as_text, folded
from relkit._tabular.choices import listed
from relkit.errors import RelkitError
from relkit.estimation.reading.body import Body, is_plain_number
from relkit.estimation.reading.contents import Contents
from relkit.estimation.reading.log import Log
from relkit.estimation.reading.status import status_key
from relkit.estimation.reading.vocabulary import (
    EVERY_COLUMN,
    PLURALS,
    UNIT_OF,
    mentions_time,
    names_no_age,
)

MEANINGS = {
    "time": "column of times",
    "lower": "column where each interval starts",
    "upper": "column where each interval ends",
    "failures": "column of failures",
    "suspensions": "column of suspensions",
    "status": "column that tells failures from suspensions",
    "count": "column of units per row",
}


class Columns(Contents):
    """`used` maps each argument in MEANINGS to its column; `free` lists the other columns."""

    def __init__(self, body: Body, log: Log) -> None:
        super().__init__(body)
        self.log = log
        self.free = list(body.columns)
        self.used: dict[str, str] = {}
        self.units: str | None = None
        try:
            self._take_given()
            if self.used.get("time") != EVERY_COLUMN:
                self._find_times()
                self._find_status()
                self._find_count()
                self._doubt_times()
        finally:
            for argument, meaning in MEANINGS.items():
                log.chose(argument, self.used.get(argument, False), self._all(argument), meaning)

    def numbers_left(self) -> list[str]:
        """The unused columns of numbers, other than row numbers and identifiers."""
        numeric = [name for name in self.free if self._is_numeric(name)]
        # Under "n", 1, 2, 3 numbers the rows if it comes first, and may well count units if not.
        later = [name for name in list(self.body.columns)[1:] if self.roles[name] == "number"]
        counting = [name for name in numeric if name in later or not self._is_row_numbers(name)]
        return [name for name in counting if self.roles[name] != "id"]

    def _all(self, argument: str) -> tuple[str | bool, ...]:
        return (False, *self.body.columns, *([EVERY_COLUMN] if argument == "time" else []))

    def _is_open(self, argument: str) -> bool:
        return argument not in self.used and argument not in self.log.given

    def _with_role(self, *roles: str | None) -> list[str]:
        return [name for name in self.free if self.roles[name] in roles]

    def _take(self, argument: str, names: list[str]) -> None:
        """Use the one candidate, if there is one. Between several, the user must choose."""
        if not names or not self._is_open(argument):
            return
        if len(names) > 1:
            raise self.ask(argument, f"Which is the {MEANINGS[argument]}?", names)
        self.used[argument] = names[0]
        self.free.remove(names[0])

    def ask(self, argument: str, question: str, names: list[str]) -> ReadingQuestion:
        """The error that asks the user to choose a column."""
        how = f"{argument}={names[0]!r:.60}"
        if len(names) > 1:
            how = f"{argument}= with one of {listed(names)}"
        if argument == "time":
            if self.body.header is None and names == list(self.body.columns):
                how += f", or time={EVERY_COLUMN!r} if every cell is a time"
                names = [*names, EVERY_COLUMN]
            elif len(names) > 1:
                how += " (or failures= and suspensions=, if each kind has its own column)"
            return ReadingQuestion(f"{question} Pass {how}.", argument, names)
        message = f"{question} Pass {how}, or {argument}=False if there is no such column."
        return ReadingQuestion(message, argument, [*names, False])

    def _take_given(self) -> None:
        for argument in MEANINGS:
            wanted = self.log.given.get(argument, False)
            if wanted is False:
                continue
            names = [name for name in self.body.columns if name == wanted]
            names = names or [name for name in self.body.columns if folded(name) == folded(wanted)]
            if not names and (argument, wanted) == ("time", EVERY_COLUMN):
                self.used, self.free = {"time": EVERY_COLUMN}, []
                return
            if len(names) != 1 or names[0] not in self.free:
                problem = "is already used for something else" if names else "names no column"
                raise ReadingQuestion(
                    f"{argument}={wanted!r:.60} {problem}. Choose from {listed(self.free)}.",
                    argument,
                    self._all(argument),
                )
            self.used[argument] = names[0]
            self.free.remove(names[0])

    def _find_times(self) -> None:
        if self._find_bounds():
            return
        times = self._with_role("time")
        times = [name for name in times if self._is_numeric(name)] or times
        timed = self._with_role("suspension time")
        failures = [name for name in self._with_role("failures") if self._holds_amounts(name)]
        suspensions = [name for name in self._with_role("suspensions") if self._holds_amounts(name)]
        by_kind = self.used.keys() & {"failures", "suspensions"}
        if self._is_open("time") and times and by_kind and (failures or "failures" in self.used):
            raise ReadingQuestion(
                "Do the failures and suspensions count units at a time? Pass "
                f"time={times[0]!r:.60} if so, or time=False if they are times themselves.",
                "time",
                (*times, False),
            )
        if "time" not in self.used and (by_kind or timed or not self._is_open("time")):
            self._take("failures", failures or times)
            self._take("suspensions", timed or suspensions)
        elif "time" not in self.used and not times and failures + suspensions:
            if others := [name for name in self._with_role(None) if self._is_numeric(name)]:
                raise self.ask("time", "Which column holds the times?", others + failures)
            self._take("failures", failures)
            self._take("suspensions", suspensions or self._empty("suspensions"))
        else:
            self._take("time", times or self._unnamed_times())
            self._find_counts_by_kind()
        if not self.used.keys() & {"time", "failures", "suspensions"}:
            raise self.ask("time", "No column of times was found.", list(self.body.columns))
        self._find_units()

    def _empty(self, role: str) -> list[str]:
        return [name for name in self._with_role(role) if not self.body.sample(name)]

    def _holds_amounts(self, name: str) -> bool:
        return self._is_numeric(name) and not self._is_flags(name)

    def _find_bounds(self) -> bool:
        if not self.used.keys() & {"lower", "upper"}:
            if self.used.keys() & {"time", "failures", "suspensions"}:
                return False
            starts = [name for name in self._with_role("lower", "start") if self._is_numeric(name)]
            allowed = self._is_open("lower") and self._is_open("upper")
            if not (allowed and starts and self._with_role("upper", "end")):
                return False
            if not self._with_role("lower") and not self._with_role("count", "failures", "number"):
                if self._with_role("time"):
                    return False
                question = (
                    "Did each unit fail somewhere between its start and its end? If these are "
                    "dates or meter readings, add a column of ages instead."
                )
                raise self.ask("lower", question, starts)
        self._take("lower", self._with_role("lower") or self._with_role("start"))
        self._take("upper", self._with_role("upper") or self._with_role("end"))
        for argument in {"lower", "upper"} - self.used.keys():
            raise self.ask(argument, "An interval needs both its ends.", list(self.body.columns))
        if "time" in self.used:
            raise RelkitError("Pass either time= or lower= and upper=, not both.")
        self._find_counts_by_kind()
        self._find_units()
        return True

    def _unnamed_times(self) -> list[str]:
        """With no header to go by, the times are the numbers that are not flags or row numbers."""
        if len(self.body.columns) == 1:
            return self.free
        timed = filter(mentions_time, self._with_role("start", "end", "other"))
        numeric = [
            name
            for name in (*self._with_role(None, "maybe count"), *timed)
            if self._is_numeric(name)
        ]
        likely = [n for n in numeric if not self._is_flags(n) and not self._is_row_numbers(n)]
        return likely or numeric

    def _find_counts_by_kind(self) -> None:
        """Beside a column of times, "failures" and "suspensions" count units: a life table."""
        failures, suspensions = (
            [name for name in self._with_role(role) if self._is_numeric(name)]
            for role in ("failures", "suspensions")
        )
        if self.used.keys() & {"status", "count"}:
            return
        plural = any(set(folded(name).split()) & PLURALS for name in failures)
        zeros = any("0" in map(status_key, set(self.body.columns[name])) for name in failures)
        if failures and (suspensions or not self._is_open("status") or "lower" in self.used):
            self._take("failures", failures)
        elif failures and not any(map(self._is_flags, failures)):
            counting = not any(map(self._is_states, self.free))
            self._take("failures" if counting else "count", failures)
        elif plural and not zeros:
            self._take("failures", failures)
        elif plural:
            question = f"Under {failures[0]!r:.60}, is a row with 0 a unit that is still working?"
            raise self.ask("status", question, failures)
        if "failures" in self.used:
            self._take("suspensions", suspensions)
        elif self._is_open("suspensions") and not all(map(self._is_flags, suspensions)):
            raise self.ask("suspensions", "Does a column hold suspension times?", suspensions)

    def _find_units(self) -> None:
        for name in self.free:
            cells = {as_text(cell) for cell in self.body.sample(name)}
            # "S" and "D" in capitals are states more often than units.
            units = all(folded(cell) in UNIT_OF for cell in cells) and not cells & {"S", "D"}
            if cells and units and self.roles[name] != "status":
                self.units = name
                self.free.remove(name)
                return

    def _find_status(self) -> None:
        if not self._is_open("status") or "suspensions" in self.used:
            return
        named = self._with_role("status", "failures", "suspensions")
        if "failures" in self.used and self.used.keys() & {"time", "lower"}:
            named = self._with_role("status")
        readable = [name for name in named if self._is_states(name) or self._is_flags(name)]
        unnamed = [name for name in self.free if self._is_states(name)]
        self._take("status", readable or unnamed or named)
        if "status" in self.used or "lower" in self.used:
            return
        suspects = [name for name in self.free if self._may_be_status(name)]
        if suspects:
            raise self.ask("status", "Does a column tell failures from suspensions?", suspects)
        for name in self._with_role(None, "id"):
            if self._is_codes(name):
                self.log.doubts.append(
                    f"Column {name!r:.60} has few values, but was not read as a status. Pass "
                    f"status={name!r:.60} if it marks suspensions, or status=False if not."
                )

    def _doubt_times(self) -> None:
        if "time" in self.log.given:
            return
        if time := self.used.get("time"):
            untitled = [name for name in self.free if name.startswith("column ")]
            after = self.body.names[self.body.names.index(time) :]
            block = [name for name in self.numbers_left() if name in untitled and name in after]
            if block and len(self.body.columns) == 1 + len(block):
                raise ReadingQuestion(
                    f"Are the numbers beside {time!r:.60} times too? Pass time={EVERY_COLUMN!r} "
                    f"if so, or time={time!r:.60} if not.",
                    "time",
                    (EVERY_COLUMN, time),
                )
            if names_no_age(time):
                self.log.doubts.append(
                    f"Column {time!r:.60} was read as ages, for want of another. If it does hold "
                    f"each unit's age, pass time={time!r:.60}."
                )
        for name in self._with_role("start"):
            meter = mentions_time(name) and all(map(is_plain_number, self.body.sample(name)))
            if meter or "entry" in folded(name).split():
                self.log.doubts.append(
                    f"Column {name!r:.60} was not read: relkit takes every unit to have been "
                    "watched from age 0. If that is so, name the column of times with time=."
                )

    def _find_count(self) -> None:
        counted = "failures" in self.used and self.used.keys() & {"time", "lower"}
        if not self._is_open("count") or counted:
            return
        self._take("count", self._with_role("count"))
        if "count" in self.used:
            return
        numeric = self.numbers_left()
        numbers = [name for name in numeric if self.roles[name] == "number"]
        repeating = [n for n in numbers if len(set(self._keys(n))) < len(self._keys(n))]
        self._take("count", [name for name in repeating if folded(name) != "weight"])
        doubtful = ("number", "maybe count", "derived") if self.body.header is not None else (None,)
        suspects = [name for name in numeric if self.roles[name] in doubtful]
        suspects += [name for name in self.free if self._may_be_count(name)]
        if suspects and "count" not in self.used:
            raise self.ask("count", "Does a column give the number of units in a row?", suspects)
