"""Writing MLflow runs by explicit id, on a thread of their own so that workers never wait for the store."""

import time
from collections.abc import Callable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import Any

from mlflow.entities import Metric, Param, RunTag, ViewType
from mlflow.utils.file_utils import local_file_uri_to_path

from chips.atomic import write_text
from chips.tracking.liveness import Presence
from chips.tracking.store import Store, every_page

_OWNER = "chips_owner"
_LONGEST_PARAMETER = 6000


class RunWriter:
    def __init__(self, store: Store, experiment: str, presence: Presence) -> None:
        self.store, self.client, self._presence = store, store.client, presence
        self._experiment = store.experiment(experiment)
        self._thread = ThreadPoolExecutor(1, "mlflow")
        self._pending: list[Future] = []
        self._artefacts: dict[str, str] = {}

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
        tags = {
            "stage": stage,
            _OWNER: self._presence.token,
            **tags,
            **({"mlflow.parentRunId": parent} if parent else {}),
        }
        run = self.client.create_run(self._experiment, tags=_texts(tags), run_name=name).info
        self._artefacts[run.run_id] = run.artifact_uri
        return str(run.run_id)

    def log(
        self,
        run: str,
        parameters: Mapping[str, Any] | None = None,
        metrics: Mapping[str, float] | None = None,
        tags: Mapping[str, Any] | None = None,
        files: Mapping[str, str] | None = None,
    ) -> None:
        now = int(time.time() * 1000)
        logged = [Param(key, value[:_LONGEST_PARAMETER]) for key, value in _texts(parameters or {}).items()]
        self.client.log_batch(
            run,
            [Metric(key, float(value), now, 0) for key, value in (metrics or {}).items()],
            logged,
            [RunTag(key, value) for key, value in _texts(tags or {}).items()],
            synchronous=True,
        )
        for name, text in (files or {}).items():
            if self._artefacts[run].startswith("file:"):  # the client would first read the whole run back
                write_text(Path(local_file_uri_to_path(self._artefacts[run]), name), text, durable=False)
            else:
                self.client.log_text(run, text, name)

    def finish(self, run: str) -> None:
        self.client.set_terminated(run, "FINISHED")

    def close(self, status: str, why: str) -> None:
        """End whatever this process left running. After a success that is only what a retry made twice."""
        self._thread.shutdown(cancel_futures=True)
        _end_runs(self.store, self._presence.token, status, why)
        self._presence.settled = True


def close_broken_runs(store: Store, presence: Presence) -> int:
    """Mark the runs of dead processes as killed. Returns how many commands they stood for."""
    broken = 0
    for token in presence.dead_tokens():
        broken += bool(_end_runs(store, token, "KILLED", "Its process ended without finishing."))
        presence.forget(token)
    return broken


def _end_runs(store: Store, token: str, status: str, why: str) -> int:
    if not token.isalnum():
        return 0
    experiments = [each.experiment_id for each in every_page(store.client.search_experiments)]
    running = list(
        every_page(
            store.client.search_runs,
            experiment_ids=experiments,
            filter_string=f"tags.{_OWNER} = '{token}' AND attributes.status = 'RUNNING'",
            run_view_type=ViewType.ACTIVE_ONLY,
        )
    )
    for run in running:
        store.client.set_tag(run.info.run_id, "broken", why[:1000])
        store.client.set_terminated(run.info.run_id, status)
    return len(running)


def _texts(values: Mapping[str, Any]) -> dict[str, str]:
    return {key: str(value) for key, value in values.items()}
