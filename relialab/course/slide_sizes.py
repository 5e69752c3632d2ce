"""Estimate the room that a cell takes on a slide, without a browser.

Lengths are pixels of a 1280 by 720 slide, and go with the sizes in ``slides.css``. They err high.
"""

import base64
import html
import math
import re
import struct
import textwrap

from nbformat import NotebookNode

__all__: list[str] = []

ROOM = 616  # below the running title
WIDTH = 1184
LARGEST_CODE, _SMALLEST_CODE = 22, 17
_GAP = 14
_LINE, _LETTER = 38, 13.2  # of prose
_ROW_LINE, _ROW_LETTER, _ROW_PADDING = 28, 10.8, 9
_CONTROL_ROW = 36
_LEAST_PICTURE = 300


def blocks(cell: NotebookNode) -> list[str]:
    """The paragraphs, formulas and tables of a Markdown cell."""
    return [block.strip() for block in re.split(r"\n\s*\n", cell.source.strip())]


def text_height(blocks: list[str], width: float) -> float:
    """The height of some blocks of Markdown. It is infinite if a table cannot be made narrow enough."""
    return sum(_block(block, width) for block in blocks)


def code_height(cell: NotebookNode, width: float, *, code: bool) -> float:
    """The height of a code cell, with or without its code. A picture counts at its smallest good size."""
    size = code_size(cell, width, code=code)
    total = _GAP + code * (14 + _typed(cell.source, size, width))
    for output in cell.outputs:
        data = output.get("data", {})
        if "image/png" in data:
            wide, high = struct.unpack(">II", base64.b64decode(data["image/png"][:32])[16:24].rjust(8, b"\1"))
            full = min(high * min(1.05, WIDTH / wide), ROOM - 100)
            total += min(full, max(_LEAST_PICTURE, 0.75 * full)) if code or is_explorer(cell) else full
            if is_explorer(cell):
                total += _CONTROL_ROW * (1 + data["text/plain"].count("=") // 2)
        elif "image/svg+xml" in data:
            total += ROOM - 100
        elif "<table" in data.get("text/html", ""):
            total += _page(data["text/html"], width)
        elif "text/latex" in data:
            total += _formula(data["text/latex"])
        else:
            total += 10 + _typed(_printed(output), size, width)
    return total


def code_size(cell: NotebookNode, width: float, *, code: bool) -> int:
    """The largest type in which a cell does not wrap. If it wraps in any, there is no gain in a small one."""
    sizes = range(LARGEST_CODE, _SMALLEST_CODE - 1, -1)
    return next((size for size in sizes if not wraps(cell, width, size, code=code)), 20)


def wraps(cell: NotebookNode, width: float, size: int = _SMALLEST_CODE, *, code: bool) -> bool:
    """Whether a cell's printed output wraps, or its code before the comment that may end a line."""
    if cell.cell_type != "code":
        return False
    texts = [re.sub(r"  # .*", "", cell.source) if code else "", *map(_printed, cell.outputs)]
    return any(len(line) > _columns(size, width) for text in texts for line in text.splitlines())


def formula_scale(cell: NotebookNode, width: float) -> float:
    """The factor, at most 1, that brings a cell's display formulas within a width."""
    formulas = re.findall(r"\$\$(.*?)\$\$", cell.source, re.S) if cell.cell_type == "markdown" else []
    widest = max((_formula_width(formula) for formula in formulas), default=0)
    return max(0.7, math.floor(20 * width / max(widest, width)) / 20)


def is_explorer(cell: NotebookNode) -> bool:
    """Whether a cell shows an explorer."""
    texts = (output.get("data", {}).get("text/plain", "") for output in cell.get("outputs", []))
    return any(text.startswith("<Explorer ") for text in texts)


def _printed(output: NotebookNode) -> str:
    data = output.get("data", {})
    return str(output.get("text", data["text/plain"] if set(data) == {"text/plain"} else ""))


def _columns(size: int, width: float) -> int:
    return int((width - 24) / (0.603 * size))


def _typed(text: str, size: int, width: float) -> float:
    columns = _columns(size, width)
    lines = (1 if len(line) <= columns else _lines(line, columns - 8) for line in text.splitlines())
    return 1.3 * size * sum(lines)


def _block(block: str, width: float) -> float:
    if re.match(r"#+ ", block):
        # A section's heading takes the place of the running title.
        return {"#": 200, "##": 22}.get(block.split()[0], 52) + _block(block.partition("\n")[2], width)
    if block.startswith("$$"):
        return _formula(block)
    if block.startswith("|"):
        head, *body = (re.split(r"(?<!\\)\|", row.strip().strip("|")) for row in block.splitlines())
        rows = [[_seen(entry.strip()) for entry in row] for row in (head, *body[1:])]
        return _table(rows, width) + 6 * sum(bool(re.search(r"\^|\\frac", row)) for row in block.splitlines())
    if block.startswith(">"):
        return sum(_block(text, width - 30) for text in re.sub(r"^> ?", "", block, flags=re.M).split("\n\n"))
    indent = 3 * bool(re.match(r"([-*]|\d+\.) ", block))
    return _GAP + _LINE * _lines(_seen(block), width / _LETTER - indent) if block else 0


def _formula(tex: str) -> float:
    line = 100 if re.search(r"\\(d?frac|sum|prod|int|binom|underbrace|lim|max|min)", tex) else 52
    line += 40 * ("underbrace" in tex)
    return 2 * _GAP + line + (52 if "matrix" in tex else line) * tex.count("\\\\")


def _formula_width(tex: str) -> float:
    if "matrix" in tex:  # its rows stand one above another, within a single line
        tex = re.sub(r"\\\\.*?(?=\\end)", "", tex.replace("&", "xx"), flags=re.S)
    tex = re.sub(r"\\(begin|end)\{\w+\}", "", tex)
    tex = re.sub(r"\\(left|right|[bB]ig+|text|mathrm|operatorname|underbrace|bar|hat)\b", "", tex)
    tex = re.sub(r"[_^]\{([^{}]*)\}", lambda m: "x" * (len(_seen(m[1])) * 2 // 3), tex)
    tex = re.sub(r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", lambda m: max(m[1], m[2], key=len), tex)
    tex = tex.replace("\\qquad", "xxxx").replace("\\quad", "xx")
    return 15 * max(len(_seen(line).strip()) for line in tex.split("\\\\"))


def _page(page: str, width: float) -> float:
    """An HTML table, and the paragraphs around it."""
    rows = [re.findall(r"<t[dh]\b.*?>(.*?)</t[dh]>", row, re.S) for row in page.split("<tr")[1:]]
    notes = re.findall(r"<p\b.*?>(.*?)</p>", page, re.S)
    table = _table([[html.unescape(entry) for entry in row] for row in rows], width)
    return table + sum(_GAP + _ROW_LINE * _lines(note, width / _ROW_LETTER) for note in notes)


def _table(rows: list[list[str]], width: float) -> float:
    """A browser gives each column its longest word, and shares out the rest by what each still lacks."""
    columns = [[row[i] for row in rows if i < len(row)] for i in range(max(map(len, rows), default=0))]
    least = [max((len(word) for word in " ".join(column).split()), default=1) for column in columns]
    lack = [max(0, max(map(len, column)) - low) for column, low in zip(columns, least, strict=True)]
    spare = (width - 24 * len(columns)) / _ROW_LETTER - sum(least)
    if spare < 0:
        return math.inf
    share = min(1, spare / max(1, sum(lack)))
    letters = [low + share * more for low, more in zip(least, lack, strict=True)]
    lines = [max([1, *map(_lines, row, letters)]) for row in rows]
    return _GAP + _ROW_LINE * sum(lines) + _ROW_PADDING * len(rows)


def _seen(text: str) -> str:
    """Text of about the length that Markdown or TeX has on the screen."""
    return re.sub(r"\]\([^)]*\)|\\[,;!]|[$*`{}^_]", "", re.sub(r"\\[a-zA-Z]+", "xx", text))


def _lines(text: str, letters: float) -> int:
    return sum(len(textwrap.wrap(line, max(1, int(letters)))) or 1 for line in text.splitlines())
