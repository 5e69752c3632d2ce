"""Read what students handed in, without running or changing it."""

import ast
import json
import re
import warnings
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from relialab.course.marking.assign import FORMAT
from relialab.course.marking.choose import HEADING
from relialab.errors import InputError
from relialab.exercises.given import normalise

__all__: list[str] = []

_LARGEST_FILE = 100e6
_NOTEBOOK = re.compile(r"\.ipynb(\.json|\.txt)?$", re.IGNORECASE)  # a browser may add an ending
_CHECK = re.compile(r"\bex(?:(\d\d_\d+)|_([A-Za-z]\w*))\.check\(")  # by the names that assign gives


@dataclass
class Submission:
    """One file. ``cells`` holds its code cells, numbered from 1, and ``under`` the exercise each is in.

    ``files`` are those that go with it, by the names that it opens.
    """

    file: str
    readable: bool = True
    student: str | None = None
    name: str = ""
    assigned: tuple[str, ...] = ()
    cells: dict[int, str] = field(default_factory=dict)
    under: dict[int, str] = field(default_factory=dict)
    files: dict[str, Path] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def visible(folder: Path) -> list[Path]:
    """The files in ``folder`` and below it, without hidden ones and the litter of archives and of Python."""
    litter = (".", "__MACOSX", "__pycache__")
    return [
        path
        for path in sorted(folder.rglob("*"))
        if not path.is_dir() and not any(part.startswith(litter) for part in path.relative_to(folder).parts)
    ]


def collect(folder: Path) -> tuple[list[Submission], list[str]]:
    """The notebooks in ``folder`` and below it, and the names of the other files there."""
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. Put the submitted notebooks in one, and name that.")
    found, others = [], []
    for path in visible(folder):
        inside = path.relative_to(folder).as_posix()
        if _NOTEBOOK.search(path.name):
            found.append(_read(path, inside))
        else:
            others.append(inside)
    if not found:
        raise InputError(f"There is no .ipynb file in {folder}. Unpack any archives first.")
    by_id = defaultdict(list)
    for submission in found:
        by_id[submission.student].append(submission)
    for student, twins in by_id.items():
        if student is not None and len(twins) > 1:
            for submission in twins:
                # The other files go unnamed, since this student will read the note.
                submission.notes.append(f"Duplicate id: {len(twins)} files have the id {student}.")
    return found, others


def commonest(submissions: list[Submission]) -> tuple[str, ...]:
    """The list of exercises that most notebooks carry, so that no student can shorten their own."""
    if not any(submission.readable for submission in submissions):
        first = submissions[0]
        raise InputError(f"No notebook here can be read. The first is {first.file!r}. {first.notes[0]}")
    lists = Counter(submission.assigned for submission in submissions if submission.assigned)
    if not lists:
        raise InputError("No notebook here says which exercises were set. Name them with --exercises.")
    return max(lists, key=lambda ids: (lists[ids], len(ids)))


def _read(path: Path, file: str) -> Submission:
    submission = Submission(file)
    try:
        notebook = _load(path, submission.notes)
    except (OSError, InputError) as error:
        why = error.strerror if isinstance(error, OSError) else error
        return Submission(file, readable=False, notes=[f"Unreadable: {why}."])
    exercise = ""
    for place, cell in enumerate(notebook["cells"], start=1):
        try:
            kind, text = cell["cell_type"], "".join(cell["source"]).replace("\r\n", "\n")
        except (KeyError, TypeError):
            submission.notes.append(f"Cell {place} of the file is damaged, and was left out.")
            continue
        if kind == "code":
            number, check = len(submission.cells) + 1, _CHECK.search(text)
            submission.cells[number] = text
            submission.under[number] = (check[2] or check[1].replace("_", ".")) if check else exercise
        elif heading := HEADING.match(text):
            exercise = heading[1]
    try:
        stored = notebook["metadata"]["relialab"]["assignment"]
        if stored["format"] == FORMAT:
            submission.assigned = tuple(map(str, stored["exercises"]))
        else:
            submission.notes.append("Its list of exercises is in a newer format. Upgrade relialab.")
    except (KeyError, TypeError):
        pass  # some editors drop metadata, and a chapter may be handed in as it is
    submission.student = next(filter(None, map(normalise, _literals(submission, "student"))), None)
    submission.name = str(next(filter(None, _literals(submission, "student_name")), ""))
    if submission.student is None:
        submission.notes.append('No id: no line says student = "...", so the book\'s numbers were used.')
    return submission


def _load(path: Path, notes: list[str]) -> Any:
    if not path.is_file() or path.stat().st_size > _LARGEST_FILE:
        raise InputError("it is not an ordinary file of at most 100 MB")
    data = path.read_bytes()
    try:
        text = data.decode(json.detect_encoding(data))
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
        notes.append("The file is not UTF-8, and was read as Windows-1252. Check any accents in the id.")
    if not text.strip():
        raise InputError("the file is empty")
    if not text.lstrip().startswith("{"):
        raise InputError("it is not a notebook, but perhaps a web page, a script or a PDF that was renamed")
    try:
        notebook = json.loads(text, strict=False)
    except (ValueError, RecursionError) as error:
        raise InputError(f"the notebook is damaged or cut short ({error})") from None
    if not isinstance(notebook.get("cells"), list):
        raise InputError("this is not a notebook, as it has no list of cells")
    return notebook


def _literals(submission: Submission, name: str) -> list[Any]:
    """The texts and whole numbers assigned to ``name``. Lines are read singly, as a cell may be broken."""
    values = []
    for text in re.findall(rf"^{name} *=(.{{1,300}})$", "\n".join(submission.cells.values()), re.MULTILINE):
        try:
            with warnings.catch_warnings(action="ignore"):  # of a stray backslash
                statement = ast.parse(text.strip()).body[0]
        except (ValueError, SyntaxError, IndexError):
            continue
        value = getattr(statement, "value", None)
        if isinstance(value, ast.Constant) and type(value.value) in (str, int):
            values.append(value.value)
    return values
