from math import inf, nan
from pathlib import Path

import pytest

from chips.tracking.runs import bulk
from chips.tracking.runs.liveness import Presence
from chips.tracking.runs.writer import RunWriter, WholeRun
from chips.tracking.store import local

FOLD = WholeRun(
    "fold 'ș'", "fold", {"C": None}, {"total": 3, "gap": nan, "up": inf, "down": -inf}, files={"a.csv": "x"}
)
TRIAL = WholeRun("trial" * 60, "trial", {"long": "x" * 7000}, {"mean": 0.5}, {"method": "m"}, children=[FOLD])


def written(store, experiment):
    """Every row and file of a trial, without its ids and times."""
    with Presence(store.address) as presence, RunWriter(store, experiment, presence) as writer:
        writer.log_whole(TRIAL, "search")
    runs = store.client.search_runs([writer.experiment], order_by=["attributes.start_time ASC"])
    found = [Path(store.client.download_artifacts(runs[1].info.run_id, "a.csv")).read_text()]
    with local.connection(store.address) as database:
        tables = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        for (table,) in tables:
            columns = {column[1] for column in database.execute(f"PRAGMA table_info({table})")}
            kept = ", ".join(sorted(columns - {"start_time", "end_time", "timestamp", "experiment_id"}))
            for run in runs if "run_uuid" in columns else ():
                query = f"SELECT {kept} FROM {table} WHERE run_uuid = ?"
                found += [f"{table} {row}" for row in database.execute(query, (run.info.run_id,))]
    for number, word in enumerate([presence.token, *(run.info.run_id for run in runs)]):
        found = [line.replace(word, f"id {number}") for line in found]
    return sorted(found)


def test_the_rows_are_those_that_mlflow_writes(workspace, monkeypatch):
    store = workspace.store()
    assert bulk.can_insert(store.address)
    fast = written(store, "fast")
    monkeypatch.setattr(bulk, "can_insert", lambda _: False)
    assert fast == written(store, "plain")
    assert len(fast) > 15


@pytest.mark.parametrize(
    "change", ["ALTER TABLE runs ADD COLUMN later TEXT", "UPDATE alembic_version SET version_num = 'later'"]
)
def test_another_schema_is_left_to_mlflow(workspace, change):
    address = workspace.store().address
    with local.connection(address) as database:
        database.execute(change)
    assert not bulk.can_insert(address)
