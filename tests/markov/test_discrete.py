"""Discrete-time chains against closed forms, matrix powers and the first-passage recursion."""

import math

import numpy as np
import pytest
from numpy.linalg import matrix_power
from numpy.testing import assert_allclose
from scipy import sparse, stats

import relialab as rl

INF = math.inf


def test_two_states():
    a, b, n = 0.1, 0.4, np.array([0, 1, 2, 30, 1000])
    chain = rl.DTMC([[1 - a, a], [b, 1 - b]], up=0)
    assert_allclose(chain.availability(n), 0.8 + 0.2 * 0.5**n)
    assert_allclose(chain.reliability(n), 0.9**n)
    assert_allclose(chain.expected_failures(n), a * (0.8 * n + 0.4 * (1 - 0.5**n)))
    assert_allclose(chain.mean_availability([0, 1, 2, INF]), [1, 1, 0.95, 0.8])
    assert_allclose([chain.mttf(), chain.mut(), chain.mdt()], [10, 10, 2.5])
    assert_allclose(chain.mean_sojourn(), [10, 2.5])
    assert_allclose(chain.eigenvalues(), [1, 0.5])
    assert_allclose(chain.first_passage(0, [0, 1, 2, 3, INF], returning=True), [0, 0.9, 0.04, 0.024, 0])
    assert chain.first_passage(0, [0, 1]).tolist() == [1, 0]
    with pytest.raises(rl.InputError, match=r"whole steps, so t cannot be 1\.5"):
        chain.availability([1, 1.5])


def test_tiny_chances_over_very_many_steps():
    chain = rl.DTMC.from_transitions({(0, 1): 1e-20, (1, 0): 0.5}, up=0)
    assert_allclose(chain.unreliability([1, 1e12, 1e20]), [1e-20, -math.expm1(-1e-8), -math.expm1(-1)], 1e-12)
    assert_allclose(chain.unavailability([1e15, INF]), 2e-20, 1e-12)
    assert_allclose(chain.mttf(), 1e20, 1e-12)


def test_a_periodic_chain_settles_only_from_some_starts():
    chain = rl.DTMC([[0, 1], [1, 0]], up=0)
    assert chain.period() == 2
    assert_allclose(chain.steady_state(), 0.5)
    assert_allclose(chain.mean_availability(INF), 0.5)
    assert_allclose(chain.distribution(10**9 + 1), [0, 1])
    assert_allclose(chain.eigenvalues(), [1, -1])
    for measure in (chain.distribution, chain.availability):
        with pytest.raises(rl.NotApplicable, match=r"period 2.*never settles.*steady_state"):
            measure(INF)
    assert_allclose(chain.replace(initial=[0.5, 0.5]).distribution(INF), 0.5)
    ring = rl.DTMC(np.roll(np.eye(4), 1, axis=1), up=[0, 1], initial={0: 0.5, 2: 0.5})
    assert_allclose(ring.availability(INF), 0.5)
    with pytest.raises(rl.NotApplicable):
        ring.distribution(INF)


def test_gamblers_ruin():
    moves = {(k, k + step): 0.5 for k in (1, 2, 3) for step in (-1, 1)}
    chain = rl.DTMC.from_transitions(moves, states=range(5), initial=1)
    k = np.arange(5)
    assert_allclose(chain.absorption()[4], k / 4)
    assert_allclose(chain.mean_first_passages([0, 4]), k * (4 - k))
    assert_allclose(chain.time_before([0, 4]), [0, 1.5, 1, 0.5, 0])
    assert_allclose(chain.distribution(INF), [0.75, 0, 0, 0, 0.25])
    assert_allclose(chain.first_passage(1, INF, returning=True, cumulative=True), 1 / 3)
    assert chain.mean_first_passage(4) == INF
    assert chain.classify().to_dict("list") == {
        "class": [0, 1, 1, 1, 2],
        "kind": ["absorbing", "transient", "transient", "transient", "absorbing"],
        "period": [1, 2, 2, 2, 1],
    }


@pytest.mark.parametrize("seed", range(30))
def test_random_chains_against_matrix_powers(seed):
    rng = np.random.default_rng(seed)
    n = int(rng.integers(2, 7))
    P = rng.uniform(0.3, 1, (n, n)) * (rng.random((n, n)) < 0.2)
    P[np.arange(n), rng.integers(n, size=n)] += 1
    P /= P.sum(axis=1, keepdims=True)
    up, rewards = rng.random(n) < 0.6, rng.normal(size=n)
    chain = rl.DTMC(P, up=up)
    powers = np.array([matrix_power(P, k) for k in range(61)])
    assert_allclose(chain.n_step(13), powers[13])
    assert_allclose(chain.distribution([60, 0, 1, 60]), powers[[60, 0, 1, 60], 0])
    assert_allclose(chain.steady_state(), matrix_power(P, 2**16)[0] @ powers[:60].mean(axis=0), atol=1e-9)
    for k in (2, 45):
        assert_allclose(chain.accumulated_reward(rewards, k), powers[:k, 0].sum(axis=0) @ rewards)
    assert_allclose(chain.reliability(6), matrix_power(P * up[:, None], 6)[0] @ up)
    assert_allclose(chain.with_absorbing(~up).availability(6), chain.reliability(6))
    for j in range(n):
        assert chain.period(j) == math.gcd(*np.flatnonzero(powers[:, j, j]).tolist())
        f = [0.0]
        for k in range(1, 8):
            f.append(powers[k, 0, j] - sum(f[m] * powers[k - m, j, j] for m in range(k)))
        assert_allclose(chain.first_passage(j, range(8), returning=True), f, atol=1e-13)
    if chain.is_irreducible():
        assert_allclose(chain.mean_first_passage(0, returning=True), 1 / chain.steady_state()[0])


def test_a_large_chain_is_stepped_sparsely():
    stay = np.append(np.full(2999, 0.7), 1)
    chain = rl.DTMC(sparse.diags([stay, 1 - stay[:-1]], [0, 1]), up=range(100))
    assert_allclose(chain.unavailability([300, 100]), stats.binom.sf(99, [300, 100], 0.3), 1e-10)
    with pytest.raises(rl.TooLarge, match=r"math\.inf"):
        chain.distribution(1e12)
    with pytest.raises(rl.TooLarge, match="distribution"):
        chain.n_step(2)


def test_the_eigenvectors_of_two_states():
    table = rl.DTMC([[0.9, 0.1], [0.4, 0.6]], states=["up", "down"], initial="down").eigenvectors()
    assert list(table) == ["up", "down"]
    assert_allclose(table.index, [1, 0.5])
    assert_allclose(table, [[0.8, 0.2], [-0.8, 0.8]])


@pytest.mark.parametrize(
    "P", [np.roll(np.eye(3), 1, axis=1), np.eye(2), np.random.default_rng(1).dirichlet(np.ones(6), 6)]
)
def test_the_solution_by_eigenvectors_is_the_matrix_power(P):
    table = rl.DTMC(P, initial=1).eigenvectors()
    for n in (0, 1, 7):
        assert_allclose(table.index.to_numpy() ** n @ table.to_numpy(), matrix_power(P, n)[1], atol=1e-12)


def test_equal_rows_give_an_eigenvalue_of_exactly_zero():
    chain = rl.DTMC([[0.7, 0.2, 0.1], [0.7, 0.2, 0.1], [0.3, 0.3, 0.4]])
    for values in (chain.eigenvalues(), chain.eigenvectors().index):
        assert_allclose(values, [1, 0.3, 0], atol=0)  # they add up to the trace


def test_too_few_eigenvectors_are_refused():
    with pytest.raises(rl.NotApplicable, match="distribution"):
        rl.DTMC([[0.9, 0.1, 0], [0, 0.9, 0.1], [0, 0, 1]]).eigenvectors()
