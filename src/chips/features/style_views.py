"""The ways in which `style` reads a text, each as a sequence of symbols whose n-grams are counted."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.features.ragged import Ragged
from chips.features.symbol_ngrams import MOST_ROWS, counts_over, most_widespread
from chips.features.tokens import CAPITALISED_WORD, LOWER_WORD, MARK, Forms, TokenTable, token_key

# Each view's longest n-gram.
VIEWS = {"characters": 4, "words": 2, "patterns": 3, "layout": 4}
# What every name is read as. No token is spelt so, since the edition-proof reading has no such character.
NAME = "\ufffd"
COMMON_WORDS = 300

# Few enough that their arrays stay in the processor's cache.
_CHARACTERS_AT_ONCE = 50_000
_NGRAMS_TO_CHOOSE_FROM = 5_000_000
# An n-gram of one piece alone mostly shows its subject. But so few pieces share too little to do without.
_FEW_PIECES = 30


@dataclass(frozen=True)
class Lexicon:
    """What the training texts say of words: the keys of the commonest, and of all seen in lower case."""

    common: NDArray[np.uint64]
    lower_case: NDArray[np.uint64]

    @classmethod
    def learn(cls, pieces: TokenTable) -> Self:
        forms = pieces.forms
        keys, word_of_form = np.unique(forms.lower_keys, return_inverse=True)
        spread = np.zeros(len(keys), dtype=np.int64)
        for row in np.split(pieces.texts.values, pieces.texts.edges[1:-1]):
            spread[word_of_form.take(row)] += 1  # once for a word, however often the piece has it
        spread[word_of_form[forms.kinds == MARK]] = 0
        common = np.argsort(-spread, kind="stable")[:COMMON_WORDS]
        seen = np.bincount(pieces.texts.values, minlength=len(forms.keys)) > 0
        lower_case = np.unique(forms.lower_keys[seen & (forms.kinds == LOWER_WORD)])
        return cls(np.sort(keys[common[spread[common] > 1]]), lower_case)


class Reading:
    """Some pieces, read with a lexicon.

    A name is a capitalised word that the training texts never have in lower case, and that is not common.
    """

    def __init__(self, pieces: TokenTable, lexicon: Lexicon) -> None:
        self.pieces = pieces
        self.forms = forms = pieces.forms
        self.is_common = is_common(forms, lexicon.common)
        self.is_name = (forms.kinds == CAPITALISED_WORD) & ~self.is_common
        self.is_name[self.is_name] = ~among(forms.lower_keys[self.is_name], lexicon.lower_case)

    def vocabulary(self, view: str, most: int) -> NDArray[np.uint64]:
        """The keys of the n-grams that most pieces have. Of a large corpus, each piece's start is enough."""
        pieces = len(self.pieces.characters)
        longest = VIEWS[view]
        read = _NGRAMS_TO_CHOOSE_FROM // longest // pieces
        starts = (self.symbols(view, first, last).shortened(read) for first, last in self.blocks())
        return most_widespread(starts, longest, most, fewest_rows=2 if pieces > _FEW_PIECES else 1)

    def counts(self, view: str, vocabulary: NDArray[np.uint64]) -> tuple[sparse.csr_array, NDArray[np.int64]]:
        """Counts of shape (pieces, vocabulary), and each piece's number of symbols."""
        blocks = (self.symbols(view, first, last) for first, last in self.blocks())
        return counts_over(blocks, VIEWS[view], vocabulary)

    def blocks(self) -> Iterator[tuple[int, int]]:
        """Ranges of pieces that are counted together."""
        ends = np.cumsum(self.pieces.characters)
        first = 0
        while first < len(ends):
            fitting = int(ends.searchsorted(ends[first] + _CHARACTERS_AT_ONCE, "right"))
            last = min(fitting, first + MOST_ROWS)
            yield first, last
            first = last

    def symbols(self, view: str, first: int, last: int) -> Ragged:
        if view == "layout":
            return self.pieces.layouts.between(first, last)
        rows = self.pieces.texts.between(first, last)
        if view == "characters":
            masked = np.where(self.is_name.take(rows.values), len(self.is_name), rows.values)
            letters = self._spellings[masked]
            return Ragged(letters.values, letters.edges.take(rows.edges))
        return Ragged((self._words if view == "words" else self._patterns).take(rows.values), rows.edges)

    def word(self, form: int) -> str:
        """As the word view reads it."""
        return NAME if self.is_name[form] else self.forms.spellings.string(form).lstrip(" ").lower()

    @cached_property
    def _spellings(self) -> Ragged:
        return Ragged.joined([self.forms.spellings, Ragged.of_strings([" " + NAME])])

    @cached_property
    def _words(self) -> NDArray[np.uint64]:
        return np.where(self.is_name, np.uint64(token_key(NAME)), self.forms.lower_keys)

    @cached_property
    def _patterns(self) -> NDArray[np.uint64]:
        """Common words and marks stay. Of any other word only its capital, or else its ending, is kept."""
        spellings = self.forms.spellings
        ends = spellings.edges[1:]
        letters = spellings.values.astype(np.uint64)
        endings = letters.take(ends - 1) << np.uint64(32) | letters.take(ends - 2)
        endings[spellings.lengths < 2] = 0  # a character of a script without spaces has no ending
        endings[self.forms.kinds == CAPITALISED_WORD] = 1
        return np.where(self.is_common, self.forms.lower_keys, endings)


def is_common(forms: Forms, common: NDArray[np.uint64]) -> NDArray[np.bool_]:
    """True for the marks and the common words, which say little of a subject."""
    return among(forms.lower_keys, common) | (forms.kinds == MARK)


def among(keys: NDArray[np.uint64], ordered: NDArray[np.uint64]) -> NDArray[np.bool_]:
    return ordered.searchsorted(keys, "right") > ordered.searchsorted(keys, "left")
