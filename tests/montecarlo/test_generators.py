import itertools

import numpy as np
import pytest

import relialab as rl
from relialab.montecarlo import LCG, RANDU, MiddleSquare, streams


def test_middle_square():
    assert MiddleSquare(10).states(1, seed=5772156649) == [int("33317792380594909201"[5:15])] == [7923805949]
    for seed in range(0, 10_000, 37):
        assert MiddleSquare(4).states(1, seed=seed) == [int(f"{seed**2:08}"[2:6])]
    assert MiddleSquare(2).states(7, seed=42) == [76, 77, 92, 46, 11, 12, 14]
    assert MiddleSquare(2).cycle(seed=42) == (14, 1)
    assert MiddleSquare(2).cycle(seed=24) == (0, 2)


def test_periods_and_jumps_agree_with_walking():
    rng = np.random.default_rng(1)
    for _ in range(1500):
        m = int(rng.integers(2, 130))
        a, c, seed = int(rng.integers(1, m)), int(rng.integers(m)), int(rng.integers(m))
        walk = [seed]
        while (state := (a * walk[-1] + c) % m) not in walk:
            walk.append(state)
        lcg, period = LCG(a=a, c=c, m=m), len(walk) - walk.index(state)
        assert lcg.cycle(seed=seed) == (walk.index(state), period)
        assert lcg.has_full_period() == (period == m)
        assert lcg.jump(len(walk), seed=seed) == state


def test_large_periods():
    assert RANDU.cycle(seed=1) == (0, 2**29)
    assert LCG(a=16807, m=2**31 - 1).cycle(seed=1) == (0, 2**31 - 2)
    assert LCG(a=5, m=2**64).cycle(seed=1) == (0, 2**62)


def test_randu_lies_on_fifteen_planes():
    assert RANDU.states(2, seed=1) == [65539, 65539**2 % 2**31]
    u = RANDU.uniforms(50_000, seed=1)
    assert set(9 * u[:-2] - 6 * u[1:-1] + u[2:]) == set(range(-5, 10))
    lattice = RANDU.lattice(3)
    assert (lattice.normal, lattice.planes) == ((9, -6, 1), 15)
    assert lattice.spacing == pytest.approx(118**-0.5)


@pytest.mark.parametrize(("dimension", "reach"), [(2, 18), (3, 8), (4, 5)])
def test_lattice_is_the_widest_by_brute_force(dimension, reach):
    normals = np.array([h for h in itertools.product(range(-reach, reach + 1), repeat=dimension) if any(h)])
    for a in range(1, 256, 7):
        fits = normals[normals @ a ** np.arange(dimension) % 256 == 0]
        assert LCG(a=a, c=1, m=256).lattice(dimension).spacing ** -2 == pytest.approx((fits**2).sum(1).min())


def test_streams_are_reproducible_and_unrelated():
    draws = [stream.random(20_000) for stream in streams(4, rng=1)]
    assert np.array_equal(draws[1], streams(2, rng=1)[1].random(20_000))
    assert abs(np.corrcoef(draws) - np.eye(4)).max() < 4 / 20_000**0.5


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: MiddleSquare(3), "even"),
        (lambda: MiddleSquare(2).states(1, seed=100), "less than 100"),
        (lambda: LCG(a=65539, m=2 ^ 31), "For a power"),
        (lambda: LCG(a=1.5, m=8), "whole number"),
        (lambda: RANDU.lattice(9), "2 to 8"),
        (lambda: streams(0), "at least 1"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(rl.RelialabError, match=cause):
        call()
