"""The simulated files of chapter 16, from their seeds. Run this file to write them again."""

from pathlib import Path

import numpy as np
import pytest

import relkit as rk

DATA = Path(__file__).parents[2] / "data"


def in_service(life, n, ages, seed):
    """(age, failed) for units that were watched until ages spread evenly over a range."""
    watched = np.random.default_rng(seed + 1).uniform(*ages, n)
    lives = life.sample(n, seed=seed)
    return zip(np.minimum(lives, watched), lives <= watched, strict=True)


def fan_bearings():
    units = in_service(rk.Weibull(2.5, 9000), 48, (2000, 11_000), seed=160)
    rows = [
        f"FAN-{number:02d},{age:.0f},{'failed' if failed else 'running'}"
        for number, (age, failed) in enumerate(units, 1)
    ]
    return "\n".join(["tag,hours,status", *rows, ""]).encode()


def pump_seals_brazil():
    units = in_service(rk.Weibull(0.6, 6000), 40, (1500, 9000), seed=162)
    rows = []
    for number, (age, failed) in enumerate(units, 1):
        hours = f"{age:,.1f}".translate(str.maketrans(",.", ".,"))
        cost = "R$ 1.850,00" if failed else ""
        rows.append(f"BC-{number:02d};{hours};{'Falhou' if failed else 'Em operação'};{cost}")
    top = ["Selos mecânicos (dados simulados);;;", ";;;", "Bomba;Horas de operação;Situação;Custo"]
    return "\r\n".join([*top, *rows, ""]).encode("cp1252")


def contactors():
    units = in_service(rk.Weibull(1.2, 90_000), 14, (30_000, 80_000), seed=164)
    rows = [f"{age:.0f},{int(failed)}" for age, failed in units]
    return "\n".join(["cycles,status", *rows, ""]).encode()


def gearboxes():
    ends = {
        "leak": rk.Weibull(0.6, 40_000).sample(60, seed=166),
        "teeth": rk.Weibull(5, 11_000).sample(60, seed=167),
        "none": np.full(60, 12_000),
    }
    rows = []
    for unit in range(60):
        age, cause = min((ages[unit], cause) for cause, ages in ends.items())
        rows.append(f"{np.ceil(age):.0f},{'running' if cause == 'none' else 'failed'},{cause}")
    return "\n".join(["hours,status,cause", *rows, ""]).encode()


RECIPES = [fan_bearings, pump_seals_brazil, contactors, gearboxes]


@pytest.mark.parametrize("recipe", RECIPES)
def test_the_file_is_what_its_seed_gives(recipe):
    assert (DATA / f"{recipe.__name__}.csv").read_bytes() == recipe()


def test_the_brazilian_file_reads_as_the_numbers_that_were_drawn():
    units = list(in_service(rk.Weibull(0.6, 6000), 40, (1500, 9000), seed=162))
    data = rk.read_life_data(DATA / "pump_seals_brazil.csv")
    assert data.failures == pytest.approx([age for age, failed in units if failed], abs=0.05)
    assert data.suspensions == pytest.approx([age for age, failed in units if not failed], abs=0.05)
    assert data.unit == "h"


if __name__ == "__main__":
    for recipe in RECIPES:
        (DATA / f"{recipe.__name__}.csv").write_bytes(recipe())
