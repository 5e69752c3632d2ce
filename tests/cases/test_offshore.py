"""The offshore platform, against closed forms and a chain built here."""

import itertools
import math

import numpy as np
import pytest

import relialab as rl
from relialab.cases.offshore import offshore_equipment, offshore_platform

NAMES = ("DU", "TC1", "TC2", "TG1", "TG2", "EC")
MEANS = offshore_equipment().to_dict("index")
MISSION = 43_800


def level(failed):
    if "DU" in failed or {"TG1", "TG2"} <= failed:
        return 0
    return 100 - 40 * len(failed & {"TC1", "TC2"}) - 20 * bool(failed & {"TG1", "TG2", "EC"})


def long_run_levels(crews):
    """The share of time at each level, from a generator written out here. 0 is good, 1 degraded, 2 failed."""
    states = list(itertools.product(*[(0, 1, 2) if name[0] == "T" else (0, 2) for name in NAMES]))
    place, generator = {state: k for k, state in enumerate(states)}, np.zeros((len(states), len(states)))
    exits = {0: {1: "wear", 2: "sudden"}, 1: {2: "breakdown"}, 2: {0: "repair"}}
    for state, (i, name) in itertools.product(states, enumerate(NAMES)):
        for new, column in exits[state[i]].items():
            mean = MEANS[name[:2]][column]
            if not math.isnan(mean) and (new or state[:i].count(2) < crews):
                generator[place[state], place[(*state[:i], new, *state[i + 1 :])]] = 1 / mean
    generator -= np.diag(generator.sum(axis=1))
    generator[:, 0] = 1
    shares = dict.fromkeys(range(0, 101, 20), 0.0)
    for state, share in zip(states, np.linalg.solve(generator.T, np.eye(len(states))[0]), strict=True):
        shares[level({name for name, x in zip(NAMES, state, strict=True) if x == 2})] += share
    return shares


def test_production_and_layout_in_every_state():
    platform = offshore_platform()
    for ups in itertools.product((0, 1), repeat=6):
        up = dict(zip(NAMES, ups, strict=True))
        assert platform.production(up) == level({name for name in NAMES if not up[name]})
    chain = rl.solve(platform, "markov")
    assert chain.unavailability(math.inf) == pytest.approx(long_run_levels(1)[0])


@pytest.mark.parametrize("crews", [1, 2, 6])
def test_the_chain_gives_the_long_run_production(crews):
    expected = sum(level * share for level, share in long_run_levels(crews).items())
    chain = rl.solve(offshore_platform(crews=crews), "markov")
    assert chain.mean_production(math.inf) == pytest.approx(expected, rel=1e-9)


def test_independent_machines_have_a_closed_form():
    def available(wear, breakdown, sudden, repair):
        life = sudden if math.isnan(wear) else (1 + breakdown / wear) / (1 / wear + 1 / sudden)
        return life / (life + repair)

    tg, tc, ec, du = (available(**MEANS[kind]) for kind in ("TG", "TC", "EC", "DU"))
    expected = du * (80 * tc * (1 - (1 - tg) ** 2) + 20 * ec * tg**2)
    chain = rl.solve(offshore_platform(crews=None), "markov")
    assert chain.mean_production(math.inf) == pytest.approx(expected, rel=1e-9)


def test_simulated_levels_match_the_chain():
    levels = rl.simulate(offshore_platform(), 200 * MISSION, 50, rng=1).production_levels()
    for key, share in long_run_levels(1).items():
        assert abs(levels.loc[key, "value"] - share) < 4 * levels.loc[key, "std_error"]


def test_overhauls_take_turns():
    platform = offshore_platform(overhaul_every=1000)
    plans = {part.name: part.maintenance.first for part in platform.components if part.maintenance}
    assert plans == {"TG1": 250, "TG2": 500, "TC1": 750, "TC2": 1000}


def test_overhauls_help_unless_overdone():
    plain, sensible, frantic = (
        rl.simulate(offshore_platform(overhaul_every=every), MISSION, 200, rng=1)
        for every in (None, 1000, 150)
    )
    assert sensible.difference(plain, "mean_production").interval()[0] > 1
    assert frantic.difference(plain, "mean_production").interval()[1] < 0


@pytest.mark.parametrize("every", [0, -5, math.nan, "monthly"])
def test_a_bad_interval_is_named(every):
    with pytest.raises(rl.InputError, match="overhaul_every"):
        offshore_platform(overhaul_every=every)


def test_the_indirect_method_gives_the_time_at_each_level():
    chain = rl.solve(offshore_platform(), "markov")
    paths = [chain.sample_path(5 * MISSION, rng=seed) for seed in range(20)]
    for key, share in long_run_levels(1).items():
        shares = [p.durations[chain.state_production[p.positions] == key].sum() / p.horizon for p in paths]
        low, high = rl.Estimate.of_mean(shares).interval(0.9999)
        assert 0 < low < share < high
