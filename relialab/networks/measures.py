"""The shape of a network in a few numbers: degrees, path length, clustering and efficiency."""

import math
import warnings

import networkx as nx
import numpy as np
import pandas as pd
from scipy.sparse.csgraph import connected_components, dijkstra

from relialab import checks
from relialab.errors import TooLarge
from relialab.networks.arrays import Links, labels, require_graph
from relialab.networks.search import efficiencies, totals

__all__ = [
    "SplitWarning",
    "adjacency",
    "clustering",
    "degree_distribution",
    "efficiency_matrix",
    "global_efficiency",
    "local_efficiency",
    "path_length",
]

MATRIX_LIMIT = 10_000  # nodes, which make 800 MB of floats


class SplitWarning(UserWarning):
    """Some node cannot reach another, so the mean path length is infinite."""


def adjacency(G: nx.Graph) -> pd.DataFrame:
    """The adjacency matrix: 1 where a link runs from a node (row) to another (column), and 0 elsewhere.

    Lengths and loops are ignored, and parallel lines count once. More than 10,000 nodes raise `TooLarge`.

    Examples
    --------
    >>> adjacency(nx.DiGraph([("A", "B"), ("B", "C")]))
       A  B  C
    A  0  1  0
    B  0  0  1
    C  0  0  0
    """
    links = Links.of(G)
    _require_small(links, "adjacency", "networkx.adjacency_matrix gives a sparse one.")
    return pd.DataFrame(links.matrix().astype(int).toarray(), index=labels(G), columns=labels(G), copy=False)


def degree_distribution(G: nx.Graph, *, direction: str = "all") -> "pd.Series[float]":
    """P(k), the share of nodes with k links, for k from 0 to the largest degree.

    Each parallel line counts, and a loop counts at both its ends. In a directed graph, `direction`
    chooses the links that come "in", those that go "out", or "all".

    Examples
    --------
    >>> degree_distribution(nx.star_graph(3)).to_dict()
    {0: 0.0, 1: 0.75, 2: 0.0, 3: 0.25}
    """
    require_graph(G)
    checks.choice("direction", direction, ["all", "in", "out"])
    degrees = G.degree
    if G.is_directed() and direction != "all":
        degrees = G.in_degree if direction == "in" else G.out_degree
    shares = np.bincount([k for _, k in degrees]) / len(G)
    return pd.Series(shares, name="share of nodes").rename_axis("degree")


def path_length(G: nx.Graph, weight: str | None = None) -> float:
    """The characteristic path length L = Σ d_ij / (n (n − 1)), over ordered pairs of different nodes.

    `weight` names the attribute that holds each link's length; with None, each link is one step.
    If some node cannot reach another, the answer is infinite and a `SplitWarning` names such a pair.

    Examples
    --------
    >>> path_length(nx.cycle_graph(5))
    1.5
    """
    links = Links.of(G, weight)
    matrix = links.matrix()
    pieces, piece = connected_components(matrix, connection="strong")
    if pieces == 1:
        return float(totals(links, np.asarray)[0]) / max(links.n * (links.n - 1), 1)
    start, end = 0, int(np.argmax(piece != piece[0]))
    if np.isfinite(dijkstra(matrix, indices=start)[end]):
        start, end = end, start
    nodes = list(G)
    how = "Following the directions of its links, the" if links.directed else "The"
    warnings.warn(
        f"The path length is infinite. {how} graph is split into {pieces} pieces, and no path leads from "
        f"{nodes[start]!r} to {nodes[end]!r}. Use global_efficiency, which counts such a pair as 0.",
        SplitWarning,
        stacklevel=2,
    )
    return math.inf


def clustering(G: nx.Graph) -> float:
    """The clustering coefficient C: the share of a node's pairs of neighbours that are linked, averaged.

    A node with fewer than two neighbours counts as 0. Lengths, loops and parallel lines play no part.
    In a directed graph, each way of directing a triangle counts separately, as in `networkx.clustering`.

    Examples
    --------
    >>> round(clustering(nx.Graph(["AB", "BC", "CA", "CD"])), 4)
    0.5833
    """
    require_graph(G)
    return float(nx.average_clustering(nx.DiGraph(G) if G.is_directed() else nx.Graph(G)))


def efficiency_matrix(G: nx.Graph, weight: str | None = None) -> pd.DataFrame:
    """The efficiency 1 / d_ij from each node (row) to each other (column).

    It is 0 on the diagonal and where no path leads. `weight` names the attribute that holds each link's
    length; with None, each link is one step. More than 10,000 nodes raise `TooLarge`.

    Examples
    --------
    >>> efficiency_matrix(nx.path_graph("ABC"))
         A    B    C
    A  0.0  1.0  0.5
    B  1.0  0.0  1.0
    C  0.5  1.0  0.0
    """
    links = Links.of(G, weight, zero=False)
    _require_small(links, "efficiency", "global_efficiency gives its mean without building it.")
    distance = dijkstra(links.matrix())
    np.fill_diagonal(distance, np.inf)
    return pd.DataFrame(np.reciprocal(distance, out=distance), index=labels(G), columns=labels(G), copy=False)


def global_efficiency(G: nx.Graph, weight: str | None = None) -> float:
    """The global efficiency E = Σ (1 / d_ij) / (n (n − 1)), over ordered pairs of different nodes.

    A pair that no path joins adds 0, so a split graph has an efficiency too. `weight` names the attribute
    that holds each link's length; E is then in units of 1 / length and may exceed 1. With None, each link
    is one step. Memory grows with the number of links, not with n².

    Examples
    --------
    >>> global_efficiency(nx.cycle_graph(5))
    0.75
    >>> round(global_efficiency(nx.Graph(["AB", "CD"])), 4)
    0.3333
    """
    return float(efficiencies(Links.of(G, weight, zero=False))[0])


def local_efficiency(G: nx.Graph, weight: str | None = None) -> float:
    """The global efficiency among a node's neighbours, without the node itself, averaged over nodes.

    A node with fewer than two neighbours counts as 0. In a directed graph, a link either way makes a
    neighbour, and paths follow the directions. `weight` names the attribute that holds each link's length.

    Examples
    --------
    >>> round(local_efficiency(nx.wheel_graph(5)), 4)
    0.8333
    """
    links = Links.of(G, weight, zero=False)
    matrix = links.matrix()
    either = (matrix + matrix.T).tocsr()
    total = 0.0
    for around in np.split(either.indices, either.indptr[1:-1]):
        if len(around) > 1 and (among := matrix[around][:, around].tocoo()).nnz:
            length = None if weight is None else among.data
            part = Links(len(around), among.row.astype(np.intp), among.col.astype(np.intp), length, True)
            total += float(efficiencies(part)[0])
    return total / links.n


def _require_small(links: Links, kind: str, advice: str) -> None:
    if links.n > MATRIX_LIMIT:
        raise TooLarge(
            f"The {kind} matrix is limited to {MATRIX_LIMIT:,} nodes, and this graph has {links.n:,}. "
            f"{advice}"
        )
