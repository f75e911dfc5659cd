"""How far two texts share a subject: the TF-IDF cosine of their content words, names included."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from chips.features.counting import tally
from chips.features.ragged import Ragged
from chips.text.hashing import is_among
from chips.verification.excerpts import Blocks, Excerpt
from chips.verification.measures import Floats


@dataclass(frozen=True, eq=False)
class WeightedWords:
    """For each excerpt, the keys of its different words, and their weights, whose squares sum to one."""

    words: Ragged
    weights: Floats

    def cosines(self, other: "WeightedWords") -> Floats:
        """Shape (these excerpts, the other's)."""
        columns = np.unique(self.words.values)
        first, second = (
            sparse.csr_array(
                (
                    each.weights * is_among(each.words.values, columns),
                    columns.searchsorted(each.words.values),
                    each.words.edges,
                ),
                shape=(len(each.words), len(columns) + 1),
            )
            for each in (self, other)
        )
        return (first @ second.T).toarray()


class Subjects:
    """Learns how rare each word is from the background's `pieces`. `content` has each block's words."""

    def __init__(self, content: Ragged, pieces: Sequence[Excerpt]) -> None:
        words = _distinct(content, [piece.blocks for piece in pieces])[0]
        authors = np.array([piece.author for piece in pieces], dtype=np.int32)
        self._words, columns = np.unique(words.values, return_inverse=True)
        # The last column is for every other word.
        shape = authors.max() + 1, len(self._words) + 1
        self._holding = tally(authors[words.row_of_value], columns.astype(np.int32), shape).tocsr()
        self._all_holding = self._holding.sum(axis=0)
        self._pieces = np.bincount(authors)

    def weigh(
        self, content: Ragged, excerpts: Sequence[Blocks], without: Sequence[tuple[int, ...]]
    ) -> WeightedWords:
        """A word is as rare as in the background `without` the authors that are listed for its excerpt."""
        words, counts = _distinct(content, excerpts)
        places = np.where(is_among(words.values, self._words), self._words.searchsorted(words.values), -1)
        weights = np.sqrt(counts)
        edges = self._holding.indptr
        for authors, start, end in zip(without, words.edges, words.edges[1:], strict=False):
            holding = self._all_holding.copy()
            for author in authors:
                own = slice(edges[author], edges[author + 1])
                holding[self._holding.indices[own]] -= self._holding.data[own]
            pieces = self._pieces.sum() - self._pieces[list(authors)].sum()
            weights[start:end] *= np.log((pieces + 1) / (holding[places[start:end]] + 0.5))
        rows = words.row_of_value
        return WeightedWords(words, weights / np.sqrt(np.bincount(rows, weights**2))[rows])


def _distinct(content: Ragged, excerpts: Sequence[Blocks]) -> tuple[Ragged, Floats]:
    """Each excerpt's different words, and how often it has each."""
    found = [np.unique(content[blocks].values, return_counts=True) for blocks in excerpts]
    words = Ragged.of(np.concatenate([words for words, _ in found]), [len(words) for words, _ in found])
    return words, np.concatenate([counts for _, counts in found]).astype(np.float64)
