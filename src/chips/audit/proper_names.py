"""The proper names in a text, which chapters of one book have in common."""

import re
from collections import Counter

import numpy as np

from chips.audit.letters import Letters

_WORD = re.compile(r"[^\W\d_]{3,}")
# Scripts with case lie below U+2000, bar a few rare letters.
_CASED = [chr(point) for point in range(0x2001)]
_IS_CAPITAL = np.array([character.isupper() for character in _CASED])
_RUNS_ON = np.array([character.islower() or character == "," for character in _CASED])
_MOST_PHRASES = 60


def proper_names(letters: Letters) -> Counter[str]:
    """Words with a capital inside a sentence. In a script without case, the most repeated runs of letters."""
    text = letters.text
    characters = letters.characters
    probe = letters.string[:: 1 + len(letters.string) // 200]
    if not probe.isascii() and 2 * sum(map(str.islower, probe)) < sum(map(str.isalpha, probe)):
        return _repeated_runs(letters)
    capitals = np.flatnonzero(_IS_CAPITAL.take(characters[2:], mode="clip")) + 2
    inside = _RUNS_ON.take(characters[capitals - 2], mode="clip") & (characters[capitals - 1] == ord(" "))
    matches = (_WORD.match(text, place) for place in capitals[inside].tolist())
    counts = Counter(match[0] for match in matches if match)
    return Counter({name: count for name, count in counts.items() if not name.isupper()})


def _repeated_runs(letters: Letters) -> Counter[str]:
    points = letters.points.astype(np.uint64)
    runs = points[:-2] << np.uint64(42) | points[1:-1] << np.uint64(21) | points[2:]
    unbroken = np.flatnonzero(letters.places[2:] - letters.places[:-2] == 2)
    _, first, counts = np.unique(runs[unbroken], return_index=True, return_counts=True)
    most = np.argsort(-counts, kind="stable")[:_MOST_PHRASES]
    starts = letters.places[unbroken[first[most]]].tolist()
    found = zip(starts, counts[most].tolist(), strict=True)
    return Counter({letters.text[start : start + 3]: count for start, count in found if count > 1})
