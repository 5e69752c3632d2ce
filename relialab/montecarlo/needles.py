"""Buffon's needle: π from the fraction of needles that cross the lines of a floor."""

import math
from typing import Any

import numpy as np

from relialab import checks
from relialab.checks import Floats, Seed
from relialab.errors import InputError, NotApplicable
from relialab.estimate import Estimate
from relialab.laws.bounded import Uniform
from relialab.montecarlo.derived import reciprocal
from relialab.montecarlo.estimators import probability

__all__ = ["buffon"]


def buffon(samples: int, *, length: float = 1.0, spacing: float = 1.0, rng: Seed = None) -> Estimate:
    """Estimate π by dropping needles of length L on lines a distance D ≥ L apart.

    A needle crosses a line with probability p = 2L/(πD), so π is estimated by 2L/(Dp̂). That is
    consistent but not unbiased. Its interval is the exact binomial one for p, carried over.

    Examples
    --------
    >>> round(buffon(1_000_000, rng=1).value, 1)
    3.1
    """
    length, spacing = checks.positive("length", length), checks.positive("spacing", spacing)
    if length > spacing:
        raise InputError(
            f"length ({length:g}) cannot exceed spacing ({spacing:g}): a longer needle can cross two lines, "
            "and p = 2L/(πD) no longer holds."
        )

    def crosses(distance: Floats, angle: Floats) -> Any:
        return distance <= length / 2 * np.sin(angle)

    p = probability(crosses, [Uniform(0, spacing / 2), Uniform(0, math.pi)], samples=samples, rng=rng)
    if not p.value:
        raise NotApplicable(
            f"None of the {samples:g} needles crossed a line, which shows only that π is above "
            f"{2 * length / spacing / p.interval()[1]:.3g}. Drop more needles, or longer ones."
        )
    return reciprocal(p, 2 * length / spacing)
