"""From one view's counts to rows that can be compared, whatever the lengths of their texts."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.base import BaseEstimator

from chips.features.merging import in_order
from chips.features.root_rates import scale_columns, scaled_products, take_roots
from chips.features.style_views import Reading
from chips.models.base import Floats
from chips.models.style.rows import CentredRows, Centring


class ViewScaling(BaseEstimator):
    """The root of each n-gram's rate, less what is usual, over the root of its standard deviation.

    A short text lacks most n-grams by chance. So what is usual is worked out for the text's own length: with
    one mean for all, the lacking n-grams would outweigh those that are there.
    """

    def __init__(self, view: str = "words", max_features: int = 20_000) -> None:
        self.view = view
        self.max_features = max_features

    def fit_transform(self, reading: Reading) -> CentredRows:
        self.keys_ = reading.vocabulary(self.view, self.max_features)
        values, symbols = reading.counts(self.view, self.keys_)
        self.rates_ = self._column_sums(values, values.data) / max(symbols.sum(), 1)
        take_roots(values, symbols)
        mean = self._column_sums(values, values.data) / len(symbols)
        variance = self._column_sums(values, np.square(values.data)) / len(symbols) - mean**2
        self.scales_ = np.maximum(variance, 1e-4 * mean**2) ** -0.25
        blend, seen = self._seen_at(symbols)
        self.levels_ = self.scales_ * mean / (blend.mean(axis=0) @ seen)
        return self._rows(values, blend, seen)

    def transform(self, reading: Reading) -> CentredRows:
        values, symbols = reading.counts(self.view, self.keys_)
        take_roots(values, symbols)
        return self._rows(values, *self._seen_at(symbols))

    def products(self, reading: Reading, path: Sequence[NDArray]) -> list[Floats]:
        """`transform(reading).times(weights)` for each of the path. The rows stay where they are counted."""
        blend, seen = self._seen_at(reading.lengths(self.view))
        means = seen * self.levels_
        scales = self.scales_.astype(np.float32)
        shares = reading.by_shares(scaled_products, self.view, self.keys_, scales, [means.T, *path])
        squares, with_means, *products = (
            in_order([(rows, own[place]) for rows, own in shares]) for place in range(len(path) + 2)
        )
        centring = Centring(blend, means, squares, with_means)
        return [centring.times(own, weights) for own, weights in zip(products, path, strict=True)]

    def _rows(self, roots: sparse.csr_array, blend: Floats, seen: Floats) -> CentredRows:
        scale_columns(roots, self.scales_.astype(np.float32))
        return CentredRows(roots, blend, seen * self.levels_)

    def _seen_at(self, symbols: NDArray) -> tuple[Floats, Floats]:
        """Each row as a blend of two lengths that are powers of two, and `seen_share` at those lengths."""
        doublings = np.log2(np.maximum(symbols, 1))
        knots = np.arange(np.floor(doublings.min()), np.floor(doublings.max()) + 2)
        blend = np.maximum(1 - np.abs(doublings[:, None] - knots), 0)
        return blend, seen_share(2 ** knots[:, None] * self.rates_)

    def _column_sums(self, counts: sparse.csr_array, entries: NDArray) -> Floats:
        table = sparse.csr_array((entries, counts.indices, counts.indptr), shape=counts.shape)
        return (np.ones(counts.shape[0], dtype=np.float32) @ table).astype(np.float64)


def seen_share(expected: Floats) -> Floats:
    """The mean root of a Poisson count, over the root of its mean. It nears 1 for a common n-gram."""
    logs, shares = _poisson_roots()
    return np.interp(np.log(expected), logs, shares)


@cache
def _poisson_roots() -> tuple[Floats, Floats]:
    logs = np.linspace(-20, 5, 251)
    counts = np.arange(1, 400)
    chances = np.exp(logs[:, None] * counts - np.exp(logs)[:, None] - np.cumsum(np.log(counts)))
    return logs, chances @ np.sqrt(counts) / np.exp(logs / 2)
