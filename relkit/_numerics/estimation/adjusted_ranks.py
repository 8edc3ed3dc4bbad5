"""Johnson's adjusted ranks with no loop, for large samples."""

import numpy as np

from relkit._checks import Array


def adjusted_ranks_at_once(n: int, earlier: Array) -> Array:
    """The ranks of `estimation.ranks.adjusted_ranks`, which takes the same arguments."""
    on_test = n - earlier
    # Each increment is the last one times this ratio, which is 1 except across a suspension.
    ratios = np.concatenate([[n + 1], on_test[:-1]]) / (on_test + 1)
    increments = np.cumprod(ratios)
    return np.cumsum(increments)
