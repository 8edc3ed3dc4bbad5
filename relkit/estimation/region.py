"""The laws that the data support: those whose ln L is within z²/2 of the maximum.

The edge of that region is traced once for each z, and then serves every quantity.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.polynomial import chebyshev

from relkit._checks import Array
from relkit.errors import RelkitError
from relkit.estimation._search import crossing, falling_root
from relkit.estimation.families import Laws
from relkit.estimation.likelihood import Likelihood

STEP = 0.002  # of a standard error, for derivatives


@dataclass(frozen=True, eq=False)
class Region:
    """The laws that the data support.

    If the third parameter was estimated, `stops` lists values to try below it and above it.
    """

    likelihood_at: Callable[[float], Likelihood]
    third: float
    stops: tuple[Sequence[float], Sequence[float]] | None = None
    _edges: dict[float, tuple[Laws, bool]] = field(default_factory=dict)

    @cached_property
    def likelihood(self) -> Likelihood:
        """The likelihood at the best value of the third parameter."""
        return self.likelihood_at(self.third)

    @cached_property
    def best(self) -> Laws:
        """The law at the maximum."""
        shape, offset, *_ = self.likelihood.maximum
        return Laws(*np.array([shape, self.likelihood.location(shape, offset), self.third]))

    def edge(self, z: float) -> tuple[Laws, bool]:
        """The laws whose ln L is z²/2 below the maximum, and whether they close around it."""
        found = self._edges.get(z)
        if found is None:
            if len(self._edges) > 16:
                self._edges.clear()
            found = self._edges[z] = self._traced(self.likelihood.maximum.height - z * z / 2)
        return found

    def _traced(self, level: float) -> tuple[Laws, bool]:
        if self.stops is None:
            shape, location, closed = _outline(self.likelihood, level, 513)
            return Laws(shape, location, np.full_like(shape, self.third)), closed
        (low, low_closed), (high, closed) = (
            crossing(self._profile, level, self.third, stops) for stops in self.stops
        )
        if not low_closed:
            low = min([low, *self.stops[0]])
            closed &= low == 0  # the natural limit of t0
        layers = []
        for third in _bunched(low, high, 33):
            shape, location, shut = _outline(self.likelihood_at(third), level, 65)
            layers.append([shape, location, np.full_like(shape, third)])
            closed &= shut
        return Laws(*np.concatenate(layers, axis=1)), closed

    def _profile(self, third: float) -> float:
        return self.likelihood_at(third).maximum.height

    @cached_property
    def steps(self) -> Laws:
        """The best law, then a pair just either side of it along each independent direction."""
        likelihood, best = self.likelihood, self.likelihood.maximum
        step = STEP / math.sqrt(best.curvature)
        points = [best, *(best._replace(offset=best.offset + s) for s in (step, -step))]
        if likelihood.family.has_shape:
            step = STEP * _shape_error(likelihood)
            points += [likelihood.peak(best.shape + s) for s in (step, -step)]
        rows = [(p.shape, likelihood.location(p.shape, p.offset), self.third) for p in points]
        if self.stops is not None:
            reach = min(abs(stops[-1] - self.third) if len(stops) else 0 for stops in self.stops)
            step = STEP * _standard_error(self._profile, self.third, 1e-3 * reach)
            for third in (self.third + step, self.third - step):
                other = self.likelihood_at(third)
                rows.append((other.maximum.shape, other.location(*other.maximum[:2]), third))
        return Laws(*np.array(rows).T)


def _bunched(low: float, high: float, points: int) -> Array:
    """Points that crowd towards both ends, where a closed curve turns."""
    return np.asarray(low + (high - low) * (1 - np.cos(np.linspace(0, np.pi, points))) / 2)


def _standard_error(profile: Callable[[float], float], best: float, step: float) -> float:
    """1 / √(-second derivative) of a profile likelihood at its peak."""
    fall = 2 * profile(best) - profile(best - step) - profile(best + step)
    if not fall > 0:
        raise RelkitError(
            "Fisher bounds need a rounded peak in the likelihood, and this fit is flat or at a "
            'limit. Use method="likelihood".'
        )
    if fall > 0.01:  # too long a step to measure the very top
        return _standard_error(profile, best, step / 10)
    return step / math.sqrt(fall)


def _shape_error(likelihood: Likelihood) -> float:
    return _standard_error(
        lambda shape: likelihood.peak(shape).height, likelihood.maximum.shape, 1e-3
    )


def _outline(likelihood: Likelihood, level: float, points: int) -> tuple[Array, Array, bool]:
    """Shapes and locations around the curve ln L = level, and whether that curve is closed."""
    best = likelihood.maximum
    if best.height <= level + 1e-6:
        return (
            np.array([best.shape]),
            likelihood.location(best.shape, np.array([best.offset])),
            True,
        )
    if not likelihood.family.has_shape:
        offsets = np.array(_chord(likelihood, 0.0, level))
        return np.zeros(2), likelihood.location(0.0, offsets), True

    def profile(shape: float) -> float:
        return likelihood.peak(shape).height

    reach = np.array([0.01, 0.1, 0.4, 1, 2, 4, 8, 16])
    (low, closed), (high, _) = (
        crossing(profile, level, best.shape, best.shape + side * reach) for side in (-1, 1)
    )
    # A chord's middle and squared length are smooth in the shape, so a few chords give the rest.
    nodes = chebyshev.chebpts1(min(6 + math.ceil(5 * (high - low)), 80))
    chords = np.array([_chord(likelihood, low + (high - low) * (u + 1) / 2, level) for u in nodes])
    known = np.column_stack([chords.mean(axis=1), (np.diff(chords)[:, 0] / 2) ** 2])
    fitted = chebyshev.chebfit(nodes, known, nodes.size - 1)
    middle, squared = chebyshev.chebval(_bunched(-1, 1, points), fitted)
    half = np.sqrt(np.maximum(squared, 0))
    shapes = np.tile(_bunched(low, high, points), 2)
    return shapes, likelihood.location(shapes, np.append(middle - half, middle + half)), closed


def _chord(likelihood: Likelihood, shape: float, level: float) -> tuple[float, float]:
    """The two offsets at which ln L = level, for one shape."""
    peak, curve = likelihood.peak(shape), likelihood.section(shape)
    if peak.height <= level:
        return peak.offset, peak.offset

    def distance(side: int) -> float:
        def excess(away: float) -> tuple[float, float]:
            if away <= 0:
                return 1.0, 0.0
            value, slope, _ = curve(peak.offset + side * away)
            return value - level, side * slope

        return falling_root(excess, math.sqrt(2 * (peak.height - level) / max(peak.curvature, 0.1)))

    return peak.offset - distance(-1), peak.offset + distance(1)
