"""Exercises of chapter 02."""

import math

from relialab import checks
from relialab.exercises.given import Given, Vary
from relialab.exercises.judges import Close, Design, Function, OneOf
from relialab.exercises.kit import Exercise
from relialab.probability import bayes, binomial, normal, poisson, total_probability, union

__all__: list[str] = []


def _any_part(g: Given) -> float:
    return union([g.seal, g.bearing, g.motor])


def _by_weather(g: Given, power: int) -> float:
    return total_probability([g.storm, 1 - g.storm], [g.q_storm**power, g.q_calm**power])


def _cracked(g: Given, flags: int) -> float:
    return float(bayes([g.cracked, 1 - g.cracked], [g.detection**flags, g.false_alarm**flags]).iloc[0])


def _stock(g: Given, pumps: int) -> int:
    return int(poisson(pumps * g.hours / g.mttf).ppf(g.service))


def _error_summary(g: Given, *, lost: float = 0, tail: float = 0.2, spread: float = 2) -> list[float]:
    """The cdf at the limit, the 90th percentile and the variance. The keywords bring in slips."""
    return [1 - math.exp(-g.limit / g.b) / 2 - lost, -g.b * math.log(tail), spread * g.b**2]


def _buildable(g: Given, sensors: int, votes: int, setting: float) -> bool:
    checks.number("setting", setting)
    return bool(checks.count("votes", votes, 1) <= checks.count("sensors", sensors, 1) <= g.max_sensors)


def _quiet(g: Given, sensors: int, votes: int, setting: float) -> bool:
    return bool(binomial(sensors, normal(g.cool, g.sigma).sf(setting)).sf(votes - 1) <= g.max_false)


def _watchful(g: Given, sensors: int, votes: int, setting: float) -> bool:
    return bool(binomial(sensors, normal(g.hot, g.sigma).sf(setting)).cdf(votes - 1) <= g.max_miss)


EXERCISES = [
    Exercise(
        "02.1",
        "Two kinds of unrelated",
        given={},
        answer=lambda g: "exclusive",
        judge=OneOf("independent", "exclusive", "both", "neither", also={"mutually exclusive": "exclusive"}),
        slips={
            "You hear that the valve is stuck open. Has the chance that it is stuck shut changed?": (
                lambda g: "independent"
            ),
            "Work out P(open and shut), and compare it with P(open) P(shut).": lambda g: "both",
            "How many outcomes do the two events share?": lambda g: "neither",
        },
        hint="Go back to the two definitions. Each says something about P(A ∩ B).",
    ),
    Exercise(
        "02.2",
        "Three ways to fail",
        given={
            "seal": Vary(0.4, low=0.3, high=0.5, step=0.01),
            "bearing": Vary(0.25, low=0.2, high=0.3, step=0.01),
            "motor": Vary(0.1, low=0.08, high=0.18, step=0.01),
        },
        answer=_any_part,
        judge=Close(rtol=1e-3),
        slips={
            "A plain sum counts the overlaps more than once.": lambda g: g.seal + g.bearing + g.motor,
            "You stopped after the pairs. How often has the centre been counted by then?": (
                lambda g: _any_part(g) - g.seal * g.bearing * g.motor
            ),
            "Look at the sign of the triple term.": lambda g: _any_part(g) - 2 * g.seal * g.bearing * g.motor,
            "That is the chance that all three fail.": lambda g: g.seal * g.bearing * g.motor,
        },
        hint="Singles, pairs, triple. Independence gives you each intersection.",
    ),
    Exercise(
        "02.3",
        "One storm, two feeds",
        given={
            "storm": Vary(0.02, low=0.01, high=0.04, step=0.005),
            "q_storm": Vary(0.06, low=0.04, high=0.08, step=0.005),
            "q_calm": Vary(0.0012, low=0.001, high=0.002, step=0.0001),
        },
        answer=lambda g: _by_weather(g, 2),
        judge=Close(rtol=1e-3),
        slips={
            "You averaged over the weather and then squared. The feeds are independent only within one "
            "kind of weather.": lambda g: _by_weather(g, 1) ** 2,
            "That is the chance that one particular feed fails.": lambda g: _by_weather(g, 1),
            "Both feeds can fail on a calm day too.": lambda g: g.storm * g.q_storm**2,
        },
        hint="Find the chance that both fail in each kind of weather, then use total probability.",
    ),
    Exercise(
        "02.4",
        "A second opinion",
        given={
            "cracked": Vary(0.01, low=0.005, high=0.02, step=0.001),
            "detection": Vary(0.9, low=0.88, high=0.96, step=0.01),
            "false_alarm": Vary(0.08, low=0.08, high=0.14, step=0.01),
        },
        answer=lambda g: _cracked(g, 2),
        judge=Close(rtol=1e-3),
        slips={
            "That is the probability after one flag. Use it as the prior for the second.": (
                lambda g: _cracked(g, 1)
            ),
            "That is P(two flags | cracked). The question asks for the reverse.": lambda g: g.detection**2,
            "You have left out the base rate: few bearings are cracked to begin with.": (
                lambda g: g.detection**2 / (g.detection**2 + g.false_alarm**2)
            ),
        },
        hint="How likely are two flags for a cracked bearing, and for a sound one? Then use Bayes' theorem.",
    ),
    Exercise(
        "02.5",
        "Stocking the store",
        given={
            "pumps": Vary(8, low=6, high=14, step=1),
            "mttf": Vary(4000, low=3000, high=5000, step=250),
            "hours": 4380,
            "service": 0.99,
        },
        answer=lambda g: _stock(g, g.pumps),
        judge=Close(rtol=0, atol=1e-9),
        slips={
            "That covers only the mean demand, and many periods are worse than the mean.": (
                lambda g: math.ceil(g.pumps * g.hours / g.mttf)
            ),
            "That would do for a single pump.": lambda g: _stock(g, 1),
            "Work out P(demand ≤ stock) for that stock. Does it quite reach the target?": (
                lambda g: _stock(g, g.pumps) - 1
            ),
            "That is enough, but is it the least? A demand equal to the stock is still met.": (
                lambda g: _stock(g, g.pumps) + 1
            ),
        },
        hint="The demand is Poisson. Find its mean, then the first whole number at which the cdf is enough.",
    ),
    Exercise(
        "02.6",
        "An error of either sign",
        given={"b": Vary(2.0, low=1.5, high=3.0, step=0.1), "limit": Vary(3.0, low=2.0, high=5.0, step=0.5)},
        answer=_error_summary,
        judge=Close(rtol=1e-3),
        slips={
            "Your cdf starts at zero, but errors can be negative: integrate from −∞.": (
                lambda g: _error_summary(g, lost=0.5)
            ),
            "Your percentile leaves a tenth outside in both tails together. It should all lie above.": (
                lambda g: _error_summary(g, tail=0.1)
            ),
            "Your variance covers only the positive errors.": lambda g: _error_summary(g, spread=1),
            "The third number is the standard deviation, not the variance.": (
                lambda g: [*_error_summary(g)[:2], math.sqrt(2) * g.b]
            ),
        },
        hint="Sketch the density. Symmetry gives you its mean and F(0) without any integration.",
    ),
    Exercise(
        "02.7",
        "Any vote",
        given={},
        answer=lambda g: lambda k, n, p: binomial(n, p).sf(k - 1),
        judge=Function(cases=lambda g: [(2, 3, 0.2), (3, 4, 0.2), (1, 2, 0.9), (5, 5, 0.7), (0, 3, 0.1)]),
        slips={
            "That is exactly k. More than k will do as well.": lambda g: (
                lambda k, n, p: binomial(n, p).pmf(k)
            ),
            "That is more than k. Exactly k counts too.": lambda g: lambda k, n, p: binomial(n, p).sf(k),
            "The case in which all n sound is missing: range() stops short of its end.": (
                lambda g: lambda k, n, p: binomial(n, p).sf(k - 1) - p**n
            ),
            "That is at most k.": lambda g: lambda k, n, p: binomial(n, p).cdf(k),
        },
        hint="Add up the binomial probabilities of all the counts that qualify.",
    ),
    Exercise(
        "02.8",
        "Design the trip",
        given={
            "cool": Vary(50, low=48, high=52, step=1),
            "hot": 65,
            "sigma": Vary(3.4, low=3.0, high=3.5, step=0.1),
            "max_false": 1e-4,
            "max_miss": 1e-3,
            "max_sensors": 7,
        },
        answer=lambda g: {"sensors": 7, "votes": 4, "setting": (g.cool + g.hot) / 2},
        judge=Design(
            fields=("sensors", "votes", "setting"),
            needs={
                "The vote cannot exceed the sensors, nor the sensors max_sensors.": _buildable,
                "Too many false trips. Try a higher setting or a stricter vote.": _quiet,
                "Too many misses. Try a lower setting, an easier vote or more sensors.": _watchful,
            },
        ),
        hint="The normal gives the chance that one sensor sounds, and the binomial turns that into a vote.",
    ),
]
