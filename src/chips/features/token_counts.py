"""Counts of single words and marks, whatever their case, as the witnesses of `style` need them."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.features.counting import renumbered, tally
from chips.features.merging import Tally, added, in_order, sorted_union, stacked
from chips.features.style_views import is_common
from chips.features.tokens import TokenTable
from chips.text.hashing import is_among


def token_totals(table: TokenTable) -> Tally:
    """How often the texts have each token."""
    return added([own for _, own in table.by_shares(_totals)])


def token_counts(table: TokenTable, keys: NDArray[np.uint64]) -> NDArray[np.float64]:
    """Shape (texts, keys + 1). The last column is for all other tokens."""
    return in_order(table.by_shares(_counts, keys))


def content_counts(
    table: TokenTable, common: NDArray[np.uint64]
) -> tuple[NDArray[np.uint64], sparse.csr_array]:
    """The table's words, and how often each text has each of those that are not common."""
    counted = table.by_shares(_content, common)
    words = sorted_union([own for _, (own, _) in counted])
    parts = []
    while counted:
        rows, (own, counts) = counted.pop()
        parts.append((rows, renumbered(counts, words.searchsorted(own), len(words))))
    return words, stacked(parts)


def _totals(table: TokenTable) -> Tally:
    keys, token_of_form = np.unique(table.forms.lower_keys, return_inverse=True)
    of_forms = np.bincount(table.texts.values, minlength=len(token_of_form))
    return keys, np.bincount(token_of_form, of_forms).astype(np.int64)


def _counts(table: TokenTable, keys: NDArray[np.uint64]) -> NDArray[np.float64]:
    lower_keys = table.forms.lower_keys
    columns = np.where(is_among(lower_keys, keys), keys.searchsorted(lower_keys), len(keys))
    rows = np.split(table.texts.values, table.texts.edges[1:-1])
    return np.array(
        [np.bincount(columns.take(row), minlength=len(keys) + 1) for row in rows], dtype=np.float64
    )


def _content(table: TokenTable, common: NDArray[np.uint64]) -> tuple[NDArray[np.uint64], sparse.csr_array]:
    words, word_of_form = np.unique(table.forms.lower_keys, return_inverse=True)
    is_content = ~is_common(table.forms, common)[table.texts.values]
    rows = np.repeat(np.arange(len(table.texts), dtype=np.int32), table.texts.lengths)[is_content]
    columns = word_of_form.astype(np.int32)[table.texts.values[is_content]]
    return words, tally(rows, columns, (len(table.texts), len(words))).tocsr()
