"""How long a reader waits for the built book's explorers, in Chromium.

    python -m benchmarks.explorers [--against OTHER/_build/html] [NAME ...]

Each case is opened in a fresh browser profile, in the one book and then in the other.
"""

import argparse
import statistics
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Any, NamedTuple

from playwright.sync_api import sync_playwright

from tests.browser.harness import Explorer, find_chromium, static_host

READING = 5000  # ms from the default figure to the reader's first move
MOVES = 12
# Both ends of a wait are timed in the page: the reader's event, and the redrawn canvases.
CLOCK = """
for (const type of ["keydown", "mousemove", "mouseup"])
    addEventListener(type, () => (window.acted = performance.now()), true);
addEventListener("codlib:drawn", (event) => (event.detail.wait = performance.now() - acted));
window.nextDrawing = (count, mustBeFull) => new Promise((resolve, reject) => {
    const look = () => {
        const found = drawn.slice(count).find((each) => !(mustBeFull && each.draft));
        found ? resolve(found) : addEventListener("codlib:drawn", look, { once: true });
    };
    look();
    setTimeout(() => reject(new Error("nothing was drawn: did the slider move?")), 30000);
});
"""


class Case(NamedTuple):
    page: str
    slider: str
    stride: float  # of a move, as a share of the slider's length: a little over one step
    choice: tuple[str, str] | None = None


# Each slider is its explorer's slowest. Maturation length changes both lives, or a whole curve.
CASES = {
    "life": Case("explore/life", "Maturation length", -1 / 42),
    "intake-curve": Case("explore/population", "Maturation length", -1 / 42),
    "expenditure-curve": Case(
        "explore/population", "Maturation length", -1 / 42, ("Pathway to draw", "expenditure")
    ),
    "campaign": Case("assess/explorer", "Start", 1 / 42),
    "whale": Case("whale/explorer", "Disturbance", 1 / 42),
    "baltic": Case("baltic/explorer", "Food with depth", -1 / 21),
    "fishery": Case("fishery/explorer", "Highest F", -1 / 42),
}


class Waits(NamedTuple):
    """In ms. A book without drafts has its full answer at the first, and at each redraw."""

    first_answer: float
    first_full_answer: float
    redraw: float
    slowest_redraw: float
    refinement: float  # from letting go to the full answer


def measure(browser: Any, url: str, case: Case) -> Waits:
    with browser.new_context(viewport={"width": 1280, "height": 1000}) as context:
        page = context.new_page()
        page.add_init_script(CLOCK)
        explorer = Explorer(page, f"{url}/book/{case.page}.html")
        handle = explorer.handle(case.slider)

        def drawing(count: int, full: bool = False) -> Any:
            return page.evaluate("([count, full]) => nextDrawing(count, full)", [count, full])

        page.wait_for_timeout(READING)
        handle.press("ArrowRight" if case.stride < 0 else "ArrowLeft")
        first, first_full = drawing(0)["wait"], drawing(0, full=True)["wait"]
        if case.choice:
            explorer.choose(*case.choice)
            explorer.wait_for(pathway=case.choice[1])

        x, y, length = explorer.grab(case.slider)
        redraws = []
        for move in range(2, MOVES + 2):  # the first leads past the setting that it started at
            count = page.evaluate("drawn.length")
            page.mouse.move(x + move * case.stride * length, y)
            redraws.append(drawing(count))
        page.mouse.up()
        refinement = drawing(count, full=True)["wait"] if redraws[-1].get("draft") else 0.0
    waits = [each["wait"] for each in redraws]
    return Waits(first, first_full, statistics.median(waits), max(waits), refinement)


def report(name: str, own: Waits, other: Waits | None = None) -> None:
    print(name)
    for wait, milliseconds in own._asdict().items():
        line = f"  {wait.replace('_', ' '):18} {milliseconds:6.0f} ms"
        if other and (baseline := getattr(other, wait)):
            line += f" against {baseline:6.0f} ms: ratio {milliseconds / baseline:.2f}"
        print(line, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"some of {', '.join(CASES)}")
    parser.add_argument("--book", type=Path, default=Path("_build/html"), help="the built book")
    parser.add_argument("--against", type=Path, help="another built book, as the baseline")
    arguments = parser.parse_args()
    books = [book for book in (arguments.book, arguments.against) if book]
    for name in set(arguments.names) - set(CASES):
        parser.error(f"there is no case {name}: use some of {', '.join(CASES)}")
    for book in books:
        if not (book / "book").is_dir():
            parser.error(f"there is no built book in {book}: run make book, and give _build/html")
    if not find_chromium():
        sys.exit("This benchmark needs Chromium on the PATH")
    with sync_playwright() as playwright, ExitStack() as stack:
        urls = [stack.enter_context(static_host(book)).url for book in books]
        browser = playwright.chromium.launch(executable_path=find_chromium())
        for name in arguments.names or CASES:
            report(name, *(measure(browser, url, CASES[name]) for url in urls))


if __name__ == "__main__":
    main()
