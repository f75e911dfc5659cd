"""What the user chooses, and how many texts can be explored. Standard library only."""

from dataclasses import dataclass
from numbers import Integral

from chips.errors import ChipsError

DISTANCES = {"cosine": "cosine Delta", "burrows": "Burrows's Delta"}
# Time, memory and the distance table grow with the square of this.
MOST_TEXTS = 2500
CONSENSUS_WORDS = 1000

_STEP = 100
_FEWEST_VOTES = 3


@dataclass(frozen=True)
class Settings:
    words: int = 1000
    distance: str = "cosine"
    culling: int = 0

    def __post_init__(self) -> None:
        if not isinstance(self.words, Integral) or self.words < 2:
            raise ChipsError(f"words={self.words} is not allowed. Give a whole number, 2 or more.")
        if self.distance not in DISTANCES:
            raise ChipsError(f"distance={self.distance} is not allowed. Choose from {', '.join(DISTANCES)}.")
        if not isinstance(self.culling, Integral) or not 0 <= self.culling <= 100:
            raise ChipsError(f"culling={self.culling} is not allowed. Give a whole percentage, 0 to 100.")

    @property
    def distance_name(self) -> str:
        return DISTANCES[self.distance]

    @property
    def words_needed(self) -> int:
        return max(self.words, CONSENSUS_WORDS)

    def least_texts(self, texts: int) -> float:
        """How many of the texts must have a word for it to survive the culling."""
        return self.culling * texts / 100

    def consensus_sizes(self, available: int) -> list[int]:
        """100, 200, … 1,000 words; or up to `words`, if that is fewer and still gives a vote of three."""
        voting = self.words >= _FEWEST_VOTES * _STEP
        most = min(self.words, CONSENSUS_WORDS) if voting else CONSENSUS_WORDS
        return sorted({min(size, available) for size in range(_STEP, most + 1, _STEP)})


def check_number_of_texts(texts: int, source: str) -> None:
    if texts < 2:
        found = "only one text" if texts else "no text"
        raise ChipsError(f"{source} holds {found} with words in it. Give two or more to compare.")
    if texts > MOST_TEXTS:
        raise ChipsError(
            f"{source} holds {texts:,} texts, and explore compares at most {MOST_TEXTS:,}. Choose some "
            "authors with corpus.authors=[A,B], take a sample, or join short texts into longer ones."
        )
