"""Open chapters as slide shows in Chromium, and report every slide that does not fit or is too small to read.

    python tests/slides_fit.py [CHAPTER ...] [--live] [--arrange] [--sheets DIR]

It works on a temporary copy of the saved notebooks. The exit status is 1 if it reports anything.
"""

import argparse
import contextlib
import io
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import nbformat
from PIL import Image
from playwright.sync_api import Page, sync_playwright

from relialab.course.book import pairs
from relialab.course.build import read_notebook
from relialab.course.slides import arrange

ROOT = Path(__file__).resolve().parents[1]
PATIENCE = 300  # seconds; only a failure waits this long
CHROMIUMS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
SLIDES = ".slides > section > section"

# Only the slides near the present one are laid out, so all are brought forward to be measured.
FAULTS = """async slides => {
    const style = document.head.appendChild(document.createElement("style"));
    style.textContent = ".reveal .slides > section { display: block !important; }";
    document.body.offsetHeight;
    await document.fonts.ready;
    await Promise.allSettled([...document.querySelectorAll(".slides img[src]")].map(image => image.decode()));
    const faults = slides.flatMap((slide, index) => {
        const all = selector => [...slide.querySelectorAll(selector)].filter(part => part.offsetParent);
        const most = values => Math.max(0, ...values);
        const boxes = all(".jp-RenderedHTMLCommon, .jp-OutputArea-output, .cm-scroller, .widget-box");
        const wide = most([slide, ...boxes].map(box => box.scrollWidth - box.clientWidth));
        const high = most([slide, ...all(".widget-vbox")].map(box => box.scrollHeight - box.clientHeight));
        const unit = slide.getBoundingClientRect().width / 1280;
        const picture = Math.min(...all(".jp-OutputArea img").map(image => {
            const box = image.getBoundingClientRect();
            return Math.min(box.width / image.naturalWidth, box.height / image.naturalHeight) / unit;
        }));
        const zoom = Number(getComputedStyle(slide).getPropertyValue("--zoom"));
        const found = [
            slide.offsetHeight !== 720 && "is not 720 px high",
            wide > 2 && `is ${wide} px too wide`,
            high > 2 && `is ${high} px too tall`,
            !(picture >= 0.7) && `has a picture at ${Math.round(100 * picture)} % of its size`,
            zoom < 0.7 && `is shrunk to ${Math.round(100 * zoom)} %; split its cell`,
            all("mjx-merror, [data-mime-type$=stderr]").length && "shows an error or a warning",
        ];
        const words = all(".jp-RenderedMarkdown, .cm-content").map(part => part.textContent).join(" ");
        const start = words.replace(/[\\s¶]+/g, " ").slice(0, 50);
        return found.filter(Boolean).map(fault => `slide ${index + 1} ${fault}: ${start}`);
    });
    style.remove();
    return faults;
}"""

TYPESET = """() => [...document.querySelectorAll(".slides .jp-MarkdownCell")].every(cell => {
    const text = cell.querySelector(".jp-RenderedMarkdown");
    return text?.childElementCount && !text.textContent.includes("$$");
})"""


def faults(page: Page) -> list[str]:
    """What is wrong with the slides of an open show."""
    page.wait_for_selector("#rise-overlay", state="attached")
    page.wait_for_function(TYPESET)
    return list(page.locator(SLIDES).evaluate_all(FAULTS))


def go_live(page: Page, explorers: int) -> list[str]:
    """Run the chapter from its show, and wait for the controls of its explorers."""
    page.locator("#relialab-run").click()
    page.wait_for_selector("#relialab-run:enabled", state="attached")
    if page.locator("#relialab-run").is_visible():
        return ["a cell failed"]
    page.wait_for_function(
        "n => document.querySelectorAll('img.widget-image[src]').length >= n", arg=explorers
    )
    return []


def save_sheets(page: Page, stem: Path) -> None:
    """Save pictures of all the slides, twelve to a sheet."""
    count = page.locator(SLIDES).count()
    page.add_style_tag(content="* { transition: none !important; } #relialab-run { display: none; }")
    for first in range(0, count, 12):
        sheet = Image.new("RGB", (3 * 644, 4 * 364), "grey")
        for i in range(min(12, count - first)):
            page.evaluate("n => postMessage(JSON.stringify({method: 'slide', args: [n, 0, 0]}))", first + i)
            page.wait_for_selector(f"#slide-{first + i}-0.present")
            picture = Image.open(io.BytesIO(page.screenshot(type="jpeg", quality=90))).resize((640, 360))
            sheet.paste(picture, (i % 3 * 644 + 2, i // 3 * 364 + 2))
        sheet.save(f"{stem}-{first // 12 + 1}.png")


@contextlib.contextmanager
def serve(home: Path) -> Iterator[tuple[str, str]]:
    """The address and token of a JupyterLab that `relialab start` has opened on ``home/book``."""
    env = {name: value for name, value in os.environ.items() if not name.startswith("JUPYTER")}
    env |= {name: str(home / name) for name in ("JUPYTER_RUNTIME_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR")}
    command = [sys.executable, "-m", "relialab.course", "start", "--no-browser", "--port=0"]
    with (home / "log").open("w") as log:
        server = subprocess.Popen(command, cwd=home / "book", env=env, stdout=log, stderr=log)
    try:
        deadline = time.monotonic() + PATIENCE
        while "is running at" not in (said := (home / "log").read_text(errors="replace")):
            if server.poll() is not None or time.monotonic() > deadline:
                sys.exit(f"JupyterLab did not start.\n{said}")
            time.sleep(0.1)
        info = json.loads(next((home / "JUPYTER_RUNTIME_DIR").glob("jpserver-*.json")).read_bytes())
        yield info["url"], info["token"]
    finally:
        server.terminate()
        server.wait(PATIENCE)


def main() -> int:
    """Measure the chapters named on the command line, or all."""
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("chapters", nargs="*", type=int, metavar="CHAPTER", help="such as 03; default: all")
    parser.add_argument("--live", action="store_true", help="also run each chapter, and measure it again")
    parser.add_argument("--arrange", action="store_true", help="apply the present rules, without a build")
    parser.add_argument("--sheets", type=Path, metavar="DIR", help="save pictures of the slides there")
    options = parser.parse_args()
    book = {int(pair.name[:2]): pair for pair in pairs(ROOT) if pair.name == pair.chapter}
    if unknown := set(options.chapters) - set(book):
        parser.error(f"there is no chapter {min(unknown)}")
    setting = os.environ.get("RELIALAB_CHROMIUM")
    chromium = next(filter(None, map(shutil.which, [setting] if setting else CHROMIUMS)), None)
    if chromium is None:
        parser.error("no Chromium was found; put it on the PATH, or set RELIALAB_CHROMIUM to its path")

    failed = False
    with contextlib.ExitStack() as stack:
        home = Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        (home / "book" / "notebooks" / "source").mkdir(parents=True)  # as in a clone, so nothing is copied in
        url, token = stack.enter_context(serve(home))
        browser = stack.enter_context(sync_playwright()).chromium.launch(executable_path=chromium)
        context = browser.new_context(viewport={"width": 1280, "height": 720})
        context.set_default_timeout(PATIENCE * 1000)
        for number in options.chapters or book:
            pair = book[number]
            notebook = read_notebook(pair)
            if options.arrange:
                arrange(notebook)
            nbformat.write(notebook, home / "book" / pair.show(pair.notebook))  # type: ignore[no-untyped-call]
            page = context.new_page()
            page.goto(f"{url}rise/{pair.show(pair.notebook)}?token={token}")
            found = faults(page)
            if options.live:
                explorers = sum("<Explorer " in json.dumps(cell.get("outputs")) for cell in notebook.cells)
                found += [f"live: {f}" for f in go_live(page, explorers) or faults(page) if f not in found]
            print(f"{pair.name}: {page.locator(SLIDES).count()} slides", *found, sep="\n  ", flush=True)
            failed |= bool(found)
            if options.sheets:
                options.sheets.mkdir(parents=True, exist_ok=True)
                save_sheets(page, options.sheets / pair.name)
            page.close()
            for session in context.request.get(f"{url}api/sessions?token={token}").json():
                context.request.delete(f"{url}api/sessions/{session['id']}?token={token}")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
