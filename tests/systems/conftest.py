"""The dissertation's systems, and random ones that come with their own truth table."""

import itertools
import math
import random
import warnings
from types import SimpleNamespace

import pytest

import relkit as rk

# Rate per million km, and beta.
BRAKE_PARTS = {
    "hand valve": (1.0, 1.8),
    "protection valve": (1.0, 2.0),
    "check valve": (0.8, 2.5),
    "relay valve": (1.0, 1.8),
    "cylinder": (2.0, 1.5),
    "lever": (0.8, 2.5),
    "camshaft": (0.5, 3.0),
    "shoe": (0.5, 2.5),
    "lining": (2.5, 1.8),
    "hub": (1.0, 2.0),
}


def alike(names, model=0.9):
    return [rk.Component(name, model) for name in names]


def wired(table, source, sink, directed=True):
    """A network from text such as "a12 b23": component, from and to."""
    links = table.split()
    parts = {name: rk.Component(name, 0.9) for name, _, _ in links}
    return rk.network([(int(i), int(j), parts[n]) for n, i, j in links], source, sink, directed)


def brakes():
    def part(kind, place=""):
        rate, beta = BRAKE_PARTS[kind]
        return rk.Component(f"{kind} {place}".strip(), rk.Weibull(beta=beta, eta=1e6 / rate))

    def shoe(place):
        linings = rk.parallel(part("lining", place + "a"), part("lining", place + "b"))
        return rk.series(part("shoe", place), linings)

    def wheel(side):
        drive = [part(kind, side) for kind in ("cylinder", "lever", "camshaft")]
        return rk.series(*drive, rk.parallel(shoe(side + "1"), shoe(side + "2")), part("hub", side))

    return rk.series(*map(part, list(BRAKE_PARTS)[:4]), rk.parallel(wheel("L"), wheel("R")))


def eleven_systems():
    c = iter(alike("abcdefghijkl"))

    def take(n):
        return itertools.islice(c, n)

    upper = rk.series(rk.parallel(*take(2)), *take(1))
    lower = rk.series(rk.parallel(*take(3)), *take(1))
    rest = rk.series(rk.series(*take(2)), rk.parallel(upper, lower))
    return rk.series(rk.triple_modular(*take(3)), rest)


def lecture_systems():
    a, b, c, d, e, f = alike("abcdef")
    f1, f2, f3, f4 = (rk.BasicEvent(f"F{n}", n / 100) for n in (1, 2, 3, 4))
    current = rk.and_gate(f2, rk.or_gate(f3, f4), name="excess current in the motor")
    return SimpleNamespace(
        four_blocks=rk.parallel(a, rk.series(b, rk.parallel(c, d))),
        mixed=rk.parallel(rk.series(a, b), rk.series(rk.parallel(c, d, e), f)),
        bridge=wired("a12 b24 c23 d13 e34", 1, 4, directed=False),
        directed_bridge=wired("a12 b26 b46 c25 c34 d13 e36 e56", 1, 6),
        five_blocks=wired("a12 b23 c35 d24 e45", 1, 5),
        oxygen=wired("a12 b13 c14 d25 d35 e25 e35 f35 f45 g35 g45", 1, 5),
        sensitivity=wired("a12 b13 c25 c34 d26 d46 e67 f67 g37 g57", 1, 7),
        motor=rk.or_gate(f1, current, name="motor overheats"),
        brakes=brakes(),
        eleven_systems=eleven_systems(),
    )


@pytest.fixture(scope="session")
def lecture():
    return lecture_systems()


def random_network(rng, parts, rules):
    nodes = rng.randint(2, 6)
    route = [0, *rng.sample(range(2, nodes), rng.randint(0, nodes - 2)), 1]
    ends = list(itertools.pairwise(route))
    ends += [tuple(rng.sample(range(nodes), 2)) for _ in range(rng.randint(0, 6))]
    rng.shuffle(ends)
    on_link, directed = [rng.randrange(len(parts)) for _ in ends], rng.random() < 0.5

    def works(up):
        arcs = [arc for arc, i in zip(ends, on_link, strict=True) if rules[i](up)]
        arcs += [] if directed else [arc[::-1] for arc in arcs]
        reached = {0}
        for _ in range(nodes):
            reached |= {end for start, end in arcs if start in reached}
        return 1 in reached

    links = [(*arc, parts[i]) for arc, i in zip(ends, on_link, strict=True)]
    return rk.network(links, 0, 1, directed), works


def random_vote(rng, parts, rules):
    chosen = [rng.randrange(len(parts)) for _ in range(rng.randint(2, 4))]
    k = rng.choice([1, len(chosen), rng.randint(1, len(chosen))])
    system = rk.k_out_of_n(k, *(parts[i] for i in chosen))
    return system, lambda up: sum(rules[i](up) for i in chosen) >= k


@pytest.fixture(scope="session")
def random_system():
    """From a seed: nested votes and networks with shared parts, solved by trying every state."""

    def make(seed, size=6):
        rng = random.Random(seed)
        p = {name: rng.uniform(0.05, 0.95) for name in "abcdefghij"[:size]}
        parts = [rk.Component(name, value) for name, value in p.items()]
        rules = [lambda up, name=name: name in up for name in p]
        for _ in range(rng.randint(1, 4)):
            with warnings.catch_warnings():
                # The engine must be right for a part that stands beside itself, too.
                warnings.filterwarnings("ignore", ".* times, but it is one part", rk.RelkitWarning)
                system, works = rng.choice([random_network, random_vote])(rng, parts, rules)
            parts += [system] * 2
            rules += [works] * 2
        names = frozenset(system.components)
        states = [frozenset(s) for n in range(size + 1) for s in itertools.combinations(names, n)]
        good = {up for up in states if works(up)}

        def chance(among, **changed):
            r = p | changed
            return sum(math.prod(r[n] if n in up else 1 - r[n] for n in names) for up in among)

        bad = set(states) - good
        return SimpleNamespace(
            system=system,
            p=p,
            good=good,
            bad=bad,
            chance=chance,
            paths={up for up in good if all(up - {n} in bad for n in up)},
            cuts={names - up for up in bad if all(up | {n} in good for n in names - up)},
        )

    return make
