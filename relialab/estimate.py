"""A number that was estimated from a sample, with its interval."""

import math
from dataclasses import dataclass, field
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from relialab import checks
from relialab.errors import InputError

__all__ = ["Estimate"]


@dataclass(frozen=True, repr=False)
class Estimate:
    """An estimate and its standard error.

    Made directly, its interval is the normal one, or Student's if `degrees_of_freedom` is given.
    `of_mean` and `of_proportion` make one from a sample, with the interval that suits it.
    Shifting or scaling it by a number carries the interval along.

    Examples
    --------
    >>> Estimate(5.02, 0.05)
    5.02 (95 % interval 4.922 to 5.118)
    >>> Estimate.of_proportion(0, 1000)
    0 (95 % interval 0 to 0.00368)
    >>> 100 * (1 - Estimate(0.2, 0.01))
    80 (95 % interval 78 to 82)
    """

    value: float
    std_error: float
    degrees_of_freedom: float = field(default=math.inf, kw_only=True)

    def __post_init__(self) -> None:
        object.__setattr__(self, "value", checks.number("value", self.value))
        object.__setattr__(self, "std_error", checks.non_negative("std_error", self.std_error, infinite=True))
        if self.degrees_of_freedom != math.inf:
            checks.positive("degrees_of_freedom", self.degrees_of_freedom)

    @staticmethod
    def of_mean(sample: ArrayLike) -> "Estimate":
        """The mean of independent values, with standard error s/√n and Student's interval.

        A sample of nothing but 0 and 1 is taken as a proportion, so that one without a single hit
        still gets an upper bound.
        """
        values = checks.array("sample", sample)
        if values.ndim != 1 or values.size < 2:
            raise InputError(f"sample must be a list of at least 2 numbers, not of shape {values.shape}.")
        if np.isinf(values).any():
            raise InputError(f"sample[{np.argmax(np.isinf(values))}] is infinite, so there is no mean.")
        if ((values == 0) | (values == 1)).all():
            return Estimate.of_proportion(int(values.sum()), values.size)
        scale = np.abs(values).max()  # keeps the squares of tiny or huge values in range
        spread = scale * (values / scale).std(ddof=1)
        return Estimate(values.mean(), spread / math.sqrt(values.size), degrees_of_freedom=values.size - 1)

    @staticmethod
    def of_proportion(hits: int, trials: int) -> "Estimate":
        """The fraction hits/trials, with Clopper and Pearson's exact binomial interval.

        That interval covers at least as often as it says, however few the hits. The standard error
        is √(p(1 − p)/n); with no hit, or no miss, it is taken at half a hit, so it is never zero.
        """
        trials, hits = checks.count("trials", trials, 1), checks.count("hits", hits)
        if hits > trials:
            raise InputError(f"hits cannot exceed trials, but there are {hits} hits in {trials} trials.")
        p = max(min(hits, trials - hits), 0.5) / trials
        return _Proportion(hits / trials, math.sqrt(p * (1 - p) / trials), hits, trials)

    def interval(self, level: float = 0.95) -> tuple[float, float]:
        """The two-sided confidence interval at that level."""
        return self._bounds((1 - checks.level("level", level)) / 2)

    def _bounds(self, tail: float) -> tuple[float, float]:
        if self.degrees_of_freedom == math.inf:
            reach = -float(special.ndtri(tail)) * self.std_error
        else:
            reach = -float(special.stdtrit(self.degrees_of_freedom, tail)) * self.std_error
        return self.value - reach, self.value + reach

    def _linear(self, offset: float, factor: float) -> "Estimate":
        if not factor:
            return Estimate(offset, 0)
        value, error = offset + factor * self.value, abs(factor) * self.std_error
        return _Linear(value, error, self, offset, factor, degrees_of_freedom=self.degrees_of_freedom)

    def __add__(self, number: float) -> "Estimate":
        return self._linear(_operand(number), 1)

    def __sub__(self, number: float) -> "Estimate":
        return self._linear(-_operand(number), 1)

    def __rsub__(self, number: float) -> "Estimate":
        return self._linear(_operand(number), -1)

    def __mul__(self, number: float) -> "Estimate":
        return self._linear(0, _operand(number))

    def __truediv__(self, number: float) -> "Estimate":
        return self._linear(0, 1 / _operand(number))

    def __neg__(self) -> "Estimate":
        return self._linear(0, -1)

    __radd__, __rmul__ = __add__, __mul__

    def __float__(self) -> float:
        return self.value

    def __format__(self, spec: str) -> str:
        return format(self.value, spec) if spec else repr(self)

    def __repr__(self) -> str:
        low, high = self.interval()

        def shown(number: float) -> str:
            # Down to the second digit of the standard error: the rest is noise.
            if number == 0 or not 0 < self.std_error < math.inf:
                return f"{number:.6g}"
            digits = math.floor(math.log10(abs(number))) - math.floor(math.log10(self.std_error)) + 2
            return f"{float(f'{number:.{min(max(digits, 2), 15)}g}'):.15g}"

        return f"{shown(self.value)} (95 % interval {shown(low)} to {shown(high)})"


@dataclass(frozen=True, repr=False)
class _Proportion(Estimate):
    hits: int
    trials: int

    def _bounds(self, tail: float) -> tuple[float, float]:
        misses = self.trials - self.hits
        low = special.betaincinv(self.hits, misses + 1, tail) if self.hits else 0.0
        high = special.betainccinv(self.hits + 1, misses, tail) if misses else 1.0
        return float(low), float(high)


@dataclass(frozen=True, repr=False)
class _Linear(Estimate):
    source: Estimate
    offset: float
    factor: float

    def _bounds(self, tail: float) -> tuple[float, float]:
        low, high = sorted(self.offset + self.factor * end for end in self.source._bounds(tail))
        return low, high


def _operand(number: object) -> float:
    if isinstance(number, Estimate):
        raise TypeError(
            "Two estimates cannot be combined, since their errors may be correlated. Use the .value of each, "
            "or a simulation's .difference, which has an interval."
        )
    if not isinstance(number, Real):
        raise TypeError(
            f"An estimate can be shifted or scaled by one number, not by {type(number).__name__}. "
            "Use its .value."
        )
    return checks.number("The number", number)
