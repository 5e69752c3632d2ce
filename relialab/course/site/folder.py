"""Put the site in a folder, changing only what an earlier export wrote and nobody has edited since."""

import contextlib
import hashlib
import json
import re
from collections.abc import Mapping
from pathlib import Path

from relialab.errors import InputError

__all__: list[str] = []

RECORD = ".relialab-export.json"
_SITE_PATH = re.compile(r"(solutions/|docs/)?[\w-]+\.(html|css)")


def publish(folder: Path, contents: Mapping[str, bytes]) -> None:
    """Write ``contents`` and remove the rest of an earlier export; or refuse, and change nothing."""
    earlier = _record(folder)
    paths = sorted({*earlier, *contents})
    for parent in sorted({above for path in paths for above in (folder / path).parents}):
        if parent.exists() and not parent.is_dir():
            raise InputError(f"{parent} is a file, and the site needs a folder there. Choose another folder.")
    now = {path: [_digest(content)] for path, content in contents.items()}
    ours = {path: earlier.get(path, []) + now.get(path, []) for path in paths}
    if foreign := [path for path in paths if not _replaceable(folder / path, ours[path])]:
        raise InputError(
            f"Nothing was exported, because these files in {folder} were edited or were not written by "
            f"relialab export: {', '.join(foreign)}. Move them away, or choose another folder."
        )
    _write(folder / RECORD, json.dumps(ours).encode())  # so that an interrupted export can be run again
    for path in paths:
        if path in contents:
            _write(folder / path, contents[path])
        else:
            (folder / path).unlink(missing_ok=True)
    for inner in {path.partition("/")[0] for path in earlier if "/" in path}:
        with contextlib.suppress(OSError):  # it goes only if it is empty
            (folder / inner).rmdir()
    _write(folder / RECORD, json.dumps(now, indent=1).encode())


def _record(folder: Path) -> dict[str, list[str]]:
    path = folder / RECORD
    if not path.exists():
        return {}
    with contextlib.suppress(ValueError):
        record = json.loads(path.read_bytes())
        if isinstance(record, dict) and all(
            _SITE_PATH.fullmatch(name) and isinstance(digests, list) for name, digests in record.items()
        ):
            return record
    raise InputError(f"{path}, the list of what was exported before, is damaged. Export to an empty folder.")


def _digest(content: bytes) -> str:
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()  # git may change the line ends


def _replaceable(path: Path, digests: list[str]) -> bool:
    if path.is_symlink():
        return False
    return not path.exists() or (path.is_file() and _digest(path.read_bytes()) in digests)


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.relialab-draft")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
