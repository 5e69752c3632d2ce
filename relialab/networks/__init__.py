"""Networks: their shape, their weak points, and the chance that they stay connected.

Every function works on networkx graphs. Wherever a `weight` is taken, weights are lengths.
"""

from relialab.networks.connectivity import unreliability
from relialab.networks.cuts import cut_sum, small_cuts
from relialab.networks.damage import Cascade, cascade, robustness, vulnerability
from relialab.networks.files.reading import read
from relialab.networks.measures import (
    SplitWarning,
    adjacency,
    clustering,
    degree_distribution,
    efficiency_matrix,
    global_efficiency,
    local_efficiency,
    path_length,
)
from relialab.networks.models import generate
from relialab.networks.routes import dijkstra_steps, floyd_warshall_steps, lengths_from_reliability
from relialab.networks.sampling import estimate_unreliability
from relialab.networks.systems import to_system

__all__ = [
    "Cascade",
    "SplitWarning",
    "adjacency",
    "cascade",
    "clustering",
    "cut_sum",
    "degree_distribution",
    "dijkstra_steps",
    "efficiency_matrix",
    "estimate_unreliability",
    "floyd_warshall_steps",
    "generate",
    "global_efficiency",
    "lengths_from_reliability",
    "local_efficiency",
    "path_length",
    "read",
    "robustness",
    "small_cuts",
    "to_system",
    "unreliability",
    "vulnerability",
]
