"""N-gram counts of the edition-proof text."""

from collections.abc import Sequence
from dataclasses import dataclass

from chips.features.ngrams import NgramCounter, NgramCounts
from chips.text.edition import edition_proof


@dataclass(frozen=True)
class EditionNgramCounter(NgramCounter):
    romanian: bool

    def extract(self, texts: Sequence[str]) -> NgramCounts:
        return super().extract([edition_proof(text, self.romanian) for text in texts])
