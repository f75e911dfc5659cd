"""Text that occurs twice: in a case and its background, or on both sides of a case."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from chips.audit.letters import Letters
from chips.audit.passages import ONE_IN, shared_passages
from chips.audit.shingles import SHINGLE, sample_shingles

Hashes = NDArray[np.uint64]

# Two texts are the same work if they share this much of the shorter one, or this many letters.
_SAME_WORK_SHARE = 0.2
_SAME_WORK_LETTERS = 3_000
_FEWEST_HITS = 5
# A passage that more texts hold is a formula, and says nothing about any of them.
_MOST_HOLDERS = 8
# About a dozen words. A shorter match may be a turn of phrase, which is evidence.
_SHORTEST_PASSAGE = 60


def sampled_hashes(text: str) -> Hashes:
    return sample_shingles(Letters(text).points, ONE_IN)[0]


def copies(samples: Sequence[Hashes]) -> list[tuple[int, int]]:
    """The pairs of texts, by number, that are the same work in whole or in part."""
    return [
        pair.texts
        for pair in shared_passages(samples, [""] * len(samples))[0]
        if pair.letters >= _FEWEST_HITS * ONE_IN
        and (max(pair.shares) >= _SAME_WORK_SHARE or pair.letters >= _SAME_WORK_LETTERS)
    ]


class TextIndex:
    """Finds the texts, among those whose `sampled_hashes` it was given, that are the same work as another."""

    def __init__(self, samples: Sequence[Hashes]) -> None:
        distinct = [np.unique(sample) for sample in samples]
        self._sizes = np.array([len(sample) for sample in distinct], dtype=np.intp)
        hashes = np.concatenate([np.empty(0, dtype=np.uint64), *distinct])
        order = np.argsort(hashes)
        self._hashes = hashes[order]
        self._holders = np.repeat(np.arange(len(distinct)), self._sizes)[order]

    def holders(self, text: str) -> list[int]:
        hashes = np.unique(sampled_hashes(text))
        first = self._hashes.searchsorted(hashes)
        counts = self._hashes.searchsorted(hashes, "right") - first
        counts[counts > _MOST_HOLDERS] = 0
        places = np.concatenate([first[counts > step] + step for step in range(_MOST_HOLDERS)])
        hits = np.bincount(self._holders[places], minlength=len(self._sizes))
        shorter = np.minimum(self._sizes, len(hashes))
        needed = np.clip(_SAME_WORK_SHARE * shorter, _FEWEST_HITS, _SAME_WORK_LETTERS / ONE_IN)
        return np.flatnonzero(hits >= needed).tolist()


def without_shared(text: str, others: Sequence[str]) -> str:
    """`text` less the passages that any of `others` has too, whatever their punctuation, case and accents."""
    letters = Letters(text)
    hashes, starts = sample_shingles(letters.points, 1)
    theirs = np.concatenate([sample_shingles(Letters(other).points, 1)[0] for other in others])
    starts = starts[np.isin(hashes, theirs)]
    # A changed word leaves a gap in the matches, but it is still one passage.
    opens = np.diff(starts, prepend=-np.inf) > 2 * SHINGLE
    firsts = starts[opens]
    lasts = starts[np.roll(opens, -1)] + SHINGLE - 1
    long = lasts - firsts >= _SHORTEST_PASSAGE
    kept = zip([0, *letters.places[lasts[long]] + 1], [*letters.places[firsts[long]], len(text)], strict=True)
    return " ".join(text[start:end] for start, end in kept)
