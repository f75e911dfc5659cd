"""Promotion, and the lock's checks on every way of loading."""

import json

import mlflow.pyfunc
import numpy as np
import pytest

import chips
from chips.attribution.storage import FORMAT, read_model, save_model
from chips.errors import ChipsError
from tests.workspaces import NAME


def model_folder(workspace, version=1):
    run_id = workspace.metrics()[version - 1]["run_id"]
    return workspace.path / "mlruns/artifacts" / run_id / "artifacts/model"


def assert_refused_by_name(workspace, words):
    workspace.call("predict", f"model={NAME}@champion", f"input={workspace.texts}").refused(words)
    workspace.call("promote", f"model={NAME}/1", "alias=other").refused(words)
    version = workspace.versions()[0]
    assert (version["state"], version["aliases"]) == ("refused", ["champion"])
    assert words in version["problem"]
    with pytest.raises(ChipsError, match=words):
        chips.load_model(f"{NAME}/1", workspace.path)


def test_promotion_and_rollback(used):
    used.train("test.reason=smaller")
    for version, said, methods in [(2, "was version 1", 2), (2, "unchanged", 2), (1, "was version 2", 5)]:
        assert said in used.call("promote", f"model={NAME}/{version}").succeeded().out
        assert len(chips.load_model(f"{NAME}@champion", used.path).model.methods) == methods
    first, second = used.versions()
    assert (first["aliases"], second["aliases"]) == (["champion"], [])
    assert [(move["number"], move["previous"]) for move in first["promotions"]] == [(1, None), (3, 2)]
    assert second["promotions"][0]["time"] in used.call("models").out


def test_an_untested_version_needs_leave(used):
    used.train("test.enabled=false")
    used.call("promote", f"model={NAME}/2").refused("allow_untested=true")
    used.call("promote", f"model={NAME}/2", "alias=trial", "allow_untested=true").succeeded()
    assert [each["aliases"] for each in used.versions()] == [["champion"], ["trial"]]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([f"model={NAME}/9"], f"{NAME}/1"),
        (["model=nobody/1"], f"{NAME}/1"),
        ([f"model={NAME}@nothing"], "chips promote"),
        ([f"model={NAME}"], "NAME/VERSION"),
        ([f"model={NAME}/1", "alias=latest"], "not allowed"),
        ([f"model={NAME}/1", "alias=two words"], "not allowed"),
    ],
)
def test_mistakes(trained, arguments, words):
    trained.call("promote", *arguments).refused(words)


def change_a_weight(files):
    with np.load(files / "weights.npz") as stored:
        arrays = dict(stored)
    next(array for name, array in arrays.items() if "coef" in name).flat[0] += 1
    np.savez(files / "weights.npz", **arrays)


def rename_an_author(files):
    (files / "model.json").write_bytes((files / "model.json").read_bytes().replace(b"Alba", b"Abla"))


def raise_the_format(files):
    (files / "model.json").write_text(json.dumps({"format": FORMAT + 1}))


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (change_a_weight, "weights.npz does not match"),
        (lambda files: (files / "weights.npz").unlink(), "weights.npz does not match"),
        (rename_an_author, "model.json does not match"),
        (lambda files: (files / "lock.json").write_text("{"), "lock.json cannot be read"),
        (raise_the_format, "newer than this program"),
    ],
)
def test_changed_files_are_refused_everywhere(used, damage, words, monkeypatch):
    folder = model_folder(used)
    damage(folder / "data/chips")
    assert_refused_by_name(used, words)
    used.call("predict", f"model={folder}", f"input={used.texts}").refused(words)
    monkeypatch.syspath_prepend(used.path)  # so that MLflow's change to sys.path is undone
    with pytest.raises(ChipsError, match=words):
        mlflow.pyfunc.load_model(str(folder))


def test_another_whole_model_in_its_place_is_refused(used):
    used.train("test.enabled=false")
    save_model(read_model(model_folder(used, 2)), model_folder(used, 1) / "data/chips")
    assert_refused_by_name(used, "does not match")


def test_a_newer_version_record_is_refused(used):
    used.store().client.set_model_version_tag(NAME, "1", "format", "2")
    assert_refused_by_name(used, "newer than this program")


def test_a_deleted_version_is_gone(used):
    used.store().client.delete_model_version(NAME, "1")
    used.call("predict", f"model={NAME}/1", f"input={used.texts}").refused("There is no")
    assert used.versions() == []


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((b"bytes",), "not a string but bytes"),
        ((None,), "not a string"),
        ((["a text", " "],), "text 2 is empty"),
        (("a text", "ngram"), "no method 'ngram'"),
        ((["a", "b"], None, ["one"]), "1 names for 2 texts"),
    ],
)
def test_the_python_call_explains_mistakes(trained, arguments, words):
    with pytest.raises(ChipsError, match=words):
        chips.load_model(f"{NAME}@champion", trained.path).predict(*arguments)
