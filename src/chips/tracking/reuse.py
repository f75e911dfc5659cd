"""Finding a registered version that was trained on the same texts with the same settings."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from mlflow.entities import DatasetInput
from mlflow.entities.model_registry import ModelVersion
from mlflow.exceptions import MlflowException

from chips.atomic import json_text
from chips.attribution.model import Model
from chips.attribution.storage import read_model
from chips.errors import ChipsError, require_format
from chips.tracking.registry import Registry
from chips.tracking.store import Store, every_page
from chips.tracking.versions import locked_digest

FORMAT = 1
SUMMARY_FILE = "training.json"

_KEY_TAG = "reuse_key"


@dataclass(frozen=True)
class Reusable:
    """`name` is `NAME/VERSION`. `run_tags` and `datasets` tie a run that uses it to its training."""

    model: Model
    name: str
    lock: str
    summary: dict[str, Any]
    run_tags: dict[str, str]
    datasets: list[DatasetInput]


def key_tag(key: str) -> dict[str, str]:
    return {_KEY_TAG: key}


def summary_text(summary: Mapping[str, Any]) -> str:
    return json_text({"format": FORMAT, **summary})


def without_quotations(summary: bytes) -> str:
    """The audit's warnings name and quote texts. Whoever reuses the model has the texts, and audits again."""
    return json_text({**json.loads(summary), "warnings": None})


def find_reusable(store: Store, name: str, key: str) -> Reusable | None:
    """The newest version of `name` with this hexadecimal key that is whole and matches its lock."""
    keyed = every_page(store.client.search_model_versions, filter_string=f"tags.{_KEY_TAG} = '{key}'")
    versions = [version for version in keyed if version.name == name]
    for version in sorted(versions, key=lambda version: -int(version.version)):
        with suppress(ChipsError, MlflowException, OSError, ValueError):  # training again mends all these
            return _read(store, version)
    return None


def _read(store: Store, version: ModelVersion) -> Reusable:
    name = f"{version.name}/{version.version}"
    lock = locked_digest(name, version.tags)
    run = store.client.get_run(str(version.run_id))
    with TemporaryDirectory() as scratch:
        file = store.client.download_artifacts(run.info.run_id, SUMMARY_FILE, scratch)
        summary = json.loads(Path(file).read_bytes())
    require_format(f"{SUMMARY_FILE} of {name}", summary.pop("format", None), FORMAT)
    with Registry(store).files(version) as folder:
        model = read_model(folder, lock)
    tags = {"model": name, "lock": lock, "trained_by": run.info.run_id}
    tags["corpus_fingerprint"] = run.data.tags.get("corpus_fingerprint", "")
    datasets = run.inputs.dataset_inputs if run.inputs else []
    return Reusable(model, name, lock, summary, tags, datasets)
