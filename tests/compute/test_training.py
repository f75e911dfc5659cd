"""Wherever its tasks run, a training gives the same lock and figures."""

import signal

import pytest

from tests.commands import Fork, call, free_port, wait_until
from tests.compute.clusters import dask_cluster
from tests.faults import Before, Gate, kill
from tests.workspaces import EVERY_METHOD, SEARCH

FOLD_DONE = "chips.compute.checkpoints:FolderCheckpoints.put"


def figures(metrics):
    return {key: metrics[key] for key in ("lock", "cv", "test", "test_look", "confidence")}


def held_values(cluster):
    """The names of the shared values on the scheduler and on each worker."""
    on_scheduler = cluster.client.run_on_scheduler(lambda dask_scheduler: list(dask_scheduler.worker_plugins))
    on_workers = cluster.client.run(lambda dask_worker: list(dask_worker.plugins)).values()
    return [name for names in (on_scheduler, *on_workers) for name in names if name.startswith("chips/")]


def held_texts(cluster):
    """How many texts each worker holds the tokens of."""

    def count(dask_worker):
        return sum(len(each.characters) for each in dask_worker.data.values() if hasattr(each, "forms"))

    return list(cluster.client.run(count).values())


def test_every_method_is_independent_of_the_workers(workspace, tmp_path):
    expected = figures(workspace.train("compute.jobs=1", base=EVERY_METHOD))
    assert figures(workspace.train("compute.jobs=2", base=EVERY_METHOD)) == expected
    with dask_cluster(tmp_path) as cluster:
        on_dask = workspace.train("compute=dask", f"compute.address={cluster.address}", base=EVERY_METHOD)
    assert figures(on_dask) == expected


def test_style_resumes_after_a_kill_to_the_same_lock(blank, workspace, tmp_path):
    style = ("model=style", "selection.folds=3", "corpus.typography=author")
    expected = figures(blank.copy(tmp_path / "unbroken").train(base=style))
    command = workspace.training(base=style)
    assert Fork(*command, prepare=Before(FOLD_DONE, kill, 6)).outcome().status == -signal.SIGKILL
    assert "Resuming: 5 finished" in call(*command).succeeded().err
    assert figures(workspace.metrics()[-1]) == expected


def test_style_by_shares_keeps_the_lock_through_the_death_of_a_run_and_a_worker(blank, workspace, tmp_path):
    style = ("model=style", "selection.folds=2")
    expected = figures(blank.copy(tmp_path / "local").train(base=style))
    with dask_cluster(tmp_path) as cluster:
        command = workspace.training("compute=dask", f"compute.address={cluster.address}", base=style)
        assert Fork(*command, prepare=Before(FOLD_DONE, kill, 4)).outcome().status == -signal.SIGKILL
        wait_until(lambda: held_texts(cluster) == [0, 0])

        gate = Gate(tmp_path)
        fork = Fork(*command, prepare=Before(FOLD_DONE, gate))
        gate.wait_for(fork)
        assert min(held_texts(cluster)) > 0.3 * sum(held_texts(cluster))
        assert not held_values(cluster)
        cluster.workers[0].kill()
        gate.open()
        assert "Resuming: 3 finished" in fork.outcome().succeeded().err
    assert figures(workspace.metrics()[-1]) == expected


def test_a_cluster_through_the_death_of_a_run_a_worker_and_the_scheduler(workspace, trained, tmp_path):
    with dask_cluster(tmp_path) as cluster:
        command = workspace.training("compute=dask", f"compute.address={cluster.address}", base=SEARCH)

        def held_at(name, target, call=1):
            (tmp_path / name).mkdir()
            gate = Gate(tmp_path / name)
            fork = Fork(*command, prepare=Before(target, gate, call))
            gate.wait_for(fork)
            return fork, gate

        assert Fork(*command, prepare=Before(FOLD_DONE, kill)).outcome().status == -signal.SIGKILL
        wait_until(lambda: not held_values(cluster))

        # By then the features are on both workers and the first folds of the search are under way.
        fork, gate = held_at("worker", FOLD_DONE, call=4)
        assert held_values(cluster)
        cluster.workers[0].kill()
        gate.open()
        fork.outcome().succeeded()
        assert figures(workspace.metrics()[-1]) == figures(trained.metrics()[0])

        fork, gate = held_at("scheduler", FOLD_DONE)
        cluster.scheduler.kill()
        cluster.scheduler.wait()
        gate.open()
        fork.outcome().refused("connection to the Dask cluster")
    assert "RUNNING" not in {run.info.status for run in workspace.runs()}


def test_a_missing_scheduler_is_explained(workspace, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("chips.compute.cluster._CONNECT_SECONDS", 0.2)
    address = f"compute.address=tcp://127.0.0.1:{free_port()}"
    call(*workspace.training("compute=dask", address)).refused("no Dask scheduler answers")
