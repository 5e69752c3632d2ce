"""Exercises for chapter 05: system structure."""

import math
from typing import Any

from relialab.exercises.given import Given, Vary
from relialab.exercises.judges import Close, Design, Function, OneOf, SameSet
from relialab.exercises.kit import Exercise

__all__: list[str] = []

_PRICES = (3, 1, 8)  # a pump, a feed, an exchanger


def _counts(chances: list[float]) -> list[float]:
    """The probability that exactly 0, 1, 2, … of some independent units work."""
    counts = [1.0]
    for p in chances:
        counts = [same * (1 - p) + fewer * p for same, fewer in zip([*counts, 0], [0, *counts], strict=True)]
    return counts


def _bridge(g: Given, link: float) -> float:
    return float(link * (1 - (1 - g.p) ** 2) ** 2 + (1 - link) * (1 - (1 - g.p**2) ** 2))


def _pair(g: Given) -> float:
    return float(1 / (1 / g.first + 1 / g.second))


def _down(g: Given) -> float:
    return float(g.mttr / (g.mttf + g.mttr))


def _standby_failure(g: Given, switch: float) -> float:
    x = g.mission / g.mttf
    return float(1 - math.exp(-x) * (1 + (1 - switch) * x))


def _plant_failure(g: Given, *installed: Any) -> float:
    groups = zip(installed, (2, 1, 1), (4000, 10_000, 50_000), strict=True)
    return 1 - math.prod(sum(_counts([math.exp(-g.mission / m)] * int(min(n, 30)))[k:]) for n, k, m in groups)


EXERCISES = [
    Exercise(
        "05.1",
        "Counting the right thing",
        given={},
        answer=lambda g: "b",
        judge=OneOf("a", "b", "c", "d"),
        slips={
            "That group is still up with three fans stopped.": lambda g: "a",
            "The 2 in the manual counts failed fans. Ours counts working ones.": lambda g: "c",
            "That is a series, which the first failure stops.": lambda g: "d",
        },
        hint="How many fans are running in the worst state that is still up?",
    ),
    Exercise(
        "05.2",
        "Two in parallel",
        given={
            "first": Vary(3000, low=2000, high=4000, step=100),
            "second": Vary(6000, low=5000, high=9000, step=100),
        },
        answer=lambda g: g.first + g.second - _pair(g),
        judge=Close(rtol=1e-3),
        slips={
            "The pair term is subtracted: both lives count the time when both run.": lambda g: (
                g.first + g.second + _pair(g)
            ),
            "Lives add up in cold standby. Here both units age from the start.": lambda g: g.first + g.second,
            "That is the time to the first failure, which a parallel pair survives.": _pair,
            "The mean of the longer life exceeds the longer of the two means.": lambda g: g.second,
        },
        hint="Expand 1 − F₁F₂ into exponentials, and integrate each.",
    ),
    Exercise(
        "05.3",
        "From paths to cuts",
        given={},
        answer=lambda g: [{"a", "d"}, {"b", "c"}, {"a", "c"}],
        judge=SameSet(),
        slips={
            "Those are the paths. A cut takes at least one member from every path.": lambda g: [
                {"a", "b"},
                {"a", "c"},
                {"c", "d"},
            ],
            "With b and d failed, one of the paths is still whole.": lambda g: [
                {"a", "d"},
                {"b", "c"},
                {"a", "c"},
                {"b", "d"},
            ],
        },
        hint="Try each pair against all three paths. Then ask whether any triple is minimal.",
    ),
    Exercise(
        "05.4",
        "A weak link",
        given={
            "p": Vary(0.8, low=0.7, high=0.85, step=0.01),
            "link": Vary(0.3, low=0.2, high=0.4, step=0.01),
        },
        answer=lambda g: 1 - _bridge(g, g.link),
        judge=Close(rtol=1e-3),
        slips={
            "That is the probability of being up.": lambda g: _bridge(g, g.link),
            "The weights are the wrong way round: link is the chance that c works.": lambda g: (
                1 - _bridge(g, 1 - g.link)
            ),
            "The four paths share components, so they are not independent.": lambda g: (
                ((1 - g.p**2) * (1 - g.p**2 * g.link)) ** 2
            ),
        },
        hint="Pivot on c. Both of the systems that remain are made of series and parallel.",
    ),
    Exercise(
        "05.5",
        "The diesel generator",
        given={
            "mttf": Vary(1000, low=800, high=1500, step=50),
            "mission": Vary(100, low=70, high=150, step=10),
            "switch": Vary(0.02, low=0.01, high=0.02, step=0.002),
        },
        answer=lambda g: _standby_failure(g, g.switch),
        judge=Close(rtol=2e-3),
        slips={
            "That assumes that the spare always starts.": lambda g: _standby_failure(g, 0),
            "The number given is the chance that the spare fails to start.": (
                lambda g: _standby_failure(g, 1 - g.switch)
            ),
            "That is the probability of success.": lambda g: 1 - _standby_failure(g, g.switch),
            "That is an active pair. A cold spare does not age while it waits.": lambda g: (
                math.expm1(-g.mission / g.mttf) ** 2
            ),
        },
        hint="The pair survives with no failure, or with one failure and a successful start.",
    ),
    Exercise(
        "05.6",
        "Hours lost",
        given={
            "mttf": Vary(1000, low=600, high=1200, step=50),
            "mttr": Vary(50, low=40, high=80, step=5),
        },
        answer=lambda g: 8760 * (3 * _down(g) ** 2 - 2 * _down(g) ** 3),
        judge=Close(rtol=2e-3),
        slips={
            "That is the unavailability. Turn it into hours a year.": lambda g: (
                3 * _down(g) ** 2 - 2 * _down(g) ** 3
            ),
            "The group is down with two compressors out, and not only with all three.": lambda g: (
                8760 * _down(g) ** 3
            ),
            "The three cut sets overlap, so their sum is a little too large.": lambda g: (
                8760 * 3 * _down(g) ** 2
            ),
            "The state with all three out is missing.": lambda g: 8760 * 3 * _down(g) ** 2 * (1 - _down(g)),
        },
        hint="Find the unavailability of one compressor, MTTR/(MTTF + MTTR), and then that of the group.",
    ),
    Exercise(
        "05.7",
        "Unlike units",
        given={},
        answer=lambda g: lambda k, p: sum(_counts(p)[k:]),
        judge=Function(
            cases=lambda g: [(2, [0.9, 0.8, 0.5]), (1, [0.3, 0.6]), (3, [0.95, 0.4, 0.7, 0.6]), (1, [0.7])],
            rtol=1e-6,
        ),
        slips={
            "That is exactly k working. More than k will do as well.": lambda g: lambda k, p: _counts(p)[k],
            "k counts working units, and not failed ones.": lambda g: (
                lambda k, p: sum(_counts(p)[len(p) - k + 1 :])
            ),
            "The binomial formula with the mean p holds only for identical units.": lambda g: (
                lambda k, p: sum(_counts([sum(p) / len(p)] * len(p))[k:])
            ),
        },
        hint="Add up the probabilities of the states in which at least k units work.",
    ),
    Exercise(
        "05.8",
        "An unattended plant",
        given={"mission": Vary(720, low=600, high=800, step=20), "limit": 0.01, "budget": 35},
        answer=lambda g: {"pumps": 5, "feeds": 3, "exchangers": 2},
        judge=Design(
            fields=("pumps", "feeds", "exchangers"),
            needs={
                "Install whole numbers: at least two pumps, one feed and one exchanger.": (
                    lambda g, pumps, feeds, exchangers: all(
                        n >= 1 and n % 1 == 0 for n in (pumps - 1, feeds, exchangers)
                    )
                ),
                "That costs more than the budget.": lambda g, pumps, feeds, exchangers: (
                    sum(n * price for n, price in zip((pumps, feeds, exchangers), _PRICES, strict=True))
                    <= g.budget
                ),
                "The plant fails too often. Which of the three groups contributes most?": (
                    lambda g, pumps, feeds, exchangers: _plant_failure(g, pumps, feeds, exchangers) <= g.limit
                ),
            },
        ),
        hint="Each group alone must be under the limit. Start there.",
    ),
]
