"""A plain static host, Chromium, and an explorer as a reader handles it."""

import json
import math
import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from typing import ClassVar

from codlib._core.text import significant

SUB_PATH = "/some/project"
PATIENCE = 120_000  # ms
RECORD_DRAWINGS = (
    "drawn = []; addEventListener('codlib:drawn', (event) => drawn.push(event.detail))"
)
SAVE_DATA = "Object.defineProperty(navigator.connection, 'saveData', {get: () => %s})"


def find_chromium():
    names = ("chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


class _Host(SimpleHTTPRequestHandler):
    """Serves under a sub-path only, and knows neither WebAssembly nor .mjs."""

    extensions_map: ClassVar = dict.fromkeys((".wasm", ".mjs"), "application/octet-stream")

    def do_GET(self):
        self.server.paths.append(self.path)
        if not self.path.startswith(SUB_PATH) or self.path.endswith(self.server.lost):
            return self.send_error(404)
        self.path = self.path.removeprefix(SUB_PATH)
        return super().do_GET()

    def log_message(self, *_):
        pass


class _Server(ThreadingHTTPServer):
    request_queue_size = 64

    def handle_error(self, *_):
        pass  # a page was closed while it loaded


@contextmanager
def static_host(folder):
    """A server with the book at its `url`. It lists the `paths` asked for, and has `lost` some."""
    with _Server(("127.0.0.1", 0), partial(_Host, directory=folder)) as server:
        server.url = f"http://127.0.0.1:{server.server_port}{SUB_PATH}"
        server.paths, server.lost = [], ()
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


class Explorer:
    def __init__(self, page, url=None):
        self.page = page
        page.set_default_timeout(PATIENCE)
        if url:
            page.add_init_script(RECORD_DRAWINGS)
            page.goto(url)
        else:
            page.evaluate(f"() => {{ {RECORD_DRAWINGS} }}")
        page.wait_for_selector(".codlib-drawing canvas")
        page.wait_for_selector(".noUi-handle[aria-label]")

    def handle(self, label):
        return self.page.get_by_role("slider", name=label)

    def grab(self, label):
        """Hold a slider with the mouse. Returns where, and the slider's length."""
        handle = self.handle(label)
        handle.hover()
        self.page.mouse.down()
        box = handle.bounding_box()
        length = handle.evaluate("handle => handle.closest('.noUi-base').clientWidth")
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, length

    def type_into(self, label, number):
        """Type a value into the number beside a slider."""
        readout = self.page.locator(".widget-slider", has_text=label).locator(".widget-readout")
        readout.fill(str(number))
        readout.press("Enter")

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=label).select_option(label=option)

    def wait_for(self, **settings):
        """Until the drawing is at rest on these settings; returns all of its settings."""
        self.page.wait_for_function(
            """(wanted) => document.querySelector('.codlib-drawing').dataset.state == 'ready'
                && drawn.length
                && Object.entries(wanted).every(([k, v]) => drawn.at(-1).settings[k] === v)""",
            arg=settings,
        )
        return self.page.evaluate("drawn.at(-1).settings")

    def fact(self, label):
        fact = self.page.locator(".codlib-facts > div", has_text=label)
        return fact.locator(".codlib-fact-value").inner_text()

    def rate(self):
        """The exact growth rate, having checked that three digits of it are shown."""
        rate, shown = self.exact("growth_rate"), self.fact("Growth rate r")
        assert shown == significant(rate)
        return rate

    def exact(self, name):
        value = json.loads(self.page.locator(".codlib-facts").get_attribute("data-exact"))[name]
        return math.nan if value is None else value

    def text(self, part):
        return self.page.locator(f".codlib-{part}").inner_text()

    def picture(self):
        return self.page.locator(".codlib-panel canvas").first.evaluate("c => c.toDataURL()")
