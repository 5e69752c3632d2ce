"""Time each explorer's redraw against `ipywidgets.interact` with pyplot, on the same picture.

Run it as `python benchmarks/explorers.py [NAME ...]`. Both sides run in one IPython shell with the
inline backend, draw the same function at the same size, and answer the same slider moves.
"""

import statistics
import sys
import time
from typing import Any

import ipywidgets
import matplotlib.pyplot as plt
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

import relialab as rl
from relialab.explorers import Explorer
from relialab.explorers.frame import lay_out

MOVES = 7


def with_interact(explorer: Explorer) -> Any:
    """The explorer's picture, made in the usual way. `explorer` gives up its controls."""
    frame, panels, draw = explorer._frame, explorer._panels, explorer._draw
    for control in explorer.controls.values():
        control._trait_notifiers["value"]["change"].pop()  # the explorer's own redraw

    def picture(**settings: Any) -> None:
        draw(*lay_out(plt.figure(), frame, panels), **settings)
        plt.show()

    with capture_output():
        return ipywidgets.interactive(picture, **explorer.controls)


def move(control: Any, home: Any, away: bool, pictures: int) -> float:
    """The CPU seconds that one nudge of a control takes. It must display so many `pictures`."""
    if isinstance(control, ipywidgets.Dropdown):
        other = next(option for option in control.options if option != home)
    elif isinstance(control, ipywidgets.Checkbox):
        other = not home
    elif isinstance(control, ipywidgets.SelectionSlider):
        stops = [stop for _, stop in control.options]
        other = next((stop for stop in stops if stop > home), stops[-2])
    else:
        other = home + (control.step if home < control.max else -control.step)
    with capture_output() as shown:
        start = time.process_time()
        control.value = other if away else home
        seconds = time.process_time() - start
    if sum("image/png" in output.data for output in shown.outputs) != pictures:
        raise RuntimeError(f"The peer did not draw: {shown.stdout}")
    return seconds


def main(names: list[str]) -> None:
    shell: Any = InteractiveShell.instance()
    shell.enable_gui = lambda gui=None: None
    shell.display_formatter.active_types = shell.display_formatter.format_types
    shell.enable_matplotlib("inline")
    rl.plots.use_style()
    catalogue, ratios = rl.explorers.catalogue(), []
    print(f"{'explorer':28}{'ours, ms':>10}{'interact, ms':>14}{'ratio':>7}")
    for name in names or catalogue:
        ours, theirs = catalogue[name](), catalogue[name]()
        with_interact(theirs)
        key, home = next(iter(ours.settings.items()))
        sides = ((ours.controls[key], 0), (theirs.controls[key], 1))
        times = [[move(control, home, n % 2 == 0, shows) for control, shows in sides] for n in range(MOVES)]
        mine, peer = (statistics.median(column) for column in zip(*times, strict=True))
        ratios.append(mine / peer)
        print(f"{name:28}{1e3 * mine:10.0f}{1e3 * peer:14.0f}{ratios[-1]:7.2f}")
    print(f"median ratio {statistics.median(ratios):.2f}, worst {max(ratios):.2f}")


if __name__ == "__main__":
    main(sys.argv[1:])
