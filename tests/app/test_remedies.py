"""A warning's remedy is a button."""

import json
import re

from tests.app.test_cases import KNOWN, ready, shown
from tests.generated import prose

PARTS = [("known", f"Alba_StormChapter{number}.txt", prose("Alba", 20 + number)) for number in (1, 2)]


def works_of_alba(app, case):
    return json.loads((app.folder(case) / "preview.json").read_bytes())["known"]["rows"][0][1]


def press(app, case, label):
    (action,) = re.findall(rf'action="([^"]+)"><button[^>]*>{label}<', shown(app, case))
    assert app.post(action).headers["location"] == case
    assert app.settled(case) == "ready"


def test_a_book_is_joined_and_parted_again_without_naming_a_key(app):
    case = ready(app, KNOWN + PARTS, **{"corpus.grouping": "none"})
    assert "Parts of one book" in shown(app, case)
    assert "corpus." not in shown(app, case)
    assert works_of_alba(app, case) == 5
    press(app, case, "Join them")
    assert works_of_alba(app, case) == 4
    assert "Parts of one book" not in shown(app, case)
    press(app, case, "Keep them apart")
    assert works_of_alba(app, case) == 5
    assert app.post(f"{case}/remedy/no-such").status_code == 404


def test_an_answered_case_stays_and_its_copy_is_changed(app):
    case = ready(app, KNOWN + PARTS, **{"corpus.grouping": "none"})
    app.post(f"{case}/run")
    assert app.settled(case) == "answered"
    assert "Join them, in a new case" in shown(app, case)
    copy = app.post(f"{case}/remedy/join-books").headers["location"]
    assert (app.settled(copy), works_of_alba(app, copy)) == ("ready", 4)
    assert (app.state(case), works_of_alba(app, case)) == ("answered", 5)
