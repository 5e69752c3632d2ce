"""A table of cells as they were typed, and the limits on its size."""

import datetime
from dataclasses import dataclass
from typing import TypeAlias

from relialab.errors import InputError, TooLarge

__all__: list[str] = []

MAX_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 200_000_000
MAX_ROWS = 1_000_000
MAX_CELLS = 5_000_000


@dataclass(frozen=True)
class Formula:
    """A workbook's formula whose result was not saved."""

    text: str

    def __str__(self) -> str:
        return self.text


Moment: TypeAlias = datetime.date | datetime.time | datetime.timedelta
Cell: TypeAlias = str | float | Moment | Formula


@dataclass(frozen=True)
class Table:
    """The rows of a file or sheet that are not blank.

    Attributes
    ----------
    name
        The file, and the sheet of a workbook, as messages call it.
    rows
        The cells of each row, by the number that an editor or spreadsheet shows. Text is trimmed and
        otherwise as typed, so "007" stays "007". A blank cell is "", and no row ends with one.
        A file of one column has an empty row where it quotes an empty cell.
    delimiter
        What separates the cells of a text file; None for a workbook or a single column.
    encoding_assumed
        Whether the text was not Unicode and was taken as Windows-1252. Digits and English words are
        right in any code page; a caller that needs other letters should ask for ``encoding=``.
    """

    name: str
    rows: dict[int, list[Cell]]
    delimiter: str | None = None
    encoding_assumed: bool = False

    def error(self, message: str, row: int | None = None) -> InputError:
        """An error that says where in the file it arose."""
        if self.encoding_assumed and not message.isascii():
            message += " If letters look wrong here, give the file's code page, as in encoding='cp1251'."
        return InputError(f"{self.name}{'' if row is None else f', row {row}'}: {message}")


def trimmed(cells: list[Cell]) -> list[Cell]:
    """The row without the blank cells at its end."""
    while cells and cells[-1] == "":
        cells.pop()
    return cells


def shown(cell: Cell) -> str:
    """A cell as a message quotes it."""
    text = f"{cell:.12g}" if isinstance(cell, float) else str(cell)
    return repr(text if len(text) <= 50 else text[:49] + "…")


def check_size(name: str, size: int, limit: int, what: str, keep: str = "the rows and columns") -> None:
    """Refuse a file that is past one of the limits."""
    if size > limit:
        raise TooLarge(
            f"{name} is too large: it has more than {limit:,} {what}, which is the limit. "
            f"Keep only {keep} that you need."
        )
