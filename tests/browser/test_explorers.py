"""The explorers on a static host, where the model runs under Pyodide."""

import json
import math
import zipfile

import numpy as np
import pandas as pd
import pytest

from codlib import Calendar, cod, fishery, whale
from codlib.baltic import _views as baltic_views
from tests.browser.harness import SAVE_DATA, Explorer

SLIDERS = {
    "expenditure": ("Added energy expenditure", 20),
    "intake": ("Lost food intake", 18),
    "mortality": ("Added mortality", 300),
    "reproduction": ("Reproductive failure", 99),
}


@pytest.fixture
def open_explorer(page, host):
    return lambda name, query="": Explorer(page, f"{host.url}/book/explore/{name}.html{query}")


def has_started_python(page):
    """Once the page has had two frames in which to notice what is on the screen."""
    for _ in range(2):
        page.evaluate("new Promise(go => requestAnimationFrame(() => setTimeout(go)))")
    return page.evaluate("Boolean(window.codlibWorker)")


def scenario(settings):
    return {
        "feeding": settings["feeding"],
        "disturbance": cod.Disturbance(**{name: settings[name] for name in cod.PATHWAYS}),
        "exposed": settings.get("exposed", 1),
        "parameters": cod.Parameters(maturation_length=settings["maturation_length"]),
    }


def set_at_random(explorer, rng):
    settings = {"feeding": str(rng.choice(list(cod.FEEDING_LEVELS)))}
    explorer.choose("Feeding level", settings["feeding"])
    settings["maturation_length"] = int(rng.integers(40, 70))
    explorer.type_into("Maturation length", settings["maturation_length"])
    for name, (label, most) in SLIDERS.items():
        step = 10 if name == "mortality" else 1
        percent = step * int(rng.integers(most // step + 1))
        explorer.type_into(label, percent)
        settings[name] = percent / 100
    return settings


def test_a_reader_who_saves_data_gets_the_default_figure_and_python_only_with_a_key(
    page, open_explorer
):
    page.add_init_script(SAVE_DATA % "true")
    explorer = open_explorer("life")
    assert explorer.rate() == pytest.approx(
        cod.growth_rate("intermediate", cod.Disturbance(intake=0.15)), abs=1e-8
    )
    first = explorer.picture()
    assert not has_started_python(page)
    explorer.handle("Lost food intake").press("ArrowRight")
    explorer.wait_for(intake=0.16)
    assert explorer.picture() != first
    assert has_started_python(page)

    legend = explorer.page.locator(".u-legend").first
    assert "".join(legend.inner_text().split()) == "undisturbedwithnoise"  # no empty values
    explorer.page.locator(".u-over").first.hover()
    at, quiet, _ = explorer.page.locator(".u-legend").first.locator(".u-value").all_inner_texts()
    table = cod.life_history("intermediate").table
    assert float(quiet) == pytest.approx(
        np.interp(float(at), table.age_years, table.length), abs=0.6
    )

    explorer.type_into("Lost food intake", 60)
    explorer.wait_for(intake=0.6)
    assert "never matures" in explorer.text("message")
    assert math.isnan(explorer.rate())

    explorer.page.get_by_role("button", name="Reset").click()
    explorer.wait_for(intake=0.15)
    explorer.page.wait_for_function("location.search == ''")
    assert explorer.handle("Lost food intake").get_attribute("aria-valuenow") == "15.0"


def test_a_preference_for_reduced_data_is_respected_too(page, open_explorer):
    # Chromium cannot be told to have this preference, so the query is made one that holds.
    page.add_init_script(
        """const match = matchMedia;
        matchMedia = (query) => match(query == "(prefers-reduced-data: reduce)" ? "all" : query)"""
    )
    open_explorer("life")
    assert not has_started_python(page)


def test_python_starts_unseen_once_an_explorer_is_near_the_screen(page, host):
    page.set_viewport_size({"width": 1280, "height": 300})
    explorer = Explorer(page, f"{host.url}/book/reference/explorers.html")
    assert not has_started_python(page)
    top = page.locator(".codlib-drawing").bounding_box()["y"]
    with page.context.expect_event("request", lambda request: request.url.endswith(".wasm")):
        page.evaluate("top => scrollTo({top, behavior: 'instant'})", top - 450)  # still out of view
    assert (explorer.text("status"), page.evaluate("drawn")) == ("", [])


def test_python_s_start_needs_no_compiling(html):
    with zipfile.ZipFile(html / "_static/explorer/pyodide/python_stdlib.zip") as stdlib:
        assert {"typing.pyc", "statistics.pyc", "calendar.py"} <= set(stdlib.namelist())


def test_a_life_shows_the_library_s_growth_rate(open_explorer, codlib_command):
    explorer, rng = open_explorer("life"), np.random.default_rng(1)
    rates = []
    for _ in range(8):
        settings = set_at_random(explorer, rng)
        explorer.wait_for(**settings)
        rates.append(cod.growth_rate(**scenario(settings)))
        assert explorer.rate() == pytest.approx(rates[-1], abs=1e-8, nan_ok=True)
        _, out, _ = codlib_command(*explorer.text("command").split()[1:], "--json")
        assert json.loads(out)["r0"] == pytest.approx(explorer.exact("r0"), rel=1e-4)
    assert np.isfinite(rates).sum() >= 5


def test_a_population_shows_the_library_s_rate_and_threshold(open_explorer):
    explorer, rng = open_explorer("population"), np.random.default_rng(2)
    for pathway, exposed in zip(cod.PATHWAYS * 2, [100] * 6 + [90, 35], strict=True):
        explorer.choose("Pathway to draw", pathway)
        explorer.type_into("Share of the fish", exposed)
        settings = set_at_random(explorer, rng) | {"exposed": exposed / 100}
        explorer.wait_for(pathway=pathway, **settings)
        rate = cod.growth_rate(**scenario(settings))
        assert explorer.rate() == pytest.approx(rate, abs=1e-8, nan_ok=True)
        shown = float(explorer.fact("Threshold (%)").replace("none", "nan"))
        threshold = 100 * cod.threshold(pathway, **scenario(settings))
        assert shown == pytest.approx(threshold, abs=0.1, nan_ok=True)


def test_a_shared_link_opens_its_scenario_and_downloads_it(open_explorer):
    query = "?population.feeding=low&population.expenditure=0.05&population.exposed=<b>"
    explorer = open_explorer("population", query)
    explorer.wait_for(feeding="low", expenditure=0.05, exposed=1)
    assert "exposed = <b> was ignored" in explorer.text("note")
    assert explorer.handle("Added energy").get_attribute("aria-valuenow") == "5.0"
    with explorer.page.expect_download() as download:
        explorer.page.get_by_role("button", name="Download CSV").click()
    table = pd.read_csv(download.value.path())
    curve = cod.response_curve("intake", "low", cod.Disturbance(expenditure=0.05))
    np.testing.assert_allclose(table["growth_rate"], curve["growth_rate"], atol=1e-8)
    assert set(table["setting_feeding"]) == {"low"}

    explorer.type_into("Added mortality", 50)
    explorer.page.wait_for_function("location.search.includes('population.mortality=0.5')")
    explorer.page.reload()
    explorer.page.wait_for_selector(".codlib-drawing")
    assert explorer.wait_for(mortality=0.5)["feeding"] == "low"


def test_fast_dragging_drops_stale_settings_and_ends_on_the_last(open_explorer):
    explorer = open_explorer("population", "?population.feeding=high")
    explorer.wait_for(feeding="high")
    moves = explorer.handle("Added energy").evaluate(
        """async (handle) => {
            for (let move = 0; move < 30; move++) {
                handle.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
                await new Promise((resolve) => setTimeout(resolve));
            }
            return 30;
        }"""
    )
    settings = explorer.wait_for(expenditure=0.3)
    assert explorer.page.evaluate("drawn.length") < moves / 2
    assert explorer.rate() == pytest.approx(cod.growth_rate(**scenario(settings)), abs=1e-8)

    assert explorer.page.evaluate("drawn.some(each => each.draft) && !drawn.at(-1).draft")

    count = explorer.page.evaluate("drawn.length")
    x, y, _ = explorer.grab("Lost food intake")
    explorer.page.mouse.move(x - 100, y, steps=20)
    explorer.page.mouse.up()
    assert explorer.wait_for(intake=0)["expenditure"] == 0.3
    # That was a move along the curve, which is known in full.
    assert not any(each["draft"] for each in explorer.page.evaluate("drawn")[count:])


def test_from_disk_it_shows_the_default_and_how_to_make_it_live(page, html):
    explorer = Explorer(page, (html / "book" / "explore" / "life.html").as_uri())
    assert "codlib serve" in explorer.text("status")
    assert explorer.rate() > 0
    assert page.get_by_label("Feeding level").is_disabled()


def test_it_draws_in_a_browser_whose_language_is_c(page, open_explorer):
    page.add_init_script(SAVE_DATA % "true")
    page.add_init_script("Object.defineProperty(navigator, 'language', {value: 'C'})")
    assert open_explorer("life").rate() > 0


def test_a_failed_start_is_told_and_tried_again(page, open_explorer, host):
    host.lost = (".wasm",)
    with page.expect_worker():
        explorer = open_explorer("life")
    page.wait_for_function("window.codlibWorker === null")
    assert explorer.text("status") == ""  # the reader has asked for nothing yet
    explorer.choose("Feeding level", "low")
    explorer.page.wait_for_selector("[data-state=failed]")
    assert "pyodide.asm.wasm: status 404" in explorer.text("status")
    host.lost = ()
    explorer.choose("Feeding level", "high")
    assert explorer.wait_for(feeding="high")


def test_a_function_from_a_cell_runs_in_the_browser_and_follows_the_theme(page, host):
    explorer = Explorer(page, f"{host.url}/book/reference/explorers.html")
    first = explorer.picture()
    explorer.type_into("Lost food", 10)
    explorer.wait_for(intake=0.1)
    light = explorer.picture()
    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    assert len({first, light, explorer.picture()}) == 3


def test_the_campaign_explorer_runs_the_projection(page, host):
    explorer = Explorer(page, f"{host.url}/book/assess/explorer.html")
    assert explorer.fact("Deepest dip") == "10.7"
    explorer.type_into("Start", 300)
    explorer.type_into("Days of work", 45)
    explorer.type_into("Effect of a day", 90)
    explorer.wait_for(start_day=300, days=45, strength=0.9)
    noise = cod.Exposure(Calendar.block(300, 45), cod.Disturbance(intake=0.9))
    dip = cod.assess(cod.Campaign(noise, exposed=0.25)).summary.deepest_dip[0]
    assert float(explorer.fact("Deepest dip")) == pytest.approx(100 * dip, abs=0.1)
    assert "27 October to 10 December" in explorer.text("message")
    explorer.type_into("Or reach", 30)
    explorer.wait_for(reach_km=30)
    assert explorer.fact("Share exposed") == "0.0961"
    assert float(explorer.fact("Deepest dip")) == pytest.approx(
        100 * dip * 0.000961 / 0.25, rel=0.05
    )


def test_the_whale_explorer_runs_the_life(page, host):
    explorer = Explorer(page, f"{host.url}/book/whale/explorer.html")
    assert (explorer.fact("Calves weaned"), explorer.fact("First weaning")) == ("9", "15.8")
    explorer.type_into("Seasonal amplitude", 15)
    explorer.choose("Season", "winter")
    explorer.wait_for(amplitude=0.15, season="winter")
    life = whale.life_history(1.8, whale.Disturbance(days=15, season="winter"), amplitude=0.15)
    assert explorer.fact("Calves weaned") == str(life.calves_weaned)
    assert f"lives to {life.death_age:.0f}" in explorer.text("message")


def test_a_drag_gives_a_marked_draft_and_its_end_the_full_answer(page, host):
    explorer = Explorer(page, f"{host.url}/book/baltic/explorer.html")
    x, y, length = explorer.grab("Heatwave")
    page.mouse.move(x + length, y)
    page.wait_for_selector(".codlib-draft[data-state=draft]")
    assert explorer.text("status") == "A draft while the slider moves: 4 fish instead of 20."
    settings = page.evaluate("drawn.at(-1).settings")
    full, draft = (baltic_views.year(**settings, draft=each) for each in (False, True))
    growth = full["facts"]["Growth (cm)"]
    assert explorer.fact("Growth (cm)") == draft["facts"]["Growth (cm)"] != growth

    with page.expect_download() as download:  # while the draft is on show
        page.get_by_role("button", name="Download CSV").dispatch_event("click")
    saved = pd.read_csv(download.value.path()).query("line == 'with the heatwave'")
    np.testing.assert_allclose(saved["length"], full["lines"]["with the heatwave"]["length"])
    assert "A draft" in explorer.text("status")

    page.mouse.move(x - length, y)
    page.mouse.move(x + length, y)
    page.mouse.up()  # with drafts still on their way
    assert explorer.wait_for(degrees=6) == settings
    assert (explorer.fact("Growth (cm)"), explorer.text("status")) == (growth, "")
    assert page.locator(".codlib-draft").count() == 0


def test_the_fishery_explorer_runs_the_cohorts(page, host):
    explorer = Explorer(page, f"{host.url}/book/fishery/explorer.html")
    explorer.type_into("Applies from", 580)
    explorer.handle("Applies from").press("ArrowRight")
    explorer.wait_for(b_max=600)
    assert (
        explorer.fact("Net present value")
        == f"{fishery.run_cohorts(fishery.Rule(0.7, 600)).npv:#.3g}"
    )
