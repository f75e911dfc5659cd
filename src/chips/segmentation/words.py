"""The words that one hand uses more than the others do."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from chips.features.tokens import LOWER_WORD, MARK, Tokeniser
from chips.segmentation.cutting import even_edges, pieces
from chips.segmentation.passages import Segmentation

_PIECE = 1000
_MOST_PIECES = 2000
_EACH = 12
# A word that is in lower case less often than this is taken for a name.
_LOWER_CASE = 0.25
# A word must be in this many of the hand's pieces, and this many standard errors above the others' rate.
_FEWEST_PIECES = 3
_FEWEST_ERRORS = 2.0


@dataclass(frozen=True)
class Word:
    """The rates are in 1,000 words: the hand's own, and that of the rest of the text."""

    word: str
    rate: float
    elsewhere: float


def telling_words(text: str, segmentation: Segmentation, romanian: bool) -> dict[str, list[Word]]:
    """By hand, the clearest first. Names are left out, and a word counts less if it comes in bursts."""
    if not segmentation.changes:
        return {}
    texts: list[str] = []
    hands: list[str] = []
    length = max(_PIECE, len(text) // _MOST_PIECES)
    for passage in segmentation.passages:
        own = text[passage.start : passage.end]
        texts += pieces(own, even_edges(own, max(round(len(own) / length), 1)))
        hands += [passage.hand] * (len(texts) - len(hands))
    table = Tokeniser(romanian).extract(texts)
    forms = table.forms
    _, firsts, word_of = np.unique(forms.lower_keys, return_index=True, return_inverse=True)
    is_word = forms.kinds[table.texts.values] != MARK
    cells = table.texts.row_of_value[is_word], word_of[table.texts.values[is_word]]
    counts = sparse.csr_array((np.ones(is_word.sum()), cells), shape=(len(texts), len(firsts)))
    sizes = np.maximum(counts.sum(axis=1), 1)
    rates = sparse.diags_array(1000 / sizes) @ counts
    # One capital letter after its space is no name: the English I.
    plain = (forms.kinds == LOWER_WORD) | (forms.spellings.lengths <= 2)
    uses = np.bincount(table.texts.values, minlength=len(plain))
    no_name = np.bincount(word_of, uses * plain) >= _LOWER_CASE * np.bincount(word_of, uses)
    found = {}
    for hand in segmentation.shares:
        sides = np.array(hands) == hand, np.array(hands) != hand
        own_rate, other_rate = (1000 * counts[side].sum(axis=0) / sizes[side].sum() for side in sides)
        squares = (rates**2).sum(axis=0) - sum(rates[side].sum(axis=0) ** 2 / side.sum() for side in sides)
        chance = np.sqrt((squares / len(texts) + 1e-3) * sum(1 / side.sum() for side in sides))
        errors = (
            (own_rate - other_rate)
            / chance
            * no_name
            * ((counts[sides[0]] > 0).sum(axis=0) >= _FEWEST_PIECES)
        )
        found[hand] = [
            Word(forms.spellings.string(firsts[word]).strip().lower(), own_rate[word], other_rate[word])
            for word in np.argsort(-errors, kind="stable")[:_EACH]
            if errors[word] >= _FEWEST_ERRORS
        ]
    return found
