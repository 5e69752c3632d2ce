"""The ``relialab`` command."""

import argparse
import io
import os
import sys
import time
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from multiprocessing import get_context
from pathlib import Path

from relialab.course.book import Pair, find_root, select
from relialab.course.marking import commands as marking
from relialab.course.start import start
from relialab.errors import RelialabError

__all__: list[str] = []


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    parser = argparse.ArgumentParser(prog="relialab", description="Look after the relialab workbook.")
    commands = parser.add_subparsers(dest="command", required=True)
    about = "execute chapters and their solutions, and save the notebooks"
    command = commands.add_parser("build", help=about, description=about)
    command.add_argument("chapters", nargs="*", metavar="CHAPTER", help="03, 3 or a name (default: all)")
    command.add_argument("-j", "--jobs", type=_count, help="notebooks to run at once (default: one a core)")
    about = "open the workbook, copying the chapters to DIR first; further arguments go to JupyterLab"
    command = commands.add_parser("start", help=about, description=about)
    about = "a folder for your copy (default: the workbook you are in, or ~/relialab-workbook)"
    command.add_argument("folder", nargs="?", metavar="DIR", help=about)
    about = "replace the chapters that you have not changed with their newer versions"
    command.add_argument("--update", action="store_true", help=about)
    about = "say what is wrong with this environment, and how to mend it"
    commands.add_parser("doctor", help=about, description=about)
    marking.add(commands)
    about = "write the saved book as a static web site"
    command = commands.add_parser("export", help=about, description=about)
    command.add_argument("folder", type=Path, metavar="DIR", help="where to put the site")
    command.add_argument("--solutions", action="store_true", help="include the worked solutions")
    words = list(sys.argv[1:] if argv is None else argv)
    for_jupyter = words[:1] == ["start"] and words[1:] not in (["-h"], ["--help"])
    args = parser.parse_args(words[:1] if for_jupyter else words)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a λ must not break a log in a legacy code page
    try:
        if args.command == "start":
            return start([word for word in words[1:] if word != "--update"], update="--update" in words)
        if args.command == "doctor":
            from relialab.course.doctor import doctor

            return doctor()
        if args.command in ("assign", "grade"):
            return marking.run(args)
        if args.command == "export":
            from relialab.course.export import export

            return export(args.folder, solutions=args.solutions)
        return _build_all(select(find_root(), args.chapters), args.jobs or os.cpu_count() or 1)
    except (RelialabError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"needs a whole number from 1 up, not {text!r}")
    return int(text)


def _build_all(pairs: list[Pair], jobs: int) -> int:
    workers = min(jobs, len(pairs))
    if workers <= 1:
        return max([_report(*_build_one(pair)) for pair in pairs], default=0)
    pool = ProcessPoolExecutor(workers, mp_context=get_context("spawn"))
    try:
        builds = [pool.submit(_build_one, pair) for pair in pairs]
        return max([_report(*done.result()) for done in as_completed(builds)])
    finally:
        pool.shutdown(cancel_futures=True)


def _build_one(pair: Pair) -> tuple[int, str]:
    from relialab.course.build import build  # not at the top: the doctor must run without Jupyter

    began = time.perf_counter()
    path = pair.show(pair.notebook)
    try:
        built = build(pair)
    except (RelialabError, OSError) as error:
        return 1, f"FAILED     {path} is left as it was. {error}\n"
    size, seconds = pair.notebook.stat().st_size / 1e6, time.perf_counter() - began
    line = f"{'built' if built.changed else 'unchanged':<11}{path} ({size:.2f} MB, {seconds:.0f} s)"
    return 0, "\n           ".join([line, *built.notes])


def _report(status: int, text: str) -> int:
    print(text, file=sys.stderr if status else sys.stdout, flush=True)
    return status
