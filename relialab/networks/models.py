"""Random networks, made by four rules that each give a well-known shape."""

import networkx as nx

from relialab import checks
from relialab.checks import Seed
from relialab.errors import InputError

__all__ = ["generate"]


def generate(
    model: str, nodes: int, *, degree: int = 4, rewiring: float | None = None, rng: Seed = None
) -> nx.Graph:
    """A "random", "grown", "scale-free" or "small-world" network, with nodes numbered from 0.

    Parameters
    ----------
    model
        "random" puts each link between any two nodes, and the degrees are nearly Poisson. In "grown", each
        newcomer links to earlier nodes picked evenly, and their tail is exponential. In "scale-free"
        (Barabási and Albert) it picks them in proportion to their degree, and the tail is a power law.
        "small-world" (Watts and Strogatz) joins each node of a ring to its nearest, then moves some links.
    degree
        The mean number of links at a node: an even number, below `nodes`.
    rewiring
        For "small-world", the probability that a link has one end moved; by default 0.1.

    Examples
    --------
    >>> G = generate("scale-free", 100, rng=1)
    >>> len(G), G.number_of_edges()
    (100, 200)
    """
    checks.choice("model", model, ["random", "grown", "scale-free", "small-world"])
    n, k = checks.count("nodes", nodes, 3), checks.count("degree", degree, 2)
    if k % 2 or k >= n:
        raise InputError(f"degree must be an even number below nodes={n}, not {k}.")
    stream = checks.generator(rng)
    seed = int(stream.integers(2**63))
    if model == "small-world":
        share = checks.probability("rewiring", 0.1 if rewiring is None else rewiring)
        return nx.watts_strogatz_graph(n, k, share, seed)
    if rewiring is not None:
        raise InputError(f"rewiring applies only to 'small-world'. Leave it out for {model!r}.")
    if model == "random":
        return nx.gnm_random_graph(n, n * k // 2, seed)
    core = nx.complete_graph(k + 1)  # it has the mean degree already, and each newcomer keeps that
    if model == "scale-free":
        return nx.barabasi_albert_graph(n, k // 2, seed, core)
    for newcomer in range(k + 1, n):
        core.add_edges_from(
            (newcomer, old) for old in stream.choice(newcomer, k // 2, replace=False).tolist()
        )
    return core
