"""Opening a user's table, whose kind is told from its content and not from its extension."""

import os
from collections.abc import Callable
from pathlib import Path

from relialab import checks
from relialab.errors import InputError
from relialab.tables.content import read_bytes
from relialab.tables.table import Table
from relialab.tables.text import read_text
from relialab.tables.workbook import read_sheets

__all__: list[str] = []

_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    b"%PDF": "a PDF document",
    b"\x1f\x8b": "a compressed (gzip) file",
    b"{\\rtf": "a rich-text document",
}


def read_table(
    path: str | os.PathLike[str],
    *,
    sheet: str | int | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    plausible: Callable[[Table], bool] = lambda table: True,
) -> Table:
    """Read a CSV, TSV or xlsx file.

    Without `sheet`, a workbook must have one sheet with content, or only one that is `plausible`.
    `decimal` serves here only to tell a column of decimal commas from two columns.
    """
    if decimal is not None:
        checks.choice("decimal", decimal, ".,")
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path must be the name of a file, not a {type(path).__name__}.")
    file = Path(os.path.expanduser(path))
    content = read_bytes(file)
    for signature, kind in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise InputError(f"{file.name} is {kind}. Save the table as a plain .xlsx or CSV file.")

    if content.startswith(b"PK\x03\x04"):
        sheets = read_sheets(file.name, content, sheet)
        likely = [title for title, table in sheets.items() if len(sheets) == 1 or plausible(table)]
        if len(likely) == 1:
            return sheets[likely[0]]
        if sheets:
            raise InputError(
                f"{file.name} has several sheets: {', '.join(map(repr, sheets))}. "
                f"Choose one, as in sheet={(likely or list(sheets))[0]!r}."
            )
    elif sheet is not None:
        raise InputError(f"{file.name} is a text file and has no sheets. Leave out sheet=.")
    elif (table := read_text(file.name, content, delimiter, decimal, encoding)).rows:
        return table
    raise InputError(f"{file.name}{'' if sheet is None else f', sheet {sheet!r},'} is empty.")
