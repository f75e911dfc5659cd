"""For a method that reads the paper's form of a text, in a corpus that is kept as it was typed."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic

from chips.features.base import Extractor, TableT
from chips.text.normalise import Normalisation


@dataclass(frozen=True)
class Normalising(Generic[TableT]):
    extractor: Extractor[TableT]
    normalisation: Normalisation

    def extract(self, texts: Sequence[str]) -> TableT:
        return self.extractor.extract([self.normalisation(text) for text in texts])

    def concatenate(self, tables: Sequence[TableT]) -> TableT:
        return self.extractor.concatenate(tables)
