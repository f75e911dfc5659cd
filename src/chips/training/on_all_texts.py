"""Fitting a question's model: the audit, then the protocol's development, with no tracking."""

from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from threadpoolctl import threadpool_limits

from chips.audit import audit_corpus, regroup_numbered
from chips.compute.base import Checkpoints
from chips.compute.local import without_callers_script
from chips.corpus.records import Corpus
from chips.protocol import Development
from chips.report.audit_warnings import Advice
from chips.report.run.cautions import weak_answers
from chips.selection.bench import Facilities
from chips.training.config import TrainConfig, plan_of
from chips.training.console import Console, stage
from chips.training.developing import ConsoleListener, develop_model
from chips.training.material import Material, prepare, regrouped
from chips.training.resources import choose_workers, start_executor
from chips.training.summary import Summary as Summary


@dataclass(frozen=True)
class Fitted:
    material: Material
    development: Development
    summary: Summary


def audited_material(corpus: Corpus, config: TrainConfig) -> Material:
    corpus = regroup_numbered(corpus)
    audited = audit_corpus(corpus)
    corpus = regrouped(corpus, audited, config.corpus, config.split)
    return prepare(corpus, audited, config.corpus, config.split, config.seed, folds=False)


def fit_on_all(
    corpus: Corpus,
    config: TrainConfig,
    scratch: Path,
    console: Console,
    disputed: Sequence[str] | None = None,
) -> Fitted:
    workers = choose_workers(corpus, config)
    with without_callers_script():
        executor = start_executor(config, workers, scratch)
    with closing(executor), threadpool_limits(1):
        with stage(console, "audit"):
            material = audited_material(corpus, config)
        advice = Advice.on_known_texts(material.findings)
        advice.tell(console)
        facilities = Facilities(executor, Checkpoints(), ConsoleListener(console))
        development = develop_model(material, plan_of(config), facilities, disputed)
    out_of_fold = development.out_of_fold
    cautions = weak_answers(out_of_fold, development.model.default_method)
    for line in cautions:
        console.warn(line)
    works = Counter(
        author for author, _ in sorted({(each.author, each.work) for each in material.corpus.documents})
    )
    cv = out_of_fold.metrics() if out_of_fold else None
    summary = Summary(cv, development.quality, dict(works), [], cautions)
    return Fitted(material, development, summary.advised(advice.warnings, advice.notes))
