"""A model of all the known texts, for a question: found in the registry, or else trained and registered.

Whatever imports MLflow is imported late, once the thread that opens the store has done so.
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
from chips.report import audit_summary
from chips.tracking.address import Address
from chips.tracking.liveness import Presence
from chips.tracking.opening import begin_opening
from chips.tracking.versions import model_name
from chips.training.config import LookConfig, SelectionConfig, TrainConfig, plan_of
from chips.training.console import Console
from chips.training.methods import read_methods
from chips.training.on_all_texts import Fitted, Summary, audited_material, fit_on_all
from chips.version import __version__

if TYPE_CHECKING:
    from chips.tracking.reuse import Reusable
    from chips.tracking.runs import Content, RunWriter
    from chips.tracking.store import Store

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
    writer: "RunWriter" = field(repr=False)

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
) -> Iterator[KnownModel]:
    """Nothing is held out. The block is one MLflow run, which fails if the block does."""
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
    with Presence(address) as presence:
        # A store that is not there yet has nothing to reuse, so it is made while the model is fitted.
        is_there = address.elsewhere or address.database.exists()
        opening = begin_opening(address)
        found = _find(opening.result(), name, key) if is_there else None
        source = found or fit_on_all(corpus, config, presence.scratch, console)
        store = opening.result()

        from chips.tracking.runs import RunWriter, close_broken_runs

        close_broken_runs(store, presence)
        with RunWriter(store, corpus.name, presence) as writer:
            if isinstance(source, Fitted):
                known = _register(source, writer, stage, title, config, key, presence.scratch)
            else:
                if source.summary["warnings"] is None:  # erased with a case
                    audited = audit_summary.warnings(audited_material(corpus, config).findings)
                    source.summary["warnings"] = audited + source.summary.get("cautions", [])
                known = _reuse(source, writer, stage, f"{corpus.name} · {title}", config)
                for line in known.summary.warnings:
                    console.warn(line)
            yield known
            writer.finish(known.run_id)


def _find(store: "Store", name: str, key: str) -> "Reusable | None":
    from chips.tracking.reuse import find_reusable

    return find_reusable(store, name, key)


def _register(
    fitted: Fitted, writer: "RunWriter", stage: str, title: str, config: TrainConfig, key: str, scratch: Path
) -> KnownModel:
    from chips.tracking.reuse import SUMMARY_FILE, key_tag, summary_text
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


def _reuse(found: "Reusable", writer: "RunWriter", stage: str, name: str, config: TrainConfig) -> KnownModel:
    from chips.training.record import parameters_of

    run_id = writer.start(name, stage, None, **found.run_tags)
    writer.log(run_id, parameters_of(config))
    writer.log_datasets(run_id, found.datasets)
    return KnownModel(found.model, found.name, found.lock, True, Summary(**found.summary), run_id, writer)


def _reuse_key(corpus: Corpus, config: TrainConfig) -> str:
    """A digest of all that decides the model. Where the texts lie does not."""
    texts = [(each.file, each.author, each.title, each.work, each.sha256) for each in corpus.documents]
    grouping = [sorted(corpus.pinned), sorted(corpus.held_out), corpus.paper_grouping]
    keys = {key: value for key, value in asdict(config.corpus).items() if key not in _PLACES}
    product = [__version__, asdict(CarriedCalibration.shipped())]
    return digest([texts, grouping, repr(corpus.normalisation), keys, asdict(plan_of(config)), product])
