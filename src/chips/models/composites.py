"""The methods that are built from others, each as one scikit-learn estimator."""

from collections.abc import Sequence
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, clone
from sklearn.model_selection import StratifiedKFold

from chips.features.base import Table
from chips.models.base import AuthorClassifier, Floats, TextClassifier
from chips.models.ch_svm import ChSvm
from chips.models.chips_plus import ChipsPlus
from chips.models.edition_ngram import EditionNgramSvm
from chips.models.fft12_lr import Fft12Lr
from chips.models.fusion import LinearFusion, LogFusion
from chips.models.reranker import Reranker, stacked
from chips.models.works import Scores, Works


class _Composite(AuthorClassifier):
    # What stands for each part that is left as None.
    _default_parts: ClassVar[dict[str, type[BaseEstimator]]]

    def set_params(self, **params: Any) -> Self:
        """A nested setting such as `ch_svm__C` may address a part that was left as None."""
        for name, default in self._default_parts.items():
            addressed = any(key.startswith(f"{name}__") for key in params)
            if addressed and params.get(name, getattr(self, name)) is None:
                params[name] = default()
        return super().set_params(**params)

    def _readers(self) -> list[TextClassifier]:
        raise NotImplementedError

    def _join(self, parts: list[Scores], sizes: NDArray) -> Scores:
        raise NotImplementedError

    def _fit_joiner(self, works: Works, labels: NDArray[np.intp], tables: list[Table]) -> None:
        """A fusion has nothing to learn."""

    def fit(self, X: Sequence[str], y: ArrayLike, groups: ArrayLike | None = None) -> Self:
        """`groups` names each text's work."""
        texts = self._training_texts(X, y)
        labels = self._learn_classes(y)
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
    """The paper's CHiPS-F: a weighted mean of the scores of CH-SVM and FFT12-LR.

    Parameters
    ----------
    ch_svm : ChSvm or None, default=None
    fft12_lr : Fft12Lr or None, default=None
        A part that is None has the settings that the paper chose on ro-stories.
    alpha : float, default=0.9
        The weight of CH-SVM, from 0 to 1.

    Attributes
    ----------
    classes_ : ndarray of shape (authors,)
        The authors, sorted.
    parts_ : list
        The fitted `ChSvm` and `Fft12Lr`.

    Examples
    --------
    >>> from chips.estimators import ChipsF
    >>> texts = ["Well, yes; and then, of course, no. " * 30, "Stop! Who goes there? Speak! " * 30]
    >>> model = ChipsF(alpha=0.8).set_params(ch_svm__C=1).fit(texts, ["Ann", "Bob"])
    >>> model.predict(["Halt! Who is it? Say! " * 30]).tolist()
    ['Bob']
    """

    _default_parts: ClassVar = {"ch_svm": ChSvm, "fft12_lr": Fft12Lr}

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
    """The paper's CHiPS-R: a reranker chooses among the five likeliest authors.

    It cross-validates its parts by work, since the reranker learns from out-of-fold scores: give `fit` the
    `groups` if a work has several texts. Where an author has a single work it keeps the anchor.

    Parameters
    ----------
    chips_f : ChipsF or None, default=None
    reranker : Reranker or None, default=None
        A part that is None has the settings that the paper chose on ro-stories.
    random_state : int, default=42
        The seed of the folds.

    Attributes
    ----------
    classes_ : ndarray of shape (authors,)
        The authors, sorted.
    parts_ : list
        The fitted `ChSvm` and `Fft12Lr`.
    reranker_ : Reranker

    Examples
    --------
    >>> from chips.estimators import ChipsR
    >>> texts = ["Well, yes; and then, of course, no. " * 30, "Stop! Who goes there? Speak! " * 30]
    >>> model = ChipsR().fit(texts, ["Ann", "Bob"])
    >>> model.predict(["Halt! Who is it? Say! " * 30]).tolist()
    ['Bob']
    """

    _default_parts: ClassVar = {"chips_f": ChipsF, "reranker": Reranker}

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

    def _fit_joiner(self, works: Works, labels: NDArray[np.intp], tables: list[Table]) -> None:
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

    Parameters
    ----------
    ngram : EditionNgramSvm or None, default=None
    chips_plus : ChipsPlus or None, default=None
        A part that is None has its default settings.
    weight : float, default=0.35
        The decisions of CHiPS+ are multiplied by it and added to the n-gram SVM's.

    Attributes
    ----------
    classes_ : ndarray of shape (authors,)
        The authors, sorted.
    parts_ : list
        The fitted `EditionNgramSvm` and `ChipsPlus`.

    Examples
    --------
    >>> from chips.estimators import Combined
    >>> texts = ["Well, yes; and then, of course, no. " * 30, "Stop! Who goes there? Speak! " * 30]
    >>> model = Combined().fit(texts, ["Ann", "Bob"])
    >>> model.predict(["Halt! Who is it? Say! " * 30]).tolist()
    ['Bob']
    """

    _default_parts: ClassVar = {"ngram": EditionNgramSvm, "chips_plus": ChipsPlus}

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
