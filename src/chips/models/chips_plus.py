"""CHiPS+: a ridge classifier on single characters and their positions in the edition-proof text."""

from collections.abc import Iterator, Sequence
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chips.features.positions import FAMILIES, key_families, key_name
from chips.features.profiles import Profiler, Profiles, Stretches
from chips.models.base import Contributions, Floats, TextClassifier
from chips.models.solvers.ridge import Block, fit_ridges
from chips.text.normalise import ROMANIAN_DIACRITICS

# A feature in a smaller share of the windows would get a weight too small to matter.
_RAREST = 0.002


class ChipsPlus(TextClassifier[Profiles]):
    """No n-grams and no words: each feature is one character in one kind of position, or a distance.

    Parameters
    ----------
    penalty : float, default=0.1
        The ridge penalty, over the features' mean variance.
    window : int, default=2048
        About how many characters a window has.
    excerpt_weight : float, default=0.03
        The weight of short excerpts beside the windows' 1. They teach the model not to take a text's
        shortness for a style.
    max_features : int, default=2000
        The features in most windows are kept.
    without : str or None, default=None
        Families of features to leave out, separated by commas.
    diacritics : str, default="ăâîșțĂÂÎȘȚ"
        Has no effect: these letters are counted like any others.
    romanian : bool, default=True
        Whether the edition-proof reading also folds that language's spellings.

    Attributes
    ----------
    classes_ : ndarray of shape (authors,)
        The authors, sorted.
    keys_ : ndarray of shape (features,)
        The features that were kept. `feature_names()` names them.
    mean_ : ndarray of shape (features,)
    coef_ : ndarray of shape (authors, features)
    intercept_ : ndarray of shape (authors,)
        The decisions at `mean_`.

    Examples
    --------
    >>> from chips.estimators import ChipsPlus
    >>> texts = ["Well, yes; and then, of course, no. " * 30, "Stop! Who goes there? Speak! " * 30]
    >>> model = ChipsPlus(romanian=False).fit(texts, ["Ann", "Bob"])
    >>> model.predict(["Halt! Who is it? Say! " * 30]).tolist()
    ['Bob']
    """

    path_parameters = ("penalty",)

    def __init__(
        self,
        penalty: float = 0.1,
        window: int = 2048,
        excerpt_weight: float = 0.03,
        max_features: int = 2000,
        without: str | None = None,
        diacritics: str = ROMANIAN_DIACRITICS,
        romanian: bool = True,
    ) -> None:
        self.penalty = penalty
        self.window = window
        self.excerpt_weight = excerpt_weight
        self.max_features = max_features
        self.without = without
        self.diacritics = diacritics
        self.romanian = romanian

    def extractor(self) -> Profiler:
        return Profiler(self.window, self.romanian)

    def fit_table(self, table: Profiles, y: ArrayLike, groups: ArrayLike | None = None) -> Self:
        (self.coef_,) = self._solve(table, y, [self.penalty])
        return self

    def decide_table(self, table: Profiles) -> Floats:
        return self._centred(table) @ self.coef_.T + self.intercept_

    @classmethod
    def decide_path(
        cls, candidates: Sequence[Self], train: Profiles, y: ArrayLike, groups: ArrayLike, held: Profiles
    ) -> list[Floats]:
        first = candidates[0]
        path = first._solve(train, y, [candidate.penalty for candidate in candidates])
        rows = first._centred(held)
        return [rows @ coefficients.T + first.intercept_ for coefficients in path]

    def contributions(self, text: str) -> Contributions:
        row = self._centred(self.extractor().extract([text]))
        values = np.vstack([(self.coef_ * row).T, self.intercept_])
        return Contributions([*self.feature_names(), "baseline"], values)

    def feature_names(self) -> list[str]:
        return [key_name(key) for key in self.keys_.tolist()]

    def _centred(self, table: Profiles) -> Floats:
        # The mean of the windows' decisions is the decision on the mean window.
        return table.windows.means(self.keys_) - self.mean_

    def _solve(self, table: Profiles, y: ArrayLike, penalties: Sequence[float]) -> list[Floats]:
        if not self.excerpt_weight >= 0:
            raise ValueError(f"excerpt_weight must be at least 0, got {self.excerpt_weight}.")
        labels = self._learn_classes(y)
        self.keys_ = self._common_keys(table.windows)
        blocks = self._blocks(table, labels)
        self.mean_, path, self.intercept_ = fit_ridges(blocks, len(self.classes_), len(self.keys_), penalties)
        return path

    def _common_keys(self, windows: Stretches) -> NDArray[np.intp]:
        left_out = [name.strip() for name in self.without.split(",")] if self.without else []
        if not set(left_out) <= set(FAMILIES):
            raise ValueError(f"without must name some of {', '.join(FAMILIES)}, got {self.without!r}.")
        if self.max_features < 1:
            raise ValueError(f"max_features must be at least 1, got {self.max_features}.")
        found_in = np.bincount(windows.rows.indices)
        keys = np.flatnonzero(found_in > _RAREST * windows.sizes.sum())
        keys = keys[~np.isin(key_families(keys), left_out)]
        return np.sort(keys[np.argsort(-found_in[keys], kind="stable")[: self.max_features]])

    def _blocks(self, table: Profiles, labels: NDArray[np.intp]) -> Iterator[Block]:
        """Every author weighs the same, and each of an author's texts by the root of its length."""
        for stretches, share in ((table.windows, 1.0), (table.excerpts, self.excerpt_weight)):
            roots = np.sqrt(stretches.sizes)
            weights = np.repeat(share / (roots * np.bincount(labels, roots)[labels]), stretches.sizes)
            row_labels = np.repeat(labels, stretches.sizes)
            for some, features in stretches.blocks(self.keys_):
                yield features, row_labels[some], weights[some]
