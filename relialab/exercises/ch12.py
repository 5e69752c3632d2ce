"""Exercises for chapter 12: variance reduction."""

import math

import numpy as np
from scipy import special

from relialab.checks import Floats
from relialab.exercises.given import Given, Vary
from relialab.exercises.judges import Close, Design, Function, OneOf, Sampled
from relialab.exercises.kit import Exercise

__all__: list[str] = []


def _weight(g: Given) -> float:
    return float(g.proposal / g.mttf * math.exp(g.life / g.proposal - g.life / g.mttf))


def _effective(weights: Floats) -> float:
    return float(weights.sum() ** 2 / np.sum(weights**2))


def _used_up(g: Given, mttf: float) -> float:
    """The chance that four exponential lives add up to no more than the mission."""
    return float(special.gammainc(4, g.mission / mttf))


def _history(g: Given, *, forced: bool = True, bias: float = 0.5) -> float:
    in_time = -math.expm1(-2 * g.rate * g.mission) if forced else 1.0
    return float(in_time * g.rate / (g.rate + g.repair_rate) / bias)


def _overrun_error(g: Given, mean: float) -> float:
    """The relative error of 10,000 weighted samples of an exponential tail, drawn with that mean."""
    ratio, level = mean / g.mttr, g.limit / g.mttr
    if ratio <= 0.5:
        return math.inf
    return math.sqrt((ratio * math.exp(level / ratio) / (2 - 1 / ratio) - 1) / 10_000)


EXERCISES = [
    Exercise(
        "12.1",
        "Which is the bargain?",
        given={},
        answer=lambda g: "b",
        judge=OneOf("a", "b", "c"),
        slips={
            "That is the quickest run, but what would the others reach for the same time?": lambda g: "a",
            "That is the smallest error, but look at what it cost.": lambda g: "c",
        },
        hint="The figure of merit uses the variance, which is the square of the error.",
    ),
    Exercise(
        "12.2",
        "One weight",
        given={
            "mttf": Vary(4000, low=3000, high=6000, step=100),
            "proposal": Vary(200, low=150, high=300, step=10),
            "life": Vary(120, low=80, high=140, step=5),
        },
        answer=_weight,
        slips={
            "That is upside down. A life that is drawn too often must count for less.": (
                lambda g: 1 / _weight(g)
            ),
            "Each density has its rate in front of the exponential.": (
                lambda g: _weight(g) * g.mttf / g.proposal
            ),
            "That is the weight of a life of 0 hours. The exponentials matter too.": (
                lambda g: g.proposal / g.mttf
            ),
        },
        judge=Close(rtol=2e-3),
        hint="Evaluate both densities at the life that was drawn.",
    ),
    Exercise(
        "12.3",
        "How many samples count?",
        given={},
        answer=lambda g: _effective,
        judge=Function(cases=lambda g: [(np.array([1.0, 2, 5]),), (np.array([0, 3e-9, 1e-9, 0, 4e-8]),)]),
        slips={
            "That counts the hits, however unequal they are.": lambda g: np.count_nonzero,
            "The sum on top is squared as well.": lambda g: lambda w: w.sum() / np.sum(w**2),
            "That is a fraction of the run. Give a number of samples.": (
                lambda g: lambda w: _effective(w) / len(w)
            ),
        },
        hint="Equal scores should give their number, whatever their size.",
    ),
    Exercise(
        "12.4",
        "Is the control worth it?",
        given={
            "correlation": Vary(0.9, low=0.8, high=0.96, step=0.01),
            "extra": Vary(0.5, low=0.2, high=0.6, step=0.05),
        },
        answer=lambda g: 1 / (1 - g.correlation**2) / (1 + g.extra),
        judge=Close(rtol=2e-3),
        slips={
            "That is the gain in variance alone. Each sample also takes longer.": (
                lambda g: 1 / (1 - g.correlation**2)
            ),
            "The share of the variance that a control removes is the square of the correlation.": (
                lambda g: 1 / (1 - g.correlation) / (1 + g.extra)
            ),
        },
        hint="Find the factor on the variance and the factor on the time.",
    ),
    Exercise(
        "12.5",
        "Four in a row",
        given={
            "mttf": Vary(4000, low=3000, high=6000, step=100),
            "mission": Vary(100, low=60, high=150, step=10),
        },
        answer=lambda g: _used_up(g, g.mttf),
        judge=Sampled(std_error=lambda g: 0.006 * _used_up(g, g.mttf)),
        slips={
            "No sample was a hit. Draw from a law with much shorter lives.": lambda g: 0,
            "That is how often the proposal fails. Each hit must be weighted.": (
                lambda g: _used_up(g, g.mission / 4)
            ),
            "That is for four units that all run from the start. Here the lives add up.": (
                lambda g: math.expm1(-g.mission / g.mttf) ** 4
            ),
        },
        hint=(
            "Work out your own standard error. If it is over 0.6 % of the estimate, improve the proposal. "
            "If not, check that each weight is the product of four ratios of densities."
        ),
    ),
    Exercise(
        "12.6",
        "The weight of a history",
        given={
            "rate": Vary(1e-4, low=5e-5, high=2e-4, step=1e-5),
            "repair_rate": Vary(0.05, low=0.04, high=0.1, step=0.01),
            "mission": 1000,
        },
        answer=_history,
        judge=Close(rtol=5e-3),
        slips={
            "The first failure was forced, and that has a price too.": lambda g: _history(g, forced=False),
            "Divide the true chance of the second failure by the chance that you gave it.": (
                lambda g: _history(g, bias=1)
            ),
            "Two units are running at the start, and only one after the first failure.": (
                lambda g: _history(g) * math.expm1(-g.rate * g.mission) / math.expm1(-2 * g.rate * g.mission)
            ),
        },
        hint="Each altered draw contributes one factor: its true chance over the chance it was given.",
    ),
    Exercise(
        "12.7",
        "Design a proposal",
        given={"mttr": Vary(24, low=22, high=26, step=1), "limit": Vary(480, low=440, high=520, step=10)},
        answer=lambda g: {"mean": g.limit + g.mttr / 2},
        judge=Design(
            fields=("mean",),
            needs={
                "The proposal must make long repairs more common than they really are.": (
                    lambda g, mean: mean > g.mttr
                ),
                "Too few samples pass the limit, so the error is above 6 %.": (
                    lambda g, mean: mean > g.limit or _overrun_error(g, mean) <= 0.06
                ),
                "Most hits land far past the limit and weigh nothing, so the error is above 6 %.": (
                    lambda g, mean: mean <= g.limit or _overrun_error(g, mean) <= 0.06
                ),
            },
        ),
        hint="Where do the repairs that pass the limit really end?",
    ),
]
