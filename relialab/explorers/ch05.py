"""Explorers for chapter 05: system structure."""

from functools import cache

import numpy as np
from matplotlib.axes import Axes

from relialab.cases.layouts import bridge, five_components
from relialab.explorers.controls import Choice, Slider, Toggle
from relialab.explorers.frame import Frame
from relialab.explorers.kit import explorer
from relialab.laws import Exponential
from relialab.model import Component, System, k_out_of_n, parallel, series, standby
from relialab.plots.basic import curves, mark
from relialab.plots.blocks import block_diagram
from relialab.structure import StructureAnswer

__all__: list[str] = []


def _units(count: int) -> list[Component]:
    return [Component(str(number), Exponential(rate=1)) for number in range(1, count + 1)]


@cache
def _layout(name: str) -> StructureAnswer:
    if name == "two of three":
        units = _units(5)
        return StructureAnswer(System(series(k_out_of_n(2, *units[:3]), parallel(*units[3:]))))
    return StructureAnswer(bridge() if name == "bridge" else five_components())


@cache
def _vote(k: int, n: int) -> StructureAnswer:
    return StructureAnswer(System(k_out_of_n(k, *_units(n))))


@explorer(
    Frame(width=5.6, height=3.3, left=0.2, right=0.2, bottom=0.05),
    layout=Choice(["bridge", "four paths", "two of three"]),
    first=Toggle(True, label="fail a or 1"),
    second=Toggle(False, label="fail b or 2"),
    third=Toggle(False, label="fail c or 3"),
    fourth=Toggle(False, label="fail d or 4"),
    fifth=Toggle(True, label="fail e or 5"),
)
def fail_components(
    ax: Axes, layout: str, first: bool, second: bool, third: bool, fourth: bool, fifth: bool
) -> None:
    """A block diagram with some components failed, and the routes that are left."""
    answer = _layout(layout)
    names = sorted(component.name for component in answer.system.components)
    failed = {name for name, down in zip(names, (first, second, third, fourth, fifth), strict=True) if down}
    block_diagram(answer.system, failed=failed, ax=ax)
    if answer.structure_function(failed=failed):
        critical = [n for n in names if not answer.structure_function(failed=failed | {n})]
        ax.set_title(f"Up: φ = 1.  Critical now: {', '.join(critical) or 'none'}")
    else:
        cut = next(cut for cut in answer.minimal_cut_sets() if cut <= failed)
        ax.set_title(f"Down: φ = 0.  The minimal cut set {{{', '.join(sorted(cut))}}} has failed")


@explorer(
    needed=Slider(1, 5, value=2, step=1, label="units needed k"),
    extra=Slider(0, 4, value=1, step=1, label="extra units n − k"),
)
def voting(left: Axes, right: Axes, needed: int, extra: int) -> None:
    """A k-out-of-n group of exponential units against a single unit."""
    n = needed + extra
    group, label = _vote(needed, n), f"{needed} of {n}"
    p, t = np.linspace(0, 1, 1001), np.linspace(0, 3, 150)
    up = group.probability(p)
    curves(
        p, {label: up, "one unit": p}, xlabel="unit reliability p", ylabel="reliability", legend=None, ax=left
    )
    lines = {label: group.reliability(t), "one unit": np.exp(-t)}
    curves(t, lines, xlabel="time ÷ unit MTTF", legend="upper right", ax=right)
    if needed > 1 and extra:
        gain = (up - p)[1:-1]
        i = int(np.argmax(gain > 0))
        cross = float(np.interp(0, gain[i - 1 : i + 1], p[i : i + 2]))
        mark(left, x=cross, y=cross)
        if cross > np.exp(-3):
            mark(right, x=-np.log(cross), y=cross)
        left.set_title(f"Better than one unit if p > {cross:.2f}")
    else:
        left.set_title("One unit" if n == 1 else "Always better" if extra else "Always worse")
    right.set_title(f"MTTF = {sum(1 / i for i in range(needed, n + 1)):.2f} × that of one unit")
    left.set(ylim=(0, 1.03), xticks=[0, 0.5, 1], yticks=[0, 0.5, 1])
    right.set(ylim=(0, 1.03), xticks=[0, 1, 2, 3], yticks=[0, 0.5, 1])


@explorer(
    dormancy=Slider(0, 1, value=0, step=0.05, label="dormancy"),
    switch_failure=Slider(0, 0.6, value=0.1, step=0.01, label="switch fails"),
)
def spare_or_parallel(left: Axes, right: Axes, dormancy: float, switch_failure: float) -> None:
    """A standby pair against an active pair, for pumps with a constant hazard and an MTTF of 4000 h."""
    spare = StructureAnswer(System(standby(*_units(2), dormancy=dormancy, switch_failure=switch_failure)))
    pairs = {"standby": spare, "active": _vote(1, 2)}
    long, short = np.linspace(0, 16_000, 120), np.geomspace(10, 10_000, 120)
    lines = {name: pair.reliability(long / 4000) for name, pair in pairs.items()}
    curves(
        long, lines, xlabel="time (h)", ylabel="reliability", ylim=(0, 1.03), legend="upper right", ax=left
    )
    mttf = 4000 * (1 + (1 - switch_failure) / (1 + dormancy))
    left.set(title=f"MTTF: {mttf:,.0f} h against 6,000 h", xticks=[0, 8000, 16_000], yticks=[0, 0.5, 1])
    lines = {name: pair.unreliability(short / 4000) for name, pair in pairs.items()}
    curves(
        short, lines, xlabel="time (h)", ylabel="unreliability", logx=True, logy=True, legend=None, ax=right
    )
    right.set_xticks([10, 100, 1000, 10_000], ["10", "100", "1000", "10,000"])
    right.set_yticks([1e-6, 1e-4, 1e-2, 1], ["10⁻⁶", "10⁻⁴", "0.01", "1"])
    right.minorticks_off()
    ratio = spare.unreliability(0.025) / pairs["active"].unreliability(0.025)
    right.set(ylim=(1e-6, 1), title=f"In 100 h: {ratio:.1f} × as likely to fail")
