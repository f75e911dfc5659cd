"""A real `chips app` on loopback, and a browser on it."""

import re
import shutil
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from subprocess import Popen

import pytest
import requests

from tests.commands import CHIPS, PATIENCE, background, wait_until


@dataclass
class App:
    """`session` has opened the printed address, so it holds the cookie."""

    workspace: Path
    process: Popen
    address: str
    session: requests.Session

    @property
    def origin(self):
        return self.address.partition("/?")[0]

    def get(self, path, **options):
        return self.session.get(self.origin + path, timeout=PATIENCE, **options)

    def post(self, path, **options):
        return self.session.post(self.origin + path, timeout=PATIENCE, allow_redirects=False, **options)

    def send(self, path, files=(), **fields):
        """Sends a form, with files as (place, name, content). Returns the case's path."""
        parts = [(key, (None, value)) for key, value in {"title": "", **fields}.items()]
        parts += [(place, (name, content)) for place, name, content in files]
        reply = self.post(path, files=parts)
        assert reply.status_code == 303, reply.text
        return reply.headers["location"]

    def state(self, case):
        return self.get(f"{case}/progress").json()["state"]

    def settled(self, case):
        """The case's state once nothing works on it."""
        return wait_until(lambda: (state := self.state(case)) not in ("reading", "running") and state)

    def folder(self, case):
        return self.workspace / "cases" / case.rpartition("/")[2]


def new_session():
    session = requests.Session()
    session.trust_env = False  # no proxy
    return session


@contextmanager
def serving(workspace):
    log = workspace.parent / "app.log"
    log.write_bytes(b"")
    with background([*CHIPS, "app", f"workspace={workspace}"], log) as process:

        def printed_address():
            said = log.read_text(encoding="utf-8")
            assert process.poll() is None, said
            return re.search(r"^(http://127\.0\.0\.1:\d+/\?token=\w+)\n", said, re.M)

        address = wait_until(printed_address)[1]
        with new_session() as session:
            session.get(address, timeout=PATIENCE).raise_for_status()
            yield App(workspace, process, address, session)


@contextmanager
def browsing(app, **options):
    """Playwright's page at the printed address. A script's error or a request to another host fails it."""
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("needs chromium on the PATH")
    api = pytest.importorskip("playwright.sync_api")
    faults = []
    with api.sync_playwright() as playwright, playwright.chromium.launch(executable_path=chromium) as browser:
        page = browser.new_page(**options)
        page.set_default_timeout(PATIENCE * 1000)
        page.on("request", lambda sent: sent.url.startswith(app.origin) or faults.append(sent.url))
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(app.address)
        yield page
    assert faults == []
