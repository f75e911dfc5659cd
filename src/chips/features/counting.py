"""Counting without sorting, which on many processors is several times slower than a table."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

_LARGEST_TABLE = 1 << 24


def numbered(values: NDArray) -> tuple[NDArray[np.intp], NDArray[np.int32]]:
    """`np.unique(values, return_inverse=True)`, for whole numbers from zero up."""
    size = int(values.max(initial=0)) + 1
    if size > _LARGEST_TABLE:
        distinct, numbers = np.unique(values, return_inverse=True)
        return distinct.astype(np.intp), numbers.astype(np.int32)
    seen = np.zeros(size, dtype=bool)
    seen[values] = True
    distinct = np.flatnonzero(seen)
    number_of = np.empty(size, dtype=np.int32)
    number_of[distinct] = np.arange(len(distinct))
    return distinct, number_of.take(values)


def tally(rows: NDArray[np.int32], columns: NDArray[np.int32], shape: tuple[int, int]) -> sparse.csc_array:
    """How often each (row, column) occurs. It is fastest when each column's rows come in order."""
    return sparse.coo_array((np.ones(len(rows), dtype=np.int32), (rows, columns)), shape=shape).tocsc()


def renumbered(counts: sparse.csr_array, column_of: NDArray, width: int) -> sparse.csr_array:
    """The same entries, with column i moved to `column_of[i]`."""
    columns = column_of.astype(counts.indices.dtype).take(counts.indices)
    return sparse.csr_array((counts.data, columns, counts.indptr), shape=(counts.shape[0], width))
