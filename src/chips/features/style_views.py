"""The ways in which `style` reads a text, each as a sequence of symbols whose n-grams are counted."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.features.merging import Tally, added, in_order, sorted_union, stacked
from chips.features.ragged import Ragged
from chips.features.symbol_ngrams import MOST_ROWS, Finder, counts_over, ngram_keys, ngram_spread, widest
from chips.features.tokens import CAPITALISED_WORD, LOWER_WORD, MARK, Forms, TokenTable, token_key
from chips.text.hashing import is_among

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

Result = TypeVar("Result")


@dataclass(frozen=True)
class Lexicon:
    """What the training texts say of words: the keys of the commonest, and of all seen in lower case."""

    common: NDArray[np.uint64]
    lower_case: NDArray[np.uint64]

    @classmethod
    def learn(cls, pieces: TokenTable) -> Self:
        shares = [own for _, own in pieces.by_shares(_word_use)]
        lower_case = sorted_union([own for _, own in shares])
        return cls(widest(added([spread for spread, _ in shares]), COMMON_WORDS, fewest_rows=2), lower_case)


class Reading:
    """Some pieces, read with a lexicon.

    A name is a capitalised word that the training texts never have in lower case, and that is not common.
    The methods up to `by_shares` also serve pieces that lie with several workers.
    """

    def __init__(self, pieces: TokenTable, lexicon: Lexicon) -> None:
        self.pieces = pieces
        self.lexicon = lexicon

    def vocabulary(self, view: str, most: int) -> NDArray[np.uint64]:
        """The keys of the n-grams that most pieces have. Of a large corpus, each piece's start is enough."""
        pieces = len(self.pieces.characters)
        read = _NGRAMS_TO_CHOOSE_FROM // VIEWS[view] // pieces
        spread = added([own for _, own in self.by_shares(Reading._spread, view, read)])
        return widest(spread, most, fewest_rows=2 if pieces > _FEW_PIECES else 1)

    def counts(self, view: str, vocabulary: NDArray[np.uint64]) -> tuple[sparse.csr_array, NDArray[np.int64]]:
        """Counts of shape (pieces, vocabulary), and each piece's number of symbols."""
        counted = self.by_shares(Reading._counts, view, vocabulary)
        symbols = in_order([(rows, own) for rows, (_, own) in counted])
        parts = [(rows, own) for rows, (own, _) in counted]
        counted.clear()
        return stacked(parts), symbols

    def lengths(self, view: str) -> NDArray[np.int64]:
        """Each piece's number of symbols."""
        return in_order(self.by_shares(Reading._lengths, view))

    def spelt(self, view: str, vocabulary: NDArray[np.uint64]) -> list[str]:
        """Each n-gram of words or of the layout. Empty for one that the pieces lack."""
        shares = [own for _, own in self.by_shares(Reading._spelt, view, vocabulary)]
        return [max(found, key=len) for found in zip(*shares, strict=True)]

    def by_shares(
        self, function: Callable[..., Result], *arguments: Any
    ) -> list[tuple[NDArray[np.intp], Result]]:
        """As `TokenTable.by_shares`, but the function gets each share's `Reading`."""
        return self.pieces.by_shares(_read, self.lexicon, function, *arguments)

    @property
    def forms(self) -> Forms:
        return self.pieces.forms

    @cached_property
    def is_common(self) -> NDArray[np.bool_]:
        return is_common(self.forms, self.lexicon.common)

    @cached_property
    def is_name(self) -> NDArray[np.bool_]:
        names = (self.forms.kinds == CAPITALISED_WORD) & ~self.is_common
        names[names] = ~is_among(self.forms.lower_keys[names], self.lexicon.lower_case)
        return names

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
            letters = self._spellings[self._masked(rows.values)]
            return Ragged(letters.values, letters.edges.take(rows.edges))
        return Ragged((self._words if view == "words" else self._patterns).take(rows.values), rows.edges)

    def word(self, form: int) -> str:
        """As the word view reads it."""
        return NAME if self.is_name[form] else self.forms.spellings.string(form).lstrip(" ").lower()

    def _spread(self, view: str, read: int) -> Tally:
        # A token is one symbol or more, so those after the first `read` need not be spelt out.
        pieces = self.pieces
        texts = pieces.texts.shortened(read)
        characters = pieces.characters * texts.lengths // np.maximum(pieces.texts.lengths, 1)
        starts = Reading(replace(pieces, texts=texts, characters=characters), self.lexicon)
        return ngram_spread((each.shortened(read) for each in starts._in_blocks(view)), VIEWS[view])

    def _counts(
        self, view: str, vocabulary: NDArray[np.uint64]
    ) -> tuple[sparse.csr_array, NDArray[np.int64]]:
        return counts_over(self._in_blocks(view), VIEWS[view], vocabulary)

    def _lengths(self, view: str) -> NDArray[np.int64]:
        texts = self.pieces.texts
        if view != "characters":
            return (self.pieces.layouts if view == "layout" else texts).lengths
        letters = self._spellings.lengths.take(self._masked(np.arange(len(self.is_name))))
        return np.array([letters.take(row).sum() for row in np.split(texts.values, texts.edges[1:-1])])

    def _spelt(self, view: str, vocabulary: NDArray[np.uint64]) -> list[str]:
        sources = self.pieces.texts if view == "words" else self.pieces.layouts
        spellings = [""] * len(vocabulary)
        finder = Finder(vocabulary)
        lacking = np.arange(len(vocabulary) + 1) < len(vocabulary)
        for first, last in self.blocks():
            source = sources.between(first, last).values
            by_length = ngram_keys(self.symbols(view, first, last), VIEWS[view])
            for length, (keys, _) in enumerate(by_length, start=1):
                columns = finder.places(keys)
                starts = np.flatnonzero(lacking[columns])
                for column, start in dict(
                    zip(columns[starts].tolist(), starts.tolist(), strict=True)
                ).items():
                    ngram = source[start : start + length].tolist()
                    spellings[column] = (
                        " ".join(map(self.word, ngram)) if view == "words" else "".join(map(chr, ngram))
                    )
                lacking[columns[starts]] = False
        return spellings

    def _in_blocks(self, view: str) -> Iterator[Ragged]:
        return (self.symbols(view, first, last) for first, last in self.blocks())

    def _masked(self, forms: NDArray) -> NDArray:
        """Their rows of `_spellings`."""
        return np.where(self.is_name.take(forms), len(self.is_name), forms)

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
    return is_among(forms.lower_keys, common) | (forms.kinds == MARK)


def among(keys: NDArray[np.uint64], ordered: NDArray[np.uint64]) -> NDArray[np.bool_]:
    """`is_among` under its released name."""
    return is_among(keys, ordered)


def _read(pieces: TokenTable, lexicon: Lexicon, function: Callable[..., Result], *arguments: Any) -> Result:
    return function(Reading(pieces, lexicon), *arguments)


def _word_use(pieces: TokenTable) -> tuple[Tally, NDArray[np.uint64]]:
    """How many pieces have each word, and the words that they have in lower case."""
    forms = pieces.forms
    keys, word_of_form = np.unique(forms.lower_keys, return_inverse=True)
    spread = np.zeros(len(keys), dtype=np.int64)
    for row in np.split(pieces.texts.values, pieces.texts.edges[1:-1]):
        spread[word_of_form.take(row)] += 1  # once for a word, however often the piece has it
    spread[word_of_form[forms.kinds == MARK]] = 0
    seen = np.zeros(len(forms.keys), dtype=bool)
    seen[pieces.texts.values] = True
    return (keys, spread), forms.lower_keys[seen & (forms.kinds == LOWER_WORD)]
