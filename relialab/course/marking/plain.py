"""Answers as JSON, so that nothing a student wrote ever runs in the process that judges."""

import copy
import itertools
import numbers
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

__all__: list[str] = []

Cases = Sequence[tuple[Any, ...]]
_MOST_ITEMS = 100_000


def pack(answer: Any, cases: Cases | None = None) -> Any:
    """``answer`` as JSON data. A function becomes what it does on each of the ``cases``."""
    if answer is None or answer is Ellipsis:
        return None
    if isinstance(answer, bool | np.bool_):
        return bool(answer)
    if isinstance(answer, str):
        return answer
    if isinstance(answer, numbers.Integral):
        return int(answer)
    if callable(answer) and (cases is not None or not hasattr(answer, "__float__")):
        return {"calls": [_call(answer, case) for case in cases or ()]}
    if isinstance(answer, Mapping):
        return {"dict": [[pack(key), pack(value)] for key, value in answer.items()]}
    if hasattr(answer, "__array__") and np.ndim(answer):
        return {"array": pack(np.asarray(answer).tolist())}
    if isinstance(answer, np.ndarray | np.generic):
        return pack(answer.item())
    if isinstance(answer, Iterable):
        items = [pack(item) for item in itertools.islice(answer, _MOST_ITEMS)]
        if isinstance(answer, set | frozenset):
            return {"set": items}
        return {"tuple": items} if isinstance(answer, tuple) else items
    try:
        return float(answer)
    except (TypeError, ValueError):
        return {"other": str(answer)[:200]}


def _call(function: Any, case: tuple[Any, ...]) -> dict[str, Any]:
    try:
        with np.errstate(all="ignore"):
            return {"value": pack(function(*copy.deepcopy(case)))}
    except MemoryError:
        raise
    except Exception as error:
        return {"raised": type(error).__name__, "message": str(error)[:200]}


def unpack(data: Any) -> Any:
    """The answer again. A function comes back as one that repeats its results, in order."""
    if isinstance(data, list):
        return [unpack(item) for item in data]
    if not isinstance(data, dict):
        return data
    ((kind, content),) = data.items()
    if kind == "dict":
        return {unpack(key): unpack(value) for key, value in content}
    if kind == "calls":
        return _Replay(content)
    if kind == "other":
        return _Other(str(content))
    makers: dict[str, Any] = {"array": np.array, "set": frozenset, "tuple": tuple}
    return makers[kind](unpack(content))


def describe(answer: Any) -> str:
    """An unpacked answer as a student would write it, in at most 200 characters.

    >>> describe({"units": 3, "hours": np.array([1 / 3, 2e-9])}), describe(frozenset("ba"))
    ("{'units': 3, 'hours': [0.3333333, 2e-09]}", "{'a', 'b'}")
    """
    if isinstance(answer, np.ndarray):
        return describe(answer.tolist())
    if isinstance(answer, dict):
        text = "{" + ", ".join(f"{describe(key)}: {describe(value)}" for key, value in answer.items()) + "}"
    elif isinstance(answer, frozenset):
        text = "{" + ", ".join(sorted(map(describe, answer))) + "}"
    elif isinstance(answer, list | tuple):
        text = "[" + ", ".join(map(describe, answer[:100])) + "]"
    else:
        text = f"{answer:.7g}" if isinstance(answer, float) else repr(answer)
    return text if len(text) <= 200 else text[:199] + "…"


class _Other:
    def __init__(self, text: str) -> None:
        self.text = text

    def __repr__(self) -> str:
        return self.text


class _Replay:
    def __init__(self, calls: list[dict[str, Any]]) -> None:
        self.calls = iter(calls)

    def __call__(self, *case: Any) -> Any:
        call = next(self.calls)
        if "value" in call:
            return unpack(call["value"])
        if call["raised"] == "NotImplementedError":
            raise NotImplementedError
        raise type(call["raised"], (Exception,), {})(call["message"])

    def __repr__(self) -> str:
        return "a function"
