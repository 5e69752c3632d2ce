"""The exported site in Chromium, from a folder and with no network."""

import pytest

from relialab.course.export import export

OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
UNDRAWN = """[...document.querySelectorAll('main img, main .formula')]
    .filter(e => e.naturalWidth === 0 || e.getBoundingClientRect().height < 10).length"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site") / "mon cours d'été"
    export(folder)
    return folder


@pytest.fixture
def phone(chromium):
    context = chromium.new_context(viewport={"width": 375, "height": 700}, offline=True)
    yield context.new_page()
    context.close()


def test_every_page_draws_itself_and_fits_a_phone(site, phone):
    asked, failed = [], []
    phone.on("request", lambda request: asked.append(request.url))
    phone.on("requestfailed", lambda request: failed.append(request.url))
    for path in sorted(site.rglob("*.html")):
        phone.goto(path.as_uri())
        assert (phone.evaluate(OVERFLOW), phone.evaluate(UNDRAWN)) == (0, 0), path.name
    assert not failed and all(url.startswith(("file:", "data:")) for url in asked)


def test_a_reader_finds_the_way_on_a_phone_and_at_a_desk(site, phone):
    page = phone
    page.goto((site / "index.html").as_uri())
    page.get_by_text("Contents").click()
    page.get_by_role("navigation", name="Contents").get_by_role("link", name="03 Hazard").click()
    page.wait_for_url("**/03_hazard_functions.html")
    assert page.locator("figure.explorer img").first.is_visible()
    above, below = (part.bounding_box() for part in page.locator(".formula mfrac").first.locator("> *").all())
    assert above["y"] + above["height"] <= below["y"]  # a fraction is typeset, not run together

    page.set_viewport_size({"width": 1280, "height": 800})
    page.locator("a[rel=next]").click()
    page.wait_for_url("**/04_life_data.html")
    assert page.locator(".side [aria-current]").is_visible() and page.evaluate(OVERFLOW) == 0
    page.locator("main a[href$='life-data-files.html']").first.click()
    page.wait_for_url("**/docs/life-data-files.html")
    page.get_by_role("link", name="relialab", exact=True).click()
    page.wait_for_url("**/index.html")
    assert page.locator("h1").inner_text() == "Reliability and risk"
