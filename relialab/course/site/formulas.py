"""TeX as MathML, which a browser draws with no script and no network."""

import html
import re
import unicodedata
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

__all__: list[str] = []

_FUNCTIONS = re.compile(r"ln|log|exp|min|max|det|(arc)?(sin|cos|tan)h?")
_ACCENTS = {"^": "ˆ", "~": "˜"}
_RULES = {"¯": "barred", "⏟": "braced"}  # drawn by the style sheet: not every font stretches them well


def mathml(tex: str, *, block: bool) -> str:
    """``<math>`` elements, or the TeX itself, marked as such, if it cannot be converted.

    A displayed formula is parted at each wide space, so that a narrow screen can stack the parts.
    """
    try:
        if not block:
            return _convert(tex, "inline")
        return f'<span class="formula">{"".join(_convert(part, "block") for part in _parts(tex))}</span>'
    except Exception:  # the converter's errors share no base
        return f'<code class="tex">{html.escape(tex)}</code>'


def _parts(tex: str) -> list[str]:
    r"""``tex`` cut at each \qquad that is in no group.

    >>> _parts(r"a = 1, \qquad \left( b \qquad c \right) \qquad \{d")
    ['a = 1,', '\\left( b \\qquad c \\right)', '\\{d']
    """
    depth, start, parts = 0, 0, []
    for token in re.finditer(r"\\[a-zA-Z]+|\\.|[{}]", tex):
        depth += (token[0] in ("{", r"\left", r"\begin")) - (token[0] in ("}", r"\right", r"\end"))
        if token[0] == r"\qquad" and depth == 0:
            parts.append(tex[start : token.start()])
            start = token.end()
    return [part.strip() for part in [*parts, tex[start:]] if part.strip()]


def _convert(tex: str, display: str) -> str:
    root = convert_to_element(tex.replace("{aligned}", "{align*}"), display=display)
    for element in root.iter():
        element.text = element.text and html.unescape(element.text)
    for element in root.iter():
        _mend(element)
    root.set("alttext", tex)
    return tostring(root, encoding="unicode", short_empty_elements=False)


def _mend(element: Element) -> None:
    """Supply what TeX does by itself and browsers do not."""
    text = element.text or ""
    if element.get("mathvariant") == "bold":
        element.set("class", "bold")
        element.set("mathvariant", "normal")
    if element.tag == "mi" and _FUNCTIONS.fullmatch(text):
        element.set("class", "function")
    if element.tag == "mi" and len(text) == 1 and "GREEK CAPITAL" in unicodedata.name(text, ""):
        element.set("mathvariant", "normal")
    if element.tag == "mo" and text == "/":
        element.attrib.update(lspace="0", rspace="0")
    if element.tag == "mrow" and len(element) == 1 and element[0].text == ",":  # as in 10{,}000
        element[0].attrib.update(lspace="0", rspace="0")
    if element.tag == "mover" and element[-1].text in _ACCENTS:
        element.set("accent", "true")
        element[-1].attrib = {"class": "accent", "stretchy": "false"}
        element[-1].text = _ACCENTS[element[-1].text or ""]
    if element.tag in ("mover", "munder") and element[-1].text in _RULES:
        element.tag, element.attrib = "mrow", {"class": _RULES[element[-1].text or ""]}
        del element[-1]
