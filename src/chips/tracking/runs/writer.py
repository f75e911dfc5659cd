"""Writing MLflow runs by explicit id, on a thread of their own so that workers never wait for the store."""

import time
import uuid
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from types import TracebackType
from typing import Any, Self

from mlflow.entities import DatasetInput, Metric, Param, RunTag
from mlflow.exceptions import MlflowException
from mlflow.utils.file_utils import local_file_uri_to_path

from chips.tracking.runs import bulk
from chips.tracking.runs.broken_runs import OWNER_TAG, close_broken_runs, end_runs
from chips.tracking.runs.cases import case_tags
from chips.tracking.runs.liveness import Presence
from chips.tracking.runs.origin import origin_tags
from chips.tracking.runs.run_contents import LONGEST_NAME, Content, as_parameters, as_tags, write_files
from chips.tracking.store.client import Store

__all__ = ["Content", "RunWriter", "WholeRun", "close_broken_runs"]


@dataclass(frozen=True)
class WholeRun:
    """A run of which everything is known before it is logged."""

    name: str
    stage: str
    parameters: Mapping[str, Any]
    metrics: Mapping[str, float]
    tags: Mapping[str, Any] = field(default_factory=dict)
    files: Mapping[str, Content] = field(default_factory=dict)
    children: Sequence["WholeRun"] = ()


class RunWriter:
    """As a context manager, it ends whatever runs its block left open."""

    def __init__(self, store: Store, experiment: str, presence: Presence) -> None:
        self.store = store
        self.client = store.client
        self._presence = presence
        self._common_tags = origin_tags() | case_tags() | {OWNER_TAG: presence.token}
        self.experiment = store.experiment(experiment)
        self._in_bulk = bulk.can_insert(store.address)
        self._thread = ThreadPoolExecutor(1, "mlflow")
        self._pending: list[Future] = []
        self._artefacts: dict[str, str] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        if error is None:
            self.close("KILLED", "A request was repeated after a lost connection; this run is the spare.")
            return
        with suppress(Exception):  # the store itself may be what failed; the next run then does this
            self.close("FAILED" if isinstance(error, Exception) else "KILLED", repr(error))

    def later(self, job: Callable[..., None], *arguments: Any) -> None:
        """Jobs run in order. A failure is raised by a later call, or by `wait`."""
        while self._pending and self._pending[0].done():
            self._pending.pop(0).result()
        self._pending.append(self._thread.submit(job, *arguments))

    def wait(self) -> None:
        while self._pending:
            self._pending.pop(0).result()

    def start(self, name: str, stage: str, parent: str | None, **tags: Any) -> str:
        self._presence.settled = False
        labels = self._labels(stage, parent, tags)
        run = self.client.create_run(self.experiment, tags=labels, run_name=name[:LONGEST_NAME]).info
        self._artefacts[run.run_id] = run.artifact_uri
        return str(run.run_id)

    def log(
        self,
        run: str,
        parameters: Mapping[str, Any] | None = None,
        metrics: Mapping[str, float | None] | None = None,
        tags: Mapping[str, Any] | None = None,
        files: Mapping[str, Content] | None = None,
    ) -> None:
        now = int(time.time() * 1000)
        logged = [Param(key, value) for key, value in as_parameters(parameters or {}).items()]
        self.client.log_batch(
            run,
            [
                Metric(key, float(value), now, 0)
                for key, value in (metrics or {}).items()
                if value is not None
            ],
            logged,
            [RunTag(key, value) for key, value in as_tags(tags or {}).items()],
            synchronous=True,
        )
        if files:
            self._log_files(run, files)

    def log_datasets(self, run: str, datasets: list[DatasetInput]) -> None:
        try:
            self.client.log_inputs(run, datasets)
        except MlflowException:  # of two runs that bring the same new dataset at once, one is refused
            self.client.log_inputs(run, datasets)

    def log_whole(self, whole: WholeRun, parent: str) -> None:
        if self._in_bulk:
            bulk.insert_runs(self.store.address, self.experiment, list(self._rows(whole, parent)))
            return
        run = self.start(whole.name, whole.stage, parent, **whole.tags)
        self.log(run, whole.parameters, whole.metrics, files=whole.files)
        for child in whole.children:
            self.log_whole(child, run)
        self.finish(run)

    def log_steps(self, run: str, series: Mapping[str, Sequence[float]]) -> None:
        """Each series as a metric whose steps count from 0, which the UI draws as a line."""
        now = int(time.time() * 1000)
        metrics = [
            Metric(key, float(value), now, step)
            for key, values in series.items()
            for step, value in enumerate(values)
        ]
        self.client.log_batch(run, metrics, synchronous=True)

    def finish(self, run: str) -> None:
        self.client.set_terminated(run, "FINISHED")

    def close(self, status: str, why: str) -> None:
        """End whatever this process left running. After a success that is only what a retry made twice."""
        self._thread.shutdown(cancel_futures=True)
        end_runs(self.store, self._presence.token, status, why)
        self._presence.settled = True

    def _labels(self, stage: str, parent: str | None, tags: Mapping[str, Any]) -> dict[str, str]:
        nested = {"mlflow.parentRunId": parent} if parent else {}
        return as_tags({"stage": stage, **self._common_tags, **tags, **nested})

    def _rows(self, whole: WholeRun, parent: str) -> Iterator[bulk.Row]:
        """Writes the runs' files on the way, so that no run is seen without them."""
        run = uuid.uuid4().hex
        write_files(self.store.address.artefacts / run / "artifacts", whole.files)
        labels = self._labels(whole.stage, parent, whole.tags)
        yield bulk.Row(run, whole.name[:LONGEST_NAME], as_parameters(whole.parameters), whole.metrics, labels)
        for child in whole.children:
            yield from self._rows(child, run)

    def _log_files(self, run: str, files: Mapping[str, Content]) -> None:
        if self._artefacts[run].startswith("file:"):  # the client would first read the whole run back
            write_files(Path(local_file_uri_to_path(self._artefacts[run])), files)
            return
        with TemporaryDirectory(dir=self._presence.scratch) as folder:
            write_files(Path(folder), files)
            self.client.log_artifacts(run, folder)
