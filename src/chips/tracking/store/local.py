"""The workspace's own SQLite store, where it is touched without MLflow: format, moves and quick look-ups."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager

from filelock import FileLock

from chips.atomic import json_text, write_text
from chips.errors import ChipsError, require_format
from chips.tracking.store.address import Address

FORMAT = 1

_MARKER = "chips-store.json"
_ROOT_ENDING = "/mlruns/artifacts"
# MLflow stores absolute artefact paths here, and silently shows nothing once they are stale.
_PATH_COLUMNS = (
    ("runs", "artifact_uri"),
    ("logged_models", "artifact_location"),
    ("model_versions", "storage_location"),
    ("model_versions", "source"),
    ("experiments", "artifact_location"),
)


def setup_lock(address: Address) -> FileLock:
    """Held while a store is created or mended: two processes crash in MLflow's first migration."""
    address.folder.mkdir(parents=True, exist_ok=True)
    return FileLock(address.folder / ".setup.lock")


@contextmanager
def connection(address: Address) -> Iterator[sqlite3.Connection]:
    with closing(sqlite3.connect(address.database, timeout=60)) as database, database:
        yield database


def check_format(address: Address) -> None:
    marker = address.folder / _MARKER
    if not marker.exists():
        return
    try:
        found = json.loads(marker.read_bytes())["format"]
    except (ValueError, KeyError, TypeError) as error:
        raise ChipsError(f"{marker} is damaged ({error}). Restore it from a copy.") from error
    require_format(f"The store in {address.folder}", found, FORMAT)


def check_database(address: Address) -> None:
    """MLflow would retry a damaged file for minutes, and would fill an emptied one as if it were new."""
    try:
        with connection(address) as database:
            database.execute("SELECT count(*) FROM experiments")
    except sqlite3.DatabaseError as error:
        raise ChipsError(
            f"{address.database} cannot be read ({error}). Restore it from a copy, or move mlruns/ away to "
            "start a new store."
        ) from error


def mark_format(address: Address) -> None:
    if not (address.folder / _MARKER).exists():
        write_text(address.folder / _MARKER, json_text({"format": FORMAT}))


def follow_move(address: Address) -> None:
    """Point the artefact paths at this folder, if the workspace was moved or copied."""
    here = address.artefacts.as_uri()
    with connection(address) as database:
        roots = {root for (root,) in database.execute("SELECT artifact_location FROM experiments")}
        for old in (root for root in roots if root and root.endswith(_ROOT_ENDING) and root != here):
            for table, column in _PATH_COLUMNS:
                database.execute(
                    f"UPDATE {table} SET {column} = :here || substr({column}, length(:old) + 1) "
                    f"WHERE substr({column}, 1, length(:old)) = :old",
                    {"here": here, "old": old},
                )


def find_version(
    address: Address, name: str, alias: str | None, number: int | None
) -> tuple[str, dict] | None:
    """A model version's run and tags, without the seconds that MLflow takes to start. None: ask MLflow."""
    try:
        with connection(address) as database:
            if alias is not None:
                query = "SELECT version FROM registered_model_aliases WHERE name = ? AND alias = ?"
                (number,) = database.execute(query, (name, alias)).fetchone() or (None,)
            version = "WHERE name = ? AND version = ?"
            query = f"SELECT run_id FROM model_versions {version} AND current_stage != 'Deleted_Internal'"
            run = database.execute(query, (name, number)).fetchone()
            tags = dict(
                database.execute(f"SELECT key, value FROM model_version_tags {version}", (name, number))
            )
    except sqlite3.Error:
        return None
    return (run[0], tags) if run and run[0] else None


def newest_tagged(address: Address, name: str, key: str, value: str) -> int | None:
    """The number of a model's newest version that has that tag."""
    with connection(address) as database:
        query = "SELECT max(version) FROM model_version_tags WHERE name = ? AND key = ? AND value = ?"
        number: int | None = database.execute(query, (name, key, value)).fetchone()[0]
    return number


def run_tags(address: Address, run: str) -> dict[str, str]:
    with connection(address) as database:
        return dict(database.execute("SELECT key, value FROM tags WHERE run_uuid = ?", (run,)))
