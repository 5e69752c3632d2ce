"""The measures of a system that seldom fails, estimated from weighted histories."""

import math
import warnings
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from relialab import checks
from relialab.checks import Floats
from relialab.errors import NotApplicable
from relialab.estimate import Estimate
from relialab.model import Measures
from relialab.montecarlo.importance import DegenerateWeights
from relialab.simulation.intervals import Estimates, mean_of
from relialab.simulation.rare.running import Run
from relialab.simulation.rare.tally import MEASURES, Measure, sums_of

__all__: list[str] = []

LEAST_EFFECTIVE = 50
_PLAIN_ONLY = (
    "difference", "downtime_shares", "history", "maintenances", "mean", "mean_production",
    "production_levels", "repairs",
)  # fmt: skip


class RareAnswer(Measures):
    """What `rl.simulate(..., rare=True)` returns: each measure an `Estimate`, or `Estimates` for an array.

    A measure is the mean of a weighted score over the histories. If fewer than 50 histories in effect carry
    it (see `effective_sample_size`), a `DegenerateWeights` warning says that it cannot be trusted.

    Attributes
    ----------
    system, mission_time, histories
        What was simulated, for how long, and how many histories were completed.
    times
        Evenly spaced times for drawing curves, with any that were given to `rl.simulate`.
    interrupted
        Whether an interrupt cut the run short.

    Examples
    --------
    >>> import relialab as rl
    >>> units = [rl.Component(name, rl.Exponential(rate=1e-5), rl.Exponential(rate=0.1)) for name in "abcd"]
    >>> plant = rl.System(rl.k_out_of_n(2, *units), crews=1)
    >>> answer = rl.simulate(plant, mission_time=1000, histories=20_000, rng=1, rare=True)
    >>> f"{answer.unreliability(1000):.2e}"
    '2.35e-09'
    """

    def __init__(self, run: Run, times: Floats, *, interrupted: bool) -> None:
        self.system, self.mission_time, self.histories = run.system, run.mission, run.histories
        self.times, self.interrupted, self._run = times, interrupted, run
        self._sums: dict[Measure, dict[float, Floats]] = {
            measure: dict(zip(run.times.tolist(), rows, strict=True))
            for measure, rows in zip(MEASURES, run.sums, strict=True)
        }

    def __repr__(self) -> str:
        cut = ", interrupted" * self.interrupted
        return f"<RareAnswer: {self.histories:,} weighted histories of {self.mission_time:g} h{cut}>"

    def reliability(self, t: ArrayLike) -> Any:
        """One minus the unreliability."""
        return self._at("unreliability", t, complement=True)

    def unreliability(self, t: ArrayLike) -> Any:
        """The weight, per history, of the first system failures up to t."""
        return self._at("unreliability", t)

    def availability(self, t: ArrayLike) -> Any:
        """One minus the unavailability."""
        return self._at("unavailability", t, complement=True)

    def unavailability(self, t: ArrayLike) -> Any:
        """The weight, per history, of being down at t."""
        return self._at("unavailability", t)

    def mean_availability(self, t: ArrayLike) -> Any:
        """One minus the mean unavailability."""
        return self._at("mean_unavailability", t, complement=True)

    def mean_unavailability(self, t: ArrayLike) -> Any:
        """The weighted fraction of (0, t] spent down."""
        return self._at("mean_unavailability", t)

    def expected_failures(self, t: ArrayLike) -> Any:
        """The weight, per history, of all the system failures up to t."""
        return self._at("expected_failures", t)

    def effective_sample_size(self, t: ArrayLike, *, measure: str = "unreliability") -> Any:
        """(Σx)²/Σx² of the histories' scores x: how many equal scores would carry the estimate as evenly.

        `measure` may also be "unavailability", "mean_unavailability" or "expected_failures".
        """
        name = MEASURES[MEASURES.index(checks.choice("measure", measure, MEASURES))]
        times = checks.times("t", t)
        return checks.plain(np.reshape([_effective(row) for row in self._rows(name, times)], times.shape))

    def mttf(self) -> NoReturn:
        """Not given, since the histories end with the mission."""
        raise _long_run("The MTTF")

    def mut(self) -> NoReturn:
        """Not given, since the histories end with the mission."""
        raise _long_run("The MUT")

    def mdt(self) -> NoReturn:
        """Not given, since the histories end with the mission."""
        raise _long_run("The MDT")

    def __getattr__(self, name: str) -> Any:
        if name not in _PLAIN_ONLY:
            raise AttributeError(f"'RareAnswer' object has no attribute {name!r}", name=name, obj=self)

        def refuse(*_: Any, **__: Any) -> NoReturn:
            raise NotApplicable(f"{name}() needs histories without weights. Simulate without rare=True.")

        return refuse

    def _at(self, measure: Measure, t: ArrayLike, *, complement: bool = False) -> Any:
        times = checks.times("t", t)
        items, doubts = np.empty(times.size, object), []
        for i, (time, row) in enumerate(zip(times.flat, self._rows(measure, times), strict=True)):
            estimate = self._estimate(measure, row) if time else Estimate(0, 0)
            items[i] = 1 - estimate if complement else estimate
            if time and _effective(row) < LEAST_EFFECTIVE:
                doubts.append((time, _effective(row)))
        if doubts:
            time, size = max(doubts)
            others = f" (and at {len(doubts) - 1} earlier times)" * (len(doubts) > 1)
            warnings.warn(
                f"The {measure.replace('_', ' ')} at t = {time:g}{others} cannot be trusted, nor can its "
                f"interval: the effective sample size is {size:.1f} of {self.histories:,} histories. Run "
                "more histories or, for an early time, a mission that ends there.",
                DegenerateWeights,
                stacklevel=3,
            )
        return Estimates(items.reshape(times.shape)) if times.ndim else items[0]

    def _estimate(self, measure: Measure, row: Floats) -> Estimate:
        # Where forcing leaves no spread at all, the doubt that remains is a fraction of the value, not of 1.
        small = 0 < row[1] < 0.01 * self.histories
        high = math.inf if small or measure == "expected_failures" else 1.0
        return mean_of(row, self.histories, high=high, step=0.0 if small else 1.0)

    def _rows(self, measure: Measure, times: Floats) -> list[Floats]:
        if np.isinf(times).any():
            raise _long_run("The long run")
        if (times > self.mission_time).any():
            raise NotApplicable(
                f"The histories end at {self.mission_time:.15g}, before t = {times.max():.15g}. Simulate "
                f"again with mission_time={times.max():.15g}."
            )
        known, listed = self._sums[measure], times.ravel().tolist()
        if missing := sorted(set(listed) - known.keys()):
            parts = (sums_of(scores, measure, missing) for scores in self._run.again())
            known.update(zip(missing, sum(parts, np.zeros((len(missing), 4))), strict=True))
        return [known[time] for time in listed]


def _effective(row: Floats) -> float:
    return float(row[1] ** 2 / row[2]) if row[2] else 0.0


def _long_run(what: str) -> NotApplicable:
    return NotApplicable(
        f'{what} lies beyond the mission, where rare=True does not go. Use rl.solve(plant, "markov").'
    )
