import itertools
import math
import tracemalloc

import networkx as nx
import numpy as np
import pytest

import relialab as rl
from relialab import networks as net
from relialab.networks import search

KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]
every_kind = pytest.mark.parametrize(("kind", "weight"), list(itertools.product(KINDS, [None, "km"])))


def sample(kind, seed, n=11, m=22):
    """A random graph that may have loops, parallel lines and lone nodes."""
    rng = np.random.default_rng(seed)
    G = kind()
    G.add_nodes_from(f"n{i}" for i in rng.permutation(n))
    for u, v in rng.integers(n, size=(m, 2)):
        G.add_edge(f"n{u}", f"n{v}", km=rng.uniform(0.5, 4))
    return G


def distances(G, weight):
    found = nx.shortest_path_length(G, weight=weight)
    return {(u, v): d for u, row in found for v, d in row.items() if u != v}


def efficiency(G, weight=None):
    return sum(1 / d for d in distances(G, weight).values()) / max(len(G) * (len(G) - 1), 1)


def isolated(G, nodes):
    H = G.copy()
    H.remove_nodes_from(nodes)
    H.add_nodes_from(nodes)
    return H


@pytest.mark.parametrize(
    ("name", "values", "worst"),
    [
        ("ieee_14", [2.373626374, 0.3666666667, 0.5223443223, 0.3920634921, 0.1023842917], {7, 8}),
        ("ieee_118", [6.308706360, 0.1650860909, 0.2137855059, 0.1718657520, 0.0313482417], {38, 65}),
    ],
)
def test_ieee_grids(name, values, worst):
    G = getattr(rl.datasets, name)()
    measures = [net.path_length, net.clustering, net.global_efficiency, net.local_efficiency]
    loss = net.vulnerability(G)
    assert [*(f(G) for f in measures), loss.iloc[0]] == pytest.approx(values, rel=3e-9)
    assert set(loss.index[0]) == worst


@every_kind
@pytest.mark.parametrize("seed", range(3))
def test_efficiencies_match_networkx(kind, weight, seed):
    G = sample(kind, seed, m=8 + 12 * seed)
    assert net.global_efficiency(G, weight) == pytest.approx(efficiency(G, weight))
    far = distances(G, weight)
    expected = [[1 / far.get((u, v), math.inf) for v in G] for u in G]
    np.testing.assert_allclose(net.efficiency_matrix(G, weight), expected)
    local = [efficiency(G.subgraph(set(nx.all_neighbors(G, u)) - {u}), weight) for u in G]
    assert net.local_efficiency(G, weight) == pytest.approx(np.mean(local))


@every_kind
def test_path_length_matches_networkx(kind, weight):
    G = sample(kind, 4)
    nx.add_cycle(G, list(G), km=0)
    nx.set_edge_attributes(G, dict.fromkeys(list(G.edges)[::2], 3), "km")
    assert net.path_length(G, weight) == pytest.approx(nx.average_shortest_path_length(G, weight))


@pytest.mark.parametrize("n", [63, 64, 65, 300])
def test_blocks_and_hubs(n, monkeypatch):
    monkeypatch.setattr(search, "WORDS", 1)
    monkeypatch.setattr(search, "DISTANCES", 1000)
    G = nx.barabasi_albert_graph(n, 2, seed=n)
    nx.set_edge_attributes(G, 2, "km")
    expected = nx.global_efficiency(G)
    assert net.global_efficiency(G) == pytest.approx(expected)
    assert net.global_efficiency(G, "km") == pytest.approx(expected / 2)


def test_a_long_chain():
    assert net.path_length(nx.path_graph(700)) == pytest.approx(701 / 3)


def test_no_square_matrix_is_held():
    n = 4000
    G = nx.star_graph(n - 1)
    tracemalloc.start()
    found = net.global_efficiency(G)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found == pytest.approx((n + 2) / (2 * n))
    assert peak < n * n


@pytest.mark.parametrize("G", [nx.Graph(["AB", "CD"]), nx.DiGraph(["AB"]), nx.DiGraph(["BA", "CA"])])
def test_a_split_graph_says_why(G):
    with pytest.warns(net.SplitWarning, match="split into . pieces") as caught:
        assert net.path_length(G) == math.inf
    _, start, _, end, _ = str(caught[0].message).split("'")
    assert not nx.has_path(G, start, end)


def test_one_node():
    G = nx.empty_graph(1)
    assert net.path_length(G) == net.global_efficiency(G) == net.local_efficiency(G) == 0


def test_degrees_and_clustering():
    G = nx.MultiDiGraph(["AB", "AB", "AC", "DA"])
    assert net.degree_distribution(G).tolist() == [0, 0.5, 0.25, 0, 0.25]
    assert net.degree_distribution(G, direction="in").tolist() == [0.25, 0.5, 0.25]
    assert net.degree_distribution(G, direction="out").tolist() == [0.5, 0.25, 0, 0.25]
    ring = nx.MultiGraph(nx.watts_strogatz_graph(20, 6, 0))
    ring.add_edges_from([(0, 1), (2, 2)])
    assert net.clustering(ring) == pytest.approx(3 * (6 - 2) / (4 * (6 - 1)))


@every_kind
def test_vulnerability_matches_removal(kind, weight):
    G = sample(kind, 5)
    whole = efficiency(G, weight)
    links, nodes = (net.vulnerability(G, of, weight=weight) for of in ["links", "nodes"])
    assert (len(links), len(nodes)) == (G.number_of_edges(), len(G))
    assert (np.diff(links) < 1e-12).all()
    for link, loss in links.items():
        H = G.copy()
        H.remove_edge(*link)
        assert loss == pytest.approx(1 - efficiency(H, weight) / whole)
    for node, loss in nodes.items():
        assert loss == pytest.approx(1 - efficiency(isolated(G, [node]), weight) / whole)


def test_names_may_be_tuples_or_mixed():
    G = nx.Graph([((0, 0), "a"), ("a", 1), (1, (0, 1))])
    assert net.vulnerability(G).index[0] == ("a", 1)
    assert set(net.vulnerability(G, "nodes").index) == set(G)
    assert list(net.dijkstra_steps(G, (0, 0)).index) == list(G)
    assert net.cascade(G, (0, 0)).failed == [(0, 0)]


@every_kind
def test_attack_matches_removal(kind, weight):
    G = sample(kind, 6, n=20, m=45)
    order = sorted(G, key=G.degree, reverse=True)
    curve = net.robustness(G, "degree", weight=weight)
    for k in range(20):
        H = isolated(G, order[:k])
        largest = max(map(len, nx.connected_components(H.to_undirected())))
        assert curve.iloc[k].tolist() == pytest.approx([efficiency(H, weight), largest / 20])
    assert curve.loc[1.0].tolist() == [0, 0]


def test_random_failure_and_betweenness():
    star = nx.star_graph(4)
    curve = net.robustness(star, fractions=[0.2], repeats=300, rng=1)
    assert curve["efficiency"].item() == pytest.approx(0.8 * 9 / 20, abs=0.035)
    assert net.robustness(star, rng=2).equals(net.robustness(star, rng=2))
    bell = net.robustness(nx.barbell_graph(4, 1), "betweenness", fractions=1 / 9)
    assert bell["efficiency"].item() == pytest.approx(24 / 72)


@every_kind
def test_cascade_matches_a_plain_loop(kind, weight):
    G = sample(kind, 7, n=16, m=40)
    plain = nx.DiGraph() if G.is_directed() else nx.Graph()
    plain.add_nodes_from(G)
    plain.add_edges_from(sorted(G.edges(data=True), key=lambda link: -link[2]["km"]))
    normal = nx.betweenness_centrality(plain, weight=weight)
    rounds = [[max(normal, key=normal.get)]]
    while rounds[-1]:
        plain = isolated(plain, rounds[-1])
        load = nx.betweenness_centrality(plain, weight=weight)
        rounds.append([u for u in G if load[u] > 1.1 * normal[u] + 1e-12])
    found = net.cascade(G, rounds[0], tolerance=0.1, weight=weight)
    assert len(found.rounds) > 1
    assert found.rounds == rounds[:-1]
    assert found.loss == pytest.approx(1 - efficiency(plain, weight) / efficiency(G, weight))


@every_kind
def test_steps_keep_their_invariants(kind, weight):
    G = sample(kind, 8)
    nodes = list(G)
    steps = net.dijkstra_steps(G, "n0", weight)
    final = steps.iloc[-1]
    assert final[steps.index].to_dict() == pytest.approx(nx.shortest_path_length(G, "n0", weight=weight))
    assert final[steps.index].is_monotonic_increasing
    assert all(steps.loc[node, node] == final[node] for node in steps.index)
    tables = net.floyd_warshall_steps(G, weight)
    assert len(tables) == len(G) + 1
    for k, table in enumerate(tables):
        for u, v in itertools.permutations(nodes[-4:], 2):
            allowed = G.subgraph([*nodes[:k], u, v])
            expected = nx.shortest_path_length(allowed, u, weight=weight).get(v, math.inf)
            assert table.loc[u, v] == pytest.approx(expected)


def test_lengths_from_reliability():
    G = nx.MultiGraph([(u, v, {"p": p}) for u, v, p in [("A", "B", 0.9), ("A", "B", 0.8), ("B", "C", 1)]])
    G.add_edge("C", "D", p=0)
    given = {("B", "A"): 0.9, ("A", "B", 1): 0.8, ("C", "B"): 1, ("C", "D"): 0}
    for p in ["p", given]:
        last = net.dijkstra_steps(net.lengths_from_reliability(G, p), "A", "length").iloc[-1]
        assert np.exp(-last).tolist() == pytest.approx([1, 0.98, 0.98, 0])
    assert not nx.get_edge_attributes(G, "length")


WEIGHTED = [
    net.path_length,
    net.efficiency_matrix,
    net.global_efficiency,
    net.local_efficiency,
    net.vulnerability,
    net.robustness,
    net.floyd_warshall_steps,
    lambda G, **options: net.dijkstra_steps(G, "A", **options),
    lambda G, **options: net.cascade(G, "A", **options),
]


@pytest.mark.parametrize("function", [*WEIGHTED, net.clustering, net.degree_distribution])
def test_empty_graph_or_none(function):
    with pytest.raises(rl.InputError, match="empty"):
        function(nx.Graph())
    with pytest.raises(rl.InputError, match="networkx graph"):
        function([("A", "B")])


@pytest.mark.parametrize("function", WEIGHTED)
def test_bad_lengths_name_the_link(function):
    for data, why in [
        ({"km": -1}, "negative"),
        ({"km": "x"}, "number"),
        ({"km": math.nan}, "nan"),
        ({}, "no"),
    ]:
        with pytest.raises(rl.InputError, match=rf"\('A', 'B'\).*{why}"):
            function(nx.Graph([("A", "B", data)]), weight="km")


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: net.global_efficiency(nx.Graph([(1, 2, {"km": 0})]), "km"), rl.InputError, "above 0"),
        (lambda: net.vulnerability(nx.empty_graph(3)), rl.InputError, "no efficiency"),
        (lambda: net.vulnerability(nx.path_graph(3), "link"), rl.InputError, "mean 'links'"),
        (lambda: net.robustness(nx.path_graph(3), fractions=[20]), rl.InputError, "between 0 and 1"),
        (lambda: net.cascade(nx.path_graph(3), "1"), rl.InputError, "Did you mean 1"),
        (lambda: net.cascade(nx.path_graph(3), []), rl.InputError, "at least one"),
        (lambda: net.lengths_from_reliability(nx.path_graph(3), {(0, 1): 1}), rl.InputError, "no entry"),
        (lambda: net.lengths_from_reliability(nx.path_graph(3), 90), rl.InputError, "probability"),
        (lambda: net.floyd_warshall_steps(nx.empty_graph(301)), rl.TooLarge, "300"),
        (lambda: net.efficiency_matrix(nx.empty_graph(10_001)), rl.TooLarge, "global_efficiency"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize("kind", KINDS)
def test_adjacency_marks_each_linked_pair_once(kind):
    G = sample(kind, 1)
    table = net.adjacency(G)
    assert list(table) == list(table.index) == list(G)
    assert table.to_numpy().tolist() == [[int(u != v and G.has_edge(u, v)) for v in G] for u in G]
    with pytest.raises(rl.TooLarge, match="sparse"):
        net.adjacency(nx.empty_graph(10_001, kind))
