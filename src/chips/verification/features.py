"""`style`'s views of a text, counted in short blocks, with a vocabulary that the background decides."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.features.ragged import Ragged
from chips.features.style_views import Lexicon, Reading
from chips.features.tokens import Tokeniser, TokenTable
from chips.models.style.pieces import cut
from chips.models.style.scaling import seen_share
from chips.verification.excerpts import BLOCK, Blocks
from chips.verification.likeness import Rows
from chips.verification.measures import Floats
from chips.verification.memory import Memory, remembered

_WEIGHTS = {"characters": 1.0, "words": 1.0, "patterns": 1.0, "layout": 0.75}
_FEATURES = 10_000
# A rarer n-gram is in a small background largely by chance, and would flatter the background's own pairs.
_LEAST_COUNT = 12
# What is usual is worked out for this many lengths in each doubling.
_STEPS = 16


@dataclass(frozen=True, eq=False)
class Counted:
    """For each view, every block's counts and its number of symbols. `sizes` has each text's blocks.

    `content` has the keys of each block's words, but for the common ones.
    """

    views: dict[str, tuple[sparse.csr_array, NDArray]]
    sizes: list[int]
    content: Ragged = field(default_factory=lambda: Ragged.of(np.empty(0, np.uint64), []))


class Features:
    """Learnt from the background's `texts`. `authors` numbers them from 0, in rising order."""

    def __init__(self, texts: Sequence[str], authors: Sequence[int], romanian: bool, typography: str) -> None:
        self._tokeniser = Tokeniser(romanian, with_layout=typography == "author")
        table = self._tokeniser.extract(texts)
        self._lexicon = Lexicon.learn(cut(table).table)
        firsts = np.searchsorted(authors, np.arange(max(authors) + 2)).astype(np.float64)
        views = [view for view in _WEIGHTS if view != "layout" or typography == "author"]
        self.by_author = Reading(table.recut(firsts), self._lexicon)
        # The n-grams that most authors use, which leaves out any one author's subjects.
        self.vocabularies = {view: self.by_author.vocabulary(view, _FEATURES) for view in views}
        self.background = self._count(table)
        self._rates = {}
        self._without_author = {}
        author_of = np.repeat(authors, self.background.sizes)
        members = sparse.csr_array(
            (np.ones(len(author_of), np.float32), (author_of, np.arange(len(author_of))))
        )
        for view, (counts, symbols) in self.background.views.items():
            own = (members @ counts).toarray()
            totals = own.sum(axis=0)
            kept = np.flatnonzero(totals >= _LEAST_COUNT)
            self.vocabularies[view] = self.vocabularies[view][kept]
            self.background.views[view] = counts[:, kept], symbols
            self._rates[view] = totals[kept] / max(symbols.sum(), 1)
            # What the roots of the rates would be without each author, as a factor.
            self._without_author[view] = np.sqrt(1 - own[:, kept] / totals[kept])
        self.memory: Memory = {}

    def reading(self, texts: Sequence[str]) -> Reading:
        return Reading(self._tokeniser.extract(texts), self._lexicon)

    def count(self, texts: Sequence[str]) -> Counted:
        return self._count(self._tokeniser.extract(texts))

    def rows(
        self, counted: Counted, excerpts: Sequence[Blocks], authors: Sequence[int] = ()
    ) -> tuple[Rows, Floats]:
        """Each excerpt's row, and its oddness: how far it falls short of the vocabulary as a whole.

        A row has the root of each rate, less what is usual at the excerpt's length. Each view's part is
        scaled to the view's weight. Given the excerpts' `authors`, each one's oddness is against the others.
        """
        blocks = np.concatenate(excerpts).astype(np.int32)
        edges = np.cumsum([0, *map(len, excerpts)], dtype=np.int32)
        shape = len(excerpts), sum(counted.sizes)
        members = sparse.csr_array((np.ones(len(blocks), np.float32), blocks, edges), shape)
        parts = []
        oddness = np.zeros(len(excerpts))
        for view, (counts, symbols) in counted.views.items():
            parts.append((members @ counts).toarray())
            for number, length in enumerate(np.maximum(members @ symbols, 1).tolist()):
                usual = self._usual(view, round(_STEPS * np.log2(length)))
                row = parts[-1][number]
                np.sqrt(row / length, out=row)
                others = usual * self._without_author[view][authors[number]] if authors else usual
                shortfall = np.linalg.norm(usual) - row @ others / max(np.linalg.norm(others), 1e-12)
                row -= usual
                size = max(float(row @ row), 1e-12) ** 0.5
                oddness[number] += shortfall / size
                row *= _WEIGHTS[view] ** 0.5 / size
        return np.hstack(parts), oddness

    @remembered(1_000)
    def _usual(self, view: str, step: int) -> Rows:
        """The mean roots of the rates in a text of one length."""
        rates = self._rates[view]
        return (np.sqrt(rates) * seen_share(rates * 2 ** (step / _STEPS))).astype(np.float32)

    def _count(self, table: TokenTable) -> Counted:
        blocks = cut(table, BLOCK)
        reading = Reading(blocks.table, self._lexicon)
        views = {view: reading.counts(view, keys) for view, keys in self.vocabularies.items()}
        tokens = blocks.table.texts
        is_content = ~reading.is_common.take(tokens.values)
        content = Ragged(
            table.forms.lower_keys.take(tokens.values[is_content]),
            np.append(0, np.cumsum(is_content))[tokens.edges],
        )
        return Counted(views, np.bincount(blocks.text_of).tolist(), content)
