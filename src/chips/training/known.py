"""A model of all the known texts, for a question: found in the registry, or else trained and registered."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING, Any

from threadpoolctl import threadpool_limits

from chips.attribution.model import Model
from chips.attribution.storage import save_model
from chips.audit import audit_corpus
from chips.compute.base import Checkpoints
from chips.corpus.config import CorpusConfig, SplitConfig
from chips.corpus.records import Corpus
from chips.digest import digest
from chips.protocol import Development
from chips.report import audit_summary
from chips.report.run.cautions import weak_answers
from chips.selection.bench import Facilities
from chips.selection.metrics import Metrics
from chips.tracking.address import Address
from chips.tracking.liveness import Presence
from chips.tracking.opening import begin_opening
from chips.tracking.versions import model_name
from chips.training.config import LookConfig, SelectionConfig, TrainConfig, plan_of
from chips.training.console import Console
from chips.training.developing import ConsoleListener, develop_model
from chips.training.material import Material, prepare, regrouped
from chips.training.methods import read_methods
from chips.training.resources import choose_workers, start_executor
from chips.version import __version__

if TYPE_CHECKING:
    from chips.tracking.runs import Content, RunWriter


@dataclass(frozen=True)
class Summary:
    """What a training found, kept with its version. `cv` is None without folds; `works` is by author."""

    cv: dict[str, Metrics] | None
    confidence: dict[str, Metrics]
    works: dict[str, int]
    warnings: list[str]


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
    workspace: str = ".",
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
    key = _reuse_key(corpus, config)
    address = Address.of(workspace)
    address.require_answer()
    with Presence(address) as presence:
        # A store that is not there yet has nothing to reuse, so it is made while the model is fitted.
        may_have_it = address.elsewhere or address.database.exists()
        opening = begin_opening(address)
        found = None
        if may_have_it:
            store = opening.result()
            from chips.tracking.reuse import find_reusable

            found = find_reusable(store, model_name(corpus.name), key)
        if found is None:
            material, development, summary = _train(corpus, config, presence, console)
        store = opening.result()

        from chips.tracking.reuse import SUMMARY_FILE, key_tag, summary_text
        from chips.tracking.runs import RunWriter, close_broken_runs
        from chips.training.record import Record, parameters_of

        close_broken_runs(store, presence)
        with RunWriter(store, corpus.name, presence) as writer:
            if found is None:
                record = Record(writer, stage, title, config, material)
                lock = save_model(development.model, presence.scratch / "chips")
                record.log_model(presence.scratch / "chips", lock, presence.scratch / "model")
                writer.log(record.run_id, files={SUMMARY_FILE: summary_text(asdict(summary))})
                record.register(development, lock, version_tags=key_tag(key))
                record.complete()
                name = f"{record.model_name}/{record.version}"
                known = KnownModel(development.model, name, lock, False, summary, record.run_id, writer)
            else:
                run_id = writer.start(f"{corpus.name} · {title}", stage, None, **found.run_tags)
                writer.log(run_id, parameters_of(config))
                summary = Summary(**found.summary)
                for line in summary.warnings:
                    console.warn(line)
                known = KnownModel(found.model, found.name, found.lock, True, summary, run_id, writer)
            yield known
            writer.finish(known.run_id)


def _reuse_key(corpus: Corpus, config: TrainConfig) -> str:
    """A digest of all that decides the model. Where the texts lie does not."""
    texts = [(each.file, each.author, each.title, each.work, each.sha256) for each in corpus.documents]
    grouping = [sorted(corpus.pinned), sorted(corpus.held_out), corpus.paper_grouping]
    reading = [asdict(corpus.normalisation), config.corpus.diacritics, config.corpus.clean]
    return digest([texts, grouping, config.corpus.merge_books, reading, asdict(plan_of(config)), __version__])


def _train(
    corpus: Corpus, config: TrainConfig, presence: Presence, console: Console
) -> tuple[Material, Development, Summary]:
    workers = choose_workers(corpus, config)
    with closing(start_executor(config, workers, presence.scratch)) as executor, threadpool_limits(1):
        console.progress("audit", 0, 1)
        audited = audit_corpus(corpus)
        console.progress("audit", 1, 1)
        corpus = regrouped(corpus, audited, config.corpus, config.split)
        material = prepare(corpus, audited, config.corpus, config.split, config.seed, folds=False)
        warnings = audit_summary.warnings(material.findings)
        for line in warnings:
            console.warn(line)
        facilities = Facilities(executor, Checkpoints(), ConsoleListener(console))
        development = develop_model(material, plan_of(config), facilities)
    out_of_fold = development.out_of_fold
    for line in weak_answers(out_of_fold, development.model.default_method):
        console.warn(line)
        warnings.append(line)
    works = Counter(author for author, _ in sorted({(each.author, each.work) for each in corpus.documents}))
    cv = out_of_fold.metrics() if out_of_fold else None
    return material, development, Summary(cv, development.quality, dict(works), warnings)
