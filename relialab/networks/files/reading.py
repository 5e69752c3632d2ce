"""Reading a network from a file, whose kind is told from its content."""

import os
import re
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from relialab import checks
from relialab.errors import InputError
from relialab.networks.files.cells import is_comment, tidied
from relialab.networks.files.link_list import named_ends, read_links
from relialab.networks.files.listing import Listing, length_name
from relialab.networks.files.markup import read_gml, read_graphml
from relialab.networks.files.matrix import find_square, read_matrix
from relialab.tables.content import decode, read_bytes
from relialab.tables.files import read_table
from relialab.tables.table import Cell, Table

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["read"]

_GML = re.compile(r'(?:\A|[\r\n"])[ \t]*graph\s*\[')
_XML = re.compile(r"\s*<(\?xml|!|(\w+:)?graphml)")
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")


def read(
    path: str | os.PathLike[str],
    *,
    form: str | None = None,
    header: bool | None = None,
    directed: bool | None = None,
    ends: Sequence[str | int] | None = None,
    length: str | int | None = None,
    sheet: str | int | None = None,
    skip_rows: Iterable[int] = (),
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> "nx.Graph":
    """Read a networkx graph from a list of links or a matrix (CSV, TSV, xlsx), or from GML or GraphML.

    A *list* has a row for each link: its two ends and, if you like, its length. Under a header, other
    columns become attributes of the link. A repeated row is a parallel line, and makes the graph a
    ``MultiGraph``. A *matrix* has a row and a column for each node. An entry is the length of the link
    from row to column, and 0, a blank or "inf" means no link. A matrix of 0s and 1s has no lengths.

    Names are always text, as typed: "007", "NA" and "1.0" stay as they are, and bus 7 is ``"7"``. A matrix
    without names has the nodes "1", "2" and so on. Lengths are stored in the link attribute ``"length"``.
    Most files need no argument; one that can be read in two ways is refused, with the argument to give.

    Parameters
    ----------
    form
        "list" or "matrix".
    header
        Whether the first row holds headings or, in a matrix, the nodes' names.
    directed
        Whether links go one way. Unless the file says so itself, they go both ways; a list that holds
        both A, B and B, A needs this argument, and so does a matrix that is not symmetric.
    ends
        The two columns of a list that hold the nodes, by heading or by number from 1.
    length
        The column or attribute that holds the lengths. By default, one called length, distance or
        weight, or the third of three columns without a header.
    sheet, skip_rows
        The sheet of a workbook, by name or number from 1, and the numbers of rows to leave out.
    delimiter, decimal, encoding
        What parts the cells, the decimal mark, and the code page of a file that is not Unicode.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "lines.csv")
    ...     _ = file.write_text("From;To;Length (km)\\n007;NA;2,5\\nNA;Quay;4\\n")
    ...     G = read(file)
    >>> list(G.edges(data="length"))
    [('007', 'NA', 2.5), ('NA', 'Quay', 4.0)]
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path must be the name of a file, not a {type(path).__name__}.")
    for name, flag in (("header", header), ("directed", directed)):
        if flag is not None and not isinstance(flag, bool):
            raise InputError(f"{name} must be True or False, not {flag!r}.")
    if form is not None:
        checks.choice("form", form, ("list", "matrix"))
    if ends is not None and (not isinstance(ends, tuple | list) or len(ends) != 2):
        raise InputError(f"ends must be two columns, as in ('from', 'to') or (1, 2), not {ends!r}.")
    if not isinstance(skip_rows, Iterable):
        raise InputError(f"skip_rows must be a list of row numbers, as in [{skip_rows}].")
    skipped = {checks.count("skip_rows", row, 1) for row in skip_rows}

    if listing := _read_markup(Path(os.path.expanduser(path)), encoding):
        if skipped or any(given is not None for given in (form, header, ends, sheet, delimiter, decimal)):
            raise InputError(f"{listing.name} is not a table: only directed, length and encoding apply.")
        if directed and not listing.directed:
            raise InputError(f"{listing.name} says its links go both ways. Use read(path).to_directed().")
        listing.directed = listing.directed and directed is not False
        names = dict.fromkeys(name for link in listing.links for name in link.data)
        return listing.graph(length_name(listing.name, names, None if length is None else str(length)))

    if decimal is not None:
        checks.choice("decimal", decimal, ".,")
    # A network has two columns at least, so a line such as 1,2 is never one number.
    load = partial(read_table, path, sheet=sheet, decimal=".", encoding=encoding, plausible=_plausible)
    table = tidied(load(delimiter=delimiter), skipped)
    for mark in ", " if delimiter is None else "":
        if not _plausible(table):
            table = tidied(load(delimiter=mark), skipped)
    listing, measure = _read_table(table, form, header, directed, ends, length, decimal)
    return listing.graph(measure)


def _plausible(table: Table) -> bool:
    return any(len(row) > 1 and not is_comment(row) for row in table.rows.values() if row)


def _read_markup(file: Path, encoding: str | None) -> Listing | None:
    content = read_bytes(file)
    if content.startswith(b"PK\x03\x04"):
        return None
    if encoding is None and (declared := _DECLARED.match(content)):
        encoding = declared[1].decode().casefold().replace("utf-16", "utf-8")  # it was legible as bytes
    text, assumed = decode(file.name, content, encoding)
    text = text.lstrip("\ufeff").rstrip("\x1a\0").replace("\r\n", "\n").replace("\r", "\n")
    reader = read_graphml if _XML.match(text) else read_gml if _GML.search(text[:100_000]) else None
    if reader is None:
        return None
    listing = reader(file.name, text)
    if assumed and (odd := next((name for name in listing.nodes if not name.isascii()), None)):
        raise InputError(
            f"{file.name} is not Unicode, so the name {odd!r} may be misread. If it is right, pass "
            "encoding='cp1252'; if not, give the file's code page."
        )
    return listing


def _read_table(
    table: Table,
    form: str | None,
    header: bool | None,
    directed: bool | None,
    ends: Sequence[str | int] | None,
    length: str | int | None,
    decimal: str | None,
) -> tuple[Listing, str | None]:
    listed = ends is not None or length is not None
    if listed and form == "matrix":
        raise InputError("ends and length choose columns of a list. Leave them out for a matrix.")
    first: list[Cell] = next((row for row in table.rows.values() if len(row) > 1), [""])
    square = None if listed or form == "list" else find_square(table, header)
    if square and form is None and not square.beside and named_ends(first):
        square = None
    if square is None:
        if form == "matrix":
            raise table.error(
                "a matrix needs as many rows as columns, numbers for entries, and the same names on its "
                "rows and columns. Leave out any titles or totals with skip_rows=."
            )
        return read_links(table, header, directed, ends, length, decimal)
    narrow = len(square.entries) + bool(square.beside) <= 3
    if form is None and narrow and not (square.beside and first[0] == ""):
        if square.above and len(first) == 3 and not square.beside and length_name("", [str(first[2])], None):
            return read_links(table, header, directed, ends, length, decimal)
        raise table.error("this could be a list of links or a matrix. Pass form='list' or form='matrix'.")
    return read_matrix(table, square, directed, decimal)
