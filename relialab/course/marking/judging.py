"""Judge answers in a process of their own, which no student's code has run in, and under limits.

An answer is only data, but a design such as a million pumps can still take for ever to work out.
"""

import contextlib
import json
import multiprocessing
import pickle
import time
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from relialab.course.marking.choose import choose, load
from relialab.course.marking.plain import describe, unpack
from relialab.course.marking.worker import Limits, Worker
from relialab.errors import InputError
from relialab.exercises import Exercise

__all__: list[str] = []

Answers = list[bytes]  # lines of a notebook's log


@dataclass(frozen=True)
class Mark:
    """``status`` is "correct", "wrong", "not attempted", or "failed" when there is nothing to judge.

    ``note`` is for the lecturer too, and ``borrowed`` tells that the answer was to another id's numbers.
    """

    status: str
    hint: str = ""
    answer: str = ""
    note: str = ""
    borrowed: bool = False


class Judge:
    """One process, kept from student to student, and replaced when an answer defeats it."""

    def __init__(self, ids: Sequence[str], own: Path | None, limits: Limits) -> None:
        self._ids, self._own, self._limits = ids, own, limits
        self._worker: Worker | None = None

    def marks(
        self, student: str | None, answers: dict[str, Answers]
    ) -> Generator[None, None, dict[str, Mark]]:
        """The mark of the last answer to each exercise that is not blank. Yields while it waits."""
        marks: dict[str, Mark] = {}
        while waiting := {id: given for id, given in answers.items() if id not in marks}:
            if self._worker is None:
                yield from self._start()
            with contextlib.suppress(OSError):  # if it has died, the wait says why
                self._pipe.send((student, waiting))
            for id in waiting:
                found = yield from self._receive(self._limits.cell_seconds)
                if not isinstance(found, Mark):
                    marks[id] = _unjudged(id, f"working it out {found}")
                    break
                marks[id] = found
        return marks

    def close(self) -> None:
        if self._worker is not None:
            self._worker.stop()
            self._pipe.close()
            self._worker = None

    def _start(self) -> Generator[None, None, None]:
        self._pipe, theirs = multiprocessing.Pipe()
        self._worker = Worker(__name__, (theirs, self._ids, self._own), self._limits.megabytes)
        theirs.close()
        if trouble := (yield from self._receive(max(self._limits.seconds, Limits.seconds))):
            raise InputError(f"Nothing can be marked: loading the exercises {trouble}.")

    def _receive(self, seconds: float) -> Generator[None, None, Any]:
        """What the process sends next; or else why it sent nothing, and then it is closed."""
        assert self._worker is not None
        deadline = time.monotonic() + seconds
        while True:
            late, trouble = time.monotonic() > deadline, self._worker.trouble()
            try:
                if self._pipe.poll(0.002):
                    return self._pipe.recv()
            except (EOFError, OSError, pickle.UnpicklingError):
                pass  # it has died, and its exit status is on the way
            if trouble or late:
                self.close()
                return trouble or f"was stopped after {seconds:g} s"
            yield


def run(pipe: Any, ids: Sequence[str], own: Path | None) -> None:
    """The judge's process: say when it is ready, and then send a mark for each exercise asked about."""
    exercises = {exercise.id: exercise for exercise in choose(ids, load(own))}
    pipe.send(None)
    while True:
        student, answers = pipe.recv()
        for id, given in answers.items():
            pipe.send(_mark(exercises[id].for_student(student), given))


def _mark(exercise: Exercise, answers: Answers) -> Mark:
    for line in reversed(answers):
        try:
            event = json.loads(line)
            answer = unpack(event["answer"])
            verdict = exercise.check(answer)
        except MemoryError:
            raise
        except Exception as error:  # one odd answer must not cost the class its marks
            return _unjudged(exercise.id, f"{type(error).__name__}: {error}"[:300])
        if verdict.status != "not attempted":
            borrowed = event.get("student") != exercise.student
            return Mark(verdict.status, verdict.hint, describe(answer), borrowed=borrowed)
    return Mark("not attempted")


def _unjudged(id: str, why: str) -> Mark:
    note = f"The answer to {id} could not be judged: {why.rstrip('.')}."
    return Mark("failed", note, note=note)
