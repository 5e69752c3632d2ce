"""Open the workbook in JupyterLab."""

import os
import sys
import sysconfig
from collections.abc import Sequence
from pathlib import Path

from relialab.course.book import shipped
from relialab.course.bootstrap import hand_over
from relialab.course.copies import RECORD, copy_book
from relialab.errors import InputError

__all__: list[str] = []

# Our settings are files and not arguments, because Jupyter refuses an argument that the user repeats.
_SETTINGS = Path(__file__).with_name("jupyter")
_JUPYTER_COMMANDS = ("list", "stop", "password", "paths")


def start(words: Sequence[str], *, update: bool = False) -> int:
    """Run JupyterLab on a workbook. The first of ``words`` may name its folder; the rest are JupyterLab's."""
    named = bool(words) and _names_a_folder(words[0])
    root = locate(words[0] if named else None)
    if not _is_checkout(root):
        news = copy_book(shipped(), root, update=update).lines()
        if update and not news:
            news = ["Every chapter is up to date."]
        print(f"Your workbook is in {root}", *news, sep="\n")
    elif update:
        print(f"{root} is a clone, so --update changes nothing. Update it with git pull.")
    own = root / ".jupyter"
    if not own.exists():
        own.mkdir()
        (own / ".gitignore").write_text("*\n")
    print("Starting JupyterLab. If no browser opens, paste the http:// link below into one. Ctrl-C stops it.")
    args = words[1:] if named else words
    return hand_over([sys.executable, "-m", "jupyterlab", *args], root, environment(root))


def locate(folder: str | None) -> Path:
    """The top of the workbook to open, which need not exist yet.

    With no ``folder`` it is the workbook around the current folder, or else the checkout that this package
    runs from, or else ``relialab-workbook`` in the user's home.
    """
    if folder is None:
        here = Path.cwd().resolve()
        places = (here, *here.parents, Path(__file__).resolve().parents[2])
        return next(filter(_is_workbook, places), None) or Path.home() / "relialab-workbook"
    path = Path(os.path.expanduser(folder)).resolve()
    if path.is_file():
        raise InputError(f"{path} is a file. Name a folder for the chapters: relialab start DIR")
    for inner in (path, *path.parents):  # never a second copy among the chapters of a first
        if inner.name == "notebooks" and _is_workbook(inner.parent):
            return inner.parent
    return path


def _names_a_folder(word: str) -> bool:
    return not (word.startswith("-") or word.endswith((".ipynb", ".py", ".md")) or word in _JUPYTER_COMMANDS)


def _is_checkout(folder: Path) -> bool:
    # A copy can gain a notebooks/source, where a jupytext.toml above it asks for twins.
    return os.path.isdir(folder / "notebooks" / "source") and not os.path.exists(folder / RECORD)


def _is_workbook(folder: Path) -> bool:
    return os.path.exists(folder / RECORD) or _is_checkout(folder)


def environment(root: Path) -> dict[str, str]:
    """The variables that JupyterLab runs with, for the workbook in ``root``."""
    env = dict(os.environ)
    # Settings left by another course could turn the token off, or reopen that course's tabs.
    env["JUPYTER_CONFIG_DIR"] = str(root / ".jupyter")
    env["JUPYTER_CONFIG_PATH"] = str(_SETTINGS)
    if not env.get("JUPYTER_TOKEN"):
        env.pop("JUPYTER_TOKEN", None)
    env["JUPYTER_PREFER_ENV_PATH"] = "1"  # this environment's kernel, before any other of the same name
    env["PATH"] = os.pathsep.join([sysconfig.get_path("scripts"), env.get("PATH", os.defpath)])
    env.pop("MPLBACKEND", None)  # figures belong in the page
    return env
