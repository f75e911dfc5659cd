"""Texts as sequences of words and marks. Which words are names is learnt later, in each fold."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from hashlib import blake2b
from itertools import count
from typing import Any, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from chips.features.ragged import Ragged
from chips.text.edition import edition_proof, takes_spaces
from chips.text.words import layout, tokens

MARK, LOWER_WORD, CAPITALISED_WORD = range(3)

Result = TypeVar("Result")


def token_key(token: str) -> int:
    """The same in every process. Among ten million tokens, two share a key once in 400,000 corpora."""
    return int.from_bytes(blake2b(token.encode("utf-8", "surrogatepass"), digest_size=8).digest())


@dataclass(frozen=True)
class Forms:
    """The distinct tokens. A spelling starts with a space if its script puts one between words."""

    keys: NDArray[np.uint64]
    lower_keys: NDArray[np.uint64]
    kinds: NDArray[np.int8]
    spellings: Ragged

    @classmethod
    def of(cls, forms: Sequence[str]) -> Self:
        keys = {form: token_key(form) for form in forms}
        lowered = [keys.get(lower) or token_key(lower) for lower in map(str.lower, forms)]
        return cls(
            np.array([keys[form] for form in forms], dtype=np.uint64),
            np.array(lowered, dtype=np.uint64),
            np.array([_kind(form[0]) for form in forms], dtype=np.int8),
            Ragged.of_strings([" " + form if takes_spaces(form[0]) else form for form in forms]),
        )

    def __getitem__(self, forms: NDArray[np.intp]) -> "Forms":
        return Forms(self.keys[forms], self.lower_keys[forms], self.kinds[forms], self.spellings[forms])


@dataclass(frozen=True)
class TokenTable:
    """`texts` has a row of places in `forms` for each text. `layouts` has its code points, if asked for."""

    forms: Forms
    texts: Ragged
    layouts: Ragged
    characters: NDArray[np.int64]

    def __getitem__(self, texts: NDArray[np.intp]) -> "TokenTable":
        return TokenTable(self.forms, self.texts[texts], self.layouts[texts], self.characters[texts])

    def recut(self, cuts: NDArray[np.float64]) -> "TokenTable":
        """Pieces in place of texts. A cut at 2.5 lies in the middle of text 2."""
        characters = Ragged.of(np.empty(0), self.characters).recut(cuts).lengths
        return TokenTable(self.forms, self.texts.recut(cuts), self.layouts.recut(cuts), characters)

    def by_shares(
        self, function: Callable[..., Result], *arguments: Any
    ) -> list[tuple[NDArray[np.intp], Result]]:
        """Each share's rows, and what the function gives for their table. This table is one share.

        Code that reads tokens only through this also serves `SpreadTokens`, whose shares differ in their
        `forms`. So a result names tokens by their keys.
        """
        return [(np.arange(len(self.characters)), function(self, *arguments))]


@dataclass(frozen=True)
class Tokeniser:
    romanian: bool
    with_layout: bool = False

    def extract(self, texts: Iterable[str]) -> TokenTable:
        places: dict[str, int] = defaultdict(count().__next__)
        rows = []
        layouts = []
        characters = []
        for text in texts:
            plain = edition_proof(text, self.romanian)
            rows.append(np.fromiter(map(places.__getitem__, tokens(plain)), dtype=np.int32))
            layouts.append(layout(text) if self.with_layout else "")
            characters.append(len(plain))
        return TokenTable(
            Forms.of(list(places)),
            Ragged.of(np.concatenate(rows), [len(row) for row in rows]),
            Ragged.of_strings(layouts),
            np.array(characters, dtype=np.int64),
        )

    def concatenate(self, tables: Sequence[TokenTable]) -> TokenTable:
        return joined_tables(tables)


def joined_tables(tables: Sequence[TokenTable]) -> TokenTable:
    every = [table.forms for table in tables]
    keys, first = np.unique(np.concatenate([forms.keys for forms in every]), return_index=True)
    forms = Forms(
        keys,
        np.concatenate([forms.lower_keys for forms in every])[first],
        np.concatenate([forms.kinds for forms in every])[first],
        Ragged.joined([forms.spellings for forms in every])[first],
    )
    texts = []
    for table in tables:
        places = keys.searchsorted(table.forms.keys).astype(np.int32)
        texts.append(Ragged(places.take(table.texts.values), table.texts.edges))
    layouts = Ragged.joined([table.layouts for table in tables])
    characters = np.concatenate([table.characters for table in tables])
    return TokenTable(forms, Ragged.joined(texts), layouts, characters)


def _kind(first: str) -> int:
    if not (first.isalnum() or takes_spaces(first)):
        return MARK
    return CAPITALISED_WORD if first.isupper() else LOWER_WORD
