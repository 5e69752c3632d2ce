"""The running sums behind an estimate."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from relialab.estimate import Estimate

__all__: list[str] = []


class Tally:
    """The mean and the central moments of values that arrive in batches.

    Batches are merged through their deviations from their own means, so a large mean costs the variance
    no digits. The sums are kept in units of a power of two near the largest value, so they stay in range.
    """

    def __init__(self) -> None:
        self.count = 0
        self._low, self._high = math.inf, -math.inf
        self._unit = self._mean = self._squares = self._cubes = 0.0
        self._hits, self._binary, self._boolean = 0, True, True

    def add(self, values: NDArray[Any]) -> None:
        """Take in a batch of finite values."""
        self._boolean &= values.dtype == bool
        self._binary = self._binary and bool(((values == 0) | (values == 1)).all())
        self._hits += int(np.count_nonzero(values))
        self._low, self._high = min(self._low, float(values.min())), max(self._high, float(values.max()))
        unit = math.ldexp(0.5, math.frexp(max(-self._low, self._high, 1e-307))[1])
        shrink, self._unit = self._unit / unit, unit
        mean, squares, cubes = self._mean * shrink, self._squares * shrink**2, self._cubes * shrink**3

        deviations = values / unit
        new_mean = float(deviations.mean())
        deviations -= new_mean
        squared = deviations * deviations
        new_squares, new_cubes = float(squared.sum()), float((squared * deviations).sum())
        a, b, gap = self.count, len(values), new_mean - mean
        n = self.count = a + b
        self._mean = mean + gap * b / n
        self._squares = squares + new_squares + gap**2 * a * b / n
        self._cubes = (
            cubes
            + new_cubes
            + gap**3 * a * b * (a - b) / n**2
            + 3 * gap * (a * new_squares - b * squares) / n
        )

    @property
    def is_proportion(self) -> bool:
        """Whether the values are booleans, or have been both 0 and 1 and nothing else."""
        return self._boolean or (self._binary and self._low < self._high)

    @property
    def skewness(self) -> float:
        """The third central moment over the cube of the deviation; 0 if there is no spread."""
        return math.sqrt(self.count) * self._cubes / self._squares**1.5 if self._low < self._high else 0.0

    def estimate(self) -> Estimate:
        """The mean so far. Numbers that are all equal say nothing of the spread: their error is infinite."""
        if self.is_proportion:
            return Estimate.of_proportion(self._hits, self.count)
        if self._low == self._high:
            return Estimate(self._low, math.inf)
        error = self._unit * math.sqrt(self._squares / (self.count - 1) / self.count)
        return Estimate(self._unit * self._mean, error, degrees_of_freedom=self.count - 1)
