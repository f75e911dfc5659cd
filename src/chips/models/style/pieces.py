"""Texts cut into the pieces that are `style`'s rows."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chips.features.tokens import TokenTable
from chips.models.base import Floats

# In characters. A fit learns more from many short rows; a text is judged better in longer ones.
PIECE = 5000
_TRAINING_PIECE = 2500

# A fit costs the square of its rows. A large corpus therefore gets longer pieces, and many short texts share.
_ROWS = 2000
_ROWS_FOR_AN_AUTHOR = 5


@dataclass(frozen=True)
class Pieces:
    """`table` has a row for each piece. `text_of` is the text in which each begins."""

    table: TokenTable
    text_of: NDArray[np.intp]

    def mean_by_text(self, values: Floats) -> Floats:
        sizes = np.bincount(self.text_of)
        return np.add.reduceat(values, np.cumsum(sizes) - sizes) / sizes[:, None]


def cut(table: TokenTable, length: float | Floats = PIECE) -> Pieces:
    """Each text in equal pieces of about that many characters."""
    counts = np.maximum(np.round(table.characters / length), 1).astype(np.intp)
    text_of = np.repeat(np.arange(len(counts)), counts)
    number = np.arange(len(text_of)) - (np.cumsum(counts) - counts)[text_of]
    return Pieces(table.recut(np.append(text_of + number / counts[text_of], len(counts))), text_of)


def training_pieces(
    table: TokenTable, labels: NDArray[np.intp]
) -> tuple[TokenTable, NDArray[np.intp], Floats]:
    """The rows of a fit, their authors and their weights.

    A long text counts for more than a short one, but by the root of its pieces only. Every author weighs the
    same in all, so that more works for one cannot take the others' texts.
    """
    rows = max(_ROWS, _ROWS_FOR_AN_AUTHOR * (labels.max() + 1))
    if len(labels) > 1.5 * rows or np.bincount(labels).max() > 1.5 * _ROWS:
        table, labels = _pooled(table, labels, rows)
    # Among many authors, no one of them gets more rows than a whole fit usually has.
    shortest = np.bincount(labels, table.characters)[labels] / _ROWS
    pieces = cut(table, np.maximum(shortest, max(_TRAINING_PIECE, table.characters.sum() / rows)))
    labels = labels[pieces.text_of]
    weights = 1 / np.sqrt(np.bincount(pieces.text_of))[pieces.text_of]
    weights /= np.bincount(labels, weights)[labels]
    return pieces.table, labels, weights / weights.mean()


def _pooled(table: TokenTable, labels: NDArray[np.intp], rows: int) -> tuple[TokenTable, NDArray[np.intp]]:
    """Each author's texts, joined into their share of that many rows."""
    sizes = np.bincount(labels)
    wanted = np.minimum(np.clip(sizes * rows // len(labels), _ROWS_FOR_AN_AUTHOR, _ROWS), sizes)
    firsts = np.cumsum(sizes) - sizes
    cuts = [
        first + np.arange(own) * size // own for first, size, own in zip(firsts, sizes, wanted, strict=True)
    ]
    edges = np.append(np.concatenate(cuts), len(labels)).astype(np.float64)
    return table[np.argsort(labels, kind="stable")].recut(edges), np.repeat(np.arange(len(sizes)), wanted)
