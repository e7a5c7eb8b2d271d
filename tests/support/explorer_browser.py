"""Start the explorer and a browser, for the tests and for benchmarks/explorer.py."""

import shutil
import subprocess
import sys
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
PATIENCE_MS = 180_000
# The browser looks up no name, and contacts nothing of its own accord.
_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-default-apps",
    "--disable-domain-reliability",
    "--disable-sync",
    "--no-pings",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


@contextmanager
def explorer(*arguments):
    """Give the address and the process of `nenkin explore`."""
    command = [sys.executable, "-m", "nenkin", "explore", "--no-browser", "--port", "0", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            (address,) = (word for word in process.stdout.readline().split() if word.startswith("http://"))
            yield address, process
        finally:
            process.kill()


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=_QUIET, timeout=PATIENCE_MS)
        yield browser
        browser.close()


def new_page(browser, **settings):
    page = browser.new_context(**settings).new_page()
    page.set_default_timeout(PATIENCE_MS)
    return page


def answered(page):
    """Wait for the answer to the controls as they stand."""
    page.wait_for_selector("main[aria-busy=false]", state="attached")
    return page
