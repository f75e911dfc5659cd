"""What every method that reads texts has in common."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.utils import Tags
from sklearn.utils.validation import check_is_fitted, column_or_1d

from chips.features.base import Extractor, TableT
from chips.text.column import one_column
from chips.text.language import is_romanian
from chips.text.normalise import AsTyped, Normalisation

Floats = NDArray[np.float64]


def softmax(decisions: Floats) -> Floats:
    weights = np.exp(decisions - decisions.max(axis=-1, keepdims=True))
    return weights / weights.sum(axis=-1, keepdims=True)


@dataclass(frozen=True)
class Contributions:
    """Named parts of one text's decisions. `values` has shape (parts, authors); its rows sum to them."""

    names: Sequence[str]
    values: Floats


class AuthorClassifier(ClassifierMixin, BaseEstimator):
    """A scikit-learn classifier of raw strings, which it normalises as the paper does.

    `X` is a list, a series, or a frame or array of one column.
    """

    # Under scikit-learn's metadata routing, `groups` reaches `fit` without being asked for.
    __metadata_request__fit: ClassVar = {"groups": True}

    classes_: NDArray

    @property
    def reads_as_typed(self) -> bool:
        """Whether it gets quotes, dashes and spacing as they were typed, and not normalised."""
        return False

    def predict_proba(self, X: Sequence[str]) -> Floats:
        """Shape (texts, authors). Rows sum to one, but are ranking scores and not calibrated."""
        raise NotImplementedError

    def predict(self, X: Sequence[str]) -> NDArray:
        best = self.predict_proba(X).argmax(axis=1)
        return self.classes_[best]

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.string = True
        tags.input_tags.two_d_array = False
        return tags

    def _training_texts(self, X: Sequence[str], y: ArrayLike) -> list[str]:
        texts = _checked(X)
        if len(np.asarray(y)) != len(texts):
            raise ValueError(f"Got {len(texts)} texts but {len(np.asarray(y))} authors.")
        self.converts_cedillas_ = is_romanian(texts)
        return self._normalised(texts)

    def _normalised(self, X: Sequence[str]) -> list[str]:
        check_is_fitted(self)
        normalisation = AsTyped if self.reads_as_typed else Normalisation
        return list(map(normalisation(getattr(self, "converts_cedillas_", False)), _checked(X)))

    def _learn_classes(self, y: ArrayLike) -> NDArray[np.intp]:
        self.classes_, labels = np.unique(column_or_1d(np.asarray(y)), return_inverse=True)
        if len(self.classes_) < 2:
            raise ValueError(f"Attribution needs at least 2 authors, got {len(self.classes_)}.")
        return labels


class TextClassifier(AuthorClassifier, Generic[TableT]):
    """A method that can be searched, stored and served. It implements the first three methods below.

    `TableT` is the kind of table that its extractor makes. Learnt attributes end in `_` and are arrays, JSON
    values or other estimators of this package, which is what lets a model be stored without pickle.
    """

    # Candidates that differ only in these parameters are handed to `decide_path` together.
    path_parameters: ClassVar[tuple[str, ...]] = ()

    def extractor(self) -> Extractor[TableT]:
        raise NotImplementedError

    def fit_table(self, table: TableT, y: ArrayLike, groups: ArrayLike | None = None) -> Self:
        """Fit on the extractor's table. `groups` names each text's work."""
        raise NotImplementedError

    def decide_table(self, table: TableT) -> Floats:
        """Shape (texts, authors). A text's score is the softmax of its row."""
        raise NotImplementedError

    @classmethod
    def decide_path(
        cls, candidates: Sequence[Self], train: TableT, y: ArrayLike, groups: ArrayLike, held: TableT
    ) -> list[Floats]:
        """Each candidate's decisions on `held` after a fit on `train`. Override it to share work."""
        return [candidate.fit_table(train, y, groups).decide_table(held) for candidate in candidates]

    def contributions(self, text: str) -> Contributions:
        """What the text's decisions are made of. Override it to name the features."""
        return Contributions(["all features"], self.decide_table(self.extractor().extract([text])))

    def settings(self) -> dict[str, Any]:
        """The parameters as they are reported. Override it to spell out shorthands."""
        return dict(self.get_params())

    def fit(self, X: Sequence[str], y: ArrayLike, groups: ArrayLike | None = None) -> Self:
        return self.fit_table(self.extractor().extract(self._training_texts(X, y)), y, groups)

    def decision_function(self, X: Sequence[str]) -> Floats:
        """Shape (texts, authors), or (texts,) in favour of the second when there are two."""
        decisions = self._decide(X)
        return (decisions[:, 1] - decisions[:, 0]) / 2 if decisions.shape[1] == 2 else decisions

    def predict_proba(self, X: Sequence[str]) -> Floats:
        return softmax(self._decide(X))

    def _decide(self, X: Sequence[str]) -> Floats:
        return self.decide_table(self.extractor().extract(self._normalised(X)))


def _checked(X: Sequence[str]) -> list[str]:
    given = [] if isinstance(X, str) else one_column(X)
    texts = [text for text in given if isinstance(text, str)]
    if not texts or len(texts) < len(given):
        raise ValueError("Expected a non-empty list of strings, one for each text.")
    return texts
