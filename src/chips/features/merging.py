"""What the shares of a table counted, put together. Nothing is rounded, so the shares leave no trace."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.text.hashing import sorted_distinct

Rows = NDArray[np.intp]
# Sorted keys, and a whole number for each.
Tally = tuple[NDArray[np.uint64], NDArray[np.int64]]


def added(tallies: Sequence[Tally]) -> Tally:
    if len(tallies) == 1:
        return tallies[0]
    keys = sorted_union([keys for keys, _ in tallies])
    totals = np.zeros(len(keys), dtype=np.int64)
    for own, amounts in tallies:
        totals[keys.searchsorted(own)] += amounts
    return keys, totals


def sorted_union(keys: Sequence[NDArray[np.uint64]]) -> NDArray[np.uint64]:
    return sorted_distinct(np.concatenate(keys))


def in_order(parts: Sequence[tuple[Rows, NDArray]]) -> NDArray:
    """One array from each share's rows."""
    if len(parts) == 1:
        return parts[0][1]
    order = np.argsort(np.concatenate([rows for rows, _ in parts]))
    return np.concatenate([values for _, values in parts])[order]


def stacked(parts: list[tuple[Rows, sparse.csr_array]]) -> sparse.csr_array:
    """`in_order` for sparse rows. It empties `parts` as it goes, so that the entries are never held twice."""
    if len(parts) == 1:
        return parts.pop()[1]
    edges = np.append(0, in_order([(rows, np.diff(part.indptr)) for rows, part in parts]).cumsum())
    width = parts[0][1].shape[1]
    index = np.int32 if edges[-1] < 2**31 else np.int64
    data = np.empty(edges[-1], dtype=parts[0][1].dtype)
    columns = np.empty(edges[-1], dtype=index)
    while parts:
        rows, part = parts.pop()
        for start, first, last in zip(edges[rows], part.indptr[:-1], part.indptr[1:], strict=True):
            data[start : start + last - first] = part.data[first:last]
            columns[start : start + last - first] = part.indices[first:last]
    return sparse.csr_array((data, columns, edges.astype(index)), shape=(len(edges) - 1, width))
