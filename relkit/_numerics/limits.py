"""The value that a function tends to where it cannot be evaluated."""

from collections.abc import Callable

import numpy as np

from relkit._checks import Array


def limit_at(function: Callable[[Array], Array], t: Array) -> Array:
    """The limit of a positive function at each t: from above, or from below at infinity.

    It is 0 or infinite if the function is still falling or rising on the last stretch.
    """
    step, endless = np.maximum(t * 1e-15, 1e-100), np.isinf(t)
    near = function(np.where(endless, 1e250, t + step))
    far = function(np.where(endless, 1e247, t + 1000 * step))
    return np.select([near > 1.01 * far, near < 0.99 * far], [np.inf, 0], near)
