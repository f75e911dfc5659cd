"""Probabilities and candidate sets from out-of-fold scores. Both depend on the text's length."""

from typing import Self

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator

from chips.models.base import Floats, softmax
from chips.models.lengths import conformal_floors, interpolation, knots_of

# A method that is right 95% of the time meets the coverage with one name, but a close rival must still show.
_HIGHEST_FLOOR = 0.2
_STIFFNESS = 0.02
_BANDS = 200


class Calibration(BaseEstimator):
    """Temperature scaling, with a temperature that follows the length, and conformal sets.

    Two forms of each author's distance behind the best are scaled: the plain one, and a compressed one for
    methods whose scores run wild on short texts. Neither can change the ranking.

    Among many authors the logarithm of the rank is a third form. Two cannot fit both the close rivals and
    the long tail, and the tail then makes the best author too sure.
    """

    def fit(
        self,
        shares: Floats,
        lengths: NDArray,
        truth: NDArray[np.intp],
        works: float,
        weights: Floats | None = None,
        many: bool = False,
    ) -> Self:
        """`works` is how many independent works the rows stand for; excerpts add rows but not works.

        `weights` say how much each row counts, and have a mean of one. With `many` authors, ranks count,
        and those far behind the best are taken in bands.
        """
        from scipy.optimize import minimize

        self.knots_ = knots_of(lengths)
        longer = lengths >= np.quantile(lengths, 0.8)
        self.unit_ = float(max(np.median(_gaps(shares[longer]).mean(axis=1)), 1e-9))
        forms = self._forms(shares, many)
        basis = interpolation(self.knots_, lengths)
        texts = np.arange(len(truth))
        counted = np.ones(len(truth)) if weights is None else weights
        # As in Platt's method: a faultless record on few works must not become certainty.
        doubt = 1 / (works + 2)
        target = (1 - doubt) * forms[:, texts, truth] + doubt * np.sort(forms, axis=2)[:, :, -2]
        forms, sizes = _in_bands(forms) if many else (forms, np.ones(forms.shape[2]))
        steps = np.diff(np.eye(len(self.knots_)), axis=0)
        roughness = _STIFFNESS * steps.T @ steps

        def loss(point: Floats) -> tuple[float, Floats]:
            at_knots = point.reshape(len(forms), -1)
            sharpness = at_knots @ basis.T
            odds = np.exp(np.einsum("ft,fta->ta", sharpness, forms)) * sizes
            totals = odds.sum(axis=1)
            pull = at_knots @ roughness
            misfit = (counted * np.log(totals)).sum() - (counted * sharpness * target).sum()
            slopes = counted * (np.vecdot(forms, odds) / totals - target)
            return misfit + (pull * at_knots).sum() / 2, (slopes @ basis + pull).ravel()

        start = np.ones(len(forms) * len(self.knots_))
        fitted = minimize(loss, start, jac=True, method="L-BFGS-B", bounds=[(1e-4, 1e3)] * len(start))
        self.sharpness_ = fitted.x.reshape(len(forms), -1)
        given = self.probabilities(shares, lengths)[texts, truth]
        self.log_floors_ = conformal_floors(
            self.knots_, lengths, np.log(np.clip(given, 1e-300, _HIGHEST_FLOOR)), weights
        )
        return self

    def probabilities(self, shares: Floats, lengths: NDArray) -> Floats:
        sharpness = self.sharpness_ @ interpolation(self.knots_, lengths).T
        # Nothing was measured below the first knot, so confidence fades with the text.
        sharpness *= np.minimum(lengths / np.expm1(self.knots_[0]), 1)
        return softmax(np.einsum("ft,fta->ta", sharpness, self._forms(shares, len(sharpness) > 2)))

    def candidates(self, probabilities: Floats, lengths: NDArray) -> NDArray[np.bool_]:
        """Shape (texts, authors). The best author is always among them."""
        floors = np.exp(interpolation(self.knots_, lengths) @ self.log_floors_)
        return probabilities >= np.minimum(floors, probabilities.max(axis=1))[:, None]

    def _forms(self, shares: Floats, with_ranks: bool) -> Floats:
        gaps = _gaps(shares) / self.unit_
        ranks = [np.log1p([np.sort(row).searchsorted(row) for row in gaps])] if with_ranks else []
        return -np.stack([gaps, np.log1p(2 * gaps), *ranks])


def _in_bands(forms: Floats) -> tuple[Floats, Floats]:
    """The mean forms of bands of ranks, and the bands' sizes. The first are single authors."""
    authors = forms.shape[2]
    edges = np.append(0, np.unique(np.geomspace(1, authors, _BANDS).round().astype(np.intp)))
    sizes = np.diff(edges).astype(np.float64)
    return np.add.reduceat(np.sort(forms, axis=2)[:, :, ::-1], edges[:-1], axis=2) / sizes, sizes


def _gaps(shares: Floats) -> Floats:
    logs = np.log(np.maximum(shares, 1e-30))
    return logs.max(axis=1, keepdims=True) - logs
