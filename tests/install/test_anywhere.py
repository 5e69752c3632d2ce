"""Install from a wheel and from a git URL, with no network, and start the workbook far from the checkout."""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
import time
import urllib.request
import zipfile
from pathlib import Path

import pytest

from relialab.course.book import pairs

ROOT = Path(__file__).parents[2]
BOOK = sorted(f"{pair.name}.ipynb" for pair in pairs(ROOT))
FIRST = "notebooks/00_start_here.ipynb"
PATIENCE = 120  # seconds; only a failing test waits this long


def run(*command, cwd, env=None):
    env = {name: value for name, value in (env or os.environ).items() if not name.startswith("GIT_")}
    options = {"capture_output": True, "encoding": "utf-8", "errors": "replace", "timeout": PATIENCE}
    done = subprocess.run(list(map(str, command)), cwd=cwd, env=env, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def build(project, hook, folder):
    run(sys.executable, "-c", f"import sys, hatchling.build as b; b.{hook}(sys.argv[1])", folder, cwd=project)
    return next(folder.glob("*.whl"))


def install(what, home):
    """Install under ``home``, borrowing this Python's libraries. Gives the command and its environment."""
    site = home / "mes bibliothèques"
    offline = ["--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check"]
    quick = ["--no-compile", "--no-cache-dir"]
    run(sys.executable, "-m", "pip", "--isolated", "install", *offline, *quick, "-t", site, what, cwd=home)
    env = {name: value for name, value in os.environ.items() if not name.startswith("JUPYTER")}
    env |= {"PYTHONPATH": str(site), "PYTHONUTF8": "1", "HOME": str(home), "USERPROFILE": str(home)}
    env |= {"JUPYTER_RUNTIME_DIR": str(home / "runtime"), "JUPYTER_DATA_DIR": str(home / "data")}
    return shutil.which("relialab", path=site / "bin"), env


def notebooks(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.ipynb"))


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """The project's files, as a student's clone might hold them."""
    project = tmp_path_factory.mktemp("project") / "dépôt du cours"
    for name in ("relialab", "docs"):
        shutil.copytree(ROOT / name, project / name, ignore=shutil.ignore_patterns("__pycache__"))
    (project / "notebooks" / "solutions").mkdir(parents=True)
    for name in ("pyproject.toml", "README.md", "LICENSE", *(f"notebooks/{name}" for name in BOOK)):
        shutil.copy(ROOT / name, project / name)
    for name in ("Untitled.ipynb", "00_start_here-Copy1.ipynb", "00_start_here copy.ipynb"):
        (project / "notebooks" / name).write_text("{}")
    return project


@pytest.fixture
def home(tmp_path):
    (tmp_path / "Zoë Müller").mkdir()
    return tmp_path / "Zoë Müller"


@pytest.fixture(scope="module")
def from_wheel(project, tmp_path_factory):
    """A home with the wheel installed in it, the command, and its environment."""
    home = tmp_path_factory.mktemp("wheel") / "Zoë Müller"
    home.mkdir()
    return home, *install(build(project, "build_wheel", home / "dist"), home)


def test_a_wheel_carries_every_file_of_the_package(project, from_wheel):
    def files(folder):
        found = (path for path in (folder / "relialab").rglob("*") if path.is_file())
        return {path.relative_to(folder).as_posix() for path in found if "__pycache__" not in path.parts}

    installed = files(Path(from_wheel[2]["PYTHONPATH"]))
    assert files(project) <= installed and "relialab/course/slides.css" in installed


def test_a_wheel_gives_any_jupyterlab_the_slide_extension(from_wheel):
    extension = Path(from_wheel[2]["PYTHONPATH"], "share/jupyter/labextensions/relialab-slides")
    package = json.loads((extension / "package.json").read_bytes())
    assert package["name"] == extension.name
    assert (extension / package["jupyterlab"]["_build"]["load"]).is_file()


def test_a_wheel_sets_marks_and_publishes(from_wheel):
    home, command, env = from_wheel
    homework = home / "devoirs rendus" / "José.ipynb"
    run(command, "assign", "03.1", "03.2", "--out", homework, cwd=home, env=env)
    text = homework.read_text("utf-8").replace('student = \\"\\"', "student = 's1'")
    right = "ex03_2.check(np.exp(-ex03_2.given.mission / ex03_2.given.mttf))"
    installed = "assert 'mes biblioth' in rl.__file__; "
    homework.write_text(text.replace("ex03_2.check(answer)", installed + right), "utf-8")
    # What a student hands in must not be imported in place of Python's own modules.
    (homework.parent / "random.py").write_text("raise SystemExit")
    run(command, "grade", ".", cwd=homework.parent, env=env)
    with (home / "devoirs rendus-marks/gradebook.csv").open(encoding="utf-8-sig") as file:
        (row,) = csv.DictReader(file)
    assert [row[key] for key in ("student", "ex 03.1", "ex 03.2", "notes")] == ["s1", "0", "1", ""]

    run(command, "export", "site d'été", cwd=home, env=env)
    pages = sorted(path.stem + ".ipynb" for path in (home / "site d'été").glob("[0-9]*.html"))
    assert pages == [name for name in BOOK if "/" not in name]
    assert (home / "site d'été/docs/life-data-files.html").is_file()


def test_a_wheel_serves_the_book_from_the_folder_named(from_wheel):
    home, command, env = from_wheel
    assert notebooks(Path(env["PYTHONPATH"], "relialab/course/notebooks")) == BOOK
    words = [command, "start", "mon cours d'été", "--no-browser", "--port=0"]
    words.append("--LanguageServerManager.autodetect=False")  # the search is slow
    with (home / "log").open("w") as log:
        server = subprocess.Popen(words, cwd=home, env=env, stdout=log, stderr=log)
    try:
        deadline = time.monotonic() + PATIENCE
        while "is running at" not in (said := (home / "log").read_text(errors="replace")):
            assert server.poll() is None and time.monotonic() < deadline, said
            time.sleep(0.1)
        info = json.loads(next((home / "runtime").glob("jpserver-*.json")).read_bytes())
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        direct.addheaders = [("Authorization", f"token {info['token']}")]
        with direct.open(info["url"], timeout=PATIENCE) as page:
            opens_on = page.url
        with direct.open(f"{info['url']}api/contents/{FIRST}", timeout=PATIENCE) as page:
            served = json.load(page)["content"]
        direct.open(f"{info['url']}api/shutdown", data=b"", timeout=PATIENCE).close()
        server.wait(PATIENCE)
    finally:
        server.terminate()
        server.wait(PATIENCE)
    mine = home / "mon cours d'été"
    assert info["hostname"] == "127.0.0.1" and mine.samefile(info["root_dir"])
    assert FIRST in opens_on and served["metadata"]["relialab"]["name"] == "00_start_here"
    assert notebooks(mine / "notebooks") == BOOK
    assert (mine / "docs" / "life-data-files.md").is_file()  # chapter 04 links to it


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_a_git_install_fills_the_default_folder_and_keeps_the_work_in_it(project, home):
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for words in (["init"], ["add", "."], ["commit", "--no-verify", "-m", "The book"]):
        run(*git, "-c", "core.looseCompression=0", *words, cwd=project)
    command, env = install(f"git+{project.as_uri()}", home)
    mine = home / "relialab-workbook"
    (mine / "notebooks").mkdir(parents=True)
    (mine / FIRST).write_text("my work")
    said = run(command, "start", "--version", cwd=home, env=env)
    assert str(mine) in said and f"{FIRST}  ->  00_start_here-new.ipynb" in said
    assert notebooks(mine / "notebooks") == sorted([*BOOK, "00_start_here-new.ipynb"])
    assert (mine / FIRST).read_text() == "my work"
    assert (mine / "notebooks/00_start_here-new.ipynb").read_bytes() == (project / FIRST).read_bytes()


def test_an_editable_install_only_points_at_the_checkout(project, home):
    with zipfile.ZipFile(build(project, "build_editable", home / "dist")) as wheel:
        (link,) = (name for name in wheel.namelist() if not re.search(r"\.(dist-info|data)/", name))
        assert link.endswith(".pth") and project.samefile(wheel.read(link).decode().strip())
