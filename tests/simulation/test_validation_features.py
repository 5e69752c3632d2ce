"""Each feature that no Markov chain holds, against a closed form or a renewal result."""

import math

import numpy as np
import pytest
from scipy import integrate, linalg

import relialab as rl

N = 40_000
WEAR = rl.Weibull(scale=10, shape=2.5)
INSTANT = rl.Fixed(0)
BRIEF = rl.Fixed(1e-9)  # as good as instant, but long enough for the outage to count
NEVER = rl.Fixed(1e9)


def agrees(estimate, exact):
    low, high = estimate.interval(1 - 1e-4)
    assert low <= exact <= high
    assert high - low < 0.25 * exact, "too vague to prove anything"


def area(curve, end):
    return integrate.quad(curve, 0, end)[0]


def test_hidden_failures_give_a_sawtooth():
    valve = rl.Component("valve", rl.Exponential(rate=0.05), INSTANT, test=rl.ProofTest(10))
    run = rl.simulate(valve, 40, N, rng=1)
    agrees(run.mean_unavailability(40), 1 + math.expm1(-0.5) / 0.5)
    agrees(run.unavailability(28), -math.expm1(-0.05 * 8))
    agrees(run.expected_failures(40), -4 * math.expm1(-0.5))


@pytest.mark.parametrize("first", [10, 5])
def test_a_pair_tested_together_or_in_turn(first):
    life = rl.Exponential(rate=0.08)
    pair = [
        rl.Component(f"v{x}", life, INSTANT, test=rl.ProofTest(10, first=t))
        for x, t in enumerate([10, first])
    ]

    def both(t):
        return life.cdf(t % 10) * life.cdf(t if t < first else (t - first) % 10)

    exact = integrate.quad(both, 0, 40, points=range(5, 40, 5))[0] / 40
    agrees(rl.simulate(rl.parallel(pair), 40, N, rng=2).mean_unavailability(40), exact)


def test_the_periodically_tested_component():
    # The states are up, hidden and in repair; a fourth entry adds up the time spent up.
    q = np.array([[-2.5e-3, 2.5e-3, 0, 1], [0, 0, 0, 0], [0.1, 0, -0.1, 0], [0, 0, 0, 0]])
    period = linalg.expm(1000 * q) @ np.eye(4)[[0, 2, 2, 3]]
    end = np.linalg.matrix_power(period, 4)[0] @ linalg.expm(500 * q)
    unit = rl.Component(
        "unit", rl.Exponential(rate=2.5e-3), rl.Exponential(rate=0.1), test=rl.ProofTest(1000)
    )
    run = rl.simulate(unit, 4500, N, rng=3, until_failure=True)
    agrees(run.availability(4500), end[0])
    agrees(run.mean_availability(4500), end[3] / 4500)
    agrees(run.expected_failures(4500), 2.5e-3 * end[3])
    agrees(run.mttf(), 400)


@pytest.mark.parametrize("lead_time", [rl.Fixed(2), rl.Uniform(0, 4)])
@pytest.mark.parametrize(("units", "stock"), [(1, 0), (1, 2), (3, 2)])
def test_a_store_obeys_palms_theorem(units, stock, lead_time):
    # The number of parts on order depends on the lead time only through its mean.
    weights = [1.0]
    for ordered in range(stock + units):
        weights.append(weights[-1] * 0.5 * (units - max(ordered - stock, 0)) * 2 / (ordered + 1))
    store = rl.Spares("seals", stock, lead_time)
    parts = [rl.Component(f"p{i}", rl.Exponential(rate=0.5), INSTANT, spares=store) for i in range(units)]
    run = rl.simulate(rl.series(parts), 20, N, rng=4)
    agrees(run.unavailability(20), sum(weights[stock + 1 :]) / sum(weights))


def test_age_maintenance_restarts_the_life():
    pump = rl.Component("pump", WEAR, maintenance=rl.Maintenance(age=6))
    run = rl.simulate(pump, 20, N, rng=5, until_failure=True)
    agrees(run.reliability(20), WEAR.sf(6) ** 3 * WEAR.sf(2))
    agrees(run.mttf(), area(WEAR.sf, 6) / WEAR.cdf(6))


@pytest.mark.parametrize("stops", [True, False])
def test_age_maintenance_obeys_the_renewal_reward_theorem(stops):
    life = WEAR if stops else rl.Mixture([rl.Uniform(0, 6), NEVER], [0.3, 0.7])  # no failure in the works
    care = rl.Maintenance(age=6, duration=rl.Exponential(mean=1), stops=stops)
    run = rl.simulate(rl.Component("pump", life, rl.Exponential(mean=4), maintenance=care), 80, N, rng=6)
    up, repair, works = area(life.sf, 6), 4 * life.cdf(6), life.sf(6)
    agrees(run.unavailability(80), (repair + stops * works) / (up + repair + works))


def test_calendar_maintenance_ignores_the_repairs_between():
    pump = rl.Component("pump", WEAR, BRIEF, maintenance=rl.Maintenance(every=15, first=5))
    bare = rl.solve(rl.Component("pump", WEAR, rl.Exponential(mean=1e-2)), "structure")
    exact = 2 * bare.expected_failures(5) + 2 * bare.expected_failures(15)
    agrees(rl.simulate(pump, 40, N, rng=7).expected_failures(40), exact)


def test_minimal_repair_counts_the_cumulative_hazard():
    run = rl.simulate(rl.Component("pump", WEAR, BRIEF, minimal_repair=True), 20, N, rng=8)
    agrees(run.expected_failures(20), 2**2.5)
    agrees(run.expected_failures(10), 1)


def test_minimal_repair_does_not_age_in_the_workshop():
    # The k-th failure comes by t if k failures have come by the age t − 3(k − 1).
    run = rl.simulate(rl.Component("pump", WEAR, rl.Fixed(3), minimal_repair=True), 20, N, rng=9)
    counts = [rl.Gamma(k, scale=1).cdf(WEAR.cumulative_hazard(20 - 3 * (k - 1))) for k in range(1, 8)]
    agrees(run.expected_failures(20), sum(counts))


def test_minimal_repair_between_overhauls():
    pump = rl.Component("pump", WEAR, BRIEF, minimal_repair=True, maintenance=rl.Maintenance(every=12))
    agrees(rl.simulate(pump, 30, N, rng=10).expected_failures(30), 2 * 1.2**2.5 + 0.6**2.5)


def test_a_series_that_stops_ageing_obeys_barlow_and_proschan():
    laws = [(WEAR, rl.Fixed(3)), (rl.Uniform(2, 10), rl.Lognormal(2, sigma=0.5)), (rl.Gamma(2, scale=4),) * 2]
    parts = [rl.Component(f"c{i}", *pair, ages_when_down=False) for i, pair in enumerate(laws)]
    exact = 1 / (1 + sum(repair.mean() / life.mean() for life, repair in laws))
    agrees(rl.simulate(rl.series(parts), 200, N // 2, rng=11).availability(200), exact)


def test_production_adds_up_over_independent_parts():
    a, b = rl.Component("a", WEAR, rl.Exponential(mean=3)), rl.Component("b", rl.Gamma(2, scale=3))
    plant = rl.System(rl.parallel(a, b), production=lambda c: 70 * c["a"] + 30 * c["b"])
    exact = 70 * rl.solve(a, "structure").mean_availability(20) + 30 * area(b.life.sf, 20) / 20
    agrees(rl.simulate(plant, 20, N, rng=12).mean_production(), exact)


def test_a_multi_state_component_is_semi_markov():
    sudden, worn, repair = rl.Exponential(mean=15), rl.Uniform(1, 7), rl.Lognormal(3, sigma=0.6)
    pump = rl.MultiState(
        "pump",
        {"new": 1, "worn": 0.6, "failed": 0},
        {("new", "worn"): WEAR, ("new", "failed"): sudden, ("worn", "failed"): worn},
        repairs={("failed", "new"): repair},
    )
    new = area(lambda t: WEAR.sf(t) * sudden.sf(t), 60)
    degraded = area(lambda t: WEAR.pdf(t) * sudden.sf(t), 60) * worn.mean()
    plant = rl.System(pump, production=lambda c: c["pump"])
    run = rl.simulate(plant, 100, N, rng=13, until_failure=True)
    agrees(run.mttf(), new + degraded)
    cycle = new + degraded + repair.mean()
    agrees(run.availability(100), (new + degraded) / cycle)
    agrees(rl.simulate(plant, 100_000, 20, rng=13).mean_production(), (new + 0.6 * degraded) / cycle)


def test_cold_standby_with_any_repair_law():
    pair = [rl.Component(name, rl.Exponential(rate=0.2), rl.Fixed(2)) for name in "ab"]
    run = rl.simulate(rl.System(rl.standby(pair), crews=1), 10, N, rng=14, until_failure=True)
    agrees(run.mttf(), 5 + 5 / -math.expm1(-0.4))


def test_a_test_then_a_delivery_then_a_repair():
    # Found at a test, the unit is back 3 h later, and is next found at the first test after it fails again.
    life = rl.Exponential(rate=0.1)
    store = rl.Spares("seals", 0, rl.Fixed(2))
    unit = rl.Component("unit", life, rl.Fixed(1), test=rl.ProofTest(10), spares=store)
    periods = 1 + life.sf(7) / life.cdf(10)
    agrees(
        rl.simulate(unit, 108, N, rng=15).availability(108),
        (life.sf(5) + (periods - 1) * life.sf(8)) / periods,
    )


def test_the_ageing_bridge():
    # The first two values solve the renewal equations; the third is from a far longer simulation.
    plant = rl.cases.bridge(life=rl.Weibull(scale=1000, shape=1.5), repair=rl.Exponential(mean=20))
    run = rl.simulate(plant, 10_000, 100_000, rng=16)
    agrees(run.mean_unavailability(10_000), 9.2079227e-4)
    agrees(run.expected_failures(10_000), 0.9304085)
    agrees(run.unreliability(10_000), 0.61099)


def fixed(name, life, repair=None, **options):
    return rl.Component(name, rl.Fixed(life), None if repair is None else rl.Fixed(repair), **options)


def one_crew(*parts, **options):
    """The first part alone decides whether the system is up; the others only compete for the crew."""
    layout = rl.series(parts[0], rl.parallel(*parts[1:], rl.Component("sound", NEVER)))
    return rl.System(layout, crews=1, **options)


def staged(**options):
    """Worn at 2 h, and failed 4 h later unless a repair of 1 h comes first. Then the repair takes 2 h."""
    moves = {("new", "worn"): rl.Fixed(2), ("worn", "failed"): rl.Fixed(4)}
    repairs = {("worn", "new"): rl.Fixed(1), ("failed", "new"): rl.Fixed(2)}
    return rl.MultiState("m", {"new": 1, "worn": 0.5, "failed": 0}, moves, repairs=repairs, **options)


STOP = rl.Maintenance(every=5, duration=rl.Fixed(1))
EMPTY = rl.Spares("seals", 0, rl.Fixed(100))
CLOCKWORK = {  # each plant, with its hours down and its outages in the first 9.5 h
    "a failure on a test is found by it": (fixed("a", 5, 1, test=rl.ProofTest(5)), 1, 1),
    "a failure just after a test is not": (fixed("a", 5.5, 1, test=rl.ProofTest(5)), 4, 1),
    "a life ends before maintenance falls due": (fixed("a", 5, 2, maintenance=rl.Maintenance(age=5)), 2, 1),
    "maintenance is skipped during a repair": (fixed("a", 4, 3, maintenance=STOP), 3, 1),
    "an outage of no length is not counted": (rl.parallel(fixed("a", 4, 2), fixed("b", 6, 9)), 0, 0),
    "a test finds wear in time": (staged(test=rl.ProofTest(4)), 0, 0),
    "a test finds wear too late": (staged(test=rl.ProofTest(7)), 3, 1),
    "a part outlasts the job that claimed it": (staged(spares=rl.Spares("s", 0, rl.Fixed(5))), 3, 1),
    "maintenance clears a hidden failure": (fixed("a", 4, 1, test=rl.ProofTest(20), maintenance=STOP), 2, 1),
    "a spare covers maintenance": (rl.standby(fixed("a", 50, maintenance=STOP), fixed("b", 0.5)), 0.5, 1),
    "a tie goes by priority": (one_crew(fixed("a", 5, 1), fixed("b", 5, 2), priority=["b"]), 3, 1),
    "a job without its part holds no crew": (
        one_crew(fixed("a", 5, 1), fixed("b", 1, 2, spares=EMPTY)),
        1,
        1,
    ),
    "maintenance waits while running": (one_crew(fixed("a", 50, maintenance=STOP), fixed("b", 4, 5)), 0.5, 1),
    "an interrupted job goes on": (
        one_crew(fixed("a", 4, 3), fixed("b", 5, 1), repair_order="preemptive", priority=["b"]),
        4,
        1,
    ),
    "ageing stops in an outage": (
        rl.series(fixed("a", 6, 1, ages_when_down=False), fixed("b", 5, 3)),
        3.5,
        2,
    ),
}


@pytest.mark.parametrize("case", CLOCKWORK)
def test_fixed_times_follow_the_rules_exactly(case):
    plant, down, outages = CLOCKWORK[case]
    run = rl.simulate(plant, 9.5, 10, rng=0)
    assert run.mean_unavailability(9.5).value == pytest.approx(down / 9.5)
    assert run.expected_failures(9.5).value == outages


def test_a_clock_in_the_layout_makes_a_phased_mission():
    """One pump of two is enough for 6 hours, and then both are needed."""
    a, b = (rl.Component(name, WEAR) for name in "ab")
    light = rl.Component("light load", rl.Fixed(6))
    run = rl.simulate(rl.k_out_of_n(2, a, b, light), 8, N, rng=1)
    agrees(run.reliability(5), 1 - (1 - math.exp(-(0.5**2.5))) ** 2)
    agrees(run.reliability(8), math.exp(-2 * 0.8**2.5))
