"""Whether a text is in another script or language than the training texts, from its letters alone."""

import unicodedata
from functools import lru_cache

import numpy as np

from chips.attribution.model import Writing
from chips.text.characters import code_points, script

_SAMPLE = 30_000
_FEWEST_LETTERS = 20
# In nats for each letter, beyond what sampling explains. Romanian and French, which are close, lie about 0.07
# to 0.11 apart; 99% of the texts of one language stay under 0.02.
_LANGUAGE_DIVERGENCE = 0.04


class ForeignTextCheck:
    def __init__(self, writing: Writing) -> None:
        totals: dict[str, int] = {}
        for character, count in zip(writing.alphabet, writing.counts.tolist(), strict=True):
            if letter := _bare_letter(character):
                totals[letter] = totals.get(letter, 0) + count
        everything = max(sum(totals.values()), 1)
        self._usual = {letter: count / everything for letter, count in totals.items()}
        scripts: dict[str, float] = {}
        for letter, share in self._usual.items():
            scripts[script(letter)] = scripts.get(script(letter), 0) + share
        self._scripts = {name for name, share in scripts.items() if share > 0.02}

    def __call__(self, text: str) -> str | None:
        """Either "script", "language" or None."""
        seen = self._letters(text)
        total = sum(seen.values())
        if 2 * sum(count for letter, count in seen.items() if script(letter) in self._scripts) <= total:
            return "script"
        # Which characters of a large alphabet occur says more about the topic than about the language.
        if total < _FEWEST_LETTERS or len(self._usual) > 300:
            return None
        return "language" if self.divergence(seen) > _LANGUAGE_DIVERGENCE else None

    def divergence(self, seen: dict[str, int]) -> float:
        total = sum(seen.values())
        shares = np.array(list(seen.values())) / total
        usual = np.array([max(self._usual.get(letter, 0), 1e-4) for letter in seen])
        return float(shares @ np.log(shares / usual)) - 1.6 * len(seen) / total

    @staticmethod
    def _letters(text: str) -> dict[str, int]:
        counts = np.bincount(code_points(text)[:: len(text) // _SAMPLE + 1])
        (points,) = (counts > 0).nonzero()
        seen: dict[str, int] = {}
        for point, count in zip(points.tolist(), counts[points].tolist(), strict=True):
            if letter := _bare_letter(chr(point)):
                seen[letter] = seen.get(letter, 0) + count
        return seen


@lru_cache(maxsize=1 << 16)
def _bare_letter(character: str) -> str:
    """Without its accent or its printer's shape: a long s is an s."""
    return unicodedata.normalize("NFKD", character)[0].lower()[0] if character.isalpha() else ""
