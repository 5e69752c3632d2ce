"""Estimates that are a simple function of another, whose intervals keep their coverage."""

import math
from dataclasses import dataclass

from relialab.estimate import Estimate

__all__: list[str] = []


@dataclass(frozen=True, repr=False)
class _Linear(Estimate):
    source: Estimate
    offset: float
    factor: float

    def _bounds(self, tail: float) -> tuple[float, float]:
        low, high = sorted(self.offset + self.factor * end for end in self.source._bounds(tail))
        return low, high


def linear(source: Estimate, offset: float, factor: float) -> Estimate:
    """offset + factor × source, with the interval carried along."""
    value, error = offset + factor * source.value, abs(factor) * source.std_error
    return _Linear(value, error, source, offset, factor, degrees_of_freedom=source.degrees_of_freedom)


@dataclass(frozen=True, repr=False)
class _Reciprocal(Estimate):
    source: Estimate
    factor: float

    def _bounds(self, tail: float) -> tuple[float, float]:
        low, high = self.source._bounds(tail)
        return self.factor * (1 / high), self.factor * (1 / low) if low > 0 else math.inf


def reciprocal(source: Estimate, factor: float) -> Estimate:
    """factor / source, both positive. The standard error is to first order."""
    value = factor / source.value
    return _Reciprocal(value, value * source.std_error / source.value, source, factor)
