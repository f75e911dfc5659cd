"""Registered versions: adding, finding, checking and listing them."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from mlflow.entities.model_registry import ModelVersion
from mlflow.exceptions import MlflowException
from mlflow.utils.file_utils import local_file_uri_to_path

from chips.attribution.storage import verify_model
from chips.errors import ChipsError, require_format
from chips.tracking.registry.versions import FORMAT, READY, REGISTERING, UNTESTED, Reference, locked_digest
from chips.tracking.store.client import Store, every_page

PROMOTION_TAG = "promotion."

_SCORES = ("cv_macro_f1", "test_accuracy", "test_macro_f1")


def read_promotion(name: str, text: str) -> dict[str, Any]:
    entry: dict[str, Any] = json.loads(text)
    require_format(f"The promotion history of {name}", entry.get("format"), FORMAT)
    return entry


class Registry:
    def __init__(self, store: Store) -> None:
        self.store = store
        self.client = store.client

    def create_model(self, name: str) -> bool:
        """False if the name is taken. Creation is atomic."""
        try:
            self.client.create_registered_model(name)
        except MlflowException as error:
            if error.error_code != "RESOURCE_ALREADY_EXISTS":
                raise
            return False
        return True

    def begin(self, name: str, run_id: str, tags: Mapping[str, Any]) -> int:
        """Add the run's logged model as a version. Nothing accepts it until `complete`."""
        self.create_model(name)
        source = f"{self.client.get_run(run_id).info.artifact_uri}/model"
        texts = {key: str(value) for key, value in {**tags, "format": FORMAT, "state": REGISTERING}.items()}
        return int(self.client.create_model_version(name, source, run_id, texts).version)

    def complete(self, name: str, number: int) -> None:
        self.client.set_model_version_tag(name, str(number), "state", READY)
        self.store.make_durable()

    def version(self, reference: Reference) -> ModelVersion:
        try:
            if reference.alias:
                return self.client.get_model_version_by_alias(reference.name, reference.alias)
            return self.client.get_model_version(reference.name, str(reference.number))
        except MlflowException as error:
            if error.error_code not in ("RESOURCE_DOES_NOT_EXIST", "INVALID_PARAMETER_VALUE"):
                raise
            known = ", ".join([f"{each.name}/{each.version}" for each in self._versions()][-8:])
            raise ChipsError(
                f"There is no {reference} in {self.store.address}. Its versions: {known or 'none'}."
                + (" `chips promote model=NAME/VERSION` gives one an alias." if reference.alias else "")
            ) from error

    @contextmanager
    def files(self, version: ModelVersion) -> Iterator[Path]:
        """The version's folder: where it lies, or a download that lasts as long as the block."""
        if str(version.source).startswith("file:"):
            yield Path(local_file_uri_to_path(version.source))
            return
        with TemporaryDirectory() as scratch:
            try:
                folder = self.client.download_artifacts(str(version.run_id), "model/data/chips", scratch)
            except (MlflowException, OSError) as error:
                raise ChipsError(
                    f"The files of {version.name}/{version.version} cannot be fetched ({error}). Check the "
                    "server's artefact store, or train the model again."
                ) from error
            try:
                yield Path(folder)
            except ChipsError as error:  # the file to mend is the server's, not the download
                said = str(error).replace(str(Path(folder)), f"{version.source}/data/chips")
                raise ChipsError(said) from error

    def verify(self, version: ModelVersion) -> None:
        lock = locked_digest(f"{version.name}/{version.version}", version.tags)
        with self.files(version) as folder:
            verify_model(folder, lock)

    def promotions(self, name: str) -> list[dict[str, Any]]:
        """Oldest first. One that was begun counts only if its alias did move."""
        model = self.client.get_registered_model(name)
        entries = [
            read_promotion(name, text)
            for key, text in sorted(model.tags.items())
            if key.startswith(PROMOTION_TAG)
        ]
        return [
            e for e in entries if e.pop("done") or str(model.aliases.get(e["alias"])) == str(e["version"])
        ]

    def listing(self, name: str | None = None) -> list[dict[str, Any]]:
        rows = []
        versions = [version for version in self._versions() if name in (None, version.name)]
        for model in dict.fromkeys(version.name for version in versions):
            aliases = self.client.get_registered_model(model).aliases
            history = self.promotions(model)
            rows += [self._row(version, aliases, history) for version in versions if version.name == model]
        return rows

    def _versions(self) -> list[ModelVersion]:
        """Filtered here and not by the store, so that no user's text goes into a filter."""
        ours = [each for each in every_page(self.client.search_model_versions) if "lock" in each.tags]
        return sorted(ours, key=lambda version: (version.name, int(version.version)))

    def _row(self, version: ModelVersion, aliases: Mapping[str, Any], history: list[dict]) -> dict[str, Any]:
        tags = version.tags
        number = int(version.version)
        look = version.tags.get("test_look", UNTESTED)
        try:
            self.verify(version)
            state = "locked"
            problem = None
        except ChipsError as error:
            state = "refused" if tags.get("state") == READY else "incomplete"
            problem = str(error)
        return {
            "name": version.name,
            "version": number,
            "aliases": sorted(alias for alias, target in aliases.items() if int(target) == number),
            "method": tags.get("method"),
            **{key: float(tags[key]) if key in tags else None for key in _SCORES},
            "test_look": None if look == UNTESTED else int(look),
            "lock": tags["lock"],
            "state": state,
            "problem": problem,
            "run_id": version.run_id,
            "source": version.source,
            "created": datetime.fromtimestamp(version.creation_timestamp / 1000, UTC).isoformat(
                "T", "seconds"
            ),
            "promotions": [entry for entry in history if entry["version"] == number],
        }
