"""The files of the site: a page for each notebook, the manual that they link to, contents and style."""

import json
import re
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

import jinja2
import nbformat
from pygments.formatters import HtmlFormatter

from relialab.course.clean import warn_if_edited
from relialab.course.site.cells import MANUAL, Writer
from relialab.errors import InputError

__all__: list[str] = []

_SENTENCE_ON_SOLUTIONS = re.compile(r"(?:^|(?<=[.!?]) )[^.!?\n]*\]\(solutions/[^)]*\)[^.!?\n]*[.!?]", re.M)


@dataclass(frozen=True)
class Page:
    name: str
    title: str
    sections: dict[str, str]
    body: str


def site(book: Path, *, solutions: bool) -> dict[str, bytes]:
    """The content of each file, by its path in the site, for the notebooks saved in ``book``."""
    notebooks = _read(book, "") | (_read(book, "solutions/") if solutions else {})
    if not notebooks:
        raise InputError(f"There are no chapters in {book}. Run relialab build first.")
    found = sorted(book.parent.glob(f"{MANUAL}*.md"))
    manual = {MANUAL + path.stem: path for path in found if re.fullmatch(r"[\w-]+", path.stem)}
    names = {*notebooks, *manual}
    pages: dict[str, Page] = {}
    waiting = list(notebooks)
    for name in waiting:  # it grows, as pages of the manual are linked to
        writer = Writer(name, names, (manual.get(name) or book / name).parent)
        if name in manual:
            body = writer.prose(_read_text(manual[name]))
        else:
            for cell in notebooks[name].cells:
                if cell.cell_type == "markdown" and not solutions:
                    cell.source = _SENTENCE_ON_SOLUTIONS.sub("", cell.source)
            body = "\n".join(writer.cell(cell) for cell in notebooks[name].cells)
        pages[name] = Page(name, writer.title, writer.sections, body)
        waiting += sorted(writer.linked - set(waiting))

    chapters = [page for page in pages.values() if "/" not in page.name]
    answers = {name.partition("/")[2]: page for name, page in pages.items() if name.startswith("solutions/")}
    topics = [page for name, page in sorted(pages.items()) if name in manual]
    assets = files(__package__)
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    template = environment.from_string(assets.joinpath("page.html").read_text("utf-8"))
    shared = {"chapters": chapters, "answers": answers, "topics": topics}
    texts = {
        "index.html": template.render(shared, page=None, top=""),
        "book.css": assets.joinpath("book.css").read_text("utf-8")
        + HtmlFormatter(style="friendly").get_style_defs(".code pre"),
    }
    for run, top in ((chapters, ""), (list(answers.values()), "../"), (topics, "../")):
        row = [None, *run, None]
        for before, page, after in zip(row, run, row[2:], strict=False):
            texts[f"{page.name}.html"] = template.render(
                shared, page=page, top=top, before=before, after=after
            )
    return {path: text.encode() for path, text in texts.items()}


def _read(book: Path, folder: str) -> dict[str, nbformat.NotebookNode]:
    found = {}
    for path in sorted((book / folder).glob("[0-9][0-9]_*.ipynb")):
        if not re.fullmatch(r"[a-z0-9_]+", path.stem):
            continue
        try:
            notebook = nbformat.reads(_read_text(path), as_version=4)  # type: ignore[no-untyped-call]
        except (ValueError, AttributeError, nbformat.ValidationError):
            raise InputError(f"{path} is not a readable notebook. Restore it or build it again.") from None
        # A copy that someone has worked in names its original.
        if notebook.metadata.get("relialab", {}).get("name") == folder + path.stem:
            warn_if_edited(path, notebook)
            found[folder + path.stem] = notebook
    return found


def _read_text(path: Path) -> str:
    data = path.read_bytes()
    try:
        return data.decode(json.detect_encoding(data)).replace("\r\n", "\n")
    except UnicodeDecodeError:
        raise InputError(f"{path} is not UTF-8. Save it in that encoding.") from None
