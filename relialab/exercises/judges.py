"""The ways of telling whether an answer is right: one class for each kind of answer."""

import copy
import numbers
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from relialab.checks import Floats
from relialab.errors import InputError
from relialab.exercises.given import Given

__all__: list[str] = []

Formula = Callable[[Given], Any]


class Blank(Exception):
    """The answer has not been filled in."""


class Unusable(Exception):
    """The answer cannot be compared at all. The message tells the student why."""


class Raised(Unusable):
    """The student's function raised an error, so the exercise's hint may help too."""


def is_blank(answer: Any) -> bool:
    """Whether `answer` is None or `...`, or a list or dict of nothing else."""
    if isinstance(answer, Mapping):
        answer = list(answer.values())
    if isinstance(answer, list | tuple):
        return bool(answer) and all(map(is_blank, answer))
    return answer is None or answer is Ellipsis


class Judge(ABC):
    """Compares a student's answer with the right one, and with each known slip."""

    def read(self, answer: Any, given: Given) -> Any:
        """`answer` in the form that `agree` compares. Raises `Blank` or `Unusable`."""
        return answer

    @abstractmethod
    def agree(self, got: Any, expected: Any, given: Given) -> bool:
        """Whether two answers that have been read are the same."""

    def misshapen(self, got: Any, expected: Any, given: Given) -> str:
        """What is amiss if only the form of a wrong answer is, when a hint on the method would mislead."""
        return ""

    def remark(self, got: Any, expected: Any, given: Given) -> str:
        """What can be said of a wrong answer that matches no slip, without giving the right one away."""
        return ""


def _numbers(answer: Any, subject: str = "The answer") -> Floats:
    if isinstance(answer, Mapping | set | frozenset) or callable(answer):
        raise Unusable(f"{subject} should be a number or a list of numbers, not a {type(answer).__name__}.")
    try:
        raw = np.asarray(answer)
        if raw.dtype.kind in "US":
            raise Unusable(f"{subject} is text. Write numbers without quotes, units or a % sign.")
        if any(is_blank(part) for part in raw.ravel()):
            raise Unusable("Part of the answer is still blank.")
        if raw.dtype.kind == "c":
            raise TypeError
        values = raw.astype(float)
    except (TypeError, ValueError, OverflowError):
        raise Unusable(f"{subject} should be a real number or a list of real numbers.") from None
    if np.isnan(values).any():
        raise Unusable(f"{subject} is NaN. Look for 0/0, or the root or logarithm of a negative number.")
    return np.squeeze(values)


def _close(got: Floats, expected: Floats, rtol: float, atol: Any) -> bool:
    return got.shape == expected.shape and bool(np.isclose(got, expected, rtol=rtol, atol=atol).all())


_PERCENTAGE = "That looks like a percentage. Give the plain fraction."


def _shape_remark(got: Floats, expected: Floats) -> str:
    if got.shape == expected.shape:
        return ""
    if expected.ndim == 0:
        comma = " A decimal needs a point, as in 0.5, not a comma." if got.size == 2 else ""
        return f"One number is wanted, not {got.size}.{comma}"
    if expected.ndim == 1:
        return f"A list of {expected.size} numbers is wanted, and this has {got.size}."
    return f"An array of shape {expected.shape} is wanted, not {got.shape}."


@dataclass(frozen=True, kw_only=True)
class Close(Judge):
    """A number or an array, right within `atol + rtol·|expected|` in every entry."""

    rtol: float = 1e-3
    atol: float = 0.0

    def read(self, answer: Any, given: Given) -> Floats:
        return _numbers(answer)

    def agree(self, got: Floats, expected: Floats, given: Given) -> bool:
        return _close(got, expected, self.rtol, self.atol)

    def misshapen(self, got: Floats, expected: Floats, given: Given) -> str:
        if self.agree(got / 100, expected, given):
            return _PERCENTAGE
        if got.ndim == expected.ndim == 1 and self.agree(np.sort(got), np.sort(expected), given):
            return "The numbers are right, but they are not in the order asked for."
        return ""

    def remark(self, got: Floats, expected: Floats, given: Given) -> str:
        if got.shape != expected.shape:
            return _shape_remark(got, expected)
        if self.rtol and _close(got, expected, min(10 * self.rtol, 0.05), self.atol):
            return "That is close. Keep more digits, or look for a small term that you left out."
        if got.ndim == 1:
            off = np.flatnonzero(~np.isclose(got, expected, rtol=self.rtol, atol=self.atol)) + 1
            if len(off) < len(got):
                which = "number" if len(off) == 1 else "numbers"
                return f"Partly right: look again at {which} {', '.join(map(str, off[:8]))} in your list."
        return ""


@dataclass(frozen=True)
class Sampled(Judge):
    """A Monte Carlo result, right within four standard errors: a sound run fails once in 16,000.

    The standard error is that of the run which the exercise asks for, never the student's own, so
    that a wide interval cannot buy a pass.
    """

    std_error: Formula

    def read(self, answer: Any, given: Given) -> Floats:
        return _numbers(answer)

    def agree(self, got: Floats, expected: Floats, given: Given) -> bool:
        return _close(got, expected, 0, 4 * np.asarray(self.std_error(given)))

    def misshapen(self, got: Floats, expected: Floats, given: Given) -> str:
        return _PERCENTAGE if self.agree(got / 100, expected, given) else ""

    def remark(self, got: Floats, expected: Floats, given: Given) -> str:
        too_far = "That is further off than sampling error explains, at the sample size asked for."
        return _shape_remark(got, expected) or too_far


class OneOf(Judge):
    """One of a few words or letters, in any letter case. `also` maps other spellings to the options."""

    def __init__(self, *options: str, also: Mapping[str, str] | None = None) -> None:
        self.options = options
        self._also = {other.casefold(): option.casefold() for other, option in (also or {}).items()}

    def read(self, answer: Any, given: Given) -> str:
        word = str(answer).strip().strip("().").casefold()
        word = self._also.get(word, word)
        if word not in (option.casefold() for option in self.options):
            raise Unusable(f"Answer with one of {', '.join(map(repr, self.options))}, in quotes.")
        return word

    def agree(self, got: str, expected: str, given: Given) -> bool:
        return got == expected


@dataclass(frozen=True)
class SameSet(Judge):
    """A set, or a set of sets. Lists will do at either level; order and letter case are ignored."""

    def read(self, answer: Any, given: Given) -> frozenset[Any]:
        members = self._freeze(answer)
        if not isinstance(members, frozenset):
            raise Unusable("The answer should be a set or a list, even if it has only one member.")
        return members

    def _freeze(self, item: Any) -> Any:
        if isinstance(item, Iterable) and not isinstance(item, str | bytes):
            return frozenset(map(self._freeze, item))
        if isinstance(item, float) and item.is_integer():
            item = int(item)
        return str(item).strip().casefold()

    def agree(self, got: frozenset[Any], expected: frozenset[Any], given: Given) -> bool:
        return got == expected

    def misshapen(self, got: frozenset[Any], expected: frozenset[Any], given: Given) -> str:
        nested = [{isinstance(member, frozenset) for member in side} for side in (got, expected)]
        if nested == [{False}, {True}]:
            return 'Each entry should be a set of its own, as in [{"x", "y"}, {"z"}].'
        return "One plain set is wanted, not a set of sets." if nested == [{True}, {False}] else ""

    def remark(self, got: frozenset[Any], expected: frozenset[Any], given: Given) -> str:
        if got < expected:
            return "All of those belong, but something is missing."
        return "Nothing is missing, but something there does not belong." if got > expected else ""


@dataclass(frozen=True, kw_only=True)
class Function(Judge):
    """A function of numbers or arrays, tried on each tuple of arguments that `cases` gives."""

    cases: Callable[[Given], Sequence[tuple[Any, ...]]]
    rtol: float = 1e-3
    atol: float = 0.0

    def read(self, answer: Any, given: Given) -> list[Floats]:
        if not callable(answer):
            raise Unusable("Pass the function itself, by its name, without brackets.")
        cases, results = self.cases(given), []
        for case in cases:
            try:
                with np.errstate(all="ignore"):
                    results.append(answer(*copy.deepcopy(case)))
            except NotImplementedError:
                raise Blank from None
            except Exception as error:
                message = f"{_called(case)} raised {type(error).__name__}: {error}"
                raise Raised(message.rstrip(". ") + ".") from None
        if is_blank(results):
            raise Blank
        for case, result in zip(cases, results, strict=True):
            if result is None:
                raise Unusable(f"{_called(case)} returned None. Does every branch end in a return?")
        return [_numbers(r, f"{_called(case)} returned what") for case, r in zip(cases, results, strict=True)]

    def _first_miss(self, got: list[Floats], expected: list[Floats]) -> int | None:
        pairs = enumerate(zip(got, expected, strict=True))
        return next((i for i, (a, b) in pairs if not _close(a, b, self.rtol, self.atol)), None)

    def agree(self, got: list[Floats], expected: list[Floats], given: Given) -> bool:
        return self._first_miss(got, expected) is None

    def remark(self, got: list[Floats], expected: list[Floats], given: Given) -> str:
        miss = self._first_miss(got, expected) or 0
        shape = "" if got[miss].shape == expected[miss].shape else " It has the wrong number of entries."
        return f"{_called(self.cases(given)[miss])} gives a wrong result.{shape}"


def _called(case: tuple[Any, ...]) -> str:
    def brief(part: Any) -> str:
        if isinstance(part, np.ndarray):
            return str(np.round(part, 10).tolist()) if part.size <= 12 else f"an array of {part.size} numbers"
        if isinstance(part, float):
            return f"{part:.6g}"
        text = repr(part)
        return text if len(text) <= 90 and " at 0x" not in text else f"a {type(part).__name__}"

    return f"Called with ({', '.join(map(brief, case))}), your function"


@dataclass(frozen=True, kw_only=True)
class Design(Judge):
    """An open question: any dict of `fields` that meets all the `needs` is right.

    `needs` maps a hint to a test, which takes the given numbers and then the fields by name. The
    tests run in order, so the first can rule out values that the later ones could not handle.
    """

    fields: tuple[str, ...]
    needs: Mapping[str, Callable[..., Any]] = field(default_factory=dict)

    def read(self, answer: Any, given: Given) -> str:
        """The hint of the first need that is not met, or "" if all are."""
        if len(self.fields) == 1 and isinstance(answer, numbers.Real):
            answer = {self.fields[0]: answer}
        if not isinstance(answer, Mapping) or set(answer) != set(self.fields):
            raise Unusable(f"The answer should be a dict with the keys {', '.join(map(repr, self.fields))}.")
        for name, value in answer.items():
            if is_blank(value):
                raise Unusable(f"{name!r} is still blank.")
        try:
            with np.errstate(all="ignore"):
                return next((hint for hint, met in self.needs.items() if not met(given, **answer)), "")
        except InputError as error:
            raise Unusable(str(error)) from None
        except (TypeError, ValueError, ArithmeticError, LookupError, AttributeError):
            raise Unusable(
                "That design cannot be worked out. Check the kind and size of each value."
            ) from None

    def agree(self, got: str, expected: str, given: Given) -> bool:
        return not got

    def remark(self, got: str, expected: str, given: Given) -> str:
        return got
