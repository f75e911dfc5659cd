"""A text as a row of blocks, each counted over the text's own words and runs of characters."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import linalg

from chips.features.style_views import Lexicon, Reading
from chips.features.tokens import Tokeniser, TokenTable
from chips.models.base import Floats
from chips.segmentation.cutting import even_edges, pieces
from chips.text.characters import script

# In tokens: words and marks.
BLOCK = 100
MOST_BLOCKS = 240

_FEATURES = {"words": 3000, "characters": 8000}
# A capitalised word that is rarer than this cannot mark a scene, and may be a German noun.
_NAME_COUNT = 3
# A script without spaces is read by its characters, of which a word has several.
_WORDS_A_CHARACTER = {"CJK": 0.7, "HIRAGANA": 0.5, "KATAKANA": 0.3} | dict.fromkeys(
    ("THAI", "LAO", "KHMER", "MYANMAR"), 0.25
)
_LETTERS = 0.4
_SAMPLES = 8
_SAMPLE = 1000
# A feature's usual variation is measured between blocks that lie this far apart.
_LAGS = (2, 4)
_DAMPED = 3

Counts = NDArray[np.float32]


def tokens_in(text: str, romanian: bool) -> int:
    """Estimated from samples, where the text is long."""
    step = max(len(text) // _SAMPLES, _SAMPLE)
    samples = [text[start : start + _SAMPLE] for start in range(0, len(text), step)]
    table = Tokeniser(romanian).extract([" ".join(samples)])
    firsts = table.forms.spellings.values[table.forms.spellings.edges[:-1]]
    worth = np.array([_WORDS_A_CHARACTER.get(script(chr(first)), 1.0) for first in firsts.tolist()])
    found = worth[table.texts.values].sum()
    return round(found * len(text) / max(sum(map(len, samples)), 1))


class Blocks:
    """Names are masked, since they follow the story and not the hand."""

    def __init__(self, text: str, tokens: int, romanian: bool) -> None:
        self.edges = even_edges(text, min(tokens // BLOCK, MOST_BLOCKS))
        self._tokeniser = Tokeniser(romanian)
        table = self._tokeniser.extract(pieces(text, self.edges))
        self._lexicon = _lexicon(table)
        reading = Reading(table, self._lexicon)
        # Where the tokens are an alphabet's letters, they and their pairs are too few to be a view.
        views = ["characters"] if tokens < _LETTERS * len(table.texts.values) else _FEATURES
        self._vocabularies = {view: reading.vocabulary(view, _FEATURES[view]) for view in views}
        self._counts = self._count(reading)

    def __len__(self) -> int:
        return len(self.edges) - 1

    def rates(self, blocks: NDArray[np.intp], texts: Sequence[str]) -> tuple[Counts, Counts]:
        """Rows for some blocks and for other pieces of the text, standardised by those blocks.

        Unlike their roots, the rates of a sentence are on average those of its block.
        """
        of_texts = self._count(Reading(self._tokeniser.extract(texts), self._lexicon))
        views = []
        for view, (counts, symbols) in self._counts.items():
            rates = np.vstack([counts[blocks] / symbols[blocks], np.divide(*of_texts[view])])
            own = rates[: len(blocks)]
            scale = np.sqrt((own.var(axis=0) + 0.1 / symbols.mean() ** 2) * own.shape[1])
            views.append((rates - own.mean(axis=0)) / scale)
        rows = np.hstack(views)
        return rows[: len(blocks)], rows[len(blocks) :]

    @cached_property
    def likeness(self) -> Floats:
        """Shape (blocks, blocks): the cosines of their departures from the text's mean."""
        rows = np.hstack([_standardised(*own) for own in self._counts.values()])
        return _cosines(_damped(_cosines((rows @ rows.T).astype(np.float64))))

    def _count(self, reading: Reading) -> dict[str, tuple[Counts, Counts]]:
        """Each view's counts, and a column of the numbers of symbols."""
        counted = {view: reading.counts(view, keys) for view, keys in self._vocabularies.items()}
        return {
            view: (own.toarray(), np.maximum(symbols, 1).astype(np.float32)[:, None])
            for view, (own, symbols) in counted.items()
        }


def _lexicon(table: TokenTable) -> Lexicon:
    """In one text the chief names are among the commonest words, so being common does not save a word."""
    lower_case = Lexicon.learn(table).lower_case
    rare = np.bincount(table.texts.values, minlength=len(table.forms.keys)) < _NAME_COUNT
    return Lexicon(np.unique(table.forms.lower_keys[rare]), lower_case)


def _standardised(counts: Counts, symbols: Counts) -> Counts:
    """Roots of the rates, in units of their variation between nearby blocks. Every view weighs the same."""
    roots = np.sqrt(counts * (symbols.mean() / symbols))
    roots -= roots.mean(axis=0)
    variance = sum(np.square(roots[lag:] - roots[:-lag]).mean(axis=0) for lag in _LAGS) / (2 * len(_LAGS))
    roots /= np.sqrt(variance + 1e-3)
    return roots / max(np.linalg.norm(roots), 1e-9)


def _cosines(products: Floats) -> Floats:
    lengths = np.sqrt(np.maximum(np.diag(products), 1e-12))
    return products / lengths / lengths[:, None]


def _damped(products: Floats) -> Floats:
    """Weaken the directions in which nearby blocks differ most: dialogue against narration, mostly."""
    blocks = np.eye(len(products))
    steps = np.vstack([blocks[lag:] - blocks[:-lag] for lag in _LAGS])
    # The same sums of squares, from half as many rows.
    steps = np.asarray(np.linalg.qr(steps, mode="r"))
    last = len(steps) - 1
    spreads, mixes = linalg.eigh(steps @ products @ steps.T, subset_by_index=(last - _DAMPED, last))
    spreads = np.maximum(spreads, 1e-12)
    along = products @ steps.T @ mixes / np.sqrt(spreads)
    return products - (along * (1 - (spreads[0] / spreads) ** 4)) @ along.T
