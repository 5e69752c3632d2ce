"""Run a class's submissions side by side, and mark each against that student's own numbers."""

import time
from collections import deque
from collections.abc import Callable, Generator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import cloudpickle  # type: ignore[import-untyped]

from relialab.course.marking.judging import Judge, Mark
from relialab.course.marking.sitting import Paper, Sitting, sit
from relialab.course.marking.submissions import Submission
from relialab.course.marking.worker import Limits
from relialab.errors import InputError
from relialab.exercises import Exercise, Function

__all__: list[str] = []


@dataclass(frozen=True)
class Result:
    """A submission's marks by exercise (none if it is unreadable), and what went wrong.

    ``flags`` are about the file and ``failures`` about its code cells, by number.
    """

    submission: Submission
    marks: dict[str, Mark]
    flags: list[str]
    failures: dict[int, str]

    @property
    def score(self) -> int:
        return sum(mark.status == "correct" for mark in self.marks.values())

    @property
    def notes(self) -> list[str]:
        return [*self.flags, *self.failures.values()]


def grade(
    submissions: Sequence[Submission],
    chosen: Sequence[Exercise],
    *,
    own: Path | None,
    data: Mapping[str, Path],
    limits: Limits,
    jobs: int,
    progress: Callable[[Result], object],
) -> list[Result]:
    """Run and mark the submissions, each with its own files and ``data``. The results keep their order."""
    papers = [Paper(s.cells, s.student, _cases(chosen, s.student), {**s.files, **data}) for s in submissions]
    waiting, results = deque(enumerate(papers)), {}

    def desk() -> Generator[None, None, None]:
        judge = Judge([exercise.id for exercise in chosen], own, limits)
        try:
            while waiting:
                index, paper = waiting.popleft()
                results[index] = yield from _result(submissions[index], paper, chosen, judge, limits)
                progress(results[index])
        finally:
            judge.close()

    desks = busy = [desk() for _ in range(min(jobs, len(papers)))]
    try:
        while busy := [steps for steps in busy if next(steps, "finished") is None]:
            time.sleep(0.02)
    finally:
        for steps in desks:
            steps.close()
    return [results[index] for index in range(len(submissions))]


def _cases(chosen: Sequence[Exercise], student: str | None) -> bytes:
    cases = {}
    for exercise in chosen:
        judge, given = exercise._marking.judge, exercise.for_student(student).given
        try:
            cases[exercise.id] = list(judge.cases(given)) if isinstance(judge, Function) else None
        except Exception as error:
            raise InputError(
                f"The test cases of {exercise.id} raise {type(error).__name__} for the id {student}: {error}"
            ) from None
    return bytes(cloudpickle.dumps(cases))


def _result(
    submission: Submission, paper: Paper, chosen: Sequence[Exercise], judge: Judge, limits: Limits
) -> Generator[None, None, Result]:
    flags = list(submission.notes)
    if not submission.readable:
        return Result(submission, {}, flags, {})
    if submission.assigned and not {exercise.id for exercise in chosen} <= set(submission.assigned):
        flags.append(f"This notebook was made for other exercises: {', '.join(submission.assigned)}.")
    sitting = yield from sit(paper, limits)
    if sitting.uncopied:
        flags.append(f"These files could not be copied for the run: {', '.join(sorted(sitting.uncopied))}.")
    failures = {number: _failure(number, what) for number, what in sorted(sitting.failures.items())}
    # A rerun repeats early answers after late ones, so they are put back in the order of the page.
    answers = {
        e.id: [line for _, line in sorted(sitting.answers.get(e.id, ()), key=lambda answer: answer[0])]
        for e in chosen
    }
    marks = yield from judge.marks(submission.student, answers)
    for id, mark in marks.items():
        if mark.status == "not attempted":
            marks[id] = _unanswered(id, submission, sitting, failures)
    if borrowed := [e.id for e in chosen if marks[e.id].borrowed]:
        flags.append(f"Worked with the numbers of another id, or of none: {', '.join(borrowed)}.")
    return Result(submission, marks, flags + [mark.note for mark in marks.values() if mark.note], failures)


def _failure(number: int, what: str) -> str:
    return f"{f'Code cell {number}' if number else 'Before the first cell, the run'} {what.rstrip('.')}."


def _unanswered(id: str, submission: Submission, sitting: Sitting, failures: dict[int, str]) -> Mark:
    own = [number for number, under in submission.under.items() if under == id]
    for number in own:
        if number in failures:
            return Mark("failed", failures[number])
    if set(own) & set(sitting.unreached):
        return Mark("failed", "The run ended before this exercise.")
    if id not in sitting.answers:
        return Mark("not attempted", "No answer reached this exercise's check.")
    return Mark("not attempted")
