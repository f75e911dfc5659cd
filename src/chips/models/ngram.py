"""The paper's comparator: a linear SVM on the TF-IDF of character 2–5-grams."""

from collections.abc import Iterator, Sequence
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from chips.features.base import Extractor
from chips.features.ngrams import NgramCounter, NgramCounts, spell
from chips.models.base import Contributions, Floats, TextClassifier
from chips.models.solvers.gram import inner_products
from chips.models.solvers.svm.dual import LARGEST_GRAM, solve_dual
from chips.models.solvers.svm.problem import Penalty, solve_with_liblinear, uses_newton
from chips.models.tf_idf import document_frequency, inverse_frequency, inverse_root, unit_rows, weighted

_NAMED_NGRAMS = 2000
_MANY_TEXTS = 6000
# A text of about 1,000 characters has this many.
_FEW_NGRAMS = 2500


class NgramSvm(TextClassifier[NgramCounts]):
    """`TfidfVectorizer(analyzer="char", ngram_range=(2, 5), lowercase=False)` and `LinearSVC`.

    Parameters
    ----------
    C : float, default=3.0
        The cost of an error. A smaller one regularises more.
    class_weight : "balanced" or None, default="balanced"
        "balanced" gives an author with less text a higher cost for each error.
    min_df : int, default=2
        An n-gram in fewer training texts is dropped.
    sublinear_tf : bool, default=True
        Whether a count becomes 1 + log(count).
    solver : {"auto", "newton", "liblinear"}, default="auto"
        "newton" works on the Gram matrix and "liblinear" is `LinearSVC`. "auto" goes by the texts' shape.

    Attributes
    ----------
    classes_ : ndarray of shape (authors,)
        The authors, sorted.
    keys_ : ndarray of shape (n-grams,)
        The n-grams' hashes, sorted. `contributions(text)` spells those of a text.
    idf_ : ndarray of shape (n-grams,)
    weights_ : ndarray of shape (n-grams, authors)
    intercept_ : ndarray of shape (authors,)

    Examples
    --------
    >>> from chips.estimators import NgramSvm
    >>> texts = ["Well, yes; and then, of course, no. " * 30, "Stop! Who goes there? Speak! " * 30]
    >>> model = NgramSvm(min_df=1).fit(texts, ["Ann", "Bob"])
    >>> model.predict(["Halt! Who is it? Say! " * 30]).tolist()
    ['Bob']
    """

    path_parameters = ("C", "class_weight", "min_df")

    def __init__(
        self,
        C: float = 3.0,
        class_weight: str | None = "balanced",
        min_df: int = 2,
        sublinear_tf: bool = True,
        solver: str = "auto",
    ) -> None:
        self.C = C
        self.class_weight = class_weight
        self.min_df = min_df
        self.sublinear_tf = sublinear_tf
        self.solver = solver

    def extractor(self) -> Extractor[NgramCounts]:
        return NgramCounter()

    def fit_table(self, table: NgramCounts, y: ArrayLike, groups: ArrayLike | None = None) -> Self:
        labels = self._learn_classes(y)
        frequency = document_frequency(table.counts)
        kept = np.flatnonzero(frequency >= self.min_df)
        # Columns are dropped by a weight of zero, which spares a copy of the table.
        idf = inverse_frequency(frequency, len(labels)) * (frequency >= self.min_df)
        self.keys_ = table.keys[kept]
        self.idf_ = idf[kept]
        rows = unit_rows(table.counts, idf, self.sublinear_tf)
        penalty = Penalty(self.C, self.class_weight)
        if uses_newton(self.solver, _suits_gram(table)):
            rows = rows.tocsc()
            gram = inner_products(rows, kept, frequency, len(labels))
            (coefficients,) = solve_dual(gram, labels, [penalty])
            self.weights_ = (rows.T @ np.ascontiguousarray(coefficients.T, dtype=np.float32))[kept]
            self.intercept_ = coefficients.sum(axis=1)
        else:
            rough = self.solver == "auto"
            weights = solve_with_liblinear(rows[:, kept], labels, penalty, dual=True, rough=rough)
            self.weights_ = np.ascontiguousarray(weights[:, :-1].T, dtype=np.float32)
            self.intercept_ = weights[:, -1]
        return self

    def decide_table(self, table: NgramCounts) -> Floats:
        return self.transform_table(table) @ self.weights_ + self.intercept_

    def transform_table(self, table: NgramCounts) -> sparse.csr_array:
        """The TF-IDF rows, shape (texts, n-grams)."""
        return unit_rows(table.over(self.keys_), self.idf_, self.sublinear_tf)

    @classmethod
    def decide_path(
        cls,
        candidates: Sequence[Self],
        train: NgramCounts,
        y: ArrayLike,
        groups: ArrayLike,
        held: NgramCounts,
    ) -> list[Floats]:
        first = candidates[0]
        labels = first._learn_classes(y)
        if len(candidates) == 1 or not uses_newton(first.solver, len(labels) <= LARGEST_GRAM):
            return super().decide_path(candidates, train, y, groups, held)
        decisions: dict[int, Floats] = {}
        for min_df, gram in first._grams(train, held, {candidate.min_df for candidate in candidates}):
            matching = [place for place, candidate in enumerate(candidates) if candidate.min_df == min_df]
            penalties = [Penalty(candidates[place].C, candidates[place].class_weight) for place in matching]
            path = solve_dual(gram[: len(labels)], labels, penalties)
            across = gram[len(labels) :].astype(np.float64) + 1
            decisions.update(zip(matching, (across @ coefficients.T for coefficients in path), strict=True))
        return [decisions[place] for place in range(len(candidates))]

    def contributions(self, text: str) -> Contributions:
        row = self.transform_table(self.extractor().extract([text]))
        values = row.data[:, None].astype(np.float64) * self.weights_[row.indices]
        order = np.argsort(-np.ptp(values, axis=1), kind="stable")
        named = order[:_NAMED_NGRAMS]
        rest = order[_NAMED_NGRAMS:]
        ngrams = spell(self._counted_text(text), self.keys_[row.indices[named]])
        names = [f"“{ngram}”".replace(" ", "␣").replace("\n", "↵") for ngram in ngrams]
        parts = np.vstack([values[named], values[rest].sum(axis=0), self.intercept_])
        return Contributions([*names, "weaker n-grams", "baseline"], parts)

    def _counted_text(self, text: str) -> str:
        """The text whose n-grams the extractor counts."""
        return text

    def _grams(
        self, train: NgramCounts, held: NgramCounts, min_dfs: set[int]
    ) -> Iterator[tuple[int, NDArray]]:
        """Cosines of all texts with the training texts. A lower `min_df` only adds columns to the last."""
        frequency = document_frequency(train.counts)
        count = train.counts.shape[0]
        others = held.counts if held.keys is train.keys else held.over(train.keys)
        idf = inverse_frequency(frequency, count)
        rows = weighted(sparse.vstack([train.counts, others], format="csr"), idf, self.sublinear_tf).tocsc()
        squares = sparse.csc_array((rows.data**2, rows.indices, rows.indptr), shape=rows.shape)
        products = np.zeros((rows.shape[0], count), dtype=np.float32)
        ceiling = count + 1
        for min_df in sorted(min_dfs, reverse=True):
            added = np.flatnonzero((frequency >= min_df) & (frequency < ceiling))
            products += inner_products(rows, added, frequency, count)
            inverse = inverse_root(squares @ (frequency >= min_df).astype(np.float64))
            yield min_df, products * inverse[:, None] * inverse[:count]
            ceiling = min_df


def _suits_gram(table: NgramCounts) -> bool:
    """For one fit. A Gram matrix grows with the square of the texts; liblinear is quick on short ones."""
    texts = table.counts.shape[0]
    many_and_short = texts > _MANY_TEXTS and table.counts.nnz < _FEW_NGRAMS * texts
    return texts <= LARGEST_GRAM and not many_and_short
