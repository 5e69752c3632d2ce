"""Which cells are projected, and where a slide ends. tests/slides_fit.py measures the slides in a browser."""

import base64
import io
import json
import re
from pathlib import Path

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from PIL import Image

from relialab.course.book import pairs
from relialab.course.build import read_notebook
from relialab.course.slides import arrange

LONG = "A paragraph for the speaker. " * 25
FORMULA = "$$x = 1$$"
CHAPTERS = [pair for pair in pairs(Path(__file__).parents[2]) if pair.name == pair.chapter]


def arranged(*cells):
    notebook = new_notebook(cells=[new_markdown_cell(c) if isinstance(c, str) else c for c in cells])
    arrange(notebook)
    return notebook


def kinds(*cells):
    return [cell.metadata["slideshow"]["slide_type"] for cell in arranged(*cells).cells]


def style(*cells):
    """The rules that are particular to these cells."""
    common = arranged().metadata.rise.overlay.removesuffix("</style>")
    return arranged(*cells).metadata.rise.overlay.removeprefix(common).removesuffix("</style>")


def zoom(*cells):
    found = re.search(r"--zoom: ([\d.]+)", style(*cells))
    return float(found[1]) if found else 1


def result(source="print(x)"):
    return new_code_cell(source, outputs=[new_output("stream", text="1\n")])


def picture(source="draw()", text="<Figure>", size=(700, 400)):
    file = io.BytesIO()
    Image.new("1", size).save(file, "png")
    data = {"image/png": base64.b64encode(file.getvalue()).decode(), "text/plain": text}
    return new_code_cell(source, outputs=[new_output("display_data", data)])


def table(rows, entry="1"):
    return "| a | b |\n|---|---|\n" + f"| 1 | {entry} |\n" * rows


def test_formulas_and_results_are_projected_and_long_prose_is_not():
    cells = ["## One", LONG, "So", FORMULA, LONG, result(), "## Two", FORMULA]
    assert kinds(*cells) == ["slide", "notes", "-", "-", "notes", "slide", "slide", "-"]


def test_a_result_stands_under_a_formula_only_if_nothing_between_them_was_left_out():
    assert kinds("## One", FORMULA, "Try it.", result())[-1] == "-"
    assert kinds("## One", FORMULA, LONG, result())[-1] == "slide"


def test_definitions_and_short_set_up_are_projected_but_not_imports_or_the_code_of_exercises():
    define, data = "def f(x):\n" + "    x += 1\n" * 14, "x = 1\n" * 14
    cells = ["# Title", new_code_cell("import math\nx = 0"), "## One", new_code_cell(define)]
    cells += [new_code_cell(data), new_code_cell("x = 2"), result(), "## Exercises", "### Exercise 1\n\nDo."]
    found = kinds(*cells, new_code_cell("def g(): ..."), result())
    assert [i for i, kind in enumerate(found) if kind == "notes"] == [1, 4, 9, 10]


def test_a_full_slide_gives_way_to_another_and_a_lead_in_stays_with_its_formula():
    found = kinds(*["So", FORMULA] * 12)
    assert found.count("slide") >= 3
    assert set(found[1::2]) == {"-"}


def test_a_formula_keeps_the_last_paragraph_of_the_long_prose_before_it():
    cells = ["## One", f"{LONG}\n\nSo", FORMULA]
    assert kinds(*cells) == ["slide", "-", "-"]
    assert ":nth-child(2 of .jp-Cell) .jp-RenderedMarkdown > :not(:last-child)" in style(*cells)


def test_an_explorer_waits_for_the_vote_and_its_explanation_is_not_beside_it():
    explorer = picture(text="<Explorer e: a=1, b=2>")
    cells = ["## One", FORMULA, "**Predict.** Will it?", explorer, "It will.", "## Two", FORMULA]
    assert kinds(*cells) == ["slide", "-", "slide", "fragment", "notes", "slide", "-"]


def test_a_quotation_is_projected_however_long():
    assert kinds("## One", LONG, f"> {LONG}", LONG) == ["slide", "notes", "-", "notes"]


def test_a_heading_is_never_alone():
    assert kinds("## One", "### Part", picture(size=(700, 900))) == ["slide", "-", "-"]
    assert kinds("## Prose only", LONG, "## Two", FORMULA) == ["slide", "-", "slide", "-"]


def test_a_lead_in_gives_way_to_a_tall_picture():
    lead_in = "Look at this. " * 15
    assert kinds("## One", lead_in, picture()) == ["slide", "-", "-"]
    assert kinds("## One", lead_in, picture(size=(700, 700))) == ["slide", "notes", "-"]


def test_the_code_behind_a_picture_shows_only_if_it_defines_something():
    assert "--source" not in style("## One", picture())
    assert "--source: flex" in style("## One", picture("def f(): ...\ndraw(f)"))


def test_a_cell_taller_than_a_slide_is_shrunk_and_not_lost():
    assert kinds("## Symbols", table(25)) == ["slide", "-"]
    assert zoom("## Symbols", table(25)) * 26 * 36 < 720  # a row is 36 px high
    assert zoom("## Symbols", table(10)) >= 1 > zoom("## Symbols", table(10, "words that wrap " * 12))


def test_a_title_runs_over_its_section_and_stays_text():
    found = style('## A "b" </style><i> é', FORMULA)
    text = re.search(r'--title: "([^"<]*)";', found)[1]
    assert re.sub(r"\\(\w{6}) ", lambda escape: chr(int(escape[1], 16)), text) == 'A "b" </style><i> é'


@pytest.mark.parametrize(
    "source", ["", "|", "| a |", "$$", "$$$$", "##", "**Predict.**", "|a|\n|-|\n|1|2|3|"]
)
def test_unfinished_markdown_does_not_stop_a_build(source):
    assert kinds("## One", FORMULA, source, new_code_cell(""))[:2] == ["slide", "-"]


@pytest.mark.parametrize("pair", CHAPTERS, ids=lambda pair: pair.name)
def test_no_formula_table_picture_or_definition_of_the_book_is_left_out(pair):
    notebook = read_notebook(pair)
    arrange(notebook)
    lecture = notebook.cells[: [cell.source for cell in notebook.cells].index("## Exercises")]
    wanted = [
        cell
        for cell in lecture
        if re.search(r"^(\$\$|\||def |class )", cell.source, re.M)
        or re.search("image/png|<table", json.dumps(cell.get("outputs")))
    ]
    assert wanted
    assert [cell.source for cell in wanted if cell.metadata["slideshow"]["slide_type"] == "notes"] == []
