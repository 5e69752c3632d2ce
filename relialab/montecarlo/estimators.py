"""Plain Monte Carlo estimates of expectations, probabilities and integrals."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from relialab import checks
from relialab.checks import Seed
from relialab.errors import InputError
from relialab.estimate import Estimate
from relialab.laws.bounded import Uniform
from relialab.montecarlo.inputs import Inputs, batches
from relialab.montecarlo.tally import Tally

__all__ = ["cdf", "expectation", "hit_or_miss", "integral", "probability"]


def expectation(g: Callable[..., Any], inputs: Any, *, samples: int = 10_000, rng: Seed = None) -> Estimate:
    """G = E[g(X)], estimated by the mean of g at N random points, with standard error s/√N.

    The interval is Student's, which needs a finite variance, and many samples if g is very skewed. If g
    returns booleans it is the exact binomial one. If g returns the same number at every point, a rare
    exception cannot be ruled out or sized, and the interval is infinite.

    Parameters
    ----------
    g
        Takes an array for each input, and returns an array with a value for each point.
    inputs
        The independent inputs: a dict of laws by argument name, a list of laws in order, or one law.
    samples
        N. The points are drawn in batches, so memory does not grow with it.
    rng
        A seed or a Generator.

    Examples
    --------
    >>> from relialab import Exponential
    >>> mttf = expectation(np.maximum, [Exponential(mean=100), Exponential(mean=100)], rng=1)
    >>> abs(mttf.value - 150) < 3 * mttf.std_error
    True
    """
    space, tally = Inputs(inputs), Tally()
    for points in batches(space, samples, rng):
        tally.add(space.evaluate(g, points))
    return tally.estimate()


def probability(
    event: Callable[..., Any], inputs: Any, *, samples: int = 10_000, rng: Seed = None
) -> Estimate:
    """The fraction of random points at which `event` is true, with the exact binomial interval.

    The arguments are those of `expectation`. A comparison with NaN is false, and cannot be noticed from
    outside: for P(g ≤ t) where g might be NaN, use `cdf`, which sees g itself.

    Examples
    --------
    >>> probability(lambda u: u < 1e-9, Uniform(0, 1), samples=1000, rng=1)
    0 (95 % interval 0 to 0.00368)
    """
    space, tally = Inputs(inputs), Tally()
    advice = "An event is True or False: return a comparison, such as life <= 1000."
    for points in batches(space, samples, rng):
        values = space.evaluate(event, points)
        space.refuse(points, values, (values != 0) & (values != 1), advice)
        tally.add(values.astype(bool))
    return tally.estimate()


def cdf(
    g: Callable[..., Any],
    inputs: Any,
    t: ArrayLike,
    *,
    samples: int = 10_000,
    level: float = 0.95,
    rng: Seed = None,
) -> pd.DataFrame:
    """P(g(X) ≤ t) at each t, all from one run: the unreliability curve, if g is a life.

    The table has a row for each t, and the columns value, std_error, low and high. Each exact binomial
    interval holds for its own t, not for the whole curve at once.

    Examples
    --------
    >>> cdf(np.sqrt, Uniform(0, 1), [0.5, 2], samples=100_000, rng=1)["value"].round(2).tolist()
    [0.25, 1.0]
    """
    space, level, times = Inputs(inputs), checks.level("level", level), np.atleast_1d(checks.array("t", t))
    if times.ndim != 1:
        raise InputError(f"t must be a number or a list of numbers, not of shape {times.shape}.")
    hits = np.zeros(len(times), dtype=np.int64)
    for points in batches(space, samples, rng):
        hits += np.searchsorted(np.sort(space.evaluate(g, points)), times, side="right")
    return table(
        [Estimate.of_proportion(k, samples) for k in hits.tolist()], pd.Index(times, name="t"), level
    )


def integral(g: Callable[..., Any], box: ArrayLike, *, samples: int = 10_000, rng: Seed = None) -> Estimate:
    """The integral of g over a box: its volume times the mean of g at uniform points.

    `box` is (low, high), or a list of such pairs, one for each argument of g. If g returns booleans,
    the result is the volume of the region in which it is true.

    Examples
    --------
    >>> round(integral(lambda x, y: x * y, [(0, 1), (0, 2)], samples=100_000, rng=1).value, 1)
    1.0
    """
    sides, volume = _sides(box)
    return volume * expectation(g, sides, samples=samples, rng=rng)


def hit_or_miss(
    g: Callable[..., Any], box: ArrayLike, *, height: float, samples: int = 10_000, rng: Seed = None
) -> Estimate:
    """The integral of g, from the fraction of uniform points up to `height` that fall under its graph.

    g must lie between 0 and `height`; a point at which it does not is an error. The variance is never
    less than that of `integral`.

    Examples
    --------
    >>> round(hit_or_miss(lambda x: 4 * np.sqrt(1 - x**2), (0, 1), height=4, rng=1).value)
    3
    """
    (sides, volume), height = _sides(box), checks.positive("height", height)
    base, tally = Inputs(sides), Tally()
    advice = f"Hit or miss needs values from 0 to height={height:g}. Raise the height, or use integral."
    for darts in batches(Inputs([*sides, Uniform(0, height)]), samples, rng):
        points = darts[:, :-1]
        values = base.evaluate(g, points)
        base.refuse(points, values, (values < 0) | (values > height), advice)
        tally.add(darts[:, -1] < values)
    return volume * height * tally.estimate()


def table(estimates: list[Estimate], index: "pd.Index[Any]", level: float) -> pd.DataFrame:
    """A row for each estimate, with its interval at `level`."""
    rows = [(each.value, each.std_error, *each.interval(level)) for each in estimates]
    return pd.DataFrame(rows, index=index, columns=["value", "std_error", "low", "high"])


def _sides(box: ArrayLike) -> tuple[list[Uniform], float]:
    ends = np.atleast_2d(checks.array("box", box))
    if ends.ndim != 2 or ends.shape[1] != 2 or not ends.size:
        raise InputError(f"box must be (low, high), or a list of such pairs, not {box!r:.80}.")
    pairs = ends.tolist()
    for low, high in pairs:
        if math.isinf(low) or math.isinf(high):
            raise InputError(
                f"The side ({low:g}, {high:g}) of the box is infinite, so no point is uniform on it. Choose "
                "a law with a density f on that range, and take the expectation of g/f."
            )
        if low >= high:
            raise InputError(f"Each side of the box needs low < high, but one is ({low:g}, {high:g}).")
    volume = checks.positive("The volume of the box", math.prod(high - low for low, high in pairs))
    return [Uniform(low, high) for low, high in pairs], volume
