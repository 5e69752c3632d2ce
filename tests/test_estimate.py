import math

import numpy as np
import pytest
from scipy import stats

import relialab as rl


def test_normal_interval():
    estimate = rl.Estimate(5, 0.05)
    assert estimate.interval(0.9) == pytest.approx(stats.norm.interval(0.9, 5, 0.05))
    assert (float(estimate), f"{estimate:.2f}") == (5.0, "5.00")


def test_three_lives_get_students_interval():
    estimate = rl.Estimate.of_mean([1500, 500, 2400])
    assert estimate.interval(0.9) == pytest.approx((-135.6, 3069.0), abs=0.05)


@pytest.mark.parametrize("scale", [1e-200, 1e200])
def test_the_standard_error_survives_extreme_units(scale):
    assert rl.Estimate.of_mean([scale, 3 * scale]).std_error / scale == pytest.approx(1)


@pytest.mark.parametrize(("hits", "trials"), [(0, 10), (1, 1000), (37, 80), (20, 20)])
def test_proportion_agrees_with_scipy(hits, trials):
    expected = stats.binomtest(hits, trials).proportion_ci(0.9)
    assert rl.Estimate.of_proportion(hits, trials).interval(0.9) == pytest.approx(tuple(expected))


def test_no_hit_gives_an_upper_bound():
    estimate = rl.Estimate.of_mean(np.zeros(500))
    assert estimate.interval() == pytest.approx((0, 1 - 0.025 ** (1 / 500)))
    assert estimate.std_error > 0


def test_intervals_cover():
    samples = np.random.default_rng(1).normal(3, 2, (1000, 5))
    covered = [low < 3 < high for low, high in (rl.Estimate.of_mean(s).interval() for s in samples)]
    assert np.mean(covered) == pytest.approx(0.95, abs=3 * math.sqrt(0.95 * 0.05 / 1000))


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: rl.Estimate(1, -1), "std_error must be 0 or more"),
        (lambda: rl.Estimate(math.nan, 1), "value must be a finite number"),
        (lambda: rl.Estimate(1, 1).interval(95), "write 0.95"),
        (lambda: rl.Estimate.of_mean([2]), "at least 2"),
        (lambda: rl.Estimate.of_mean([2, math.nan]), r"sample\[1\] is nan"),
        (lambda: rl.Estimate.of_mean([2, math.inf]), "infinite"),
        (lambda: rl.Estimate.of_mean(["2", "3"]), "array of numbers"),
        (lambda: rl.Estimate.of_proportion(3, 2), "3 hits in 2 trials"),
        (lambda: rl.Estimate.of_proportion(0.5, 2), "whole number"),
    ],
)
def test_bad_input_is_named(attempt, message):
    with pytest.raises(rl.InputError, match=message):
        attempt()


@pytest.mark.parametrize(
    "change",
    [
        lambda x: x - 0.4,
        lambda x: 1 - x,
        lambda x: 2 + x * 3,
        lambda x: -x / 8,
        lambda x: np.float64(100) * x + np.int64(1),
        lambda x: 0 * x,
    ],
)
def test_arithmetic_with_a_number_carries_a_lopsided_interval_along(change):
    exact = stats.binomtest(2, 50).proportion_ci(0.9)
    changed = change(rl.Estimate.of_proportion(2, 50))
    assert changed.value == pytest.approx(change(0.04))
    assert changed.interval(0.9) == pytest.approx(sorted(map(change, exact)))
    assert changed.std_error == pytest.approx(abs(change(1) - change(0)) * math.sqrt(0.04 * 0.96 / 50))


def test_arithmetic_that_has_no_interval_is_refused_with_the_way_out():
    estimate = rl.Estimate(5, 0.05)
    with pytest.raises(TypeError, match=r"correlated.*\.difference"):
        estimate - estimate
    with pytest.raises(TypeError, match=r"not by list\. Use its \.value"):
        estimate * [1, 2]
    with pytest.raises(rl.InputError, match="nan"):
        estimate + math.nan
