"""Explorers for chapter 11: simulating repairable systems."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

from relialab import simulation
from relialab.cases import cooling_water
from relialab.estimate import Estimate
from relialab.explorers.controls import LogSlider, Slider
from relialab.explorers.frame import Frame
from relialab.explorers.kit import explorer
from relialab.laws import Exponential, Fixed
from relialab.model import Component, Spares, System, k_out_of_n, parallel, series
from relialab.plots import timelines
from relialab.plots.basic import mark, rounded
from relialab.plots.estimates import estimate_band
from relialab.plots.simulation import lanes
from relialab.plots.style import COLORS
from relialab.timelines import Timeline, Timelines

__all__: list[str] = []

_MEANS = {"M1": (10, 2), "M2": (20, 3)}
_MACHINES = [Component(name, Exponential(mean=a), Exponential(mean=b)) for name, (a, b) in _MEANS.items()]
_STEPS, _MISSION, _YEAR = 10, 40, 8760


@explorer(
    Frame(height=3.2, top=0.75),
    step=Slider(0, _STEPS, value=6, step=1, label="events so far"),
    seed=Slider(1, 50, value=24, step=1, label="seed"),
)
def one_history(ax: Axes, step: int, seed: int) -> None:
    """The direct method, event by event: the history so far, and each machine's next booking."""
    walk = simulation.direct(parallel(*_MACHINES), 600, rng=seed)
    events = walk.events().to_dict("records")

    def bookings(done: int) -> list[float]:
        return [next(e["time"] for e in events[done:] if e["component"] == name) for name in _MEANS]

    now, end = events[step - 1]["time"] if step else 0.0, 1.04 * max(bookings(_STEPS))

    def so_far(timeline: Timeline) -> Timeline:
        return Timeline([pair for pair in timeline.outages if pair[0] <= now], horizon=end)

    parts = {name: so_far(timeline) for name, timeline in walk.components().items()}
    lanes(parts, system=so_far(walk.timelines.histories[0]), t=now, ax=ax)
    ax.axvspan(now, end, color="white", zorder=3.5)  # the future is not known yet
    ax.hlines([1, 2], now, bookings(step), color=COLORS["grey"], linestyle=":", zorder=4)
    ax.plot(bookings(step), [1, 2], "o", color=COLORS["ink"], zorder=5)
    last = events[step - 1]
    news = f"{last['component']} {'fails' if last['to'] == 'down' else 'is mended'}" if step else "the start"
    ax.set_title(f"{now:.1f} h: {news}. Next event at {min(bookings(step)):.1f} h")


@lru_cache(maxsize=1)
def _pile() -> Timelines:
    return simulation.indirect(series(*_MACHINES), _MISSION, 1000, rng=1).timelines


@explorer(
    Frame(left=0.8),
    histories=LogSlider(1, 1000, value=10, label="histories"),
    t=Slider(0, _MISSION, value=20, step=1, label="time t (h)"),
)
def histories_pile_up(left: Axes, right: Axes, histories: int, t: int) -> None:
    """Histories of two machines in series, and the availability counted from them, with its 95 % band."""
    pile, grid = Timelines(_pile().histories[:histories]), np.linspace(0, _MISSION, 81)
    timelines.histories(pile, t=t, ax=left)
    left.set(title=f"{min(histories, 20)} of {histories:,} shown", xticks=[0, 20, 40])
    ups = np.rint(histories * pile.availability(grid)).astype(int).tolist()
    estimates = {up: Estimate.of_proportion(up, histories) for up in set(ups)}
    exact = math.prod((a + b * np.exp(-(1 / a + 1 / b) * grid)) / (a + b) for a, b in _MEANS.values())
    curve = [estimates[up] for up in ups]
    estimate_band(curve, x=grid, exact=exact, xlabel="time (h)", ylabel="A(t)", legend="lower left", ax=right)
    mark(right, x=t, y=pile.availability(t))
    right.set(title=f"Up at {t} h: {ups[2 * t]} of {histories:,}", ylim=(-0.03, 1.03))
    right.set(xticks=[0, 20, 40], yticks=[0, 0.5, 1])


@lru_cache(maxsize=1024)
def _hours_down(crews: int, stock: int, lead_time: int) -> Estimate:
    parts, store = cooling_water(ageing=True).components, Spares("impellers", stock, Fixed(lead_time))
    pumps = [replace(pump, spares=store) for pump in parts[:3]]
    plant = System(series(k_out_of_n(2, *pumps), parallel(*parts[3:5]), parts[5]), crews=crews)
    share = simulation.simulate(plant, 5 * _YEAR, 300, rng=1).mean_unavailability(5 * _YEAR)
    return Estimate(_YEAR * share.value, _YEAR * share.std_error)


@explorer(
    Frame(height=3.8),
    crews=Slider(1, 3, value=1, step=1, label="crews"),
    lead_time=Slider(120, 2160, value=720, step=120, label="lead time (h)"),
)
def crews_and_spares(ax: Axes, crews: int, lead_time: int) -> None:
    """The down time of the plant with ageing pumps, against the size of its store, with 95 % intervals."""
    stocks = range(5)
    hours = [_hours_down(crews, stock, lead_time) for stock in stocks]
    values, reach = np.array([(each.value, each.interval()[1] - each.value) for each in hours]).T
    drawn = ax.bar(stocks, values, yerr=reach, color=COLORS["sky"], capsize=4)
    ax.bar_label(drawn, [rounded(value, 2) for value in values], padding=3)
    ax.set(xlabel="impellers in stock", ylabel="hours down a year", yscale="log", ylim=(5, 6000))
    ax.set_yticks([10, 100, 1000], ["10", "100", "1,000"])
    ax.minorticks_off()
    ax.grid(False, axis="x")
    ax.set_title(f"A second impeller saves about {values[1] - values[2]:.0f} h a year")
