"""Every explorer of the book, at both ends of every control and at random settings."""

import io
import re
from pathlib import Path

import ipywidgets as widgets
import numpy as np
import pytest
from matplotlib.text import Text
from PIL import Image

import relialab as rl

CATALOGUE = rl.explorers.catalogue()
SOURCES = Path(__file__).parents[2] / "notebooks" / "source"


def positions(control):
    """Every value that a reader can give the control, in order."""
    if isinstance(control, widgets.Checkbox):
        return [False, True]
    if isinstance(control, widgets.Dropdown):
        return list(control.options)
    if isinstance(control, widgets.SelectionSlider):
        return [value for _, value in control.options]
    return [*np.arange(control.min, control.max - control.step / 2, control.step).tolist(), control.max]


def settings_to_try(explorer):
    start = explorer.settings
    ranges = {name: positions(control) for name, control in explorer.controls.items()}
    trials = [start]
    for name, values in ranges.items():
        menu = isinstance(explorer.controls[name], widgets.Dropdown)
        trials += [{**start, name: value} for value in (values if menu else (values[0], values[-1]))]
    trials += [{name: values[end] for name, values in ranges.items()} for end in (0, -1)]
    rng = np.random.default_rng(2)
    trials += [{name: v[rng.integers(len(v))] for name, v in ranges.items()} for _ in range(4)]
    return [trial for index, trial in enumerate(trials) if trial not in trials[:index]]


@pytest.fixture
def drawn_text(monkeypatch):
    """The text and the extent of each label that has been painted."""
    seen, draw = [], Text.draw

    def recording(self, renderer):
        draw(self, renderer)
        if self.get_visible() and self.get_text().strip() and not self.get_clip_box():
            inside = not hasattr(self, "xy") or self._check_xy(renderer)
            if inside:
                seen.append((self.get_text(), Text.get_window_extent(self, renderer), self.figure.bbox))

    monkeypatch.setattr(Text, "draw", recording)
    return seen


@pytest.mark.parametrize("name", CATALOGUE)
def test_draws_cleanly_at_every_setting(name, drawn_text):
    explorer = CATALOGUE[name]()
    for control in explorer.controls.values():
        # Otherwise the browser moves it, and the live picture is not the one that the text describes.
        assert pytest.approx(control.value) in positions(control), f"{control.description} starts off a step"
    pictures = {}
    for settings in settings_to_try(explorer):
        explorer._drawing = True  # one frame for the whole setting, not one for each control
        for control, value in settings.items():
            explorer.controls[control].value = value
        explorer._drawing = False
        pictures[tuple(settings.items())] = explorer.png
        for text, box, page in drawn_text:
            fits = box.x0 > -1 and box.y0 > -1 and box.x1 < page.x1 + 1 and box.y1 < page.y1 + 1
            assert fits, f"{text!r} leaves the picture at {settings}"
            assert not re.search(r"\bnan\b", text), f"{text!r} at {settings}"
        drawn_text.clear()
    assert all(np.asarray(Image.open(io.BytesIO(png))).std() > 5 for png in pictures.values())
    assert len(set(pictures.values())) > len(explorer.controls)
    fresh = CATALOGUE[name](**explorer.settings)
    assert fresh.png == explorer.png, "the picture depends on the frames before it"


@pytest.mark.parametrize("name", CATALOGUE)
def test_is_described_and_used_in_a_chapter(name):
    assert not CATALOGUE[name].__doc__.startswith("None")
    assert any(f"rl.explorers.{name}(" in path.read_text("utf-8") for path in SOURCES.glob("*.py"))


def test_no_two_chapters_use_one_name():
    files = Path(rl.explorers.__file__).parent.glob("ch*.py")
    assert sum(len(re.findall(r"^@explorer\(", path.read_text("utf-8"), re.M)) for path in files) == len(
        CATALOGUE
    )
