"""One training, in the order that keeps its test honest: select, refit, lock, record, test, register."""

import os
import platform
from contextlib import suppress
from dataclasses import asdict
from datetime import datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

import yaml
from threadpoolctl import threadpool_limits

from chips.atomic import write_text
from chips.attribution.storage import save_model
from chips.audit import suggested_works
from chips.compute.base import Executor
from chips.compute.checkpoints import FolderCheckpoints
from chips.corpus.presets.paper import paper_figures
from chips.digest import digest
from chips.evaluation.predictions import Predictions
from chips.protocol import Development, develop, open_test
from chips.report import audit_summary
from chips.report.run.data_files import data_files
from chips.report.run.page import report_files
from chips.report.run.results import Results
from chips.report.spreadsheet import csv_text
from chips.selection.bench import Facilities
from chips.selection.development import DevelopmentSet
from chips.selection.events import Choice, Listener, Trial
from chips.tracking.ledger import Ledger, Permission, Request, text_keys
from chips.tracking.liveness import Presence
from chips.tracking.pyfunc import save_pyfunc
from chips.tracking.registry import Registry
from chips.tracking.runs import RunWriter, close_broken_runs
from chips.tracking.store import Store
from chips.tracking.tree import RunTree, flat_metrics
from chips.tracking.versions import UNTESTED
from chips.training.config import TrainConfig, plan_of
from chips.training.console import Console
from chips.training.folder import new_run_folder, publish
from chips.training.material import Material
from chips.version import __version__

_LIBRARIES = ("numpy", "scipy", "scikit-learn", "optuna", "mlflow", "hydra-core", "pandas")


class TrackedRun(Listener):
    def __init__(
        self,
        config: TrainConfig,
        material: Material,
        store: Store,
        presence: Presence,
        executor: Executor,
        console: Console,
    ) -> None:
        self.config, self.material, self.store, self.presence, self.console = (
            config,
            material,
            store,
            presence,
            console,
        )
        self.plan, self.name, self.staged = plan_of(config), material.corpus.name, presence.scratch / "run"
        self.libraries = {"chips": __version__, "python": platform.python_version()}
        self.libraries |= {name: version(name) for name in _LIBRARIES}
        search = digest([material.search_key(self.plan), self.libraries])[:24]
        self.checkpoints = FolderCheckpoints(store.address.workspace / "runs" / ".checkpoints" / search)
        self.facilities = Facilities(executor, self.checkpoints, self)
        texts = text_keys(document.text for document in material.split.test)
        self.request, self.ledger = (
            Request(texts, material.recipe(self.plan), config.test.reason),
            Ledger(store),
        )

    def execute(self, title: str, run_dir: Path | None) -> tuple[Results, Path]:
        started = datetime.now()
        foreseen = self._announce()
        self.writer = RunWriter(self.store, self.name, self.presence)
        try:
            self._start(title or f"seed {self.plan.seed}")
            with threadpool_limits(1):
                results = self._run(foreseen)
            folder = run_dir or new_run_folder(self.store.address.workspace, self.name, started)
            publish(self.staged, folder)
            Registry(self.store).complete(results.model_name, results.model_version)
            self.writer.finish(self.run_id)
        except BaseException as error:
            with suppress(Exception):  # the store itself may be what failed; the next run then does this
                self.writer.close("FAILED" if isinstance(error, Exception) else "KILLED", repr(error))
            raise
        self.writer.close("KILLED", "A request was repeated after a lost connection; this run is the spare.")
        self.checkpoints.clear()
        return results, folder

    def progress(self, stage: str, done: int, total: int) -> None:
        self.console.progress(stage, done, total)

    def trial(self, method: str, trial: Trial) -> None:
        self.tree.trial(method, trial)

    def chosen(self, method: str, choice: Choice) -> None:
        self.tree.chosen(method, choice)
        if choice.note:
            self.console.warn(choice.note)

    def _run(self, foreseen: Permission) -> Results:
        material, split = self.material, self.material.split
        normalisation = material.corpus.normalisation
        development = develop(
            split.development, self.plan, normalisation, material.diacritics, self.facilities
        )

        files = self.presence.scratch / "chips"
        lock = save_model(development.model, files)
        self.console.say(f"Locked as {lock[:12]}.")
        self.writer.later(self._log_model, files, lock)
        self.writer.wait()

        permission = foreseen
        if foreseen.look is not None:
            permission = self.ledger.record(self.request, digest(development.selected), lock, self.run_id)
            for note in (note for note in permission.notes if note not in foreseen.notes):
                self.console.warn(note)
        held_out = None
        if permission.look is not None:
            self.console.say(f"Opening the test: look {permission.look}.")
            held_out = open_test(development.model, split, self.plan, self.facilities)
        return self._register(development, held_out, permission, lock)

    def _announce(self) -> Permission:
        """Say what was read and what will become of the test, before any long work."""
        split, console = self.material.split, self.console
        parts = (split.train, split.validation, split.test)
        counts = " / ".join(str(len({document.work for document in part})) for part in parts)
        authors = len({document.author for document in split.development})
        console.say(f"{self.name}: {authors} authors; {counts} works to train / validate / test.")
        for line in audit_summary.warnings(self.material.findings):
            console.warn(line)
        if broken := close_broken_runs(self.store, self.presence):
            console.say(f"Marked {broken} broken run(s) as killed.")
        if finished := self.checkpoints.count():
            console.say(f"Resuming: {finished} finished fold(s) will not be run again.")
        if not split.test:
            return Permission(None, notes=("No works are held out (split.test=0), so there is no test.",))
        if not self.config.test.enabled:
            return Permission(
                None, notes=("The test stays closed and no look is spent; test.enabled=true opens it.",)
            )
        permission = self.ledger.foresee(self.request)
        for note in permission.notes:
            console.warn(note)
        return permission

    def _start(self, title: str) -> None:
        config, tags = self.config, {"corpus_fingerprint": self.material.fingerprint}
        tags |= {f"library.{name}": number for name, number in self.libraries.items()}
        if launcher := os.environ.get("MLFLOW_RUN_ID"):
            tags["launched_by"] = launcher
        self.run_id = self.writer.start(f"{self.name} · {title}"[:200], "train", None, **tags)
        sections = {
            key: asdict(getattr(config, key)) for key in ("corpus", "selection", "split", "test", "analysis")
        }
        parameters = {
            f"{section}.{key}": value for section, keys in sections.items() for key, value in keys.items()
        }
        self.writer.log(self.run_id, {**parameters, "seed": config.seed, "methods": ", ".join(config.model)})
        self.tree = RunTree(
            self.writer, self.run_id, DevelopmentSet.of(self.material.split.development), csv_text
        )

    def _log_model(self, files: Path, lock: str) -> None:
        save_pyfunc(files, self.staged / "model")
        self.store.client.log_artifacts(self.run_id, str(self.staged / "model"), "model")
        self.writer.log(self.run_id, tags={"lock": lock})

    def _register(
        self, development: Development, held_out: Predictions | None, permission: Permission, lock: str
    ) -> Results:
        material, method, model_name = self.material, development.model.default_method, f"chips-{self.name}"
        headline = _headline("cv", development.out_of_fold, method) | _headline("test", held_out, method)
        tags = {"lock": lock, "test_look": permission.look or UNTESTED, "method": method}
        number = Registry(self.store).begin(model_name, self.run_id, {**tags, **headline})
        results = Results(
            corpus=material.corpus,
            split=material.split,
            findings=material.findings,
            plan=self.plan,
            development=development,
            held_out=held_out,
            look=permission.look,
            look_reason=permission.reason,
            look_notes=permission.notes,
            paper=paper_figures(material.corpus, material.split),
            run_id=self.run_id,
            model_name=model_name,
            model_version=number,
            lock=lock,
            fingerprint=material.fingerprint,
            libraries=self.libraries,
        )
        files = self._write_files(results)
        test_metrics = flat_metrics("test", results.test)
        if permission.look is not None:
            self.tree.test(
                permission.look,
                permission.reason,
                test_metrics,
                {"predictions.csv": files["predictions.csv"]},
            )
        chosen = {
            f"{name}.{k}": v for name, settings in development.selected.items() for k, v in settings.items()
        }
        metrics = headline | flat_metrics("cv", results.cv) | test_metrics
        metrics |= flat_metrics("confidence", development.quality)
        self.writer.log(self.run_id, chosen, metrics, {**tags, "model": f"{model_name}/{number}"})
        return results

    def _write_files(self, results: Results) -> dict[str, str]:
        files = data_files(results) | report_files(results)
        files["config.yaml"] = yaml.safe_dump(asdict(self.config), allow_unicode=True, sort_keys=False)
        files["suggested_works.csv"] = audit_summary.works_csv(
            suggested_works(results.corpus, results.findings)
        )
        folder = self.presence.scratch / "files"
        for name, text in files.items():
            write_text(folder / name, text)
        self.store.client.log_artifacts(self.run_id, str(folder))
        for entry in folder.iterdir():
            entry.rename(self.staged / entry.name)
        return files


def _headline(prefix: str, predictions: Predictions | None, method: str) -> dict[str, Any]:
    """The default method's scores, under the same keys in every run, so that runs can be compared."""
    if predictions is None:
        return {}
    return {f"{prefix}_{name}": predictions.metrics()[method][name] for name in ("accuracy", "macro_f1")}
