"""A model of all the known texts, for a question: found in the registry, or else trained and registered.

Whatever imports MLflow is imported late, once the thread that opens the store has done so. So is whatever
only a training needs.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from chips.attribution.model import Model
from chips.attribution.storage import save_model
from chips.confidence.carried import CarriedCalibration
from chips.corpus.config import CorpusConfig, SplitConfig
from chips.corpus.records import Corpus
from chips.digest import digest
from chips.tracking.registry.reuse import (
    SUMMARY_FILE,
    Reusable,
    find_locally,
    find_reusable,
    key_tag,
    summary_text,
)
from chips.tracking.registry.versions import model_name
from chips.tracking.runs.liveness import Presence
from chips.tracking.runs.local_run import LocalRun, ready_experiment
from chips.tracking.store.address import Address
from chips.tracking.store.opening import begin_opening
from chips.training.config import LookConfig, SelectionConfig, TrainConfig, parameters_of, plan_of
from chips.training.console import Console
from chips.training.methods import read_methods
from chips.training.summary import Summary
from chips.version import __version__

if TYPE_CHECKING:
    from chips.tracking.runs.writer import Content, RunWriter
    from chips.training.on_all_texts import Fitted

_PLACES = ("path", "test_path", "works", "rost_path")


@dataclass(frozen=True)
class KnownModel:
    """`name` is `NAME/VERSION`. `run_id` is the question's own run, which `log` adds to."""

    model: Model
    name: str
    lock: str
    reused: bool
    summary: Summary
    run_id: str
    writer: "RunWriter | LocalRun" = field(repr=False)

    def log(
        self,
        parameters: Mapping[str, Any] | None = None,
        metrics: Mapping[str, float | None] | None = None,
        tags: Mapping[str, Any] | None = None,
        files: "Mapping[str, Content] | None" = None,
    ) -> None:
        self.writer.log(self.run_id, parameters, metrics, tags, files)


@contextmanager
def known_model(
    corpus: Corpus,
    corpus_config: CorpusConfig,
    methods: Sequence[str],
    workspace: str | Path = ".",
    console: Console | None = None,
    stage: str = "attribute",
    title: str = "attribute",
    search: str = "single",
    disputed: Sequence[str] | None = None,
) -> Iterator[KnownModel]:
    """Nothing is held out. The block is one MLflow run, which fails if the block does.

    Given the `disputed` texts, it does only what they need: see `develop` and `LocalRun`.
    """
    console = console or Console()
    config = TrainConfig(
        corpus=corpus_config,
        model=read_methods(methods),
        selection=SelectionConfig(search),
        split=SplitConfig(test=0),
        test=LookConfig(enabled=False),
        workspace=str(workspace),
    )
    name = model_name(corpus.name)
    address = Address.of(workspace)
    address.require_answer()
    key = _reuse_key(corpus, config)
    run_name = f"{corpus.name} · {title}"
    with Presence(address) as presence:
        experiment = None if disputed is None else ready_experiment(address, corpus.name, presence)
        if experiment and (found := _serving(find_locally(address, name, key), disputed)):
            with LocalRun(address, experiment, run_name, stage, found.run_tags["trained_by"]) as run:
                yield _reuse(found, run, run.run_id, corpus, config, console)
            return

        from chips.training.on_all_texts import Fitted, fit_on_all

        # A store that is not there yet has nothing to reuse, so it is made while the model is fitted.
        is_there = address.elsewhere or address.database.exists()
        opening = begin_opening(address)
        found = _serving(find_reusable(opening.result(), name, key), disputed) if is_there else None
        source = found or fit_on_all(corpus, config, presence.scratch, console, disputed)
        store = opening.result()

        from chips.tracking.runs.writer import RunWriter, close_broken_runs

        close_broken_runs(store, presence)
        with RunWriter(store, corpus.name, presence) as writer:
            if isinstance(source, Fitted):
                known = _register(source, writer, stage, title, config, key, presence.scratch)
            else:
                known = _reuse(source, writer, writer.start(run_name, stage, None), corpus, config, console)
                writer.log_datasets(known.run_id, source.datasets)
            yield known
            writer.finish(known.run_id)


def _serving(found: Reusable | None, disputed: Sequence[str] | None) -> Reusable | None:
    """A version whose twin had no folds is not reused for a text that the twin must judge."""
    if found and found.model.twin_borrows and found.model.writing.any_lacks_diacritics(disputed):
        return None
    return found


def _register(
    fitted: "Fitted",
    writer: "RunWriter",
    stage: str,
    title: str,
    config: TrainConfig,
    key: str,
    scratch: Path,
) -> KnownModel:
    from chips.training.record import Record

    model = fitted.development.model
    record = Record(writer, stage, title, config, fitted.material)
    lock = save_model(model, scratch / "chips")
    record.log_model(scratch / "chips", lock, scratch / "model")
    writer.log(record.run_id, files={SUMMARY_FILE: summary_text(asdict(fitted.summary))})
    record.register(fitted.development, lock, version_tags=key_tag(key))
    record.complete()
    name = f"{record.model_name}/{record.version}"
    return KnownModel(model, name, lock, False, fitted.summary, record.run_id, writer)


def _reuse(
    found: Reusable,
    writer: "RunWriter | LocalRun",
    run_id: str,
    corpus: Corpus,
    config: TrainConfig,
    console: Console,
) -> KnownModel:
    summary = Summary(**found.summary)
    if found.summary["warnings"] is None:  # erased with a case
        from chips.report.audit_warnings import Advice
        from chips.training.on_all_texts import audited_material

        advice = Advice.on_known_texts(audited_material(corpus, config).findings)
        summary = summary.advised(advice.warnings, advice.notes)
    for line in summary.warnings:
        console.warn(line)
    for line in summary.notes:
        console.note(line)
    writer.log(run_id, parameters_of(config), tags=found.run_tags)
    return KnownModel(found.model, found.name, found.lock, True, summary, run_id, writer)


def _reuse_key(corpus: Corpus, config: TrainConfig) -> str:
    """A digest of all that decides the model. Where the texts lie does not."""
    texts = [(each.file, each.author, each.title, each.work, each.sha256) for each in corpus.documents]
    grouping = [sorted(corpus.pinned), sorted(corpus.held_out), corpus.paper_grouping]
    keys = {key: value for key, value in asdict(config.corpus).items() if key not in _PLACES}
    product = [__version__, asdict(CarriedCalibration.shipped())]
    return digest([texts, grouping, repr(corpus.normalisation), keys, asdict(plan_of(config)), product])
