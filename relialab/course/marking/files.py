"""Decide which files are copied into a notebook's scratch folder, and under what names."""

import itertools
import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath

from relialab.course.marking.submissions import Submission, visible
from relialab.errors import InputError

__all__: list[str] = []

_MOST_BYTES = 100e6


def handed_out(paths: Sequence[Path]) -> dict[str, Path]:
    """The lecturer's files, by the names that a notebook opens. A folder keeps its name."""
    found: dict[str, Path] = {}
    for path in paths:
        if not path.exists():
            raise InputError(f"--data names {path}, and there is no such file or folder.")
        path = Path(os.path.abspath(path))
        for file in visible(path) if path.is_dir() else [path]:
            name = file.relative_to(path.parent).as_posix()
            if found.setdefault(name, file) != file:
                raise InputError(f"--data names two files called {name}: {found[name]} and {file}.")
    return found


def share_out(folder: Path, submissions: Sequence[Submission], others: Sequence[str]) -> None:
    """Fill in each submission's ``files`` from the ``others`` that lie beside it or below.

    A student with a subfolder to themselves gets all that is in it. In a shared folder a notebook gets the
    files that its code names.
    """
    readable = [submission for submission in submissions if submission.readable]
    ordinary = [name for name in others if (folder / name).is_file() and not (folder / name).is_symlink()]
    sizes = {PurePosixPath(name): (folder / name).stat().st_size for name in ordinary}
    for submission in readable:
        home = PurePosixPath(submission.file).parent
        near = [s for s in readable if PurePosixPath(s.file).is_relative_to(home)]
        alone = all(_same_student(s, submission) for s in near)
        code, room = unicodedata.normalize("NFC", "\n".join(submission.cells.values())), _MOST_BYTES
        left_out = []
        for other, size in sizes.items():
            if not other.is_relative_to(home):
                continue
            whole = unicodedata.normalize("NFC", other.relative_to(home).as_posix())  # macOS parts accents
            names = [whole] if alone or _mentions(code, whole) else []
            if other.parent == home:
                tails = [tail for tail in _tails(whole) if _mentions(code, tail)]
                if tails and all(_same_student(s, submission) for s in _closest(other, near)):
                    names += tails
            for name in names:
                if size > room:
                    left_out.append(name)
                elif name == whole or name not in submission.files:
                    submission.files[name], room = folder / other, room - size
        if left_out:
            more = f" and {len(left_out) - 1} more" if left_out[1:] else ""
            submission.notes.append(f"Its files pass 100 MB, so it was run without {left_out[0]}{more}.")


def _same_student(one: Submission, other: Submission) -> bool:
    return one is other or (one.student is not None and one.student == other.student)


def _mentions(code: str, name: str) -> bool:
    if name.endswith(".py") and re.search(rf"\b(import|from) +{re.escape(name[:-3])}\b", code):
        return True
    return name in code and bool(re.search(rf"""["'/ ]{re.escape(name)}(["'\s]|$)""", code))


def _tails(name: str) -> Iterator[str]:
    """What a file may have been called before a learning platform put the student's details in front.

    >>> list(_tails("doe_17_pumps.csv"))
    ['17_pumps.csv', 'pumps.csv']
    """
    while name := name.partition("_")[2]:
        yield name


def _closest(file: PurePosixPath, near: Sequence[Submission]) -> list[Submission]:
    """The notebooks whose names begin with the most of the words that begin this file's."""
    words = file.as_posix().split("_")
    pairs = (zip(words, submission.file.split("_"), strict=False) for submission in near)
    shared = [sum(itertools.accumulate((a == b for a, b in pair), min)) for pair in pairs]
    most = max(shared)
    return [submission for submission, count in zip(near, shared, strict=True) if count == most]
