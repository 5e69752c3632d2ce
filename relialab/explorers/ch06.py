"""Explorers for chapter 06: fault trees."""

import functools

import numpy as np
from matplotlib.axes import Axes

from relialab.cases.trees import cooling_tree
from relialab.checks import Floats
from relialab.explorers.controls import Choice, LogSlider, Slider
from relialab.explorers.frame import Frame
from relialab.explorers.kit import explorer
from relialab.faulttrees.events import BasicEvent, all_of, any_of
from relialab.faulttrees.tree import FaultTree
from relialab.laws import Uniform
from relialab.plots.basic import bars, curves, mark

__all__: list[str] = []

_plant = functools.cache(cooling_tree)
_Q = np.linspace(0, 0.6, 61)
_MEASURES = {
    "criticality": "criticality",
    "Fussell-Vesely": "fussell_vesely",
    "RRW": "rrw",
    "Birnbaum": "birnbaum",
    "RAW": "raw",
}


@functools.cache
def _bounds() -> dict[str, Floats]:
    """The plant's probability and its bounds at each q. A uniform law makes the time stand for q."""
    events = {name: BasicEvent(name, Uniform(0, 1)) for name in _plant().basic_events}
    tree = FaultTree(
        any_of([all_of([events[name] for name in sorted(cut)]) for cut in _plant().minimal_cut_sets()])
    )
    cuts = tree.minimal_cut_sets()
    return {
        "exact": tree.probability(_Q),
        "first order": cuts.first_order(_Q),
        "min cut": cuts.min_cut_upper(_Q),
        "second order": cuts.second_order(_Q),
    }


@explorer(
    Frame(gap=1.6, top=0.7, height=4.2), q=Slider(0.01, 0.6, value=0.1, step=0.01, label="probability q")
)
def parting_bounds(left: Axes, right: Axes, q: float) -> None:
    """The plant's exact probability and its three bounds, when every basic event has the probability q."""
    now = {name: float(np.interp(q, _Q, values)) for name, values in _bounds().items()}
    curves(_Q, _bounds(), xlabel="q", ylabel="P(no cooling)", ylim=(0, 1.1), legend=None, ax=left)
    left.set(xticks=[0, 0.2, 0.4, 0.6], yticks=[0, 0.5, 1])
    left.legend(loc="lower left", bbox_to_anchor=(-0.1, 1), ncols=2, borderaxespad=0.1)
    mark(left, x=q)
    ranked = {name: now[name] for name in ("first order", "min cut", "exact", "second order")}
    bars(ranked, horizontal=True, title=f"At q = {q:.2f}", ax=right)
    right.margins(x=0.4)
    right.set_xticks([])


@explorer(
    Frame(left=1.4, height=3.6),
    hours=Slider(12, 720, value=168, step=12, label="time unattended (h)"),
    measure=Choice(list(_MEASURES)),
)
def importance_ranking(ax: Axes, hours: int, measure: str) -> None:
    """The plant's basic events, ranked by one measure of importance."""
    values = (
        _plant().importance(hours)[_MEASURES[measure]].round(9).sort_values(ascending=False, kind="stable")
    )
    title = f"P(no cooling within {hours} h) = {_plant().probability(hours):.2g}"
    bars(values, horizontal=True, xlabel=measure, title=title, ax=ax)
    if measure not in ("RAW", "RRW"):
        ax.set(xlim=(0, 1.12), xticks=[0, 0.5, 1])
    else:
        ax.locator_params(axis="x", nbins=4)


@explorer(
    beta=Slider(0, 0.2, value=0.1, step=0.005, label="beta factor β"),
    q=LogSlider(0.001, 0.1, value=0.01, label="each unit's q"),
)
def common_cause_floor(ax: Axes, beta: float, q: float) -> None:
    """The probability that all of n like units fail, with and without a common cause."""
    n = np.arange(1, 6)
    together = beta * q + (1 - beta * q) * ((1 - beta) * q) ** n
    lines = {f"β = {beta:g}": np.log10(together), "independent": n * np.log10(q)}
    curves(n, lines, xlabel="units in parallel", ylabel="P(all fail)", legend="lower left", ax=ax)
    for line in ax.lines:
        line.set_marker("o")
    ax.set(xlim=(0.8, 5.2), ylim=(-8.4, 0), xticks=n)
    ax.set_yticks([-8, -6, -4, -2, 0], ["10⁻⁸", "10⁻⁶", "10⁻⁴", "10⁻²", "1"])
    ax.set_title(f"Three units: {together[2]:.3g}. Four units: {together[3]:.3g}")
