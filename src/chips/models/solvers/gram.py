"""Inner products of sparse rows: common columns go through dense BLAS, rare ones stay sparse.

SciPy's sparse product uses no BLAS, and builds a sparse result although nearly every pair has one.
"""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

Singles = NDArray[np.float32]

# A column in more than this share of the rows is cheaper as a dense one.
_COMMON = 0.065
_DENSE_CELLS_AT_ONCE = 60_000_000
_SPARSE_CELLS_AT_ONCE = 8_000_000
_PAIRS_AT_ONCE = 30_000
_CELLS_IN_CACHE = 500_000


def inner_products(
    rows: sparse.csr_array | sparse.csc_array,
    columns: NDArray[np.intp],
    frequency: NDArray[np.intp],
    width: int,
) -> Singles:
    """`rows @ rows[:width].T` over the given columns.

    `frequency` counts each column's entries in `rows[:width]`.
    """
    count = rows.shape[0]
    products = np.zeros((count, width), dtype=np.float32)
    common = frequency[columns] > max(_COMMON * width, 1)
    dense = columns[common]
    at_once = max(1, _DENSE_CELLS_AT_ONCE // count)
    if rows.shape[1] > at_once:
        rows = rows.tocsc()
    for first in range(0, len(dense), at_once):
        block = _dense_columns(rows, dense[first : first + at_once])
        products[:width] += block[:width] @ block[:width].T
        products[width:] += block[width:] @ block[:width].T
        del block
    add_rare = _add_by_pairs if products.size <= _SPARSE_CELLS_AT_ONCE else _add_by_strips
    add_rare(products, rows[:, columns[~common]].tocsc())
    return products


def _dense_columns(rows: sparse.csr_array | sparse.csc_array, columns: NDArray[np.intp]) -> NDArray:
    if rows.format == "csc":
        return rows[:, columns].tocoo(copy=False).toarray()
    block = np.empty((rows.shape[0], len(columns)), dtype=rows.dtype)
    at_once = max(1, _CELLS_IN_CACHE // rows.shape[1])
    for first in range(0, len(block), at_once):
        block[first : first + at_once] = rows[first : first + at_once].toarray().take(columns, axis=1)
    return block


def _add_by_pairs(products: Singles, rare: sparse.csc_array) -> None:
    """Multiply each entry by those below it in its column.

    While the products fit in the processor's cache this is several times as fast as SciPy's product, which
    waits for memory at each short column. It adds in the same order, so the two agree to the bit.
    """
    count, width = products.shape
    upper = np.zeros(width * count, dtype=np.float32)
    pairs = np.cumsum(np.diff(rare.indptr).astype(np.intp) ** 2 // 2)
    cuts = pairs.searchsorted(np.arange(0, pairs.max(initial=0), _PAIRS_AT_ONCE))
    for first, last in pairwise([0, *cuts, rare.shape[1]]):
        pointers = rare.indptr[first : last + 1]
        rows = rare.indices[pointers[0] : pointers[-1]].astype(np.intp)
        values = rare.data[pointers[0] : pointers[-1]]
        entries = np.arange(len(rows))
        partners = (np.repeat(pointers[1:] - pointers[0], np.diff(pointers)) - entries) * (rows < width)
        earlier = np.repeat(entries, partners)
        later = np.arange(len(earlier)) - (partners.cumsum() - partners - entries).take(earlier)
        cells = (rows * count).take(earlier) + rows.take(later)
        np.add.at(upper, cells, values.take(earlier) * values.take(later))
    triangle = upper.reshape(width, count)
    products += triangle.T
    products[:width] += np.triu(triangle[:, :width], 1)


def _add_by_strips(products: Singles, by_column: sparse.csc_array) -> None:
    count, width = products.shape
    rare = by_column.tocsr()
    later = by_column.T
    at_once = max(1, _SPARSE_CELLS_AT_ONCE // count)
    for first in range(0, width, at_once):
        last = min(first + at_once, width)
        # The square part is symmetric, so each strip starts on the diagonal. A few rows times all the
        # later ones is three times as fast as the other way round.
        strip = (rare[first:last] @ later).toarray()
        products[first:, first:last] += strip.T
        products[first:last, last:] += strip[:, last - first : width - first]
        later = later[:, last - first :] if last < width else later
