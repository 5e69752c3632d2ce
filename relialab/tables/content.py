"""The bytes of a user's file and the text that they spell, whether it holds a table or a network."""

import codecs
from pathlib import Path

from relialab import checks
from relialab.errors import InputError
from relialab.tables.table import MAX_BYTES, check_size

__all__: list[str] = []

_MARKS = {  # UTF-32 first: its little-endian mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


def read_bytes(file: Path) -> bytes:
    """All that is in the file, or an error that says why it cannot be had."""
    try:
        if file.is_dir():
            raise InputError(f"{file} is a folder. Give the name of a file in it.")
        with file.open("rb") as stream:
            content = stream.read(MAX_BYTES + 1)
    except FileNotFoundError:
        near = checks.suggestion(file.name, [other.name for other in file.parent.glob("*")])
        raise InputError(f"There is no file {file.name!r} in {file.parent.absolute()}.{near}") from None
    except OSError as error:
        raise InputError(
            f"{file} cannot be opened: {error.strerror}. Check the name, and that no program has it locked."
        ) from None
    check_size(file.name, len(content), MAX_BYTES, "bytes", keep="the part")
    return content


def decode(name: str, content: bytes, encoding: str | None) -> tuple[str, bool]:
    """The text, and whether its code page had to be assumed."""
    marked = next((codec for mark, codec in _MARKS.items() if content.startswith(mark)), None)
    codec = marked or encoding
    if codec is None:
        even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
        if max(even, odd) > len(content[:2000]) / 8:  # in UTF-16, every digit has a zero byte
            codec = "utf-16-be" if even > odd else "utf-16-le"
    try:
        return content.decode(codec or "utf-8"), False
    except (LookupError, TypeError):
        raise InputError(f"encoding must be a name such as 'cp1252' or 'utf-8', not {encoding!r}.") from None
    except UnicodeError:
        if codec is None:
            return content.decode("cp1252", errors="replace"), True
        raise InputError(
            f"{name} is not valid {codec} text. Save it again in UTF-8, or give the right encoding=."
        ) from None
