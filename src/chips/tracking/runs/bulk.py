"""Finished runs, written straight into the workspace's own store.

A search has hundreds of trials and folds. MLflow's client takes three transactions for each, and costs
seconds in all. These are the rows that it would write; any other schema is left to it.
"""

import math
import sys
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from chips.tracking.runs.origin import UNKNOWN_USER, USER_TAG
from chips.tracking.store import local
from chips.tracking.store.address import Address

# The schemas, by MLflow's own revision, against whose rows these were tested.
_REVISIONS = ("f4a9b2c7d1e6",)
_METRIC = "run_uuid key value timestamp step is_nan"
_COLUMNS = {
    "runs": "run_uuid name experiment_id artifact_uri start_time end_time user_id status "
    "lifecycle_stage source_type source_name entry_point_name source_version deleted_time",
    "params": "run_uuid key value",
    "tags": "run_uuid key value",
    "metrics": _METRIC,
    "latest_metrics": _METRIC,
}
_FINISHED = ("FINISHED", "active", "UNKNOWN", "", "", "", None)


@dataclass(frozen=True)
class Row:
    run_id: str
    name: str
    parameters: Mapping[str, str]
    metrics: Mapping[str, float]
    tags: Mapping[str, str]


def can_insert(address: Address) -> bool:
    if address.elsewhere:
        return False
    with local.connection(address) as database:
        (revision,) = database.execute("SELECT version_num FROM alembic_version").fetchone() or (None,)
        return revision in _REVISIONS and all(
            {column[1] for column in database.execute(f"PRAGMA table_info({table})")} == set(columns.split())
            for table, columns in _COLUMNS.items()
        )


def insert_runs(address: Address, experiment: str, runs: Sequence[Row]) -> None:
    """All or none. Each run starts a millisecond after the one before, since the UI sorts by that."""
    rows: dict[str, list[tuple]] = {table: [] for table in _COLUMNS}
    for now, run in enumerate(runs, start=int(time.time() * 1000) - len(runs)):
        artefacts = f"{address.artefacts.as_uri()}/{run.run_id}/artifacts"
        user = run.tags.get(USER_TAG, UNKNOWN_USER)
        rows["runs"].append((run.run_id, run.name, int(experiment), artefacts, now, now, user, *_FINISHED))
        rows["params"] += [(run.run_id, *item) for item in run.parameters.items()]
        rows["tags"] += [(run.run_id, *item) for item in {**run.tags, "mlflow.runName": run.name}.items()]
        for key, value in run.metrics.items():
            is_nan = math.isnan(value)
            # MLflow stores an infinity as the largest number.
            stored = 0.0 if is_nan else max(-sys.float_info.max, min(float(value), sys.float_info.max))
            rows["metrics"].append((run.run_id, key, stored, now, 0, is_nan))
    rows["latest_metrics"] = rows["metrics"]
    with local.connection(address) as database:
        database.execute("PRAGMA synchronous=NORMAL")
        for table, columns in _COLUMNS.items():
            names = columns.split()
            places = ", ".join("?" * len(names))
            database.executemany(f"INSERT INTO {table} ({', '.join(names)}) VALUES ({places})", rows[table])
