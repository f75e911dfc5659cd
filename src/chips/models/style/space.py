"""The space in which `style` and `verify` compare texts. It is learnt from texts alone, without authors."""

from collections.abc import Mapping, Sequence

from numpy.typing import NDArray
from sklearn.base import BaseEstimator

from chips.features.style_views import Lexicon, Reading
from chips.features.tokens import TokenTable
from chips.models.base import Floats
from chips.models.style.rows import CentredRows
from chips.models.style.scaling import ViewScaling


class StyleSpace(BaseEstimator):
    """Learns which words are names, and each view's vocabulary and scaling.

    Each row of a table is taken as it is: cut long texts first.
    """

    def __init__(self, views: tuple[str, ...] = ("characters", "words"), max_features: int = 20_000) -> None:
        self.views = views
        self.max_features = max_features

    def fit_transform(self, pieces: TokenTable) -> dict[str, CentredRows]:
        lexicon = Lexicon.learn(pieces)
        self.common_ = lexicon.common
        self.lower_case_ = lexicon.lower_case
        self.scalings_ = {view: ViewScaling(view, self.max_features) for view in self.views}
        reading = self.reading(pieces)
        return {view: own.fit_transform(reading) for view, own in self.scalings_.items()}

    def transform(self, pieces: TokenTable) -> dict[str, CentredRows]:
        reading = self.reading(pieces)
        return {view: own.transform(reading) for view, own in self.scalings_.items()}

    def products(self, pieces: TokenTable, path: Sequence[Mapping[str, NDArray]]) -> list[Floats]:
        """For each of the path, the rows times their view's weights, added up over the views."""
        reading = self.reading(pieces)
        by_view = [self.scalings_[view].products(reading, [each[view] for each in path]) for view in path[0]]
        return [sum(rest, first) for first, *rest in zip(*by_view, strict=True)]

    def reading(self, pieces: TokenTable) -> Reading:
        return Reading(pieces, Lexicon(self.common_, self.lower_case_))
