"""A page in real Chromium, for the tests of the log viewer and of `tune`."""

import os
import shutil
from contextlib import contextmanager
from dataclasses import dataclass, field

import pytest

_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
_QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]


def find_chromium():
    """The browser named by $CHROMIUM, else the first one on PATH; None if there is none."""
    names = [os.environ["CHROMIUM"]] if os.environ.get("CHROMIUM") else _NAMES
    return next(filter(None, map(shutil.which, names)), None)


def _do_without(reason):
    """A developer may lack a browser, but CI must not pass by skipping."""
    if os.environ.get("CI", "").lower() == "true":
        pytest.fail(f"{reason}, and CI must run the browser tests", pytrace=False)
    pytest.skip(reason)


@contextmanager
def chromium():
    """A running browser. Starting one is slow, so a module of tests can share it."""
    executable = find_chromium()
    if executable is None:
        _do_without("Chromium is not on PATH")
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        _do_without("playwright is not installed")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=_QUIET)
        try:
            yield browser
        finally:
            browser.close()


@dataclass
class Traffic:
    """What a page did: console errors and uncaught exceptions, and every address it asked for."""

    errors: list[str] = field(default_factory=list)
    requests: list[str] = field(default_factory=list)


@contextmanager
def watched_page(browser, **options):
    """Gives (page, traffic). `options` go to Playwright's `new_context`."""
    context = browser.new_context(**{"viewport": {"width": 1440, "height": 900}} | options)
    page, traffic = context.new_page(), Traffic()
    page.set_default_timeout(20_000)
    page.on("console", lambda line: line.type == "error" and traffic.errors.append(line.text))
    page.on("pageerror", lambda error: traffic.errors.append(str(error)))
    page.on("request", lambda request: traffic.requests.append(request.url))
    try:
        yield page, traffic
    finally:
        context.close()


@contextmanager
def browser_page(**options):
    """`with browser_page() as (page, traffic):` for a test that needs just one page."""
    with chromium() as browser, watched_page(browser, **options) as opened:
        yield opened
