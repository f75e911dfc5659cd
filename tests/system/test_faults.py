"""However a run is broken, the same command ends with the unbroken run's lock and one look."""

import re
import signal
from functools import partial

import pytest

from tests.commands import Fork, call, survivors, wait_until
from tests.faults import Before, Gate, ctrl_c, fill_disk, kill
from tests.workspaces import NAME, OTHER_SETTINGS, Workspace

STAGES = {
    "search": partial(Before, "chips.selection.bench:_decide", call=5),
    "refit": partial(Before, "chips.selection.bench:_fit", call=2),
    "saving the model": partial(Before, "chips.training.record:save_pyfunc"),
    "after the look": partial(Before, "chips.training.tracked:open_test"),
    "registration": partial(Before, "chips.training.tracked:TrackedRun._write_files"),
    "last step": partial(Before, "chips.tracking.registry.registered:Registry.complete"),
}
LOOKED = ("after the look", "registration", "last step")


@pytest.fixture(scope="module")
def unbroken(blank, tmp_path_factory):
    return blank.copy(tmp_path_factory.mktemp("unbroken") / "workspace").train()


def assert_resumes(workspace, unbroken, broken_as):
    said = call(*workspace.training()).succeeded().err
    metrics = workspace.metrics()[-1]
    assert "Resuming" in said
    assert all(metrics[key] == unbroken[key] for key in ("lock", "test", "cv", "test_look"))
    assert workspace.looks() == [1]
    broken, whole = (run.info.status for run in workspace.runs("train"))
    assert broken in broken_as
    assert whole == "FINISHED"
    assert "RUNNING" not in {run.info.status for run in workspace.runs()}
    assert [each["state"] for each in workspace.versions()].count("locked") == 1
    assert not [*workspace.path.glob("runs/.checkpoints/*"), *workspace.path.glob("runs/.live/*/*/")]


@pytest.mark.parametrize("stage", STAGES)
def test_kill(workspace, unbroken, stage):
    assert Fork(*workspace.training(), prepare=STAGES[stage](kill)).outcome().status == -signal.SIGKILL
    assert workspace.looks() == ([1] if stage in LOOKED else [])
    assert_resumes(workspace, unbroken, ["KILLED"])


@pytest.mark.parametrize("stage", ["search", "registration"])
def test_ctrl_c(workspace, unbroken, stage):
    outcome = Fork(*workspace.training(), prepare=STAGES[stage](ctrl_c)).outcome()
    assert outcome.status == 130
    assert "Traceback" not in outcome.err
    assert "RUNNING" not in {run.info.status for run in workspace.runs()}
    assert_resumes(workspace, unbroken, ["KILLED"])


@pytest.mark.parametrize("stage", ["search", "saving the model", "after the look", "registration"])
def test_full_disk(workspace, unbroken, stage):
    outcome = Fork(*workspace.training(), prepare=STAGES[stage](fill_disk)).outcome()
    assert outcome.status == 1, outcome.err
    assert "the disk is full" in outcome.err
    assert "Traceback" not in outcome.err
    assert_resumes(workspace, unbroken, ["KILLED", "FAILED"])


def test_a_store_is_created_whole_or_not_at_all(blank, unbroken, tmp_path):
    workspace = Workspace(tmp_path / "new", blank.texts)
    migration = partial(Before, "alembic.runtime.migration:HeadMaintainer.update_to_step", call=3)
    full = Fork(*workspace.training(), prepare=migration(fill_disk)).outcome()
    assert (full.status, "the disk is full" in full.err) == (1, True), full.err
    assert Fork(*workspace.training(), prepare=migration(kill)).outcome().status == -signal.SIGKILL
    assert workspace.versions() == []
    assert workspace.train()["lock"] == unbroken["lock"]
    assert not list(workspace.path.glob("mlruns/new.db*"))


def test_finished_folds_are_not_run_again(workspace, unbroken):
    Fork(*workspace.training(), prepare=STAGES["saving the model"](kill)).outcome()
    resumed = Fork(*workspace.training(), prepare=Before("chips.selection.bench:_decide", kill)).outcome()
    assert re.search(r"Resuming: \d+ finished fold", resumed.succeeded().err)
    assert workspace.metrics()[-1]["lock"] == unbroken["lock"]


def test_a_crash_after_the_look_buys_no_other(workspace):
    Fork(*workspace.training(), prepare=STAGES["after the look"](kill)).outcome()
    assert workspace.train(OTHER_SETTINGS)["test"] is None
    assert workspace.train()["test_look"] == 1
    assert workspace.looks() == [1]


def test_a_half_registered_version_is_refused(workspace):
    Fork(*workspace.training(), prepare=STAGES["last step"](kill)).outcome()
    assert [each["state"] for each in workspace.versions()] == ["incomplete"]
    workspace.call("promote", f"model={NAME}/1", "allow_untested=true").refused("half registered")
    workspace.call("predict", f"model={NAME}/1", f"input={workspace.texts}").refused("half registered")


def test_a_living_run_is_left_alone(workspace, tmp_path):
    gate = Gate(tmp_path)
    sleeper = Fork(*workspace.training(), prepare=STAGES["refit"](gate))
    gate.wait_for(sleeper)
    workspace.train("test.enabled=false")
    statuses = [run.info.status for run in workspace.runs("train")]
    gate.open()
    sleeper.outcome().succeeded()
    assert statuses == ["RUNNING", "FINISHED"]
    assert {run.info.status for run in workspace.runs()} == {"FINISHED"}


def test_a_run_deleted_while_it_runs_says_so(workspace, tmp_path):
    gate = Gate(tmp_path)
    fork = Fork(*workspace.training(), prepare=STAGES["refit"](gate))
    gate.wait_for(fork)
    workspace.store().client.delete_run(workspace.runs("train")[0].info.run_id)
    gate.open()
    fork.outcome().refused("deleted in MLflow")
    assert workspace.looks() == []


@pytest.mark.parametrize(
    ("fault", "status"),
    [
        (Before("chips.compute.checkpoints:FolderCheckpoints.put", kill, call=2), -signal.SIGKILL),
        (Before("chips.compute.checkpoints:FolderCheckpoints.put", ctrl_c, call=2), 130),
        (Before("chips.compute.local:LocalExecutor.share", ctrl_c), 130),
    ],
    ids=["kill", "ctrl-c", "ctrl-c as they start"],
)
def test_no_worker_outlives_its_run(workspace, fault, status):
    fork = Fork(*workspace.training("compute.jobs=2"), prepare=fault)
    wait_until(lambda: not fork.running() and not survivors(fork.pid))
    outcome = fork.outcome()
    assert outcome.status == status
    assert "Traceback" not in outcome.err
