"""Getting a training under way: everything that can refuse it comes first, and the slow imports last."""

from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from chips.audit import audit_corpus
from chips.corpus.load import load_corpus
from chips.tracking.address import Address
from chips.tracking.liveness import Presence
from chips.training.config import TrainConfig
from chips.training.console import Console
from chips.training.folder import check_run_dir
from chips.training.material import prepare, regrouped
from chips.training.resources import choose_workers, start_executor

if TYPE_CHECKING:
    from chips.report.run.results import Results


def train(config: TrainConfig, console: Console | None = None, title: str = "") -> tuple["Results", Path]:
    """Run the whole protocol. Returns its results and the run's folder. `title` names the MLflow run."""
    console, folds = console or Console(), config.selection.search != "none"
    address = Address.of(config.workspace)
    address.require_answer()
    corpus = load_corpus(config.corpus, config.split, folds)
    workers = choose_workers(corpus, config)
    run_dir = check_run_dir(config.run_dir) if config.run_dir else None
    with (
        Presence(address) as presence,
        closing(start_executor(config, workers, presence.scratch)) as executor,
    ):
        shared = executor.share(corpus)
        audit = executor.map(audit_corpus, [(shared,)])
        # A worker audits while this process spends its seconds on importing MLflow.
        from chips.tracking.store import open_store
        from chips.training.tracked import TrackedRun

        store, audited = open_store(address), next(audit)
        executor.release(shared)
        corpus = regrouped(corpus, audited, config.corpus, config.split)
        material = prepare(corpus, audited, config.corpus, config.split, config.seed, folds)
        return TrackedRun(config, material, store, presence, executor, console).execute(title, run_dir)
