"""Estimates from sums of powers, with intervals that allow for skew, and arrays of estimates."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from relialab.checks import Floats
from relialab.estimate import Estimate

__all__: list[str] = []


class Estimates:
    """An array of estimates. Indexing gives an `Estimate`, and NumPy and matplotlib see the values.

    Each interval holds at its own point: they are not a band for the whole curve at once.
    """

    def __init__(self, items: NDArray[Any]) -> None:
        self._items = items

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the array."""
        return self._items.shape

    @property
    def value(self) -> Floats:
        """The estimated values."""
        return np.reshape([item.value for item in self._items.flat], self.shape)

    @property
    def std_error(self) -> Floats:
        """Their standard errors."""
        return np.reshape([item.std_error for item in self._items.flat], self.shape)

    def interval(self, level: float = 0.95) -> tuple[Floats, Floats]:
        """The lower ends and the upper ends of the confidence intervals."""
        ends = np.reshape([item.interval(level) for item in self._items.flat], (*self.shape, 2))
        return ends[..., 0], ends[..., 1]

    def __len__(self) -> int:
        return len(self._items)

    def __getitem__(self, index: Any) -> Any:
        found = self._items[index]
        return found if isinstance(found, Estimate) else Estimates(found)

    def __iter__(self) -> Iterator[Any]:
        return (self[index] for index in range(len(self)))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.asarray(self.value, dtype)

    def __repr__(self) -> str:
        return np.array2string(self._items, max_line_width=1, threshold=12, separator=",")


@dataclass(frozen=True, repr=False)
class _Skewed(Estimate):
    """Student's interval after Hall's cubic transformation, which removes the skew of the mean."""

    skew: float
    low: float
    high: float

    def _bounds(self, tail: float) -> tuple[float, float]:
        if self.std_error == math.inf:
            return self.low, self.high
        reach = -float(special.stdtrit(self.degrees_of_freedom, tail))
        low, high = (self.value - self.std_error * self._undone(z) for z in (reach, -reach))
        return max(min(low, self.value), self.low), min(max(high, self.value), self.high)

    def _undone(self, z: float) -> float:
        z -= self.skew / 6
        root = math.cbrt(1 + self.skew * z)
        return 3 * z / (root * root + root + 1)


@dataclass(frozen=True, repr=False)
class _Unvaried(Estimate):
    """All `count` histories agreed. A small fraction of others might lie anywhere from `low` to `high`."""

    count: float
    low: float
    high: float

    def _bounds(self, tail: float) -> tuple[float, float]:
        unseen = -math.expm1(math.log(tail) / self.count)
        return self.value - unseen * (self.value - self.low), self.value + unseen * (self.high - self.value)


def powers(x: Floats) -> Floats:
    """Along the last axis: how many values are not 0, and the sums of x, x² and x³."""
    square = x * x
    return np.stack([np.count_nonzero(x, axis=-1), x.sum(-1), square.sum(-1), (square * x).sum(-1)], -1)


def joint_powers(x: Floats, y: Floats) -> Floats:
    """`powers` of x, then of y, then the sums of xy, x²y and xy². x may have several rows."""
    both, own = x * y, powers(x)
    mixed = np.stack([both.sum(-1), (both * x).sum(-1), (both * y).sum(-1)], -1)
    return np.concatenate([own, np.broadcast_to(powers(y), own.shape), mixed], -1)


def mean_of(sums: Floats, n: int, low: float = 0.0, high: float = math.inf, step: float = 1.0) -> Estimate:
    """The mean of n values between `low` and `high`, from their `powers`.

    If they are all equal and a limit is infinite, an unseen value is taken to differ by up to `step`.
    """
    hits, first, second, third = map(float, sums)
    mean = min(max(first / n, low), high)
    squares = second - first * mean
    if n == 1:
        return _Skewed(mean, math.inf, 0.0, low, high)
    if squares <= 1e-12 * second:
        return _unvaried(mean, n, low, high, max(step, abs(mean)))
    cubes = third - 3 * mean * second + 2 * mean * mean * first
    error = math.sqrt(squares / (n - 1) / n)
    return _Skewed(mean, error, _skew(cubes, squares, second), low, high, degrees_of_freedom=min(n - 1, hits))


def ratio_of(sums: Floats, high: float = math.inf) -> Estimate:
    """Σx/Σy from `joint_powers`, for x, y ≥ 0 and Σy > 0. Its error is that of the residuals x − ratio·y."""
    _, x, xx, xxx, hits, y, yy, yyy, xy, xxy, xyy = map(float, sums)
    ratio = min(x / y, high)
    squares = xx - 2 * ratio * xy + ratio**2 * yy
    if squares <= 1e-12 * xx:
        if hits < 2:
            return _Skewed(ratio, math.inf, 0.0, 0.0, high)
        return _unvaried(ratio, hits, 0.0, high, ratio)
    cubes = xxx - 3 * ratio * xxy + 3 * ratio**2 * xyy - ratio**3 * yyy
    freedom = max(hits - 1, 1)
    error = math.sqrt(squares * hits / freedom) / y
    # Where few histories have any y, the denominator's own skew counts as well.
    lean = (xy - ratio * yy) / y / math.sqrt(squares)
    skew = max(-1.0, min(_skew(cubes, squares, xx) - 3 * lean, 1.0))
    return _Skewed(ratio, error, skew, 0.0, high, degrees_of_freedom=freedom)


def _skew(cubes: float, squares: float, raw: float) -> float:
    """The skewness of the mean, unless rounding has eaten the third moment."""
    return max(-1.0, min(cubes / squares / math.sqrt(squares), 1.0)) if squares > 1e-8 * raw else 0.0


def _unvaried(value: float, count: float, low: float, high: float, step: float) -> Estimate:
    low, high = value - step if low == -math.inf else low, value + step if high == math.inf else high
    return _Unvaried(value, max(value - low, high - value) * math.sqrt(0.5) / count, count, low, high)
