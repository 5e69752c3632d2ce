"""Bring a saved notebook and its source into step, without losing an edit to either.

A built notebook holds a fingerprint of its cells, which tells which side has changed since. File times would
not: a clone or a copy sets them at will.
"""

import itertools
import os
from dataclasses import dataclass
from pathlib import Path

import jupytext
import nbformat
from nbformat import NotebookNode

from relialab.course.book import Pair
from relialab.course.clean import clean, fingerprint
from relialab.course.execute import execute
from relialab.course.slides import arrange
from relialab.errors import InputError

__all__: list[str] = []


@dataclass(frozen=True)
class Built:
    """Whether a build changed a file, and anything else that its user should know."""

    changed: bool
    notes: list[str]


def read_source(pair: Pair) -> NotebookNode:
    """The cells of the source, as a notebook without outputs."""
    try:
        return _from_text(pair.source.read_text(encoding="utf-8-sig"))
    except UnicodeDecodeError:
        raise InputError(f"{pair.show(pair.source)} is not UTF-8. Save it in that encoding.") from None


def read_notebook(pair: Pair) -> NotebookNode:
    """The saved notebook."""
    try:
        text = pair.notebook.read_text(encoding="utf-8-sig")
        notebook: NotebookNode = nbformat.reads(text, as_version=4)  # type: ignore[no-untyped-call]
        fingerprint(notebook)
    except (ValueError, AttributeError, KeyError, TypeError, nbformat.ValidationError):
        raise InputError(
            f"{pair.show(pair.notebook)} cannot be read as a notebook (an unfinished merge?). "
            "Repair it, or move it away and build again."
        ) from None
    return notebook


def in_step(pair: Pair) -> bool:
    """Whether the saved notebook has the cells of its source."""
    return _same_cells(read_notebook(pair), read_source(pair))


def build(pair: Pair) -> Built:
    """Execute the pair's cells and save the notebook. If anything fails, no file is touched.

    The cells come from the source, unless only the notebook has been edited: then they are copied to the
    source. If both have been edited, differently, the source wins and a copy of the notebook is kept.
    """
    before = _contents(pair)
    notebook = read_source(pair)
    saved = read_notebook(pair) if pair.notebook.exists() else None
    new_source, keep_copy = None, False
    if saved is not None and not _same_cells(saved, notebook):
        as_built = saved.metadata.get("relialab", {}).get("fingerprint")
        if fingerprint(notebook) == as_built:
            new_source = _to_text(saved)
            notebook = _from_text(new_source)
        else:
            keep_copy = fingerprint(saved) != as_built
    if saved is not None and not _carry_attachments(saved, notebook):
        keep_copy = True

    pair.notebook.parent.mkdir(exist_ok=True)
    execute(notebook, pair.notebook.parent)
    clean(notebook, pair.name)
    if pair.name == pair.chapter:
        arrange(notebook)
    if _contents(pair) != before:
        raise InputError("The notebook or its source was saved during the build. Build it again.")

    notes = []
    if keep_copy:
        notes.append(
            f"The notebook had edits that its source lacks. They are kept in {pair.show(_keep(pair))}."
        )
    if new_source is not None:
        _write(pair.source, new_source)
        notes.append(f"The notebook had been edited, so its cells were copied to {pair.show(pair.source)}.")
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if output.get("name") == "stderr":
                notes.append(f"Code cell {cell.execution_count} warns: {output.text.strip()}")
    _write(pair.notebook, nbformat.writes(notebook) + "\n")  # type: ignore[no-untyped-call]
    return Built(_contents(pair) != before, notes)


def _from_text(text: str) -> NotebookNode:
    notebook: NotebookNode = jupytext.reads(text, fmt="py:percent")
    return notebook


def _to_text(notebook: NotebookNode) -> str:
    options = {
        "notebook_metadata_filter": "-all",
        "cell_metadata_filter": "tags,-all",
        "main_language": "python",
    }
    bare = NotebookNode(notebook, metadata=NotebookNode(jupytext=options))  # type: ignore[no-untyped-call]
    return str(jupytext.writes(bare, fmt="py:percent"))


def _same_cells(saved: NotebookNode, source: NotebookNode) -> bool:
    # The second comparison forgives the white space that a trip through the text format changes.
    return fingerprint(source) in (fingerprint(saved), fingerprint(_from_text(_to_text(saved))))


def _carry_attachments(saved: NotebookNode, notebook: NotebookNode) -> bool:
    """Copy pasted pictures, which a source cannot hold, to their cells. False if one has no cell to go to."""
    free = [cell for cell in notebook.cells if cell.cell_type != "code"]
    for old in saved.cells:
        if old.get("attachments"):
            index = next(
                (i for i, cell in enumerate(free) if cell.source.strip() == old.source.strip()), None
            )
            if index is None:
                return False
            free.pop(index).attachments = old.attachments
    return True


def _contents(pair: Pair) -> list[bytes | None]:
    return [path.read_bytes() if path.exists() else None for path in (pair.source, pair.notebook)]


def _keep(pair: Pair) -> Path:
    names = (Pair(pair.root, f"{pair.name}-edited-{n}") for n in itertools.count(1))
    copy = next(name for name in names if not name.notebook.exists() and not name.source.exists()).notebook
    copy.write_bytes(pair.notebook.read_bytes())
    return copy


def _write(path: Path, text: str) -> None:
    """Replace a file in one step, and only if it would change."""
    data = text.encode()
    if path.exists() and path.read_bytes() == data:
        return
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        draft.write_bytes(data)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
