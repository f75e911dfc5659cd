"""The score: how alike two texts are, once what the background explains is taken out of both.

Each text is regressed on pieces of the background, with weights that sum to one. The score is the cosine of
what remains, which amounts to centring and whitening with the background. Genre and subject vary there too,
so they count for little. All is computed from inner products.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import linalg

from chips.verification.measures import Floats
from chips.verification.memory import Memory, remembered

# The ridge penalty on each piece's weight, and on the sum of each author's. The second keeps more of what
# sets authors apart than of what varies within one author's works.
PIECE_PENALTY = 0.3
AUTHOR_PENALTY = 1.0

Rows = NDArray[np.float32]
Numbers = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Regressed:
    """Rows, their inner products with the pieces and with 1, their weights, and their squared remainders."""

    rows: Rows
    products: Floats
    weights: Floats
    remainders: Floats

    def __getitem__(self, some: slice) -> "Regressed":
        return Regressed(self.rows[some], self.products[some], self.weights[some], self.remainders[some])

    def remaining(self, other: "Regressed") -> Floats:
        """The inner products of the two sides' remainders."""
        return self.rows @ other.rows.T - self.weights @ other.products.T


class Likeness:
    """`authors` has the number of each piece's author."""

    def __init__(self, pieces: Rows, authors: Numbers) -> None:
        self._pieces = pieces
        self._authors = authors
        penalties = PIECE_PENALTY * np.eye(len(pieces)) + AUTHOR_PENALTY * np.equal.outer(authors, authors)
        # The last row and column hold the weights to a sum of one.
        system = np.pad(pieces @ pieces.T + penalties, (0, 1), constant_values=1)
        system[-1, -1] = 0
        self._inverse: Floats = np.linalg.inv(system).astype(np.float64)
        self.memory: Memory = {}

    def regress(self, rows: Rows) -> Regressed:
        products = np.pad((rows @ self._pieces.T).astype(np.float64), ((0, 0), (0, 1)), constant_values=1)
        weights = products @ self._inverse
        return Regressed(rows, products, weights, np.vecdot(rows, rows) - np.vecdot(products, weights))

    def cosines(
        self,
        known: Regressed,
        disputed: Regressed,
        remaining: Floats,
        without: Numbers,
        chosen: tuple[Numbers, Numbers] | None = None,
    ) -> Floats:
        """Shape (known, disputed), exactly as if the authors `without`, one at least, had no pieces.

        `remaining` is `known.remaining(disputed)`. `chosen` limits each side to some of its rows.
        """
        rows, columns = chosen or (np.arange(len(known.rows)), np.arange(len(disputed.rows)))
        gone, undo = self._leaving_out(*without.tolist())
        first = _block(known.weights, rows, gone) @ undo
        second = _block(disputed.weights, columns, gone) @ undo
        products = _block(remaining, rows, columns) + first @ second.T
        squares = np.outer(
            known.remainders[rows] + np.vecdot(first, first),
            disputed.remainders[columns] + np.vecdot(second, second),
        )
        return products / np.sqrt(np.maximum(squares, 1e-12))

    @remembered(64)
    def _leaving_out(self, *authors: int) -> tuple[Numbers, Floats]:
        """Their pieces, and what turns the weights on those into the part that only they explained."""
        gone = np.flatnonzero(np.isin(self._authors, authors))
        root = linalg.cholesky(_block(self._inverse, gone, gone), check_finite=False)
        return gone, linalg.lapack.dtrtri(root)[0]


def _block(matrix: Floats, rows: Numbers, columns: Numbers) -> Floats:
    """Several times as fast as indexing both axes at once."""
    return matrix.take(rows, axis=0).take(columns, axis=1)
