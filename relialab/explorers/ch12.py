"""Explorers for chapter 12: variance reduction."""

import math

import numpy as np
from matplotlib.axes import Axes
from scipy import linalg, special
from scipy.stats import qmc

from relialab.checks import Floats
from relialab.estimate import Estimate
from relialab.explorers.controls import Choice, LogSlider, Slider
from relialab.explorers.frame import Frame
from relialab.explorers.kit import explorer
from relialab.plots.basic import rounded
from relialab.plots.estimates import interval_row
from relialab.plots.style import COLORS

__all__: list[str] = []

_SCALE, _SHAPE = 4500.0, 1.8  # the pump's life
_RUNS, _SAMPLES = 100, 216  # 216 fills a 6 × 6 × 6 grid of strata


def _log_error(shift: Floats, samples: int) -> Floats:
    """log₁₀ of the relative error of P(X > 4) under a shift s, where E[score²] = exp(s²) Φ(−4 − s)."""
    ratio = np.exp(shift**2) * special.ndtr(-4 - shift) / special.ndtr(-4) ** 2
    return np.asarray(np.log10((ratio - 1) / samples) / 2)


@explorer(
    Frame(left=0.3, gap=0.95),
    shift=Slider(0, 8, value=1, step=0.25, label="shift of the proposal"),
    seed=Slider(1, 20, value=1, label="seed"),
)
def shifted_proposal(laws: Axes, shares: Axes, error: Axes, shift: float, seed: int) -> None:
    """A shifted normal proposal for P(X > 4), the weights of its hits, and its true relative error."""
    x = shift + np.random.default_rng(seed).standard_normal(1000)
    hits = x[x > 4]
    weights = np.exp(shift**2 / 2 - shift * hits)

    grid = np.linspace(-3, 11, 281)
    proposal = np.exp(-((grid - shift) ** 2) / 2)
    laws.plot(grid, np.exp(-(grid**2) / 2), color=COLORS["ink"], linestyle="--", label="true f")
    laws.plot(grid, proposal, color=COLORS["blue"], label="proposal")
    laws.fill_between(grid[140:], proposal[140:], color=COLORS["red"], alpha=0.4, linewidth=0)
    laws.set(xlim=(-3, 11), ylim=(0, 1.45), xticks=[0, 4, 8], yticks=[], xlabel="surge x")
    laws.set_title(f"Hits: {hits.size:,} of 1,000")
    laws.legend(loc="upper right")

    shares.set(xlim=(3.8, 11), xticks=[4, 7, 10], yticks=[], xlabel="surge x", ylabel="weight of each hit")
    if hits.size:
        heights = np.column_stack([0 * hits, weights / weights.max(), np.full(hits.size, np.nan)])
        shares.plot(np.repeat(hits, 3), heights.ravel(), color=COLORS["red"], linewidth=1)
        effective = weights.sum() ** 2 / np.sum(weights**2)
        ratio = weights.sum() / 1000 / special.ndtr(-4)
        shares.set_title(f"ESS {effective:.0f}, estimate {ratio:.2f} × truth")
    else:
        shares.set_title("No hit: the estimate is 0")
    shares.set_ylim(0, 1.05)

    shifts, here = np.linspace(0, 8, 81), _log_error(np.array([shift]), 1000)
    error.plot(shifts, _log_error(shifts, 1000), color=COLORS["blue"])
    error.plot([shift], here, "o", color=COLORS["ink"], clip_on=False)
    error.set_yticks([-1, 0, 1], ["10 %", "100 %", "1000 %"])
    error.set(xlim=(0, 8), ylim=(-1.4, 1.7), xticks=[0, 4, 8], xlabel="shift")
    error.set_title(f"Relative error {100 * 10 ** here[0]:,.0f} %")


@explorer(
    Frame(height=4.4, left=0.4, gap=0.7),
    design=Choice(["independent", "stratified", "Latin hypercube", "Sobol"]),
    points=Choice([16, 64, 256]),
    seed=Slider(1, 20, value=1, label="seed"),
)
def even_points(cells: Axes, slices: Axes, design: str, points: int, seed: int) -> None:
    """One set of points in the unit square, judged by the cells and the slices that it leaves empty."""
    rng, side = np.random.default_rng(seed), math.isqrt(points)
    u = rng.random((points, 2))
    if design == "stratified":
        u = (np.indices((side, side)).reshape(2, -1).T + u) / side
    elif design == "Latin hypercube":
        u = (np.column_stack([rng.permutation(points), rng.permutation(points)]) + u) / points
    elif design == "Sobol":
        u = qmc.Sobol(2, seed=rng).random(points)
    for ax, bins, name in ((cells, (side, side), "cells"), (slices, (points, 1), "slices")):
        counts, across, up = np.histogram2d(u[:, 0], u[:, 1], bins=bins, range=[(0, 1), (0, 1)])
        lines = "none" if len(across) > 65 else COLORS["light"]
        ax.pcolormesh(across, up, counts.T == 0, cmap="Oranges", vmin=0, vmax=3, edgecolors=lines, lw=0.5)
        ax.plot(*u.T, "o", color=COLORS["blue"], markersize=5 if points < 100 else 3)
        ax.set(xlim=(0, 1), ylim=(0, 1), xticks=[], yticks=[], xlabel="first number", ylabel="second number")
        ax.set_title(f"Empty {name} (shaded): {np.sum(counts == 0)} of {points}")


def _lives(u: Floats) -> Floats:
    return np.asarray(_SCALE * (-np.log1p(-u)) ** (1 / _SHAPE))


def _cdf(t: Floats) -> Floats:
    return np.asarray(-np.expm1(-((np.maximum(t, 0) / _SCALE) ** _SHAPE)))


def _used_up(mission: float) -> float:
    """The chance that three pump lives add up to no more than the mission, by convolution on a grid."""
    edges = np.linspace(0, mission, 501)
    mass = np.diff(_cdf(edges))
    return float(np.convolve(mass, mass)[:500] @ _cdf(mission - edges[1:]))


def _race(mission: float, rng: np.random.Generator) -> dict[str, Floats]:
    """Each method's estimates of that chance, from many runs of equal length."""
    u = rng.random((3, _RUNS, _SAMPLES))
    lives = _lives(u)
    total = lives.sum(axis=0)
    hit = total <= mission

    def share(points: Floats) -> Floats:
        return np.asarray((_lives(points).sum(axis=0) <= mission).mean(axis=1))

    control = total - 3 * _SCALE * math.gamma(1 + 1 / _SHAPE)
    slope = np.mean((hit - hit.mean()) * control) / control.var()
    ranks = rng.permuted(np.broadcast_to(np.arange(_SAMPLES), u.shape), axis=2)
    # A random digital shift of one scrambled net makes another.
    net = (qmc.Sobol(3, seed=rng).random(256)[:_SAMPLES].T * 2**30).astype(np.int64)
    nets = (net[:, None] ^ rng.integers(2**30, size=(3, _RUNS, 1))) / 2**30
    shrink = min(1.0, mission / 3.3 / _SCALE)
    weights = shrink ** (3 * _SHAPE) * np.exp((shrink**_SHAPE - 1) * np.log1p(-u).sum(axis=0))
    half = _SAMPLES // 2
    return {
        "plain": hit.mean(axis=1),
        "antithetic": (hit[:, :half].mean(axis=1) + share(1 - u[:, :, :half])) / 2,
        "control variate": (hit - slope * control).mean(axis=1),
        "stratified": share((np.indices((6, 6, 6)).reshape(3, 1, -1) + u) / 6),
        "Latin hypercube": share((ranks + u) / _SAMPLES),
        "Sobol": share(nets),
        "conditioning": _cdf(mission - lives[0] - lives[1]).mean(axis=1),
        "importance": (weights * (shrink * total <= mission)).mean(axis=1),
    }


@explorer(
    Frame(width=9.5, height=4.6, left=1.65, right=2.2),
    mission=Slider(1000, 12_000, value=12_000, step=500, label="mission (h)"),
    seed=Slider(1, 20, value=1, label="seed"),
)
def method_race(ax: Axes, mission: int, seed: int) -> None:
    """A hundred estimates by each of eight methods, with the factor by which each cuts the variance."""
    exact, rng = _used_up(mission), np.random.default_rng(seed)
    runs = _race(mission, rng)
    ratios = np.array(list(runs.values())) / exact
    plain = exact * (1 - exact) / _SAMPLES
    reach = min(4.5 * math.sqrt(plain) / exact, 2)
    rows = np.arange(len(runs))[:, None] + np.linspace(-0.27, 0.27, _RUNS)
    lowest = max(1 - reach, -0.1)
    shown = np.clip(ratios, lowest, 1 + reach)
    ax.plot(shown.ravel(), rows.ravel(), ".", color=COLORS["blue"], markersize=4, clip_on=False)
    ax.axvline(1, color=COLORS["ink"], linewidth=1.2)
    for row, estimates in enumerate(runs.values()):
        blank = int(np.sum(estimates == 0))
        text = f"{blank} runs saw nothing" if blank >= 50 else f"gain {rounded(plain / estimates.var(), 2)}"
        ax.text(1.03, row, text, transform=ax.get_yaxis_transform(), va="center")
    ax.set_yticks(range(len(runs)), list(runs))
    ax.set(xlim=(lowest, 1 + reach), ylim=(len(runs) - 0.4, -0.6))
    ax.set_xlabel("estimate ÷ truth (strays are drawn at the edge)")
    ax.locator_params(axis="x", nbins=4)
    ax.grid(False)
    ax.set_title(f"p = {exact:.2g}; each dot is a run of {_SAMPLES} evaluations")


def _biased_weights(mission: float, bias: float, histories: int, rng: np.random.Generator) -> Floats:
    """The final weights of forced and biased histories of the two-out-of-four system."""
    left, down, weight = np.full(histories, mission), np.zeros(histories, int), np.ones(histories)
    index, scores = np.arange(histories), np.zeros(histories)
    while index.size:
        fail, mend = (4 - down) * 1e-5, 0.1 * (down > 0)
        total, chance = fail + mend, np.where(down > 0, bias, 1.0)
        in_time = -np.expm1(-total * left)
        left = np.maximum(left + np.log1p(-in_time * rng.random(index.size)) / total, 0)
        failure = rng.random(index.size) < chance
        weight = weight * in_time * np.where(failure, fail / chance, mend / (1 - bias)) / total
        down = down + np.where(failure, 1, -1)
        scores[index] = weight
        going = down < 3
        left, down, weight, index = left[going], down[going], weight[going], index[going]
    return scores


@explorer(
    bias=Slider(0.3, 0.95, value=0.5, step=0.05, label="chance given to a failure"),
    mission=LogSlider(1000, 1_000_000, value=1000, label="mission (h)"),
    seed=Slider(1, 20, value=1, label="seed"),
)
def biased_histories(ax: Axes, bias: float, mission: float, seed: int) -> None:
    """Intervals from thirty runs of 300 forced and biased histories, against the Markov chain."""
    rates = np.diag([4e-5, 3e-5, 2e-5], 1) + np.diag([0.1, 0.1, 0], -1)
    exact = linalg.expm((rates - np.diag(rates.sum(axis=1))) * mission)[0, 3]
    runs = _biased_weights(mission, bias, 9000, np.random.default_rng(seed)).reshape(30, 300) / exact
    estimates = [Estimate.of_mean(run) for run in runs]
    interval_row(estimates, 1, ylabel="estimate ÷ exact value", ax=ax)
    ax.set(ylim=(0, 2), yticks=[0, 0.5, 1, 1.5, 2])
