"""The command lines of ``relialab assign`` and ``relialab grade``."""

import argparse
import itertools
import os
from pathlib import Path
from typing import Any

from relialab.errors import InputError

__all__: list[str] = []

_RIGHTS = (
    "This runs the students' code with your rights: it can read, change and send whatever you can. "
    "The limits catch accidents, and are no sandbox. Use an account or a machine with nothing to lose."
)
_PUBLIC = "The book's solutions are public, so this is for homework, not for an exam."


def add(commands: Any) -> None:
    """Add both commands to argparse's subparsers."""
    about = "make a student's notebook from chosen exercises"
    assign = commands.add_parser("assign", help=about, description=about, epilog=_PUBLIC)
    assign.add_argument("exercises", nargs="*", metavar="EXERCISE", help="03.2, 03 for a chapter, or your id")
    assign.add_argument("-o", "--out", type=Path, default="homework.ipynb", help="default: %(default)s")
    assign.add_argument("--title", default="Homework", help="the notebook's heading")
    about = "run and mark a folder of submitted notebooks"
    grade = commands.add_parser("grade", help=about, description=f"{about}. {_RIGHTS}", epilog=_PUBLIC)
    grade.add_argument("folder", type=Path, metavar="FOLDER", help="searched with its subfolders")
    grade.add_argument("-o", "--out", type=Path, help="a new folder for the results (default: FOLDER-marks)")
    grade.add_argument(
        "--exercises", nargs="+", metavar="EXERCISE", help="default: those most notebooks list"
    )
    about = "files or folders that you handed out, to copy beside each notebook"
    grade.add_argument(
        "--data", nargs="+", action="extend", default=[], type=Path, metavar="PATH", help=about
    )
    for flag, default, what in [
        ("--cell-seconds", 30, "time limit for a cell, and for judging an answer"),
        ("--seconds", 300, "time limit for a notebook"),
        ("--megabytes", 2000, "memory limit for a notebook"),
    ]:
        grade.add_argument(flag, type=_count, default=default, metavar="N", help=f"{what} ({default})")
    grade.add_argument("-j", "--jobs", type=_count, help="notebooks to run at once (default: one a core)")
    for command in (assign, grade):
        command.add_argument("--own", type=Path, metavar="FILE.py", help="a file of your own exercises")


def run(args: argparse.Namespace) -> int:
    """Carry out either command."""
    (_assign if args.command == "assign" else _grade)(args)
    return 0


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"needs a whole number from 1 up, not {text!r}")
    return int(text)


def _assign(args: argparse.Namespace) -> None:
    from relialab.course.marking.assign import assign
    from relialab.course.marking.choose import choose, load

    own = load(args.own)
    chosen = choose(args.exercises or list(own), own)
    assign(chosen, args.out, title=args.title)
    print(f"Wrote {args.out}, which sets {', '.join(exercise.id for exercise in chosen)}.")


def _grade(args: argparse.Namespace) -> None:
    from relialab.course.marking import reports
    from relialab.course.marking.choose import choose, load
    from relialab.course.marking.files import handed_out, share_out
    from relialab.course.marking.grade import Result, grade
    from relialab.course.marking.submissions import collect, commonest
    from relialab.course.marking.worker import Limits

    submissions, others = collect(args.folder)
    share_out(args.folder, submissions, others)
    data = handed_out(args.data)
    out = args.out or Path(f"{args.folder.resolve()}-marks")
    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise InputError(f"{out} exists, and is left as it was. Name a new folder with --out.")
    chosen = choose(args.exercises or commonest(submissions), load(args.own))
    out.mkdir(parents=True, exist_ok=True)  # if this is to fail, let it fail before the long run
    print(f"Marking {', '.join(e.id for e in chosen)}. The students' code runs with your rights.", flush=True)
    counter = itertools.count(1)

    def show(text: str) -> None:
        print("".join(letter if letter.isprintable() else " " for letter in text), flush=True)

    def progress(result: Result) -> None:
        score = f"{result.score} of {len(chosen)}" if result.marks else "not marked"
        show(f"[{next(counter)}/{len(submissions)}] {result.submission.file}: {score}")
        for note in result.notes[:4]:
            show(f"    {note}")
        if result.notes[4:]:
            show(f"    And {len(result.notes) - 4} more.")

    limits = Limits(args.cell_seconds, args.seconds, args.megabytes)
    jobs = args.jobs or os.cpu_count() or 1
    results = grade(submissions, chosen, own=args.own, data=data, limits=limits, jobs=jobs, progress=progress)
    reports.write(results, chosen, others, out)
    if others:
        more = f" and {len(others) - 5} more" if others[5:] else ""
        show(f"Not notebooks, and not marked: {', '.join(others[:5])}{more}")
    noted = sum(bool(result.notes) for result in results)
    show(f"Wrote gradebook.csv, summary.html and feedback/ in {out}. Files with notes to read: {noted}.")
    show(f"Open {(out / 'summary.html').resolve()}")
