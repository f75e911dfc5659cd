"""Cyrillic or Greek in capitals only. One code page's capitals are another's small letters."""

import math
import re
import unicodedata

# Roughly how many of a hundred letters each one is. Any other character counts as `_RARE`.
_CYRILLIC = {
    "о": 10,
    "еаи": 8,
    "нт": 6.5,
    "срв": 5,
    "лкмдпуі": 3,
    "яыьгзбчй": 1.7,
    "хжшюцщъєї": 0.7,
    "эф": 0.3,
}
_GREEK = {"α": 11, "οιετσ": 8, "ν": 6.5, "ηυρπκ": 4.3, "μλωδγ": 2.3, "χθφβ": 1, "ξζψ": 0.3}
# Hebrew has no capitals, but its bytes are those of KOI8's.
_HEBREW = {"יו": 11, "הל": 8, "ארתבמש": 5, "נםעד": 3, "חקכפ": 2.2, "ןסטצגז": 1.2, "ךףץ": 0.3}
_FREQUENCIES = dict.fromkeys(("cp1251", "koi8-u", "cp866", "iso8859-5"), _CYRILLIC)
_FREQUENCIES |= {"cp1253": _GREEK, "cp1255": _HEBREW}
_RARE = 0.02
# In nats. A text costs about 3.1 a letter, and its misreadings 3.6 or more.
_MOST_FOR_A_LETTER = 3.4
_LEAD = 6


def capitals_encoding(data: bytes) -> str | None:
    """The encoding in which the text is nearly all capitals, if its letters are clearly likeliest there."""
    high = data[:4000].translate(None, bytes(range(128)))
    readings = {encoding: high.decode(encoding, "replace") for encoding in _FREQUENCIES}
    costs = {encoding: _cost(readings[encoding], _FREQUENCIES[encoding]) for encoding in _FREQUENCIES}
    best, second = sorted(costs, key=costs.__getitem__)[:2]
    letters = sum(map(str.isalpha, readings[best]))
    if costs[best] > costs[second] - _LEAD or costs[best] > _MOST_FOR_A_LETTER * len(high):
        return None
    if _mixes_cases(data[:4000].decode(best, "replace")):
        return None
    return best if sum(map(str.isupper, readings[best])) > 0.7 * letters else None


def _mixes_cases(reading: str) -> bool:
    """Arabic and Thai bytes pass for Greek capitals, but with small letters strewn inside the words."""
    words = [word for word in re.findall(r"[^\W\d_]+", reading) if not word.isascii()]
    mixed = sum(not (word.isupper() or word.islower() or word.istitle()) for word in words)
    return mixed > 0.1 * len(words)


def _cost(reading: str, frequencies: dict[str, float]) -> float:
    shares = {letter: share for letters, share in frequencies.items() for letter in letters}
    cost = 0.0
    for character in set(reading):
        letter = character.casefold()
        unaccented = unicodedata.normalize("NFD", letter)[0]
        share = shares.get(letter) or shares.get(unaccented) or (2 if letter in "«»—–…“”" else _RARE)
        cost -= reading.count(character) * math.log(share / 100)
    return cost
