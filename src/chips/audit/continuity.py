"""Whether each of a series of texts goes on where the one before it stops.

The measure is the TF-IDF cosine of the passages on the two sides of a cut. The cut in the middle of a text
shows what it is inside one work, and other authors' texts show what it is by chance.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from chips.text.words import tokens

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_PASSAGE = 3000
_OPENING, _BEFORE_MIDDLE, _AFTER_MIDDLE, _CLOSE = _PLACES = range(4)
# Where a text's own halves are hardly more alike than chance, this keeps a ratio to them small.
_SLACK = 0.01
# The t statistic from which near passages count as more alike than distant ones.
_CLEAR = 3


@dataclass(frozen=True)
class Continuity:
    """1 is as alike as the two halves of one text, and 0 as alike as texts by different authors.

    `mean` is for the whole series, and `seams` for each text and the next. `near` and `distant` are the
    cosines of the series' passages that follow one another, and of some that do not.
    """

    mean: float
    seams: NDArray[np.float64]
    near: NDArray[np.float64]
    distant: NDArray[np.float64]


class Passages:
    """Four of each text, as rows of length one."""

    def __init__(self, texts: Sequence[str], authors: Sequence[str]) -> None:
        self._rows = _tf_idf([passage for text in texts for passage in _passages(text)])
        self._total = self._rows.sum(axis=0)
        self._authors = np.unique(authors, return_inverse=True)[1]

    def continuity(self, series: Sequence[int]) -> Continuity:
        """`series` has the numbers of two or more texts by one author, in their order."""
        at = [self._rows[np.array(series) * len(_PLACES) + place] for place in _PLACES]
        opening, close = at[_OPENING], at[_CLOSE]
        inside = _cosines(at[_BEFORE_MIDDLE], at[_AFTER_MIDDLE])
        across = _cosines(close[:-1], opening[1:])
        steps = {1, 2, len(series) // 2} - {len(series)}
        distant = np.concatenate([_cosines(opening[:-step], close[step:]) for step in sorted(steps)])
        # One seam is noisy, so it holds too if the two texts are alike as wholes.
        whole = sum(at[1:], at[0]) / len(at)
        seams = np.maximum(across, _cosines(whole[:-1], whole[1:]))
        chance = self._chance(whole, self._authors[series[0]])
        unit = max(inside.mean() - chance, 0) + _SLACK
        near = np.concatenate([inside, across])
        return Continuity(float((across.mean() - chance) / unit), (seams - chance) / unit, near, distant)

    def _chance(self, texts: "csr_array", author: int) -> float:
        """Their mean cosine with the passages of the other authors."""
        firsts = np.flatnonzero(self._authors == author) * len(_PLACES)
        own = self._rows[np.add.outer(firsts, _PLACES).ravel()]
        others = self._rows.shape[0] - own.shape[0]
        return float((texts @ (self._total - own.sum(axis=0))).mean() / others) if others else 0.0


def subjects_move(every: Sequence[Continuity]) -> bool:
    """Whether near passages are clearly more alike than distant ones, by Student's test within each series.

    If not, continuity says nothing: a writer's own words make any two of their passages alike.
    """
    # Roots, because cosines vary more as they grow.
    pairs = [(np.sqrt(each.near), np.sqrt(each.distant)) for each in every]
    freedom = sum(len(near) + len(distant) - 2 for near, distant in pairs)
    variance = sum(len(side) * side.var() for pair in pairs for side in pair) / freedom
    weights = np.array([1 / (1 / len(near) + 1 / len(distant)) for near, distant in pairs])
    gap = np.average([near.mean() - distant.mean() for near, distant in pairs], weights=weights)
    return bool(gap > max(_CLEAR * np.sqrt(variance / weights.sum()), _SLACK))


def _passages(text: str) -> list[str]:
    middle = len(text) // 2
    length = min(middle, _PASSAGE)
    return [text[start : start + length] for start in (0, middle - length, middle, len(text) - length)]


def _tf_idf(passages: Sequence[str]) -> "csr_array":
    from scipy.sparse import csr_array  # late, as the audit must import quickly

    numbers: dict[str, int] = {}
    words = [
        np.array([numbers.setdefault(word, len(numbers)) for word in tokens(passage.lower())], dtype=np.int32)
        for passage in passages
    ]
    edges = np.cumsum([0, *map(len, words)])
    rows = csr_array((np.ones(edges[-1]), np.concatenate(words), edges), (len(words), len(numbers)))
    rows.sum_duplicates()
    rarity = np.log((len(passages) + 1) / np.bincount(rows.indices))
    rows.data = (1 + np.log(rows.data)) * rarity[rows.indices]
    rows.data /= np.repeat(np.sqrt(_cosines(rows, rows)), np.diff(rows.indptr))
    return rows


def _cosines(left: "csr_array", right: "csr_array") -> NDArray[np.float64]:
    return left.multiply(right).sum(axis=1)
