"""An explorer: a drawing function, its controls, and the widget that joins them."""

import base64
import dataclasses
import html
import inspect
import textwrap
from collections.abc import Callable
from typing import Any, cast

import ipywidgets as widgets
import matplotlib.style
from matplotlib.figure import Figure

from relialab import checks
from relialab.errors import InputError
from relialab.explorers.controls import Control, as_control
from relialab.explorers.frame import Frame, lay_out
from relialab.explorers.painter import Painter
from relialab.plots.style import STYLE

__all__ = ["Explorer"]

Drawing = Callable[..., object]


class Explorer:
    """A picture that follows its controls.

    Parameters
    ----------
    draw
        A function that takes one matplotlib axes for each panel, then the controls by name.
    frame
        The size and margins of the picture.
    **controls
        A `Slider`, `LogSlider`, `Choice` or `Toggle` for each setting. `(low, high)` is short for a
        slider, a list for a choice, and `True` or `False` for a toggle.

    Attributes
    ----------
    controls
        The live widgets, by name. Setting a widget's `.value` redraws the picture.
    widget
        The whole explorer as one ipywidgets box.

    Examples
    --------
    >>> def line(ax, slope):
    ...     ax.plot([0, 1], [0, slope])
    >>> explorer = Explorer(line, slope=(0.0, 2.0))
    >>> explorer.controls["slope"].value = 1.5
    >>> explorer
    <Explorer line: slope=1.5>
    """

    def __init__(self, draw: Drawing, frame: Frame | None = None, /, **controls: Any) -> None:
        self._panels = _count_panels(draw, list(controls))
        self._draw, self._frame = draw, frame or Frame()
        self.controls: dict[str, Any] = {
            name: _labelled(name, as_control(name, spec)) for name, spec in controls.items()
        }
        self._shown: dict[str, Any] | None = None
        self._drawing = False
        self._painter = Painter()
        self._image = widgets.Image(format="png", layout={"max_width": "100%", "align_self": "flex-start"})
        self._notice = widgets.HTML(layout={"display": "none"})
        self._code = widgets.HTML(layout={"display": "none"})
        reveal = widgets.ToggleButton(description="code", icon="code", tooltip="Show the drawing function")
        reveal.layout.width = "6em"
        reveal.observe(lambda change: _say(self._code, self.source if change.new else ""), "value")
        row = widgets.Box([*self.controls.values(), reveal], layout={"flex_flow": "row wrap"})
        self.widget = widgets.VBox([row, self._notice, self._image, self._code])
        self._refresh()
        for control in self.controls.values():
            control.observe(lambda _: self._refresh(), "value")

    @property
    def settings(self) -> dict[str, Any]:
        """The present value of every control."""
        return {name: control.value for name, control in self.controls.items()}

    @property
    def png(self) -> bytes:
        """The present picture, as the bytes of a PNG file."""
        self._refresh()
        return bytes(self._image.value)

    @property
    def source(self) -> str:
        """The source code of the drawing function, which the "code" button shows too."""
        try:
            return textwrap.dedent(inspect.getsource(self._draw))
        except (OSError, TypeError):
            return f"# Python has not kept the source of {self._name}."

    def figure(self) -> Figure:
        """The present picture as a new matplotlib figure, to save or to add to."""
        with matplotlib.style.context(STYLE, after_reset=True):
            return self._compose()

    def _compose(self) -> Figure:
        figure = Figure()
        self._draw(*lay_out(figure, self._frame, self._panels), **self.settings)
        return figure

    @property
    def _name(self) -> str:
        return getattr(self._draw, "__name__", "drawing")

    def _refresh(self) -> None:
        # During a drag the browser holds back its messages until the kernel is idle, and then sends
        # only the latest value. Drawing before returning is therefore what drops the stale frames.
        # The loop does the same for a value that is set while a frame is being drawn.
        if self._drawing:
            return
        self._drawing = True
        try:
            while (wanted := self.settings) != self._shown:
                with matplotlib.style.context(STYLE, after_reset=True):
                    png = self._painter.png(self._compose())
                if wanted == self.settings:
                    self._image.value, self._shown = png, wanted
            _say(self._notice, "")
        except Exception as error:
            _say(self._notice, f"These settings cannot be drawn. {type(error).__name__}: {error}")
            raise
        finally:
            self._drawing = False

    def __repr__(self) -> str:
        shown = (f"{k}={v:.4g}" if isinstance(v, float) else f"{k}={v!r}" for k, v in self.settings.items())
        return f"<Explorer {self._name}: {', '.join(shown)}>"

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        # A live notebook prefers the widget; a saved one keeps the picture.
        picture = base64.b64encode(self.png).decode("ascii")
        return {**self.widget._repr_mimebundle_(**options), "image/png": picture, "text/plain": repr(self)}


def _labelled(name: str, control: Control) -> Any:
    widget = control.widget()
    widget.description = control.label or name.replace("_", " ")
    if isinstance(widget, widgets.Checkbox):
        widget.layout = {"width": "auto", "margin": "2px 2em 2px 1em"}
    else:
        room = max(11.0, 0.55 * len(widget.description))
        widget.style.description_width = f"{room:.1f}em"
        widget.layout.width = f"{room + 19:.1f}em"
    return widget


def _say(box: Any, text: str) -> None:
    box.value = text and f'<pre style="line-height: 1.35; white-space: pre-wrap">{html.escape(text)}</pre>'
    box.layout.display = None if text else "none"


def _count_panels(draw: Drawing, controls: list[str]) -> int:
    """The number of leading parameters of `draw` that are to receive axes."""
    if not callable(draw):
        raise InputError(f"An explorer needs a drawing function, not {draw!r}. Pass it without calling it.")
    signature = inspect.signature(draw)
    panels = 0
    for name, parameter in signature.parameters.items():
        positional = parameter.kind in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD)
        if name in controls or not positional or (panels and parameter.default is not parameter.empty):
            break
        panels += 1
    if not panels:
        raise InputError(
            "The drawing function must take the axes to draw on as its first parameter, "
            f"as in def draw({', '.join(['ax', *controls])})."
        )
    try:
        signature.bind(*[None] * panels, **dict.fromkeys(controls))
    except TypeError as error:
        raise InputError(f"The controls {controls} do not fit the function {signature}: {error}.") from None
    return panels


def explorer(frame: Frame | None = None, /, **controls: Any) -> Callable[[Drawing], Callable[..., Explorer]]:
    """Turn a drawing function into a function that makes its explorer, at starting values of choice."""
    declared = {name: as_control(name, spec) for name, spec in controls.items()}

    def decorate(draw: Drawing) -> Callable[..., Explorer]:
        def make(**start: Any) -> Explorer:
            chosen = dict(declared)
            for name, value in start.items():
                control = declared[checks.choice("The setting", name, declared)]
                chosen[name] = dataclasses.replace(cast(Any, control), value=value)
            return Explorer(draw, frame, **chosen)

        make.__name__ = make.__qualname__ = draw.__name__
        make.__module__ = draw.__module__
        make.__doc__ = f"{inspect.getdoc(draw)}\n\nKeywords set where it starts: {', '.join(declared)}."
        make.__dict__["makes_explorer"] = True
        return make

    return decorate
