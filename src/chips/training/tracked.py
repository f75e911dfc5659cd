"""One training, in the order that keeps its test honest: select, refit, lock, record, test, register."""

from datetime import datetime
from pathlib import Path

from threadpoolctl import threadpool_limits

from chips.atomic import write_text
from chips.attribution.storage import save_model
from chips.compute.base import Executor
from chips.compute.checkpoints import FolderCheckpoints
from chips.corpus.presets.paper import paper_figures
from chips.cross_validation.development import DevelopmentSet
from chips.digest import digest
from chips.evaluation.predictions import Predictions
from chips.protocol import Development, open_test
from chips.report.audit_warnings import Reading
from chips.report.run.cautions import weak_answers
from chips.report.run.results import Results
from chips.report.spreadsheet import csv_text
from chips.selection.bench import Facilities
from chips.selection.events import Choice, Trial
from chips.tracking.ledger.entries import Ledger, Permission
from chips.tracking.registry.versions import UNTESTED  # noqa: F401  (released under this name too)
from chips.tracking.runs.liveness import Presence
from chips.tracking.runs.tree import RunTree, flat_metrics
from chips.tracking.runs.writer import RunWriter, close_broken_runs
from chips.tracking.store.client import Store
from chips.training.announcement import announce_corpus, announce_test
from chips.training.config import TrainConfig, plan_of
from chips.training.console import Console, stage
from chips.training.developing import ConsoleListener, develop_model
from chips.training.folder import new_run_folder, publish
from chips.training.libraries import library_versions
from chips.training.material import Material
from chips.training.record import Record
from chips.training.request import look_request
from chips.training.run_files import run_files


class TrackedRun(ConsoleListener):
    def __init__(
        self,
        config: TrainConfig,
        material: Material,
        store: Store,
        presence: Presence,
        executor: Executor,
        console: Console,
    ) -> None:
        super().__init__(console)
        self.config = config
        self.material = material
        self.store = store
        self.presence = presence
        self.plan = plan_of(config)
        self.staged = presence.scratch / "run"
        self.libraries = library_versions()
        search = digest([material.search_key(self.plan), self.libraries])[:24]
        self.checkpoints = FolderCheckpoints(store.address.workspace / "runs" / ".checkpoints" / search)
        self.facilities = Facilities(executor, self.checkpoints, self)
        self.ledger = Ledger(store)
        self.request = look_request(material, config)

    def execute(self, title: str, run_dir: Path | None) -> tuple[Results, Path]:
        started = datetime.now()
        name = self.material.corpus.name
        foreseen = self._announce()
        with RunWriter(self.store, name, self.presence) as writer, threadpool_limits(1):
            self.record = Record(
                writer, "train", title or f"seed {self.plan.seed}", self.config, self.material
            )
            works = DevelopmentSet.of(self.material.split.development)
            self.tree = RunTree(writer, self.record.run_id, works, csv_text)
            results = self._run(foreseen)
            with stage(self.console, "report"):
                self._write_files(results)
            folder = run_dir or new_run_folder(self.store.address.workspace, name, started)
            publish(self.staged, folder)
            self.record.complete("report.html")
            writer.finish(self.record.run_id)
        self.checkpoints.clear()
        return results, folder

    def trial(self, method: str, trial: Trial) -> None:
        self.tree.trial(method, trial)

    def chosen(self, method: str, choice: Choice) -> None:
        self.tree.chosen(method, choice)
        super().chosen(method, choice)

    def _announce(self) -> Permission:
        announce_corpus(self.material, self.console, Reading.of(self.plan.methods))
        if broken := close_broken_runs(self.store, self.presence):
            self.console.say(f"Marked {broken} broken run(s) as killed.")
        if finished := self.checkpoints.count():
            self.console.say(f"Resuming: {finished} finished fold(s) will not be run again.")
        return announce_test(self.ledger, self.request, self.config.test.enabled, self.console)

    def _run(self, foreseen: Permission) -> Results:
        material = self.material
        development = develop_model(material, self.plan, self.facilities)
        for line in weak_answers(development.out_of_fold, development.model.default_method):
            self.console.warn(line)
        lock = self._lock(development)
        permission = self._claim_look(foreseen, development, lock)
        held_out = None
        if permission.look is not None:
            self.console.say(f"Opening the test: look {permission.look}.")
            with stage(self.console, "test"):
                held_out = open_test(development.model, material.split, self.plan, self.facilities)
        self.record.register(development, lock, held_out, permission)
        return self._results(development, held_out, permission, lock)

    def _lock(self, development: Development) -> str:
        files = self.presence.scratch / "chips"
        lock = save_model(development.model, files)
        self.console.say(f"Locked as {lock[:12]}.")
        self.record.writer.later(self.record.log_model, files, lock, self.staged / "model")
        self.record.writer.wait()
        return lock

    def _claim_look(self, foreseen: Permission, development: Development, lock: str) -> Permission:
        if foreseen.look is None:
            return foreseen
        permission = self.ledger.record(self.request, digest(development.selected), lock, self.record.run_id)
        for note in permission.notes:
            if note not in foreseen.notes:
                self.console.warn(note)
        return permission

    def _results(
        self, development: Development, held_out: Predictions | None, permission: Permission, lock: str
    ) -> Results:
        material = self.material
        return Results(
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
            run_id=self.record.run_id,
            model_name=self.record.model_name,
            model_version=self.record.version,
            lock=lock,
            fingerprint=material.fingerprint,
            libraries=self.libraries,
        )

    def _write_files(self, results: Results) -> None:
        files = run_files(results, self.config)
        for name, text in files.items():
            write_text(self.staged / name, text)
        metrics = flat_metrics("test", results.test)
        self.record.writer.log(results.run_id, metrics=metrics, files=files)
        if results.look is not None:
            self.tree.test(
                results.look, results.look_reason, metrics, {"predictions.csv": files["predictions.csv"]}
            )
