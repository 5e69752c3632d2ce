"""Make a built chapter a slide show: choose the cells to project, and share them out among slides."""

import re
from dataclasses import dataclass, replace
from enum import Enum, auto
from pathlib import Path

from nbformat import NotebookNode, from_dict

from relialab.course import slide_sizes as sizes
from relialab.course.slide_sizes import ROOM, WIDTH, is_explorer

__all__: list[str] = []

_SHORT = 320  # characters: longer prose is for the speaker
_EXPLANATION = 560  # the same, before a formula or a definition
_SET_UP = 12  # lines
_ZOOMS = [1.2, 1.1, *(twentieths / 20 for twentieths in range(20, 7, -1))]
_CLOSING = ("Summary", "Traps", "Next")


class _Role(Enum):
    HEADING = auto()
    PREDICT = auto()
    LEAD_IN = auto()  # prose that introduces the next cell
    DEFINITION = auto()  # code without output
    BODY = auto()
    REMARK = auto()  # prose on the cell before, shown if there is room beside it


@dataclass(frozen=True)
class _Part:
    """A cell that is to be projected."""

    cell: NotebookNode
    role: _Role
    code: bool  # whether its code shows
    after_notes: bool  # whether prose was left out just before it

    @property
    def trimmed(self) -> bool:
        """Whether only its last paragraph shows."""
        return (
            self.role is _Role.LEAD_IN and len(self.cell.source) > _SHORT and len(sizes.blocks(self.cell)) > 1
        )

    def height(self, width: float) -> float:
        if self.cell.cell_type == "code":
            return sizes.code_height(self.cell, width, code=self.code)
        return sizes.text_height(sizes.blocks(self.cell)[-1 if self.trimmed else 0 :], width)


def arrange(notebook: NotebookNode) -> None:
    """Give an executed notebook its slide types and the settings of its slide show, in place."""
    slides = [_with_table_code(slide) for slide in _fill(_runs(_choose(notebook.cells)))]
    for cell in notebook.cells:
        cell.metadata["slideshow"] = {"slide_type": "notes"}
    for slide in slides:
        kind = "slide"
        for part in slide:
            part.cell.metadata["slideshow"] = {"slide_type": kind}
            kind = "fragment" if part.role is _Role.PREDICT else "-"  # the answer waits for the vote
    common = Path(__file__).with_name("slides.css").read_text(encoding="utf-8")
    style = " ".join([*re.sub(r"/\*.*?\*/", "", common, flags=re.S).split(), *_own_styles(slides)])
    notebook.metadata.rise = from_dict(  # type: ignore[no-untyped-call]
        {
            "width": 1280,
            "height": 720,
            "margin": 0,
            "minScale": 0.2,
            "center": False,
            "controls": False,
            "auto_select": "none",  # selecting a cell late would pull a quick lecturer back to its slide
            "theme": "white",  # the default theme fetches its fonts from the internet
            "transition": "none",
            "slideNumber": "c/t",
            # Here, and not in a file beside it, the style follows a notebook wherever it is copied.
            "overlay": f"<style>{style}</style>",
        }
    )


def _choose(cells: list[NotebookNode]) -> list[_Part]:
    """The cells to project, unless it turns out that there is no room for a lead-in or a remark."""
    sections, section = [], ""
    for cell in cells:
        section = _section(cell) or section
        sections.append(section)
    roles = list(map(_role, cells, sections))

    firm = [None, *roles, None]
    for i, cell in enumerate(cells):
        if cell.cell_type != "markdown" or roles[i]:
            continue
        before, after = firm[i], firm[i + 2]
        explains = after and (cells[i + 1].source.startswith("$$") or _defines(cells[i + 1]))
        limit = _EXPLANATION if explains or after is _Role.DEFINITION else _SHORT
        if before is _Role.PREDICT:
            continue
        if after in (_Role.BODY, _Role.DEFINITION) and len(sizes.blocks(cell)[-1]) <= limit:
            roles[i] = _Role.LEAD_IN
        elif before is _Role.BODY and len(cell.source) <= _SHORT:
            roles[i] = _Role.REMARK
    for i, cell in enumerate(cells):
        if _section(cell) and not any(
            roles[j] for j in range(i + 1, len(cells)) if sections[j] == sections[i]
        ):
            for j in range(i + 1, len(cells)):  # a section of prose alone has nothing else to show
                if sections[j] == sections[i] and cells[j].cell_type == "markdown":
                    roles[j] = _Role.BODY
    spoken = [not role and cell.cell_type == "markdown" for cell, role in zip(cells, roles, strict=True)]
    return [
        _Part(cell, role, not _is_figure(cell) or _defines(cell), after_notes)
        for cell, role, after_notes in zip(cells, roles, [False, *spoken], strict=False)
        if role
    ]


def _role(cell: NotebookNode, section: str) -> _Role | None:
    """The role of a cell that is projected whatever its neighbours are."""
    if cell.cell_type == "code":
        if section == "Exercises" or (not section and not cell.outputs):
            return None
        if cell.outputs:
            return _Role.BODY
        return _Role.DEFINITION if _defines(cell) or _sets_up(cell) else None
    if cell.cell_type != "markdown":
        return None
    if re.fullmatch(r"#+ .*", cell.source.strip()):
        return _Role.HEADING
    if re.search(r"^\*\*Predict", cell.source, re.M):
        return _Role.PREDICT
    if section in _CLOSING or re.search(r"^(#+ |\$\$|\||!\[|> )", cell.source, re.M):
        return _Role.BODY
    return None


def _runs(parts: list[_Part]) -> list[list[_Part]]:
    """The parts in runs that belong on one slide: a result, with all that leads up to it."""
    runs: list[list[_Part]] = []
    for part in parts:
        last = runs[-1][-1].role if runs else _Role.BODY
        begins = _opens(part.cell) or (part.role is _Role.PREDICT and last is not _Role.HEADING)
        if last is _Role.HEADING and part.cell.source.startswith("###") and _section(runs[-1][-1].cell):
            begins = False  # a section opens with its first subsection
        if last in (_Role.BODY, _Role.REMARK) or begins:
            runs.append([])
        runs[-1].append(part)
    return runs


def _fill(runs: list[list[_Part]]) -> list[list[_Part]]:
    slides: list[list[_Part]] = []
    waiting = runs[::-1]
    while waiting:
        run = waiting.pop()
        if slides and _joins(slides[-1], run):
            slides[-1] += run
        elif run[0].role is _Role.REMARK:
            continue
        elif _height(run) > ROOM and (pieces := _divide(run)):
            waiting += pieces[::-1]
        else:
            slides.append(run)
    return slides


def _joins(slide: list[_Part], run: list[_Part]) -> bool:
    if _opens(run[0].cell) or any(
        part.role is _Role.PREDICT or is_explorer(part.cell) for part in slide + run
    ):
        return False
    if run[0].after_notes and run[0].cell.cell_type == "code":
        return False  # with its introduction gone, it would seem to be about what stands above it
    if any(_is_figure(part.cell) for part in slide) and run[0].role is not _Role.REMARK:
        return False
    return _height(slide + run) <= ROOM


def _divide(run: list[_Part]) -> list[list[_Part]]:
    """Smaller runs in place of one that is too tall, or none if it can only be shrunk."""
    for i, part in reversed(list(enumerate(run[:-1]))):
        if part.role is _Role.DEFINITION and _height(run[: i + 1]) <= ROOM:
            return [run[: i + 1], run[i + 1 :]]
    for i, part in enumerate(run[:-1]):
        if part.role is _Role.LEAD_IN:
            return [run[:i] + run[i + 1 :]]
        if part.role is not _Role.HEADING:
            return [run[: i + 1], run[i + 1 :]]
    return []


def _with_table_code(slide: list[_Part]) -> list[_Part]:
    """Show the code behind a table, where there is room for it."""
    fuller = [part if _is_picture(part.cell) else replace(part, code=True) for part in slide]
    return fuller if _height(fuller) <= ROOM else slide


def _height(parts: list[_Part], zoom: float = 1) -> float:
    return zoom * sum(part.height(WIDTH / zoom) for part in parts)


def _zoom(slide: list[_Part]) -> float:
    """Enlarge a slide that has room to spare, and shrink one that holds a cell too large for it."""
    pictured = any(_is_picture(part.cell) for part in slide)  # the picture takes up the room
    for zoom in _ZOOMS:
        if zoom > 1 and (pictured or any(sizes.wraps(p.cell, WIDTH / zoom, code=p.code) for p in slide)):
            continue
        if _height(slide, zoom) <= ROOM:
            break
    return zoom


def _own_styles(slides: list[list[_Part]]) -> list[str]:
    """The running titles, and the sizes that suit single slides.

    A slide is found from its section's heading, so that one added by hand upsets no other section.
    """
    rules, count = [], 0
    place = ".slides > section:first-of-type"
    for slide in slides:
        if title := _section(slide[0].cell):
            count += 1
            place = f".slides > section:nth-child({count} of :has(h2))"
            text = re.sub(r"[^\w ,.:;?'()-]", lambda m: f"\\{ord(m[0]):06x} ", re.sub(r"[$*`\\]", "", title))
            rules.append(f'{place} ~ section {{ --title: "{text}"; }}')
        zoom = _zoom(slide)
        code = min(sizes.code_size(part.cell, WIDTH / zoom, code=part.code) for part in slide)
        formula = min(sizes.formula_scale(part.cell, WIDTH / zoom) for part in slide)
        settings = {
            "--zoom": (f"{zoom:g}", "1"),
            "--code": (f"{code}px", f"{sizes.LARGEST_CODE}px"),
            "--formula": (f"{formula:g}", "1"),
            "--source": ("flex" if any(_is_figure(p.cell) and p.code for p in slide) else "none", "none"),
        }
        if own := " ".join(
            f"{name}: {value};" for name, (value, usual) in settings.items() if value != usual
        ):
            rules.append(f"{place} {{ {own} }}")
        for n, part in enumerate(slide, 1):
            if part.trimmed:
                prose = f"{place} > section > :nth-child({n} of .jp-Cell) .jp-RenderedMarkdown"
                rules.append(f"{prose} > :not(:last-child) {{ display: none; }}")
        place += " + *"
    return rules


def _section(cell: NotebookNode) -> str:
    """The title of the section that a cell begins, if it begins one."""
    match = re.match(r"## +(.*)", cell.source) if cell.cell_type == "markdown" else None
    return match[1].strip() if match else ""


def _opens(cell: NotebookNode) -> bool:
    """Whether a cell begins with a heading that needs a new slide. Exercises may share one."""
    return cell.cell_type == "markdown" and bool(re.match(r"(?!### Exercise )#+ ", cell.source))


def _is_picture(cell: NotebookNode) -> bool:
    return any(kind.startswith("image/") for out in cell.get("outputs", []) for kind in out.get("data", {}))


def _is_figure(cell: NotebookNode) -> bool:
    pages = (output.get("data", {}).get("text/html", "") for output in cell.get("outputs", []))
    return _is_picture(cell) or any("<table" in page for page in pages)


def _defines(cell: NotebookNode) -> bool:
    return bool(re.search(r"^(def|class) ", cell.source, re.M))


def _sets_up(cell: NotebookNode) -> bool:
    return cell.source.count("\n") < _SET_UP and "=" in cell.source
