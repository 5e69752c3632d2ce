"""The cells of one notebook as HTML."""

import base64
import html
import mimetypes
import posixpath
import re
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

import mistune
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from relialab.course.site.formulas import mathml

__all__: list[str] = []

MANUAL = "docs/"
# Formulas are set aside before Markdown can take their _ and * for emphasis. Code keeps its dollars.
_FORMULA = re.compile(
    r"(?P<ticks>`+).+?(?P=ticks)|\\\$|\$\$(?P<block>.+?)\$\$|\$(?P<inline>(?:\\.|[^$\\\n]|\n(?!\n))+)\$", re.S
)
_SET_ASIDE = re.compile("\ue000(\\d+)\ue001([,.;:]?)")
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")


class Writer(mistune.HTMLRenderer):
    """Writes the page ``name`` of a site whose pages are ``names``: 03_x, solutions/03_x or docs/x.

    ``linked`` gathers the pages that it links to. Pictures in the prose are looked for from ``folder``.
    """

    def __init__(self, name: str, names: Collection[str], folder: Path | None = None) -> None:
        super().__init__(escape=False)
        self.name, self.names, self.folder = name, names, folder
        self.title = name
        self.sections: dict[str, str] = {}
        self.linked: set[str] = set()
        self._formulas: list[str] = []
        self._attachments: Mapping[str, Mapping[str, str]] = {}
        self._markdown = mistune.create_markdown(renderer=self, plugins=["table", "strikethrough"])

    def cell(self, cell: Mapping[str, Any]) -> str:
        if cell["cell_type"] == "markdown":
            self._attachments = cell.get("attachments", {})
            return self.prose(cell["source"])
        if cell["cell_type"] != "code" or not cell["source"].strip():
            return ""
        outputs = "".join(f'<div class="output">{self.output(output)}</div>' for output in cell["outputs"])
        return str(highlight(cell["source"], PythonLexer(), HtmlFormatter(cssclass="code")) + outputs)

    def prose(self, source: str) -> str:
        text = self._restore(str(self._markdown(_FORMULA.sub(self._set_aside, source))))
        return text.replace("<table>", '<div class="wide"><table>').replace("</table>", "</table></div>")

    def output(self, output: Mapping[str, Any]) -> str:
        data = output.get("data", {})
        plain = data.get("text/plain") or output.get("text") or "\n".join(output.get("traceback", []))
        plain = html.escape(_COLOUR_CODE.sub("", plain))
        for kind in ("image/png", "image/jpeg"):
            if kind in data:
                return self._picture(f"data:{kind};base64,{html.escape(data[kind].strip())}", plain)
        if "text/html" in data:
            return re.sub(r"<style scoped>.*?</style>", "", data["text/html"], flags=re.S)
        for kind in ("text/latex", "text/markdown"):
            if kind in data:
                return self.prose(data[kind])
        return f"<pre>{plain}</pre>"

    def heading(self, text: str, level: int, **attrs: Any) -> str:
        words = html.unescape(re.sub(r"<[^>]*>", "", self._restore(text)))
        anchor = words.replace(" ", "-")  # as in JupyterLab, so that links to sections carry over
        if self.name.startswith(MANUAL):
            anchor = re.sub(r"[^\w-]", "", anchor.lower())  # as on GitHub
        if level == 1 and self.title == self.name:
            self.title = words
        if level == 2:
            self.sections.setdefault(anchor, words)
        return f'<h{level} id="{html.escape(anchor)}">{text}</h{level}>\n'

    def link(self, text: str, url: str, title: str | None = None) -> str:
        parts = urlsplit(url)
        if parts.scheme or parts.netloc or not parts.path:
            return super().link(text, url, title)
        here = posixpath.dirname(self.name if self.name.startswith(MANUAL) else f"notebooks/{self.name}")
        path = posixpath.normpath(posixpath.join(here, unquote(parts.path)))
        target = posixpath.splitext(path)[0].removeprefix("notebooks/")
        if target in self.names and path.endswith((".ipynb", ".md")):
            self.linked.add(target)
            page = posixpath.relpath(f"/{target}.html", f"/{posixpath.dirname(self.name)}")
            return super().link(text, parts._replace(path=page).geturl(), title)
        if path.endswith(".ipynb") or target.startswith("solutions") or path in text:
            return text
        return f"{text} (<code>{html.escape(path)}</code> in the repository)"

    def image(self, text: str, url: str, title: str | None = None) -> str:
        """A pasted or local picture goes inside the page, and one that is missing leaves its description."""
        parts = urlsplit(url)
        name = unquote(parts.path)
        if parts.scheme == "attachment":
            found = self._attachments.get(name, {})
        elif parts.scheme or parts.netloc:
            return super().image(text, url, title)
        else:
            kind, file, found = mimetypes.guess_type(name)[0] or "", (self.folder or Path()) / name, {}
            if self.folder and kind.startswith("image/") and file.is_file():
                found = {kind: base64.b64encode(file.read_bytes()).decode()}
        for kind, data in found.items():
            address, words = html.escape(f"data:{kind};base64,{data}"), re.sub(r"<[^>]*>", "", text)
            return f'<img src="{address}" alt="{words}">'
        return text

    def _picture(self, address: str, plain: str) -> str:
        if explorer := re.fullmatch(r"&lt;Explorer (\w+):? ?(.*)&gt;", plain, re.S):
            name, settings = explorer[1].replace("_", " "), explorer[2] and f", at {explorer[2]}"
            return (
                f'<figure class="explorer"><img src="{address}" alt="The explorer: {name}">'
                f"<figcaption>Explorer{settings}. Its controls are in the notebook.</figcaption></figure>"
            )
        section = html.escape([self.title, *self.sections.values()][-1])
        return f'<figure><img src="{address}" alt="A figure in the section: {section}"></figure>'

    def _set_aside(self, match: re.Match[str]) -> str:
        tex = match["block"] or match["inline"]
        if tex is None:
            return match[0]
        if match["block"]:
            tex = re.sub(r"\n> ?", "\n", tex)  # a formula of several lines inside a quotation
        self._formulas.append(mathml(tex.strip(), block=bool(match["block"])))
        return f"\ue000{len(self._formulas) - 1}\ue001"

    def _restore(self, text: str) -> str:
        def formula(match: re.Match[str]) -> str:
            markup, stop = self._formulas[int(match[1])], match[2]
            # A browser would let the stop after a formula begin the next line.
            return f'<span class="tied">{markup}{stop}</span>' if stop else markup

        return _SET_ASIDE.sub(formula, text)
