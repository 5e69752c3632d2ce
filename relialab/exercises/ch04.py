"""Exercises of chapter 04: life data."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from relialab.checks import Floats
from relialab.exercises.given import Given, Vary
from relialab.exercises.judges import Close, Design, Function, OneOf
from relialab.exercises.kit import Exercise
from relialab.lifedata import LifeData, fit, kaplan_meier, rate_interval, rate_upper_bound

__all__: list[str] = []

_CENSORED = ("right", "left", "interval")


def _fans(g: Given) -> LifeData:
    return LifeData(g.failures, right=[g.withdrawn_at, g.end], right_counts=[g.withdrawn, g.running])


def _inspections(term: Callable[[Floats, Floats], Any]) -> Callable[..., float]:
    """A log-likelihood that is `term` of R(low) and R(high)."""

    def function(shape: float, scale: float, low: Floats, high: Floats) -> float:
        return float(term(np.exp(-((low / scale) ** shape)), np.exp(-((high / scale) ** shape))))

    return function


def _b10(data: LifeData, level: float = 0.9, method: str = "likelihood-ratio") -> list[float]:
    result = fit(data, "weibull")
    return [result.b_life(10), result.interval("B10", level, method=method)[0]]


def _seals(g: Given) -> LifeData:
    return LifeData(g.failures, right=[g.end], right_counts=[g.running])


def _hours_to_prove(g: Given, units: int) -> float:
    return float(g.b10 * (math.log(0.1) / (units * math.log(0.9))) ** (1 / g.shape))


EXERCISES = [
    Exercise(
        "04.1",
        "What kind of record?",
        answer=lambda g: "interval",
        judge=OneOf(
            "exact", *_CENSORED, also={f"{kind}{gap}censored": kind for kind in _CENSORED for gap in "- "}
        ),
        slips={
            "That is the age at which the failure was found. The valve stuck unseen, earlier.": lambda g: (
                "exact"
            ),
            "A right-censored unit was working when last seen. This one was not.": lambda g: "right",
            "That uses the third test alone. What did the second one tell you?": lambda g: "left",
        },
        hint="Write down the earliest and the latest age at which it can have stuck.",
    ),
    Exercise(
        "04.2",
        "A rate from a test",
        given={
            "failures": [310, 840, 1270, 1900],
            "running": Vary(16, low=6, high=30, step=1),
            "end": Vary(2000, low=2000, high=3000, step=100),
        },
        answer=lambda g: 4 / (sum(g.failures) + g.running * g.end),
        slips={
            "You left out the survivors. Their hours count too.": lambda g: 4 / sum(g.failures),
            "You counted every unit as a failure. Survivors add hours, but no failures.": (
                lambda g: (4 + g.running) / (sum(g.failures) + g.running * g.end)
            ),
            "A unit that has failed stops adding hours.": lambda g: 4 / ((4 + g.running) * g.end),
            "That is the mean life. The rate is its reciprocal.": (
                lambda g: (sum(g.failures) + g.running * g.end) / 4
            ),
        },
        hint="Divide the number of failures by the hours that all the units ran.",
    ),
    Exercise(
        "04.3",
        "Kaplan-Meier by hand",
        given={
            "failures": [200, 700, 900],
            "withdrawn": Vary(4, low=3, high=7, step=1),
            "withdrawn_at": 500,
            "running": Vary(5, low=3, high=8, step=1),
            "end": 1000,
        },
        answer=lambda g: kaplan_meier(_fans(g))(g.end),
        slips={
            "You kept the withdrawn fans at risk to the end. After they leave, nobody knows their fate.": (
                lambda g: 1 - 3 / (3 + g.withdrawn + g.running)
            ),
            "The withdrawn fans were at risk at the first failure, so they count there.": (
                lambda g: g.running / (3 + g.running)
            ),
            "A withdrawal is not a failure: the staircase does not step down there.": (
                lambda g: g.running / (3 + g.withdrawn + g.running)
            ),
        },
        hint="At each failure, count the fans still on test just before it, and multiply the fractions.",
    ),
    Exercise(
        "04.4",
        "A likelihood for inspections",
        answer=lambda g: _inspections(lambda before, after: np.log(before - after).sum()),
        judge=Function(
            cases=lambda g: [
                (1.8, 4500.0, np.array([1000.0, 2000.0, 4000.0]), np.array([2000.0, 4000.0, 8000.0])),
                (0.7, 300.0, np.array([0.0, 30.0, 500.0]), np.array([30.0, 500.0, np.inf])),
            ],
            rtol=1e-6,
        ),
        slips={
            "That is the likelihood itself. Add up logarithms.": (
                lambda g: _inspections(lambda before, after: np.prod(before - after))
            ),
            "The sign is reversed: a log of probabilities is negative.": (
                lambda g: _inspections(lambda before, after: -np.log(before - after).sum())
            ),
            "F(high) says only that the unit had failed by then. It was also working at low.": (
                lambda g: _inspections(lambda before, after: np.log(1 - after).sum())
            ),
            "Independent probabilities multiply: take each logarithm first, and then the sum.": (
                lambda g: _inspections(lambda before, after: np.log(np.sum(before - after)))
            ),
        },
        hint="Each unit contributes the logarithm of the probability that its life ends in its interval.",
    ),
    Exercise(
        "04.5",
        "A warranty",
        given={
            "failures": [620, 1100, 1450, 1900, 2300, 2750],
            "running": Vary(24, low=14, high=34, step=1),
            "end": Vary(3000, low=2800, high=3400, step=100),
        },
        answer=lambda g: _b10(_seals(g)),
        judge=Close(rtol=2e-3),
        slips={
            "You fitted the failures alone. The survivors go in as right-censored.": (
                lambda g: _b10(LifeData(g.failures))
            ),
            "You entered one survivor. right_counts says how many there are.": (
                lambda g: _b10(LifeData(g.failures, right=[g.end]))
            ),
            "A two-sided 95 % interval leaves 2.5 % below it. You want 5 % below.": (
                lambda g: _b10(_seals(g), 0.95)
            ),
            "That bound is Wald's, which is too hopeful with six failures.": (
                lambda g: _b10(_seals(g), method="wald")
            ),
        },
        hint="Fit all the seals, then ask for the two-sided interval that leaves 5 % in each tail.",
    ),
    Exercise(
        "04.6",
        "Nothing failed",
        given={"units": Vary(12, low=5, high=30, step=1), "hours": Vary(5000, low=2000, high=9000, step=500)},
        answer=lambda g: 1 / rate_upper_bound(0, g.units * g.hours, 0.9),
        slips={
            "That is the bound on the rate. Turn it into a mean life.": (
                lambda g: rate_upper_bound(0, g.units * g.hours, 0.9)
            ),
            "The exposure is the running time of all the units together.": (
                lambda g: 1 / rate_upper_bound(0, g.hours, 0.9)
            ),
            "That is a 95 % bound, the end of a two-sided 90 % interval. One side at 90 % is wanted.": (
                lambda g: 1 / rate_interval(0, g.units * g.hours, 0.9)[1]
            ),
            "The rule of three is for 95 %. Work out its counterpart for 90 %.": (
                lambda g: g.units * g.hours / 3
            ),
            "The tails are swapped: look for the rate at which no failure has probability 0.1.": (
                lambda g: 1 / rate_upper_bound(0, g.units * g.hours, 0.1)
            ),
        },
        hint="Find the rate at which a test with no failure would happen only one time in ten.",
    ),
    Exercise(
        "04.7",
        "The handbook and the plant",
        given={
            "handbook_rate": 2e-5,
            "worth": Vary(2, low=2, high=4, step=1),
            "failures": Vary(5, low=4, high=9, step=1),
            "exposure": Vary(60_000, low=30_000, high=80_000, step=10_000),
        },
        answer=lambda g: (g.worth + g.failures) / (g.worth / g.handbook_rate + g.exposure),
        slips={
            "That is the plant's evidence alone. Add the prior's failures and hours.": (
                lambda g: g.failures / g.exposure
            ),
            "A plain average gives both sources the same weight. Weigh them by their hours.": (
                lambda g: (g.handbook_rate + g.failures / g.exposure) / 2
            ),
            "The prior's hours b must make its mean a/b equal the handbook's rate.": (
                lambda g: (g.worth + g.failures) / (1 / g.handbook_rate + g.exposure)
            ),
        },
        hint="Turn the prior into a failures in b hours, and pool them with the plant's.",
    ),
    Exercise(
        "04.8",
        "Design a demonstration test",
        given={
            "b10": Vary(1000, low=850, high=1100, step=25),
            "shape": 1.8,
            "unit_cost": 2000,
            "hour_cost": 10,
            "budget": 36_000,
        },
        answer=lambda g: {"units": 6, "hours": math.ceil(_hours_to_prove(g, 6))},
        judge=Design(
            fields=("units", "hours"),
            needs={
                "Test a whole number of pumps, at least one, for a positive time.": (
                    lambda g, units, hours: units >= 1 and units == int(units) and hours > 0
                ),
                "Pumps that only just meet the claim would pass this test more than one time in ten.": (
                    lambda g, units, hours: hours >= _hours_to_prove(g, units) * (1 - 1e-9)
                ),
                "The test proves the claim, but it is over budget. Trade pumps against hours.": (
                    lambda g, units, hours: g.unit_cost * units + g.hour_cost * hours <= g.budget
                ),
            },
        ),
        hint="For each number of pumps, find the shortest test that will do, and price it.",
    ),
]
