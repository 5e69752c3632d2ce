"""Run one submission in its own process and scratch folder, under limits."""

import contextlib
import json
import shutil
import tempfile
import time
from collections import deque
from collections.abc import Generator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from relialab.course.marking.worker import Limits, Worker

__all__: list[str] = []

_CHILD = "relialab.course.marking.child"
_LARGEST_LOG = 50e6
_ANSWERS_KEPT = 20


@dataclass(frozen=True)
class Paper:
    """What a run is given: code cells by number, the id, pickled test cases, and files by their new names."""

    cells: Mapping[int, str]
    student: str | None
    cases: bytes
    files: Mapping[str, Path]


@dataclass
class Sitting:
    """What one notebook did: its latest answers to each exercise, and what went wrong in which cell.

    An answer is the number of its cell and its line of the log.
    """

    answers: dict[str, deque[tuple[int, bytes]]] = field(default_factory=dict)
    failures: dict[int, str] = field(default_factory=dict)
    unreached: list[int] = field(default_factory=list)
    uncopied: set[str] = field(default_factory=set)


def sit(paper: Paper, limits: Limits) -> Generator[None, None, Sitting]:
    """Run the cells, yielding while they run. When one has to be killed, begin again without it."""
    sitting, cells, left, furthest = Sitting(), dict(paper.cells), limits.seconds, 0
    while cells:
        with tempfile.TemporaryDirectory(prefix="relialab-", ignore_cleanup_errors=True) as scratch:
            sitting.uncopied |= _furnish(Path(scratch, "work"), paper.files)
            attempt = _Attempt(paper, cells, Path(scratch), sitting, limits)
            try:
                while not (reason := attempt.trouble(left)) and not attempt.done:
                    yield
            finally:
                attempt.stop()
        if attempt.done:
            break
        sitting.failures[attempt.cell] = reason
        left -= time.monotonic() - attempt.began
        furthest = max(furthest, attempt.cell)
        if left <= 0 or cells.pop(attempt.cell, None) is None:
            sitting.unreached = [number for number in cells if number > furthest]
            break
    return sitting


def _furnish(work: Path, files: Mapping[str, Path]) -> set[str]:
    """Copy the files, since a link would let the notebook change them. Gives the names of any that fail."""
    work.mkdir()
    failed = set()
    for name, source in files.items():
        try:
            (work / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, work / name)
        except OSError:
            failed.add(name)
    return failed


class _Attempt:
    """One process. Its ``cell`` is 0 until it has started on the student's code."""

    def __init__(
        self, paper: Paper, cells: dict[int, str], folder: Path, sitting: Sitting, limits: Limits
    ) -> None:
        (folder / "log").touch()
        self.worker = Worker(_CHILD, (cells, paper.student, paper.cases, folder), limits.megabytes)
        self.log, self.unread = (folder / "log").open("rb"), b""
        self.sitting, self.limits, self.cell, self.done = sitting, limits, 0, False
        self.began = self.cell_began = time.monotonic()

    def trouble(self, left: float) -> str:
        """Catch up with the log, and say why the current cell must be given up, if it must."""
        trouble, now = self.worker.trouble(), time.monotonic()
        self._read()
        if trouble:
            return trouble
        if self.log.tell() > _LARGEST_LOG:
            return "gave over 50 MB of answers"
        if now - self.began > left:
            return f"was running when the notebook's {self.limits.seconds:g} s ran out"
        if self.cell and now - self.cell_began > self.limits.cell_seconds:
            return f"was stopped after {self.limits.cell_seconds:g} s"
        return ""

    def _read(self) -> None:
        *lines, self.unread = (self.unread + self.log.read(int(_LARGEST_LOG))).split(b"\n")
        for line in lines:
            with contextlib.suppress(ValueError, TypeError, KeyError, OverflowError, RecursionError):
                event = json.loads(line)
                if "cell" in event:
                    self.cell, self.cell_began = int(event["cell"]), time.monotonic()
                elif "error" in event:
                    self.sitting.failures[self.cell] = str(event["error"])
                elif "done" in event:
                    self.done = True
                else:
                    kept = self.sitting.answers.setdefault(event["exercise"], deque(maxlen=_ANSWERS_KEPT))
                    kept.append((self.cell, line))

    def stop(self) -> None:
        self.worker.stop()
        self.log.close()
