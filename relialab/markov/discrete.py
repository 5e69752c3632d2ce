"""Markov chains in discrete time."""

import math
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from relialab import checks
from relialab.checks import Floats
from relialab.errors import NotApplicable
from relialab.markov import classes, matrices, numerics, steps
from relialab.markov.measures import MeasuredChain

__all__ = ["DTMC"]

_MOST_CLOCKED = 100_000  # period × transitions
_WORST_CONDITION = 1e6  # of the eigenvectors, which leaves the solution about ten decimals


class DTMC(MeasuredChain):
    """A discrete-time Markov chain: π(n + 1) = π(n)P. Every time is a whole number of steps.

    Parameters
    ----------
    P
        The transition matrix, dense, sparse or a DataFrame. Row i, column j is the probability of a step
        from i to j, and each row sums to 1.
    up
        The states in which the system works: labels, a True or False for each, or a test of a label.
    initial
        The state at step 0, or a distribution as a vector or dict. By default, the first state.
    states
        A label for each row; by default 0, 1, 2, … Where no label is a number, a number is a position.

    Examples
    --------
    >>> pump = DTMC([[0.9, 0.1], [0.4, 0.6]], states=["up", "down"], up="up")
    >>> pump.distribution(2).round(3), pump.steady_state().round(3)
    (array([0.85, 0.15]), array([0.8, 0.2]))
    >>> pump.first_passage("down", [1, 2, 3]).round(3), round(pump.mttf(), 3)
    (array([0.1  , 0.09 , 0.081]), 10.0)
    """

    _discrete = True

    def __init__(self, P: Any, *, up: Any = None, initial: Any = None, states: Any = None) -> None:
        self._set(*matrices.read(P, states, discrete=True), up, initial)

    def n_step(self, n: int) -> Floats:
        """Pⁿ, whose entry pᵢⱼ(n) is the probability of being in j, n steps after being in i."""
        self._require_small("The n-step matrix", "Use .distribution(n) for one start.")
        return steps.power(self.matrix, checks.count("n", n))

    def eigenvalues(self) -> NDArray[Any]:
        """The eigenvalues of P, largest in modulus first. The second sets how fast the start is forgotten."""
        self._require_small("Finding every eigenvalue", "Use scipy.sparse.linalg.eigs on .matrix.")
        values = _without_noise(np.linalg.eigvals(self.matrix))
        return np.asarray(values[_largest_first(values)])

    def eigenvectors(self) -> pd.DataFrame:
        """The start, split into rows vₖ with vₖP = zₖvₖ and labelled by zₖ, so that π(n) = Σ zₖⁿvₖ.

        The largest eigenvalue comes first, and a row is zero if the start holds none of it. A matrix with
        too few independent eigenvectors has no such solution, and raises `NotApplicable`.

        Examples
        --------
        >>> DTMC([[0.9, 0.1], [0.4, 0.6]]).eigenvectors().to_numpy().round(3)
        array([[ 0.8,  0.2],
               [ 0.2, -0.2]])
        """
        self._require_small("Finding every eigenvector", "Use .distribution(n).")
        values, columns = np.linalg.eig(self.matrix.T)
        sizes = np.linalg.svd(columns, compute_uv=False)
        if sizes[0] > _WORST_CONDITION * sizes[-1]:
            raise NotApplicable(
                "The eigenvectors of this matrix are too nearly dependent to add up to every start, as can "
                "happen when an eigenvalue repeats. Use .distribution(n), which works for any chain."
            )
        values = _without_noise(values)
        order = _largest_first(values)
        rows = (columns * np.linalg.solve(columns, self._initial)).T
        return pd.DataFrame(
            rows[order], pd.Index(values[order], name="eigenvalue"), self.table().columns.rename("state")
        )

    def period(self, state: Any = None) -> int:
        """The greatest common divisor of the steps at which `state` can recur: 0 if it cannot.

        Without a state, the length of the cycle that the chain can settle into from its start: the least
        common multiple of the periods of the recurrent states that it reaches. 1 means aperiodic.
        """
        if state is not None:
            return int(self._periods[self._labels.position("state", state)])
        return math.lcm(*np.unique(self._periods[self._lasting]).tolist())

    @cached_property
    def _periods(self) -> NDArray[np.int64]:
        return classes.periods(self._moves, self._classes)[self._classes.of]

    def _transient(self, times: Floats, rewards: Floats | None, integral: bool) -> Floats:
        return steps.after(self._moves, self._initial, times, rewards, integral)

    def _require_limit(self, rewards: Floats | None) -> None:
        period = self.period()
        if period == 1 or (rewards is not None and np.ptp(rewards[self._lasting]) == 0):
            return
        verdict = "need not settle"
        if period * self._moves.nnz <= _MOST_CLOCKED:
            start = np.pad(self._initial, (0, (period - 1) * self._initial.size))
            cycle = numerics.limiting(steps.with_clock(self._moves, period), start).reshape(period, -1)
            seen = cycle if rewards is None else cycle @ rewards
            if np.allclose(seen, seen[0], rtol=1e-9, atol=0):
                return
            verdict = "never settles"
        raise NotApplicable(
            f"The chain has period {period}, and from this start the probability {verdict}: it goes round "
            "in a cycle. For long-run shares of time, use steady_state() or mean_availability(math.inf)."
        )


def _without_noise(values: NDArray[Any]) -> NDArray[Any]:
    """Zero for eigenvalues that are only rounding, which differs from one processor to the next."""
    return np.where(np.abs(values) < 8 * len(values) * np.finfo(float).eps, 0, values)


def _largest_first(values: NDArray[Any]) -> NDArray[np.intp]:
    return np.lexsort((-values.imag, -values.real, -np.abs(values).round(12)))
