"""A text's letters and digits alone, without case or accents: what two editions have in common."""

import unicodedata
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from chips.text.characters import CODE_POINTS, code_points

# Letters that Unicode does not take apart. Each is one letter here, so places in the text stay known.
_PLAIN = dict(zip("øłđðħıς", "olddhiσ", strict=True))
_LIGATURES = {"ß": "ss", "æ": "ae", "Æ": "Ae", "œ": "oe", "Œ": "Oe"} | {
    ligature: unicodedata.normalize("NFKD", ligature) for ligature in "ﬀﬁﬂﬃﬄ"
}
_UNSPACED = ("CJK", "HIRAGANA", "KATAKANA", "HANGUL", "THAI", "LAO", "KHMER", "MYANMAR", "TIBETAN")

# Filled as characters are met: all of Unicode would take a second.
_UNSEEN = 0
_DROPPED = 1
_folded = np.zeros(CODE_POINTS, dtype=np.uint32)


class Letters:
    """`points[i]` is a folded letter or digit, and `places[i]` is where it stands in `text`."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.characters = code_points(text)
        ligatures = [ligature for ligature in _LIGATURES if ligature in text]
        for ligature in ligatures:
            text = text.replace(ligature, _LIGATURES[ligature])
        folded = _fold(code_points(text) if ligatures else self.characters)
        self.places = (folded > _DROPPED).nonzero()[0]
        self.points = folded.take(self.places)
        if ligatures:
            widths = np.ones(len(self.characters), dtype=np.intp)
            for ligature in ligatures:
                widths[self.characters == ord(ligature)] = len(_LIGATURES[ligature])
            self.places = np.repeat(np.arange(len(widths)), widths)[self.places]

    @cached_property
    def string(self) -> str:
        return self.points.tobytes().decode("utf-32-le")


def fold(text: str) -> str:
    """As `Letters(text).string`, and quicker for a word or a title."""
    return text.lower() if text.isascii() and text.isalnum() else "".join(map(_fold_character, text))


@cache
def _fold_character(character: str) -> str:
    return Letters(character).string


def is_unspaced(character: str) -> bool:
    """Whether its script runs words together, or joins particles to them."""
    return unicodedata.name(character, "").startswith(_UNSPACED)


def _fold(characters: NDArray[np.uint32]) -> NDArray[np.uint32]:
    folded = _folded.take(characters)
    if folded.all():
        return folded
    for point in np.unique(characters[folded == _UNSEEN]).tolist():
        _folded[point] = _base_letter(chr(point))
    return _folded.take(characters)


def _base_letter(character: str) -> int:
    # Modifier letters serve as apostrophes in some editions.
    if not character.isalnum() or "ʹ" <= character <= "ʿ":
        return _DROPPED
    base = character if "가" <= character <= "힣" else unicodedata.normalize("NFKD", character)[0].lower()[0]
    return ord(_PLAIN.get(base, base)) if base.isalnum() else _DROPPED
