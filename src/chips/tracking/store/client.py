"""Opening the tracking store."""

import logging
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from mlflow import MlflowClient
from mlflow.exceptions import MlflowException
from sqlalchemy import Engine, event
from sqlalchemy.exc import SQLAlchemyError

from chips.errors import ChipsError
from chips.on_windows import patiently
from chips.tracking.store import local
from chips.tracking.store.address import Address
from chips.tracking.store.views import experiment_tags

# MLflow logs a database error with its traceback and then raises it. The commands explain the raised one.
logging.getLogger("mlflow.store.db.utils").addFilter(lambda record: not record.exc_info)


@dataclass(frozen=True)
class Store:
    address: Address
    client: MlflowClient

    def create_experiment(self, name: str, tags: dict[str, str]) -> str | None:
        """None if the name is taken. Creation is atomic, so only one of several racers gets an id."""
        location = None if self.address.is_server else self.address.artefacts.as_uri()
        try:
            return self.client.create_experiment(name, location, tags)
        except MlflowException as error:
            if error.error_code != "RESOURCE_ALREADY_EXISTS":
                raise
            return None

    def make_durable(self) -> None:
        """Put what was logged beyond the reach of a power cut. Other stores do that at every commit."""
        if not self.address.elsewhere:
            with local.connection(self.address) as database:
                database.execute("PRAGMA wal_checkpoint(FULL)")

    def experiment(self, name: str) -> str:
        """The id of a corpus's experiment, which is created or restored if need be."""
        if self.client.get_experiment_by_name(name) is None:
            self.create_experiment(name, experiment_tags())
        found: Any = self.client.get_experiment_by_name(name)
        if found.lifecycle_stage != "active":
            self.client.restore_experiment(found.experiment_id)
        return str(found.experiment_id)


def open_store(address: Address) -> Store:
    try:
        if address.is_server:
            return Store(address, _connect(address.uri))
        with local.setup_lock(address):
            if address.elsewhere:
                return Store(address, _connect(address.uri))
            local.check_format(address)
            if not address.database.exists():
                _create(address)
            local.check_database(address)
            local.mark_format(address)
            store = Store(address, _connect(address.uri))
            local.follow_move(address)
            return store
    except (MlflowException, SQLAlchemyError, sqlite3.DatabaseError, ImportError) as error:
        raise ChipsError(
            f"The tracking store {address} cannot be opened: {error}\nCheck MLFLOW_TRACKING_URI and the "
            "workspace. If MLflow was upgraded, back the store up and run `mlflow db upgrade` on it."
        ) from error


def every_page(search: Callable[..., Any], **arguments: Any) -> Iterator[Any]:
    token = None
    while True:
        page = search(**arguments, page_token=token)
        yield from page
        if not (token := page.token):
            return


def _connect(uri: str) -> MlflowClient:
    client = MlflowClient(uri, uri)
    client.search_experiments(max_results=1)
    return client


def _create(address: Address) -> None:
    """Built under another name: a migration that is killed halfway leaves a store that never opens."""
    draft = address.folder / "new.db"
    for leftover in [*address.folder.glob("new.db*"), *address.folder.glob("mlflow.db-*")]:
        leftover.unlink()
    opened: list[sqlite3.Connection] = []

    def remember(connection: Any, _: Any) -> None:
        if isinstance(connection, sqlite3.Connection) and _file_of(connection) == draft.resolve():
            opened.append(connection)
            # A draft that breaks off is thrown away, so its hundreds of commits need not reach the disk.
            connection.execute("PRAGMA journal_mode=MEMORY")
            connection.execute("PRAGMA synchronous=OFF")

    event.listen(Engine, "connect", remember)
    try:
        _connect(f"{address.uri.removesuffix('mlflow.db')}new.db")
    finally:
        event.remove(Engine, "connect", remember)
        for connection in opened:
            connection.close()
    with closing(sqlite3.connect(draft)) as database:
        with database:  # MLflow points its Default experiment at the current folder
            database.execute("UPDATE experiments SET artifact_location = ?", (address.artefacts.as_uri(),))
        database.execute("PRAGMA journal_mode=WAL")
    patiently(draft.replace, address.database)


def _file_of(connection: sqlite3.Connection) -> Path:
    return Path(connection.execute("PRAGMA database_list").fetchone()[2]).resolve()


@event.listens_for(Engine, "connect")
def _sync_at_checkpoints(connection: Any, _: Any) -> None:
    """With a write-ahead log this cannot corrupt the store, and logging a run is five times as fast."""
    if isinstance(connection, sqlite3.Connection):
        connection.execute("PRAGMA synchronous=NORMAL")
