"""Exercises for chapter 13: uncertainty propagation and safety integrity."""

import math

from scipy import special

from relialab import sil
from relialab.exercises.given import Given, Vary
from relialab.exercises.judges import Close, Design, Function, OneOf, Sampled
from relialab.exercises.kit import Exercise

__all__: list[str] = []

Z95 = 1.6448536269514722


def _sigma(g: Given) -> float:
    return math.log(g.error_factor) / Z95


def _pair(g: Given, divisor: float = 3, common: float = 0.5) -> float:
    x = g.rate * g.interval
    return float(((1 - g.beta) * x) ** 2 / divisor + common * g.beta * x)


def _below(g: Given, factor: float = 2) -> float:
    """The chance that rate × interval / factor is below 0.01, for a rate of the law χ²(2n)/2T."""
    return float(special.gammainc(g.failures, 0.01 * factor / g.interval * g.exposure))


def _pessimistic(g: Given, valves: int, months: float) -> float:
    """The 90th percentile of PFDavg: it rises with the rate, so it is PFDavg at that of the rate."""
    rate = g.median * math.exp(float(special.ndtri(0.9)) * math.log(3) / Z95)
    return float(
        sil.pfd_avg(f"1oo{int(valves)}", lambda_du=rate, beta=0.1, test_interval=730 * months, warn=False)
    )


EXERCISES = [
    Exercise(
        "13.1",
        "What would narrow it?",
        given={},
        answer=lambda g: "b",
        judge=OneOf("a", "b", "c"),
        slips={
            "That locates the ends of the interval more exactly. It does not bring them closer.": lambda g: (
                "a"
            ),
            "The computer's error is not what makes the interval wide. What is?": lambda g: "c",
        },
        hint="Is the width due to sampling error, or to lack of knowledge?",
    ),
    Exercise(
        "13.2",
        "From bounds to a mean",
        given={
            "p5": Vary(4e-7, low=2e-7, high=6e-7, step=1e-7),
            "p95": Vary(1e-5, low=8e-6, high=2e-5, step=1e-6),
        },
        answer=lambda g: math.sqrt(g.p5 * g.p95) * math.exp((math.log(g.p95 / g.p5) / 2 / Z95) ** 2 / 2),
        judge=Close(rtol=5e-3),
        slips={
            "That is the median. The long tail pulls the mean above it.": lambda g: math.sqrt(g.p5 * g.p95),
            "That is the midpoint of the bounds, but the law is not symmetric.": lambda g: (g.p5 + g.p95) / 2,
        },
        hint="Find the median and the error factor first, and then σ.",
    ),
    Exercise(
        "13.3",
        "Two valves",
        given={
            "rate": Vary(4e-6, low=3e-6, high=6e-6, step=5e-7),
            "beta": Vary(0.05, low=0.04, high=0.1, step=0.01),
            "interval": 8760,
        },
        answer=_pair,
        judge=Close(rtol=5e-3),
        slips={
            "You have squared the average of one valve. Average the square instead.": lambda g: _pair(g, 4),
            "The common cause is missing.": lambda g: _pair(g, common=0),
            "A valve fails alone at only the rate (1 − β)λ. The rest is in the common term.": (
                lambda g: _pair(g, 3 * (1 - g.beta) ** 2)
            ),
            "That is the value just before a test, not the average.": lambda g: _pair(g, 1, 1),
        },
        hint="Add an independent term, in the square of the rate, to a common-cause term.",
    ),
    Exercise(
        "13.4",
        "Name the band",
        given={},
        answer=lambda g: lambda pfd: sil.level(pfd),
        judge=Function(cases=lambda g: [(p,) for p in (0.5, 0.1, 0.03, 0.01, 2e-3, 1e-3, 1e-4, 5e-5, 3e-7)]),
        slips={
            "A value that is exactly on a limit does not meet it.": lambda g: (
                lambda pfd: sil.level(0.999 * pfd)
            ),
            "There is no level above SIL 4.": lambda g: (
                lambda pfd: sum(pfd < float(f"1e-{n}") for n in range(1, 9))
            ),
        },
        hint="Count how many of the four limits the value is strictly below.",
    ),
    Exercise(
        "13.5",
        "The mean of a square",
        given={
            "mean": Vary(2e-6, low=1e-6, high=3e-6, step=5e-7),
            "error_factor": Vary(4.0, low=3.0, high=6.0, step=0.5),
            "interval": 4380,
        },
        answer=lambda g: (g.mean * g.interval) ** 2 / 3 * math.exp(_sigma(g) ** 2),
        judge=Close(rtol=0.03),
        slips={
            "That is the model at the mean rate, or the result of giving each channel its own draw.": (
                lambda g: (g.mean * g.interval) ** 2 / 3
            ),
            "You have taken the given mean for the median.": (
                lambda g: (g.mean * g.interval) ** 2 / 3 * math.exp(2 * _sigma(g) ** 2)
            ),
        },
        hint="You need E[λ²], which is more than the square of E[λ].",
    ),
    Exercise(
        "13.6",
        "Confidence from field data",
        given={
            "failures": Vary(3, low=3, high=5, step=1),
            "exposure": Vary(2_000_000, low=1_600_000, high=2_400_000, step=100_000),
            "interval": 8760,
        },
        answer=_below,
        judge=Sampled(std_error=lambda g: math.sqrt(_below(g) * (1 - _below(g)) / 100_000)),
        slips={
            "That is the chance of missing the target.": lambda g: 1 - _below(g),
            "That judges the peak of the saw-tooth. The band applies to its average.": lambda g: _below(g, 1),
        },
        hint="Draw the rate from its law, work out PFDavg for each draw, and count.",
    ),
    Exercise(
        "13.7",
        "SIL 3 within a budget",
        given={"median": Vary(2e-6, low=1.5e-6, high=2.5e-6, step=1e-7), "budget": 8},
        answer=lambda g: {"valves": 2, "months": 4},
        judge=Design(
            fields=("valves", "months"),
            needs={
                "Choose 1, 2 or 3 valves, and a test interval from 0.1 to 24 months.": (
                    lambda g, valves, months: valves in (1, 2, 3) and 0.1 <= months <= 24
                ),
                "That costs more than the budget.": (
                    lambda g, valves, months: valves * (1 + 12 / months) <= g.budget + 1e-9
                ),
                "The confidence in SIL 3 is not above 90 %.": (
                    lambda g, valves, months: _pessimistic(g, valves, months) < 1e-3
                ),
            },
        ),
        hint="For each number of valves, find the shortest interval that you can afford.",
    ),
]
