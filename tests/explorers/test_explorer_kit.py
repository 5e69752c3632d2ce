import base64
import io

import matplotlib as mpl
import numpy as np
import pytest
from PIL import Image

import relialab as rl
from relialab.explorers import Choice, Explorer, Frame, LogSlider, Slider
from relialab.plots.style import STYLE


def line(ax, slope):
    ax.plot([0, 1], [0, slope])  # <b>not markup</b>
    ax.set_ylim(0, 2)


def test_moving_a_control_redraws_the_widget():
    explorer = Explorer(line, slope=(0.0, 2.0))
    image = explorer.widget.children[2]
    first = bytes(image.value)
    explorer.controls["slope"].value = 2
    assert bytes(image.value) != first
    assert explorer.figure().axes[0].lines[0].get_ydata()[1] == 2
    explorer.controls["slope"].value = 1
    assert explorer.png == first


def test_a_frame_that_is_stale_when_finished_is_never_shown():
    drawn, shown = [], []

    def dragged(ax, n):
        drawn.append(n)
        ax.set_title(str(n))
        if n == 1:
            for later in (2, 3, 4):
                explorer.controls["n"].value = later

    explorer = Explorer(dragged, n=Slider(0, 9, 0))
    explorer.widget.children[2].observe(lambda change: shown.append(bytes(change.new)), "value")
    explorer.controls["n"].value = 1
    assert drawn == [0, 1, 4]
    assert shown == [Explorer(dragged, n=Slider(0, 9, 4)).png]


def test_mime_bundle_has_widget_picture_and_stable_text():
    explorer = Explorer(line, slope=Slider(0, 2, 0.5))
    bundle = explorer._repr_mimebundle_()
    assert base64.b64decode(bundle["image/png"]) == explorer.png
    assert bundle["text/plain"] == "<Explorer line: slope=0.5>"
    assert bundle["application/vnd.jupyter.widget-view+json"]["model_id"] == explorer.widget.model_id


def test_the_code_button_shows_the_source_as_text():
    explorer = Explorer(line, slope=(0, 2))
    assert explorer.source.startswith("def line(ax, slope):")
    explorer.widget.children[0].children[-1].value = True
    assert "&lt;b&gt;not markup" in explorer.widget.children[-1].value


def test_a_failing_setting_is_shown_and_the_explorer_recovers():
    explorer = Explorer(lambda ax, n: ax.plot([1 / n]), n=Slider(0, 3, 1))
    notice = explorer.widget.children[1]
    with pytest.raises(ZeroDivisionError):
        explorer.controls["n"].value = 0
    assert "ZeroDivisionError" in notice.value
    explorer.controls["n"].value = 2
    assert notice.value == ""


def test_the_picture_ignores_and_keeps_the_notebooks_style():
    plain = Explorer(line, slope=(0, 2)).png
    with mpl.rc_context({"axes.facecolor": "black", "font.size": 30}):
        assert Explorer(line, slope=(0, 2)).png == plain
        assert mpl.rcParams["font.size"] == 30


def test_shorthands_and_panels():
    def draw(top, bottom, n, x, kind, on, spare=1):
        top.plot([n, x])

    frame = Frame(stacked=True, ratios=(2, 1), height=6)
    explorer = Explorer(draw, frame, n=(0, 10), x=(0, 1, 0.25), kind=["a", "b"], on=True)
    assert explorer.settings == {"n": 5, "x": 0.5, "kind": "a", "on": True}
    assert type(explorer.settings["n"]) is int
    top, bottom = (ax.get_position() for ax in explorer.figure().axes)
    assert top.height == pytest.approx(2 * bottom.height)
    assert top.y0 > bottom.y1


def test_a_logarithmic_slider_stops_at_its_start_and_at_round_values():
    slider = LogSlider(0.04, 0.17, value=0.074).widget()
    assert slider.value == 0.074
    assert [stop for _, stop in slider.options] == [0.04, 0.05, 0.06, 0.074, 0.08, 0.1, 0.12, 0.15, 0.17]
    slider.value = 0.099
    assert (slider.value, slider.label) == (0.1, "0.1")


def test_a_logarithmic_slider_of_whole_numbers_gives_whole_numbers():
    slider = LogSlider(1, 12).widget()
    assert [label for label, _ in slider.options] == ["1", "2", "3", "4", "5", "6", "8", "10", "12"]
    assert type(slider.value) is int


def test_a_book_explorer_starts_where_it_is_told():
    title = rl.explorers.spare_pump(scale=6000).figure().axes[0].get_title("left")
    assert "0.758 without" in title  # exp(−2 (1/3)^1.8)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Explorer(lambda slope: None, slope=(0, 1)), r"def draw\(ax, slope\)"),
        (lambda: Explorer(lambda ax: None, slope=(0, 1)), "do not fit"),
        (lambda: Explorer(None, slope=(0, 1)), "without calling it"),
        (lambda: Explorer(line, slope=3), "slope=3 is not a control"),
        (lambda: Explorer(line, slope=(2, 1)), "low < high"),
        (lambda: Explorer(line, Frame(left=9), slope=(0, 1)), "no room"),
        (lambda: LogSlider(0, 1), "low must be greater than 0"),
        (lambda: Choice(["a"], "b"), "not one of the options"),
        (lambda: rl.explorers.spare_pump(mision=100), "Did you mean 'mission'"),
        (lambda: rl.explorers.spare_pump(mission=1e6), "runs from 0 to 8000"),
    ],
)
def test_bad_input_is_named(attempt, message):
    with pytest.raises(rl.InputError, match=message):
        attempt()


CHANGES = {
    "limits": lambda ax: ax.set_xlim(0, 1.01),
    "scale": lambda ax: ax.set_yscale("symlog"),
    "label": lambda ax: ax.set_xlabel("other"),
    "label colour": lambda ax: ax.xaxis.label.set_color("red"),
    "tick labels": lambda ax: ax.set_xticks([0, 1], ["a", "b"], rotation=40),
    "one tick": lambda ax: ax.get_yticklabels()[1].set_fontweight("bold"),
    "tick style": lambda ax: ax.tick_params(labelcolor="red"),
    "grid": lambda ax: ax.grid(False),
    "spine": lambda ax: ax.spines["left"].set_position("center"),
    "twin": lambda ax: ax.twinx().plot([5, 9]),
    "aspect": lambda ax: ax.set_aspect(1),
}


@pytest.mark.parametrize("change", CHANGES)
def test_reused_axes_look_as_matplotlib_would_draw_them(change):
    def draw(ax, changed):
        line(ax, 1)
        ax.set_xlabel("time")
        if changed:
            CHANGES[change](ax)

    explorer = Explorer(draw, changed=False)
    explorer.controls["changed"].value = True
    plain = io.BytesIO()
    with mpl.style.context(STYLE, after_reset=True):
        explorer.figure().savefig(plain)
    ours, theirs = (np.asarray(Image.open(f).convert("RGB"), int) for f in (io.BytesIO(explorer.png), plain))
    assert np.abs(ours - theirs).max() <= 4  # rounding, where a layer is blended in
