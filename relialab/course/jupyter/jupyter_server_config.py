"""Give the slide show our extension as it is today: an editable install's copy of it may be out of date.

JSON cannot hold a path that is relative to this file.
"""

from pathlib import Path

from traitlets.config import Config

__all__: list[str] = []

_config = globals().get("c", Config())  # Jupyter supplies c when it reads the file
_config.RiseApp.extra_labextensions_path = [str(Path(__file__).with_name("slideshow"))]
_config.RiseApp.labextensions_url = "/slideshow/extensions"  # JupyterLab's own address would not serve it
