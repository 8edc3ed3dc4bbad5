"""How often do 90% bounds really hold the truth? Run: python benchmarks/bounds.py [trials]"""

import math
import sys
import warnings
from collections import Counter

import numpy as np

import relkit as rk

TRUTH = rk.Weibull(beta=2, eta=1000)
METHODS = ("likelihood", "fisher")
QUANTITIES = {
    "β": lambda fit, method: (fit.parameter_bounds("beta", method=method), TRUTH.beta),
    "η": lambda fit, method: (fit.parameter_bounds("eta", method=method), TRUTH.eta),
    "B10": lambda fit, method: (fit.quantile_bounds(0.1, method=method), TRUTH.b_life(10)),
    "R(500)": lambda fit, method: (
        fit.reliability_bounds(500, method=method),
        TRUTH.reliability(500),
    ),
}


def life_test(n: int, suspended: float, seed: int) -> rk.LifeData:
    """A test of n units that stops when, on average, this share is still working."""
    lives, end = TRUTH.sample(n, seed=seed), TRUTH.quantile(1 - suspended)
    return rk.LifeData(lives[lives <= end], np.full(np.count_nonzero(lives > end), end))


def rows(n: int, suspended: float, trials: int) -> list[str]:
    """One line of the table for each method."""
    held, optimistic, fitted = Counter(), Counter(), 0
    for seed in range(trials):
        data = life_test(n, suspended, seed)
        if not data.n_failed:
            continue
        fit, fitted = rk.fit(data), fitted + 1
        for method in METHODS:
            for name, quantity in QUANTITIES.items():
                (lower, upper), truth = quantity(fit, method)
                held[method, name] += lower <= truth <= upper
                optimistic[method, name] += lower > truth
    lines = []
    for method in METHODS:
        counts = [*(held[method, name] for name in QUANTITIES), optimistic[method, "B10"]]
        cells = [n, f"{suspended:.0%}", method, *(f"{count / fitted:.1%}" for count in counts)]
        lines.append(f"| {' | '.join(map(str, cells))} |")
    return lines


def main(trials: int = 4000) -> None:
    warnings.simplefilter("ignore", rk.RelkitWarning)
    print(f"{trials} trials a row, standard error {math.sqrt(0.9 * 0.1 / trials):.1%}\n")
    print(f"| n | suspended | method | {' | '.join(QUANTITIES)} | B10 lower bound too high |")
    print("|---" * (len(QUANTITIES) + 4) + "|")
    for n in (10, 50):
        for suspended in (0.0, 0.3):
            print("\n".join(rows(n, suspended, trials)), flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
