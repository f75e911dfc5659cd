"""Inner products of sparse rows: common columns go through dense BLAS, rare ones stay sparse."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

# A column in more than this share of the rows is cheaper as a dense one.
_COMMON = 0.065
_DENSE_CELLS_AT_ONCE = 60_000_000
_SPARSE_CELLS_AT_ONCE = 8_000_000


def inner_products(
    rows: sparse.csr_array, columns: NDArray[np.intp], frequency: NDArray[np.intp], width: int
) -> NDArray[np.float32]:
    """`rows @ rows[:width].T` over the given columns.

    `frequency` counts each column's entries in `rows[:width]`.
    """
    count = rows.shape[0]
    products = np.zeros((count, width), dtype=np.float32)
    common = frequency[columns] > max(_COMMON * width, 1)
    dense = columns[common]
    at_once = max(1, _DENSE_CELLS_AT_ONCE // count)
    for first in range(0, len(dense), at_once):
        block = rows[:, dense[first : first + at_once]].toarray()
        products[:width] += block[:width] @ block[:width].T
        products[width:] += block[width:] @ block[:width].T
    rare = rows[:, columns[~common]]
    later = rare.T.tocsr()
    at_once = max(1, _SPARSE_CELLS_AT_ONCE // count)
    for first in range(0, width, at_once):
        last = min(first + at_once, width)
        # The square part is symmetric, so each strip starts on the diagonal. A few rows times all the
        # later ones is three times as fast as the other way round.
        strip = (rare[first:last] @ later).toarray()
        products[first:, first:last] += strip.T
        products[first:last, last:] += strip[:, last - first : width - first]
        later = later[:, last - first :] if last < width else later
    return products
