"""Centred rows of length one that stay sparse: the mean is taken off after each product, not before."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.features.root_rates import row_products, row_squares
from chips.models.base import Floats
from chips.models.solvers.gram import inner_products
from chips.models.tf_idf import document_frequency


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
        return self._centring.times(self.values @ weights, weights)

    def combined(self, amounts: Floats) -> Floats:
        """`rows.T @ amounts`."""
        amounts = amounts * self._scales[:, None]
        return self.values.T @ amounts.astype(np.float32) - self.means.T @ (self.blend.T @ amounts)

    def gram(self) -> Floats:
        """`rows @ rows.T`."""
        count, width = self.values.shape
        spread = document_frequency(self.values)
        products = inner_products(self.values, np.arange(width), spread, count).astype(np.float64)
        shift = self._centring.against_means @ self.blend.T
        products -= shift
        products -= shift.T
        products *= self._scales[:, None]
        products *= self._scales
        return products

    @cached_property
    def _centring(self) -> "Centring":
        values = self.values
        return Centring(self.blend, self.means, row_squares(values), row_products(values, self.means.T))

    @property
    def _scales(self) -> Floats:
        return self._centring.scales


@dataclass(frozen=True)
class Centring:
    """`CentredRows` without the values: it has only their `squares`, and `values @ means.T`."""

    blend: Floats
    means: Floats
    squares: NDArray[np.float32]
    with_means: Floats

    def times(self, products: NDArray, weights: NDArray) -> Floats:
        """`rows @ weights`, from `values @ weights`."""
        return (products - self.blend @ (self.means @ weights)) * self.scales[:, None]

    @cached_property
    def against_means(self) -> Floats:
        """Shape (rows, means). Each side of a product takes half of the means' product with each other."""
        return self.with_means - self.blend @ (self.means @ self.means.T) / 2

    @cached_property
    def scales(self) -> Floats:
        squares = self.squares.astype(np.float64)
        lengths = squares - 2 * np.vecdot(self.against_means, self.blend)
        # A row that equals the mean has no direction, and must not get one from rounding.
        return np.where(lengths > 1e-4 * squares, 1 / np.sqrt(np.maximum(lengths, 1e-30)), 0)
