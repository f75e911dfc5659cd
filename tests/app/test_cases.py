"""A case's life on a real server: mistakes, cancelling, crashes, restarts and deletion."""

import html
import json
import signal

import psutil
import pytest

from chips.app.texts import files_under
from tests.app.served import serving
from tests.commands import call, survivors, wait_until
from tests.generated import NAMES, prose, title

KNOWN = [("known", f"{name}_{title(work)}.txt", prose(name, work)) for name in NAMES[:2] for work in range(3)]
DISPUTED = prose("Brad", 50)


def ready(app, files=KNOWN, pasted=DISPUTED, **fields):
    case = app.send("/new/attribute", files, pasted=pasted, **fields)
    assert app.settled(case) == "ready", app.get(case).text
    return case


def start(app, case):
    """The case's process, held still so that it cannot finish first."""
    server = psutil.Process(app.process.pid)
    before = server.children()
    app.post(f"{case}/run")
    (worker,) = set(server.children()) - set(before)
    worker.suspend()
    return worker


def shown(app, path):
    return html.unescape(app.get(path).text)


@pytest.mark.parametrize(
    ("files", "key", "value"),
    [(KNOWN[:3], "corpus.typography", "author"), (KNOWN, "corpus.author_words", "two")],
    ids=["one author", "a bad value"],
)
def test_a_mistake_has_the_commands_message(app, files, key, value):
    case = app.send("/new/attribute", files, pasted=DISPUTED, **{key: value})
    assert app.settled(case) == "draft"
    texts = app.folder(case) / "texts"
    command = call("attribute", f"known={texts}/known", f"input={texts}/input", f"{key}={value}")
    command.refused("Error: ")
    assert command.err.removeprefix("Error: ").strip() in shown(app, case)
    app.post(f"{case}/run")
    assert app.state(case) == "draft"


def test_an_unreadable_text_is_named_as_given_with_its_cause(app):
    case = app.send("/new/attribute", [*KNOWN, ("input", "letter.docx", b"not from Word")])
    assert app.settled(case) == "draft"
    said = shown(app, case)
    assert "letter.docx: " in said
    assert "input=letter.docx holds no text" in said


def test_cancelling_ends_the_process_and_a_crash_ends_nothing_else(app):
    case = ready(app)
    worker = start(app, case)
    assert app.post(f"{case}/edit").status_code == 409
    app.post(f"{case}/cancel")
    assert not worker.is_running()
    assert app.state(case) == "cancelled"

    start(app, case).kill()
    assert app.settled(case) == "interrupted"
    assert "Run the analysis" in shown(app, case)


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_a_restart_keeps_the_cases_and_shows_the_running_one_as_interrupted(tmp_path, how):
    with serving(tmp_path / "workspace") as first:
        draft = first.send("/new/verify", title="A draft", pasted="Dear sir")
        case = ready(first, title="The <b>will</b>")
        worker = start(first, case)
        first.process.send_signal(how)
        worker.resume()
        assert first.process.wait() == (0 if how == signal.SIGTERM else -how)
        wait_until(lambda: not survivors(first.process.pid))
    with serving(tmp_path / "workspace") as second:
        assert second.state(case) == "interrupted"
        assert "The &lt;b&gt;will" in second.get("/").text
        assert "Dear sir" in shown(second, draft)
        assert first.address.partition("?")[2] not in second.address


def test_deleting_a_case_leaves_no_quotation_and_names_the_model_that_stays(app):
    def holding(words):
        return [file for file in files_under(app.workspace) if words.encode() in file.read_bytes()]

    other = app.send("/new/verify", pasted="Dear madam")
    letter = ("input", "letters/Quillfeather.txt", DISPUTED.replace(". ", ". Quillfeather "))
    case = ready(app, [*KNOWN, letter], pasted="")
    app.post(f"{case}/run")
    assert app.settled(case) == "answered"
    assert any("mlruns" in file.parts for file in holding("Quillfeather"))

    said = app.post(f"{case}/delete").text
    assert holding("Quillfeather") == []
    assert not app.folder(case).exists()
    assert app.get(case).status_code == 404
    assert "Dear madam" in shown(app, other)
    versions = call("models", "format=json", f"workspace={app.workspace}").json()
    (staying,) = (each for each in versions if f"{each['name']}/{each['version']}" in said)
    assert staying["state"] == "locked"


@pytest.mark.parametrize(
    ("change", "words"), [({"format": 2}, "newer than this program"), ({"verb": "train"}, "is damaged")]
)
def test_a_record_that_does_not_open_is_listed_and_left_alone(app, change, words):
    case = app.send("/new/explore")
    record = app.folder(case) / "case.json"
    changed = json.dumps(json.loads(record.read_bytes()) | change)
    record.write_text(changed)
    assert words in shown(app, "/")
    assert words in shown(app, case)
    assert record.read_text() == changed
    assert app.get(f"{case}/delete").ok
    assert app.post(f"{case}/delete").ok
    assert words not in shown(app, "/")
