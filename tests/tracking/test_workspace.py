"""Workspaces that are moved, oddly named, damaged or elsewhere."""

import json
import shutil
from pathlib import Path

import pytest
from mlflow.utils.file_utils import local_file_uri_to_path

from chips.tracking.store.address import Address
from tests.commands import call
from tests.workspaces import NAME, Workspace

AWKWARD = """Poveşti ș (1) 'a' "b" 50%20 ? # ${x}"""


def assert_works(workspace, name=NAME):
    workspace.call("promote", f"model={name}/1", "alias=here").succeeded()
    assert (
        len(workspace.call("predict", f"model={name}@here", f"input={workspace.texts}", "format=json").json())
        == 24
    )
    versions, client = workspace.versions(), workspace.store().client
    assert {each["state"] for each in versions} == {"locked"}
    places = [run.info.artifact_uri for run in workspace.runs()] + [each["source"] for each in versions]
    places += [each.artifact_location for each in client.search_experiments()]
    places.append(client.get_model_version_download_uri(name, "1"))
    assert all(Path(local_file_uri_to_path(place)).is_relative_to(workspace.path) for place in places)
    assert [file.path for file in client.list_artifacts(workspace.runs("fold")[0].info.run_id)] == [
        "predictions.csv"
    ]


@pytest.mark.parametrize("name", ["renamed", AWKWARD])
def test_a_moved_workspace(used, tmp_path, name):
    first = used.copy(tmp_path / f"{name} before")
    assert_works(first)
    moved = first.copy(tmp_path / name)
    shutil.rmtree(first.path)
    moved.call("predict", f"model={NAME}@champion", f"input={moved.texts}").succeeded()
    assert moved.train()["test_look"] is None
    assert_works(moved)
    assert not first.path.exists()


def test_a_copy_leaves_the_original_alone(used, tmp_path):
    before = used.versions(), set(used.path.glob("mlruns/artifacts/**/*"))
    copy = used.copy(tmp_path / "copy")
    copy.train()
    assert_works(copy)
    assert (used.versions(), set(used.path.glob("mlruns/artifacts/**/*"))) == before


def test_awkward_names_and_no_litter(blank, tmp_path, monkeypatch):
    (here := tmp_path / "here").mkdir()
    monkeypatch.chdir(here)
    workspace = Workspace(tmp_path / AWKWARD, blank.texts)
    assert workspace.train(f"corpus.name={AWKWARD}")["model_name"] == f"chips-{AWKWARD}"
    assert_works(workspace, f"chips-{AWKWARD}")
    workspace.call(*workspace.training("corpus.name=Default")[:-1]).succeeded()
    assert set(tmp_path.iterdir()) == {here, workspace.path}
    assert list(here.iterdir()) == []
    assert {entry.name for entry in workspace.path.iterdir()} == {"mlruns", "runs"}


def test_the_variable_may_name_another_workspaces_store(workspace, tmp_path, monkeypatch):
    visitor = Workspace(tmp_path / "visitor", workspace.texts)
    with monkeypatch.context() as patch:
        patch.setenv("MLFLOW_TRACKING_URI", Address(workspace.path).uri)
        visitor.train()
    assert not (visitor.path / "mlruns").exists()
    assert_works(workspace)


@pytest.mark.parametrize(
    ("file", "content", "words"),
    [
        ("chips-store.json", json.dumps({"format": 2}), "newer than this program"),
        ("chips-store.json", "{", "damaged"),
        ("mlflow.db", "not a database " * 100, "Restore it"),
        ("mlflow.db", "", "Restore it"),
    ],
    ids=["newer", "bad marker", "bad database", "emptied database"],
)
def test_a_store_that_cannot_be_trusted_is_refused_and_left_as_it_is(used, file, content, words):
    for log in used.path.glob("mlruns/mlflow.db-*"):
        log.unlink()
    (used.path / "mlruns" / file).write_text(content)
    call(*used.training()).refused(words)
    used.call("models").refused(words)
    used.call("promote", f"model={NAME}/1").refused(words)
    used.call("predict", f"model={NAME}/1", f"input={used.texts}").refused(words)
    assert (used.path / "mlruns" / file).read_text() == content


def test_commands_that_only_read_create_no_store(blank, tmp_path):
    empty = Workspace(tmp_path, blank.texts)
    assert "No models" in empty.call("models").succeeded().out
    for command in (["ui"], ["promote", f"model={NAME}/1"], ["predict", f"model={NAME}/1", "input=."]):
        empty.call(*command).refused("no tracking store")
    assert list(tmp_path.iterdir()) == []


def test_run_dir_replaces_an_earlier_run_and_nothing_else(workspace, tmp_path):
    (folder := tmp_path / "out").mkdir()
    (folder / "report.html").write_text("mine")
    call(*workspace.training(f"run_dir={folder}")).refused("report.html")
    (folder / "report.html").rename(folder / "notes.html")
    call(*workspace.training(f"run_dir={folder}")).succeeded()
    assert (folder / "predictions.csv").exists()
    call(*workspace.training(f"run_dir={folder}", "test.enabled=false")).succeeded()
    assert not (folder / "predictions.csv").exists()
    assert (folder / "notes.html").read_text() == "mine"
