"""A small index of the training texts, which tells whether a new text is already among them.

Models store these hashes: a change to them, or to the folding of letters, needs a new model format.
"""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from chips.audit.letters import Letters
from chips.audit.shingles import sample_shingles
from chips.text.hashing import sorted_distinct

_ONE_IN = 64
_FEWEST_HASHES = 12
_FEWEST_HITS = 3
_LEAST_SHARE = 0.2
# A passage in more training texts than this is a notice or a formula, unless it is a whole text.
_MOST_HOLDERS = 4
_NOTICE = -1
_SAMPLED_BELOW = np.uint64(2**64 // _ONE_IN)


def sketch(text: str) -> NDArray[np.uint64]:
    """Sorted hashes of one shingle in 64. A short text keeps its 12 lowest, so it can be found too."""
    points = Letters(text).points
    if len(points) > _ONE_IN * _FEWEST_HASHES:
        hashes = sorted_distinct(sample_shingles(points, _ONE_IN)[0])
        if len(hashes) >= _FEWEST_HASHES:
            return hashes
    every = sorted_distinct(sample_shingles(points, 1)[0])
    return every[: max(int(every.searchsorted(_SAMPLED_BELOW)), _FEWEST_HASHES)].copy()


def build_index(texts: Iterable[str]) -> dict[str, np.ndarray]:
    """`hashes`, sorted, and for each the number of the text that holds it in `texts` (-1 for a notice)."""
    return index_of(sketch_each(texts))


def sketch_each(texts: Iterable[str]) -> list[NDArray[np.uint64]]:
    return [sketch(text) for text in texts]


def index_of(sketches: Sequence[NDArray[np.uint64]]) -> dict[str, np.ndarray]:
    hashes = np.concatenate([np.empty(0, dtype=np.uint64), *sketches])
    holders = np.repeat(np.arange(len(sketches), dtype=np.int32), [len(s) for s in sketches])
    order = np.argsort(hashes, kind="stable")
    hashes = hashes[order]
    holders = holders[order]
    _, starts, counts = np.unique(hashes, return_index=True, return_counts=True)
    common = np.repeat(counts > _MOST_HOLDERS, counts)
    has_own = np.bincount(holders[~common], minlength=len(sketches)) >= _FEWEST_HITS
    holders[common & has_own[holders]] = _NOTICE
    kept = holders != _NOTICE
    kept[starts] |= ~np.logical_or.reduceat(kept, starts)
    return {"hashes": hashes[kept], "texts": holders[kept]}


def best_match(index: Mapping[str, np.ndarray], text: str) -> tuple[int, float] | None:
    """The training text that holds most of `text`, and the share that it holds. None under a fifth.

    Notices count for nothing. Each changed letter spoils the shingles over it, so the share of
    another edition comes out low.
    """
    hashes = sketch(text)
    first = index["hashes"].searchsorted(hashes)
    last = index["hashes"].searchsorted(hashes, "right")
    counts = last - first
    if not counts.any():
        return None
    asked = np.repeat(np.arange(len(hashes)), counts)
    holders = index["texts"][first[asked] + np.arange(len(asked)) - (counts.cumsum() - counts)[asked]]
    known = holders != _NOTICE
    if not known.any():
        return None
    best = int(np.bincount(holders[known]).argmax())
    found = np.zeros(len(hashes), dtype=bool)
    found[asked[holders == best]] = True
    # A long training text did not keep the extra hashes of a short excerpt, so they cannot count against it.
    comparable = found | (hashes < _SAMPLED_BELOW)
    comparable[asked[~known]] = False
    share = float(found.sum() / comparable.sum())
    return (best, share) if found.sum() >= min(_FEWEST_HITS, len(hashes)) and share >= _LEAST_SHARE else None
