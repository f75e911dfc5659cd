"""Finding a registered version that was trained on the same texts with the same settings."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from chips.atomic import json_text
from chips.attribution.model import Model
from chips.attribution.storage import read_model
from chips.errors import ChipsError, require_format
from chips.tracking.registry.versions import locked_digest
from chips.tracking.store import local
from chips.tracking.store.address import Address

if TYPE_CHECKING:
    from mlflow.entities import DatasetInput
    from mlflow.entities.model_registry import ModelVersion

    from chips.tracking.store.client import Store

FORMAT = 1
SUMMARY_FILE = "training.json"

_KEY_TAG = "reuse_key"
_MENDED_BY_TRAINING = (ChipsError, OSError, ValueError)


@dataclass(frozen=True)
class Reusable:
    """`name` is `NAME/VERSION`. `run_tags` and `datasets` tie a run that uses it to its training."""

    model: Model
    name: str
    lock: str
    summary: dict[str, Any]
    run_tags: dict[str, str]
    datasets: "list[DatasetInput]"


def key_tag(key: str) -> dict[str, str]:
    return {_KEY_TAG: key}


def summary_text(summary: Mapping[str, Any]) -> str:
    return json_text({"format": FORMAT, **summary})


def without_quotations(summary: bytes) -> str:
    """The audit's warnings name and quote texts. Whoever reuses the model has the texts, and audits again."""
    return json_text({**json.loads(summary), "warnings": None, "notes": []})


def find_reusable(store: "Store", name: str, key: str) -> Reusable | None:
    """The newest version of `name` with this hexadecimal key that is whole and matches its lock."""
    from mlflow.exceptions import MlflowException

    from chips.tracking.store.client import every_page

    keyed = every_page(store.client.search_model_versions, filter_string=f"tags.{_KEY_TAG} = '{key}'")
    versions = [version for version in keyed if version.name == name]
    for version in sorted(versions, key=lambda version: -int(version.version)):
        with suppress(MlflowException, *_MENDED_BY_TRAINING):
            return _read(store, version)
    return None


def find_locally(address: Address, name: str, key: str) -> Reusable | None:
    """The same in the workspace's own store, without `datasets`. None: ask MLflow."""
    number = local.newest_tagged(address, name, _KEY_TAG, key)
    if found := number and local.find_version(address, name, None, number):
        run, tags = found
        folder = address.artefacts / run / "artifacts"
        with suppress(*_MENDED_BY_TRAINING):
            lock = locked_digest(name, tags)
            model = read_model(folder / "model", lock)
            summary = _summary(folder / SUMMARY_FILE)
            return _reusable(model, f"{name}/{number}", lock, summary, run, local.run_tags(address, run), [])
    return None


def _read(store: "Store", version: "ModelVersion") -> Reusable:
    from chips.tracking.registry.registered import Registry

    name = f"{version.name}/{version.version}"
    lock = locked_digest(name, version.tags)
    run = store.client.get_run(str(version.run_id))
    with TemporaryDirectory() as scratch:
        summary = _summary(Path(store.client.download_artifacts(run.info.run_id, SUMMARY_FILE, scratch)))
    with Registry(store).files(version) as folder:
        model = read_model(folder, lock)
    datasets = run.inputs.dataset_inputs if run.inputs else []
    return _reusable(model, name, lock, summary, run.info.run_id, run.data.tags, datasets)


def _summary(file: Path) -> dict[str, Any]:
    summary: dict[str, Any] = json.loads(file.read_bytes())
    require_format(SUMMARY_FILE, summary.pop("format", None), FORMAT)
    return summary


def _reusable(
    model: Model,
    name: str,
    lock: str,
    summary: dict[str, Any],
    run: str,
    run_tags: Mapping[str, str],
    datasets: "list[DatasetInput]",
) -> Reusable:
    tags = {"model": name, "lock": lock, "trained_by": run}
    tags["corpus_fingerprint"] = run_tags.get("corpus_fingerprint", "")
    return Reusable(model, name, lock, summary, tags, datasets)
