"""How often does the test of fit reject a right law, and a wrong one?

Run: python benchmarks/goodness.py [trials [row ...]], such as: 1000 "type I" grouped
"""

import math
import sys
import time
import warnings

import numpy as np

import relkit as rk

DRAWS = 199  # the share rejected under the right law does not depend on this
LAWS = [
    rk.Weibull(2, 1000),
    rk.Lognormal(6.6, 0.6),
    rk.Normal(1000, 200),
    rk.Gamma(3, 300),
    rk.Exponential(0.001),
]


def watched_until(lives, limits):
    limits = np.broadcast_to(limits, lives.shape)
    return rk.LifeData(lives[lives <= limits], limits[lives > limits])


def inspected(lives, first, step, visits):
    """Each unit is seen at `first`, and then every `step`, so many times in all."""
    passed = np.clip(np.ceil((lives - first) / step), 0, visits)
    lower = np.where(passed == 0, 0, first + (passed - 1) * step)
    upper = np.where(passed == visits, np.inf, first + passed * step)
    return rk.LifeData(intervals=np.column_stack([lower, upper]))


def plans(quantile, rng):
    """Ways to observe lives, scaled to their law by its quantiles."""
    low, high = quantile(0.1), quantile(0.9)
    step = (high - low) / 5

    def ages(lives, start, end):
        return rng.uniform(start, end, lives.size)

    return {
        "complete": rk.LifeData,
        "type I": lambda lives: watched_until(lives, quantile(0.6)),
        "type II": lambda lives: watched_until(lives, np.sort(lives)[lives.size * 3 // 5 - 1]),
        "random": lambda lives: watched_until(lives, ages(lives, low, 1.5 * high)),
        "grouped": lambda lives: inspected(lives, low, step, 6),
        "own inspections": lambda lives: inspected(lives, ages(lives, low / 2, low), step, 6),
        "one inspection": lambda lives: inspected(lives, ages(lives, low, high), step, 1),
        "rounded": lambda lives: rk.LifeData(step / 10 * (np.floor(lives / (step / 10)) + 0.5)),
    }


def share_rejected(draw, plan, law, trials):
    """Among the samples that can be tested."""
    verdicts = []
    for seed in range(trials):
        try:
            fit = rk.fit(plan(draw()), law)
            verdicts.append(fit.goodness_of_fit(draws=DRAWS, seed=seed).p_value <= 0.05)
        except rk.RelkitError:
            continue
    return f"{np.mean(verdicts):.1%}"


def row(name, trials):
    rng = np.random.default_rng(1)

    def size(law, n, trials):
        plan = plans(law.quantile, rng)[name]
        return share_rejected(lambda: law.quantile(rng.random(n)), plan, type(law), trials)

    def two_populations(n):
        return rk.Weibull(4, 1).quantile(rng.random(n)) * rng.choice([300, 1500], n)

    many = two_populations(10_000)
    plan = plans(lambda p: np.quantile(many, p), rng)[name]
    weibull, *others = LAWS
    return [
        size(weibull, 10, trials),
        size(weibull, 40, trials),
        size(weibull, 1000, trials // 2),
        " / ".join(size(law, 40, trials // 4) for law in others),
        share_rejected(lambda: two_populations(40), plan, rk.Weibull, trials // 4),
    ]


def seconds(n):
    data = watched_until(LAWS[0].sample(n, seed=1), np.random.default_rng(2).uniform(0, 3000, n))
    fit, start = rk.fit(data), time.process_time()
    fit.goodness_of_fit()
    tested = time.process_time()
    rk.compare_laws(data)
    return f"{n:,} units: test {tested - start:.2f} s, compare {time.process_time() - tested:.2f} s"


def main(trials=1000, *rows):
    trials = int(trials)
    warnings.simplefilter("ignore", rk.RelkitWarning)
    print(f"Standard error {math.sqrt(0.05 * 0.95 / trials):.1%} for {trials} trials\n")
    print("| data | 10 units | 40 | 1000 | 40, other laws | two populations |")
    print("|---" * 6 + "|")
    for name in rows or plans(LAWS[0].quantile, None):
        print(f"| {name} | {' | '.join(row(name, trials))} |", flush=True)
    print(*map(seconds, (30, 1000, 1_000_000)), sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
