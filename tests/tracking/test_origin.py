import getpass
import json
import shutil
import subprocess
import sys

import pytest
from mlflow.tracking.context.registry import resolve_tags

from chips.tracking.runs import origin
from chips.tracking.runs.liveness import Presence
from chips.tracking.runs.local_run import LocalRun
from chips.tracking.runs.writer import RunWriter, WholeRun

COMMIT = "mlflow.source.git.commit"


@pytest.fixture
def repository(tmp_path, monkeypatch):
    """A study's folder, whose script is running. Its environment has the package, and is not committed."""
    if not shutil.which("git"):
        pytest.skip("needs git")
    folder = tmp_path / "a study"
    (folder / ".venv/chips").mkdir(parents=True)
    for name in ("study.py", "version.py", ".venv/chips/version.py"):
        (folder / name).touch()
    author = ("-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false")
    for command in (["init"], ["add", "study.py", "version.py"], [*author, "commit", "--message=Start"]):
        subprocess.run(["git", *command], cwd=folder, check=True, capture_output=True)
    monkeypatch.setattr(origin, "_PACKAGE", folder / ".venv/chips")
    monkeypatch.setattr(sys, "argv", [str(folder / "study.py")])
    return folder


def head(folder):
    return subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=folder).decode().strip()


def test_every_kind_of_run_has_what_mlflow_would_give_it(workspace, repository):
    store = workspace.store()
    with Presence(store.address) as presence, RunWriter(store, "tales", presence) as writer:
        parent = writer.start("by the client", "train", None)
        writer.log_whole(WholeRun("in bulk", "trial", {}, {}), parent)
        writer.finish(parent)
    with LocalRun(store.address, writer.experiment, "without MLflow", "attribute", parent):
        pass
    theirs = resolve_tags()
    expected = {key: theirs[key] for key in ("mlflow.user", "mlflow.source.name", "mlflow.source.type")}
    runs = workspace.runs()
    assert len(runs) == 3
    for run in runs:
        assert run.data.tags.items() >= (expected | {COMMIT: head(repository)}).items()
        assert run.info.user_id == expected["mlflow.user"]


def test_the_command_has_the_commit_of_the_checkout(repository, monkeypatch):
    monkeypatch.setattr(origin, "_PACKAGE", repository)
    monkeypatch.setattr(sys, "argv", [str(repository / ".venv/bin/chips")])
    assert origin.origin_tags()[COMMIT] == head(repository)


@pytest.mark.parametrize(
    ("record", "commit"), [({"archive_info": {}}, None), ({"vcs_info": {"commit_id": "ab12"}}, "ab12")]
)
def test_an_installed_package_does_not_take_the_commit_around_it(repository, monkeypatch, record, commit):
    beside = repository / ".venv/chips_authorship-1.2.0.dist-info"
    beside.mkdir()
    (beside / "direct_url.json").write_text(json.dumps(record))
    monkeypatch.setattr(sys, "argv", [str(repository / ".venv/bin/chips")])
    assert origin.origin_tags().get(COMMIT) == commit


def test_no_git_no_account_and_an_odd_name_cost_no_run(repository, monkeypatch):
    def nameless():
        raise OSError("No username set in the environment")

    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("MLFLOW_TRACKING_USERNAME", raising=False)
    monkeypatch.setattr(getpass, "getuser", nameless)
    assert COMMIT not in origin.origin_tags()
    monkeypatch.setattr(sys, "argv", ["b\udce2.py"])
    assert list(origin.origin_tags().values()) == ["unknown", "b?.py", "LOCAL"]
