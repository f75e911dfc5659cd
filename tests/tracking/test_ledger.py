import json

import pytest

from chips.errors import ChipsError
from chips.tracking.ledger import Ledger, Request, text_keys
from tests.workspaces import OTHER_SETTINGS, SEARCH, Workspace


def request(numbers=range(10), recipe="first", reason=None):
    return Request(text_keys(f"text {number}" for number in numbers), recipe, reason)


@pytest.fixture
def ledger(workspace):
    made = Ledger(workspace.store())
    assert made.record(request(), "selected", "lock", "run").look == 1
    return made


@pytest.mark.parametrize(
    ("asked", "selected", "look", "entries"),
    [
        (request(), "selected", 1, 1),
        (request(reason="once more"), "selected", 1, 1),
        (request(), "another choice", None, 1),
        (request(recipe="other"), "selected", None, 1),
        (request(recipe="other", reason="a bug"), "selected", 2, 2),
        (request(range(9), "other"), "selected", None, 1),
        (request(range(2), "other"), "selected", None, 1),
        (request(range(1, 11), "other"), "selected", None, 1),
        (request(range(15), "other"), "selected", None, 1),
        (request(range(7, 17), "other"), "selected", 1, 2),
        (request(range(10, 20), "other"), "selected", 1, 2),
    ],
)
def test_rules(ledger, asked, selected, look, entries):
    assert ledger.record(asked, selected, "lock", "next").look == look
    assert len(ledger.entries()) == entries


def test_foreseeing_spends_nothing(ledger):
    assert [ledger.foresee(request(recipe="other", reason="why")).look for _ in range(2)] == [2, 2]
    assert len(ledger.entries()) == 1


def test_a_partly_seen_test_set_is_pointed_out(ledger):
    assert "3 of the 10" in ledger.foresee(request(range(7, 17), "other")).notes[0]


def test_a_reproduction_with_another_lock_is_pointed_out(ledger):
    assert "the lock is not" in ledger.record(request(), "selected", "another", "next").notes[1]


def test_keys_ignore_layout():
    assert text_keys(["Şi  aşa\nmai departe"]) == text_keys(["și așa mai departe\n"]) != text_keys(["și așa"])


def test_a_large_test_set_is_kept_whole(ledger):
    large = request(range(100, 2100), "large")
    ledger.record(large, "selected", "lock", "next")
    assert ledger.entries()[-1].texts == large.texts


def test_a_newer_entry_is_refused(workspace):
    workspace.store().create_experiment("chips/ledger/0001", {"chips_ledger": json.dumps({"format": 2})})
    with pytest.raises(ChipsError, match="newer"):
        Ledger(workspace.store()).entries()


def test_looks_through_train(workspace):
    assert workspace.train("test.enabled=false")["test"] is None
    assert workspace.looks() == []
    first, again = workspace.train(), workspace.train()
    assert all(first[key] == again[key] for key in ("lock", "test", "test_look"))

    said = workspace.call(*workspace.training(OTHER_SETTINGS)[:-1]).succeeded().err
    assert said.index("already seen") < said.index("search")
    assert (workspace.metrics()[-1]["test"], workspace.metrics()[-1]["test_look"]) == (None, None)
    assert not (workspace.folders()[-1] / "predictions.csv").exists()

    printed = workspace.call(*workspace.training(OTHER_SETTINGS, "test.reason=C was wrong")[:-1]).out
    assert "look 2 (C was wrong)" in printed
    assert [each["test_look"] for each in workspace.versions()] == [None, 1, 1, None, 2]
    assert workspace.looks() == [1, 2]


def test_renaming_a_corpus_buys_no_look(used, tmp_path):
    copy = tmp_path / "copy"
    copy.mkdir()
    for file in used.texts.iterdir():
        (copy / file.name).write_bytes(file.read_bytes().replace(b"\n", b"\r\n"))
    said = used.call(*Workspace(used.path, copy).training("corpus.name=fresh")[:-1]).succeeded().err
    assert "already seen" in said
    assert used.looks() == [1]


def test_deleting_everything_in_the_ui_resets_nothing(used):
    client = used.store().client
    for run in used.runs():
        client.delete_run(run.info.run_id)
    client.rename_experiment(client.get_experiment_by_name("chips/ledger/0001").experiment_id, "junk")
    for experiment in client.search_experiments(filter_string="name != 'Default'"):
        client.delete_experiment(experiment.experiment_id)
    assert used.train()["test_look"] is None
    assert used.train(base=SEARCH)["test_look"] == 1
    assert used.train("test.reason=why")["test_look"] == 2
