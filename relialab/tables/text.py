"""Delimited text: its encoding, its delimiter and its rows."""

import csv
import io
import re
from itertools import islice

from relialab.errors import InputError
from relialab.tables.content import decode
from relialab.tables.numerals import is_number
from relialab.tables.table import MAX_CELLS, MAX_ROWS, Cell, Table, check_size, trimmed

__all__: list[str] = []

_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060]")
_SEP_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*$', re.IGNORECASE | re.MULTILINE)
_END = "\x01"  # a last line of our own: it is swallowed if a quotation is never closed
_SAMPLE_LINES = 300


def read_text(
    name: str, content: bytes, delimiter: str | None, decimal: str | None, encoding: str | None
) -> Table:
    """The table in a text file. A row's number is that of the line on which it starts."""
    if delimiter is not None and (
        not isinstance(delimiter, str) or len(delimiter) != 1 or delimiter in '"\r\n'
    ):
        raise InputError(f"delimiter must be one character, such as ';' or '\\t', not {delimiter!r}.")
    text, assumed = decode(name, content, encoding)
    text = _INVISIBLE.sub("", text).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\0")
    if "\0" in text:  # fixed-width exports pad their cells with these
        text = re.sub(r"(?<=\w)\0+(?=[,;\t\n\"])", "", text)
    if re.search("[\0-\x08]", text):
        raise InputError(
            f"{name} is neither text nor an xlsx workbook. Save the table as .xlsx or CSV, or give encoding=."
        )
    if re.match(r"\s*(<(\?xml|!doctype|html|table)|[\[{]\s*[\[{\"])", text[:1000], re.IGNORECASE):
        raise InputError(f"{name} holds HTML, XML or JSON. Save the table as .xlsx or CSV.")
    check_size(name, text.count("\n") - 1, MAX_ROWS, "rows")
    if declared := _SEP_LINE.match(text):
        delimiter, text = delimiter or declared[1], text[declared.end() :]
    delimiter = delimiter or _find_delimiter(name, text, decimal)
    if delimiter is None:
        text = re.sub(r"(?m)^[,;| \t]+$", "", text)
    elif delimiter != " ":
        check_size(name, text.count(delimiter) + text.count("\n"), MAX_CELLS, "cells")
    return Table(name, _rows(name, text, delimiter), delimiter, assumed)


def _find_delimiter(name: str, text: str, decimal: str | None) -> str | None:
    """The delimiter that sets numbers free in most rows or, where none does, splits most rows."""
    filled = (line.strip(" ")[:10_000] for line in io.StringIO(text) if line.strip(" \t\n,;|"))
    lines = [line.rstrip("\n") for line in islice(filled, _SAMPLE_LINES)]
    splits = {mark: [_split(line, mark) for line in lines] for mark in "\t;|,"}
    split = {mark: [row for row in rows if len(row) > 1] for mark, rows in splits.items()}
    scores = {mark: sum(any(map(is_number, row)) for row in rows) for mark, rows in split.items()}
    if not any(scores.values()):
        scores = {mark: len(rows) for mark, rows in split.items()}
    if not any(scores.values()):
        return None
    # Commas also stand in numbers and titles, so another mark wins with half their score.
    best = max("\t;|", key=scores.__getitem__)
    if 2 * scores[best] > scores[","] or (
        scores[best] and len(split[best]) > scores[best] >= scores[","] / 4
    ):
        return best

    # Lines such as 12,5 may be one column of numbers. A header tells; without one, the user must.
    first = next((i for i, line in enumerate(lines) if is_number(line)), None)
    if first is None or any(len(row) > 1 for row in splits[","][max(first - 1, 0) : first]):
        return ","
    body = [line for line, row in zip(lines[first:], splits[","][first:], strict=True) if len(row) > 1]
    above = sum(len(row) > 1 and any(map(is_number, row)) for row in splits[","][1:first])
    if 2 * sum(map(is_number, body)) < len(body) or above >= max(len(body), 1):
        return ","
    if body and first == 0 and decimal != ",":
        if decimal == "." or not all(map(is_number, body)):
            return ","
        raise InputError(
            f"{name}: the line {body[0]!r} could be one number or two cells. "
            "Pass decimal=',' for one number, or delimiter=',' for two cells."
        )
    return None


def _split(line: str, mark: str) -> list[str]:
    line = line.strip() if mark == "\t" else line
    return [cell.strip() for cell in next(csv.reader([line], delimiter=mark, skipinitialspace=True), [])]


def _rows(name: str, text: str, delimiter: str | None) -> dict[int, list[Cell]]:
    reader = csv.reader(io.StringIO(f"{text}\n{_END}"), delimiter=delimiter or "\x02", skipinitialspace=True)
    rows: dict[int, list[Cell]] = {}
    number = 1
    try:
        for record in reader:
            if record == [_END]:
                break
            if reader.line_num > number and _swallows_rows(record, delimiter):
                raise csv.Error
            if cells := trimmed([cell.strip() for cell in record]):
                rows[number] = cells
            elif delimiter is None and record == [""]:  # a line of "", which is a missing value
                rows[number] = []
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f'{name}, row {number}: a cell runs on and on, as it does when a quotation mark (") is not '
            "closed. Close or remove the mark, or shorten the cell."
        ) from None
    return rows


def _swallows_rows(record: list[str], delimiter: str | None) -> bool:
    """Whether a cell of several lines is really the rows that follow a stray quotation mark."""
    if record[-1].endswith(_END):
        return True
    inner = [line.split(delimiter or "\x02") for cell in record for line in cell.split("\n")[1:]]
    return any(len(row) >= len(record) and any(is_number(cell.strip()) for cell in row) for row in inner)
