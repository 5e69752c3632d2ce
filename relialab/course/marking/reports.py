"""Write the gradebook, a feedback page for each submission, and the class summary."""

import csv
import re
import statistics
import unicodedata
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from relialab.course.marking.grade import Result
from relialab.course.marking.plain import describe
from relialab.exercises import Exercise

__all__: list[str] = []

_WORDS = {"correct": "correct", "wrong": "wrong", "failed": "did not run", "not attempted": "not attempted"}


def write(results: Sequence[Result], chosen: Sequence[Exercise], others: Sequence[str], out: Path) -> None:
    """Write ``gradebook.csv``, ``summary.html`` and ``feedback/`` into ``out``."""
    (out / "feedback").mkdir(parents=True)
    loader = PackageLoader("relialab.course.marking", "pages")
    pages = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    pages.filters["describe"] = describe

    def page(path: str, template: str, **values: object) -> None:
        text = pages.get_template(template).render(chosen=chosen, words=_WORDS, **values)
        (out / path).write_text(text, encoding="utf-8", errors="backslashreplace")

    rows = list(zip(results, _page_names(results), strict=True))
    _gradebook(rows, chosen, out / "gradebook.csv")
    for result, path in rows:
        who = result.submission
        given = {exercise.id: vars(exercise.for_student(who.student).given) for exercise in chosen}
        title = f"Feedback for {who.name or who.student or who.file}"
        page(path, "feedback.html", result=result, given=given, title=title)
    marked = [result for result in results if result.marks]
    scores = [result.score for result in marked]
    marks = [(exercise, result.marks[exercise.id]) for result in marked for exercise in chosen]
    slips = Counter((e, _slip(e, mark.hint)) for e, mark in marks if mark.status == "wrong")
    page(
        "summary.html",
        "summary.html",
        title="Class summary",
        rows=rows,
        others=others,
        marked=len(marked),
        mean=statistics.mean(scores or [0]),
        median=statistics.median(scores or [0]),
        scores=Counter(scores),
        counts=Counter((exercise.id, mark.status) for exercise, mark in marks),
        slips=slips.most_common(20),
    )


def _slip(exercise: Exercise, hint: str) -> str:
    """The hint without what is peculiar to one student, so that like mistakes are counted together."""
    general = exercise._marking.hint.strip()
    if hint in exercise._marking.slips:
        return hint
    if hint.startswith("Called with ("):
        hint = "The function" + hint.partition("), your function")[2]
    return hint.removesuffix(general).strip() or "Wrong, in a way that matches no known slip."


def _page_names(results: Sequence[Result]) -> list[str]:
    """Names that are safe, and distinct, on every file system. The prefix keeps clear of CON and NUL."""
    seen: Counter[str] = Counter()
    names = []
    for result in results:
        who = result.submission.student or Path(result.submission.file).stem
        plain = "".join(c for c in unicodedata.normalize("NFKD", who.lower()) if not unicodedata.combining(c))
        stem = re.sub("[^a-z0-9]+", "_", plain)[:60]
        seen[stem] += 1
        names.append(f"feedback/for-{stem}{f'-{seen[stem]}' if seen[stem] > 1 else ''}.html")
    return names


def _gradebook(rows: Sequence[tuple[Result, str]], chosen: Sequence[Exercise], path: Path) -> None:
    # The byte-order mark is what tells Excel that this is UTF-8.
    with path.open("x", encoding="utf-8-sig", errors="backslashreplace", newline="") as file:
        table = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
        titles = [f"ex {exercise.id}" for exercise in chosen]
        table.writerow(["student", "name", "file", "score", "out of", *titles, "notes", "feedback"])
        for result, page in rows:
            who = result.submission
            marks = [result.score, len(chosen), *(int(m.status == "correct") for m in result.marks.values())]
            table.writerow(
                [
                    *map(_text, (who.student or "", who.name, who.file)),
                    *(marks if result.marks else ["", len(chosen), *[""] * len(chosen)]),
                    _text(" ".join(result.notes)),
                    page,
                ]
            )


def _text(text: str) -> str:
    """``text`` such that a spreadsheet neither runs it as a formula nor drops its digits.

    >>> _text("=1+1"), _text("007"), _text("1234"), _text("Zoë")
    ("'=1+1", "'007", '1234', 'Zoë')
    """
    text = " ".join(text.split())
    # Where the list separator is a semicolon, a spreadsheet may start a new cell after one.
    text = re.sub(r";(?=[\s\"]*[-=+@])", ";'", text)
    return text if not text or text[0].isalpha() or re.fullmatch("[1-9][0-9]{0,10}", text) else f"'{text}"
