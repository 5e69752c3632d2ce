"""The controls of an explorer, declared as plain data and turned into widgets on demand."""

import math
import numbers
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import ipywidgets as widgets

from relialab import checks
from relialab.errors import InputError

__all__ = ["Choice", "LogSlider", "Slider", "Toggle"]

_ROUND = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)


@dataclass(frozen=True)
class Control(ABC):
    """Something the reader can set. `label` defaults to the name of the parameter."""

    label: str | None = field(default=None, kw_only=True)

    @abstractmethod
    def widget(self) -> Any:
        """A new widget at the starting value."""


def _check_range(low: float, high: float, value: float | None) -> None:
    if not checks.number("low", low) < checks.number("high", high):
        raise InputError(f"A slider needs low < high, not low={low:g} and high={high:g}.")
    if value is not None and not low <= checks.number("value", value) <= high:
        raise InputError(f"The slider runs from {low:g} to {high:g}, so it cannot start at {value:g}.")


@dataclass(frozen=True)
class Slider(Control):
    """An evenly spaced slider. It gives an int if `low`, `high`, `value` and `step` are all ints."""

    low: float
    high: float
    value: float | None = None
    step: float | None = None

    def __post_init__(self) -> None:
        _check_range(self.low, self.high, self.value)
        if self.step is not None:
            checks.positive("step", self.step)

    def widget(self) -> Any:
        given = [part for part in (self.low, self.high, self.value, self.step) if part is not None]
        whole = all(isinstance(part, numbers.Integral) for part in given)
        span = self.high - self.low
        step = self.step or (1 if whole else 10.0 ** math.floor(math.log10(span / 40)))
        value = self.low + step * (round(span / step) // 2) if self.value is None else self.value
        if whole:
            return widgets.IntSlider(value, min=self.low, max=self.high, step=step)
        decimals = next((n for n in range(6) if math.isclose(round(step, n), step)), None)
        readout = ".3g" if decimals is None else f".{decimals}f"
        return widgets.FloatSlider(value, min=self.low, max=self.high, step=step, readout_format=readout)


@dataclass(frozen=True)
class LogSlider(Control):
    """A slider for values that span decades. It stops at its start, its ends and ten round values a decade.

    It gives an int if `low`, `high` and `value` are all ints.
    """

    low: float
    high: float
    value: float | None = None

    def __post_init__(self) -> None:
        _check_range(checks.positive("low", self.low), self.high, self.value)

    def widget(self) -> Any:
        # Not a FloatLogSlider: the browser moves that to its nearest even step, so 0.074 opens as 0.0708.
        given = [part for part in (self.low, self.high, self.value) if part is not None]
        kind = int if all(isinstance(part, numbers.Integral) for part in given) else float
        decades = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)))
        rounded = [float(f"{digits}e{decade}") for decade in decades for digits in _ROUND]
        stops = sorted({kind(stop) for stop in [*given, *rounded] if self.low <= stop <= self.high})
        start = stops[len(stops) // 2] if self.value is None else self.value
        options = [(f"{stop:,.10g}", stop) for stop in stops]
        return _Stops(options=options, index=stops.index(start))


class _Stops(widgets.SelectionSlider):  # type: ignore[misc]
    """Like any slider, it goes to its nearest stop when a program sets its value."""

    def __setattr__(self, name: str, value: Any) -> None:
        if name == "value" and value is not None:
            wanted = checks.positive("The slider's value", value)
            value = min((stop for _, stop in self.options), key=lambda stop: abs(math.log(stop / wanted)))
        super().__setattr__(name, value)


@dataclass(frozen=True)
class Choice(Control):
    """One of a few options; the first unless `value` says otherwise."""

    options: Sequence[Any]
    value: Any = None

    def __post_init__(self) -> None:
        if isinstance(self.options, str) or not len(self.options):
            raise InputError(f"A choice needs a list of options, not {self.options!r}.")
        object.__setattr__(self, "options", tuple(self.options))
        if self.value is not None and self.value not in self.options:
            raise InputError(f"{self.value!r} is not one of the options {list(self.options)}.")

    def widget(self) -> Any:
        menu = widgets.Dropdown(options=self.options)
        menu.index = 0 if self.value is None else self.options.index(self.value)
        return menu


@dataclass(frozen=True)
class Toggle(Control):
    """A tick box."""

    value: bool = False

    def widget(self) -> Any:
        return widgets.Checkbox(bool(self.value), indent=False)


def as_control(name: str, spec: Any) -> Control:
    """The control that a shorthand stands for: `(low, high)`, `(low, high, step)`, a list or a bool."""
    match spec:
        case Control():
            return spec
        case bool():
            return Toggle(spec)
        case list():
            return Choice(spec)
        case tuple((numbers.Real() as low, numbers.Real() as high, *step)) if len(step) < 2:
            return Slider(low, high, None, *step)  # type: ignore[arg-type]
    raise InputError(
        f"{name}={spec!r} is not a control. Give (low, high) for a slider, a list for a menu, "
        "or True or False for a tick box."
    )
