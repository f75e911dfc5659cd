"""The n-gram SVM on the edition-proof text."""

from chips.features.base import Extractor
from chips.features.edition_ngrams import EditionNgramCounter
from chips.features.ngrams import NgramCounts
from chips.models.ngram import NgramSvm
from chips.text.edition import edition_proof


class EditionNgramSvm(NgramSvm):
    """`NgramSvm` on the edition-proof text, and so blind to typography.

    Parameters
    ----------
    C, class_weight, min_df, sublinear_tf, solver
        As in `NgramSvm`, with the same defaults.
    romanian : bool, default=True
        Whether the edition-proof reading also folds that language's spellings.

    Attributes
    ----------
    classes_, keys_, idf_, weights_, intercept_
        As in `NgramSvm`.

    Examples
    --------
    >>> from chips.estimators import EditionNgramSvm
    >>> texts = ["Well, yes; and then, of course, no. " * 30, "Stop! Who goes there? Speak! " * 30]
    >>> model = EditionNgramSvm(min_df=1, romanian=False).fit(texts, ["Ann", "Bob"])
    >>> model.predict(["Halt! Who is it? Say! " * 30]).tolist()
    ['Bob']
    """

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

    def extractor(self) -> Extractor[NgramCounts]:
        return EditionNgramCounter(self.romanian)

    def _counted_text(self, text: str) -> str:
        return edition_proof(text, self.romanian)
