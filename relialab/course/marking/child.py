"""The process that runs a student's cells. It reports what was answered, and judges nothing."""

import json
import os
import re
import sys
import threading
from pathlib import Path
from typing import Any

import cloudpickle  # type: ignore[import-untyped]
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

import relialab
from relialab.course.marking.plain import pack
from relialab.exercises import Exercise, Question, catalogue

__all__: list[str] = []

catalogue()  # loaded on import, so that a fork server does it once for the whole class
_INSTALLS = re.compile(r"\b(pip3?|conda|mamba)\b.* (un)?install\b")


class _Shell(InteractiveShell):
    def run_line_magic(self, magic_name: str, line: str, _stack_depth: int = 1) -> Any:
        if magic_name in ("matplotlib", "pip", "conda"):
            return None  # there is no screen, and the lecturer's environment should stay as it is
        return super().run_line_magic(magic_name, line, _stack_depth + 1)

    def system(self, cmd: str) -> None:
        if not _INSTALLS.search(cmd):
            self.system_piped(cmd)  # type: ignore[no-untyped-call]


def run(cells: dict[int, str], student: str | None, pickled_cases: bytes, folder: Path) -> None:
    """Run ``cells`` in ``folder/work``, and log each step to ``folder/log`` as a line of JSON."""
    os.chdir(folder / "work")
    sys.path.append(str(folder / "work"))  # for a student's own modules
    os.environ["IPYTHONDIR"] = str(folder)
    plt.switch_backend("agg")
    cases = cloudpickle.loads(pickled_cases)  # from the parent; nothing pickled goes the other way

    def log(**event: Any) -> None:
        line = json.dumps(event)
        with (folder / "log").open("a", encoding="ascii") as file:
            file.write(line + "\n")

    def listen(kind: type[Exercise]) -> None:
        original = kind.check

        def check(self: Exercise, answer: Any) -> Any:
            if self.id in cases:
                log(exercise=self.id, student=self.student, answer=pack(answer, cases[self.id]))
            return original(self, answer)

        kind.check = check  # type: ignore[method-assign]

    listen(Exercise)
    listen(Question)
    config = Config({"HistoryManager": {"enabled": False}})
    shell = _Shell.instance(config=config, ast_node_interactivity="none", xmode="Minimal")
    # A mistake in the opening cells, such as importing a library that is not here, must not cost every mark.
    shell.user_ns.update(student=student, rl=relialab, np=np, pd=pd)
    shell.user_ns.update(input=_no_input, exit=sys.exit, quit=sys.exit)
    for number, source in cells.items():
        log(cell=number)
        result = shell.run_cell(source)  # type: ignore[no-untyped-call]
        error = result.error_before_exec or result.error_in_exec
        if isinstance(error, MemoryError):
            raise error  # what the cell still holds would starve the others, so it is left out of a rerun
        if error is not None:
            log(error=f"raised {_explain(error)}"[:300])
        plt.close("all")
    log(done=True)
    threading.Event().wait()  # the parent can find this process's children only while it lives


def _no_input(prompt: object = "") -> str:
    raise EOFError("nobody is there to answer input() when a notebook is marked")


def _explain(error: BaseException) -> str:
    try:
        text = f"line {error.lineno}: {error.msg}" if isinstance(error, SyntaxError) else str(error)
    except Exception:  # a student's own exception may be broken too
        text = ""
    return f"{type(error).__name__}: {text}".removesuffix(": ")
