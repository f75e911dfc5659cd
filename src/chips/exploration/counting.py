"""One count of the words, which serves both the frequency table and Zeta."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.exploration.settings import Settings
from chips.exploration.texts import Frequencies
from chips.features.word_counts import WordCounter, WordCounts
from chips.features.word_spans import cut_between_words

# As in stylo, the table is longer than one analysis needs, so that it serves others too.
TABLE_WORDS = 5000

_SEGMENT_CHARACTERS = (100, 10_000)
_FEWEST_SEGMENTS = 40
_NEARLY_WHOLE = 0.9


@dataclass(frozen=True)
class Segments:
    """Stretches of about `length` characters. `table` has a row for each, and `text_of` gives its text."""

    length: int
    table: WordCounts
    text_of: NDArray[np.intp]


def count_words(texts: Sequence[str]) -> tuple[WordCounts, Segments]:
    """Segments are short enough that three texts in four have one, and a small corpus some dozens."""
    lengths = [len(text) for text in texts]
    length = int(
        np.clip(min(np.quantile(lengths, 0.25), sum(lengths) / _FEWEST_SEGMENTS), *_SEGMENT_CHARACTERS)
    )
    cut = [cut_between_words(text, length) for text in texts]
    pieces = [piece for own in cut for piece in own]
    text_of = np.repeat(np.arange(len(texts)), [len(own) for own in cut])
    table = WordCounter().extract(pieces)
    members = sparse.csr_array((np.ones(len(pieces), dtype=np.int32), (text_of, np.arange(len(pieces)))))
    whole = np.flatnonzero([len(piece) >= _NEARLY_WHOLE * length for piece in pieces])
    by_text = WordCounts(table.keys, table.words, members @ table.counts)
    return by_text, Segments(length, table[whole], text_of[whole])


def frequency_table(table: WordCounts, settings: Settings) -> Frequencies:
    """The commonest words, and after them any rarer ones that the culling brings into use."""
    columns = table.commonest(max(TABLE_WORDS, settings.words))
    if settings.culling:
        survivors = table.commonest(settings.words_needed, settings.least_texts(table.counts.shape[0]))
        columns = np.concatenate([columns, survivors[~np.isin(survivors, columns)]])
    percentages = (table.shares(table.keys[columns]) * 100).toarray()
    return Frequencies([table.words[column] for column in columns], percentages)
