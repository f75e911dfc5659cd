"""Which store a command uses, and whether it is there. Does not import MLflow, which takes seconds."""

import os
import re
import urllib.error
import urllib.request
from dataclasses import dataclass
from http.client import HTTPException
from pathlib import Path
from typing import Self
from urllib.parse import quote, unquote

from chips.errors import ChipsError

_SQLITE = "sqlite:///"
# Not /health, which answers even when the server's database is down.
_PROBE = "/api/2.0/mlflow/experiments/search?max_results=1"
_PROBE_SECONDS = 20


@dataclass(frozen=True)
class Address:
    """What MLFLOW_TRACKING_URI names is `lender`, if it is another workspace's store, or else `elsewhere`."""

    workspace: Path
    elsewhere: str | None = None
    lender: Path | None = None

    @classmethod
    def of(cls, workspace: str | Path) -> Self:
        folder = Path(workspace).expanduser().resolve()
        if folder.exists() and not folder.is_dir():
            raise ChipsError(f"workspace={workspace} is a file. Give a folder; it gets mlruns/ and runs/.")
        uri = os.environ.get("MLFLOW_TRACKING_URI") or None
        if uri and uri.startswith(_SQLITE):
            database = Path(unquote(uri.removeprefix(_SQLITE))).resolve()
            # `mlflow run` exports a ./mlflow.db of its own making, which `chips ui` would not show.
            made_up = "MLFLOW_RUN_ID" in os.environ and database == Path("mlflow.db").resolve()
            if made_up or database == cls(folder).database:
                return cls(folder)
            if database == cls(database.parent.parent).database:
                return cls(folder, lender=database.parent.parent)
        return cls(folder, uri)

    @property
    def folder(self) -> Path:
        return (self.lender or self.workspace) / "mlruns"

    @property
    def database(self) -> Path:
        return self.folder / "mlflow.db"

    @property
    def artefacts(self) -> Path:
        return self.folder / "artifacts"

    @property
    def uri(self) -> str:
        return self.elsewhere or _SQLITE + re.sub("[%?]", lambda m: quote(m[0]), self.database.as_posix())

    @property
    def is_server(self) -> bool:
        return self.uri.startswith(("http://", "https://"))

    def __str__(self) -> str:
        return re.sub("//[^/]*@", "//", self.elsewhere) if self.elsewhere else str(self.database)

    def require_answer(self) -> None:
        """MLflow retries a silent server for minutes. That is right midway and wrong at the start."""
        if not self.is_server:
            return
        try:
            urllib.request.urlopen(f"{str(self).rstrip('/')}{_PROBE}", timeout=_PROBE_SECONDS).close()
        except urllib.error.HTTPError as error:
            if error.code == 404 or error.code >= 500:
                raise self._silent(error) from error
        except (OSError, ValueError, HTTPException) as error:
            if "CERTIFICATE" not in str(error):  # it answers; MLflow has its own settings for whom to trust
                raise self._silent(error) from error

    def require_store(self) -> None:
        self.require_answer()
        if not self.elsewhere and not self.database.exists():
            raise ChipsError(
                f"{self.folder.parent} has no tracking store (mlruns/mlflow.db). Run `chips train` there "
                "first, or give workspace=FOLDER."
            )

    def _silent(self, error: Exception) -> ChipsError:
        return ChipsError(
            f"The MLflow server at {self} (MLFLOW_TRACKING_URI) does not answer: {error}. Start it and its "
            "database, or unset the variable to use this workspace's own store."
        )
