"""The n-gram SVM on the edition-proof text."""

from chips.features.base import Extractor
from chips.features.edition_ngrams import EditionNgramCounter
from chips.models.ngram import NgramSvm
from chips.text.edition import edition_proof


class EditionNgramSvm(NgramSvm):
    """`NgramSvm`, blind to typography. `romanian` also folds that language's spellings."""

    def __init__(
        self,
        C: float = 3.0,
        class_weight: str | None = "balanced",
        min_df: int = 2,
        sublinear_tf: bool = True,
        solver: str = "auto",
        romanian: bool = True,
    ) -> None:
        super().__init__(C, class_weight, min_df, sublinear_tf, solver)
        self.romanian = romanian

    def extractor(self) -> Extractor:
        return EditionNgramCounter(self.romanian)

    def _counted_text(self, text: str) -> str:
        return edition_proof(text, self.romanian)
