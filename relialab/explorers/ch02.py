"""Explorers of chapter 02: frequencies, alarms, spares and percentiles."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from scipy import stats

from relialab import cases, probability
from relialab.explorers.controls import Choice, LogSlider, Slider
from relialab.explorers.kit import explorer
from relialab.plots.basic import bars, curves, mark
from relialab.plots.probability import PICKED, cdf, pdf, pmf
from relialab.plots.style import COLORS

__all__ = ["base_rate", "percentile", "relative_frequency", "spares", "trip_setting"]

VOTES = {"one sensor": (1, 1), "1 of 2": (1, 2), "2 of 2": (2, 2), "2 of 3": (2, 3)}


@explorer(
    months=LogSlider(20, 10_000, value=100, label="months watched"),
    chance=LogSlider(0.001, 0.5, value=0.074, label="true probability"),
    seed=Slider(1, 20, value=1, label="another twenty plants"),
)
def relative_frequency(ax: Axes, months: int, chance: float, seed: int) -> None:
    """The records of twenty plants, settling towards the probability that they share."""
    lost = np.random.default_rng(seed).random((months, 20)).transpose() < chance
    records = probability.relative_frequency(lost)
    shown = np.unique(np.geomspace(10, months, 150).round().astype(int))
    lines = [np.column_stack([np.log10(shown), record[shown - 1]]) for record in records]
    ax.add_collection(LineCollection(lines, colors=COLORS["blue"], linewidths=1.1, alpha=0.55))
    now = records[:, -1]
    ax.plot(np.full(20, math.log10(months)), now, "o", color=COLORS["ink"], markersize=4)
    ax.axhline(chance, color=COLORS["red"], linestyle="--", label=f"true probability {chance:.3g}")
    ax.legend(loc="upper right")
    ax.set_xticks([1, 2, 3, 4], ["10", "100", "1,000", "10,000"])
    ax.set(xlim=(1, 4.05), ylim=np.array([-0.03, 1]) * (chance + 4 * math.sqrt(chance * (1 - chance) / 40)))
    ax.set(xlabel="months watched", ylabel="relative frequency")
    if unseen := np.sum(now == 0):
        ax.text(0.98, 0.78, f"{unseen} of 20 saw nothing", ha="right", transform=ax.transAxes)
    ax.set_title(f"After {months:,} months the records run from {now.min():.3g} to {now.max():.3g}")


@explorer(
    base=LogSlider(1e-4, 0.5, value=0.001, label="base rate P(hot)"),
    detection=Slider(0.5, 1, value=0.98, step=0.01, label="P(alarm | hot)"),
    false_alarm=Slider(0.001, 0.1, value=0.01, step=0.001, label="P(alarm | cool)"),
    vote=Choice(list(VOTES), label="vote"),
)
def base_rate(left: Axes, right: Axes, base: float, detection: float, false_alarm: float, vote: str) -> None:
    """True and false alarms, and how far an alarm can be believed at each base rate."""
    needed, sensors = VOTES[vote]
    if_hot, if_cool = stats.binom.sf(needed - 1, sensors, [detection, false_alarm])
    counts = {"true": 1e5 * base * if_hot, "false": 1e5 * (1 - base) * if_cool}
    bars(counts, title="Alarms in 100,000 shifts", ax=left)
    left.set_yticks([])

    rates = np.geomspace(1e-4, 1, 200)
    belief = rates * if_hot / (rates * if_hot + (1 - rates) * if_cool)
    now = counts["true"] / sum(counts.values())
    curves(np.log10(rates), belief, xlabel="base rate P(hot)", ylabel="P(hot | alarm)", ax=right)
    mark(right, x=math.log10(base), y=now)
    right.set_xticks(range(-4, 1), ["0.0001", "0.001", "0.01", "0.1", "1"])
    right.set(xlim=(-4.1, 0), ylim=(-0.03, 1.03), yticks=[0, 0.5, 1])
    right.set_title(f"P(hot | alarm) = {now:.3f}")


@explorer(
    stock=Slider(0, 100, value=7, label="kits in the store"),
    pumps=Slider(1, 30, value=3, label="pumps it serves"),
)
def spares(ax: Axes, stock: int, pumps: int) -> None:
    """A year's demand for spares, with the years in which the store runs short hatched."""
    mean = pumps * 8760 / float(cases.equipment()["mttf"]["pump"])
    demand = probability.poisson(mean)
    edge = max(20 * math.ceil((mean + 4 * math.sqrt(mean)) / 20), 20 * (stock // 20 + 1))
    pmf(demand, between=(stock + 1, math.inf), xlim=(-0.7, edge + 0.7), xlabel="kits needed in a year", ax=ax)
    ax.set_ylim(0, 1.12 * ax.get_ylim()[1])
    late = stock > 0.75 * edge
    mark(ax, x=stock + 0.5, label=f"{stock} in store", offset=(-5 if late else 5, -3))
    ax.set_title(f"Mean demand {mean:.3g}: enough with probability {demand.cdf(stock):.3f}")


@explorer(
    percent=Slider(1, 99, value=50, label="percentile"),
    shape=Slider(1, 6, value=2, step=0.5, label="regularity (gamma shape)"),
)
def percentile(left: Axes, right: Axes, percent: int, shape: float) -> None:
    """One percentile of a repair time of mean 24 h: an area under the pdf, and a height on the cdf."""
    repair, level = stats.gamma(shape, scale=24 / shape), percent / 100
    time = float(repair.ppf(level))
    pdf(repair, between=(0, time), xlim=(0, 120), xlabel="repair time (h)", ax=left)
    mark(left, x=24, label="mean")
    left.set(ylim=(0, 0.05), yticks=[0, 0.02, 0.04], xticks=[0, 40, 80, 120])
    left.set_title(f"The area up to {time:.1f} h is {level:.2f}")
    cdf(repair, xlim=(0, 120), xlabel="repair time (h)", title=f"F({time:.1f} h) = {level:.2f}", ax=right)
    right.plot([0, time, time], [level, level, -1], "--", color=COLORS["red"], linewidth=1.6)
    mark(right, x=time, y=level)
    right.set(yticks=[0, 0.5, 1], xticks=[0, 40, 80, 120])


@explorer(
    setting=Slider(30, 50, value=40, step=0.5, label="alarm setting (°C)"),
    sigma=Slider(1.5, 5, value=3, step=0.25, label="sensor error σ (°C)"),
)
def trip_setting(ax: Axes, setting: float, sigma: float) -> None:
    """A sensor's readings in cool and in hot water, and the two mistakes that a setting makes."""
    cool, hot = probability.normal(33, sigma), probability.normal(46, sigma)
    x = np.linspace(15, 60, 361)
    curves(x, {"cool water": cool.pdf(x), "hot water": hot.pdf(x)}, legend=None, ax=ax)
    above, below = x[x >= setting], x[x <= setting]
    ax.fill_between(above, cool.pdf(above), color=COLORS["sky"], label="false alarm")
    ax.fill_between(below, hot.pdf(below), label="miss", **PICKED)
    mark(ax, x=setting, label="setting")
    ax.legend(loc="upper left", handlelength=1.6)
    ax.set(
        ylim=(0, max(0.16, 0.47 / sigma)), xticks=range(20, 61, 10), xlabel="reading (°C)", ylabel="density"
    )
    ax.locator_params(axis="y", nbins=4)
    ax.set_title(f"P(alarm | cool) = {cool.sf(setting):.2g}     P(no alarm | hot) = {hot.cdf(setting):.2g}")
