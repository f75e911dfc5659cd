"""How often each text has each word."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.audit.letters import fold
from chips.features.counting import renumbered
from chips.features.word_spans import Spans, cut_between_words, lowered, word_spans

# Few enough that their arrays stay in the processor's cache.
_CHARACTERS_AT_ONCE = 100_000


@dataclass(frozen=True)
class WordCounts:
    """`counts` has a row for each text, and a column for each of the sorted `keys` and their `words`."""

    keys: NDArray[np.uint64]
    words: Sequence[str]
    counts: sparse.csr_array

    def __getitem__(self, texts: NDArray[np.intp]) -> "WordCounts":
        return WordCounts(self.keys, self.words, self.counts[texts])

    def commonest(self, most: int, least_texts: float = 0) -> NDArray[np.intp]:
        """The columns of the commonest words among those in enough texts. Ties go as in a dictionary."""
        totals = self.counts.sum(axis=0)
        if least_texts:
            totals[np.bincount(self.counts.indices, minlength=len(totals)) < least_texts] = 0
        lowest = np.sort(totals)[-most] if most < len(totals) else 0
        columns = np.flatnonzero(totals >= max(lowest, 1)).tolist()
        columns.sort(key=lambda column: (-totals[column], fold(self.words[column]), self.words[column]))
        return np.array(columns[:most], dtype=np.intp)

    def shares(self, keys: NDArray[np.uint64]) -> sparse.csr_array:
        """Each of those words' share of each text's words, shape (texts, keys)."""
        known = np.flatnonzero(np.isin(keys, self.keys))
        found = self.counts[:, self.keys.searchsorted(keys[known])]
        lengths = np.repeat(self.counts.sum(axis=1), np.diff(found.indptr))
        entries = found.data / lengths, known[found.indices], found.indptr
        return sparse.csr_array(entries, shape=(found.shape[0], len(keys)))


@dataclass(frozen=True)
class WordCounter:
    def extract(self, texts: Sequence[str]) -> WordCounts:
        batches = [_Batch(pieces, rows) for pieces, rows in _batches(texts)]
        keys, first, column_of = _distinct(np.concatenate([batch.spans.keys for batch in batches]))
        is_first = np.zeros(len(column_of), dtype=bool)
        is_first[first] = True
        words = np.empty(len(keys), dtype=object)
        columns = []
        start = 0
        for batch in batches:
            own = slice(start, start + len(batch.spans.keys))
            words[column_of[own][is_first[own]]] = batch.spell(is_first[own])
            columns.append(column_of[own].take(batch.columns))
            start = own.stop
        rows = np.concatenate([batch.rows for batch in batches])
        counts = np.concatenate([batch.counts for batch in batches])
        table = sparse.csr_array((counts, (rows, np.concatenate(columns))), shape=(len(texts), len(keys)))
        return WordCounts(keys, words.tolist(), table)

    def concatenate(self, tables: Sequence[WordCounts]) -> WordCounts:
        keys, first, _ = _distinct(np.concatenate([table.keys for table in tables]))
        words = [word for table in tables for word in table.words]
        parts = [renumbered(table.counts, keys.searchsorted(table.keys), len(keys)) for table in tables]
        return WordCounts(keys, [words[place] for place in first], sparse.vstack(parts, format="csr"))


class _Batch:
    """Some pieces of text, counted together. `spans` has one place of each distinct word."""

    def __init__(self, pieces: Sequence[str], rows: Sequence[int]) -> None:
        self.text = " ".join(pieces)
        spans = word_spans(self.text)
        order = _grouped(spans.keys)
        keys = spans.keys.take(order)
        row_of_character = np.repeat(np.array(rows, dtype=np.int32), [len(piece) + 1 for piece in pieces])
        row_of_word = row_of_character.take(spans.starts).take(order)
        new_word = _changes(keys)
        entries = np.flatnonzero(new_word | _changes(row_of_word))
        first = order[new_word]
        self.spans = Spans(spans.starts.take(first), spans.ends.take(first), spans.keys.take(first))
        self.rows = row_of_word.take(entries)
        self.columns = new_word.take(entries).cumsum(dtype=np.int32) - 1
        self.counts = np.diff(entries, append=len(keys)).astype(np.int32)

    def spell(self, chosen: NDArray[np.bool_]) -> list[str]:
        places = zip(self.spans.starts[chosen].tolist(), self.spans.ends[chosen].tolist(), strict=True)
        return lowered(" ".join([self.text[start:end] for start, end in places])).split()


def _batches(texts: Sequence[str]) -> Iterator[tuple[list[str], list[int]]]:
    """Pieces of text, with the number of each one's text."""
    pieces: list[str] = []
    rows: list[int] = []
    filled = 0
    for row, text in enumerate(texts):
        for piece in cut_between_words(text, _CHARACTERS_AT_ONCE):
            if pieces and filled + len(piece) > _CHARACTERS_AT_ONCE:
                yield pieces, rows
                pieces = []
                rows = []
                filled = 0
            pieces.append(piece)
            rows.append(row)
            filled += len(piece) + 1
    yield pieces, rows


def _grouped(keys: NDArray[np.uint64]) -> NDArray[np.intp]:
    """A stable order that brings equal keys together, but for a rare pair that differs in low bits only.

    Each key's place rides in its low bits, since a sort is several times as fast as an argsort.
    """
    low_bits = np.uint64((1 << len(keys).bit_length()) - 1)
    packed = (keys & ~low_bits) | np.arange(len(keys), dtype=np.uint64)
    packed.sort()
    return (packed & low_bits).astype(np.intp)


def _distinct(keys: NDArray[np.uint64]) -> tuple[NDArray[np.uint64], NDArray[np.intp], NDArray[np.int32]]:
    """As `np.unique` with its index and inverse, which has little left to sort."""
    order = _grouped(keys)
    opens = _changes(keys.take(order))
    first = order[opens]
    distinct, chosen, column_of_run = np.unique(keys.take(first), return_index=True, return_inverse=True)
    column_of = np.empty(len(keys), dtype=np.int32)
    column_of[order] = column_of_run.take(opens.cumsum() - 1)
    return distinct, first.take(chosen), column_of


def _changes(values: NDArray) -> NDArray[np.bool_]:
    changes = np.ones(len(values), dtype=bool)
    np.not_equal(values[1:], values[:-1], out=changes[1:])
    return changes
