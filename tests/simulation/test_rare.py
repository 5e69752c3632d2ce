"""Simulation with rare=True, against closed forms and the Markov chain."""

import math
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.linalg import expm

import relialab as rl
from relialab.montecarlo import DegenerateWeights
from relialab.simulation.rare import branches, moves, running
from relialab.simulation.rare.rules import Rules

MEASURES = ("unreliability", "unavailability", "mean_unavailability", "expected_failures")
ORDERS = ("arrival", "priority", "preemptive")


def unit(name, fails, mends=None, **options):
    repair = None if mends is None else rl.Exponential(rate=mends)
    return rl.Component(name, rl.Exponential(rate=fails), repair, **options)


def four(fails, mends=None):
    return [unit(name, fails, mends) for name in "abcd"]


def rare(plant, mission=1000, histories=2000, rng=1, **options):
    return rl.simulate(plant, mission, histories, rng=rng, rare=True, **options)


def agrees(estimate, truth, within):
    assert abs(estimate.value - truth) <= 4 * estimate.std_error + 1e-9 * truth
    assert estimate.std_error <= within * truth


RARE = rl.System(rl.k_out_of_n(2, *four(1e-5, 0.1)), crews=1)
UNEVEN = rl.System(
    rl.series(
        rl.parallel(unit("a", 1e-6, 0.01), unit("b", 1e-6, 1)),
        rl.parallel(unit("c", 1e-4, 0.1), unit("d", 1e-4, 1), unit("e", 1e-4, 0.1)),
    ),
    crews=1,
)
BUSY = rl.System(rl.parallel(*four(1e-3, 1)), crews=1)  # 200 repairs in 50,000 h


def test_the_rare_case():
    agrees(rare(RARE, histories=100_000).unreliability(1000), 2.350596237e-9, within=0.001)


@pytest.mark.parametrize("rate", [1e-6, 1e-7])
def test_the_relative_error_stays_bounded_far_below_one_in_a_billion(rate):
    plant = rl.System(rl.k_out_of_n(2, *four(rate, 0.1)), crews=1)
    truth = rl.solve(plant, "markov").unreliability(1000)
    assert truth < 1e-11
    agrees(rare(plant).unreliability(1000), truth, within=0.01)


def test_without_repair_the_closed_form_holds():
    answer = rare(rl.parallel(*four(1e-6)), histories=10_000)
    for t in (800, 1000):
        agrees(answer.unreliability(t), math.expm1(-1e-6 * t) ** 4, within=0.1)


def test_forcing_is_exact_for_one_component():
    estimate = rare(unit("a", 1e-12, 1)).unreliability(1000)
    assert estimate.value == pytest.approx(-math.expm1(-1e-9), rel=1e-12, abs=0)
    assert 0.99e-9 < estimate.interval()[0] < estimate.interval()[1] < 1.01e-9


@pytest.mark.parametrize(("order", "crews"), [*((order, 1) for order in ORDERS), ("arrival", None)])
@pytest.mark.parametrize("scale", [1e-4, 1], ids=["rare", "common"])
def test_crews_standby_and_shocks_match_the_chain(order, crews, scale):
    a, b, c = unit("a", 0.02 * scale, 0.05), unit("b", 0.05 * scale, 0.2), unit("c", 0.01 * scale, 0.1)
    d, e = unit("d", 0.03 * scale, 0.3), unit("e", 0.002 * scale)
    plant = rl.System(
        rl.k_out_of_n(2, rl.standby(a, b, c, dormancy=0.3, switch_failure=0.1 * scale), d, e),
        crews=crews,
        repair_order=order,
        priority=[d, c, b],
        shocks=[rl.Shock("flood", 0.01 * scale, [a, c])],
    )
    answer, exact = rare(plant, 60, 2000 if scale == 1 else 40_000), rl.solve(plant, "markov")
    for measure in MEASURES:
        agrees(getattr(answer, measure)(60), getattr(exact, measure)(60), within=0.12)


@pytest.mark.parametrize("seed", range(12))
def test_the_moves_are_those_of_the_chain(seed):
    """The table of moves, solved as a matrix, gives the chain's answer with no sampling error."""
    rng = np.random.default_rng(seed)
    parts = [unit(name, *rng.uniform(0.2, 2, 2)) for name in "abcd"]
    spares = rl.standby(
        *parts[:3], needed=1 + seed % 2, dormancy=rng.choice([0, 0.4, 1]), switch_failure=rng.choice([0, 0.3])
    )
    plant = rl.System(
        rl.parallel(spares, parts[3]),
        crews=1 + seed // 6,
        repair_order=ORDERS[seed % 3],
        priority=list(rng.permutation(list("abcd"))),
        shocks=[rl.Shock("flood", 0.5, parts[1:])],
    )
    rules = Rules(plant)
    states, generator = [rules.start], np.zeros((200, 200))
    for i, state in enumerate(states):
        for end, rate in rules.moves(state):
            if end not in states:
                states.append(end)
            generator[i, states.index(end)] += rate
            generator[i, i] -= rate
    down = [rules.failure.evaluate([s.failed >> i & 1 for i in rules.columns]) for s in states]
    found = expm(3 * generator[: len(states), : len(states)])[0] @ down
    assert found == pytest.approx(rl.solve(plant, "markov").unavailability(3), rel=1e-8)


def test_a_repair_can_be_what_brings_the_system_down():
    plant = rl.from_function(lambda a, b: a == b, [unit("a", 0.05, 0.1), unit("b", 0.02, 0.3)])
    answer, exact = rare(plant, 100, 4000), rl.solve(plant, "markov")
    for measure in MEASURES:
        agrees(getattr(answer, measure)(100), getattr(exact, measure)(100), within=0.05)


def test_a_lasting_failure_among_many_quick_repairs():
    plant = rl.parallel(unit("a", 1e-8), unit("b", 1e-7, 1e-3), unit("c", 0.02, 1))
    agrees(rare(plant, 5000, 1000).unreliability(5000), rl.solve(plant, "markov").unreliability(5000), 0.1)


@pytest.mark.parametrize(
    ("plant", "mission", "histories", "seeds", "least"),
    [(RARE, 1000, 1000, 200, 180), (UNEVEN, 1000, 1000, 100, 88), (BUSY, 50_000, 100, 20, 16)],
    ids=["rare", "rates a hundredfold apart", "hundreds of repairs"],
)
def test_intervals_cover(plant, mission, histories, seeds, least):
    truth = rl.solve(plant, "markov").unreliability(mission)
    ends = [rare(plant, mission, histories, seed).unreliability(mission).interval() for seed in range(seeds)]
    assert sum(low <= truth <= high for low, high in ends) >= least


def test_few_effective_histories_are_reported():
    answer = rare(BUSY, 50_000, 100)
    assert answer.effective_sample_size(50_000) > 50
    assert answer.effective_sample_size(50_000, measure="unavailability") < 5
    with pytest.warns(DegenerateWeights, match="unavailability at t = 50000 cannot be trusted.*effective"):
        answer.unavailability(50_000)
    with pytest.warns(DegenerateWeights, match="size is 0.0"):
        assert answer.unreliability(1e-6).interval()[1] > 0


def test_arrays_complements_and_the_start():
    answer, times = rare(RARE), np.array([[0, 250], [500, 1000]])
    curve = answer.unreliability(times)
    assert curve.shape == answer.effective_sample_size(times).shape == (2, 2)
    assert curve.value == pytest.approx(rl.solve(RARE, "markov").unreliability(times), rel=0.15, abs=0)
    assert answer.reliability(500).value == 1 - curve[1, 0].value
    assert answer.mean_availability(500).value == 1 - answer.mean_unavailability(500).value
    assert answer.availability(0).interval() == (1, 1)
    assert repr(answer) == "<RareAnswer: 2,000 weighted histories of 1000 h>"


def test_a_large_run_is_repeated_for_a_new_time(monkeypatch):
    tallied = rare(RARE, histories=5000, times=[333]).unreliability(333)
    monkeypatch.setattr(running, "MOST_KEPT", 10)
    assert rare(RARE, histories=5000).unreliability(333) == tallied


class Pickling(ThreadPoolExecutor):
    """Sends its work as a process pool does, without the wait for a new interpreter."""

    def submit(self, *call):
        return super().submit(*pickle.loads(pickle.dumps(call)))


def test_executors_agree_bit_for_bit():
    plant = rl.System(UNEVEN.layout, crews=1, production=lambda capacity: capacity["a"])
    here = rare(plant, histories=9000).mean_unavailability(700)
    for pool in (ThreadPoolExecutor(2), Pickling(1)):
        with pool:
            assert rare(plant, histories=9000, executor=pool).mean_unavailability(700) == here


def test_an_interrupt_keeps_the_batches_done(monkeypatch, capsys):
    def interrupted(table, mission, seed, first, count):
        if first:
            raise KeyboardInterrupt
        return branches.run_batch(table, mission, seed, first, count)

    expected = rare(RARE, histories=running.BATCH).unreliability(1000)
    monkeypatch.setattr(running, "run_batch", interrupted)
    answer = rare(RARE, histories=10_000)
    assert answer.interrupted
    assert answer.unreliability(1000) == expected
    assert "keeping 4,096 of 10,000" in capsys.readouterr().err


def test_the_last_of_sixty_four_components_counts():
    parts = [unit(str(i), 1e-12) for i in range(62)] + [unit("y", 1e-6, 1), unit("z", 1e-6, 1)]
    plant = rl.System(rl.series(*parts))
    agrees(rare(plant, 10, 100).unreliability(10), -math.expm1(-10 * (62e-12 + 2e-6)), within=0.15)
    with pytest.raises(rl.TooLarge, match="64 components, not 65"):
        rare(rl.series(*parts, unit("extra", 1)))


@pytest.mark.parametrize(
    ("plant", "words"),
    [
        (rl.Component("pump", rl.Weibull(scale=9, shape=2)), "life of 'pump' is Weibull"),
        (rl.Component("pump", rl.Exponential(rate=1), rl.Fixed(2)), "repair of 'pump' is Fixed"),
        (unit("valve", 1e-6, 1, test=rl.ProofTest(100)), "hidden failures of 'valve'"),
        (unit("pump", 1e-6, 1, ages_when_down=False), "ages_when_down"),
        (rl.from_function(lambda a: 1 - a, [unit("a", 1)]), "down when it is new"),
    ],
)
def test_other_models_are_refused_by_name(plant, words):
    with pytest.raises(rl.NotApplicable, match=words):
        rare(plant)


def test_other_questions_are_refused_with_advice():
    answer = rare(RARE, histories=10)
    for ask in (answer.mttf, answer.mut, answer.mdt, lambda: answer.unavailability(math.inf)):
        with pytest.raises(rl.NotApplicable, match="markov"):
            ask()
    with pytest.raises(rl.NotApplicable, match="mission_time=2000"):
        answer.unreliability(2000)
    with pytest.raises(rl.NotApplicable, match="without rare=True"):
        answer.history(0)
    assert not hasattr(answer, "unreliabilty")
    for option in ({"until_failure": True}, {"target": 0.1}):
        with pytest.raises(rl.InputError, match="does not go with rare=True"):
            rare(RARE, **option)
    with pytest.raises(rl.InputError, match="rare"):
        rl.simulate(RARE, 1000, rare="yes")


@pytest.mark.parametrize(
    ("module", "limit", "words"),
    [
        (moves, "MOST_STATES", "states"),
        (branches, "MOST_WALKERS", "branch"),
        (branches, "MOST_STEPS", "events"),
    ],
)
def test_limits_are_named(monkeypatch, module, limit, words):
    monkeypatch.setattr(module, limit, 5)
    with pytest.raises(rl.TooLarge, match=words):
        rare(BUSY, 50_000, 10)
