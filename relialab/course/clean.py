"""Reduce an executed notebook to what is the same at every build and shows without a kernel."""

import hashlib
import json
import re
import sys
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from nbformat import NotebookNode, from_dict

__all__: list[str] = []

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
# Without the source's blank lines, JupyterLab would refuse a notebook newer than its source as out of step.
_KEPT = ("tags", "lines_to_next_cell", "lines_to_end_of_cell_marker")
_OVERWRITTEN = re.compile(r"[^\r\n]*\r(?=[^\n])")


def fingerprint(notebook: Mapping[str, Any]) -> str:
    """A digest of what an author types: the kind, text and tags of each cell."""
    cells = [[c["cell_type"], "".join(c["source"]), c["metadata"].get("tags", [])] for c in notebook["cells"]]
    return _digest(json.dumps(cells), 16)


def warn_if_edited(path: Path, notebook: Mapping[str, Any]) -> None:
    """Tell a lecturer who is about to hand out a chapter that they have worked in."""
    if notebook["metadata"]["relialab"].get("fingerprint") not in (None, fingerprint(notebook)):
        advice = "Any answers typed into it are handed out too, so check the result."
        print(f"{path} has been edited since it was built. {advice}", file=sys.stderr)


def clean(notebook: NotebookNode, name: str) -> None:
    """Give ``notebook`` fixed metadata and cell ids, and tidy its outputs, in place."""
    notebook.nbformat_minor = 5
    notebook.metadata = from_dict(  # type: ignore[no-untyped-call]
        {
            "jupytext": {"cell_metadata_filter": "tags,-all", "notebook_metadata_filter": "-all"},
            "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
            "language_info": {"file_extension": ".py", "name": "python", "pygments_lexer": "ipython3"},
            "relialab": {"name": name, "fingerprint": fingerprint(notebook)},
        }
    )
    seen: Counter[str] = Counter()
    for cell in notebook.cells:
        # An id follows the cell's text, so that adding a cell leaves the others' ids alone.
        seen[cell.source] += 1
        cell.id = _digest(f"{seen[cell.source]} {cell.source}", 12)
        cell.metadata = {key: cell.metadata[key] for key in _KEPT if key in cell.metadata}
        if cell.cell_type == "code":
            cell.outputs = _tidy(cell.outputs)


def before_saving(model: dict[str, Any], **_: object) -> None:
    """JupyterLab's save hook: keep an explorer as its picture, so that tomorrow it does not show an error."""
    if model.get("type") == "notebook":
        for cell in model.get("content", {}).get("cells", []):
            for output in cell.get("outputs", []):
                if "image/png" in output.get("data", {}):
                    output["data"].pop(WIDGET_VIEW, None)


def _tidy(outputs: list[NotebookNode]) -> list[NotebookNode]:
    tidy: list[NotebookNode] = []
    for output in outputs:
        # Without its kernel a widget shows an error, where the rest of the bundle shows a picture.
        output.get("data", {}).pop(WIDGET_VIEW, None)
        if output.output_type == "stream" and tidy and tidy[-1].get("name") == output.name:
            tidy[-1].text += output.text  # where a stream is cut depends on timing
        else:
            tidy.append(output)
    for output in tidy:
        if output.output_type == "stream" and "\r" in output.text:
            output.text = _OVERWRITTEN.sub("", output.text)
    return tidy


def _digest(text: str, length: int) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:length]
