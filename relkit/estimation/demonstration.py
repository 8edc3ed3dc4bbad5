"""Success-run tests: how many units must survive to demonstrate a reliability (chapter 9).

If a unit survives the test with probability p, then n units pass it with probability

    1 - C = Σ C(n, i) (1 - p)^i p^(n - i), for i up to the failures allowed,

which is pⁿ if none is. A test of one life has p = R, and a longer one has p = R^(lives^β).
"""

import math
from dataclasses import dataclass

from relkit import _checks
from relkit._display import Result, escaped, rounded
from relkit._numerics.estimation.binomial import MOST_UNITS, chance_of_more, survival_for, units_for
from relkit.errors import RelkitError
from relkit.estimation.confidence import strictly_between_0_and_1
from relkit.estimation.tables import plural


@dataclass(frozen=True, repr=False)
class SuccessRun(Result):
    """If at most `failures` of `units` fail, then R ≥ `reliability` with this `confidence`.

    Each unit is tested for `lives` times the life required, on a Weibull law of shape `beta`.
    """

    units: int
    reliability: float
    confidence: float
    failures: int
    lives: float
    beta: float | None

    def _summary(self) -> str:
        length = "one life" if self.lives == 1 else f"{rounded(self.lives)} lives"
        outcome = f"at most {plural(self.failures, 'failure')}" if self.failures else "no failures"
        assumed = f", if β = {self.beta:g}" if self.lives != 1 else ""
        return (
            f"{plural(self.units, 'unit')} tested for {length} with {outcome}: R ≥ "
            f"{rounded(self.reliability)} with one-sided confidence "
            f"{rounded(self.confidence)}{assumed}"
        )

    def _working(self) -> str:
        failing = _failing(self.reliability, _severity(self.lives, self.beta))
        passing = 1 - chance_of_more(self.failures, self.units, failing)
        survival = "R" if self.lives == 1 else "R^(lives^β)"
        formula = f"Σ C(n, i) (1 - p)^i p^(n - i), for i up to {self.failures},"
        steps = (
            f"If R were only {rounded(self.reliability)}, a unit would survive this test with "
            f"probability p = {survival} = {rounded(1 - failing)}. The test would then be passed "
            f"with probability {formula if self.failures else 'pⁿ'} = {rounded(passing)}, "
            f"which is no more than 1 - C = {rounded(1 - self.confidence)}."
        )
        return f"<p>{escaped(steps)}</p>"


def success_run(
    *,
    reliability: float | None = None,
    confidence: float | None = None,
    units: int | None = None,
    failures: int = 0,
    lives: float = 1.0,
    beta: float | None = None,
) -> SuccessRun:
    """Plan or judge a success-run test (método de sucesso): 1 - C = Rⁿ when nothing fails.

    Give two of these three, and the third is found:

    - `reliability`: R, the least chance of lasting the life required that the test shows.
    - `confidence`: C, one-sided. A design with only that R would fail the test this often.
    - `units`: n, how many are tested.

    If `failures` are allowed, the binomial sum replaces Rⁿ. If each unit is tested for `lives`
    times the life required, R^(lives^β) replaces R, which needs the Weibull shape `beta`.

    >>> success_run(reliability=0.9, confidence=0.9).units
    22
    """
    failures = _checks.count("failures", failures)
    lives = _checks.positive("lives", lives)
    beta = None if beta is None else _checks.positive("beta", beta)
    severity = _severity(lives, beta)
    if reliability is not None:
        reliability = strictly_between_0_and_1("reliability", reliability)
    if confidence is not None:
        confidence = strictly_between_0_and_1("confidence", confidence)
    if units is not None:
        units = _checks.count("units", units, least=1)
        if failures >= units:
            raise RelkitError(
                f"{failures} failures among {units} units demonstrate nothing. Test more units."
            )

    if units is None and reliability and confidence:
        units = _units_needed(reliability, confidence, failures, severity)
    elif confidence is None and reliability and units:
        # C = 1 - pⁿ, if no failure is allowed
        confidence = chance_of_more(failures, units, _failing(reliability, severity))
    elif reliability is None and confidence and units:
        # p = (1 - C)^(1/n), if no failure is allowed
        p = survival_for(confidence, failures, units)
        # R = p^(1 / lives^β)
        reliability = p ** (1 / severity)
    else:
        raise RelkitError(
            "Give exactly two of reliability, confidence and units to find the third."
        )
    return SuccessRun(units, reliability, confidence, failures, lives, beta)


def _severity(lives: float, beta: float | None) -> float:
    """lives^β: how many times a life's cumulative hazard the test applies."""
    if beta is None and lives != 1:
        raise RelkitError(
            "What a longer or shorter test is worth depends on the Weibull shape. "
            "Give beta, from earlier tests of the same failure mode."
        )
    if abs((beta or 1) * math.log10(lives)) > 100:
        raise RelkitError(
            "lives ** beta is out of any sensible range. Give lives as a ratio near 1."
        )
    return float(lives ** (beta or 1))


def _failing(reliability: float, severity: float) -> float:
    """The chance that a unit fails in the test."""
    # 1 - p = 1 - R^(lives^β)
    return -math.expm1(severity * math.log(reliability)) if reliability else 1.0


def _units_needed(reliability: float, confidence: float, failures: int, severity: float) -> int:
    # A hair less, so that an exact tie, such as 0.1² = 1 - 0.99, counts as enough.
    confidence *= 1 - 1e-15
    if failures:
        units = units_for(confidence, failures, _failing(reliability, severity))
    else:
        # n = ln(1 - C) / (lives^β ln R), rounded up
        units = max(math.ceil(math.log1p(-confidence) / (severity * math.log(reliability))), 1)
    if units >= MOST_UNITS:
        raise RelkitError("No number of units could show this. Ask for less, or test for longer.")
    return units
