"""Give a student their own copy of the book, and bring it up to date without losing their work.

A record in the copy holds a digest of each file as it was handed out, under the name it was given. A file
that still matches it is untouched, and a shipped file that no longer does is newer.
"""

import hashlib
import itertools
import json
import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from relialab.errors import InputError

__all__: list[str] = []

RECORD = ".relialab-copy.json"
_CHAPTER = re.compile(r"\d\d_[a-z0-9_]+\.ipynb")


@dataclass
class Changes:
    """What a copy gained. Each file is named by its path from the top of the copy."""

    added: list[str] = field(default_factory=list)
    replaced: list[str] = field(default_factory=list)
    alongside: dict[str, str] = field(default_factory=dict)
    untouched: list[str] = field(default_factory=list)  # those of ``alongside`` that an update would replace

    def lines(self) -> list[str]:
        """The news, for the student."""
        added, replaced = ([n for n in names if _is_notebook(n)] for names in (self.added, self.replaced))
        lines = [f"Copied {len(added)} notebooks."] if len(added) > 6 else [f"Copied {n}." for n in added]
        if replaced:
            lines += ["These were untouched, and are now up to date:", *(f"    {name}" for name in replaced)]
        if self.alongside:
            lines.append("The book has newer versions of these. Yours are kept, with the new one alongside:")
            width = max(map(len, self.alongside))
            lines += [f"    {name:<{width}}  ->  {beside}" for name, beside in self.alongside.items()]
        if self.untouched:
            lines.append(
                f"You have not changed {len(self.untouched)} of them. "
                "To bring those up to date in place, start again with --update."
            )
        return lines


def copy_book(notebooks: Path, folder: Path, *, update: bool = False) -> Changes:
    """Copy the chapters in ``notebooks``, their solutions and the manual they link to, into ``folder``.

    A newer notebook goes beside the one that is there. With ``update`` it replaces one that is untouched.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
        before = _read_record(folder)
        copy = _Copy(folder, dict(before), update)
        try:
            for name, source in _files(notebooks).items():
                copy.offer(name, source.read_bytes())
        finally:  # what an interrupted copy did write must not pass for the student's work
            if copy.record != before:
                _write(folder / RECORD, json.dumps(copy.record, indent=1).encode())
    except OSError as error:
        raise InputError(
            f"Cannot copy the chapters to {folder}: {error}\nNone of your work was changed. Check that the "
            "disk is not full, or name a folder that you may write to: relialab start DIR"
        ) from None
    return copy.changes


@dataclass
class _Copy:
    folder: Path
    record: dict[str, str]
    update: bool
    changes: Changes = field(default_factory=Changes)

    def offer(self, name: str, data: bytes) -> None:
        new, target = hashlib.sha256(data).hexdigest(), self.folder / name
        in_place = self.update or not _is_notebook(name)
        if not os.path.lexists(target):
            self._put(name, data)
            self.changes.added.append(name)
        elif new in (_digest(target), self.record.get(name)):
            self.record[name] = new
        elif in_place and self._untouched(name):
            self._put(name, data)
            self.changes.replaced.append(name)
        else:
            self._put_alongside(name, data, new)
        if self.update:
            for other in self._alongside(name):
                if (self.record.get(name) == new or self.record[other] != new) and self._untouched(other):
                    (self.folder / other).unlink()
                    del self.record[other]

    def _put_alongside(self, name: str, data: bytes, new: str) -> None:
        target = self.folder / name
        beside = next((other for other in self._alongside(name) if self.record[other] == new), None)
        if beside is not None and not self.update:
            return  # said before; and if the student has deleted it, they did not want it
        if beside is None or not os.path.lexists(self.folder / beside):
            beside = _free_name(target, new).relative_to(self.folder).as_posix()
            self._put(beside, data)
        self.changes.alongside[name] = Path(beside).name
        if self._untouched(name):
            self.changes.untouched.append(name)

    def _alongside(self, name: str) -> list[str]:
        stem, suffix = map(re.escape, os.path.splitext(name))
        return [other for other in self.record if re.fullmatch(rf"{stem}-new(-\d+)?{suffix}", other)]

    def _untouched(self, name: str) -> bool:
        digest = _digest(self.folder / name)
        return digest is not None and digest == self.record.get(name)

    def _put(self, name: str, data: bytes) -> None:
        _write(self.folder / name, data)
        self.record[name] = hashlib.sha256(data).hexdigest()


def _is_notebook(name: str) -> bool:
    return name.endswith(".ipynb")


def _files(notebooks: Path) -> dict[str, Path]:
    found = [*notebooks.glob("*.ipynb"), *notebooks.glob("solutions/*.ipynb")]
    chapters = [path for path in found if _CHAPTER.fullmatch(path.name)]
    manual = [*notebooks.parent.glob("docs/*.md"), *notebooks.parent.glob("docs/images/*.png")]
    return {path.relative_to(notebooks.parent).as_posix(): path for path in sorted(chapters + manual)}


def _read_record(folder: Path) -> dict[str, str]:
    try:
        return dict(json.loads((folder / RECORD).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}  # then every file that differs from the book's counts as the student's


def _digest(path: Path) -> str | None:
    try:
        return hashlib.sha256(path.read_bytes()).hexdigest()
    except OSError:
        return None


def _free_name(target: Path, digest: str) -> Path:
    """A name beside ``target`` that is unused, or that already holds these very bytes."""
    endings = ("-new" if n == 1 else f"-new-{n}" for n in itertools.count(1))
    names = (target.with_stem(target.stem + ending) for ending in endings)
    return next(name for name in names if not os.path.lexists(name) or _digest(name) == digest)


def _write(path: Path, data: bytes) -> None:
    """Write in one step, so that an interrupted copy leaves no half file to be taken for a student's."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        draft.write_bytes(data)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
