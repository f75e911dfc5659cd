"""Opening a report in headless Chromium, and noting what it complains of and asks for."""

import shutil
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pytest


@dataclass
class Visit:
    """`page` is Playwright's. `requests` are those for anything but the file itself; none is let through."""

    page: Any
    errors: list[str] = field(default_factory=list)
    requests: list[str] = field(default_factory=list)


@contextmanager
def open_page(path, width=1200, height=900):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("needs chromium on the PATH")
    api = pytest.importorskip("playwright.sync_api")
    address = Path(path).resolve().as_uri()
    with api.sync_playwright() as playwright, playwright.chromium.launch(executable_path=chromium) as browser:
        visit = Visit(browser.new_page(viewport={"width": width, "height": height}))

        def screen(route):
            if route.request.url == address:
                route.continue_()
            else:
                visit.requests.append(route.request.url)
                route.abort()

        visit.page.route("**/*", screen)
        visit.page.on("console", lambda said: said.type == "error" and visit.errors.append(said.text))
        visit.page.on("pageerror", lambda error: visit.errors.append(str(error)))
        visit.page.goto(address)
        yield visit
