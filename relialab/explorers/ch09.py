"""Explorers for chapter 09: random numbers and sampling."""

import numpy as np
from matplotlib.axes import Axes

from relialab.explorers.controls import Choice, LogSlider, Slider
from relialab.explorers.frame import Frame
from relialab.explorers.kit import explorer
from relialab.laws import Exponential, Law, Lognormal, Mixture, Triangular, Weibull
from relialab.montecarlo.generators import LCG, RANDU
from relialab.plots.basic import curves, histogram
from relialab.plots.sampling import pairs, through_cdf, triples
from relialab.plots.style import COLORS

__all__: list[str] = []

_LAWS: dict[str, Law] = {
    "Weibull": Weibull(scale=20, shape=1.8),
    "exponential": Exponential(mean=12),
    "triangular": Triangular(5, 15, 50),
    "lognormal": Lognormal(median=19, error_factor=3),
    "two humps": Mixture([Weibull(scale=12, shape=3), Weibull(scale=45, shape=10)], [0.5, 0.5]),
}


@explorer(
    a=Slider(1, 255, value=5, step=1, label="multiplier a"),
    c=Slider(0, 15, value=1, step=1, label="increment c"),
)
def lcg_lattice(left: Axes, right: Axes, a: int, c: int) -> None:
    """The sequence and the consecutive pairs of a congruential generator with modulus 256 and seed 1."""
    lcg = LCG(a=a, c=c, m=256)
    u = lcg.uniforms(257, seed=1)
    left.plot(np.arange(1, 101), u[:100], "o-", color=COLORS["blue"], linewidth=0.6, markersize=4)
    left.set(xlim=(0, 101), ylim=(-0.02, 1.02), xticks=[0, 50, 100], yticks=[0, 0.5, 1])
    left.set(xlabel="step", ylabel="number", title=f"Period {lcg.cycle(seed=1).period} of a possible 256")
    full = lcg.has_full_period()
    pairs(u, title=f"Widest gap {lcg.lattice(2).spacing:.3f}" if full else "Points are missing", ax=right)


@explorer(Frame(left=0.2, gap=0.3), angle=Slider(0, 90, value=10, step=1, label="turn the cube (°)"))
def randu_cube(left: Axes, right: Axes, angle: int) -> None:
    """Consecutive triples from RANDU and from NumPy, in cubes that turn together."""
    triples(RANDU.uniforms(4000, seed=1), angle=angle, title="RANDU", ax=left)
    triples(np.random.default_rng(1).random(4000), angle=angle, title="NumPy", ax=right)


@explorer(
    law=Choice(list(_LAWS)),
    samples=LogSlider(10, 10_000, value=100, label="samples N"),
)
def carried_through(left: Axes, right: Axes, law: str, samples: int) -> None:
    """Uniform numbers carried through a cdf, and the histogram of the values that they become."""
    chosen, t = _LAWS[law], np.linspace(0, 60, 241)
    u = np.random.default_rng(3).random(samples)
    through_cdf(t, chosen.cdf(t), u[:40], xlabel="time (h)", ax=left)
    left.set(title=f"The first {min(u.size, 40)} numbers", xticks=[0, 20, 40, 60])

    fine = np.linspace(0, 200, 2001)
    histogram(np.interp(u, chosen.cdf(fine), fine), bins=np.linspace(0, 60, 21), ax=right)
    top = max(0.1, right.get_ylim()[1])
    curves(t, chosen.pdf(t), xlabel="time (h)", ylabel="density (per h)", ylim=(0, top), ax=right)
    right.set(title=f"All {u.size:,} values, and f", xticks=[0, 20, 40, 60], yticks=[0, 0.05, 0.1])


@explorer(
    height=Slider(0.1, 0.8, value=0.6, step=0.02, label="height of the box"),
    width=Slider(3, 20, value=12, step=1, label="width of the box (days)"),
)
def kept_or_rejected(left: Axes, right: Axes, height: float, width: int) -> None:
    """Points thrown into a box over the density of a delivery time, and the histogram of those kept."""
    t = np.linspace(0, 4.5, 200) ** 2
    u = np.random.default_rng(1).random((2, 60_000))
    x, y = width * u[0], height * u[1]
    f, under = (0.453 / 1.0011867 * np.exp(-1.036 * s) * np.sinh(np.sqrt(2.29 * s)) for s in (t, x))
    kept = y < under  # by hand, because the package would refuse a box that is too low

    shown = np.arange(x.size) < 900
    left.plot(x[shown & kept], y[shown & kept], "o", color=COLORS["blue"], markersize=2.5)
    left.plot(x[shown & ~kept], y[shown & ~kept], "x", color=COLORS["red"], markersize=3)
    left.plot([0, width, width], [height, height, 0], color=COLORS["grey"], linewidth=1.4)
    left.plot(t, f, color=COLORS["ink"])
    left.set(xlim=(0, 20.3), ylim=(0, 0.82), xticks=[0, 10, 20], yticks=[0, 0.4, 0.8])
    left.set(xlabel="delivery time (days)", ylabel="density", title=f"Kept (dots): {kept.mean():.0%}")

    histogram(x[kept], bins=np.linspace(0, 10, 31), ax=right)
    curves(t, f, xlabel="delivery time (days)", xlim=(0, 10), ylim=(0, 0.5), ax=right)
    right.set(xticks=[0, 5, 10], yticks=[0, 0.25, 0.5])
    right.set_title(f"Mean of those kept {x[kept].mean():.2f}, true 1.98")
