import numpy as np
import pytest
import scipy.stats

import relkit as rk


def scipy_weibull(failures, suspensions=()):
    ages = scipy.stats.CensoredData(uncensored=failures, right=suspensions)
    found = scipy.stats.weibull_min.fit(ages, 3, floc=0, scale=np.mean(failures))
    return scipy.stats.weibull_min(*found)


def test_the_meter_readings_worked_by_hand():
    ages = [1750, 2870, 1910, 2870, 2510, 1790]
    assert rk.exercise("ages-from-a-meter").check(a=ages[-1], b=sum(ages) / 3)


@pytest.mark.parametrize("seed", [None, 1, 2])
def test_the_export_raises_the_question_and_agrees_with_scipy(seed):
    exercise = rk.exercise("brazilian-export", seed=seed)
    with pytest.raises(rk.ReadingQuestion, match="decimal"):
        rk.read_life_data(text=exercise.given.text)
    data = rk.read_life_data(text=exercise.given.text, decimal=",")
    beta, _, eta = scipy_weibull(data.failures, data.suspensions).args
    assert exercise.check(a=beta, b=eta)


def test_zero_is_the_failure():
    exercise = rk.exercise("ones-and-zeros")
    assert exercise.check(a=5, b=scipy_weibull(exercise.given.zeros, exercise.given.ones).ppf(0.1))


@pytest.mark.parametrize("seed", [None, *range(10)])
def test_the_hooks_never_tell_the_two_laws_apart(seed):
    lives = rk.exercise("one-in-a-thousand", seed=seed).given.lives
    assert len(rk.compare_laws(lives, [rk.Weibull, rk.Lognormal]).plausible) == 2
