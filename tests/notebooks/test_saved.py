"""The saved notebooks, as a reader without a kernel meets them. nbval checks that they still run."""

import ast
import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import jupytext
import nbformat
import pytest
from IPython.core.inputtransformer2 import TransformerManager
from jupytext.config import load_jupytext_config
from jupytext.paired_paths import paired_paths
from markdown_it import MarkdownIt

from relialab.course.book import Pair, pairs
from relialab.course.build import in_step, read_notebook
from relialab.course.clean import WIDGET_VIEW, fingerprint

ROOT = Path(__file__).parents[2]
BOOK = pairs(ROOT)
MARKDOWN = MarkdownIt("commonmark").enable("table")
MATHS = re.compile(r"\$\$.*?\$\$|\$[^$\n]*\$", re.DOTALL)

each_notebook = pytest.mark.parametrize("pair", BOOK, ids=lambda pair: pair.name)


def code_cells(pair):
    return [cell for cell in read_notebook(pair).cells if cell.cell_type == "code" and cell.source.strip()]


def prose(path):
    cells = nbformat.read(path, as_version=4).cells
    return "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def links(text):
    for block in MARKDOWN.parse(MATHS.sub("", text)):
        for token in block.children or []:
            if token.type in ("link_open", "image"):
                yield token.attrGet("href") or token.attrGet("src")


def anchors(text):
    """JupyterLab names a heading by its text, with hyphens for spaces."""
    tokens = MARKDOWN.parse(text)
    headings = (tokens[i + 1].children for i, token in enumerate(tokens) if token.type == "heading_open")
    return {"".join(part.content for part in parts).replace(" ", "-") for parts in headings}


def shows_an_explorer(code):
    """Whether the cell's value is a call of rl.explorers.NAME, other than the catalogue."""
    match ast.parse(TransformerManager().transform_cell(code)).body:
        case [*_, ast.Expr(value=ast.Call(func=called))]:
            return bool(re.fullmatch(r"rl\.explorers\.(?!catalogue)\w+", ast.unparse(called)))
    return False


def test_the_book_is_whole():
    names = {pair.name for pair in BOOK}
    chapters = {pair.chapter for pair in BOOK}
    assert "00_start_here" in chapters
    assert names == chapters | {f"solutions/{chapter}" for chapter in chapters}


def test_no_built_notebook_has_lost_its_source():
    for path in (ROOT / "notebooks").glob("**/[0-9][0-9]_*.ipynb"):
        name = path.relative_to(ROOT / "notebooks").with_suffix("").as_posix()
        if f'"name": "{name}"'.encode() in path.read_bytes():
            assert Pair(ROOT, name) in BOOK


@each_notebook
def test_jupytext_pairs_it_with_the_same_source(pair):
    formats = load_jupytext_config(str(pair.notebook)).default_formats(str(pair.notebook))
    twins = {Path(path) for path, _ in paired_paths(str(pair.notebook), "ipynb", formats)}
    assert twins == {pair.notebook, pair.source}


@each_notebook
def test_it_has_not_drifted_from_its_source(pair):
    advice = f"Run: relialab build {pair.chapter}"
    assert pair.notebook.exists(), advice
    assert in_step(pair), f"The notebook and its source differ. {advice}"
    notebook = read_notebook(pair)
    assert notebook.metadata.relialab.fingerprint == fingerprint(notebook), (
        f"Edited since its build. {advice}"
    )


@each_notebook
def test_jupyterlab_finds_the_pair_identical(pair):
    # It makes this comparison when the notebook is the newer file, as it may be in a fresh clone.
    config = load_jupytext_config(str(pair.notebook))
    source = jupytext.reads(pair.source.read_text(encoding="utf-8"), "py:percent", config=config)
    same = jupytext.writes(source, "py:percent") == jupytext.writes(read_notebook(pair), "py:percent")
    assert same, f"Run: relialab build {pair.chapter}"


@each_notebook
def test_it_is_small_and_valid(pair):
    assert pair.notebook.stat().st_size < 1.5e6
    nbformat.validate(read_notebook(pair))


@each_notebook
def test_it_ran_cleanly_from_top_to_bottom(pair):
    assert "widgets" not in read_notebook(pair).metadata
    for count, cell in enumerate(code_cells(pair), start=1):
        assert cell.execution_count == count, cell.source
        for output in cell.outputs:
            assert output.output_type != "error", cell.source
            assert output.get("name") != "stderr", output.text
            assert WIDGET_VIEW not in output.get("data", {}), cell.source
            text = output.get("text", "") + output.get("data", {}).get("text/plain", "")
            assert not re.search(r" at 0x[0-9a-fA-F]+|^<Axes", text), f"A stray repr from: {cell.source}"


@each_notebook
def test_its_code_fits_a_laptop_screen(pair):
    # JupyterLab does not wrap code, so the end of a longer line is out of sight.
    assert [line for cell in code_cells(pair) for line in cell.source.splitlines() if len(line) > 110] == []


@each_notebook
def test_every_explorer_left_a_picture(pair):
    for cell in code_cells(pair):
        if shows_an_explorer(cell.source):
            assert any("image/png" in output.get("data", {}) for output in cell.outputs), cell.source


@each_notebook
def test_its_links_lead_somewhere(pair):
    for link in links(prose(pair.notebook)):
        address = urlsplit(link)
        if not address.scheme:
            target = pair.notebook.parent / unquote(address.path) if address.path else pair.notebook
            assert target.exists(), link
            if address.fragment and target.suffix == ".ipynb":
                assert unquote(address.fragment) in anchors(prose(target)), link


def test_the_checks_see_what_they_look_for():
    text = "## Bath tub\n\n[a](x.ipynb#Bath-tub), $E[X](1-p)$, `a[0](b)` and ![c](y.png)"
    assert list(links(text)) == ["x.ipynb#Bath-tub", "y.png"]
    assert anchors(text) == {"Bath-tub"}
    assert shows_an_explorer("x = 1\nrl.explorers.ageing(\n    shape=x\n)  # try it")
    assert not shows_an_explorer("rl.explorers.ageing().source()")
    assert not shows_an_explorer("rl.explorers.catalogue()")
