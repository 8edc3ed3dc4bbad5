"""Many samples of life data in one set of arrays."""

from typing import NamedTuple

import numpy as np

from relkit._checks import Array
from relkit._numerics.estimation.laws import Indices, Laws, Mask, Spans


class Samples(NamedTuple):
    """Life data on the x scale. Every array has one row for each sample.

    Rows are padded to one length with entries whose count is zero, and are not sorted.
    Units failed at `failures`, outlived `suspensions`, or failed between `lower` and `upper`.
    `lower` is -∞ for a unit that had failed by its first inspection.
    """

    failures: Array
    failure_counts: Array
    suspensions: Array
    suspension_counts: Array
    lower: Array
    upper: Array
    interval_counts: Array

    @staticmethod
    def of(spans: Spans, law: Laws) -> "Samples":
        """The data themselves, as a single sample on the x scale of a law."""
        exact, late = spans[0] == spans[1], np.isinf(spans[1])
        between = ~(exact | late)
        lower, upper, counts = law.family.x_spans(spans, law.t0)
        late &= np.isfinite(lower)  # a unit suspended by t0 could not have failed
        columns = (
            *(upper[exact], counts[exact]),
            *(lower[late], counts[late]),
            *(lower[between], upper[between], counts[between]),
        )
        return Samples(*(column[None, :] for column in columns))

    @property
    def n_failed(self) -> Array:
        """How many units failed in each sample."""
        return np.asarray(self.failure_counts.sum(axis=1) + self.interval_counts.sum(axis=1))

    def take(self, rows: Indices | Mask) -> "Samples":
        """The samples that an index or a mask picks."""
        return Samples(*(column[rows] for column in self))

    def spans(self) -> Spans:
        """Lower ends, upper ends and counts, with a row for each sample."""
        never = np.full_like(self.suspensions, np.inf)
        return (
            np.hstack([self.failures, self.suspensions, self.lower]),
            np.hstack([self.failures, never, self.upper]),
            np.hstack([self.failure_counts, self.suspension_counts, self.interval_counts]),
        )
