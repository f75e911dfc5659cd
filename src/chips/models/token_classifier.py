"""What `style` and `subject` have in common, so that one table of tokens serves both."""

from chips.features.tokens import Tokeniser, TokenTable
from chips.models.base import TextClassifier


class TokenClassifier(TextClassifier[TokenTable]):
    typography: str
    romanian: bool

    @property
    def reads_as_typed(self) -> bool:
        return self.typography == "author"

    def extractor(self) -> Tokeniser:
        return Tokeniser(self.romanian, self.reads_as_typed)
