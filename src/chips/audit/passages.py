"""Which texts share passages, from one sort of all their sampled shingles."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

ONE_IN = 8
# A passage that opens or closes this many texts is boilerplate, though they are by one author.
FEWEST_FRAMED = 4

# A passage in more texts than this is boilerplate, and makes no pairs. That keeps the work linear.
_MOST_HOLDERS = 4
# Lengths are in sampled shingles, each of which stands for `ONE_IN` letters.
_LONGEST_VARIANT = 12
_LEAST_OWN = 25
_SHORTEST_MESSAGE = 8
_SHORTEST_NOTICE = 20
_FEWEST_HITS = 3

Integers = NDArray[np.int64]


@dataclass(frozen=True)
class SharedPassages:
    """Two texts by number, the share of each that the other holds, and about how many letters that is."""

    texts: tuple[int, int]
    shares: tuple[float, float]
    letters: int


@dataclass(frozen=True, eq=False)
class Boilerplate:
    """Its shingles, sorted, and about how many letters of it each text has."""

    shingles: NDArray[np.uint64]
    letters: Integers


def shared_passages(
    samples: Sequence[NDArray[np.uint64]], authors: Sequence[str], fewest_framed: int = FEWEST_FRAMED
) -> tuple[list[SharedPassages], Boilerplate]:
    """The pairs' shares leave the boilerplate out."""
    # Longest first, so that a passage's first holder is the text most likely to contain the others.
    by_length = np.argsort([-len(sample) for sample in samples], kind="stable")
    distinct = [_first_occurrences(samples[number]) for number in by_length]
    sizes = np.array([len(sample) for sample in distinct], dtype=np.int64)
    text_of = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    hashes = np.concatenate([np.empty(0, dtype=np.uint64), *distinct])
    entries, passage = _repeated(hashes)
    author_of = np.unique(np.array(authors, dtype=object), return_inverse=True)[1][by_length]
    ignored = _is_boilerplate(entries, passage, text_of, author_of, fewest_framed)
    dropped = np.sort(entries[ignored])
    amounts = _covered(text_of[dropped], dropped, len(sizes), shortest=_SHORTEST_NOTICE) * ONE_IN
    boilerplate = Boilerplate(np.unique(hashes[dropped]), amounts[np.argsort(by_length)])
    sizes -= np.bincount(text_of[dropped], minlength=len(sizes))

    left, right = _pairs(entries[~ignored], passage[~ignored])
    pairs, pair_of, hits = np.unique(
        text_of[left].astype(np.int64) * len(sizes) + text_of[right], return_inverse=True, return_counts=True
    )
    texts = np.column_stack(np.divmod(pairs, len(sizes)))
    covered = np.column_stack(
        [_covered(pair_of, side - dropped.searchsorted(side), len(pairs)) for side in (left, right)]
    )
    shares = covered / sizes[texts]
    return [
        SharedPassages(
            tuple(by_length[texts[i]].tolist()), tuple(shares[i].tolist()), int(covered[i].min()) * ONE_IN
        )
        for i in np.flatnonzero(hits >= _FEWEST_HITS)
    ], boilerplate


def _first_occurrences(sample: NDArray[np.uint64]) -> NDArray[np.uint64]:
    ordered = np.sort(sample)
    if (ordered[1:] != ordered[:-1]).all():
        return sample
    return sample[np.sort(np.unique(sample, return_index=True)[1])]


def _repeated(hashes: NDArray[np.uint64]) -> tuple[Integers, Integers]:
    """The places of the hashes that occur twice or more, and a number for each such hash, sorted by both."""
    order = np.argsort(hashes)
    ordered = hashes[order]
    same = ordered[1:] == ordered[:-1]
    repeated = np.zeros(len(hashes), dtype=bool)
    repeated[1:] |= same
    repeated[:-1] |= same
    entries = order[repeated]
    passage = np.unique(ordered[repeated], return_inverse=True)[1]
    order = np.lexsort((entries, passage))
    return entries[order], passage[order]


def _is_boilerplate(
    entries: Integers, passage: Integers, text_of: NDArray[np.int32], author_of: Integers, fewest_framed: int
) -> NDArray[np.bool_]:
    texts = text_of[entries]
    n_texts = len(author_of)
    holders = np.bincount(passage)[passage]
    authors = np.bincount(np.unique(passage * n_texts + author_of[texts]) // n_texts)[passage]
    widespread = (holders > _MOST_HOLDERS) | ((holders > 2) & (authors > 1))
    widespread |= _always_frames(entries, holders >= fewest_framed, passage, text_of)
    # Many editions of one text are widespread too. Unlike texts under one notice, they have nothing else.
    places = entries[widespread]
    sizes = np.bincount(text_of, minlength=n_texts)
    own = sizes - _covered(text_of[places], places, n_texts)
    is_message = own >= np.clip(sizes // 10, _SHORTEST_MESSAGE, None)
    edition = (own < np.clip(sizes // 50, _LEAST_OWN, None)) & (own < sizes // 2) & ~is_message
    whole_text = (np.bincount(passage, edition[texts])[passage] > 0) & (authors <= 2)
    first_holder = np.diff(passage, prepend=-1) > 0
    return widespread & ~(whole_text & (edition[texts] | first_holder | (holders <= _MOST_HOLDERS)))


def _always_frames(
    entries: Integers, asked: NDArray[np.bool_], passage: Integers, text_of: NDArray[np.int32]
) -> NDArray[np.bool_]:
    """Whether an entry that is `asked` about lies in a passage that opens or closes each of its texts."""
    chosen = np.flatnonzero(asked)
    chosen = chosen[np.argsort(entries[chosen])]
    places = entries[chosen]
    texts = text_of[places]
    starts = _run_starts(texts, places)
    first = places[starts]
    last = places[np.roll(starts, -1)]
    before = first - text_of.searchsorted(texts[starts])
    after = text_of.searchsorted(texts[starts], "right") - 1 - last
    frames = (np.minimum(before, after) <= _LONGEST_VARIANT) & (last - first >= _SHORTEST_NOTICE)
    framing = np.zeros(len(entries), dtype=bool)
    framing[chosen] = frames[np.cumsum(starts) - 1]
    return np.bincount(passage, ~framing)[passage] == 0


def _pairs(entries: Integers, passage: Integers) -> tuple[Integers, Integers]:
    """Every two holders of a passage; or, where it has many, each with the first."""
    first = passage.searchsorted(passage)
    many = np.bincount(passage)[passage] > _MOST_HOLDERS
    later = np.flatnonzero(many & (first < np.arange(len(passage))))
    left = [first[later]]
    right = [later]
    for step in range(1, _MOST_HOLDERS):
        earlier = np.flatnonzero((passage[:-step] == passage[step:]) & ~many[step:])
        left.append(earlier)
        right.append(earlier + step)
    return entries[np.concatenate(left)], entries[np.concatenate(right)]


def _covered(group: NDArray, places: Integers, groups: int, shortest: int = 1) -> Integers:
    """How many places each group spans, counting the short gaps that variant readings leave."""
    order = np.lexsort((places, group))
    group = group[order]
    places = places[order]
    starts = _run_starts(group, places)
    spans = places[np.roll(starts, -1)] - places[starts] + 1
    return np.bincount(group[starts], spans * (spans >= shortest), minlength=groups).astype(np.int64)


def _run_starts(group: NDArray, places: Integers) -> NDArray[np.bool_]:
    starts = np.ones(len(places), dtype=bool)
    starts[1:] = (group[1:] != group[:-1]) | (np.diff(places) > _LONGEST_VARIANT)
    return starts
