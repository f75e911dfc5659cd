"""A repeated question's run, written straight into the workspace's own store.

Starting MLflow takes longer than answering with a model that is already there.
"""

import sqlite3
import time
import uuid
from collections.abc import Mapping
from types import TracebackType
from typing import Any, Self

from chips.errors import ChipsError
from chips.tracking.runs import bulk
from chips.tracking.runs.cases import case_tags
from chips.tracking.runs.liveness import Presence
from chips.tracking.runs.origin import origin_tags
from chips.tracking.runs.run_contents import LONGEST_NAME, Content, as_parameters, as_tags, write_files
from chips.tracking.store import local
from chips.tracking.store.address import Address


def ready_experiment(address: Address, name: str, presence: Presence) -> str | None:
    """The experiment's id. None if the store needs anything of MLflow: making, mending or tidying."""
    if address.elsewhere or not address.database.exists() or presence.dead_tokens():
        return None
    query = "SELECT experiment_id FROM experiments WHERE name = ? AND artifact_location = ?"
    try:
        local.check_format(address)
        with local.connection(address) as database:
            here = address.artefacts.as_uri()
            found = database.execute(f"{query} AND lifecycle_stage = 'active'", (name, here)).fetchone()
        return str(found[0]) if found and bulk.can_insert(address) else None
    except (sqlite3.Error, ChipsError):
        return None


class LocalRun:
    """Gathers what its block logs, and stores it all at the end, as finished or as failed.

    It gets the datasets of the run `trained_by`.
    """

    def __init__(self, address: Address, experiment: str, name: str, stage: str, trained_by: str) -> None:
        self.run_id = uuid.uuid4().hex
        self._address = address
        self._experiment = experiment
        self._name = name[:LONGEST_NAME]
        self._trained_by = trained_by
        self._started = int(time.time() * 1000)
        self._parameters: dict[str, str] = {}
        self._metrics: dict[str, float] = {}
        self._tags = {"stage": stage, **origin_tags(), **case_tags()}
        self._files: dict[str, Content] = {}

    def log(
        self,
        run: str,
        parameters: Mapping[str, Any] | None = None,
        metrics: Mapping[str, float | None] | None = None,
        tags: Mapping[str, Any] | None = None,
        files: Mapping[str, Content] | None = None,
    ) -> None:
        """As `RunWriter.log`."""
        assert run == self.run_id
        self._parameters |= as_parameters(parameters or {})
        self._metrics |= {key: value for key, value in (metrics or {}).items() if value is not None}
        self._tags |= as_tags(tags or {})
        self._files |= files or {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        status = "FINISHED" if error is None else "FAILED" if isinstance(error, Exception) else "KILLED"
        tags = self._tags if error is None else self._tags | {"broken": repr(error)[:1000]}
        # The row comes first, since it is by its tag that a deleted case finds the files.
        row = bulk.Row(self.run_id, self._name, self._parameters, self._metrics, tags)
        bulk.insert_runs(self._address, self._experiment, [row])
        try:
            write_files(self._address.artefacts / self.run_id / "artifacts", self._files)
        except BaseException:
            status = "FAILED"
            raise
        finally:
            with local.connection(self._address) as database:
                update = "UPDATE runs SET status = ?, start_time = ? WHERE run_uuid = ?"
                database.execute(update, (status, self._started, self.run_id))
                self._copy_datasets(database)

    def _copy_datasets(self, database: sqlite3.Connection) -> None:
        query = "SELECT input_uuid FROM inputs WHERE source_type = 'DATASET' AND destination_id = ?"
        for (old,) in database.execute(query, (self._trained_by,)).fetchall():
            names = {"old": old, "new": uuid.uuid4().hex, "run": self.run_id}
            database.execute(
                "INSERT INTO inputs (input_uuid, source_type, source_id, destination_type, destination_id, "
                "step) SELECT :new, source_type, source_id, destination_type, :run, step FROM inputs "
                "WHERE input_uuid = :old",
                names,
            )
            database.execute(
                "INSERT INTO input_tags (input_uuid, name, value) "
                "SELECT :new, name, value FROM input_tags WHERE input_uuid = :old",
                names,
            )
