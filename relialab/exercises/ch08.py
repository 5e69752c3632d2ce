"""Exercises for chapter 08: continuous-time Markov chains."""

import math
from typing import Any

import numpy as np

from relialab.exercises.given import Given, Vary
from relialab.exercises.judges import Close, Design, Function, OneOf
from relialab.exercises.kit import Exercise

__all__: list[str] = []


def _queue(units: int, crews: int, g: Given) -> list[float]:
    """The long-run probability that 0, 1, 2, … of some identical running units are down."""
    weights = [1.0]
    for down in range(units):
        weights.append(weights[-1] * (units - down) * g.mttr / (g.mttf * min(down + 1, crews)))
    return [weight / sum(weights) for weight in weights]


def _spare(g: Given, *, first: int = 1, crews: int = 1) -> Any:
    fail, mend = g.failure, g.repair
    rates = np.array([[0, first * fail, 0], [mend, 0, fail], [0, crews * mend, 0]])
    return rates - np.diag(rates.sum(axis=1))


def _recovered(g: Given) -> float:
    return float(-math.expm1(-(1 / g.mttf + 1 / g.mttr) * g.time))


def _stops(g: Given, crews: int = 1) -> float:
    return float(8760 * _queue(3, crews, g)[1] * 2 / g.mttf)


def _lives(generator: Any, up: list[int]) -> Any:
    return np.linalg.inv(-np.asarray(generator)[np.ix_(up, up)])


def _chains(g: Given) -> list[tuple[Any, ...]]:
    return [
        (np.array([[-2.0, 2, 0], [5, -6, 1], [0, 5, -5]]), [0, 1]),
        (np.array([[-0.3, 0.1, 0.2, 0], [1, -1.5, 0, 0.5], [2, 0, -2.1, 0.1], [0, 3, 1, -4]]), [0, 2]),
        (np.array([[-0.01, 0.01], [0.5, -0.5]]), [0]),
    ]


def _hidden(x: float) -> float:
    """The mean over one test interval of the chance that both of two units have failed, with x = λτ."""
    return 1 + 2 * math.expm1(-x) / x - math.expm1(-2 * x) / (2 * x)


EXERCISES = [
    Exercise(
        "08.1",
        "A race",
        given={},
        answer=lambda g: "c",
        judge=OneOf("a", "b", "c", "d"),
        slips={
            "That is the mean of the repair clock alone. A failure can end the stay too.": lambda g: "a",
            "Rates add in a race, and mean times do not.": lambda g: "b",
            "That is the mean of the failure clock alone. A repair can end the stay too.": lambda g: "d",
        },
        hint="The stay ends when the first of the two clocks rings.",
    ),
    Exercise(
        "08.2",
        "Write the generator",
        given={
            "failure": Vary(0.002, low=0.001, high=0.005, step=0.001),
            "repair": Vary(0.05, low=0.02, high=0.1, step=0.01),
        },
        answer=_spare,
        judge=Close(rtol=1e-6),
        slips={
            'That is the transpose. Rows are "from", and each sums to zero.': lambda g: _spare(g).T,
            "A cold spare cannot fail while it waits.": lambda g: _spare(g, first=2),
            "With one crew, only one repair clock runs at a time.": lambda g: _spare(g, crews=2),
            "The crew goes on repairing when both pumps are down.": lambda g: _spare(g, crews=0),
            "The diagonal holds minus the total rate of leaving.": lambda g: np.maximum(_spare(g), 0),
        },
        hint="For each state, list the clocks that are running. Fill in the diagonal last.",
    ),
    Exercise(
        "08.3",
        "Starting from down",
        given={
            "mttf": Vary(100, low=80, high=140, step=10),
            "mttr": Vary(20, low=16, high=30, step=2),
            "time": Vary(15, low=12, high=20, step=1),
        },
        answer=lambda g: _queue(1, 1, g)[0] * _recovered(g),
        judge=Close(rtol=1e-3),
        slips={
            "That is for a machine that starts up.": lambda g: 1 - _queue(1, 1, g)[1] * _recovered(g),
            "That is the long run, which has not been reached yet.": lambda g: _queue(1, 1, g)[0],
            "The machine may be repaired and then fail again.": lambda g: -math.expm1(-g.time / g.mttr),
        },
        hint="The transform has the same poles as in the chapter. Only π(0) has changed.",
    ),
    Exercise(
        "08.4",
        "A spare, with repair",
        given={
            "mttf": Vary(500, low=400, high=800, step=50),
            "mttr": Vary(40, low=30, high=60, step=5),
        },
        answer=lambda g: 2 * g.mttf + g.mttf**2 / g.mttr,
        judge=Close(rtol=1e-3),
        slips={
            "That is an active pair. Here only one unit runs.": lambda g: (
                1.5 * g.mttf + g.mttf**2 / (2 * g.mttr)
            ),
            "That leaves out the repairs, which restore the spare.": lambda g: 2 * g.mttf,
            "That starts with one unit already in repair, as the MUT does.": lambda g: (
                g.mttf + g.mttf**2 / g.mttr
            ),
        },
        hint="Keep the rows and columns of the two up states, and solve −Q m = 1.",
    ),
    Exercise(
        "08.5",
        "How often?",
        given={
            "mttf": Vary(600, low=500, high=800, step=50),
            "mttr": Vary(60, low=50, high=90, step=5),
        },
        answer=_stops,
        judge=Close(rtol=1e-3),
        slips={
            "That is the frequency per hour. A year has 8,760.": lambda g: _stops(g) / 8760,
            "That gives each compressor its own crew.": lambda g: _stops(g, 3),
            "With one compressor down, two are running, and either can fail.": lambda g: _stops(g) / 2,
            "That is the number of hours down.": lambda g: 8760 * sum(_queue(3, 1, g)[2:]),
        },
        hint="Balance the flows between neighbouring states. Only one arrow leads from up to down.",
    ),
    Exercise(
        "08.6",
        "Any chain's MTTF",
        given={},
        answer=lambda g: lambda generator, up: _lives(generator, up)[0].sum(),
        judge=Function(cases=_chains, rtol=1e-6),
        slips={
            "A mean time is positive: check the sign of the matrix.": lambda g: (
                lambda generator, up: -_lives(generator, up)[0].sum()
            ),
            'That sums a column. Rows are "from".': lambda g: (
                lambda generator, up: _lives(generator, up)[:, 0].sum()
            ),
            "That is the time spent in state 0 alone. Add the other up states.": lambda g: (
                lambda generator, up: _lives(generator, up)[0, 0]
            ),
        },
        hint="Q[np.ix_(up, up)] picks out the rows and columns of the up states.",
    ),
    Exercise(
        "08.7",
        "Two valves, tested together",
        given={
            "mttf": Vary(50_000, low=30_000, high=80_000, step=5000),
            "interval": Vary(8760, low=4380, high=17_520, step=2190),
        },
        answer=lambda g: _hidden(g.interval / g.mttf),
        judge=Close(rtol=2e-3),
        slips={
            "That is the worst moment, just before a test. Take the average.": lambda g: (
                math.expm1(-g.interval / g.mttf) ** 2
            ),
            "The mean of a product is not the product of the means: both valves are old together.": (
                lambda g: (1 + math.expm1(-g.interval / g.mttf) * g.mttf / g.interval) ** 2
            ),
            "(λτ)²/3 is only the first term, and λτ is not small enough here.": lambda g: (
                (g.interval / g.mttf) ** 2 / 3
            ),
        },
        hint="Write the chance that both have seized t hours after a test, and average it over the interval.",
    ),
    Exercise(
        "08.8",
        "Pumps or people?",
        given={"mttf": 1000, "mttr": Vary(65, low=62, high=70, step=1), "limit": 0.001, "budget": 27},
        answer=lambda g: {"pumps": 7, "crews": 3},
        judge=Design(
            fields=("pumps", "crews"),
            needs={
                "Choose whole numbers: at least four pumps and one crew.": lambda g, pumps, crews: all(
                    n >= 1 and n % 1 == 0 for n in (pumps - 3, crews)
                ),
                "That costs more than the budget.": lambda g, pumps, crews: 3 * pumps + 2 * crews <= g.budget,
                "The station is down too much. Is it short of pumps, or are they queueing for repair?": (
                    lambda g, pumps, crews: sum(_queue(int(min(pumps, 30)), crews, g)[::-1][:4]) <= g.limit
                ),
            },
        ),
        hint="Few designs fit the budget. Solve each in a loop.",
    ),
    Exercise(
        "08.9",
        "From a logbook",
        given={"mtbf": Vary(200, low=150, high=300, step=10), "mttr": Vary(40, low=30, high=60, step=5)},
        answer=lambda g: [1 - g.mttr / g.mtbf, 1 / g.mtbf],
        slips={
            "The MTBF already includes the repair. Availability is MTTF/(MTTF + MTTR).": (
                lambda g: [g.mtbf / (g.mtbf + g.mttr), 1 / (g.mtbf + g.mttr)]
            ),
            "The frequency is right, but the availability takes the MTBF for the MTTF.": (
                lambda g: [g.mtbf / (g.mtbf + g.mttr), 1 / g.mtbf]
            ),
            "That is the rate of leaving. A frequency also needs the probability of being there.": (
                lambda g: [1 - g.mttr / g.mtbf, 1 / (g.mtbf - g.mttr)]
            ),
            "The diagonal of Q is negative, and a frequency is not.": (
                lambda g: [1 - g.mttr / g.mtbf, -1 / g.mtbf]
            ),
        },
        hint="One cycle is an up spell and a repair. Find the MTTF first, and from it the generator.",
    ),
]
