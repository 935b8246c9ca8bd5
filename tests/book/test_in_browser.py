"""The built book in Chromium, with no network."""

import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from codlib.publish._book import build_book


@pytest.fixture(scope="module")
def browser():
    program = next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
    )
    if program is None:
        stop = pytest.fail if os.environ.get("CODLIB_REQUIRE_BROWSER") else pytest.skip
        stop("no Chromium on the PATH, so the built pages were not opened")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture(scope="module")
def html(tmp_path_factory):
    """A fresh build, or the one that CODLIB_BUILT_BOOK names."""
    if built := os.environ.get("CODLIB_BUILT_BOOK"):
        return Path(built).resolve()
    return build_book(tmp_path_factory.mktemp("book")).parent


def test_every_page_renders_offline(browser, html):
    page = browser.new_page()
    problems, formulas = [], 0
    page.route("http*://**", lambda route: (problems.append(route.request.url), route.abort()))
    page.on("pageerror", lambda error: problems.append(f"{page.url}: {error}"))
    page.on("requestfailed", lambda request: problems.append(request.url))
    for path in sorted((html / "book").rglob("*.html")):
        page.goto(path.as_uri())
        if count := page.locator(".math").count():
            page.evaluate("MathJax.startup.promise")
            assert page.locator(".math mjx-container").count() == count, path
            assert page.locator("mjx-merror").count() == 0, path
            formulas += count
        for image in page.locator("article img").all():
            assert " " in image.get_attribute("alt"), path
        page.wait_for_load_state("networkidle")
    assert formulas > 100
    assert problems == []


def test_the_front_door_leads_to_the_opening_page(browser, html):
    page = browser.new_page()
    page.goto((html / "index.html").as_uri())
    page.wait_for_url("**/book/index.html")
    assert "underwater noise" in page.locator("article h1").inner_text()
