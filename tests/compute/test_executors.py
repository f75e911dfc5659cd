"""The contract that every executor keeps."""

from contextlib import ExitStack, closing

import numpy as np
import pytest

from chips.compute.base import Executor
from chips.compute.local import LocalExecutor
from chips.errors import ChipsError
from tests.compute import tasks
from tests.compute.clusters import dask_cluster


@pytest.fixture(scope="module", params=["in process", "local workers", "dask"])
def executor(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("executor")
    with ExitStack() as stack:
        if request.param == "dask":
            cluster = stack.enter_context(dask_cluster(folder))
            from chips.compute.cluster import DaskExecutor

            made = DaskExecutor(cluster.address, 0)
        else:
            made = Executor() if request.param == "in process" else LocalExecutor(2, folder)
        yield stack.enter_context(closing(made))


def test_results_come_in_the_order_of_the_tasks(executor):
    rows = np.random.default_rng(0).random((30, 1000))
    shared = executor.share({"rows": rows})
    assert list(executor.map(tasks.row_sum, [(shared, i) for i in range(30)])) == [row.sum() for row in rows]
    executor.release(shared)


def test_maps_may_overlap_or_be_empty(executor):
    first, second = (executor.map(tasks.echo, [(word,), (word * 2,)]) for word in "ab")
    assert [*second, *executor.map(tasks.echo, []), *first] == ["b", "bb", "a", "aa"]


def test_arguments_arrive_as_they_are(executor):
    values = [(len, "looks like a Dask task"), {"a": [1, (2, 3)]}, None, "\ud800"]
    assert list(executor.map(tasks.echo, [(value,) for value in values])) == values


def test_a_shared_value_reaches_a_worker_once(executor):
    shared = executor.share(tasks.Parcel("once"))
    counts = [count for _ in range(3) for count in executor.map(tasks.arrivals, [(shared,)] * 8)]
    assert set(counts) == {1 if executor.workers > 1 else 0}


def test_releasing_one_value_keeps_the_others(executor):
    gone, kept = executor.share("gone"), executor.share("kept")
    executor.release(gone)
    assert list(executor.map(tasks.echo, [(kept,)] * 4)) == ["kept"] * 4


def test_a_held_value_serves_tasks_and_reports_their_errors(executor):
    held = executor.hold(tasks.echo, lambda: ({"rows": [[1, 2], [3]]},))
    assert list(executor.map(tasks.row_sum, [(held, 1), (held, 0)])) == [3, 3]
    with pytest.raises(IndexError):
        list(executor.map(tasks.row_sum, [(held, 2)]))
    executor.release(held)


def test_a_lazy_map_builds_few_tasks_ahead(executor):
    numbers = iter(range(20))
    results = executor.map_lazily(tasks.echo, ((number,) for number in numbers))
    assert next(results) == 0
    unbuilt = list(numbers)
    assert len(unbuilt) >= 15
    assert [0, *results, *unbuilt] == list(range(20))


def test_an_error_keeps_its_type_and_the_workers(executor):
    with pytest.raises(ChipsError, match="too few works"):
        list(executor.map(tasks.refuse, [("too few works",)]))
    assert list(executor.map(tasks.echo, [(1,)])) == [1]


def test_a_task_has_one_blas_thread(executor):
    assert all(threads <= {1} for threads in executor.map(tasks.blas_threads, [()] * 4))


def test_the_death_of_a_local_worker_is_explained(tmp_path):
    with closing(LocalExecutor(1, tmp_path)) as executor:
        for _ in range(2):  # the pool is broken when it is read, and then when it is given more
            with pytest.raises(ChipsError, match=r"compute\.jobs"):
                list(executor.map(tasks.die, [()]))


def test_a_held_value_is_made_again_when_its_worker_is_retired_or_dies_in_a_task(tmp_path):
    with dask_cluster(tmp_path, workers=3) as cluster:
        from chips.compute.cluster import DaskExecutor

        with closing(DaskExecutor(cluster.address, 0)) as executor:
            held = [executor.hold(tasks.echo, lambda word=word: (word,)) for word in "abc"]
            assert len(set(executor.map(tasks.process, [(each,) for each in held]))) == 3
            cluster.client.retire_workers([held[0].worker], close_workers=True)
            assert list(executor.map(tasks.echo, [(each,) for each in held])) == list("abc")
            assert list(executor.map(tasks.die_once, [(held[1], tmp_path / "died")])) == ["b"]
            assert list(executor.map(tasks.echo, [(each,) for each in held])) == list("abc")
            assert len(set(executor.map(tasks.process, [(each,) for each in held]))) == 1
            cluster.scheduler.kill()
            cluster.scheduler.wait()
            with pytest.raises(ChipsError, match="connection to the Dask cluster"):
                list(executor.map(tasks.echo, [(held[2],)]))
