"""The random networks, against the laws that theory gives for their degrees and clustering."""

import numpy as np
import pytest
from scipy import stats

import relialab as rl
from relialab import networks as net

MODELS = ["random", "grown", "scale-free", "small-world"]
K = np.arange(2, 9)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(("nodes", "degree"), [(3, 2), (7, 6), (60, 4)])
def test_the_mean_degree_is_exact(model, nodes, degree):
    G = net.generate(model, nodes, degree=degree, rng=1)
    assert sorted(G) == list(range(nodes))
    assert 2 * G.number_of_edges() == nodes * degree


@pytest.mark.parametrize("model", MODELS)
def test_the_seed_decides_the_links(model):
    first, again, other = (list(net.generate(model, 60, rng=seed).edges) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("model", "shares"),
    [
        ("random", stats.poisson.pmf(K, 4)),
        ("grown", (2 / 3) ** (K - 2) / 3),
        ("scale-free", 12 / (K * (K + 1) * (K + 2))),
    ],
)
def test_the_degrees_follow_their_law(model, shares):
    found = net.degree_distribution(net.generate(model, 10_000, rng=1))
    assert found[K].to_numpy() == pytest.approx(shares, abs=0.015)


def test_a_small_world_keeps_its_triangles_and_loses_its_length():
    ring, world = (net.generate("small-world", 501, rewiring=p, rng=1) for p in (0, 0.1))
    assert (net.clustering(ring), net.path_length(ring)) == pytest.approx((0.5, 63))
    assert net.clustering(world) == pytest.approx(0.5 * 0.9**3, abs=0.04)
    assert net.path_length(world) < 63 / 5


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"model": "scalefree"}, "scale-free"),
        ({"degree": 3}, "even"),
        ({"degree": 10}, "below nodes=10"),
        ({"rewiring": 0.1}, "only to 'small-world'"),
        ({"model": "small-world", "rewiring": 10}, "rewiring"),
    ],
)
def test_bad_arguments_are_named(arguments, words):
    with pytest.raises(rl.InputError, match=words):
        net.generate(**{"model": "random", "nodes": 10} | arguments)
