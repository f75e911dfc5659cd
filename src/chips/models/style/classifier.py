"""Ridge regression from the style space to the authors."""

from collections.abc import Sequence
from copy import copy
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chips.features.tokens import TokenTable
from chips.models.base import Contributions, Floats
from chips.models.style.habits import (
    READABLE,
    Habits,
    packed,
    rates_by_author,
    sparse_rates_by_author,
    spell,
    unpacked,
)
from chips.models.style.pieces import PIECE, Pieces, cut, training_pieces
from chips.models.style.ridge import GroupedRidge, Ridge, usual_group_size
from chips.models.style.ridge import Weights as Weights
from chips.models.style.space import StyleSpace
from chips.models.token_classifier import TokenClassifier

# How much each view counts.
VIEW_WEIGHTS = {
    "editor": {"characters": 1.0, "words": 1.0},
    "author": {"characters": 1.0, "words": 1.0, "layout": 0.35},
}


class Style(TokenClassifier):
    """Characters, words and phrases with names masked, for unequal authors and texts on another subject.

    Every author weighs the same, and a doubtful text does not go to the one with most works. A
    decision near 1 is a text like the author's own, and one near 0 says nothing for them.

    Parameters
    ----------
    penalty : float, default=0.05
        The ridge penalty, on rows of length one.
    max_features : int, default=20000
        How many n-grams each view keeps: those that most pieces of the training texts have.
    typography : {"editor", "author"}, default="editor"
        Whose the quotes, dashes, spacing and line breaks are. An author's are evidence.
    romanian : bool, default=True
        Whether that language's spellings are folded together, and other accents dropped.
    group_size : int, optional
        The most authors in one regression. By default up to 400 share one, and more go in groups of 100.

    Attributes
    ----------
    classes_ : ndarray of shape (authors,)
        The authors.
    space_ : StyleSpace
        The names, and each view's vocabulary and scaling.
    weights_ : dict of ndarray of shape (features, authors)
        Each view's weights. With several groups it is a `GroupedRidge` and `rates_` are sparse;
        `among` then gives both as arrays, for the authors that you choose.
    baseline_ : ndarray of shape (authors,)
        What is added to a long text's decisions. It is zero where the authors have equal amounts of text.
    spellings_, rates_ : dict of ndarray
        What `habits` tells of each feature: how it is spelt, and each author's rate.

    Examples
    --------
    >>> from chips.estimators import Style
    >>> texts = ["Upon my word, it is.", "Upon the whole, it is.", "On my word; yes!", "On the whole; no!"]
    >>> model = Style(romanian=False).fit(texts, ["Hamilton", "Hamilton", "Madison", "Madison"])
    >>> model.predict(["Upon reflection, no."]).tolist()
    ['Hamilton']
    """

    path_parameters: ClassVar[tuple[str, ...]] = ("penalty",)

    def __init__(
        self,
        penalty: float = 0.05,
        max_features: int = 20_000,
        typography: str = "editor",
        romanian: bool = True,
        group_size: int | None = None,
    ) -> None:
        self.penalty = penalty
        self.max_features = max_features
        self.typography = typography
        self.romanian = romanian
        self.group_size = group_size

    def fit_table(self, table: TokenTable, y: ArrayLike, groups: ArrayLike | None = None) -> Self:
        pieces, labels, weights = training_pieces(table, self._learn_classes(y))
        (self.weights_,) = self._solve(pieces, labels, weights, [self.penalty])
        reading = self.space_.reading(pieces)
        keys = {view: own.keys_ for view, own in self.space_.scalings_.items() if view in READABLE}
        self.spellings_ = {view: packed(spell(reading, view, own)) for view, own in keys.items()}
        rates = sparse_rates_by_author if isinstance(self.weights_, GroupedRidge) else rates_by_author
        self.rates_: dict[str, Any] = {view: rates(reading, view, own, labels) for view, own in keys.items()}
        return self

    def decide_table(self, table: TokenTable) -> Floats:
        return self._decisions(table, [self.weights_])[0]

    @classmethod
    def decide_path(
        cls, candidates: Sequence[Self], train: TokenTable, y: ArrayLike, groups: ArrayLike, held: TokenTable
    ) -> list[Floats]:
        first = candidates[0]
        penalties = [candidate.penalty for candidate in candidates]
        path = first._solve(*training_pieces(train, first._learn_classes(y)), penalties)
        return first._decisions(held, path)

    def among(self, authors: Sequence[int]) -> Self:
        """The same fit with only those authors' columns, which is all that an explanation needs."""
        chosen = list(authors)
        narrowed = copy(self)
        narrowed.classes_, narrowed.baseline_ = self.classes_[chosen], self.baseline_[chosen]
        if isinstance(self.weights_, GroupedRidge):
            narrowed.weights_ = self.weights_.weights_of(chosen)
            narrowed.rates_ = {view: own[chosen].toarray() for view, own in self.rates_.items()}
        else:
            narrowed.weights_ = {view: own[:, chosen] for view, own in self.weights_.items()}
            narrowed.rates_ = {view: own[chosen] for view, own in self.rates_.items()}
        return narrowed

    def habits(self, text: str) -> dict[str, Habits]:
        """Each readable view's features, with their parts of the text's decisions."""
        table = self.extractor().extract([text])
        values = self._values(table)
        found = {}
        for view, stored in self.spellings_.items():
            keys = self.space_.scalings_[view].keys_
            counts, symbols = self.space_.reading(table).counts(view, keys)
            found[view] = Habits(
                unpacked(stored), values[view], counts.toarray()[0], int(symbols[0]), self.rates_[view]
            )
        return found

    def contributions(self, text: str) -> Contributions:
        table = self.extractor().extract([text])
        values = self._values(table)
        words = values.pop("words")
        names = [f"“{spelling}”" for spelling in unpacked(self.spellings_["words"])]
        rest = np.sum([own.sum(axis=0) for own in values.values()], axis=0)
        baseline = self._baselines(cut(table)).mean(axis=0)
        return Contributions([*names, "weaker n-grams", "baseline"], np.vstack([words, rest, baseline]))

    def _solve(
        self, pieces: TokenTable, labels: NDArray[np.intp], weights: Floats, penalties: Sequence[float]
    ) -> Sequence[Any]:
        """Learn the space, and give each penalty's `weights_`."""
        if self.typography not in VIEW_WEIGHTS:
            raise ValueError(f"typography must be editor or author, got {self.typography!r}.")
        total = sum(VIEW_WEIGHTS[self.typography].values())
        shares = {view: weight / total for view, weight in VIEW_WEIGHTS[self.typography].items()}
        self.space_ = StyleSpace(tuple(shares), self.max_features)
        rows = self.space_.fit_transform(pieces)
        if self.group_size is not None and self.group_size < 3:
            raise ValueError(f"group_size must be at least 3, got {self.group_size}.")
        size = self.group_size or usual_group_size(len(self.classes_))
        if len(self.classes_) > size:
            path, self.baseline_ = GroupedRidge.fit_path(rows, shares, labels, weights, penalties, size)
            return path
        ridge = Ridge(rows, shares, labels, weights)
        self.baseline_ = ridge.baseline
        return [ridge.weights(penalty) for penalty in penalties]

    def _decisions(self, table: TokenTable, path: Sequence[Any]) -> list[Floats]:
        pieces = cut(table)
        baselines = self._baselines(pieces)
        if isinstance(path[0], GroupedRidge):
            texts = self.space_.transform(pieces.table)
            return [pieces.mean_by_text(baselines + fitted.decisions(texts)) for fitted in path]
        return [pieces.mean_by_text(baselines + own) for own in self.space_.products(pieces.table, path)]

    def _baselines(self, pieces: Pieces) -> Floats:
        """A short piece has weaker evidence, so the baseline fades with it."""
        return np.sqrt(np.minimum(pieces.table.characters / PIECE, 1))[:, None] * self.baseline_

    def _values(self, table: TokenTable) -> dict[str, Floats]:
        """Shape (features, authors) for each view, for a table of one text."""
        pieces = cut(table)
        evenly = np.full((len(pieces.text_of), 1), 1 / len(pieces.text_of))
        rows = self.space_.transform(pieces.table)
        weights = self.weights_
        if isinstance(weights, GroupedRidge):
            weights = weights.weights_of(range(len(self.classes_)))
        return {view: rows[view].combined(evenly) * own for view, own in weights.items()}
