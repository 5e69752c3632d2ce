"""Reliability and risk: the package under the relialab workbook."""

import importlib
from types import ModuleType
from typing import TYPE_CHECKING

from relialab.errors import InputError, NotApplicable, RelialabError, TooLarge
from relialab.estimate import Estimate
from relialab.faulttrees import FaultTree
from relialab.laws import (
    CompetingModes,
    Exponential,
    Fixed,
    FromHazard,
    Gamma,
    Law,
    Lognormal,
    Mixture,
    Piecewise,
    Triangular,
    Uniform,
    Weibull,
)
from relialab.lifedata import LifeData, fit
from relialab.markov import CTMC, DTMC
from relialab.methods import compare, propagate, sobol_indices, solve, swings
from relialab.model import (
    Component,
    Maintenance,
    MultiState,
    ProofTest,
    Shock,
    Spares,
    System,
    from_cuts,
    from_function,
    from_graph,
    from_paths,
    k_out_of_n,
    parallel,
    series,
    standby,
)
from relialab.simulation import simulate

if TYPE_CHECKING:
    from relialab import (
        cases,
        datasets,
        exercises,
        explorers,
        faulttrees,
        laws,
        lifedata,
        markov,
        model,
        montecarlo,
        networks,
        plots,
        probability,
        risk,
        sil,
        simulation,
        structure,
        timelines,
        uncertainty,
    )

__all__ = [
    "CTMC",
    "DTMC",
    "CompetingModes",
    "Component",
    "Estimate",
    "Exponential",
    "FaultTree",
    "Fixed",
    "FromHazard",
    "Gamma",
    "InputError",
    "Law",
    "LifeData",
    "Lognormal",
    "Maintenance",
    "Mixture",
    "MultiState",
    "NotApplicable",
    "Piecewise",
    "ProofTest",
    "RelialabError",
    "Shock",
    "Spares",
    "System",
    "TooLarge",
    "Triangular",
    "Uniform",
    "Weibull",
    "cases",
    "compare",
    "datasets",
    "exercises",
    "explorers",
    "faulttrees",
    "fit",
    "from_cuts",
    "from_function",
    "from_graph",
    "from_paths",
    "k_out_of_n",
    "laws",
    "lifedata",
    "markov",
    "model",
    "montecarlo",
    "networks",
    "parallel",
    "plots",
    "probability",
    "propagate",
    "risk",
    "series",
    "sil",
    "simulate",
    "simulation",
    "sobol_indices",
    "solve",
    "standby",
    "structure",
    "swings",
    "timelines",
    "uncertainty",
]


def __getattr__(name: str) -> ModuleType:
    # Subpackages load on first use, so that a script which draws nothing never imports matplotlib.
    if name in __all__:
        return importlib.import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
