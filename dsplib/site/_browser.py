"""Drives an installed browser over the built site, to print it and to measure its slides."""

import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from playwright.sync_api import Browser, Error, Page, Playwright, sync_playwright

from .._errors import DSPError
from ._server import open_server

NO_BROWSER = (
    "This needs Chrome, Chromium or Edge. Install one, or run `playwright install chromium` "
    "from the virtual environment (.venv)."
)
# A script for a page whose first pictures are all that is wanted.
WITHOUT_PYTHON = "window.Worker = class { postMessage() {} terminate() {} };"
_PATIENCE_MS = 600_000
# Chrome draws parts of its own window as web pages, for every new window and even when it is headless.
_WITHOUT_EXTRAS = [
    "--disable-features=InitialWebUI,PreloadTopChromeWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIReloadButton,"
    "HttpsUpgrades,MediaRouter,OptimizationHints,PaintHolding,Translate"
]


def launch(playwright: Playwright) -> Browser:
    """Start an installed Chrome, Chromium or Edge, or else Playwright's own download."""
    for program in filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome", "microsoft-edge"))):
        with suppress(Error):
            return playwright.chromium.launch(executable_path=program, args=_WITHOUT_EXTRAS)
    for channel in ("chrome", "msedge", None):
        with suppress(Error):
            return playwright.chromium.launch(channel=channel, args=_WITHOUT_EXTRAS)
    raise DSPError(NO_BROWSER)


@contextmanager
def browsing(site: Path) -> Iterator[Page]:
    """Serve a site and yield a page, 1280 by 720, whose addresses are relative to it."""
    with open_server(site, 0) as server, sync_playwright() as playwright, launch(playwright) as browser:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            address = f"http://127.0.0.1:{server.server_port}/"
            page = browser.new_page(base_url=address, viewport={"width": 1280, "height": 720})
            page.set_default_timeout(_PATIENCE_MS)
            page.add_init_script(WITHOUT_PYTHON)
            yield page
        except Error as error:
            raise DSPError(f"The browser failed: {error.message}") from error
        finally:
            server.shutdown()


def check_slides(site: Path, decks: list[Path]) -> None:
    """Show every slide of the decks, and raise DSPError if any overflows."""
    if not decks:
        raise DSPError("--check-slides found no slides. Tag some cells `slide`.")
    faults = []
    with browsing(site) as page:
        for deck in decks:
            name = deck.relative_to(site).as_posix()
            page.goto(name)
            faults += [f"{name}#/{fault}" for fault in page.evaluate("dspDeck.overflows()")]
            print(f"Checked the {page.locator('.slides > section').count()} slides of {name}", flush=True)
    if faults:
        raise DSPError("\n".join(["These slides overflow. Split their cells, or tag less.", *faults]))
