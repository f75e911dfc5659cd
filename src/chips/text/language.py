"""What a corpus's own texts say about their language."""

import unicodedata
from collections.abc import Iterable

# Turkish shares ş, â and î with Romanian, so those decide nothing.
_ROMANIAN_ONLY = "ăĂțȚţŢșȘ"
_TURKISH_ONLY = "ıİğĞ"
_ROMANIAN_SHARE = 0.002
_OPENING = 2000
_SAMPLE = 200_000
# Rarer letters come from foreign names and quotations.
_DIACRITIC_SHARE = 0.005
# Unicode gives these no decomposition.
_STRUCK_LETTERS = "łøđħı"


def is_romanian(texts: Iterable[str]) -> bool:
    """Whether ş and ţ in these texts are stand-ins for ș and ț."""
    sample = unicodedata.normalize("NFC", "\n".join(text[:_OPENING] for text in texts))
    romanian = sum(map(sample.count, _ROMANIAN_ONLY))
    return romanian > max(sum(map(sample.count, _TURKISH_ONLY)), _ROMANIAN_SHARE * len(sample))


def learn_diacritics(texts: Iterable[str]) -> str:
    """The accented letters that the texts use regularly, in both cases. Empty if there are none."""
    import numpy as np  # Reading a corpus imports this module and needs no NumPy.

    from chips.text.characters import CODE_POINTS, code_points

    totals = np.zeros(CODE_POINTS, dtype=np.int64)
    for text in texts:
        points = code_points(text[:_SAMPLE])
        found = np.bincount(points[points > 127])
        totals[: len(found)] += found
    counts: dict[str, int] = {}
    for point in np.flatnonzero(totals):
        if is_accented(chr(point)):
            letter = _one_letter(chr(point).lower(), chr(point))
            counts[letter] = counts.get(letter, 0) + int(totals[point])
    least = _DIACRITIC_SHARE * sum(counts.values())
    lower = [letter for letter, count in sorted(counts.items()) if count >= least]
    upper = [_one_letter(letter.upper(), letter) for letter in lower]
    return "".join(letter for letter in dict.fromkeys(lower + upper) if not letter.isascii())


def is_accented(character: str) -> bool:
    if character.lower() in _STRUCK_LETTERS or unicodedata.combining(character):
        return True
    return character.isalpha() and any(map(unicodedata.combining, unicodedata.normalize("NFD", character)))


def _one_letter(other_case: str, letter: str) -> str:
    return other_case if len(other_case) == 1 else letter
