"""A student's work in a clone, through a real test run and a real build, with the project's own settings."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_notebook

from relialab.course import build as building
from relialab.course.book import Pair
from relialab.course.cli import main

ROOT = Path(__file__).parents[2]
SETTINGS = ("conftest.py", "pyproject.toml", "jupytext.toml", "tests/notebooks/test_saved.py")


def work(root):
    return {p: p.read_bytes() for p in (root / "notebooks").rglob("*") if p.is_file()}


def test_no_test_run_or_build_discards_a_students_edits(tmp_path, monkeypatch):
    root = tmp_path / "mon dépôt"
    (root / "notebooks/source").mkdir(parents=True)
    (root / "tests/notebooks").mkdir(parents=True)
    for name in SETTINGS:
        shutil.copy(ROOT / name, root / name)
    notebook, twin, both, own = (Pair(root, name) for name in ("01_book", "02_twin", "03_both", "04_mine"))
    with monkeypatch.context() as patch:
        patch.setattr(building, "execute", lambda notebook, folder: None)  # the cell has no output
        for pair in (notebook, twin, both):
            pair.source.write_text("# %%\nanswer = None\n")
            building.build(pair)

    for pair in (notebook, both):
        pair.notebook.write_text(pair.notebook.read_text().replace("answer = None", "answer = 'typed'"))
    for pair in (twin, both):
        pair.source.write_text("# %%\nanswer = 'edited'\n")
    litter = "open('ran', 'w').close()"
    nbformat.write(new_notebook(cells=[new_code_cell(litter)]), own.notebook)
    own.source.write_text(f"# %%\n{litter}\n")
    (root / "notebooks/pumps.csv").write_text("hours\n120\n")
    before = work(root)

    env = {name: value for name, value in os.environ.items() if not name.startswith("PYTEST_")}
    command = [sys.executable, "-m", "pytest", "-v", "--tb=no", "-k", "drifted or 03_both.ipynb or 04_mine"]
    tested = subprocess.run(command, cwd=root, env=env, capture_output=True, text=True, errors="replace")
    assert "3 failed, 1 passed" in tested.stdout, tested.stdout  # all have drifted, and the chapter ran
    assert work(root) == before and not list(root.rglob("ran"))

    monkeypatch.chdir(root)
    assert main(["build", "--jobs", "1"]) == 0
    after = work(root)
    kept = root / "notebooks/03_both-edited-1.ipynb"
    assert set(after) == {*before, kept} and after[kept] == before[both.notebook]
    for pair, answer in [(notebook, b"'typed'"), (twin, b"'edited'"), (both, b"'edited'")]:
        assert answer in after[pair.notebook] and answer in after[pair.source]
    for path in (own.notebook, own.source, root / "notebooks/pumps.csv"):
        assert after[path] == before[path]
