"""Ridge regression from the style space to the authors."""

from collections.abc import Callable, Sequence
from typing import ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import linalg

from chips.features.tokens import TokenTable
from chips.models.base import Contributions, Floats
from chips.models.style.habits import READABLE, Habits, packed, rates_by_author, spell, unpacked
from chips.models.style.pieces import PIECE, Pieces, cut, training_pieces
from chips.models.style.space import StyleSpace
from chips.models.token_classifier import TokenClassifier

# How much each view counts.
VIEW_WEIGHTS = {
    "editor": {"characters": 1.0, "words": 1.0},
    "author": {"characters": 1.0, "words": 1.0, "layout": 0.35},
}
# The rows' mean lies near the author with most of them. The whole intercept would give that author every
# doubtful text, and none of it would take away their own: a new text shows only part of a known one's fit.
_INTERCEPT_KEPT = 0.2

Weights = dict[str, NDArray[np.float32]]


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

    Attributes
    ----------
    classes_ : ndarray of shape (authors,)
        The authors.
    space_ : StyleSpace
        The names, and each view's vocabulary and scaling.
    weights_ : dict of ndarray of shape (features, authors)
        Each view's weights.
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
    ) -> None:
        self.penalty = penalty
        self.max_features = max_features
        self.typography = typography
        self.romanian = romanian

    def fit_table(self, table: TokenTable, y: ArrayLike, groups: ArrayLike | None = None) -> Self:
        pieces, labels, weights = training_pieces(table, self._learn_classes(y))
        self.weights_ = self._solver(pieces, labels, weights)(self.penalty)
        reading = self.space_.reading(pieces)
        keys = {view: own.keys_ for view, own in self.space_.scalings_.items() if view in READABLE}
        self.spellings_ = {view: packed(spell(reading, view, own)) for view, own in keys.items()}
        self.rates_ = {view: rates_by_author(reading, view, own, labels) for view, own in keys.items()}
        return self

    def decide_table(self, table: TokenTable) -> Floats:
        return self._decisions(table, [self.weights_])[0]

    @classmethod
    def decide_path(
        cls, candidates: Sequence[Self], train: TokenTable, y: ArrayLike, groups: ArrayLike, held: TokenTable
    ) -> list[Floats]:
        first = candidates[0]
        solve = first._solver(*training_pieces(train, first._learn_classes(y)))
        return first._decisions(held, [solve(candidate.penalty) for candidate in candidates])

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

    def _solver(
        self, pieces: TokenTable, labels: NDArray[np.intp], weights: Floats
    ) -> Callable[[float], Weights]:
        """Learn the space, and give the function from a penalty to its weights."""
        if self.typography not in VIEW_WEIGHTS:
            raise ValueError(f"typography must be editor or author, got {self.typography!r}.")
        total = sum(VIEW_WEIGHTS[self.typography].values())
        shares = {view: weight / total for view, weight in VIEW_WEIGHTS[self.typography].items()}
        self.space_ = StyleSpace(tuple(shares), self.max_features)
        rows = self.space_.fit_transform(pieces)
        gram = sum(share * rows[view].gram() for view, share in shares.items())
        # Centred as the rows are, and scaled so that models with fewer authors compare.
        of_rows = np.bincount(labels) / len(labels)
        even = 1 / len(of_rows)
        targets = (np.eye(len(of_rows))[labels] - of_rows) / (1 - even)
        self.baseline_ = _INTERCEPT_KEPT * (of_rows - even) / (1 - even)

        def solve(penalty: float) -> Weights:
            if not penalty > 0:
                raise ValueError(f"penalty must be above 0, got {penalty}.")
            system = linalg.cho_factor(gram + np.diag(penalty / weights), overwrite_a=True)
            amounts = linalg.cho_solve(system, targets)
            return {
                view: rows[view].combined(share * amounts).astype(np.float32)
                for view, share in shares.items()
            }

        return solve

    def _decisions(self, table: TokenTable, path: Sequence[Weights]) -> list[Floats]:
        pieces = cut(table)
        rows = self.space_.transform(pieces.table)
        baselines = self._baselines(pieces)
        return [
            pieces.mean_by_text(baselines + sum(rows[view].times(own) for view, own in weights.items()))
            for weights in path
        ]

    def _baselines(self, pieces: Pieces) -> Floats:
        """A short piece has weaker evidence, so the baseline fades with it."""
        return np.sqrt(np.minimum(pieces.table.characters / PIECE, 1))[:, None] * self.baseline_

    def _values(self, table: TokenTable) -> dict[str, Floats]:
        """Shape (features, authors) for each view, for a table of one text."""
        pieces = cut(table)
        evenly = np.full((len(pieces.text_of), 1), 1 / len(pieces.text_of))
        rows = self.space_.transform(pieces.table)
        return {view: rows[view].combined(evenly) * own for view, own in self.weights_.items()}
