"""The static site: the whole book once, and small made-up books for the awkward cases."""

import html
import re
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

import relialab as rl
from relialab.course.book import shipped
from relialab.course.cli import main
from relialab.course.export import export
from relialab.course.site.cells import Writer
from relialab.course.site.folder import RECORD


def save(book, name, *cells, original=None):
    path = book / f"{name}.ipynb"
    path.parent.mkdir(parents=True, exist_ok=True)
    cells = [new_markdown_cell(cell) if isinstance(cell, str) else cell for cell in cells]
    nbformat.write(new_notebook(cells=cells, metadata={"relialab": {"name": original or name}}), path)


def everything(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@pytest.fixture
def book(tmp_path):
    book = tmp_path / "book"
    save(book, "01_one", "# 01 One", "Try. There are [worked solutions](solutions/01_one.ipynb) too. Go on.")
    save(book, "02_two", "# 02 Two & more", "See [one](01_one.ipynb#01-One).")
    save(book, "solutions/01_one", "# Answers", "It is forty-two. [Back](../01_one.ipynb)")
    return book


@pytest.fixture
def out(tmp_path):
    return tmp_path / "mon cours d'été"


def test_the_whole_book(out):
    assert main(["export", str(out), "--solutions"]) == 0
    pages = {path.resolve(): path.read_text("utf-8") for path in out.rglob("*.html")}
    assert sum(path.parent.name != "docs" for path in pages) == 1 + 16 + 16
    assert 'href="docs/life-data-files.html"' in pages[(out / "04_life_data.html").resolve()]
    for path, text in pages.items():
        for link in re.findall(r' (?:href|src)="(?!data:|http)([^"]*)"', text):
            parts = urlsplit(html.unescape(link))
            target = (path.parent / parts.path).resolve() if parts.path else path
            assert target.is_file(), (path.name, link)
            assert not parts.fragment or f'id="{html.escape(unquote(parts.fragment))}"' in pages[target], link
        assert not re.search(r'<script|src="http|class="tex"|<m[iox]\b[^>]*>(\\[a-zA-Z]|&amp;<)', text), path
        assert not re.search(r"\$|\\[a-z]", re.sub(r"(?s)<(pre|code|math|table)\b.*?</\1>", "", text)), path
        if path.name != "index.html" and path.parent.name != "docs":
            saved = (shipped() / path.relative_to(out.resolve()).with_suffix(".ipynb")).read_text("utf-8")
            assert text.count("<img ") == saved.count('"image/png": "')
            assert text.count('class="explorer"') == saved.count('"<Explorer ')


def test_without_solutions_none_leaks_and_no_link_dangles(out):
    assert main(["export", str(out)]) == 0
    pages = {path: path.read_text("utf-8") for path in out.rglob("*.html")}
    for path, text in pages.items():
        links = re.findall(r' href="(?!data:|http|#)([^"#]*)', text)
        assert all((path.parent / link).is_file() for link in links), path
        assert not re.search(r"(?i)solutions/|worked solutions", text), path
        assert not re.search(r"Exercise \d\d\.\d+: correct", text) or path.name.startswith("00_"), path


def test_the_manual_comes_along_as_far_as_it_is_linked(book, out):
    docs = book.parent / "docs"
    docs.mkdir()
    (docs / "file-types.md").write_text("# Types\n[More](more.md#whats-read) [up](../README.md)", "utf-16")
    (docs / "more.md").write_text("# More\n## What's `read`\n[Two](../notebooks/02_two.ipynb)")
    (docs / "private.md").write_text("# Unlinked")
    save(book, "02_two", "# 02 Two", "See [types](../docs/file-types.md).")
    export(out, book=book)
    site = everything(out)
    assert b'<a href="docs/file-types.html">types</a>' in site["02_two.html"]
    assert b'<a href="more.html#whats-read">More</a> up (<code>README.md' in site["docs/file-types.html"]
    assert b'id="whats-read"' in site["docs/more.html"] and b'"../02_two.html">Two' in site["docs/more.html"]
    assert "docs/private.html" not in site
    save(book, "02_two", "# 02 Two")
    export(out, book=book)
    assert not (out / "docs").exists()


def test_pictures_in_the_prose_go_inside_the_page(book, out):
    (book / "my pump.png").write_bytes(b"abc")
    text = "![a](attachment:x.png) ![b](my%20pump.png) ![lost](gone.png)"
    save(book, "02_two", new_markdown_cell(text, attachments={"x.png": {"image/png": "AAAA"}}))
    export(out, book=book)
    expected = (
        b'<img src="data:image/png;base64,AAAA" alt="a"> <img src="data:image/png;base64,YWJj" alt="b"> lost'
    )
    assert expected in everything(out)["02_two.html"]


def test_a_chapter_that_was_worked_in_is_named(book, out, capsys):
    saved = (shipped() / "00_start_here.ipynb").read_text("utf-8")
    for text, warnings in [(saved, 0), (saved.replace("answer = None", "answer = 42"), 1)]:
        (book / "00_start_here.ipynb").write_text(text, "utf-8")
        export(out, book=book)
        assert capsys.readouterr().err.count("00_start_here.ipynb has been edited") == warnings


def test_navigation(book, out):
    export(out, book=book)
    assert '<a rel="next" href="02_two.html">02 Two &amp; more' in (out / "01_one.html").read_text("utf-8")
    last = (out / "02_two.html").read_text("utf-8")
    assert 'rel="prev" href="01_one.html"' in last and 'rel="next"' not in last
    assert '<a href="01_one.html#01-One">one</a>' in last


def test_solutions_are_withdrawn_from_an_earlier_export(book, out, tmp_path):
    export(out, book=book, solutions=True)
    assert b"forty-two" in everything(out)["solutions/01_one.html"]
    export(out, book=book)
    export(tmp_path / "fresh", book=book)
    assert everything(out) == everything(tmp_path / "fresh")
    assert not (out / "solutions").exists()
    assert not re.search(rb"(?i)solution|forty-two", b"".join(everything(out).values()))
    assert b"Try. Go on." in everything(out)["01_one.html"]


def test_a_changed_book_replaces_its_pages_and_leaves_other_files(book, out):
    export(out, book=book, solutions=True)
    (out / "solutions" / "mine.html").write_text("mine")
    page = out / "01_one.html"
    page.write_bytes(page.read_bytes().replace(b"\n", b"\r\n"))
    save(book, "01_one", "# 01 Revised")
    save(book, "01_one_mine", "my answers", original="01_one")
    export(out, book=book)
    assert b"Revised" in page.read_bytes()
    expected = {RECORD, "index.html", "book.css", "01_one.html", "02_two.html", "solutions/mine.html"}
    assert set(everything(out)) == expected


@pytest.mark.parametrize(
    ("exported", "name"),
    [(False, "index.html"), (False, RECORD), (True, "book.css"), (True, "solutions/01_one.html")],
)
def test_a_file_that_is_not_ours_stops_everything(book, out, exported, name):
    out.mkdir()
    if exported:
        export(out, book=book, solutions=True)
    (out / name).write_text("mine")
    before = everything(out)
    with pytest.raises(rl.InputError, match=name):
        export(out, book=book)
    assert everything(out) == before


def test_bad_input(book, out):
    with pytest.raises(rl.InputError, match="is a file"):
        export(book / "01_one.ipynb", book=book)
    with pytest.raises(rl.InputError, match="no chapters"):
        export(out, book=out)
    (book / "02_two.ipynb").write_text("{")
    with pytest.raises(rl.InputError, match=r"02_two\.ipynb is not a readable"):
        export(out, book=book)
    assert not out.exists()


def test_formulas_and_dollars():
    text = Writer("01_one", []).prose(r"$a_1 * b_1 * c$, `$x$`, \$5 and $\text{<b>}$" + "\n\n$$i<j$$")
    assert text.count("<math") == 3 and text.count('display="block"') == 1
    assert "<em>" not in text and "<b>" not in text
    assert "<code>$x$</code>, $5 and" in text


def test_printed_text_stays_text_and_a_broken_formula_is_reported(book, out, capsys):
    cell = new_code_cell("1 < 2", outputs=[new_output("stream", text="<b>pump</b>")])
    save(book, "02_two", r"$\left( x$", cell)
    export(out, book=book)
    assert b"<pre>&lt;b&gt;pump&lt;/b&gt;</pre>" in everything(out)["02_two.html"]
    assert "02_two.html shows 1 of its formulas as TeX" in capsys.readouterr().err
