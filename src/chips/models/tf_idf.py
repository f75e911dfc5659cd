"""`TfidfTransformer`'s weighting, in single precision and without copies of the whole table."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.models.base import Floats

_ENTRIES_AT_ONCE = 1 << 17


def document_frequency(counts: sparse.csr_array) -> NDArray[np.intp]:
    frequency = np.zeros(counts.shape[1], dtype=np.intp)
    for some in _pieces(counts.nnz):
        np.add.at(frequency, counts.indices[some], 1)
    return frequency


def inverse_frequency(frequency: NDArray[np.intp], texts: int) -> NDArray[np.float32]:
    return (np.log((1 + texts) / (1 + frequency)) + 1).astype(np.float32)


def weighted(counts: sparse.csr_array, idf: NDArray[np.float32], sublinear: bool) -> sparse.csr_array:
    values = np.empty(counts.nnz, dtype=np.float32)
    for some in _pieces(counts.nnz):
        raw = counts.data[some]
        values[some] = idf.take(counts.indices[some]) * (np.log(raw) + 1 if sublinear else raw)
    return sparse.csr_array((values, counts.indices, counts.indptr), shape=counts.shape)


def unit_rows(counts: sparse.csr_array, idf: NDArray[np.float32], sublinear: bool) -> sparse.csr_array:
    rows = weighted(counts, idf, sublinear)
    for values in np.split(rows.data, rows.indptr[1:-1]):
        values *= inverse_root(np.square(values).sum(dtype=np.float64))
    return rows


def inverse_root(squares: Floats) -> NDArray[np.float32]:
    return (1 / np.sqrt(np.where(squares > 0, squares, 1))).astype(np.float32)


def _pieces(entries: int) -> list[slice]:
    """Whole arrays would need temporary copies of gigabytes."""
    return [slice(first, first + _ENTRIES_AT_ONCE) for first in range(0, entries, _ENTRIES_AT_ONCE)]
