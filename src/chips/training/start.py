"""Getting a training under way: everything that can refuse it comes first, and the slow imports last."""

from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from chips.audit import audit_corpus
from chips.compute.base import Executor
from chips.corpus.load import load_corpus
from chips.tracking.runs.liveness import Presence
from chips.tracking.store.address import Address
from chips.training.config import TrainConfig
from chips.training.console import Console, stage
from chips.training.earlier_run import EarlierRun
from chips.training.folder import check_run_dir
from chips.training.material import prepare, regrouped
from chips.training.resources import choose_workers, start_executor

if TYPE_CHECKING:
    from chips.report.run.results import Results


def train(
    config: TrainConfig, console: Console | None = None, title: str = "", repeats: EarlierRun | None = None
) -> tuple["Results", Path]:
    """Run the whole protocol. Returns its results and the run's folder.

    `title` names the MLflow run. The texts and the lock are compared with those of `repeats`.
    """
    console = console or Console()
    folds = config.selection.search != "none"
    address = Address.of(config.workspace)
    address.require_answer()
    with stage(console, "reading"):
        corpus = load_corpus(config.corpus, config.split, folds)
    workers = choose_workers(corpus, config)
    run_dir = check_run_dir(config.run_dir) if config.run_dir else None
    if run_dir and (replaced := EarlierRun.of(run_dir)):
        console.warn(
            f"run_dir={config.run_dir} holds {replaced}. This run will replace its files there; "
            "the MLflow store that logged it keeps them."
        )
    with (
        Presence(address) as presence,
        closing(start_executor(config, workers, presence.scratch)) as executor,
    ):
        with stage(console, "audit"):
            # The audit compares all the texts, and no Dask worker is to hold them all.
            auditor = Executor() if executor.workers_apart else executor
            shared = auditor.share(corpus)
            audit = auditor.map(audit_corpus, [(shared,)])
            # A local worker audits while this process spends its seconds on importing MLflow.
            from chips.tracking.store.client import open_store
            from chips.training.repeating import compare_locks, compare_texts
            from chips.training.tracked import TrackedRun

            store = open_store(address)
            audited = next(audit)
            auditor.release(shared)
            corpus = regrouped(corpus, audited, config.corpus, config.split)
            material = prepare(corpus, audited, config.corpus, config.split, config.seed, folds)
        if repeats:
            compare_texts(repeats, material, console)
        results, folder = TrackedRun(config, material, store, presence, executor, console).execute(
            title, run_dir
        )
    if repeats:
        compare_locks(repeats, results, console)
    return results, folder
