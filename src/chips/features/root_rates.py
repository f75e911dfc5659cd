"""The roots of n-grams' rates, and their products. Some rows at a time: whole copies would take gigabytes."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.features.style_views import Reading

_ENTRIES_AT_ONCE = 1 << 18


def take_roots(counts: sparse.csr_array, symbols: NDArray) -> None:
    """Replace each count by the root of its rate."""
    for rows, entries in _strips(counts):
        sizes = np.diff(counts.indptr[rows.start : rows.stop + 1])
        counts.data[entries] = np.sqrt(
            counts.data[entries] / np.repeat(symbols[rows].astype(np.float32), sizes)
        )


def scale_columns(values: sparse.csr_array, scales: NDArray[np.float32]) -> None:
    for _, entries in _strips(values):
        values.data[entries] *= scales.take(values.indices[entries])


def row_products(values: sparse.csr_array, matrix: NDArray) -> NDArray:
    """`values @ matrix`, for which SciPy would first widen all the values to the matrix's precision."""
    if matrix.dtype == values.dtype or values.nnz <= _ENTRIES_AT_ONCE:
        return values @ matrix
    matrix = np.ascontiguousarray(matrix)
    return np.concatenate([values[rows] @ matrix for rows, _ in _strips(values)])


def row_squares(values: sparse.csr_array) -> NDArray[np.float32]:
    ones = np.ones(values.shape[1], dtype=values.dtype)
    squares = []
    for rows, entries in _strips(values):
        edges = values.indptr[rows.start : rows.stop + 1]
        strip = np.square(values.data[entries]), values.indices[entries], edges - edges[0]
        squares.append(sparse.csr_array(strip, shape=(len(edges) - 1, len(ones))) @ ones)
    return np.concatenate(squares)


def scaled_products(
    reading: Reading,
    view: str,
    keys: NDArray[np.uint64],
    scales: NDArray[np.float32],
    matrices: Sequence[NDArray],
) -> list[NDArray]:
    """The scaled roots' `row_squares`, and then their product with each matrix."""
    values, symbols = reading.counts(view, keys)
    take_roots(values, symbols)
    scale_columns(values, scales)
    return [row_squares(values), *(row_products(values, matrix) for matrix in matrices)]


def _strips(values: sparse.csr_array) -> Iterator[tuple[slice, slice]]:
    """Consecutive rows, and the places of their entries."""
    cuts = values.indptr.searchsorted(np.arange(_ENTRIES_AT_ONCE, values.nnz, _ENTRIES_AT_ONCE))
    for first, last in pairwise(sorted({0, *cuts.tolist(), values.shape[0]})):
        yield slice(first, last), slice(values.indptr[first], values.indptr[last])
