"""Removing a case's runs for good, since their files quote its texts."""

import sqlite3
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from mlflow.entities import Run, ViewType
from mlflow.exceptions import MlflowException
from mlflow.store.artifact.artifact_repository_registry import get_artifact_repository

from chips.atomic import write_text
from chips.errors import ChipsError
from chips.tracking.registry.reuse import SUMMARY_FILE, without_quotations
from chips.tracking.runs.cases import CASE_TAG
from chips.tracking.runs.liveness import Presence
from chips.tracking.store import local
from chips.tracking.store.address import Address
from chips.tracking.store.client import Store, every_page, open_store


def erase_runs(workspace: str | Path, case: str) -> list[str]:
    """Returns the versions, as `NAME/VERSION`, whose runs had to keep their record and their `model/`.

    An MLflow server can only mark a run as deleted; its owner's `mlflow gc` removes the record.
    """
    address = Address.of(workspace)
    Presence(address).sweep_dead()
    if not address.elsewhere and not address.database.exists():
        return []
    address.require_answer()
    store = open_store(address)
    versions = list(every_page(store.client.search_model_versions))
    kept = []
    marked = []
    for run in _runs_of(store, case):
        own = [f"{each.name}/{each.version}" for each in versions if each.run_id == run.info.run_id]
        _erase_files(store, run, has_model=bool(own))
        if not own and not _erase_record(store, run):
            marked.append(run.info.run_id)
        kept += own
    if not address.elsewhere:
        # Deleted rows stay readable in the file's free pages and in its log.
        with suppress(sqlite3.OperationalError), local.connection(address) as database:
            database.execute("VACUUM")
            database.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    if marked:
        raise ChipsError(
            f"This version of MLflow could only mark the records of runs {', '.join(marked)} as deleted. "
            "Their files are gone. Run `mlflow gc` on the store to remove the records."
        )
    return sorted(kept)


def _runs_of(store: Store, case: str) -> list[Run]:
    experiments = every_page(store.client.search_experiments, view_type=ViewType.ALL)
    marked = every_page(
        store.client.search_runs,
        experiment_ids=[each.experiment_id for each in experiments],
        filter_string=f"tags.`{CASE_TAG}` LIKE '%'",
        run_view_type=ViewType.ALL,
    )
    return [run for run in marked if run.data.tags[CASE_TAG] == case]


def _erase_files(store: Store, run: Run, has_model: bool) -> None:
    try:
        files = get_artifact_repository(run.info.artifact_uri, store.address.uri)
        for entry in files.list_artifacts():
            if has_model and entry.path == SUMMARY_FILE:
                # Without it, the same texts would be trained on and registered again.
                with TemporaryDirectory() as scratch:
                    summary = Path(files.download_artifacts(entry.path, scratch)).read_bytes()
                    write_text(Path(scratch, SUMMARY_FILE), without_quotations(summary))
                    files.log_artifact(str(Path(scratch, SUMMARY_FILE)))
            elif not has_model or entry.path != "model":
                files.delete_artifacts(entry.path)
    except (MlflowException, OSError, ValueError, NotImplementedError) as error:
        raise ChipsError(
            f"The files of run {run.info.run_id} cannot be removed ({error}), so they stay in "
            f"{run.info.artifact_uri}. Remove them there, or ask whoever keeps that store."
        ) from error


def _erase_record(store: Store, run: Run) -> bool:
    """False if it stays where it should have gone."""
    if run.info.lifecycle_stage == "active":
        store.client.delete_run(run.info.run_id)
    if store.address.is_server:
        return True
    try:
        # What `mlflow gc` calls. The client has no public way to it.
        store.client._tracking_client.store._hard_delete_run(run.info.run_id)
    except (AttributeError, TypeError):
        if store.address.elsewhere:
            return False
        _delete_rows(store.address, run.info.run_id)
    return True


def _delete_rows(address: Address, run_id: str) -> None:
    with local.connection(address) as database:
        tables = database.execute(
            "SELECT t.name FROM sqlite_master t, pragma_table_info(t.name) c "
            "WHERE t.type = 'table' AND c.name = 'run_uuid'"
        ).fetchall()
        for (table,) in tables:
            database.execute(f'DELETE FROM "{table}" WHERE run_uuid = ?', (run_id,))
