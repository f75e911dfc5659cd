"""Out-of-fold scores at default settings: with books joined, and without each family of CHiPS+ features."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.measure import show
from benchmarks.ro_stories import RoStories
from chips.audit import audit_corpus, regroup
from chips.cli.compose import compose_config
from chips.corpus.load import load_corpus
from chips.corpus.records import Document
from chips.corpus.split import make_split
from chips.cross_validation.development import DevelopmentSet
from chips.cross_validation.folds import stratified_folds
from chips.cross_validation.metrics import score_predictions
from chips.estimators import ChipsPlus, ChSvm, EditionNgramSvm, Fft12Lr, NgramSvm
from chips.features.positions import FAMILIES
from chips.models.base import TextClassifier
from chips.models.fusion import LinearFusion, LogFusion
from chips.models.works import Scores, Works


class Folded:
    """Folds are by work, but every file is scored, so that two groupings of the same files compare."""

    def __init__(self, documents: Sequence[Document], romanian: bool) -> None:
        data = DevelopmentSet.of(documents)
        self.works = data.works
        self.romanian = romanian
        self.truth = data.labels[data.works.work_of]
        self.folds = stratified_folds(data.labels, np.arange(len(data)), 5, 42)
        self._tables: dict[Any, Any] = {}

    def scores(self, method: TextClassifier) -> Scores:
        if (extractor := method.extractor()) not in self._tables:
            self._tables = {extractor: extractor.extract(self.works.texts)}
        table = self._tables[extractor]
        result = np.zeros((len(self.truth), self.truth.max() + 1))
        for fold in self.folds:
            train = self.works.texts_of(fold.train)
            held = self.works.texts_of(fold.held)
            result[held] = method.fit_table(table[train], self.truth[train]).decide_table(table[held])
        return Scores.of_texts(result, np.arange(len(result)))

    def metric(self, scores: Scores, name: str = "macro_f1") -> str:
        return f"{score_predictions(self.truth, scores.best)[name]:.4f}"


def books_joined(corpus: RoStories) -> list[Document]:
    """The development files, with the chapters of each book as one work."""
    files = {document.file for document in corpus.split.development}
    merged = regroup(corpus.texts, audit_corpus(corpus.texts), merge_books=True)
    return [document for document in merged.documents if document.file in files]


def run(corpus: RoStories, others: Sequence[Path]) -> None:
    corpora = {
        "ro-stories": Folded(corpus.split.development, True),
        "books joined": Folded(books_joined(corpus), True),
    }
    columns = [_methods(folded) for folded in corpora.values()]
    header = [f"{name} ({len(each.works)} works)" for name, each in corpora.items()]
    rows = [[method, *(column[method] for column in columns)] for method in columns[0]]
    show("Out-of-fold accuracy / macro-F1", ["method", *header], rows)

    corpora["sotu"] = _development("corpus=sotu")
    corpora |= {path.name: _development("corpus=custom", f"corpus.path={path}") for path in others}
    rows = [
        [
            family or "nothing",
            *(f.metric(f.scores(ChipsPlus(without=family, romanian=f.romanian))) for f in corpora.values()),
        ]
        for family in (None, *FAMILIES)
    ]
    show("CHiPS+, out-of-fold macro-F1", ["without", *corpora], rows)


def _methods(folded: Folded) -> dict[str, str]:
    readers = {"ch_svm": ChSvm(), "fft12_lr": Fft12Lr(), "ngram": NgramSvm(), "chips_plus": ChipsPlus()}
    own = {name: folded.scores(reader) for name, reader in readers.items()}
    sizes = Works.of(folded.works.texts).sizes
    own["chips_f"] = LinearFusion().combine([own["ch_svm"], own["fft12_lr"]], sizes)
    own["combined"] = LogFusion().combine([folded.scores(EditionNgramSvm()), own["chips_plus"]], sizes)
    return {name: f"{folded.metric(each, 'accuracy')} / {folded.metric(each)}" for name, each in own.items()}


def _development(*keys: str) -> Folded:
    config = compose_config(keys)
    texts = load_corpus(config.corpus)
    split = make_split(texts, config.split, config.seed, folds=True)
    return Folded(split.development, texts.normalisation.romanian)
