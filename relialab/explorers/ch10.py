"""Explorers for chapter 10: Monte Carlo estimation."""

import math

import numpy as np
from matplotlib.axes import Axes

from relialab.estimate import Estimate
from relialab.explorers.controls import Choice, LogSlider, Slider
from relialab.explorers.frame import Frame
from relialab.explorers.kit import explorer
from relialab.plots.estimates import interval_row, needle_floor
from relialab.plots.style import COLORS

__all__: list[str] = []


def _decades(ax: Axes, first: int, last: int, label: str) -> None:
    """Label an axis that holds log₁₀ N, which draws faster than a logarithmic one."""
    ax.set_xticks(range(first, last + 1), [f"{10**power:,}" for power in range(first, last + 1)])
    ax.set(xlim=(first, last), xlabel=label)


@explorer(
    Frame(left=0.2, right=0.45, gap=0.9),
    needles=LogSlider(10, 100_000, value=100, label="needles N"),
    length=Slider(0.1, 1, value=0.8, step=0.1, label="length L ÷ spacing D"),
    seed=Slider(1, 20, value=1, label="seed"),
)
def buffon_needles(floor: Axes, trace: Axes, needles: int, length: float, seed: int) -> None:
    """Needles on a lined floor, and the estimate of π as they fall."""
    x, y, angle = (np.random.default_rng(seed).random((needles, 3)) * [5, 4, math.pi]).T
    hits = np.cumsum(np.abs(y - np.round(y)) <= length / 2 * np.sin(angle))
    needle_floor(x[:300], y[:300], angle[:300], length=length, ax=floor)
    floor.set(xlim=(-0.5, 5.5), ylim=(-0.5, 4.5))
    floor.set_title(f"{hits[-1]:,} of {needles:,} cross" + (" (300 shown)" if needles > 300 else ""))

    counts = np.unique(np.geomspace(1, needles, 250).round().astype(int))
    counts = counts[hits[counts - 1] > 0]
    running = 2 * length * counts / hits[counts - 1]
    trace.axhline(math.pi, color=COLORS["ink"], linewidth=1.2)
    trace.plot(
        np.log10(counts), running, color=COLORS["blue"], marker="o", markevery=[-1] if hits[-1] else None
    )
    _decades(trace, 1, 5, "needles so far")
    trace.set(ylim=(2, 4.5), yticks=[2, math.pi, 4], yticklabels=["2", "π", "4"], ylabel="estimate")
    if hits[-1]:
        low, high = Estimate.of_proportion(hits[-1], needles).interval()
        trace.set_title(f"π ≈ {running[-1]:.3f} (95 %: {2 * length / high:.2f} to {2 * length / low:.2f})")
    else:
        trace.set_title("No crossing, so no estimate yet")


@explorer(
    Frame(right=0.45),
    samples=LogSlider(10, 10_000, value=100, label="samples N"),
    score=Choice(["sample mean", "hit or miss"]),
    seed=Slider(1, 20, value=1, label="seed"),
)
def error_funnel(ax: Axes, samples: int, score: str, seed: int) -> None:
    """Twenty running estimates of the cosine integral, in the funnel of 1.96 standard errors."""
    exact = 2 / math.pi
    x, y = np.random.default_rng(seed).random((samples, 2, 20), dtype=np.float32).transpose(1, 0, 2)
    values, variance = np.cos(math.pi / 2 * x), 0.5 - exact**2
    if score == "hit or miss":
        values, variance = y < values, exact * (1 - exact)
    counts = np.unique(np.geomspace(5, samples, 70).round().astype(int))
    running = np.cumsum(values, axis=0, dtype=float)[counts - 1] / counts[:, None]

    decades = np.linspace(1, 4, 60)
    reach = 1.96 * np.sqrt(variance / 10**decades)
    ax.fill_between(decades, exact - reach, exact + reach, color=COLORS["light"], linewidth=0)
    paths = np.vstack([running, np.full(20, np.nan)]).T.ravel()
    ax.plot(np.tile([*np.log10(counts), np.nan], 20), paths, color=COLORS["blue"], linewidth=0.8)
    ax.plot(np.full(20, math.log10(samples)), running[-1], ".", color=COLORS["red"])
    ax.axhline(exact, color=COLORS["ink"], linewidth=1.2)
    _decades(ax, 1, 4, "samples so far")
    ax.set(ylim=(0.3, 0.97), yticks=[0.4, exact, 0.9], yticklabels=["0.4", "2/π", "0.9"], ylabel="estimate")
    ax.grid(False)
    half = 1.96 * math.sqrt(variance / samples)
    inside = np.sum(np.abs(running[-1] - exact) <= half)
    ax.set_title(f"At N = {samples:,} the funnel is ±{half:.3f}, and holds {inside} of the 20 runs")


@explorer(
    samples=LogSlider(3, 10_000, value=30, label="samples N in a run"),
    score=Choice(["cosine", "exponential life", "lognormal loss"]),
    level=Choice([0.8, 0.9, 0.95, 0.99], value=0.95),
    seed=Slider(1, 20, value=1, label="seed"),
)
def hundred_intervals(ax: Axes, samples: int, score: str, level: float, seed: int) -> None:
    """Student's intervals from a hundred runs, and the ones that miss the true mean."""
    rng = np.random.default_rng(seed)
    if score == "cosine":
        values = np.cos(math.pi / 2 * rng.random((100, samples))) * math.pi / 2
    elif score == "exponential life":
        values = rng.standard_exponential((100, samples))
    else:
        values = np.exp(2 * rng.standard_normal((100, samples)) - 2)  # σ = 2, and a mean of 1
    errors = values.std(axis=1, ddof=1) / math.sqrt(samples)
    runs = [
        Estimate(m, e, degrees_of_freedom=samples - 1)
        for m, e in zip(values.mean(axis=1), errors, strict=True)
    ]
    interval_row(runs, 1, level=level, ylabel="estimate ÷ true mean", ax=ax)
    reach = max(7 * float(np.median(errors)), 1.1 * float(np.quantile(np.abs(values.mean(axis=1) - 1), 0.95)))
    ax.set_ylim(1 - reach, 1 + reach)
    ax.locator_params(nbins=5)
