"""Every page of the built book."""

import nbformat
import pytest

from tests.browser.harness import SAVE_DATA

CUT_OFF = "boxes => boxes.map(box => box.scrollWidth > box.clientWidth + 3)"


def test_every_page_renders_whole_at_phone_width(page, host, html):
    page.set_viewport_size({"width": 390, "height": 800})
    # No page may then load Python: those with an explorer save data, and the others have no use.
    page.add_init_script(SAVE_DATA % "Boolean(document.querySelector('.codlib-explorer'))")
    missing, formulas, figures = [], 0, 0
    page.on("response", lambda response: response.status < 400 or missing.append(response.url))
    for path in sorted((html / "book").rglob("*.html")):
        page.goto(f"{host.url}/{path.relative_to(html).as_posix()}")
        if count := page.locator(".math").count():
            page.evaluate("MathJax.startup.promise")
            assert page.locator(".math mjx-container").count() == count, path
            assert page.locator("mjx-merror").count() == 0, path
            formulas += count
        for image in page.locator("article img").all():
            assert " " in image.get_attribute("alt"), path
            source = image.evaluate("image => image.currentSrc")
            assert "/narrow/" in source or source.endswith(".svg"), path  # a diagram scales
            figures += 1
        page.wait_for_load_state("networkidle")
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, path
        assert not any(page.locator("div.math").evaluate_all(CUT_OFF)), path
    assert formulas > 100
    assert figures > 10
    assert missing == []
    assert not [path for path in host.paths if "pyodide" in path or "worker" in path]


@pytest.mark.parametrize("model", ["cod", "whale"])
def test_a_phone_shows_how_far_paper_and_book_differ(page, host, model):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"{host.url}/book/{model}/paper.html")
    boxes = [each.bounding_box() for each in page.locator("th", has_text="Difference").all()]
    assert boxes
    assert max(box["x"] + box["width"] for box in boxes) <= 390


def test_from_disk_the_front_door_opens_and_maths_renders(page, html):
    page.goto((html / "index.html").as_uri())
    page.wait_for_url("**/book/index.html")
    page.get_by_role("link", name="How noise reaches a fish").first.click()
    page.wait_for_selector(".math mjx-container")
    assert "How noise reaches a fish" in page.locator("article h1").inner_text()


def test_a_chapter_can_be_downloaded_as_a_notebook(page, host):
    page.goto(f"{host.url}/book/cod/growth-rate.html")
    link = page.locator("a.btn-download-source-button").evaluate("link => link.href")
    notebook = nbformat.reads(page.request.get(link).text(), 4)
    assert notebook.cells[0].source.startswith("# The growth rate")
