"""An exercise, and the verdict that it gives on an answer."""

import copy
import html
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from relialab.exercises.given import Given, Student, Vary, normalise
from relialab.exercises.judges import Blank, Close, Formula, Judge, Raised, Unusable, is_blank

__all__ = ["Exercise", "Question", "Verdict"]


@dataclass(frozen=True, repr=False)
class Verdict:
    """What a check found: `status` is "correct", "wrong" or "not attempted", and `hint` helps.

    A `Question` cannot tell right from wrong, and says "noted" of any answer.
    """

    exercise: str
    status: Literal["correct", "wrong", "not attempted", "noted"]
    hint: str = ""

    @property
    def correct(self) -> bool:
        """Whether the answer is right."""
        return self.status == "correct"

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        words = "not yet" if self.status == "wrong" else self.status
        return f"Exercise {self.exercise}: {words}. {self.hint}".rstrip()

    def _repr_html_(self) -> str:
        sign, colour = {"correct": ("✓", "#009E73"), "wrong": ("✗", "#D55E00")}.get(
            self.status, ("○", "#999")
        )
        return _note(f"{sign} {self!r}", colour)


def _note(text: str, colour: str) -> str:
    style = f"border-left: 5px solid {colour}; padding: 0.4em 0.8em; white-space: pre-wrap"
    # The spans part the dollar signs, which the page would otherwise pair up and typeset.
    safe = html.escape(text).replace("$", "<span>$</span>")
    return f'<div style="{style}">{safe}</div>'


@dataclass(frozen=True)
class _Marking:
    answer: Formula
    judge: Judge
    slips: Mapping[str, Formula]
    hint: str


class Exercise:
    """One exercise, of the book or of your own, with the numbers of one student.

    Parameters
    ----------
    answer
        A function from the given numbers to the right answer.
    hint
        What a wrong answer is told when it matches no slip.
    given
        The numbers by name. A `Vary` differs from student to student.
    judge
        How answers are compared. The default is `Close()`: within 0.1 %.
    slips
        Maps a hint to a function that gives the wrong answer which earns it.
    statement
        The question in Markdown, for ``relialab assign``. The book's own are in its chapters.

    Attributes
    ----------
    id, title
        As in the notebook's heading, where the statement is.
    student
        The id that the numbers belong to, or None for the book's own.
    given
        The numbers, as attributes.

    Examples
    --------
    >>> rate = Exercise("A1", "A rate", given={"mttf": 500}, answer=lambda g: 1 / g.mttf, hint="Invert it.")
    >>> rate.check(0.002)
    Exercise A1: correct.
    """

    def __init__(
        self,
        id: str,
        title: str,
        *,
        answer: Formula,
        hint: str,
        given: Mapping[str, Any] | None = None,
        judge: Judge | None = None,
        slips: Mapping[str, Formula] | None = None,
        statement: str = "",
    ) -> None:
        self.id, self.title, self.statement = id, title, statement
        self.student: str | None = None
        self._numbers = dict(given or {})
        self._marking = _Marking(answer, judge or Close(), dict(slips or {}), hint)

    @property
    def given(self) -> Given:
        # Made anew each time, so that sorting a given list in place cannot change the question.
        return Given(
            **{
                name: spec.pick(self.student, self.id, name)
                if isinstance(spec, Vary)
                else copy.deepcopy(spec)
                for name, spec in self._numbers.items()
            }
        )

    def for_student(self, student: Student) -> "Exercise":
        """The same exercise with that student's numbers, which are the same on every machine."""
        twin = copy.copy(self)
        twin.student = normalise(student)
        return twin

    def check(self, answer: Any) -> Verdict:
        """Judge `answer`. A wrong one gets a hint, never the right answer."""
        marking, given = self._marking, self.given
        judge = marking.judge
        try:
            if is_blank(answer):
                raise Blank
            got = judge.read(answer, given)
        except Blank:
            return Verdict(self.id, "not attempted")
        except Raised as reason:
            return Verdict(self.id, "wrong", f"{reason} {marking.hint}")
        except Unusable as reason:
            return Verdict(self.id, "wrong", str(reason))
        expected = judge.read(marking.answer(given), given)
        if judge.agree(got, expected, given):
            return Verdict(self.id, "correct")
        for hint, slip in marking.slips.items():
            try:
                if judge.agree(got, judge.read(slip(given), given), given):
                    return Verdict(self.id, "wrong", hint)
            except Unusable:
                continue  # with this student's numbers the slip leads nowhere
        if form := judge.misshapen(got, expected, given):
            return Verdict(self.id, "wrong", form)
        return Verdict(self.id, "wrong", f"{judge.remark(got, expected, given)} {marking.hint}".strip())

    def __repr__(self) -> str:
        whose = "" if self.student is None else f" (numbers for {self.student})"
        lines = [f"{name} = {value!r}" for name, value in vars(self.given).items()]
        return "\n    ".join([f"Exercise {self.id}: {self.title}{whose}", *lines])


class Question(Exercise):
    """An exercise without its answer: ``relialab assign`` hands out a lecturer's own in this form.

    Examples
    --------
    >>> Question("A1", "A rate", given={"mttf": 500}).check(0.002)
    Exercise A1: noted. It is marked when you hand the notebook in.
    """

    def __init__(self, id: str, title: str, *, given: Mapping[str, Any] | None = None) -> None:
        super().__init__(id, title, answer=lambda g: None, hint="", given=given)

    def check(self, answer: Any) -> Verdict:
        """Say whether `answer` has been filled in."""
        if is_blank(answer):
            return Verdict(self.id, "not attempted")
        return Verdict(self.id, "noted", "It is marked when you hand the notebook in.")
