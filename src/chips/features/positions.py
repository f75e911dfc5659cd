"""Where each single character stands: in its run of letters, its sentence, and after its last occurrence.

An observation is a value in a slot: the value `ă` in the slot "last of 3 letters". No observation holds two
characters. The slots of `gaps` hold no character at all, and their value is a range of distances.
"""

import unicodedata
from collections.abc import Iterator
from functools import cache

import numpy as np
from numpy.typing import NDArray

from chips.text.characters import character_name, code_points

Integers = NDArray[np.intp]

_LETTER, _SPACE, _MARK, _COMMA, _END = range(5)
_SENTENCE_ENDS = ".!?…؟।"

# Runs up to this long have a slot for each place. A run of one letter has none: it would be a word.
_SHORT_RUN = 5
_LONG_PLACES = ("first", "second", "inside", "third last", "second last", "last")
_ORDINALS = ("first", "second", "third", "fourth")
# Each tuple holds the distances at which a new range starts.
_RECURRENCES = (4, 12, 40)
_MARK_DISTANCES = (2, 3, 5, 12, 30, 70)
_GAPS = (2, 3, 4, 6, 8, 11, 16, 23, 32, 45, 64, 90, 128, 181, 256, 362, 512)


def _ranges(starts: tuple[int, ...]) -> list[str]:
    spans = zip((1, *starts), starts, strict=False)
    return [*(f"{a}–{b - 1}" if a < b - 1 else str(a) for a, b in spans), f"{starts[-1]} or more"]


FAMILIES = {
    "frequencies": ["frequency of {}"],
    "places": [
        *(
            f"“{{}}” {place} of {length} letters"
            for length in range(2, _SHORT_RUN + 1)
            for place in (*_ORDINALS[: length - 1], "last")
        ),
        *(f"“{{}}” {place} of {_SHORT_RUN + 1} or more letters" for place in _LONG_PLACES),
    ],
    "edges": [
        "“{}” first in a sentence",
        "“{}” first after a pause",
        "“{}” before a joining mark",
        "“{}” after a joining mark",
    ],
    "recurrences": [f"“{{}}” again after {span} characters" for span in _ranges(_RECURRENCES)],
    "marks": [f"“{{}}” at {span} characters from the last mark" for span in _ranges(_MARK_DISTANCES)],
    "gaps": [f"{{}} characters between {what}" for what in ("pauses", "commas", "sentence ends")],
}
SLOTS = [(family, name) for family, names in FAMILIES.items() for name in names]
_FIRST_SLOT = {family: SLOTS.index((family, names[0])) for family, names in FAMILIES.items()}


def observations(text: str) -> tuple[Integers, Integers]:
    """Each observation's place in the text, and its key: value times the number of slots, plus slot."""
    found = [
        (places, values * len(SLOTS) + (slots + _FIRST_SLOT[family]))
        for family, places, values, slots in _observed(text)
    ]
    return np.concatenate([places for places, _ in found]), np.concatenate([keys for _, keys in found])


def key_name(key: int) -> str:
    value, slot = divmod(key, len(SLOTS))
    family, name = SLOTS[slot]
    return name.format(_ranges(_GAPS)[value] if family == "gaps" else character_name(chr(value)))


def key_families(keys: NDArray) -> NDArray[np.str_]:
    return np.array([family for family, _ in SLOTS])[keys % len(SLOTS)]


def _observed(text: str) -> Iterator[tuple[str, Integers, Integers, Integers | int]]:
    """(family, places, values, slots within the family)."""
    points = code_points(text).astype(np.intp)
    yield "frequencies", np.arange(len(points)), points, 0

    kinds, lower = _kinds_and_lower_case(points)
    is_letter = np.concatenate([[False], kinds == _LETTER, [False]])
    letters = np.flatnonzero(is_letter[1:-1])
    starts, ends = np.flatnonzero(is_letter[1:] != is_letter[:-1]).reshape(-1, 2).T
    sentence_ends = np.flatnonzero(kinds == _END)
    opens_sentence = _follows(starts, sentence_ends)
    # A capital inside a sentence starts a name, whose letters belong to the story and not to the author.
    is_name = (points[starts] != lower[starts]) & (lower[starts] != ord("0")) & ~opens_sentence
    lengths = ends - starts
    kept = (lengths > 1) & ~is_name
    places, slots = _places(starts[kept], lengths[kept])
    yield "places", places, lower[places], slots
    places, slots = _recurrences(letters, lower[letters])
    yield "recurrences", places, lower[places], slots

    marks = np.flatnonzero(kinds >= _MARK)
    yield "marks", marks[1:], points[marks[1:]], np.digitize(np.diff(marks), _MARK_DISTANCES)
    joins = np.isin(points[marks], code_points("-'")) & is_letter[marks] & is_letter[marks + 2]
    pauses = marks[~joins]
    edges = (starts[opens_sentence], starts[_follows(starts, pauses)], marks[joins] - 1, marks[joins] + 1)
    for slot, places in enumerate(edges):
        yield "edges", places, lower[places], slot
    for slot, places in enumerate((pauses, np.flatnonzero(kinds == _COMMA), sentence_ends)):
        yield "gaps", places[1:], np.digitize(np.diff(places), _GAPS), slot


def _kinds_and_lower_case(points: Integers) -> tuple[NDArray[np.int8], Integers]:
    lower = np.bincount(points)
    alphabet = np.flatnonzero(lower)
    characters = [chr(point) for point in alphabet.tolist()]
    kinds = np.zeros(len(lower), dtype=np.int8)
    kinds[alphabet] = [_kind(character) for character in characters]
    # Digits stand in runs like letters, but which digit stands where says nothing of style.
    lower[alphabet] = [ord("0" if c.isdigit() else c.lower()[0]) for c in characters]
    return kinds.take(points), lower.take(points)


@cache
def _kind(character: str) -> int:
    if unicodedata.category(character)[0] in "LMN":
        return _LETTER
    return _END if character in _SENTENCE_ENDS else {" ": _SPACE, ",": _COMMA}.get(character, _MARK)


def _places(starts: Integers, lengths: Integers) -> tuple[Integers, Integers]:
    length = np.repeat(lengths, lengths)
    before = np.arange(len(length)) - np.repeat(np.cumsum(lengths) - lengths, lengths)
    after = length - 1 - before
    capped = np.minimum(length, _SHORT_RUN + 1)
    in_long_run = np.where(after < 3, 5 - after, np.minimum(before, 2))
    slots = capped * (capped - 1) // 2 - 1 + np.where(length > _SHORT_RUN, in_long_run, before)
    return np.repeat(starts, lengths) + before, slots


def _recurrences(letters: Integers, values: Integers) -> tuple[Integers, Integers]:
    ordered = np.sort(values << 32 | letters)
    steps = np.diff(ordered)
    again = steps < 1 << 31
    return ordered[1:][again] & (1 << 32) - 1, np.digitize(steps[again], _RECURRENCES)


def _follows(starts: Integers, marks: Integers) -> NDArray[np.bool_]:
    """For each run, whether one of `marks` stands between it and the run before."""
    return np.diff(marks.searchsorted(starts), prepend=0) > 0
