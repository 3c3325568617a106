"""A real browser, and the built site served under a URL prefix."""

import contextlib
import os
import re
import shutil
import socket
import threading
import time
from html import unescape
from pathlib import Path

from pilelib.site.serving import server

PREFIX = "/courses/piles/"
#: In milliseconds. Every wait ends on its condition, so only a real hang lasts this long.
PATIENCE = 300_000
PHONE = {"width": 390, "height": 664}
#: Functions that measure and drive a page from inside it, which saves a round trip for each move.
PROBES = Path(__file__).with_name("probes.js").read_text("utf-8")
#: Tells a page that its reader saves data, so that Python starts only when it is used.
SAVE_DATA = "Object.defineProperty(navigator, 'connection', { value: { saveData: true } });"
#: Makes a page set `askedForPython` when it starts a worker, or joins a shared one.
WATCH_WORKERS = """window.askedForPython = false;
for (const kind of ["Worker", "SharedWorker"]) window[kind] = new Proxy(window[kind], {
    construct: (Kind, given) => (askedForPython = true) && new Kind(...given),
});"""
FLAGS = [
    # Without a real graphics card, the emulated one takes most of the processor.
    "--disable-gpu",
    # No other host can be reached.
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


@contextlib.contextmanager
def chromium(*flags, first_choice="chromium"):
    """The system's Chromium, or else Playwright's own."""
    from playwright.sync_api import sync_playwright

    names = (first_choice, "chromium", "chromium-browser", "google-chrome")
    path = os.environ.get("PILELIB_BROWSER") or next(filter(None, map(shutil.which, names)), None)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=[*FLAGS, *flags])


@contextlib.contextmanager
def served(folder, types=None, cached=False, missing=()):
    """The address of `folder`, under the prefix, with any `types` changed and files `missing`."""
    with server(folder, 0) as running:
        plain = running.RequestHandlerClass

        class Prefixed(plain.func):
            extensions_map = plain.func.extensions_map | (types or {})

            def send_header(self, name, value):
                keep = cached and name == "Cache-Control"
                super().send_header(name, "max-age=3600" if keep else value)

            def translate_path(self, path):
                found = path.startswith(PREFIX) and not any(name in path for name in missing)
                return super().translate_path(path.removeprefix(PREFIX[:-1]) if found else "/none")

        running.RequestHandlerClass = lambda *args: Prefixed(*args, **plain.keywords)
        running.handle_error = lambda *_: None
        threading.Thread(target=running.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{running.server_port}{PREFIX}"
        running.shutdown()


@contextlib.contextmanager
def profile(browser, width=1280, height=900, **options):
    """One reader's browser, with its own storage."""
    with browser.new_context(viewport={"width": width, "height": height}, **options) as context:
        context.set_default_timeout(PATIENCE)
        yield context


@contextlib.contextmanager
def tab(context):
    """A page that lists its `requests`, `outside` and `errors`."""
    page = context.new_page()
    page.requests, page.outside, page.errors = [], [], []

    def requested(request):
        page.requests.append(request.url)
        if re.match(r"https?://(?!127\.0\.0\.1[:/])", request.url):
            page.outside.append(request.url)

    note = page.errors.append
    page.on("request", requested)
    page.on("console", lambda m: m.type == "error" and note(f"{m.text} {m.location['url']}"))
    page.on("pageerror", lambda error: note(str(error)))
    with page:
        yield page


@contextlib.contextmanager
def reader(browser, width=1280, **options):
    """A `tab` in a browser that has never seen the book."""
    with profile(browser, width, **options) as context, tab(context) as page:
        yield page


def shared_pythons(page):
    """The ids of the shared workers in this reader's browser, which Playwright does not list."""
    session = page.context.new_cdp_session(page)
    own = session.send("Target.getTargetInfo")["targetInfo"]["browserContextId"]
    found = session.send("Target.getTargets", {"filter": [{"type": "shared_worker"}]})
    session.detach()
    return [each["targetId"] for each in found["targetInfos"] if each["browserContextId"] == own]


def end_shared_pythons(page):
    """As the browser does, a while after the reader has left the book."""
    session = page.context.new_cdp_session(page)
    for target in shared_pythons(page):
        session.send("Target.closeTarget", {"targetId": target})
    session.detach()
    while shared_pythons(page):
        page.wait_for_timeout(20)


def wait_for_port(port):
    """JupyterLab prints its address a moment before it listens there."""
    for _ in range(PATIENCE // 200):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", int(port))) == 0:
                return
        time.sleep(0.2)
    raise TimeoutError(f"nothing is listening on port {port}")


def open_page(page, address):
    page.goto(address)
    page.evaluate("document.fonts.ready.then(() => {})")


def settle(panel):
    """Wait until a panel has shown its newest values."""
    panel.evaluate(
        """async (panel, patience) => {
            const deadline = Date.now() + patience;
            while (panel.hasAttribute("aria-busy")) {
                if (Date.now() > deadline) throw new Error("the panel stayed busy");
                await new Promise(resolve => setTimeout(resolve, 5));
            }
        }""",
        PATIENCE,
    )


def move(panel, name, value):
    """Set one control of a live panel, as dragging it or choosing from it does."""
    panel.locator(f'[type=range][name="{name}"], select[name="{name}"]').evaluate(
        "(control, value) => { control.value = value; control.dispatchEvent(new Event('input')); }",
        value,
    )
    settle(panel)


def text_of(html):
    """What a browser gives as the `textContent` of the library's `html`."""
    return unescape(re.sub("<[^>]*>", "", html))


def assert_shows(panel, view):
    """The live `panel` says exactly what CPython put in `view`."""
    parts = {"reason": view.reason}
    if not view.reason:
        parts |= {"picture": view.picture, "answers": view.answer, "steps": view.working}
    for name, html in parts.items():
        assert panel.locator(f".pl-{name}").text_content().split() == text_of(html).split()


def probe(root, name, *arguments):
    """Call one of the `PROBES` with the element `root`."""
    call = f"(root, more) => {{ {PROBES}; return {name}(root, ...more); }}"
    return root.evaluate(call, list(arguments))


def label_faults(root):
    """Labels in the sketches under `root` that overlap each other or run off the edge."""
    return probe(root, "labelFaults")


def serious_findings(page, within, judged=None):
    """What axe finds serious or critical `within` a selector, in the light theme and the dark.

    Contrast is slow to judge, so a set of colourings already `judged` is passed over, and added to.
    """
    from axe_playwright_python.base import AXE_SCRIPT

    judged = set() if judged is None else judged
    page.evaluate(AXE_SCRIPT)
    found, colourings = probe(page.locator(within), "seriousFindings", list(judged))
    if not found:
        judged.update(colourings)
    return found
