import mimetypes
import os
from pathlib import Path

from chips.app.case import Case
from chips.app.desk import Desk
from chips.app.guard import Guard
from chips.app.server import application
from tests.as_on_windows import as_on_windows, in_use


def test_a_case_that_its_process_has_open_is_read_and_deleted(tmp_path, monkeypatch):
    case = Case.create(tmp_path, "verify")
    as_on_windows(monkeypatch)
    in_use(monkeypatch, Path, "read_bytes", times=2)
    in_use(monkeypatch, os, "unlink", times=2)
    desk = Desk(tmp_path, None)
    assert desk.case(case.id).verb == "verify"
    desk.delete(case.id)
    assert not case.folder.exists()


def test_scripts_are_served_as_scripts_whatever_the_registry_says(tmp_path):
    mimetypes.add_type("text/plain", ".js")
    application(Desk(tmp_path, None), Guard(8000))
    assert mimetypes.guess_type("page.js")[0] == "text/javascript"
