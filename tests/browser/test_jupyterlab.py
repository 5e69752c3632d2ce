"""A student's first minutes, then a lecturer's. The tests share pages and follow on from each other."""

import json
import re
import runpy
from pathlib import Path
from types import SimpleNamespace

import nbformat
import pytest
from playwright.sync_api import expect

import relialab as rl
from relialab.course.book import Pair, pairs
from relialab.course.build import in_step, read_notebook
from relialab.course.slides import arrange

FIT = SimpleNamespace(**runpy.run_path(str(Path(__file__).parents[1] / "slides_fit.py")))
CHAPTER = "00_start_here"
PANEL = "jupyterapp.shell.currentWidget"

DIGEST = """async image => {
    const bytes = await (await fetch(image.src)).arrayBuffer();
    return new Uint8Array(await crypto.subtle.digest("SHA-1", bytes)).join();
}"""

# All the keys arrive before the kernel can answer the first, however fast the machine is.
BURST = """(handle, keys) => {
    const image = handle.closest(".jp-OutputArea-output").querySelector("img.widget-image");
    window.framesDrawn = 0;
    new MutationObserver(changes => window.framesDrawn += changes.length)
        .observe(image, {attributeFilter: ["src"]});
    for (const key of keys) handle.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
}"""


def command(page, name):
    page.evaluate("async name => { await jupyterapp.commands.execute(name); }", name)


def cells(page):
    return page.evaluate(f"{PANEL}.model.toJSON().cells")


def go_to(page, index):
    """Scroll to a cell, because JupyterLab draws only those in view."""
    page.evaluate(
        f"""async index => {{
            {PANEL}.content.deselectAll();
            {PANEL}.content.activeCellIndex = index;
            await {PANEL}.content.scrollToItem(index, "center");
        }}""",
        index,
    )
    return page.locator(".jp-NotebookPanel:not(.lm-mod-hidden) .jp-Cell.jp-mod-active")


def find(page, text, *, after=-1):
    code = [(i, cell) for i, cell in enumerate(cells(page)) if cell["cell_type"] == "code"]
    return next(i for i, cell in code if i > after and text in cell["source"])


def first_explorer(page):
    return next(i for i, cell in enumerate(cells(page)) if "<Explorer " in json.dumps(cell.get("outputs")))


def settle(page):
    """Wait until the kernel has answered all that the page has to say, held-back messages included."""
    page.evaluate(
        f"""async () => {{
            const kernel = {PANEL}.sessionContext.session.kernel;
            for (let i = 0; i < 3; i++) await kernel.requestExecute({{code: "", silent: true}}).done;
        }}"""
    )


@pytest.fixture(scope="module")
def running(page):
    page.wait_for_function(f"{PANEL}.sessionContext.session?.kernel?.status === 'idle'")
    command(page, "notebook:clear-all-cell-outputs")
    command(page, "notebook:run-all-cells")
    return page


def test_the_server_is_local_and_needs_its_token(page, chromium, lab):
    assert lab.host == "127.0.0.1"
    assert len(lab.token) >= 32
    assert chromium.new_context().request.get(lab.url + "api/contents").status == 403


def test_it_opens_on_the_first_chapter_with_nothing_in_the_way(page):
    assert page.evaluate(f"{PANEL}.context.path") == f"notebooks/{CHAPTER}.ipynb"
    expect(page.locator(".jp-Notebook h1")).to_contain_text("00")
    page.wait_for_function(f"{PANEL}.sessionContext.session?.kernel?.status === 'idle'")
    assert page.locator(".jp-Dialog, .jp-Notification-Toast-Close, .jp-toast-message").count() == 0


def test_pictures_show_before_anything_is_run(page, lab):
    saved = read_notebook(Pair(lab.root, CHAPTER)).cells
    pictured = [i for i, cell in enumerate(saved) if "image/png" in json.dumps(cell.get("outputs"))]
    assert first_explorer(page) in pictured
    for index in pictured:
        picture = go_to(page, index).locator(".jp-RenderedImage img").first
        expect(picture).to_be_visible()
        expect(picture).not_to_have_js_property("naturalWidth", 0)


def test_every_notebook_opens_whole_whatever_its_file_times(page, lab):
    for pair in pairs(lab.root):
        reply = page.request.get(f"{lab.url}api/contents/{pair.show(pair.notebook)}?token={lab.token}")
        assert reply.ok, reply.text()
        served, saved = reply.json()["content"]["cells"], read_notebook(pair).cells
        assert [cell.get("outputs") for cell in served] == [cell.get("outputs") for cell in saved]


def test_the_chapter_runs(running):
    code = [cell for cell in cells(running) if cell["cell_type"] == "code"]
    assert all(cell["execution_count"] for cell in code)
    outputs = [output for cell in code for output in cell["outputs"]]
    assert [out for out in outputs if out["output_type"] == "error" or out.get("name") == "stderr"] == []


def test_a_slider_changes_the_picture(running):
    cell = go_to(running, first_explorer(running))
    image, handle = cell.locator("img.widget-image"), cell.locator(".noUi-handle").first
    expect(image).to_be_visible()
    address, picture = image.get_attribute("src"), image.evaluate(DIGEST)
    handle.press("ArrowRight")
    expect(image).not_to_have_attribute("src", address)
    assert image.evaluate(DIGEST) != picture


def test_a_burst_of_moves_settles_on_the_last_and_skips_the_rest(running):
    cell = go_to(running, first_explorer(running))
    image, handle = cell.locator("img.widget-image"), cell.locator(".noUi-handle").first

    def picture_after(*keys):
        for key in keys:
            handle.press(key)
            settle(running)
        return image.evaluate(DIGEST)

    wanted = picture_after("Home", "ArrowRight")
    assert picture_after("End") != wanted
    keys = ["ArrowLeft", "ArrowLeft", "ArrowRight", "ArrowRight"] * 10 + ["Home", "ArrowRight"]
    handle.evaluate(BURST, keys)
    settle(running)
    assert 1 <= running.evaluate("framesDrawn") <= 4
    assert image.evaluate(DIGEST) == wanted


def test_an_exercise_answers_what_is_typed(running):
    index = find(running, ".check(", after=find(running, '"00.1"') - 1)
    check = cells(running)[index]["source"].splitlines()[-1]
    expect(go_to(running, index).locator(".jp-OutputArea")).to_contain_text("not attempted")
    exercise = rl.exercises.get("00.1")
    right = 365 * 24 * exercise.given.years
    for answer, verdict in ((right // 24, "not yet. That is the number of days"), (right, "00.1: correct")):
        cell = go_to(running, index)
        cell.locator(".cm-content").click()
        running.keyboard.press("ControlOrMeta+a")
        running.keyboard.type(f"answer = {answer}")
        running.keyboard.insert_text(f"\n{check}")
        running.keyboard.press("ControlOrMeta+Enter")
        expect(cell.locator(".jp-OutputArea")).to_contain_text(verdict)


def test_saving_updates_the_twin_and_keeps_explorers_as_pictures(running, lab):
    page = running
    page.evaluate(f"{PANEL}.model.sharedModel.addCell({{cell_type: 'code', source: 'mine = 1'}}) && null")
    command(page, "docmanager:save")
    pair = Pair(lab.root, CHAPTER)
    text = pair.source.read_text(encoding="utf-8")
    assert text.startswith("# %% [markdown]\n")
    assert text.endswith("# %%\nmine = 1\n")
    assert in_step(pair)
    assert pair in pairs(lab.root)
    assert set(read_notebook(pair).cells[first_explorer(page)].outputs[-1].data) == {
        "image/png",
        "text/plain",
    }


def test_a_copy_is_the_students_own(page, lab):
    book, original = pairs(lab.root), Pair(lab.root, CHAPTER).source.read_bytes()
    page.evaluate("void jupyterapp.commands.execute('docmanager:save-as')")
    page.locator(".jp-Dialog input").fill("notebooks/00_my_notes.ipynb")
    page.locator(".jp-Dialog .jp-mod-accept").click()
    page.wait_for_function(
        """[...jupyterapp.shell.widgets("main")]
            .some(tab => tab.context?.path === "notebooks/00_my_notes.ipynb" && tab.context.isReady)"""
    )
    duplicate = page.evaluate(
        "async path => (await jupyterapp.serviceManager.contents.copy(path, 'notebooks')).name",
        f"notebooks/{CHAPTER}.ipynb",
    )
    for name in ("00_my_notes", duplicate.removesuffix(".ipynb")):
        assert in_step(Pair(lab.root, name))
    assert Pair(lab.root, CHAPTER).source.read_bytes() == original
    assert pairs(lab.root) == book


@pytest.fixture(scope="module")
def show(chromium, lab):
    """The first chapter as a slide show, as the rules arrange it today."""
    notebook = read_notebook(Pair(Path(__file__).parents[2], CHAPTER))
    notebook.cells.insert(1, nbformat.v4.new_markdown_cell("For the speaker alone: $x^2$. " * 20))
    arrange(notebook)
    nbformat.write(notebook, lab.root / "lecture.ipynb")
    page = chromium.new_page(viewport={"width": 1280, "height": 720})
    page.set_default_timeout(FIT.PATIENCE * 1000)
    page.route(lambda url: not url.startswith((lab.url, "blob:", "data:")), lambda route: route.abort())
    page.goto(f"{lab.url}rise/lecture.ipynb?token={lab.token}")
    page.wait_for_selector("#relialab-run")
    yield page
    page.close()


def test_every_slide_fits_and_one_that_did_not_would_be_noticed(show):
    assert FIT.faults(show) == []
    style = show.add_style_tag(content="h1 { width: 1500px; height: 900px; }")
    assert [re.sub(r"\d+ px|:.*", "", fault) for fault in FIT.faults(show)] == [
        "slide 1 is  too wide",
        "slide 1 is  too tall",
    ]
    style.evaluate("style => style.remove()")


def test_the_keys_turn_the_slides_and_the_notes_follow(show):
    for key, number in [("Space", 1), ("PageDown", 2), ("ArrowRight", 3), ("Shift+Space", 2), ("Home", 0)]:
        show.keyboard.press(key)
        expect(show.locator("section.present > section.present")).to_have_id(f"slide-{number}-0")
    with show.expect_popup() as opened:
        show.keyboard.press("t")
    notes = opened.value
    expect(notes.locator("body")).to_contain_text("For the speaker alone")
    expect(notes.locator("mjx-msup").first).to_be_visible()
    expect(show.get_by_text("For the speaker alone").last).to_be_hidden()
    notes.keyboard.press("Space")
    expect(notes.locator("header")).to_contain_text("Slide 2 of")
    expect(notes.locator("body")).not_to_contain_text("For the speaker alone")
    notes.close()


def test_a_slider_moves_on_a_slide_once_the_vote_is_taken(show):
    slide = show.locator(FIT.SLIDES).filter(has=show.locator(".fragment")).first
    name = slide.get_attribute("id")
    present = show.locator("section.present > section.present")  # its neighbours are in view, but transparent
    show.evaluate("id => { location.hash = `/${id}`; }", name)
    question = slide.locator(".jp-RenderedMarkdown").get_by_text("Predict.", exact=True)
    expect(present).to_have_id(name)
    assert FIT.go_live(show, explorers=1) == []
    image, handle = slide.locator("img.widget-image"), slide.locator(".noUi-handle").first
    readout = slide.locator(".widget-readout").first
    expect(present).to_have_id(name)
    expect(question).to_be_in_viewport()
    expect(image).to_be_hidden()
    show.keyboard.press("Space")
    expect(image).to_be_visible()

    def drag():
        handle.hover()
        show.mouse.down()
        box = handle.bounding_box()
        show.mouse.move(box["x"] + 50, box["y"])
        show.mouse.up()

    for move in (drag, lambda: show.keyboard.press("ArrowRight"), lambda: show.keyboard.press("Home")):
        address, value = image.get_attribute("src"), readout.inner_text()
        move()
        expect(readout).not_to_have_text(value)
        expect(image).not_to_have_attribute("src", address)
        expect(image).to_be_in_viewport(ratio=0.99)
        expect(present).to_have_id(name)
    assert FIT.faults(show) == []
    show.keyboard.press("Space")
    expect(present).to_have_id(f"slide-{int(name.split('-')[1]) + 1}-0")
