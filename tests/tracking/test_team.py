"""Several workspaces that share nothing but an MLflow server."""

import socket
from contextlib import suppress

import pytest

from tests.commands import PATIENCE, Fork, call, free_port, wait_until
from tests.faults import Before, Gate, kill, race
from tests.generated import write_corpus
from tests.tracking.servers import team_server
from tests.workspaces import NAME, OTHER_SETTINGS, SEARCH, Workspace


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with team_server(tmp_path_factory.mktemp("server")) as started:
        yield started


def answers(workspace, model):
    return workspace.call("predict", f"model={model}", f"input={workspace.texts}", "format=json").json()


def tree(workspace):
    """Every run of the corpus: its name, state, figures and files."""
    client, runs = workspace.store().client, workspace.runs()
    experiment = client.get_experiment_by_name("tales").experiment_id
    return sorted(
        (
            *(run.info.run_name, run.info.status, run.data.params, run.data.metrics),
            sorted(file.path for file in client.list_artifacts(run.info.run_id)),
        )
        for run in runs
        if run.info.experiment_id == experiment
    )


def colleagues(tmp_path, characters):
    """Two workspaces on texts that no other test holds out, since the ledger is shared."""
    texts = write_corpus(tmp_path / "texts", characters=characters)
    return Workspace(tmp_path / "ana", texts), Workspace(tmp_path / "bo", texts)


def test_a_restart_midway_loses_nothing(server, trained, tmp_path, monkeypatch):
    expected = tree(trained), answers(trained, f"{NAME}/1")
    monkeypatch.setenv("MLFLOW_TRACKING_URI", server.url)
    workspace, gate = Workspace(tmp_path / "workspace", trained.texts), Gate(tmp_path)
    fault = Before("chips.tracking.runs.writer:RunWriter.finish", gate, call=2)
    fork = Fork(*workspace.training(base=SEARCH), prepare=fault)
    gate.wait_for(fork)
    server.crash()
    server.database.crash()

    def take_the_port():
        with suppress(OSError):
            return socket.create_server(("127.0.0.1", server.port))

    # The server comes back only after the run has had a request cut off.
    with wait_until(take_the_port) as listener:
        gate.open()
        listener.settimeout(PATIENCE)
        listener.accept()[0].close()
    server.database.start()
    server.start()
    fork.outcome().succeeded()
    assert workspace.metrics()[0]["lock"] == trained.metrics()[0]["lock"]
    assert (tree(workspace), answers(workspace, f"{NAME}/1")) == expected


def test_one_ledger_and_one_registry_for_two_workspaces(server, tmp_path, monkeypatch):
    monkeypatch.setenv("MLFLOW_TRACKING_URI", server.url)
    (ana, bo), name = colleagues(tmp_path, 3000), "corpus.name=Poveşti (1)"
    first = ana.train(name)
    assert first["test_look"] == 1
    assert bo.train(name, OTHER_SETTINGS)["test"] is None
    again = bo.train(name)
    assert all(again[key] == first[key] for key in ("lock", "test", "test_look"))
    assert bo.train(name, OTHER_SETTINGS, "test.reason=C was wrong")["test_look"] == 2

    model = first["model_name"]
    bo.call("promote", f"model={model}/2").refused("allow_untested=true")
    bo.call("promote", f"model={model}/1").succeeded()
    assert answers(bo, f"{model}@champion") == answers(ana, ana.folders()[0])
    listed = ana.call("models", f"name={model}", "format=json").json()
    assert [(each["test_look"], each["aliases"]) for each in listed] == [
        (1, ["champion"]),
        (None, []),
        (1, []),
        (2, []),
    ]
    assert server.url in bo.call("ui").succeeded().out
    assert not list(tmp_path.glob("*/mlruns"))

    (weights,) = server.artefacts.glob(f"*/{first['run_id']}/artifacts/model/data/chips/weights.npz")
    weights.write_bytes(weights.read_bytes() + b" ")
    refusal = bo.call("predict", f"model={model}@champion", f"input={bo.texts}")
    refusal.refused(f"{listed[0]['source']}/data/chips/weights.npz does not match")


def test_races_between_workspaces(server, tmp_path, monkeypatch):
    monkeypatch.setenv("MLFLOW_TRACKING_URI", server.url)
    (ana, bo), name = colleagues(tmp_path, 3600), "corpus.name=race"
    race(
        [ana.training(name), bo.training(name, OTHER_SETTINGS)],
        "chips.tracking.ledger.entries:_tags",
        tmp_path,
    )
    assert {each.metrics()[0]["test_look"] for each in (ana, bo)} == {1, None}

    promotions = [("promote", f"model=chips-race/{number}", "allow_untested=true") for number in (1, 2)]
    race(promotions, "chips.tracking.registry.promotion:_turn", ana.path)
    listed = bo.call("models", "name=chips-race", "format=json").json()
    earlier, later = sorted(listed, key=lambda each: each["promotions"][0]["number"])
    assert (earlier["aliases"], later["aliases"]) == ([], ["champion"])
    assert [each["promotions"][0]["previous"] for each in (earlier, later)] == [None, earlier["version"]]


def test_a_long_outage_and_a_killed_promotion_are_recovered_from(server, tmp_path, monkeypatch):
    monkeypatch.setenv("MLFLOW_TRACKING_URI", server.url)
    monkeypatch.setenv("MLFLOW_HTTP_REQUEST_MAX_RETRIES", "0")
    (ana, _), name, gate = colleagues(tmp_path, 4200), "corpus.name=outage", Gate(tmp_path)
    fork = Fork(*ana.training(name), prepare=Before("chips.tracking.ledger.entries:Ledger.record", gate))
    gate.wait_for(fork)
    server.database.crash()
    try:
        gate.open()
        broken = fork.outcome()
    finally:
        server.database.start()
    assert (broken.status, "Traceback" in broken.err) == (1, False), broken.err
    assert "the MLflow server failed" in broken.err
    said = call(*ana.training(name)).succeeded().err
    assert "Marked 1 broken run" in said
    assert "Resuming" in said
    assert ana.metrics()[0]["test_look"] == 1

    promotion = ("promote", "model=chips-outage/1")
    Fork(*promotion, prepare=Before("mlflow:MlflowClient.set_registered_model_alias", kill)).outcome()
    monkeypatch.setattr("chips.tracking.registry.promotion._ABANDONED_SECONDS", 0)
    assert "is version 1 (new)" in call(*promotion).succeeded().out


def assert_reported_before_any_work(tmp_path):
    # The texts are missing too, and that is not what is said.
    workspace = Workspace(tmp_path / "workspace", tmp_path / "missing")
    call(*workspace.training()).refused("does not answer", "MLFLOW_TRACKING_URI")
    for command in (["models"], ["ui"], ["promote", "model=a/1"], ["predict", "model=a/1", "input=."]):
        workspace.call(*command).refused("does not answer")
    assert not workspace.path.exists()


def test_a_server_that_is_down(tmp_path, monkeypatch):
    monkeypatch.setenv("MLFLOW_TRACKING_URI", f"http://127.0.0.1:{free_port()}")
    assert_reported_before_any_work(tmp_path)


def test_a_server_whose_database_is_down(server, tmp_path, monkeypatch):
    monkeypatch.setenv("MLFLOW_TRACKING_URI", server.url)
    server.database.crash()
    try:
        assert_reported_before_any_work(tmp_path)
    finally:
        server.database.start()
    call("models").succeeded()
