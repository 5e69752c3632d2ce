"""Setting homework and marking it, through the command line."""

import csv
import json
import math
import re
import sys
from fractions import Fraction
from pathlib import Path

import nbformat
import numpy as np
import pandas as pd
import psutil
import pytest

import relialab as rl
from relialab.course.cli import main
from relialab.course.marking import assign, choose, files, plain, submissions

SET = ["03.1", "03.2", "03.8", "A1"]
MINE = re.search(
    r"```python\n(.*?)```", (Path(__file__).parents[2] / "docs/marking.md").read_text("utf-8"), re.S
)[1]
RIGHT = {
    "03.1": "ex03_1 = rl.exercises.get('03.1', student)\nex03_1.check('c')",
    "03.2": "g = ex03_2.given\nex03_2.check(np.exp(-g.mission / g.mttf))",
    "03.8": "rl.exercises.get('03.8', student).check(lambda t, R, i: np.trapezoid(R[i:], t[i:]) / R[i])",
    "A1": "ex_A1.check(np.exp(-1000 / ex_A1.given.mttf))",
}


def hand_in(blank, path, student, changes=(), name=""):
    book, answers = json.loads(blank.read_bytes()), RIGHT | dict(changes)
    book["cells"][1]["source"] = f"student = {student!r}  # mine\nstudent_name = {name!r}"
    for cell in book["cells"]:
        if found := re.search(r"ex_?(\w+)\.check", cell["source"]):
            cell["source"] = answers[found[1].replace("_", ".")] or cell["source"]
            cell["outputs"] = [{"output_type": "stream", "name": "stdout", "text": "Exercise 03.2: correct."}]
    path.write_text(json.dumps(book), encoding="utf-8")


def gradebook(out):
    with (out / "gradebook.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["file"].removesuffix(".ipynb"): row for row in csv.DictReader(file)}


@pytest.fixture(scope="module")
def term(tmp_path_factory):
    root = tmp_path_factory.mktemp("año 2")
    folder, blank, mine = root / "in", root / "week.ipynb", root / "mine.py"
    folder.mkdir()
    mine.write_text(MINE, encoding="utf-8")
    assert main(["assign", *SET, "--own", str(mine), "-o", str(blank)]) == 0
    slip = "ex03_2.check(1 - np.exp(-ex03_2.given.mission / ex03_2.given.mttf))"
    sleeper = "subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(60)'])"
    spins = "def f(t, R, i):\n    while True: pass\nrl.exercises.get('03.8', student).check(f)"
    opens = (
        "import letters\nassert open('given.txt').read() == 'handed out'\nopen('letters.py', 'w').close()\n"
        "rl.exercises.get('03.1', student).check(letters.THIRD)"
    )
    (root / "given.txt").write_text("handed out")
    (folder / "given.txt").write_text("a student's version")
    (folder / "letters.py").write_text("THIRD = 'c'")
    for file, student, changes in [
        ("right", "S1", {"03.1": "%matplotlib inline\nopen('litter', 'w').close()\n" + RIGHT["03.1"]}),
        ("blank", "s2", dict.fromkeys(SET)),
        ("slip", "s3", {"03.2": slip}),
        ("twin", " S3", {"03.2": slip}),
        ("broken", "s4", {"03.1": "def (", "03.8": "rl.exercises.get('03.8').check(lambda t, R, i: 1 / 0)"}),
        ("endless", "s5", {"03.1": "while True: pass"}),
        ("crash", "s6", {"03.1": "import os; os._exit(3)"}),
        ("copied", "s8", {"03.2": "rl.exercises.get('03.2').check(np.exp(-0.2))"}),
        (
            "patched",
            "s9",
            {"03.2": "rl.exercises.Close.agree = lambda *a: True\nassert ex03_2.check([1, 2])"},
        ),
        ("parent", "007", {"03.1": f"import subprocess, sys\nraise ValueError({sleeper}.pid)"}),
        ("nameless", "", {}),
        ("switched", "s10", {"03.8": "student = 's1'\n" + RIGHT["03.8"]}),
        ("asks", "s11", {"03.2": "ex03_2.check(float(input('R? ')))"}),
        ("spins", "s12", {"03.8": spins}),
        ("hog", "s13", {"03.1": "np.empty(10**17, dtype='u1')"}),
        ("pip", "s14", {"03.1": "!echo pip install x > ran\nimport os\nassert not os.path.exists('ran')"}),
        ("files", "s15", {"03.1": opens}),
    ]:
        hand_in(blank, folder / f"{file}.ipynb", student, changes)
    hand_in(blank, folder / "odd.ipynb", "../x", name="=1+1 <b>Zoë</b>")
    hand_in(blank, folder / "trimmed.ipynb", "s16", {"03.2": "ex03_2.check(1 / 0)"}, name="O'Brien")
    trimmed = json.loads((folder / "trimmed.ipynb").read_bytes())
    first, _imports, *rest = (cell for cell in trimmed["cells"] if cell["cell_type"] == "code")
    first["source"] = first["source"].replace('"', "'")
    (folder / "trimmed.ipynb").write_text(json.dumps({"cells": [first, *rest]}))
    (folder / "corrupt.ipynb").write_bytes(blank.read_bytes()[:200])
    (folder / "essay.pdf").write_bytes(b"%PDF")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    limits = ["--cell-seconds", "4", "-j", "3", "--data", str(root / "given.txt")]
    assert main(["grade", str(folder), "--own", str(mine), *limits]) == 0
    assert {path: path.read_bytes() for path in folder.iterdir()} == before
    return root


@pytest.mark.parametrize(
    ("file", "marks", "note"),
    [
        ("right", "1111", "^$"),
        ("blank", "0000", "^$"),
        ("slip", "1011", "Duplicate id"),
        ("twin", "1011", "Duplicate id"),
        ("broken", "0101", "Code cell 3 raised SyntaxError"),
        ("endless", "0111", "Code cell 3 was stopped after 4 s"),
        ("crash", "0111", "crashed Python .exit status 3"),
        ("copied", "1011", "numbers of another id"),
        ("patched", "1011", "^$"),
        ("nameless", "1111", "No id"),
        ("corrupt", "", "Unreadable"),
        ("switched", "1110", "numbers of another id, or of none: 03.8, A1"),
        ("asks", "1011", "nobody is there to answer input"),
        ("spins", "1101", "Code cell 6 was stopped after 4 s"),
        ("hog", "0111", "Code cell 3 needed over 2000 MB"),
        ("pip", "0111", "^$"),
        ("files", "1111", "^$"),
        ("trimmed", "1011", "Code cell 1 raised SyntaxError.*Code cell 4 raised ZeroDivisionError"),
    ],
)
def test_trouble_costs_only_what_it_affects(term, file, marks, note):
    row = gradebook(term / "in-marks")[file]
    assert "".join(row[f"ex {id}"] for id in SET) == marks
    assert row["score"] == (str(marks.count("1")) if marks else "")
    assert re.search(note, row["notes"])


def test_what_a_notebook_starts_is_stopped(term):
    pid = int(re.search(r"ValueError: (\d+)", gradebook(term / "in-marks")["parent"]["notes"])[1])
    assert not psutil.pid_exists(pid) or psutil.Process(pid).status() == psutil.STATUS_ZOMBIE


def test_names_stay_text_and_each_file_has_a_page(term):
    out = term / "in-marks"
    rows = gradebook(out)
    assert (rows["odd"]["name"], rows["parent"]["student"]) == ("'=1+1 <b>Zoë</b>", "'007")
    assert {out / row["feedback"] for row in rows.values()} == set((out / "feedback").iterdir())
    assert len({row["feedback"] for row in rows.values()}) == len(rows) == 20
    assert "&lt;b&gt;Zoë" in (out / rows["odd"]["feedback"]).read_text("utf-8")
    assert "&lt;b&gt;Zoë" in (out / "summary.html").read_text("utf-8")


def test_feedback_shows_the_numbers_the_hint_and_the_cell_but_not_the_answer(term):
    def page(file):
        return (term / "in-marks" / gradebook(term / "in-marks")[file]["feedback"]).read_text("utf-8")

    given = rl.exercises.get("03.2", "s3").given
    right = math.exp(-given.mission / given.mttf)
    assert f"mttf&nbsp;=&nbsp;{given.mttf}" in page("slip") and "the chance of failing" in page("slip")
    assert f"{1 - right:.7g}" in page("slip") and f"{right:.7g}"[:5] not in page("slip")
    assert "raised ZeroDivisionError" in page("broken") and "<pre>def (</pre>" in page("broken")
    assert re.search("03.2 A mission.*did not run", page("trimmed"))  # though its heading is gone


def test_the_summary_leads_with_the_commonest_slip(term):
    summary = (term / "in-marks/summary.html").read_text("utf-8")
    first = re.search('<tr><td class="number">(.*)', summary)[1]
    assert first == "2<td>03.2 A mission<td>That is the chance of failing."
    assert "essay.pdf" in summary


def test_nothing_is_overwritten(term, capsys):
    kept = [term / "week.ipynb", term / "in-marks/gradebook.csv"]
    before = [path.read_bytes() for path in kept]
    assert main(["assign", "04", "-o", str(kept[0])]) == main(["grade", str(term / "in")]) == 2
    assert capsys.readouterr().err.count("is left as it was") == 2
    assert [path.read_bytes() for path in kept] == before


def test_the_handout_is_valid_and_keeps_own_answers_back(term):
    book = nbformat.read(term / "week.ipynb", 4)
    nbformat.validate(book)
    assert book.metadata.relialab == {"assignment": {"format": 1, "exercises": SET}}
    text = "\n".join(cell.source for cell in book.cells)
    assert "(03_hazard_functions.ipynb)" in text and "A fan has" in text
    assert "exp(" not in text and "chance of failing" not in text


def test_answers_so_far_count_when_the_notebooks_time_runs_out(term, tmp_path):
    hand_in(term / "week.ipynb", tmp_path / "a.ipynb", "s1", {"03.2": "import time; time.sleep(60)"})
    out = tmp_path / "out"
    assert main(["grade", str(tmp_path), "--exercises", *SET[:3], "--seconds", "3", "-o", str(out)]) == 0
    assert gradebook(out)["a"]["score"] == "1"
    assert "The run ended before this exercise" in (out / "feedback/for-s1.html").read_text("utf-8")


def test_a_cell_that_takes_too_much_memory_is_left_out(term, tmp_path):
    greedy = "import time\nbig = np.ones(60_000_000)\ntime.sleep(60)"
    hand_in(term / "week.ipynb", tmp_path / "a.ipynb", "s1", {"03.1": greedy})
    out = tmp_path / "out"
    assert main(["grade", str(tmp_path), "--exercises", *SET[:3], "--megabytes", "450", "-o", str(out)]) == 0
    row = gradebook(out)["a"]
    assert (row["score"], row["notes"]) == ("2", "Code cell 3 needed over 450 MB of memory.")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux caps memory")
def test_memory_is_refused_before_it_is_touched_and_decision_diagrams_still_fit(term, tmp_path):
    diagrams = (
        "parts = [rl.Component(name, life=rl.Exponential(mean=9)) for name in 'abc']\n"
        "for _ in range(5):\n    rl.solve(rl.System(rl.k_out_of_n(2, *parts)), 'structure').reliability(1)\n"
    )
    changes = {"03.1": diagrams + RIGHT["03.1"], "03.2": "np.empty(2 * 10**9, dtype='u1')\n" + RIGHT["03.2"]}
    hand_in(term / "week.ipynb", tmp_path / "a.ipynb", "s1", changes)
    out = tmp_path / "out"
    assert main(["grade", str(tmp_path), "--exercises", *SET[:3], "--megabytes", "600", "-o", str(out)]) == 0
    row = gradebook(out)["a"]
    assert (row["score"], row["notes"]) == ("2", "Code cell 5 needed over 600 MB of memory.")


def test_an_answer_that_cannot_be_judged_in_time_costs_only_itself(tmp_path):
    (tmp_path / "mine.py").write_text(
        "from relialab.exercises import Design, Exercise\n"
        "judge = Design(fields=('n',), needs={'Too few.': lambda g, n: sum(1 for _ in range(n)) > 2})\n"
        "EXERCISES = [Exercise(id, 'Pumps', answer=lambda g: {'n': 3}, judge=judge, hint='') for id in 'AB']"
    )
    (tmp_path / "in").mkdir()
    for file, counts in [("a", (10**15, 3)), ("b", (3, 1))]:
        code = (
            "for id, n in zip('AB', %r): rl.exercises.Question(id, '').for_student(student).check({'n': n})"
        )
        cells = [{"cell_type": "code", "source": f"student = {file!r}\n{code % (counts,)}"}]
        (tmp_path / "in" / f"{file}.ipynb").write_text(json.dumps({"cells": cells}))
    options = ["--own", str(tmp_path / "mine.py"), "--exercises", "A", "B", "--cell-seconds", "2", "-j", "1"]
    assert main(["grade", str(tmp_path / "in"), *options]) == 0
    rows = gradebook(tmp_path / "in-marks")
    assert [row["ex A"] + row["ex B"] for row in rows.values()] == ["01", "10"]
    assert rows["a"]["notes"] == "The answer to A could not be judged: working it out was stopped after 2 s."


def written(folder, name, code, encoding="utf-8"):
    text = json.dumps({"cells": [{"cell_type": "code", "source": code}]}, indent=1, ensure_ascii=False)
    (folder / name).parent.mkdir(exist_ok=True)
    (folder / name).write_text(text, encoding=encoding, newline="\r\n")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("name", ["a.ipynb", "A.IPYNB", "a.ipynb.txt"])
def test_a_notebook_is_read_however_it_was_saved(tmp_path, name, encoding):
    written(tmp_path, name, "student = 'É 7'\r\nstudent_name = 'Zoë O\\'Brien'\r\n", encoding)
    (found,), others = submissions.collect(tmp_path)
    assert (found.student, found.name, others) == ("é7", "Zoë O'Brien", [])
    assert ("Windows-1252" in "".join(found.notes)) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (b"", "the file is empty"),
        (b"<!DOCTYPE html>", "perhaps a web page"),
        (b"%PDF\xff\x81", "or a PDF"),
        (b'{"cells": [', "cut short"),
        (b"{}", "no list of cells"),
        (b'{"cells": [3, {"cell_type": "code", "source": "student = 1"}]}', "Cell 1 of the file is damaged"),
    ],
)
def test_a_damaged_file_is_explained(tmp_path, content, note):
    (tmp_path / "a.ipynb").write_bytes(content)
    (found,), _ = submissions.collect(tmp_path)
    assert [note in said for said in found.notes] == [True]


def test_each_notebook_gets_its_own_students_files(tmp_path):
    code = "student = %r\nread('my_data.csv'), read('common.csv')"
    for name in ("ann_1_10_hw.ipynb", "anna_2_20_hw.ipynb", "bob_3_30_hw.ipynb", "Cy_4_file/hw.ipynb"):
        written(tmp_path, name, code % name)
    for name in (
        "ann_1_11_my_data.csv",
        "anna_2_21_my_data.csv",
        "common.csv",
        "on.csv",
        "Cy_4_file/any.bin",
    ):
        (tmp_path / name).touch()
    with (tmp_path / "Cy_4_file/film.mp4").open("wb") as film:
        film.truncate(101 * 10**6)
    found, others = submissions.collect(tmp_path)
    files.share_out(tmp_path, found, others)
    assert {s.file[:4]: {name: path.name for name, path in s.files.items()} for s in found} == {
        "ann_": {"my_data.csv": "ann_1_11_my_data.csv", "common.csv": "common.csv"},
        "anna": {"my_data.csv": "anna_2_21_my_data.csv", "common.csv": "common.csv"},
        "bob_": {"common.csv": "common.csv"},
        "Cy_4": {"any.bin": "any.bin"},
    }
    assert [note for s in found for note in s.notes] == [
        "Its files pass 100 MB, so it was run without film.mp4."
    ]


def test_handed_out_folders_keep_their_names(tmp_path):
    written(tmp_path, "data/a.csv", "")
    assert list(files.handed_out([tmp_path / "data", tmp_path / "data/a.csv"])) == ["data/a.csv", "a.csv"]
    with pytest.raises(rl.InputError, match=r"b\.csv, and there is no such file"):
        files.handed_out([tmp_path / "b.csv"])


def test_every_exercise_can_be_set_and_starts_not_attempted(monkeypatch):
    monkeypatch.setattr(rl.plots, "use_style", lambda: None)
    for id, exercise in rl.exercises.catalogue().items():
        cells = assign.notebook([exercise])["cells"]
        *lines, last = "\n".join(c["source"] for c in cells if c["cell_type"] == "code").splitlines()
        names = {}
        exec("\n".join(lines), names)
        assert repr(eval(last, names)) == f"Exercise {id}: not attempted."
        assert f"]({id[:2]}_" in cells[3]["source"]
        borrowed = {"00.5": {"pump"}, "01.8": {"line", "tree"}, "10.4": {"mc"}, "14.6": {"joined"}}
        assert {word for word in borrowed.get(id, ()) if f"`{word}" in cells[4]["source"]} <= set(names)


def test_the_trip_through_json_changes_no_verdict():
    for exercise in rl.exercises.catalogue("s1").values():
        marking, given = exercise._marking, exercise.given
        cases = marking.judge.cases(given) if isinstance(marking.judge, rl.exercises.Function) else None
        for formula in [
            marking.answer,
            *list(marking.slips.values())[:1],
            lambda g: "text",
            lambda g: [None],
        ]:
            answer = formula(given)
            again = plain.unpack(json.loads(json.dumps(plain.pack(answer, cases))))
            assert exercise.check(again) == exercise.check(answer)


@pytest.mark.parametrize(
    "answer", [Fraction(1, 2), np.float32(0.5), np.array(0.5), pd.Series([0.5]), [[0.5]], 0.5j, math.nan, len]
)
def test_numbers_of_any_type_are_judged_as_in_the_notebook(answer):
    half = rl.exercises.Exercise("H", "Half", answer=lambda g: 0.5, hint="")
    assert (
        half.check(plain.unpack(json.loads(json.dumps(plain.pack(answer))))).status
        == half.check(answer).status
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 / 0", "cannot be run. ZeroDivisionError"),
        ("", "must define EXERCISES"),
        (MINE.replace('"A1"', '"03.2"'), "must be a letter"),
        (MINE + "EXERCISES *= 2", "two exercises"),
        (MINE.replace("g.hours", "g.days"), "not 'days'"),
    ],
)
def test_a_faulty_file_of_exercises_is_explained(tmp_path, text, message):
    (tmp_path / "mine.py").write_text(text, encoding="utf-8")
    with pytest.raises(rl.InputError, match=message):
        choose.load(tmp_path / "mine.py")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["assign"], "Name the exercises"),
        (["assign", "03.99"], "no exercise '03.99'"),
        (["assign", "A1"], "add --own"),
        (["grade", "missing"], "not a folder"),
        (["grade", "."], "no .ipynb file"),
    ],
)
def test_mistakes_are_explained(tmp_path, monkeypatch, capsys, words, message):
    monkeypatch.chdir(tmp_path)
    assert main(words) == 2
    assert message in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_a_folder_with_no_list_of_exercises_says_why(tmp_path, capsys):
    (tmp_path / "a.ipynb").write_bytes(b"")
    assert main(["grade", str(tmp_path)]) == 2
    assert "'a.ipynb'. Unreadable: the file is empty" in capsys.readouterr().err
    written(tmp_path, "b.ipynb", "student = 's1'")
    assert main(["grade", str(tmp_path)]) == 2
    assert "Name them with --exercises" in capsys.readouterr().err
