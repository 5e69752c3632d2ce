"""The reciprocal of an estimate, with an interval that keeps its coverage."""

import math
from dataclasses import dataclass

from relialab.estimate import Estimate

__all__: list[str] = []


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
