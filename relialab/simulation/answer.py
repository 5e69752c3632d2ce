"""The measures of a system, estimated from simulated histories."""

import math
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from relialab import checks
from relialab.checks import Floats
from relialab.errors import InputError, NotApplicable, TooLarge
from relialab.estimate import Estimate
from relialab.model import Measures, System
from relialab.simulation.batch import usual_level
from relialab.simulation.history import History, replay
from relialab.simulation.intervals import Estimates, mean_of, ratio_of
from relialab.simulation.running import Job, in_order
from relialab.simulation.scores import Score, each_score, mean_score
from relialab.simulation.tally import MOST_LEVELS, Tally, curves_of

__all__: list[str] = []

Reader: TypeAlias = Callable[[float, Floats], Estimate]


class SimulationAnswer(Measures):
    """What `rl.simulate` returns. Every measure is an `Estimate`, or `Estimates` for an array of times.

    Any time up to the mission is counted from the histories themselves, and never interpolated. For a time
    that was not tallied, a large run is repeated from its seed: ask for many times in one array, or give
    them to `rl.simulate` as `times=`.

    Attributes
    ----------
    system, mission_time, histories
        What was simulated, for how long, and how many histories were completed.
    times
        The times that were tallied during the run, which are ready for drawing curves.
    interrupted
        Whether an interrupt cut the run short.
    """

    def __init__(
        self,
        system: System,
        job: Job,
        times: Floats,
        tally: Tally,
        *,
        interrupted: bool,
        progress: bool | None,
    ) -> None:
        self.system, self.mission_time, self.histories = system, job.plan.mission, tally.count
        self.times, self.interrupted = times, interrupted
        self._job, self._tally, self._progress = job, tally, progress
        self._curves: dict[float, Floats] = dict(zip(times.tolist(), tally.curves, strict=True))

    def __repr__(self) -> str:
        cut = ", interrupted" * self.interrupted
        return f"<SimulationAnswer: {self.histories:,} histories of {self.mission_time:g} h{cut}>"

    def reliability(self, t: ArrayLike) -> Any:
        """The fraction of the histories with no system failure up to and including t."""
        return self._at(t, lambda _, row: self._fraction(self.histories - row[0]))

    def unreliability(self, t: ArrayLike) -> Any:
        """The fraction of the histories that have failed by t."""
        return self._at(t, lambda _, row: self._fraction(row[0]))

    def availability(self, t: ArrayLike) -> Any:
        """The fraction of the histories that are up at t, after whatever happens at that instant."""
        return self._at(t, lambda _, row: self._fraction(self.histories - row[1]))

    def unavailability(self, t: ArrayLike) -> Any:
        """The fraction of the histories that are down at t."""
        return self._at(t, lambda _, row: self._fraction(row[1]))

    def mean_availability(self, t: ArrayLike) -> Any:
        """The mean fraction of (0, t] spent up."""
        return self._at(t, lambda time, row: 1 - self._time_down(time, row))

    def mean_unavailability(self, t: ArrayLike) -> Any:
        """The mean fraction of (0, t] spent down."""
        return self._at(t, self._time_down)

    def expected_failures(self, t: ArrayLike) -> Any:
        """The mean number of system failures up to and including t."""
        return self._at(t, lambda _, row: mean_of(row[[0, 2, 3, 4]], self.histories))

    def mttf(self) -> Estimate:
        """The mean time to the first system failure. Every history must have failed: see `until_failure`."""
        if unfailed := int(self._tally.sums["unfailed"]):
            which = f"{unfailed:,} of the {self.histories:,} histories"
            if self._job.plan.tables["runs"]["until_failure"][0]:
                raise NotApplicable(f"The MTTF is infinite: {which} reached a state that can never fail.")
            raise NotApplicable(
                f"{which} ended without a system failure, and the mean of the others would be too short "
                "for the MTTF. Simulate with until_failure=True."
            )
        return mean_of(self._tally.sums["first"], self.histories, step=0)

    def mut(self) -> Estimate:
        """All the time up, over all the failures. It nears the long-run MUT as the mission grows."""
        self._require_cycles("MUT")
        return ratio_of(self._tally.sums["up"])

    def mdt(self) -> Estimate:
        """All the time down, over all the outages that ended. It nears the long-run MDT likewise."""
        self._require_cycles("MDT")
        return ratio_of(self._tally.sums["down"])

    def downtime_shares(self) -> pd.DataFrame:
        """Each component's share of the system's downtime, largest first.

        Each moment is shared equally by the components whose return alone would end the outage, or, if
        there is none, by all that are down. The columns are "value", "std_error", and "low" and "high",
        the ends of the 95 % interval.
        """
        if not self._tally.sums["down"][1]:
            raise NotApplicable(
                "The system was never down, so there is nothing to share. Run more histories."
            )
        shares = self._by_component("blame", lambda sums: ratio_of(sums, high=1))
        return shares.sort_values("value", ascending=False, kind="stable")

    def repairs(self) -> pd.DataFrame:
        """The mean number of repairs that each component has had in a mission, as in `downtime_shares`."""
        return self._by_component("repairs", lambda sums: mean_of(sums, self.histories))

    def maintenances(self) -> pd.DataFrame:
        """The mean number of preventive maintenances of each component, as in `downtime_shares`."""
        return self._by_component("services", lambda sums: mean_of(sums, self.histories))

    def mean_production(self, t: float | None = None) -> Estimate:
        """The level of production, averaged over the mission. `t`, if given, must be the mission's end."""
        if t is not None and checks.non_negative("t", t, infinite=True) != self.mission_time:
            raise NotApplicable(
                f"Production is tallied over the whole mission of {self.mission_time:g}, not up to {t:g}. "
                "Simulate with that mission_time, or with a long one for the long run."
            )
        if self.system.production is None:
            down: Estimate = self.mean_unavailability(self.mission_time)
            return 1 - down
        usual = usual_level(self._job.plan)
        shortfall = mean_of(self._tally.sums["shortfall"], self.histories, -math.inf, step=abs(usual) or 1)
        return usual - shortfall

    def production_levels(self) -> pd.DataFrame:
        """The fraction of the mission spent at each level, highest first, as in `downtime_shares`."""
        if self._tally.levels is None:
            raise TooLarge(
                f"The plant has more than {MOST_LEVELS} levels of production. Round the function's result."
            )
        mission, n = self.mission_time, self.histories
        rows = {level: mean_of(sums, n, high=mission) / mission for level, sums in self._tally.levels.items()}
        away = mean_of(self._tally.sums["away"], n, high=mission)
        rows[usual_level(self._job.plan)] = 1 - away / mission
        return _table(rows, "level").sort_index(ascending=False)

    def mean(self, score: Score) -> Estimate:
        """The mean of any score of a history, such as its cost. The histories are run again for it.

        `score` takes a table with a row for each history, and returns a number for each. The columns are
        "downtime", "failures" (of the system), "production" (its mean level), "repairs" and "maintenances",
        and for each component the like of "repairs of pump A" and "maintenances of pump A".

        Examples
        --------
        >>> import relialab as rl
        >>> answer = rl.simulate(rl.Component("pump", rl.Fixed(90), rl.Fixed(10)), 1000, 10)
        >>> answer.mean(lambda h: 50 * h["downtime"] + 200 * h["repairs"]).value
        7000.0
        """
        return mean_score(score, [self._job], self.histories, self._progress)

    def scores(self, score: Score) -> Floats:
        """Each history's score, in order, for a `score` as in `difference`. They are run again for it.

        Two runs with one seed can be subtracted entry by entry, even if each has a score of its own.

        Examples
        --------
        >>> import relialab as rl
        >>> answer = rl.simulate(rl.Component("pump", rl.Fixed(90), rl.Fixed(10)), 1000, 3)
        >>> answer.scores(lambda h: h["downtime"])
        array([100., 100., 100.])
        """
        return each_score(score, self._job, self.histories, self._progress)

    def difference(self, other: "SimulationAnswer", score: Score = "mean_unavailability") -> Estimate:
        """This plant's measure minus the other's, history by history. Both are run again for it.

        With one seed, components of the same name meet the same luck in both, so the interval is narrower
        than two separate ones suggest. `score` is a function as for `mean`, or the name of a measure at the
        end of the mission, such as "unreliability", "expected_failures" or "mean_production".
        """
        if not isinstance(other, SimulationAnswer):
            raise InputError(f"other must be another answer of rl.simulate, not {other!r:.80}.")
        if other.mission_time != self.mission_time:
            raise InputError(
                f"The missions last {self.mission_time:g} and {other.mission_time:g}. Give both runs the "
                "same mission_time, and the same rng."
            )
        return mean_score(
            score, [self._job, other._job], min(self.histories, other.histories), self._progress
        )

    def history(self, number: int = 0) -> History:
        """Replay one of the histories, counting from 0, as a table of events and as timelines."""
        if (number := checks.count("The number of the history", number)) >= self.histories:
            raise InputError(
                f"The histories are numbered 0 to {self.histories - 1}, so there is no {number}."
            )
        return replay(self.system, self._job.plan, number)

    def _fraction(self, hits: float) -> Estimate:
        return Estimate.of_proportion(int(hits), self.histories)

    def _time_down(self, time: float, row: Floats) -> Estimate:
        if time == 0:
            return self._fraction(row[1])
        return mean_of(row[[0, 5, 6, 7]], self.histories, high=time) / time

    def _require_cycles(self, measure: str) -> None:
        if not self._tally.sums["down"][5]:
            raise NotApplicable(
                f"The {measure} needs a system that fails and comes back, and no history did both. Lengthen "
                "mission_time or run more histories. For a system that is not repaired, ask for mttf()."
            )

    def _by_component(self, name: str, estimate: Callable[[Floats], Estimate]) -> pd.DataFrame:
        sums = dict(zip(self._job.plan.names, self._tally.sums[name], strict=True))
        return _table({c.name: estimate(sums[c.name]) for c in self.system.components}, "component")

    def _at(self, t: ArrayLike, read: Reader) -> Any:
        times = checks.times("t", t)
        if np.isinf(times).any():
            raise NotApplicable(
                "A simulation never reaches the long run. Ask for the mean over a mission that is much "
                'longer than the lives, or use rl.solve(plant, "markov") or "structure".'
            )
        if (times > self.mission_time).any():
            raise NotApplicable(
                f"The histories end at {self.mission_time:.15g}, before t = {times.max():.15g}. Simulate "
                f"again with mission_time={times.max():.15g}."
            )
        listed = times.ravel().tolist()
        if missing := sorted(set(listed) - self._curves.keys()):
            self._curves.update(zip(missing, self._recount(np.array(missing)), strict=True))
        items = np.empty(len(listed), object)
        items[:] = [read(time, self._curves[time]) for time in listed]
        return Estimates(items.reshape(times.shape)) if times.ndim else items[0]

    def _recount(self, times: Floats) -> Floats:
        job = self._job
        again = in_order(
            lambda *span: job.batch(*span).outages, self.histories, job.size, progress=self._progress
        )
        return sum(
            (curves_of(part, times) for part in self._tally.outages or again), np.zeros((len(times), 8))
        )


def _table(rows: dict[Any, Estimate], index: str) -> pd.DataFrame:
    cells = [(row.value, row.std_error, *row.interval()) for row in rows.values()]
    return pd.DataFrame(cells, pd.Index(list(rows), name=index), ["value", "std_error", "low", "high"])
