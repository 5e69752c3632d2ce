"""Monte Carlo estimates against closed forms, the coverage of their intervals, and what they refuse."""

import math
import re
import tracemalloc

import numpy as np
import pytest
from scipy import stats

import relialab as rl
from relialab import montecarlo as mc
from relialab.montecarlo.tally import Tally

U = rl.Uniform(0, 1)
PAIR = [rl.Exponential(rate=2e-5), rl.Exponential(rate=5e-4)]


def cosine(x):
    return np.cos(np.pi * x / 2)


def same(x):
    return x


def agrees(estimate, truth):
    return abs(estimate.value - truth) < 4 * estimate.std_error


def test_the_cosine_integral_and_both_its_variances():
    mean = mc.integral(cosine, (0, 1), samples=1e6, rng=1)
    darts = mc.hit_or_miss(cosine, (0, 1), height=1, samples=1e6, rng=1)
    assert agrees(mean, 2 / math.pi) and agrees(darts, 2 / math.pi)
    assert 1e6 * mean.std_error**2 == pytest.approx(0.0947152654, rel=4e-3)
    assert 1e6 * darts.std_error**2 == pytest.approx(2 / math.pi * (1 - 2 / math.pi), rel=4e-3)


def test_the_variance_of_the_cosine_to_ten_places():
    spread = mc.sobol(lambda x: (cosine(x) - 2 / math.pi) ** 2, rl.Uniform(0, 1), samples=2**16, rng=1)
    assert 1 / 2 - 4 / math.pi**2 == pytest.approx(0.0947152654, abs=5e-11)
    assert agrees(spread, 0.0947152654) and spread.std_error < 1e-6


def test_a_series_pair_over_a_year():
    layout = rl.series(*(rl.Component(name, law) for name, law in zip("ab", PAIR, strict=True)))
    assert rl.solve(layout, "structure").unreliability(8760) == pytest.approx(0.9894876025, abs=5e-11)
    estimate = mc.probability(lambda a, b: np.minimum(a, b) <= 8760, PAIR, samples=500_000, rng=1)
    curve = mc.cdf(np.minimum, PAIR, [8760, 0, math.inf], samples=500_000, rng=1)
    assert agrees(estimate, 0.9894876025)
    assert curve["value"].tolist() == [estimate.value, 0, 1]
    assert curve["high"].iloc[1] == pytest.approx(1 - 0.025 ** (1 / 500_000))


def test_the_mttf_of_an_exponential_life():
    estimate = mc.expectation(same, rl.Exponential(rate=0.2), samples=10_000, rng=1)
    assert agrees(estimate, 5)
    assert estimate.std_error == pytest.approx(0.05, rel=0.05)


def test_pi_by_needles_and_by_darts():
    needles, p = mc.buffon(200_000, length=3, spacing=4, rng=1), 1.5 / math.pi
    assert agrees(needles, math.pi)
    assert needles.std_error == pytest.approx(math.pi * math.sqrt((1 - p) / p / 200_000), rel=0.02)
    assert agrees(mc.integral(lambda x, y: x * x + y * y <= 1, [(-1, 1)] * 2, samples=1e5, rng=1), math.pi)


def test_inputs_go_by_name_and_may_come_from_scipy():
    inputs = {"strength": stats.norm(10, 3), "load": stats.norm(5, 4)}
    assert agrees(mc.probability(lambda load, strength: load > strength, inputs, rng=1), stats.norm.cdf(-1))
    assert agrees(mc.expectation(np.square, stats.poisson(3), rng=1), 12)
    assert mc.cdf(same, rl.Fixed(2), 2, rng=1)["value"].item() == 1


def test_the_ends_of_the_unit_cube_give_finite_inputs():
    assert np.isfinite(mc.Inputs([stats.norm(), PAIR[0]]).from_uniforms([[0, 0], [1, 1]])).all()


@pytest.mark.parametrize("seed", range(5))
def test_random_monomials_over_random_boxes(seed):
    rng = np.random.default_rng(seed)
    box, powers = np.sort(rng.uniform(-2, 3, (seed + 1, 2))), rng.integers(1, 4, seed + 1)
    exact = np.prod((box[:, 1] ** (powers + 1) - box[:, 0] ** (powers + 1)) / (powers + 1))
    assert agrees(mc.integral(lambda *x: np.prod(np.transpose(x) ** powers, axis=1), box, rng=rng), exact)


@pytest.mark.parametrize(("shift", "scale"), [(0, 1), (1e8, 1), (0, 1e-250), (0, -1e250)])
def test_batches_merge_to_the_moments_of_the_whole(shift, scale):
    values, tally = np.sort(np.random.default_rng(1).lognormal(size=1000)), Tally()
    for part in np.split(shift + scale * values, [1, 7, 400, 990]):
        tally.add(part)
    assert tally.estimate().value == pytest.approx(shift + scale * values.mean(), rel=1e-12, abs=0)
    assert tally.estimate().std_error == pytest.approx(abs(scale) * stats.sem(values), rel=1e-7, abs=0)
    assert tally.skewness == pytest.approx(np.sign(scale) * stats.skew(values), rel=1e-6)


def test_a_run_of_many_batches_is_the_plain_numpy_one():
    values = cosine(np.random.default_rng(3).random(300_000))
    estimate = mc.expectation(cosine, U, samples=300_000, rng=3)
    assert estimate.interval() == pytest.approx(stats.ttest_1samp(values, 0).confidence_interval(), rel=1e-12)
    run = mc.convergence(cosine, U, samples=300_000, rng=3)
    assert run.index[-1] == 300_000
    assert run["value"].to_numpy() == pytest.approx(np.cumsum(values)[run.index - 1] / run.index.to_numpy())
    assert mc.convergence(cosine, U, samples=2, rng=3)["value"].item() == pytest.approx(values[:2].mean())


def test_memory_does_not_grow_with_the_samples():
    def peak(samples):
        tracemalloc.start()
        try:
            mc.expectation(cosine, U, samples=samples, rng=1)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(4e6) < 1.2 * peak(4e5)


def test_a_run_that_saw_nothing_claims_no_certainty():
    region = mc.integral(lambda x: x < 1e-12, (0, 5), samples=1000, rng=1)
    assert region.interval() == pytest.approx((0, 5 * (1 - 0.025**0.001)))
    assert mc.expectation(lambda u: 1e9 * (u < 1e-9), U, rng=1).interval() == (-math.inf, math.inf)
    with pytest.raises(rl.NotApplicable, match="None of the 10 needles"):
        mc.buffon(10, length=1e-9, rng=1)


def covered(run, truth, repeats=1000):
    rng = np.random.default_rng(5)
    return np.mean([low <= truth <= high for low, high in (run(rng) for _ in range(repeats))])


@pytest.mark.parametrize(
    ("run", "truth", "most"),
    [
        (
            lambda r: mc.expectation(same, rl.Lognormal(1, sigma=0.1), samples=50, rng=r),
            math.exp(0.005),
            0.972,
        ),
        (lambda r: mc.integral(cosine, (-1, 1), samples=100, rng=r), 4 / math.pi, 0.972),
        (lambda r: mc.hit_or_miss(cosine, (-1, 1), height=2, samples=500, rng=r), 4 / math.pi, 0.98),
        (lambda r: mc.probability(lambda u: u < 0.002, U, samples=500, rng=r), 0.002, 1),
        (lambda r: mc.buffon(300, rng=r), math.pi, 0.98),
        (lambda r: mc.to_precision(same, PAIR[1], relative_error=0.05, rng=r).estimate, 2000, 0.972),
        (lambda r: mc.to_precision(lambda u: u < 0.02, U, relative_error=0.4, rng=r).estimate, 0.02, 0.99),
    ],
)
def test_intervals_cover_as_often_as_they_say(run, truth, most):
    assert 0.928 <= covered(lambda r: run(r).interval(), truth) <= most


def test_the_tables_cover_at_their_level():
    def last(table):
        return table.to_numpy()[-1, 2:]

    assert (
        0.75 < covered(lambda r: last(mc.cdf(same, U, 0.3, samples=500, level=0.8, rng=r)), 0.3, 500) < 0.88
    )
    assert (
        0.74 < covered(lambda r: last(mc.convergence(same, U, samples=12, level=0.8, rng=r)), 0.5, 500) < 0.86
    )


def test_stopping_waits_for_a_skewed_score():
    loss = rl.Lognormal(1, sigma=1.5)
    run = lambda r: mc.to_precision(same, loss, relative_error=0.5, rng=r)  # noqa: E731
    assert run(1).samples > 2000
    assert covered(lambda r: run(r).estimate.interval(), math.exp(1.125), 300) > 0.9


def test_the_coverage_of_a_normal_interval_on_five_values_is_students():
    runs = np.random.default_rng(1).normal(size=(3000, 5))
    estimates = map(rl.Estimate, runs.mean(axis=1), stats.sem(runs, axis=1))
    assert agrees(mc.coverage(estimates, 0, level=0.9), 1 - 2 * stats.t(4).sf(stats.norm.isf(0.05)))


def test_sample_sizes():
    z = stats.norm.isf(0.005)
    assert mc.sample_size(std=5, mean=-5, relative_error=0.01, level=0.99) == math.ceil((100 * z) ** 2)
    assert mc.sample_size(probability=0.5, error=0.03) == 1068


def test_stopping_meets_its_target_without_much_waste():
    estimate, samples = mc.to_precision(cosine, U, error=0.002, rng=1)
    assert estimate.interval()[1] - estimate.value <= 0.002
    assert 0.97 < samples / (1.96**2 * 0.0947152654 / 0.002**2) < 1.23


@pytest.mark.parametrize(
    ("g", "cause"), [(cosine, "would take about"), (lambda u: u < 0, "estimate is 0"), (np.sign, "the same")]
)
def test_the_cap_says_so_and_keeps_the_work(g, cause):
    with pytest.raises(mc.PrecisionNotReached, match=f"not reached in 2,500 samples.*{cause}") as caught:
        mc.to_precision(g, U, relative_error=1e-4, max_samples=2500, rng=1)
    assert caught.value.run.samples == 2500
    assert caught.value.run.estimate.value == pytest.approx(g(np.random.default_rng(1).random(2500)).mean())


def test_nan_is_an_error_that_shows_a_point_which_reproduces_it():
    with pytest.raises(rl.InputError, match="returned NaN at the point") as caught:
        mc.expectation(lambda x: np.sqrt(np.subtract(x, 0.01, out=x)), {"x": U}, rng=1)
    assert 0 < float(re.search(r"x=([^)]+)", str(caught.value))[1]) < 0.01


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: mc.expectation(min, [U, U]), "np.minimum"),
        (lambda: mc.expectation(math.exp, U), "cannot work on arrays"),
        (lambda: mc.expectation(lambda a, b: np.min([a, b]), [U, U]), "a single number"),
        (lambda: mc.expectation(same, {"y": U}), "named y"),
        (lambda: mc.expectation(same, [U, U]), "number 2"),
        (lambda: mc.expectation(same, {"x": 3}), r"inputs\['x'\] must be a law"),
        (lambda: mc.expectation(same, []), "at least one"),
        (lambda: mc.expectation(lambda x: None, U), "real numbers"),
        (lambda: mc.expectation(lambda x: x / 0, U), "returned inf"),
        (lambda: mc.expectation(lambda x: np.ma.log(x - 0.5), U), "returned NaN"),
        (lambda: mc.expectation(same, U, samples=0), "samples"),
        (lambda: mc.probability(same, U), "True or False"),
        (lambda: mc.integral(same, (0, math.inf)), "infinite"),
        (lambda: mc.integral(same, (1, 0)), "low < high"),
        (lambda: mc.integral(same, (0, 1, 2)), "pairs"),
        (lambda: mc.hit_or_miss(cosine, (0, 1), height=0.9), "Raise the height"),
        (lambda: mc.hit_or_miss(cosine, (0, 2), height=1), "from 0 to"),
        (lambda: mc.buffon(10, length=2), "two lines"),
        (lambda: mc.sample_size(std=1), "either error"),
        (lambda: mc.sample_size(std=1, relative_error=0.1), "needs a mean"),
        (lambda: mc.sample_size(probability=0, error=0.1), "no spread"),
        (lambda: mc.to_precision(same, U, relative_error=5), "write 0.05"),
        (lambda: mc.to_precision(same, U, error=1, max_samples=10), "min_samples"),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, message):
    with pytest.raises(rl.InputError, match=message):
        call()
