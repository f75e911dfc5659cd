"""`style`'s ridge regression, from the rows of its views to the authors: all at once, or in groups.

scikit-learn's would need the rows centred, and so dense. This is not in `solvers/` because it is made of
`style`'s own rows.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from scipy import linalg
from sklearn.base import BaseEstimator

from chips.models.base import Floats
from chips.models.style.rows import CentredRows

# Up to this many authors one regression has few enough rows. More are dealt into groups of the second size.
_MOST_AT_ONCE = 400
_GROUP = 100
# The rows' mean lies near the author with most of them. The whole intercept would give that author every
# doubtful text, and none of it would take away their own: a new text shows only part of a known one's fit.
_INTERCEPT_KEPT = 0.2

Rows = Mapping[str, CentredRows]
Weights = dict[str, NDArray[np.float32]]


def usual_group_size(authors: int) -> int:
    return authors if authors <= _MOST_AT_ONCE else _GROUP


class Ridge:
    """One regression, for any penalty. `shares` weigh the views, and `weights` the rows."""

    def __init__(
        self, rows: Rows, shares: Mapping[str, float], labels: NDArray[np.intp], weights: Floats
    ) -> None:
        self._rows = rows
        self._shares = shares
        self._row_weights = weights
        self._gram = sum(share * rows[view].gram() for view, share in shares.items())
        # Centred as the rows are, and scaled so that models with fewer authors compare.
        of_rows = np.bincount(labels) / len(labels)
        even = 1 / len(of_rows)
        self._targets = (np.eye(len(of_rows))[labels] - of_rows) / (1 - even)
        self.baseline = _INTERCEPT_KEPT * (of_rows - even) / (1 - even)

    def amounts(self, penalty: float) -> Floats:
        """Shape (rows, authors): how much of each row is in each author's weights."""
        if not penalty > 0:
            raise ValueError(f"penalty must be above 0, got {penalty}.")
        system = linalg.cho_factor(self._gram + np.diag(penalty / self._row_weights), overwrite_a=True)
        return linalg.cho_solve(system, self._targets)

    def weights(self, penalty: float) -> Weights:
        return _weights(self._rows, self._shares, self.amounts(penalty))


class GroupedRidge(BaseEstimator):
    """A regression for each group of authors, all in one space. No author is ever left out of a ranking.

    One regression for all would cost the cube of the authors, and its weights are authors × features. This
    keeps the rows and their amounts, so it grows with the text.

    `groups_` has, for each group, its `authors`, its `amounts`, and each view's `values` and `blends`.
    """

    shares_: dict[str, float]
    means_: dict[str, Floats]
    groups_: list[dict[str, Any]]

    @classmethod
    def fit_path(
        cls,
        rows: Rows,
        shares: Mapping[str, float],
        labels: NDArray[np.intp],
        weights: Floats,
        penalties: Sequence[float],
        group_size: int,
    ) -> tuple[list[Self], Floats]:
        """A fit for each penalty, and the authors' baselines."""
        baseline = np.zeros(labels.max() + 1)
        count = -(-len(baseline) // group_size)
        means = {view: own.means for view, own in rows.items()}
        path = [cls() for _ in penalties]
        for fitted in path:
            fitted.shares_, fitted.means_, fitted.groups_ = dict(shares), means, []
        # Dealt out in turn, since authors whose names sort together are often alike.
        for number in range(count):
            places = np.flatnonzero(labels % count == number)
            own = {view: _in_half_precision(each, places) for view, each in rows.items()}
            ridge = Ridge(own, shares, labels[places] // count, weights[places])
            baseline[number::count] = ridge.baseline
            group = {
                "authors": np.arange(number, len(baseline), count),
                "values": {view: each.values for view, each in own.items()},
                "blends": {view: each.blend for view, each in own.items()},
            }
            for fitted, penalty in zip(path, penalties, strict=True):
                fitted.groups_.append(group | {"amounts": ridge.amounts(penalty).astype(np.float32)})
        return path, baseline

    def decisions(self, texts: Rows) -> Floats:
        """`texts @ weights`, shape (texts, authors), in whichever order of the products is cheaper."""
        count = len(next(iter(texts.values())).blend)
        decisions = np.zeros((count, sum(len(group["authors"]) for group in self.groups_)))
        columns = None
        if count < len(self.groups_[0]["authors"]):
            columns = {view: np.ascontiguousarray(own.dense().T) for view, own in texts.items()}
        for group, rows in zip(self.groups_, self._rows, strict=True):
            if columns:
                likeness = sum(share * rows[v].times(columns[v]) for v, share in self.shares_.items())
                decisions[:, group["authors"]] = np.transpose(likeness) @ group["amounts"]
            else:
                weights = _weights(rows, self.shares_, group["amounts"])
                decisions[:, group["authors"]] = sum(texts[v].times(own) for v, own in weights.items())
        return decisions

    def weights_of(self, authors: Sequence[int]) -> Weights:
        """Shape (features, those authors) for each view."""
        count = len(self.groups_)
        columns = [
            _weights(self._rows[number], self.shares_, self.groups_[number]["amounts"][:, [place]])
            for place, number in (divmod(author, count) for author in authors)
        ]
        return {view: np.hstack([own[view] for own in columns]) for view in self.shares_}

    @cached_property
    def _rows(self) -> list[Rows]:
        return [
            {
                v: CentredRows(group["values"][v], group["blends"][v], means)
                for v, means in self.means_.items()
            }
            for group in self.groups_
        ]


def _weights(rows: Rows, shares: Mapping[str, float], amounts: Floats) -> Weights:
    return {view: rows[view].combined(share * amounts).astype(np.float32) for view, share in shares.items()}


def _in_half_precision(rows: CentredRows, places: NDArray[np.intp]) -> CentredRows:
    """Those rows, rounded before the fit so that they can be stored in half the room and lose nothing."""
    values = rows.values[places]
    values.data = values.data.astype(np.float16).astype(np.float32)
    return CentredRows(values, rows.blend[places], rows.means)
