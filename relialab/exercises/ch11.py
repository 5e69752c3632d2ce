"""Exercises for chapter 11: simulating repairable systems."""

import math
from typing import Any

import numpy as np
from scipy import special

from relialab.checks import Floats
from relialab.exercises.given import Given, Vary
from relialab.exercises.judges import Close, Design, Function, OneOf, Sampled
from relialab.exercises.kit import Exercise

__all__: list[str] = []


def _stay(g: Given, rate: float) -> float:
    return -math.log(g.r) / rate


def _spells(g: Given) -> tuple[float, float, float]:
    """The first life, the wait for the test, and the repair."""
    life = -g.mttf * math.log(g.r1)
    return life, -life % g.interval, -g.mttr * math.log(g.r2)


def _logs(g: Given) -> list[tuple[Any, ...]]:
    return [([[10.0, 30.0], [100.0]], [2, 0]), ([[5.0, 7.0, 3.0], [40.0, 2.0], [20.0, 20.0]], [3, 1, 2])]


def _staying(g: Given, entry: float) -> float:
    return math.exp(-2 * (g.time - entry) / g.mttr)


def _caught_out(g: Given) -> float:
    """The chance that a life after the first is shorter than the repair, and ends within the mission."""
    step = 10
    ends = np.arange(0, g.mission + step, step)
    life = -np.diff(np.exp(-((ends / g.scale) ** 2)))  # the chance of ending in each step
    short = np.where(ends[1:] <= g.repair, life, 0)
    handed_over, lost = life, 0.0
    while handed_over.sum() > 1e-12:
        lost += _added(handed_over, short).sum()
        handed_over = _added(handed_over, life - short)
    return lost


def _added(first: Floats, second: Floats) -> Floats:
    """The chances, step by step, of the sum of two times. Two mid-steps add up to the edge between two."""
    return np.convolve(np.convolve(first, second), [0.5, 0.5])[: len(first)]


def _unavailability(g: Given, age: float) -> float:
    """Down time over cycle length, for a Weibull life of shape 3 that is renewed at `age`."""
    hazard = min(age / g.scale, 10) ** 3
    up = g.scale * math.gamma(4 / 3) * special.gammainc(1 / 3, hazard)
    down = g.service * math.exp(-hazard) - g.repair * math.expm1(-hazard)
    return float(down / (up + down))


EXERCISES = [
    Exercise(
        "11.1",
        "Which method?",
        given={},
        answer=lambda g: "b",
        judge=OneOf("a", "b", "c"),
        slips={
            "A single exponential stay needs every rate to be constant. Is a pump's?": lambda g: "a",
            "Drawing a running pump's life afresh makes it new again, for nothing.": lambda g: "c",
        },
        hint="An ageing pump remembers how long it has run. Which method remembers too?",
    ),
    Exercise(
        "11.2",
        "One indirect step",
        given={
            "mttf": Vary(200, low=150, high=300, step=10),
            "mttr": Vary(20, low=16, high=30, step=2),
            "r": Vary(0.3, low=0.15, high=0.4, step=0.05),
        },
        answer=lambda g: _stay(g, 2 / g.mttf + 1 / g.mttr),
        judge=Close(rtol=1e-3),
        slips={
            "Two pumps are running, and each has a clock.": lambda g: _stay(g, 1 / g.mttf + 1 / g.mttr),
            "The pump in repair cannot fail.": lambda g: _stay(g, 3 / g.mttf + 1 / g.mttr),
            "The end of the repair is a move too.": lambda g: _stay(g, 2 / g.mttf),
            "That takes the logarithm of 1 − r. It is as valid, but this chapter uses r.": lambda g: (
                -math.log1p(-g.r) / (2 / g.mttf + 1 / g.mttr)
            ),
        },
        hint="Add up the rates of all the moves out of this state.",
    ),
    Exercise(
        "11.3",
        "A hidden failure",
        given={
            "mttf": Vary(800, low=700, high=900, step=50),
            "mttr": Vary(20, low=16, high=30, step=2),
            "interval": 500,
            "r1": Vary(0.22, low=0.21, high=0.23, step=0.01),
            "r2": Vary(0.25, low=0.1, high=0.3, step=0.05),
        },
        answer=lambda g: sum(_spells(g)[1:]),
        judge=Close(rtol=3e-3),
        slips={
            "That is the repair alone. The valve is down while nobody knows it, too.": lambda g: _spells(g)[
                2
            ],
            "That is the wait for the test. The repair comes on top.": lambda g: _spells(g)[1],
            "That is the time at which it is up again, not the length of the outage.": lambda g: sum(
                _spells(g)
            ),
        },
        hint="Mark the failure, the next test and the end of the repair on a line.",
    ),
    Exercise(
        "11.4",
        "The chance of staying",
        given={
            "mttr": Vary(10, low=8, high=14, step=1),
            "first": Vary(92, low=90, high=93, step=1),
            "second": Vary(97, low=96, high=98, step=1),
            "time": 100,
        },
        answer=lambda g: _staying(g, g.first) + _staying(g, g.second),
        judge=Close(rtol=1e-3),
        slips={
            "Every entry scores, even one whose outage is already over.": lambda g: _staying(g, g.second),
            "Two crews are at work, and either ends the stay.": lambda g: (
                math.sqrt(_staying(g, g.first)) + math.sqrt(_staying(g, g.second))
            ),
            "The scores of one history are added, not averaged.": lambda g: (
                (_staying(g, g.first) + _staying(g, g.second)) / 2
            ),
        },
        hint="Find the total rate of leaving the down state. What happened after each entry plays no part.",
    ),
    Exercise(
        "11.5",
        "The ratio estimator",
        given={},
        answer=lambda g: lambda spells, failures: sum(map(sum, spells)) / sum(failures),
        judge=Function(cases=_logs, rtol=1e-6),
        slips={
            "That divides by the number of spells, but a spell that was cut short ended in no failure.": (
                lambda g: lambda spells, failures: sum(map(sum, spells)) / sum(map(len, spells))
            ),
            "That is an average of averages. Pool the histories first.": lambda g: (
                lambda spells, failures: np.mean([np.mean(row) for row in spells])
            ),
        },
        hint="One total over another. A history with no failure still adds its up time.",
    ),
    Exercise(
        "11.6",
        "An ageing pump and its spare",
        given={
            "scale": Vary(4000, low=3800, high=4400, step=100),
            "repair": Vary(1000, low=800, high=1200, step=100),
            "mission": 20_000,
            "histories": 20_000,
        },
        answer=_caught_out,
        judge=Sampled(std_error=lambda g: math.sqrt(_caught_out(g) * (1 - _caught_out(g)) / g.histories)),
        slips={
            "That is the reliability.": lambda g: 1 - _caught_out(g),
            "That stops after the second life. The mended pump takes over again, and so on.": (
                lambda g: -math.expm1(-((g.repair / g.scale) ** 2))
            ),
            "That leaves out the repairs.": lambda g: 1,
        },
        hint="A cold spare does not age, so draw a life only when a pump takes over. "
        "Any life but the first is fatal if it is shorter than the repair.",
    ),
    Exercise(
        "11.7",
        "When to overhaul",
        given={
            "scale": Vary(2000, low=1600, high=2600, step=100),
            "repair": Vary(100, low=80, high=120, step=10),
            "service": 10,
        },
        answer=lambda g: {"age": g.scale * (g.service / (2 * (g.repair - g.service))) ** (1 / 3)},
        judge=Design(
            fields=("age",),
            needs={
                "The age must be a positive number of hours.": lambda g, age: age > 0,
                "That saves too little. Is the time going on overhauls, or on repairs?": lambda g, age: (
                    age > 0 and _unavailability(g, age) <= 0.45 * _unavailability(g, math.inf)
                ),
            },
        ),
        hint="Try ages from a tenth of the scale up to the scale, and draw the curve.",
    ),
]
