"""The methods that are built from others, each as one scikit-learn estimator."""

from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import clone
from sklearn.model_selection import StratifiedKFold

from chips.models.base import AuthorClassifier, Floats, TextClassifier
from chips.models.ch_svm import ChSvm
from chips.models.chips_plus import ChipsPlus
from chips.models.edition_ngram import EditionNgramSvm
from chips.models.fft12_lr import Fft12Lr
from chips.models.fusion import LinearFusion, LogFusion
from chips.models.reranker import Reranker, stacked
from chips.models.works import Scores, Works


class _Composite(AuthorClassifier):
    def _readers(self) -> list[TextClassifier]:
        raise NotImplementedError

    def _join(self, parts: list[Scores], sizes: NDArray) -> Scores:
        raise NotImplementedError

    def _fit_joiner(self, works: Works, labels: NDArray[np.intp], tables: list) -> None:
        """A fusion has nothing to learn."""

    def fit(self, X: Sequence[str], y: ArrayLike, groups: ArrayLike | None = None) -> Self:
        """`groups` names each text's work."""
        texts, labels = self._training_texts(X, y), self._learn_classes(y)
        readers = [clone(reader) for reader in self._readers()]
        tables = [reader.extractor().extract(texts) for reader in readers]
        self.parts_ = [reader.fit_table(table, y) for reader, table in zip(readers, tables, strict=True)]
        self._fit_joiner(Works.of(texts, groups), labels, tables)
        return self

    def predict_proba(self, X: Sequence[str]) -> Floats:
        works = Works.of(self._normalised(X))
        decisions = [part.decide_table(part.extractor().extract(works.texts)) for part in self.parts_]
        return self._join([Scores.of_texts(each, works.work_of) for each in decisions], works.sizes).shares


class ChipsF(_Composite):
    """CHiPS-F. A part that is None has the settings that the paper chose on ro-stories."""

    def __init__(
        self, ch_svm: ChSvm | None = None, fft12_lr: Fft12Lr | None = None, alpha: float = 0.9
    ) -> None:
        self.ch_svm = ch_svm
        self.fft12_lr = fft12_lr
        self.alpha = alpha

    def _readers(self) -> list[TextClassifier]:
        return [self.ch_svm or ChSvm(), self.fft12_lr or Fft12Lr()]

    def _join(self, parts: list[Scores], sizes: NDArray) -> Scores:
        return LinearFusion(self.alpha).combine(parts, sizes)


class ChipsR(_Composite):
    """CHiPS-R. It cross-validates its parts by work, since the reranker learns from out-of-fold scores.

    Where an author has a single work there are no folds, and it keeps the anchor.
    """

    def __init__(
        self, chips_f: ChipsF | None = None, reranker: Reranker | None = None, random_state: int = 42
    ) -> None:
        self.chips_f = chips_f
        self.reranker = reranker
        self.random_state = random_state

    def _readers(self) -> list[TextClassifier]:
        return (self.chips_f or ChipsF())._readers()

    def _with_fusion(self, parts: list[Scores], sizes: NDArray) -> list[Scores]:
        return [*parts, (self.chips_f or ChipsF())._join(parts, sizes)]

    def _join(self, parts: list[Scores], sizes: NDArray) -> Scores:
        return self.reranker_.combine(self._with_fusion(parts, sizes), sizes)

    def _fit_joiner(self, works: Works, labels: NDArray[np.intp], tables: list) -> None:
        self.reranker_: Reranker = clone(self.reranker or Reranker())
        truth = labels[works.first_texts]
        if (rarest := np.bincount(truth).min()) < 2:
            return
        folds = list(
            StratifiedKFold(min(5, rarest), shuffle=True, random_state=self.random_state).split(truth, truth)
        )
        parts = []
        for reader, table in zip(self._readers(), tables, strict=True):
            decisions = np.zeros((len(labels), len(self.classes_)))
            for train, held in ((works.texts_of(a), works.texts_of(b)) for a, b in folds):
                decisions[held] = (
                    clone(reader).fit_table(table[train], labels[train]).decide_table(table[held])
                )
            parts.append(Scores.of_texts(decisions, works.work_of))
        self.reranker_.fit(stacked(self._with_fusion(parts, works.sizes)), works.sizes, truth)


class Combined(_Composite):
    """The n-gram SVM on the edition-proof text, fused with CHiPS+.

    `train` adds the twin and the correction for short texts.
    """

    def __init__(
        self, ngram: EditionNgramSvm | None = None, chips_plus: ChipsPlus | None = None, weight: float = 0.35
    ) -> None:
        self.ngram = ngram
        self.chips_plus = chips_plus
        self.weight = weight

    def _readers(self) -> list[TextClassifier]:
        return [self.ngram or EditionNgramSvm(), self.chips_plus or ChipsPlus()]

    def _join(self, parts: list[Scores], sizes: NDArray) -> Scores:
        return LogFusion(self.weight).combine(parts, sizes)
