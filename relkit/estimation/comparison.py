"""Which law fits best, and whether the data can tell."""

from collections.abc import Sequence
from dataclasses import dataclass

from numpy.typing import ArrayLike

from relkit._display import rounded
from relkit.errors import RelkitError, warn
from relkit.estimation._tables import Columns, Tabulated
from relkit.estimation.data import LifeData, as_life_data
from relkit.estimation.families import family_of
from relkit.estimation.fitted import Fit
from relkit.estimation.fitting import quiet_fit
from relkit.lifetimes import Exponential, Gamma, Lifetime, Lognormal, Normal, Weibull

# Between laws with equally many parameters, this gap is a likelihood ratio of about 7.
CLEAR_GAP = 4


@dataclass(frozen=True, repr=False, eq=False)
class Comparison(Tabulated):
    """`fits` by maximum likelihood, best first, and the reason why any law was `left_out`."""

    fits: tuple[Fit[Lifetime], ...]
    left_out: dict[str, str]

    @property
    def best(self) -> Fit[Lifetime]:
        """The fit with the lowest AIC."""
        return self.fits[0]

    @property
    def plausible(self) -> tuple[Fit[Lifetime], ...]:
        """The fits with an AIC within 4 of the best, which the data cannot tell apart."""
        return tuple(fit for fit in self.fits if fit.aic - self.best.aic < CLEAR_GAP)

    @property
    def verdict(self) -> str:
        """What the comparison shows, in words."""
        lives = [fit.model.b_life(10) for fit in self.plausible]
        return self._verdict(
            f"Their B10 lives run from {rounded(min(lives))} to {rounded(max(lives))}."
        )

    def _verdict(self, what_differs: str) -> str:
        *others, last = (type(fit.model).__name__ for fit in self.plausible)
        if others:
            return (
                f"The data cannot tell {', '.join(others)} and {last} apart: their AIC is within "
                f"{CLEAR_GAP} of the best. {what_differs} Choose by the physics of the failure."
            )
        if len(self.fits) == 1:
            return f"Only {last} was fitted, so there is nothing to compare it with."
        lead = rounded(self.fits[1].aic - self.best.aic, 3)
        return (
            f"{last} fits clearly better than the others, by {lead} in AIC. "
            "The best of these may still fit badly, so look at the paper too."
        )

    def _columns(self) -> Columns:
        return {
            "law": [type(fit.model).__name__ for fit in self.fits],
            "model": [repr(fit.model) for fit in self.fits],
            "ln L": [fit.log_likelihood for fit in self.fits],
            "AIC": [fit.aic for fit in self.fits],
            "ΔAIC": [fit.aic - self.best.aic for fit in self.fits],
            "B1": [fit.model.b_life(1) for fit in self.fits],
            "B10": [fit.model.b_life(10) for fit in self.fits],
            "median": [fit.model.median for fit in self.fits],
        }

    def _summary(self) -> str:
        notes = dict.fromkeys(note for fit in self.plausible for note in fit.notes)
        missing = (f"{law} is left out. {reason}" for law, reason in self.left_out.items())
        return "\n".join([f"Lowest AIC: {self.best.model}", self.verdict, *notes, *missing])


def compare_laws(
    data: LifeData | ArrayLike,
    laws: Sequence[type[Lifetime]] = (Weibull, Lognormal, Gamma, Normal, Exponential),
) -> Comparison:
    """Fit each law by maximum likelihood and rank them by AIC = 2k - 2 ln L, for k parameters.

    >>> len(compare_laws([12, 25, 31, 48, 63, 84]).plausible)
    5
    """
    data = as_life_data(data)
    if not isinstance(laws, list | tuple) or not laws:
        raise RelkitError("laws must be a list of laws. Give, say, [rk.Weibull, rk.Lognormal].")
    for law in laws:
        family_of(law)
    fits, left_out = [], {}
    for law in dict.fromkeys(laws):
        try:
            fits.append(quiet_fit(data, law))
        except RelkitError as error:
            left_out[law.__name__] = str(error)
    if not fits:
        raise RelkitError(next(iter(left_out.values())))
    if left_out:
        warn(f"{', '.join(left_out)} could not be fitted. {next(iter(left_out.values()))}")
    return Comparison(tuple(sorted(fits, key=lambda fit: fit.aic)), left_out)
