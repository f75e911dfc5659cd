"""A training's own MLflow run: its settings, its model, its scores and the version that it registers."""

import os
from collections.abc import Mapping
from pathlib import Path

from chips.corpus.config import CorpusConfig
from chips.corpus.records import Split
from chips.evaluation.predictions import Predictions
from chips.protocol import Development
from chips.report.run import descriptions
from chips.tracking.ledger.looks import Permission
from chips.tracking.registry.describing import describe_experiment, describe_model, describe_version
from chips.tracking.registry.packaging import save_pyfunc
from chips.tracking.registry.registered import Registry
from chips.tracking.registry.versions import UNTESTED, model_name
from chips.tracking.runs.datasets import dataset_input
from chips.tracking.runs.tree import flat_metrics
from chips.tracking.runs.writer import RunWriter
from chips.training.config import TrainConfig
from chips.training.config import parameters_of as parameters_of
from chips.training.libraries import library_versions
from chips.training.material import Material, texts_digest

_NO_LOOK = Permission(None)


class Record:
    """`stage` is the command that trains. `version` is known once `register` has run."""

    version: int

    def __init__(
        self, writer: RunWriter, stage: str, title: str, config: TrainConfig, material: Material
    ) -> None:
        self.writer = writer
        self.model_name = model_name(material.corpus.name)
        self._material = material
        self._config = config
        self._registry = Registry(writer.store)
        tags = {"corpus_fingerprint": material.fingerprint}
        tags |= {f"library.{name}": number for name, number in library_versions().items()}
        if launcher := os.environ.get("MLFLOW_RUN_ID"):
            tags["launched_by"] = launcher
        self.run_id = writer.start(f"{material.corpus.name} · {title}", stage, None, **tags)
        writer.log(self.run_id, parameters_of(config))
        writer.later(_log_datasets, writer, self.run_id, config.corpus, material.corpus.name, material.split)

    def log_model(self, files: Path, lock: str, folder: Path) -> None:
        """Wrap the saved model's `files` for MLflow in `folder`, and log that."""
        save_pyfunc(files, folder)
        self.writer.log(self.run_id, tags={"lock": lock}, files={"model": folder})

    def register(
        self,
        development: Development,
        lock: str,
        held_out: Predictions | None = None,
        permission: Permission = _NO_LOOK,
        version_tags: Mapping[str, str] | None = None,
    ) -> None:
        """Begin a version, and log what selection found. Nothing accepts the version until `complete`."""
        method = development.model.default_method
        out_of_fold = development.out_of_fold
        headline = _headline("cv", out_of_fold, method) | _headline("test", held_out, method)
        tags = {"lock": lock, "test_look": permission.look or UNTESTED, "method": method}
        scored = {"cv_works": len(out_of_fold.works)} if out_of_fold else {}
        self.version = self._registry.begin(
            self.model_name, self.run_id, {**tags, **headline, **scored, **(version_tags or {})}
        )
        chosen = {
            f"{name}.{key}": value
            for name, settings in development.selected.items()
            for key, value in settings.items()
        }
        metrics = headline | flat_metrics("cv", out_of_fold.metrics() if out_of_fold else None)
        metrics |= flat_metrics("confidence", development.quality)
        self.writer.log(self.run_id, chosen, metrics, {**tags, "model": f"{self.model_name}/{self.version}"})
        self._facts = descriptions.Facts(
            corpus=self._material.corpus.name,
            split=self._material.split,
            typography=self._config.corpus.typography,
            development=development,
            held_out=held_out,
            look=permission.look,
            look_reason=permission.reason,
            model_name=self.model_name,
            model_version=self.version,
        )

    def complete(self, page: str | None = None) -> None:
        """`page` is the artefact to read first."""
        store = self.writer.store
        self.writer.wait()
        self.writer.log(self.run_id, tags={"mlflow.note.content": descriptions.of_run(self._facts, page)})
        describe_version(store, self.model_name, self.version, descriptions.of_version(self._facts))
        self._registry.complete(self.model_name, self.version)
        describe_model(store, self.model_name, descriptions.of_model(self._facts))
        describe_experiment(store, self.writer.experiment, descriptions.of_experiment(self._facts))


def _log_datasets(writer: RunWriter, run: str, config: CorpusConfig, name: str, split: Split) -> None:
    source = config.path or config.preset
    sets = [
        (f"{name} · development", "training", source, split.development),
        (f"{name} · held out", "testing", config.test_path or source, split.test),
    ]
    inputs = [
        dataset_input(title, context, place, texts_digest(documents), documents)
        for title, context, place, documents in sets
        if documents
    ]
    writer.log_datasets(run, inputs)


def _headline(prefix: str, predictions: Predictions | None, method: str) -> dict[str, float]:
    """The default method's scores, under the same keys in every run, so that runs can be compared."""
    if predictions is None:
        return {}
    scores = predictions.metrics()[method]
    return {f"{prefix}_{name}": scores[name] for name in ("accuracy", "macro_f1")}
