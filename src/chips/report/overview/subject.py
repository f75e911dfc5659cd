"""All that the figures and the page are made from."""

from collections.abc import Sequence
from dataclasses import dataclass

from chips.exploration.analysis import Analysis
from chips.exploration.zeta import Preferences
from chips.report.overview.colouring import Colouring

# Past this many texts, a figure names stretches of them and not each one.
MOST_LABELLED = 150
MOST_GROUPS = 45
MOST_STARS_NAMED = 25
MOST_ZETA_PANELS = 24


@dataclass(frozen=True)
class Subject:
    analysis: Analysis
    colouring: Colouring
    preferences: Sequence[Preferences]

    @property
    def is_summarised(self) -> bool:
        return len(self.analysis.texts) > MOST_LABELLED

    @property
    def has_relatives(self) -> bool:
        return any(text.marks for text in self.analysis.texts)

    @property
    def figures(self) -> list[str]:
        return ["dendrogram", "consensus", "map", "distances", *(["zeta"] if self.preferences else [])]

    @property
    def measure(self) -> str:
        """`cosine Delta, 1,000 words`."""
        return self._described(f"{self.analysis.words:,}")

    @property
    def consensus_measure(self) -> str:
        sizes = self.analysis.sizes
        return self._described(f"{sizes[0]:,}–{sizes[-1]:,}" if len(sizes) > 1 else f"{sizes[0]:,}")

    def _described(self, words: str) -> str:
        settings = self.analysis.settings
        culled = f", culled at {settings.culling}%" if settings.culling else ""
        return f"{settings.distance_name}, {words} {self.analysis.unit}{culled}"
