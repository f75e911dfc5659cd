"""CH-SVM: a linear SVM on the character histograms of a text's windows."""

from collections.abc import Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chips.features.histogram import SCALARS, WindowCounter, WindowCounts
from chips.models.base import Floats
from chips.models.linear import PathLinear, standardisation
from chips.models.solvers.svm.primal import LARGEST_SYSTEM, solve_primal
from chips.models.solvers.svm.problem import Penalty, solve_with_liblinear, uses_newton
from chips.text.characters import CLASSES, character_name, class_membership
from chips.text.normalise import ROMANIAN_DIACRITICS


class ChSvm(PathLinear[WindowCounts]):
    """The paper's CH-SVM: a linear SVM on the character histograms of a text's windows.

    Parameters
    ----------
    window : int, default=1024
        The characters in a window.
    overlap : int or "half", default="half"
        The characters that a window shares with the next.
    C : float, default=0.03
        The cost of an error. A smaller one regularises more.
    class_weight : "balanced" or None, default="balanced"
        "balanced" gives an author with less text a higher cost for each error.
    min_count : int, default=20
        A character that the training texts have less often gets no feature of its own.
    diacritics : str, default="ăâîșțĂÂÎȘȚ"
        The letters that count towards the share of diacritics.
    solver : {"auto", "newton", "liblinear"}, default="auto"
        "newton" is exact and "liblinear" is `LinearSVC`. "auto" takes the faster.
    without : str or None, default=None
        Features to drop for an ablation: "non-letters", "length" or a character class.

    Attributes
    ----------
    classes_ : ndarray of shape (authors,)
        The authors, sorted.
    vocabulary_ : ndarray of shape (characters,)
        The code points that have a feature.
    kept_ : ndarray of shape (characters + 8,)
        Which features `without` left. `feature_names()` names them.
    mean_, scale_ : ndarray of shape (features,)
        The standardisation.
    coef_ : ndarray of shape (authors, features)
    intercept_ : ndarray of shape (authors,)

    Examples
    --------
    >>> from chips.estimators import ChSvm
    >>> texts = ["Well, yes; and then, of course, no. " * 30, "Stop! Who goes there? Speak! " * 30]
    >>> model = ChSvm(window=512).fit(texts, ["Ann", "Bob"])
    >>> model.predict(["Halt! Who is it? Say! " * 30]).tolist()
    ['Bob']
    """

    path_parameters = ("C", "class_weight")

    def __init__(
        self,
        window: int = 1024,
        overlap: int | str = "half",
        C: float = 0.03,
        class_weight: str | None = "balanced",
        min_count: int = 20,
        diacritics: str = ROMANIAN_DIACRITICS,
        solver: str = "auto",
        without: str | None = None,
    ) -> None:
        self.window = window
        self.overlap = overlap
        self.C = C
        self.class_weight = class_weight
        self.min_count = min_count
        self.diacritics = diacritics
        self.solver = solver
        self.without = without

    def extractor(self) -> WindowCounter:
        return WindowCounter(self.window, self.window // 2 if self.overlap == "half" else int(self.overlap))

    def settings(self) -> dict[str, Any]:
        return {**self.get_params(), "overlap": self.extractor().overlap}

    def text_features(self, table: WindowCounts) -> Floats:
        # The mean of the windows' decisions is the decision on the mean window.
        return table.mean_by_text(self._window_features(table))

    def feature_names(self) -> list[str]:
        names = [f"frequency of {character_name(chr(point))}" for point in self.vocabulary_] + list(SCALARS)
        return [name for name, kept in zip(names, self.kept_, strict=True) if kept]

    def _solve(self, table: WindowCounts, y: ArrayLike, candidates: Sequence[Self]) -> list[Floats]:
        penalties = [Penalty(each.C, each.class_weight) for each in candidates]
        labels = np.repeat(self._learn_classes(y), table.sizes)
        self.vocabulary_ = table.vocabulary(self.min_count)
        self.kept_ = self._kept_features()
        features = self._window_features(table)
        self.mean_, self.scale_ = standardisation(features)
        features -= self.mean_
        features /= self.scale_
        if uses_newton(self.solver, min(features.shape) <= LARGEST_SYSTEM):
            return solve_primal(features, labels, penalties)
        return [solve_with_liblinear(features, labels, penalty, dual=False) for penalty in penalties]

    def _window_features(self, table: WindowCounts) -> Floats:
        features = table.features(self.vocabulary_, self.diacritics)
        return features if self.kept_.all() else features.compress(self.kept_, axis=1)

    def _kept_features(self) -> NDArray[np.bool_]:
        characters = np.ones(len(self.vocabulary_), dtype=bool)
        scalars = np.ones(len(SCALARS), dtype=bool)
        if self.without == "non-letters":
            characters[:] = [chr(point).isalpha() for point in self.vocabulary_]
            scalars[:] = False
        elif self.without == "length":
            scalars[SCALARS.index("log length")] = False
        elif self.without in CLASSES:
            characters = ~class_membership(self.vocabulary_, self.diacritics)[:, CLASSES.index(self.without)]
            scalars[SCALARS.index(f"share of {self.without}")] = False
        elif self.without is not None:
            raise ValueError(
                f"without must be non-letters, length or one of {CLASSES}, got {self.without!r}."
            )
        return np.concatenate([characters, scalars])
