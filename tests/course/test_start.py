"""Which folder relialab start opens, and what becomes of the files in it."""

from pathlib import Path

import pytest

from relialab.course import start as starting
from relialab.course.cli import main
from relialab.course.copies import RECORD

FIRST, SECOND, SOLVED = "notebooks/00_a.ipynb", "notebooks/01_b.ipynb", "notebooks/solutions/01_b.ipynb"


def put(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def texts(folder):
    return {path.relative_to(folder).as_posix(): path.read_text("utf-8") for path in folder.rglob("*.ipynb")}


@pytest.fixture
def book(tmp_path, monkeypatch):
    """A small installed book, away from any checkout."""
    book = tmp_path / "site" / "relialab" / "course"
    for name in (FIRST, SECOND, SOLVED):
        put(book / name, "one")
    monkeypatch.setattr(starting, "shipped", lambda: book / "notebooks")
    monkeypatch.setattr(starting, "__file__", str(book / "start.py"))
    monkeypatch.setattr(Path, "home", lambda: tmp_path / "home")
    monkeypatch.chdir(tmp_path)
    return book


@pytest.fixture
def start(book, monkeypatch):
    """Run the command, and give the folder and the arguments that JupyterLab would get."""

    def run(*words):
        calls = []
        monkeypatch.setattr(starting, "hand_over", lambda cmd, root, env: calls.append((root, cmd[3:])) or 0)
        assert main(["start", *map(str, words)]) == 0
        return calls[0]

    return run


@pytest.fixture
def mine(start, tmp_path):
    return start(tmp_path / "mon cours d'été")[0]


def test_the_chapters_are_copied_and_the_other_arguments_passed_on(start, book, tmp_path):
    put(book / "notebooks/01_b-Copy1.ipynb", "somebody's")
    assert start("a/é b", "--port", "9999") == (tmp_path / "a/é b", ["--port", "9999"])
    assert texts(tmp_path / "a/é b") == dict.fromkeys([FIRST, SECOND, SOLVED], "one")


@pytest.mark.parametrize("words", [[], ["--port", "9999"], ["a b.ipynb"], ["list"]])
def test_with_no_folder_it_uses_the_home_or_the_checkout(start, tmp_path, monkeypatch, words):
    assert start(*words) == (tmp_path / "home" / "relialab-workbook", words)
    (tmp_path / "clone/notebooks/source").mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "clone/notebooks")
    assert start(*words) == (tmp_path / "clone", words)
    assert start(".") == start("..") == (tmp_path / "clone", [])
    assert texts(tmp_path / "clone") == {}


def test_inside_a_copy_it_opens_that_copy(start, mine, monkeypatch):
    monkeypatch.chdir(mine / "notebooks/solutions")
    assert start() == start(".") == (mine, [])


def test_a_second_start_keeps_work_and_restores_what_was_deleted(start, mine, capsys):
    put(mine / FIRST, "my work")
    (mine / SECOND).unlink()
    start(mine)
    assert texts(mine) == {FIRST: "my work", SECOND: "one", SOLVED: "one"}
    assert "newer" not in capsys.readouterr().out


@pytest.fixture
def upgraded(book, mine):
    """The first chapter and the solution have been worked in, and both chapters are newer."""
    put(mine / FIRST, "my work")
    put(mine / SOLVED, "my notes")
    for name in (FIRST, SECOND):
        put(book / name, "two")
    return mine


def test_an_upgrade_overwrites_no_notebook_and_says_so_once(start, book, upgraded, capsys):
    put(book / "notebooks/02_c.ipynb", "two")
    capsys.readouterr()
    start(upgraded)
    said = capsys.readouterr().out
    assert f"{FIRST}  ->  00_a-new.ipynb" in said and f"{SECOND}  ->  01_b-new.ipynb" in said
    assert "not changed 1 of them" in said and "--update" in said
    assert "02_c" in said and SOLVED not in said
    expected = {FIRST: "my work", SECOND: "one", SOLVED: "my notes"}
    expected |= {f"notebooks/{stem}.ipynb": "two" for stem in ("00_a-new", "01_b-new", "02_c")}
    assert texts(upgraded) == expected

    put(upgraded / "notebooks/00_a-new.ipynb", "more work")
    (upgraded / "notebooks/01_b-new.ipynb").unlink()
    before = texts(upgraded)
    start(upgraded)
    assert "newer" not in capsys.readouterr().out and texts(upgraded) == before


@pytest.mark.parametrize("plain_starts", [0, 1, 2])
def test_an_update_replaces_what_is_untouched_and_clears_up(start, book, upgraded, capsys, plain_starts):
    for edition in ["between", "three"][2 - plain_starts :]:
        put(book / SECOND, edition)
        start(upgraded)
    put(book / SECOND, "three")
    capsys.readouterr()
    assert start("--update", upgraded, "--port=1") == start(upgraded, "--update", "--port=1")
    said = capsys.readouterr().out
    assert said.count(f"up to date:\n    {SECOND}\n") == 1 and f"{FIRST}  ->  00_a-new.ipynb" in said
    assert start(upgraded, "--update") == (upgraded, [])
    expected = {FIRST: "my work", "notebooks/00_a-new.ipynb": "two", SECOND: "three", SOLVED: "my notes"}
    assert texts(upgraded) == expected


def test_an_update_keeps_work_done_in_the_copy_alongside(start, upgraded):
    start(upgraded)
    put(upgraded / "notebooks/01_b-new.ipynb", "more work")
    start(upgraded, "--update")
    assert [texts(upgraded)[name] for name in (SECOND, "notebooks/01_b-new.ipynb")] == ["two", "more work"]


def test_the_manual_is_updated_in_place_unless_it_was_changed(start, book, mine):
    for edition in ("one", "two"):
        for name in ("docs/a.md", "docs/b.md"):
            put(book / name, edition)
        start(mine)
        put(mine / "docs/b.md", "my notes")
    found = {path.name: path.read_text() for path in (mine / "docs").iterdir()}
    assert found == {"a.md": "two", "b.md": "my notes", "b-new.md": "two"}


def test_work_in_the_newer_copy_survives_the_next_upgrade(start, book, mine):
    put(mine / FIRST, "my work")
    put(book / FIRST, "two")
    start(mine)
    put(mine / "notebooks/00_a-new.ipynb", "more work")
    put(book / FIRST, "three")
    start(mine)
    found = [(mine / f"notebooks/00_a{end}.ipynb").read_text() for end in ("", "-new", "-new-2")]
    assert found == ["my work", "more work", "three"]


@pytest.mark.parametrize("record", ["", "[1]", "null", "{}"])
def test_a_damaged_record_costs_no_work(start, mine, record):
    put(mine / FIRST, "my work")
    for _ in range(2):
        put(mine / RECORD, record)
        start(mine)
    assert texts(mine) == {FIRST: "my work", "notebooks/00_a-new.ipynb": "one", SECOND: "one", SOLVED: "one"}


@pytest.mark.parametrize("folder", ["notes.txt", "notes.txt/inside"])
def test_a_file_in_the_way_is_named_and_kept(book, tmp_path, capsys, folder):
    put(tmp_path / "notes.txt", "mine")
    assert main(["start", folder]) == 2
    said = capsys.readouterr().err
    assert "notes.txt" in said and "relialab start DIR" in said
    assert (tmp_path / "notes.txt").read_text() == "mine"
