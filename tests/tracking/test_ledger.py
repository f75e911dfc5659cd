import json
from dataclasses import replace

import pytest

from chips.errors import ChipsError
from chips.tracking.ledger.entries import Ledger, Request, text_keys
from chips.tracking.ledger.looks import Entry, Upgrade, decide, text_key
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


UPGRADE = Upgrade("first", "this release added a method")


def entry(number=1, **changes):
    """By default, as the first release wrote it."""
    return replace(Entry(number, request().texts, number, "first", "", "lock", "run", "", None), **changes)


@pytest.mark.parametrize(
    ("entries", "look"),
    [
        ([entry()], 2),
        ([entry(), entry(2, recipe="second")], 3),
        ([entry(recipe="another")], None),
        ([entry(release="1.1.0")], None),
        ([entry(), entry(2, recipe="tuned otherwise", release="1.1.0", succeeds=1)], None),
    ],
)
def test_a_look_of_the_first_release_earns_one_for_the_added_method(entries, look):
    permission = decide(entries, replace(request(recipe="with the method"), upgrade=UPGRADE), None)
    assert (permission.look, permission.reason) == (look, look and UPGRADE.reason)


def test_a_test_set_is_known_by_either_reading(workspace):
    pairs = frozenset((text_key(f"licence, text {n}"), text_key(f"text {n}")) for n in range(400))
    cleaned = Request(frozenset(first for first, _ in pairs), "cleaned", readings=pairs)
    uncleaned = Request(cleaned.texts, "uncleaned")
    cleaned_by_hand = request(range(400), "by hand")
    ledger = Ledger(workspace.store())
    ledger.record(cleaned, "selected", "lock", "run")
    assert ledger.foresee(uncleaned).look is ledger.foresee(cleaned_by_hand).look is None
    for earlier in (uncleaned, cleaned_by_hand):
        assert decide([entry(texts=earlier.texts)], cleaned, None).look is None


def test_another_typography_buys_no_look(used, tmp_path):
    texts = tmp_path / "curly"
    texts.mkdir()
    for file in used.texts.iterdir():
        (texts / file.name).write_text(file.read_text("utf-8").replace('"', "”"), "utf-8")
    assert Workspace(used.path, texts).train("corpus.typography=author")["test_look"] is None


def test_another_lock_since_a_release_gets_its_true_cause():
    asked = replace(request(), other_locks={"1.1.0": "models store more"})
    for release, cause in (("1.1.0", "models store more"), ("1.2.0", "libraries or processor")):
        permission = decide([entry(release=release)], asked, ("", "another"))
        assert (permission.look, permission.repeats) == (1, True)
        assert cause in permission.notes[1]
