"""Commands that meet in one store. Gates hold them at the point where they could collide."""

import signal

import pytest

from tests.commands import Fork
from tests.faults import Before, kill, race
from tests.workspaces import NAME, OTHER_SETTINGS, Workspace


def test_two_equal_trains_in_a_new_workspace(blank, tmp_path):
    workspace = Workspace(tmp_path / "new", blank.texts)
    race([workspace.training()] * 2, "chips.tracking.store.client:open_store", tmp_path)
    first, second = workspace.metrics()
    assert (first["model_version"], second["model_version"]) == (1, 2)
    assert first["lock"] == second["lock"]
    assert [first["test_look"], second["test_look"], *workspace.looks()] == [1, 1, 1]
    assert {run.info.status for run in workspace.runs()} == {"FINISHED"}


def test_two_settings_get_one_first_look(workspace, tmp_path):
    # Both have read an empty ledger by the time they write their entry.
    commands = [workspace.training(), workspace.training(OTHER_SETTINGS)]
    outcomes = race(commands, "chips.tracking.ledger.entries:_tags", tmp_path)
    assert sorted("already seen" in outcome.err for outcome in outcomes) == [False, True]
    assert sorted(metrics["test"] is None for metrics in workspace.metrics()) == [False, True]
    assert workspace.looks() == [1]
    assert len(workspace.runs("test")) == 1


def history(workspace):
    versions = workspace.versions()
    moves = sorted(
        (move for each in versions for move in each["promotions"]), key=lambda move: move["number"]
    )
    (champion,) = (each["version"] for each in versions if each["aliases"] == ["champion"])
    return champion, [(move["previous"], move["version"]) for move in moves]


def promotion(workspace, version):
    return "promote", f"model={NAME}/{version}", "allow_untested=true", f"workspace={workspace.path}"


def test_two_promotes_leave_one_alias_and_a_true_history(used, tmp_path):
    used.train()
    used.train()
    race([promotion(used, 2), promotion(used, 3)], "chips.tracking.registry.promotion:_turn", tmp_path)
    assert history(used) in [(3, [(None, 1), (1, 2), (2, 3)]), (2, [(None, 1), (1, 3), (3, 2)])]


@pytest.mark.parametrize(
    ("fault", "after_the_kill"),
    [
        (Before("mlflow:MlflowClient.set_registered_model_alias", kill), (1, [(None, 1)])),
        (Before("mlflow:MlflowClient.set_registered_model_tag", kill, call=2), (2, [(None, 1), (1, 2)])),
    ],
    ids=["before the alias moves", "after it"],
)
def test_a_killed_promote_leaves_a_true_history(used, fault, after_the_kill):
    used.train()
    assert Fork(*promotion(used, 2), prepare=fault).outcome().status == -signal.SIGKILL
    assert history(used) == after_the_kill
    for version in (2, 1):
        used.call(*promotion(used, version)[:-1]).succeeded()
    assert history(used) == (1, [(None, 1), (1, 2), (2, 1)])
