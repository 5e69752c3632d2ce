"""Make a student's notebook from chosen exercises."""

import ast
import contextlib
import functools
import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from relialab.course.book import shipped
from relialab.course.clean import warn_if_edited
from relialab.course.marking.choose import HEADING, OWN_ID
from relialab.errors import InputError
from relialab.exercises import Design, Exercise, Function, Vary

__all__: list[str] = []

FORMAT = 1  # of metadata["relialab"]["assignment"]; docs/marking.md describes it
Cell = tuple[str, str]  # its kind and its text

_OPENING = """Put your student id and your name between the quotes below. The id decides your numbers, so \
do this first.

Replace each `None` with your answer, to at least four significant figures, and leave the `check` lines in \
place: the last answer that you give to each is the one that is marked. Marking runs this notebook afresh \
from the top. So before you hand it in, restart the kernel and run all cells, and hand in with it any file \
of your own that it opens.\
"""


def notebook(chosen: Sequence[Exercise], *, title: str = "Homework") -> dict[str, Any]:
    """The notebook that sets these exercises, with no answers and no outputs."""
    imports = ["import numpy as np", "import relialab as rl"]
    body: list[Cell] = []
    last, chapter_of = "", functools.cache(_chapter)
    for exercise in chosen:
        number = "own" if OWN_ID.fullmatch(exercise.id) else exercise.id.partition(".")[0]
        if number == "own":
            opening, cells = "## From your lecturer", _own(exercise)
        else:
            path, chapter = chapter_of(number)
            setup = next(text for kind, text in chapter if kind == "code")
            imports += [line for line in setup.splitlines() if line.startswith(("import ", "from "))]
            opening, cells = _opening(path, chapter), _section(exercise, path, chapter)
        body += cells if number == last else [("markdown", opening), *cells]
        last = number
    cells = [
        ("markdown", f"# {title}\n\n{_OPENING}"),
        ("code", 'student = ""\nstudent_name = ""'),
        ("code", "\n".join([*sorted(set(imports)), "", "rl.plots.use_style()"])),
        *body,
    ]
    return {
        "cells": [
            {"cell_type": kind, "id": f"cell-{i}", "metadata": {}, "source": text}
            | ({"execution_count": None, "outputs": []} if kind == "code" else {})
            for i, (kind, text) in enumerate(cells)
        ],
        "metadata": {
            "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
            "relialab": {"assignment": {"format": FORMAT, "exercises": [e.id for e in chosen]}},
        },
        "nbformat": 4,
        "nbformat_minor": 5,
    }


def assign(chosen: Sequence[Exercise], path: Path, *, title: str = "Homework") -> None:
    """Write that notebook to ``path``, which must be new."""
    if not chosen:
        raise InputError("Name the exercises to set, as in: relialab assign 03.2 03.8 04")
    if path.suffix != ".ipynb":
        raise InputError(f"The notebook's name must end in .ipynb, and {path} does not.")
    text = json.dumps(notebook(chosen, title=title), indent=1, ensure_ascii=False)
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(text + "\n")
    except FileExistsError:
        raise InputError(f"{path} exists, and is left as it was. Give another name with --out.") from None


def _chapter(number: str) -> tuple[Path, list[Cell]]:
    for path in sorted(shipped().glob(f"{number}_*.ipynb")):
        try:
            book = json.loads(path.read_bytes())
            if book["metadata"]["relialab"]["name"] == path.stem:
                warn_if_edited(path, book)
                return path, [(cell["cell_type"], "".join(cell["source"])) for cell in book["cells"]]
        except (ValueError, KeyError):
            continue  # someone's own notebook, with a name like a chapter's
    raise InputError(f"Chapter {number} is missing from {shipped()}. Install relialab again.")


def _opening(path: Path, chapter: list[Cell]) -> str:
    """A link to the chapter, and what it says of all its exercises, such as their units."""
    title = chapter[0][1].partition("\n")[0].lstrip("# ")
    common = next((text.partition("## Exercises")[2] for _, text in chapter if "## Exercises" in text), "")
    sentences = re.split(r"(?<=\.)\s+", common.strip())
    kept = [s for s in sentences if not re.search(r"\bid\b|`None`|solutions|\bcell|the first|The first", s)]
    link = f"The methods and examples are in [the chapter]({path.name}); keep this notebook in its folder."
    return f"## From chapter {title}\n\n{' '.join([link, *kept])}"


def _section(exercise: Exercise, path: Path, chapter: list[Cell]) -> list[Cell]:
    cells: list[Cell] = []
    name = "ex" + exercise.id.replace(".", "_")  # every chapter has an ex1
    for kind, text in chapter:
        if cells and kind == "markdown" and re.match("#{1,3} ", text):
            break
        heading = HEADING.match(text)
        if cells or (heading and heading[1] == exercise.id):
            cells.append((kind, re.sub(rf"\bex{exercise.id.partition('.')[2]}\b", name, text)))
    if not cells:
        raise InputError(f"{path} has no heading for exercise {exercise.id}. Restore the chapter.")
    stub = set(re.findall(r"\w+", " ".join(text for kind, text in cells if kind == "code")))
    named = set(re.findall(r"`(\w+)", cells[0][1])) - set(vars(exercise.given)) - stub
    if borrowed := _definitions(named, chapter):
        cells.insert(1, ("code", "\n".join(["# From the chapter", *borrowed])))
    return cells


def _definitions(names: set[str], chapter: list[Cell]) -> list[str]:
    """The statements of the chapter that last define ``names``, and those that they need in turn."""
    statements: list[tuple[str, ast.stmt]] = []
    for kind, text in chapter:
        if kind == "markdown" and HEADING.match(text):
            break
        if kind == "code":
            with contextlib.suppress(SyntaxError):  # a cell with IPython's magics
                statements += [(text, node) for node in ast.parse(text).body]
    needed, found = set(names), []
    for text, node in reversed(statements):
        if isinstance(node, ast.FunctionDef):
            defined = {node.name}
        elif isinstance(node, ast.Assign):
            defined = set().union(*(_names(target, ast.Store) for target in node.targets))
        else:
            continue
        if defined & needed:
            local = {part.arg for part in ast.walk(node) if isinstance(part, ast.arg)}
            local |= _names(node, ast.Store) if isinstance(node, ast.FunctionDef) else set()
            needed = (needed - defined) | (_names(node, ast.Load) - local)
            found.append(ast.get_source_segment(text, node) or "")
    return found[::-1]


def _names(node: ast.AST, use: type[ast.expr_context]) -> set[str]:
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name) and isinstance(part.ctx, use)}


def _own(exercise: Exercise) -> list[Cell]:
    if not exercise.statement.strip():
        raise InputError(f'Exercise {exercise.id} has no question to show. Give it statement="...".')
    name, judge = f"ex_{exercise.id}", exercise._marking.judge
    given = "".join(f"        {k!r}: {_code(exercise, k, v)},\n" for k, v in exercise._numbers.items())
    question = f"    {exercise.id!r},\n    {exercise.title!r},\n    given={{\n{given}    }},\n"
    blank = repr(dict.fromkeys(judge.fields)) if isinstance(judge, Design) else "None"
    if isinstance(judge, Function):
        blank += "  # define your function above this line, and put its name here"
    return [
        ("markdown", f"### Exercise {exercise.id}: {exercise.title}\n\n{exercise.statement}"),
        ("code", f"{name} = rl.exercises.Question(\n{question}).for_student(student)\n{name}"),
        ("code", f"answer = {blank}\n{name}.check(answer)"),
    ]


def _code(exercise: Exercise, name: str, value: Any) -> str:
    if isinstance(value, Vary):
        return f"rl.exercises.Vary({value.default}, low={value.low}, high={value.high}, step={value.step})"
    text = repr(value.tolist() if isinstance(value, np.ndarray | np.generic) else value)
    try:
        ast.literal_eval(text)
    except (ValueError, SyntaxError):
        raise InputError(
            f"{name!r} in exercise {exercise.id} cannot be written into a notebook. "
            "Give a Vary, an array, or plain numbers, text, lists and dicts."
        ) from None
    return f"np.array({text})" if isinstance(value, np.ndarray) else text
