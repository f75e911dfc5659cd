"""Centred rows of length one that stay sparse: the mean is taken off after each product, not before."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.utils.extmath import row_norms

from chips.models.base import Floats
from chips.models.svm.gram import inner_products


@dataclass(frozen=True)
class CentredRows:
    """Stands for `values - blend @ means`, each row scaled to length one.

    `means` has a row for each of a few lengths of text, and `blend` mixes them for each row's own length.
    """

    values: sparse.csr_array
    blend: Floats
    means: Floats

    def dense(self) -> NDArray[np.float32]:
        rows = self.values.toarray()
        rows -= self.blend.astype(np.float32) @ self.means.astype(np.float32)
        rows *= self._scales[:, None].astype(np.float32)
        return rows

    def times(self, weights: NDArray) -> Floats:
        """`rows @ weights`."""
        return (self.values @ weights - self.blend @ (self.means @ weights)) * self._scales[:, None]

    def combined(self, amounts: Floats) -> Floats:
        """`rows.T @ amounts`."""
        amounts = amounts * self._scales[:, None]
        return self.values.T @ amounts.astype(np.float32) - self.means.T @ (self.blend.T @ amounts)

    def gram(self) -> Floats:
        """`rows @ rows.T`."""
        count, width = self.values.shape
        spread = np.bincount(self.values.indices, minlength=width)
        products = inner_products(self.values, np.arange(width), spread, count).astype(np.float64)
        shift = self._against_means @ self.blend.T
        products -= shift
        products -= shift.T
        return products * self._scales[:, None] * self._scales

    @cached_property
    def _against_means(self) -> Floats:
        """Shape (rows, means). Each side of a product takes half of the means' product with each other."""
        return self.values @ self.means.T - self.blend @ (self.means @ self.means.T) / 2

    @cached_property
    def _scales(self) -> Floats:
        squares = row_norms(self.values, squared=True).astype(np.float64)
        lengths = squares - 2 * np.vecdot(self._against_means, self.blend)
        # A row that equals the mean has no direction, and must not get one from rounding.
        return np.where(lengths > 1e-4 * squares, 1 / np.sqrt(np.maximum(lengths, 1e-30)), 0)
