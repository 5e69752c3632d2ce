"""Exercises for chapter 07: discrete-time Markov chains."""

import numpy as np

from relialab.checks import Floats
from relialab.exercises.given import Given, Vary
from relialab.exercises.judges import Close, Design, Function, OneOf, SameSet
from relialab.exercises.kit import Exercise

__all__: list[str] = []

_FILTER = {
    "foul": Vary(0.2, low=0.15, high=0.3, step=0.01),
    "block": Vary(0.4, low=0.35, high=0.5, step=0.01),
    "clean": Vary(0.7, low=0.6, high=0.8, step=0.05),
}


def _filter(g: Given) -> Floats:
    return np.array([[1 - g.foul, g.foul, 0], [0, 1 - g.block, g.block], [g.clean, 0, 1 - g.clean]])


def _shares(*weights: float) -> Floats:
    return np.asarray(np.array(weights) / sum(weights))


def _up_after(matrix: Floats, up: list[int], n: int) -> float:
    return float(np.linalg.matrix_power(matrix, n)[0, up].sum())


def _survives(matrix: Floats, up: list[int], n: int) -> float:
    return float(np.linalg.matrix_power(matrix[np.ix_(up, up)], n)[up.index(0)].sum())


def _counted_twice(matrix: Floats, up: list[int], n: int) -> float:
    """One minus the sum, over the down states, of the chance of having visited that state."""
    states = range(len(matrix))
    others = ([i for i in states if i != down] for down in states if down not in up)
    return 1 - sum(1 - _survives(matrix, rest, n) for rest in others)


def _chains(g: Given) -> list[tuple[Floats, list[int], int]]:
    rng = np.random.default_rng(7)
    cases = [(3, [0, 1], 4), (4, [0, 2], 3), (5, [0, 1, 3], 6), (2, [0], 1)]
    return [(rng.dirichlet(np.full(size, 3.0), size), up, n) for size, up, n in cases]


def _policy(g: Given, overhaul: float, repair: float) -> tuple[float, float]:
    """The steady availability and the weekly cost, from the mean weeks in each state between renewals."""
    worn = g.wear / (g.wear + 0.01) / (overhaul + 0.1 * (1 - overhaul))
    good = 1 / (g.wear + 0.01)
    down = (0.01 * good + 0.1 * (1 - overhaul) * worn) / repair
    cycle = good + worn + down
    return 1 - down / cycle, 3000 * overhaul * worn / cycle + 200 * repair


EXERCISES = [
    Exercise(
        "07.1",
        "What the Markov property says",
        given={},
        answer=lambda g: "b",
        judge=OneOf("a", "b", "c", "d"),
        slips={
            "That would make the weeks independent. The present state does matter.": lambda g: "a",
            "That is homogeneity, which is a separate assumption.": lambda g: "c",
            "Some chains never forget their start: think of the one that swaps every week.": lambda g: "d",
        },
        hint="What must you know to forecast next week, and what may you then ignore?",
    ),
    Exercise(
        "07.2",
        "Three days of a filter",
        given=_FILTER,
        answer=lambda g: np.linalg.matrix_power(_filter(g), 3)[0],
        judge=Close(rtol=2e-3),
        slips={
            "That is a column of the matrix power. Rows are 'from': the distribution goes on the left.": (
                lambda g: np.linalg.matrix_power(_filter(g), 3)[:, 0]
            ),
            "P**3 cubes each entry by itself. Use the matrix product.": lambda g: _filter(g)[0] ** 3,
            "That is one step short.": lambda g: np.linalg.matrix_power(_filter(g), 2)[0],
        },
        hint="Write P with rows that add up to 1, and multiply [1, 0, 0] by it once for each day.",
    ),
    Exercise(
        "07.3",
        "The filter in the long run",
        given=_FILTER,
        answer=lambda g: _shares(1 / g.foul, 1 / g.block, 1 / g.clean),
        judge=Close(rtol=2e-3),
        slips={
            "Equal shares solve Pπ = π, for any chain. The equation is πP = π.": lambda g: _shares(1, 1, 1),
            "A state that is left quickly gets a small share, not a large one.": lambda g: _shares(
                g.foul, g.block, g.clean
            ),
            "Those are the mean stays. Probabilities must add up to 1.": lambda g: (
                1 / np.array([g.foul, g.block, g.clean])
            ),
        },
        hint="In the steady state the same flow of probability passes along all three arrows of the ring.",
    ),
    Exercise(
        "07.4",
        "How soon is the long run?",
        given={
            "a": Vary(0.03, low=0.02, high=0.05, step=0.01),
            "b": Vary(0.12, low=0.1, high=0.16, step=0.01),
        },
        answer=lambda g: [1 - g.a - g.b, g.b / (g.a + g.b) * (1 - (1 - g.a - g.b) ** 5)],
        judge=Close(rtol=2e-3),
        slips={
            "That availability is for a unit that starts up. This one starts down.": lambda g: [
                1 - g.a - g.b,
                (g.b + g.a * (1 - g.a - g.b) ** 5) / (g.a + g.b),
            ],
            "That is the steady availability, and five weeks are too few to reach it.": lambda g: [
                1 - g.a - g.b,
                g.b / (g.a + g.b),
            ],
            "That is the chance of a repair within five weeks. The unit may also fail again.": lambda g: [
                1 - g.a - g.b,
                1 - (1 - g.b) ** 5,
            ],
        },
        hint="A(n) is the steady value plus a multiple of zⁿ. Choose the multiple so that A(0) is right.",
    ),
    Exercise(
        "07.5",
        "Which states last?",
        given={},
        answer=lambda g: {2, 3, 5},
        judge=SameSet(),
        slips={
            "An absorbing state is recurrent, but so is any state that is sure to be seen again.": lambda g: {
                5
            },
            "A chain that never leaves a state is certain to be there again.": lambda g: {2, 3},
            "Being able to return is not enough. The return must be certain.": lambda g: {0, 1, 2, 3, 5},
        },
        hint="Draw the diagram, and look for the groups of states that no arrow leaves.",
    ),
    Exercise(
        "07.6",
        "The life of a seal",
        given={
            "weep": Vary(0.05, low=0.04, high=0.08, step=0.01),
            "tighten": Vary(0.3, low=0.2, high=0.4, step=0.05),
            "burst": Vary(0.1, low=0.06, high=0.14, step=0.01),
        },
        answer=lambda g: (g.weep + g.tighten + g.burst) / (g.weep * g.burst),
        judge=Close(rtol=1e-3),
        slips={
            "That leaves out the tightening, which sends the seal back to the start.": lambda g: (
                1 / g.weep + 1 / g.burst
            ),
            "That is one stay in each state. The seal may go round several times.": lambda g: (
                1 / g.weep + 1 / (g.tighten + g.burst)
            ),
            "That is the mean for a seal that is already weeping.": lambda g: (
                (g.weep + g.tighten) / (g.weep * g.burst)
            ),
        },
        hint="For each working state, m is 1 plus the mean still to come after one step. Solve the pair.",
    ),
    Exercise(
        "07.7",
        "Reliability of any chain",
        given={},
        answer=lambda g: _survives,
        judge=Function(cases=_chains, rtol=1e-6),
        slips={
            "That is the availability: it counts histories that failed and were repaired.": lambda g: (
                _up_after
            ),
            "That is the probability of having failed.": lambda g: lambda p, up, n: 1 - _survives(p, up, n),
            "A history that visits two down states is counted twice. Treat them as one set.": lambda g: (
                _counted_twice
            ),
            "That is one step short.": lambda g: lambda p, up, n: _survives(p, up, n - 1),
        },
        hint="After every step, throw away the probability that has reached any down state.",
    ),
    Exercise(
        "07.8",
        "A maintenance contract",
        given={"wear": Vary(0.05, low=0.04, high=0.06, step=0.005), "target": 0.97, "budget": 270},
        answer=lambda g: {"overhaul": 0.5, "repair": 0.55},
        judge=Design(
            fields=("overhaul", "repair"),
            needs={
                "overhaul must lie from 0 to 1, and repair from 0.1 to 1.": lambda g, overhaul, repair: (
                    0 <= overhaul <= 1 and 0.1 <= repair <= 1
                ),
                "The steady availability is under the target.": lambda g, overhaul, repair: (
                    _policy(g, overhaul, max(repair, 0.1))[0] >= g.target
                ),
                "The mean weekly cost is over the budget.": lambda g, overhaul, repair: (
                    _policy(g, overhaul, max(repair, 0.1))[1] <= g.budget
                ),
            },
        ),
        hint="Write a function from the two choices to the steady state, and try a grid of them.",
    ),
    Exercise(
        "07.9",
        "A share of the long run",
        given={
            "left": Vary(0.1, low=0.05, high=0.15, step=0.01),
            "right": Vary(0.3, low=0.2, high=0.4, step=0.02),
        },
        answer=lambda g: [g.left / (g.left + g.right) / 2, 0],
        slips={
            "State 1 is recurrent, but can a chain that starts in 3 ever reach it?": (
                lambda g: [g.left / (g.left + g.right) / 2] * 2
            ),
            "That is the share of states 1 and 2 together.": lambda g: [g.left / (g.left + g.right), 0],
            "The chain may wait in state 0 for many steps before it chooses.": lambda g: [g.left / 2, 0],
            "From state 0, the chain may never reach state 1 at all.": lambda g: [0.5, 0],
        },
        hint="First find the chance of ending in each recurrent class, and then share it out in the class.",
    ),
]
