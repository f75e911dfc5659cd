"""Small workspaces to train in, and the fixtures that share the costly ones between test files."""

import json
import shutil
import sqlite3
from contextlib import closing
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import pytest

from chips.tracking.ledger.entries import Ledger
from chips.tracking.store.address import Address
from chips.tracking.store.client import open_store
from tests.commands import call
from tests.generated import write_corpus

NAME = "chips-tales"
SMALL = ("model=ch_svm", "selection=quick", "selection.folds=3", "test.enabled=true")
EVERY_METHOD = ("model=full", "selection=quick", "selection.folds=3", "test.enabled=true")
OTHER_SETTINGS = "model.ch_svm.settings.C=1"
SEARCH = (
    *("model=chips", "selection.folds=3", "model.ch_svm.grid.window=[512]", "model.ch_svm.grid.overlap=[0]"),
    *("model.ch_svm.grid.C=[0.1,1]", "model.ch_svm.grid.class_weight=[balanced]"),
    *("model.fft12_lr.grid.C=[0.1]", "model.fft12_lr.grid.class_weight=[balanced]"),
)


@dataclass(frozen=True)
class Workspace:
    path: Path
    texts: Path

    def training(self, *overrides, base=SMALL):
        corpus = ("corpus=custom", f"corpus.path={self.texts}", "corpus.name=tales", "split.test=0.25")
        return ("train", *corpus, *base, *overrides, f"workspace={self.path}")

    def train(self, *overrides, base=SMALL):
        """The run's metrics.json."""
        call(*self.training(*overrides, base=base)).succeeded()
        return self.metrics()[-1]

    def call(self, *arguments):
        return call(*arguments, f"workspace={self.path}")

    def folders(self):
        """Of the finished runs, by version."""
        return [file.parent for file in sorted(self.path.glob("runs/*/*/metrics.json"), key=_version)]

    def metrics(self):
        return [json.loads((folder / "metrics.json").read_bytes()) for folder in self.folders()]

    def versions(self):
        return self.call("models", "format=json").json()

    def store(self):
        return open_store(Address.of(self.path))

    def looks(self):
        return [entry.look for entry in Ledger(self.store()).entries()]

    def runs(self, stage=None):
        """Oldest first."""
        client = self.store().client
        experiments = [each.experiment_id for each in client.search_experiments()]
        runs = client.search_runs(experiments, order_by=["attributes.start_time ASC"])
        return [run for run in runs if stage in (None, run.data.tags["stage"])]

    def copy(self, path):
        shutil.copytree(self.path, path)
        return Workspace(path, self.texts)


def _version(file):
    return json.loads(file.read_bytes())["model_version"]


@cache
def _blank(folder):
    """MLflow takes seconds to create a store, so tests copy this one."""
    # Authors this alike get some held-out works wrong, so that equal predictions mean something.
    made = Workspace(folder / "blank", write_corpus(folder / "texts", contrast=0.4))
    made.store()
    return made


@cache
def _trained(folder):
    made = _blank(folder).copy(folder / "trained")
    made.train(base=SEARCH)
    made.call("promote", f"model={NAME}/1").succeeded()
    # With an empty log, a copy is whole even if a connection closes meanwhile.
    with closing(sqlite3.connect(made.path / "mlruns/mlflow.db")) as database:
        database.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    return made


@pytest.fixture(scope="session")
def blank(tmp_path_factory):
    """An empty store, to be copied and not changed."""
    return _blank(tmp_path_factory.getbasetemp())


@pytest.fixture(scope="session")
def trained(tmp_path_factory):
    """One searched, tested and promoted version, to be copied and not changed."""
    return _trained(tmp_path_factory.getbasetemp())


@pytest.fixture
def workspace(blank, tmp_path):
    return blank.copy(tmp_path / "workspace")


@pytest.fixture
def used(trained, tmp_path):
    return trained.copy(tmp_path / "workspace")
