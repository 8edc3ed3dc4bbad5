"""How often does each end of 90% bounds miss the truth? Run: python benchmarks/bounds.py [trials]

An end misses just when the signed root of the likelihood ratio at the true value lies beyond that
end's z. Working that root out here, apart from relkit, spares most of the slow calls.
"""

import math
import sys
import warnings
from collections.abc import Callable
from unittest import mock

import numpy as np

import relkit as rk
from relkit._numerics.estimation import bootstrap

TRUTH = rk.Weibull(beta=2, eta=1000)
TRUE_VALUES = {"B10": TRUTH.b_life(10), "β": TRUTH.beta}
Z = 1.6449
UNITS = 50  # on a type I or type II test
BETAS = np.exp(np.arange(-4, 8, 0.02))
SURELY_HELD = (-0.5, 0.8)  # signed roots that lie well inside any bootstrap bounds
QUICK_DRAWS = 399

Test = Callable[[int, np.random.Generator], rk.LifeData]


def censored(rng: np.random.Generator, limits: np.ndarray) -> rk.LifeData:
    lives = TRUTH.eta * rng.weibull(TRUTH.beta, limits.size)
    return rk.LifeData(lives[lives <= limits], limits[lives > limits])


def complete(failures: int, rng: np.random.Generator) -> rk.LifeData:
    return censored(rng, np.full(failures, np.inf))


def type_two(failures: int, rng: np.random.Generator) -> rk.LifeData:
    first = np.sort(complete(UNITS, rng).failures)[:failures]
    return rk.LifeData(first, first[-1:], suspension_counts=[UNITS - failures])


def type_one(failures: int, rng: np.random.Generator) -> rk.LifeData:
    return censored(rng, np.full(UNITS, TRUTH.quantile(failures / UNITS)))


def at_random(failures: int, rng: np.random.Generator) -> rk.LifeData:
    """Ages of suspension follow the same law as the lives, so half of the units fail."""
    return censored(rng, complete(2 * failures, rng).failures)


def signed_root(data: rk.LifeData, name: str, value: float) -> float:
    """±√(2 × the fall in ln L when B10 or β is held at `value`), by a search over a grid of β."""
    betas, r = np.append(BETAS, value if name == "β" else 1), data.n_failed
    ages, _, units = data.spans()
    powers = np.exp(np.maximum(np.outer(betas, np.log(ages / ages.max())), -50))
    log_total = np.log(powers @ units) + betas * np.log(ages.max())  # ln Σ t^β
    from_failures = r * np.log(betas) + betas * np.log(data.failures).sum()

    def height(log_rate: np.ndarray) -> np.ndarray:  # with H = rate × t^β
        return from_failures + r * log_rate - np.exp(np.minimum(log_rate + log_total, 300))

    best_rates, tenth = np.log(r) - log_total, np.log(-np.log(0.9))
    heights = height(best_rates)
    top = heights.argmax()
    if name == "β":
        error, held = betas[top] - value, heights[-1]
    else:
        error = (tenth - best_rates[top]) / betas[top] - np.log(value)
        held = height(tenth - betas * np.log(value)).max()
    return math.copysign(math.sqrt(2 * max(heights[top] - held, 0)), error)


def bounds(data: rk.LifeData, name: str, method: str) -> tuple[float, float]:
    fit = rk.fit(data)
    if name == "β":
        return fit.parameter_bounds("beta", method=method)
    return fit.quantile_bounds(0.1, method=method)


def misses(data: rk.LifeData, name: str, method: str) -> tuple[bool, bool]:
    """Whether the lower bound is too high, and whether the upper bound is too low."""
    lower, upper = bounds(data, name, method)
    return lower > TRUE_VALUES[name], upper < TRUE_VALUES[name]


def quick_bootstrap_misses(samples: list[rk.LifeData], roots: np.ndarray, name: str) -> np.ndarray:
    """Bootstrap each sample with few draws and a seed of its own, so that their noise cancels."""
    missed = np.zeros((len(samples), 2))
    for trial in np.flatnonzero((roots < SURELY_HELD[0]) | (roots > SURELY_HELD[1])):
        with mock.patch.multiple(bootstrap, DRAWS=(QUICK_DRAWS, QUICK_DRAWS), SEED=int(trial)):
            missed[trial] = misses(samples[trial], name, "bootstrap")
    return missed.mean(axis=0)


def fittable(test: Test, failures: int, trials: int) -> list[rk.LifeData]:
    """Seeded tests, less those that rk.fit refuses: no failure, or one that no unit outlived."""
    rng, samples = np.random.default_rng([failures, *test.__name__.encode()]), []
    while len(samples) < trials:
        data = test(failures, rng)
        if data.n_failed and data.failures.min() < data.spans()[0].max():
            samples.append(data)
    return samples


def row(test: Test, failures: int, trials: int) -> list[str]:
    # If a failure ends the test, all samples get the same two z, and one bootstrap reveals them.
    same_z = test in (complete, type_two)
    samples = fittable(test, failures, 4 * trials if same_z else trials)
    cells = []
    for name, truth in TRUE_VALUES.items():
        roots = np.array([signed_root(data, name, truth) for data in samples])
        if same_z:
            ends = bounds(samples[0], name, "bootstrap")
            at_lower, at_upper = (signed_root(samples[0], name, end) for end in ends)
            simulated = np.mean([roots > at_lower, roots < at_upper], axis=1)
        else:
            simulated = quick_bootstrap_misses(samples, roots, name)
        for low, high in (simulated, np.mean([roots > Z, roots < -Z], axis=1)):
            cells.append(f"{100 * low:.1f} / {100 * high:.1f}")
    low, high = np.mean([misses(data, "B10", "fisher") for data in samples[:trials]], axis=0)
    return [*cells[:2], f"{100 * low:.1f} / {100 * high:.1f}", *cells[2:]]


def main(trials: int = 1500) -> None:
    warnings.simplefilter("ignore", rk.RelkitWarning)
    for count in (trials, 4 * trials):
        print(f"{count} trials: a standard error of {100 * math.sqrt(0.05 * 0.95 / count):.2f}")
    methods = "B10 bootstrap | B10 likelihood | B10 Fisher | β bootstrap | β likelihood"
    print(
        f"\n% with the lower bound too high / the upper too low\n\n| test | failures | {methods} |"
    )
    print("|---" * 7 + "|")
    for label, test, sizes in (
        ("complete", complete, (3, 4, 5, 10, 20, 30, 100)),
        ("type II", type_two, (3, 4, 5, 10, 20, 30)),
        ("type I", type_one, (3, 5, 10, 30)),
        ("random", at_random, (3, 5, 10, 30)),
    ):
        for failures in sizes:
            print(
                f"| {label} | {failures} | {' | '.join(row(test, failures, trials))} |", flush=True
            )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
