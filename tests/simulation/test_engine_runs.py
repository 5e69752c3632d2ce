"""Running a simulation: seeds, executors, interrupts, refusals, and the laws' tables."""

import subprocess
import sys
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import relialab as rl
from relialab.simulation import batch, plan, running, sampling, tally

BRIDGE = rl.cases.bridge(life=rl.Weibull(scale=1000, shape=1.5), repair=rl.Exponential(mean=20))
SOUND = rl.Component("a", rl.Exponential(mean=1e12), rl.Fixed(1))


class Counting(Executor):
    """Runs a job when its result is wanted, and interrupts after `limit` of them."""

    def __init__(self, limit=None):
        self.limit, self.sent, self.done, self.most = limit, 0, 0, 0

    def submit(self, work, *span):
        def result():
            if self.done == self.limit:
                raise KeyboardInterrupt
            self.done += 1
            return work(*span)

        self.sent += 1
        self.most = max(self.most, self.sent - self.done)
        future = Future()
        future.result = result
        return future


@pytest.fixture
def small_batches(monkeypatch):
    monkeypatch.setattr(batch, "_BATCH_HISTORIES", 10)


def test_the_ageing_bridge(capsys):
    answer = rl.simulate(BRIDGE, 1e4, 40_000, rng=1)
    exact = {"mean_unavailability": 9.2079227e-4, "expected_failures": 0.9304085, "unreliability": 0.61099}
    for measure, value in exact.items():
        low, high = getattr(answer, measure)(1e4).interval(0.999)
        assert low < value < high
    assert answer.downtime_shares()["value"].sum() == pytest.approx(1)
    assert capsys.readouterr() == ("", "")


def test_workers_change_no_bit(small_batches):
    alone = rl.simulate(BRIDGE, 1e4, 995, rng=5)
    with ThreadPoolExecutor(3) as pool:
        spread = rl.simulate(BRIDGE, 1e4, 995, rng=5, executor=pool)
    assert list(spread.mean_unavailability(alone.times)) == list(alone.mean_unavailability(alone.times))
    assert (spread.histories, spread.mdt()) == (995, alone.mdt())


def test_batches_in_flight_are_bounded(small_batches, monkeypatch):
    monkeypatch.setattr(running, "IN_FLIGHT", 4)
    rl.simulate(BRIDGE, 100, 200, executor=(executor := Counting()))
    assert (executor.done, executor.most) == (20, 4)


def test_an_interrupt_keeps_what_was_done(small_batches, capsys):
    cut = rl.simulate(BRIDGE, 1e4, 10**12, rng=1, executor=Counting(limit=3))
    assert (cut.histories, cut.interrupted) == (30, True)
    assert cut.mean_unavailability(777) == rl.simulate(BRIDGE, 1e4, 30, rng=1).mean_unavailability(777)
    assert "keeping 30 of" in capsys.readouterr().err


def test_a_long_run_shows_progress(small_batches, monkeypatch, capsys):
    monkeypatch.setattr(running, "QUIET_SECONDS", -1)
    rl.simulate(BRIDGE, 100, 100)
    assert "100%" in capsys.readouterr().err


def test_a_new_time_is_counted_from_the_same_histories(monkeypatch):
    times = [1234.5, 9876.5]
    tallied = rl.simulate(BRIDGE, 1e4, 500, rng=2, times=times).mean_unavailability(times)
    kept = rl.simulate(BRIDGE, 1e4, 500, rng=2).mean_unavailability(times)
    monkeypatch.setattr(tally, "_MOST_KEPT", 0)
    rerun = rl.simulate(BRIDGE, 1e4, 500, rng=2).mean_unavailability(times)
    assert list(kept) == list(rerun)
    assert np.array(kept.interval()) == pytest.approx(np.array(tallied.interval()), rel=1e-10)


def test_arrays_of_times_keep_their_shape():
    curve = rl.simulate(BRIDGE, 1e4, 100, rng=1).reliability([[0, 10], [5000, 1e4]])
    assert curve.value.shape == curve.std_error.shape == curve.interval()[0].shape == (2, 2)
    assert np.asarray(curve)[0, 0] == curve[0][0].value == 1


def test_no_hits_still_give_a_bound():
    answer, bound = rl.simulate(SOUND, 10, 1000, rng=1), 1 - 0.025 ** (1 / 1000)
    for measure in (answer.unreliability, answer.mean_unavailability, answer.expected_failures):
        assert measure(10).interval() == pytest.approx((0, bound))
        assert measure(10).std_error > 0
    assert answer.mean_availability(10).interval() == pytest.approx((1 - bound, 1))


def test_intervals_cover_with_only_a_few_hits():
    pump = rl.Component("a", rl.Exponential(mean=1e4), rl.Exponential(mean=1))
    exact = rl.solve(pump, "structure").mean_unavailability(100)
    answers = [rl.simulate(pump, 100, 1000, rng=seed) for seed in range(300)]  # ten hits in each
    assert sum(a < exact < b for a, b in (x.mean_unavailability(100).interval() for x in answers)) >= 276
    assert sum(a < 1 < b for a, b in (x.mdt().interval() for x in answers)) >= 276


def test_variants_share_their_luck():
    one_crew = replace(BRIDGE, crews=1, priority=list("edcba"))
    a, b = (rl.simulate(plant, 1000, 20_000, rng=1) for plant in (one_crew, BRIDGE))
    paired, own = a.difference(b, "unreliability"), a.unreliability(1000)
    assert paired.value == pytest.approx(own.value - b.unreliability(1000).value)
    assert paired.std_error < own.std_error / 3
    cost = a.mean(lambda h: 3 * h["downtime"])
    assert cost.value == pytest.approx(3000 * a.mean_unavailability(1000).value)


def test_scores_are_those_of_the_replayed_histories_in_order():
    answer = rl.simulate(BRIDGE, 5000, 20_000, rng=1)
    repairs = answer.scores(lambda h: h["repairs of a"])
    assert repairs.shape == (20_000,)
    for number in (0, 1, 2, 9_999, 19_998, 19_999):
        outages = answer.history(number).components["a"].outages
        assert repairs[number] == sum(end < 5000 for _, end in outages)
    assert answer.scores("unreliability").mean() == pytest.approx(answer.unreliability(5000).value)
    with pytest.raises(rl.InputError, match="mean_production"):
        answer.scores("cost")


def test_a_target_stops_the_run():
    answer = rl.simulate(BRIDGE, 1e4, 10**9, rng=1, target=0.03)
    estimate = answer.mean_unavailability(1e4)
    assert answer.histories < 30_000
    assert estimate.interval()[1] <= 1.03 * estimate.value


def test_measures_that_the_run_cannot_support():
    answer = rl.simulate(SOUND, 10, 5, rng=1)
    for ask, advice in [
        (answer.mttf, "until_failure=True"),
        (answer.mut, "Lengthen"),
        (answer.mdt, "Lengthen"),
        (answer.downtime_shares, "never down"),
        (lambda: answer.reliability([1, 11]), "mission_time=11"),
        (lambda: answer.availability(np.inf), "markov"),
    ]:
        with pytest.raises(rl.NotApplicable, match=advice):
            ask()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"mission_time": 0}, "mission_time"),
        ({"mission_time": np.inf}, "finite"),
        ({"histories": 0}, "histories"),
        ({"times": [11]}, "past the mission"),
        ({"executor": 4}, "executor"),
        ({"plant": rl.Component("a", rl.Fixed(0), rl.Fixed(0))}, "'a' goes round a cycle of zero length"),
        ({"plant": rl.System(SOUND, production=lambda c: c["b"])}, "KeyError"),
    ],
)
def test_bad_input(change, cause):
    with pytest.raises(rl.InputError, match=cause):
        rl.simulate(**{"plant": SOUND, "mission_time": 10, "histories": 5, **change})


def test_a_history_without_end_is_refused(monkeypatch):
    monkeypatch.setattr(plan, "MOST_EVENTS", 1000)
    with pytest.raises(rl.TooLarge, match="still not failed"):
        rl.simulate(rl.Component("a", rl.Fixed(1), rl.Fixed(0)), 10, 5, until_failure=True)


@pytest.mark.parametrize("law", [stats.lognorm(2, scale=8), stats.gamma(0.5), stats.triang(0.3, 5, 10)])
def test_tables_match_scipy(law):
    levels = np.geomspace(1e-4, 15, 5000)
    found = np.interp(levels, *sampling.table(rl.laws.as_law(law)))
    assert found == pytest.approx(law.isf(np.exp(-levels)), rel=2e-6)


def test_atoms_stay_exact():
    life = rl.Mixture([rl.Fixed(1), rl.Fixed(2), rl.Fixed(3)], [0.2, 0.3, 0.5])
    failed = (
        rl.simulate(rl.Component("a", life), 3, 20_000, rng=1).unreliability([0.999, 1, 1.999, 2, 3]).value
    )
    assert failed == pytest.approx([0, 0.2, 0.2, 0.5, 1], abs=0.015)
    assert failed[1] == failed[2]


def test_numba_loads_only_when_simulating():
    code = "import sys, relialab; relialab.simulate; print({'numba', 'tqdm', 'dask'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
