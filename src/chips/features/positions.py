"""Where each single character stands: among runs of letters, marks and its own earlier occurrences.

An observation is a value in a slot: the value `ă` in the slot "in a run of 4–6 letters". None tells a
letter's neighbours or its place in a word, so none can spell an ending or a word. In `runs` and `gaps` the
value is no character but a range of lengths.
"""

import unicodedata
from collections.abc import Iterator
from functools import cache

import numpy as np
from numpy.typing import NDArray

from chips.features.counting import numbered
from chips.text.characters import CODE_POINTS, character_name, code_points

Integers = NDArray[np.intp]
# Places in the text, values, and slots within the family.
Observed = tuple[Integers, Integers, Integers | int]

_LETTER, _SPACE, _MARK, _COMMA, _END = range(5)
_SENTENCE_ENDS = ".!?…؟।"

# Each tuple holds the lengths at which a new range starts.
_RUN_KINDS = (4, 7)
_RUNS = (2, 3, 4, 5, 6, 7, 8)
_RECURRENCES = (4, 12, 40)
_MARK_RECURRENCES = (6, 12, 24, 48, 96, 192, 400)
_MARK_DISTANCES = (2, 3, 5, 8, 12, 20, 30, 50, 80)
_GAPS = (2, 3, 4, 6, 8, 11, 16, 23, 32, 45, 64, 90, 128, 181, 256, 362, 512)


def _ranges(starts: tuple[int, ...]) -> list[str]:
    spans = zip((1, *starts), starts, strict=False)
    return [*(f"{a}–{b - 1}" if a < b - 1 else str(a) for a, b in spans), f"{starts[-1]} or more"]


FAMILIES = {
    "frequencies": ["frequency of {}"],
    "letters": [f"“{{}}” in a run of {span}" for span in _ranges(_RUN_KINDS)],
    "clauses": [
        f"“{{}}” in the run {where}" for where in ("after a sentence end", "after a pause", "before a pause")
    ],
    "recurrences": [f"“{{}}” again at distance {span}" for span in _ranges(_RECURRENCES)],
    "mark recurrences": [f"“{{}}” again at distance {span}" for span in _ranges(_MARK_RECURRENCES)],
    "mark distances": [f"“{{}}” at distance {span} from the next mark" for span in _ranges(_MARK_DISTANCES)],
    "mark sides": [
        f"“{{}}” {side} a run of {span}" for side in ("after", "before") for span in _ranges(_RUNS)
    ],
    "runs": [f"a run of {{}} after one of {span}" for span in _ranges(_RUNS)],
    "gaps": [f"distance {{}} between {what}" for what in ("pauses", "commas", "sentence ends")],
}
SLOTS = [(family, name) for family, names in FAMILIES.items() for name in names]
_FIRST_SLOT = {family: SLOTS.index((family, names[0])) for family, names in FAMILIES.items()}
_VALUE_NAMES = {"runs": _ranges(_RUNS), "gaps": _ranges(_GAPS)}


def observations(text: str, firsts: Integers | None = None) -> tuple[Integers, Integers]:
    """Each observation's place in the text, and its key: value times the number of slots, plus slot.

    `firsts` are the places where passages start that are each observed alone. A space must stand between
    two passages, and is not observed.
    """
    found = [
        (places, values * len(SLOTS) + (slots + _FIRST_SLOT[family]))
        for family, (places, values, slots) in _observed(text, np.array([0]) if firsts is None else firsts)
    ]
    return np.concatenate([places for places, _ in found]), np.concatenate([keys for _, keys in found])


def key_name(key: int) -> str:
    value, slot = divmod(key, len(SLOTS))
    family, name = SLOTS[slot]
    return name.format(_VALUE_NAMES[family][value] if family in _VALUE_NAMES else character_name(chr(value)))


def key_families(keys: NDArray) -> NDArray[np.str_]:
    return np.array([family for family, _ in SLOTS])[keys % len(SLOTS)]


def _observed(text: str, firsts: Integers) -> Iterator[tuple[str, Observed]]:
    points = code_points(text).astype(np.intp)
    passage_of = np.repeat(np.arange(len(firsts)), np.diff(firsts, append=len(points)))
    places = np.delete(np.arange(len(points)), firsts[1:] - 1)
    yield "frequencies", (places, points[places], 0)

    kinds, lower = _kinds_and_lower_case(points)
    is_letter = np.concatenate([[False], kinds == _LETTER, [False]])
    letters = np.flatnonzero(is_letter[1:-1])
    marks = np.flatnonzero(kinds >= _MARK)
    starts, ends = np.flatnonzero(is_letter[1:] != is_letter[:-1]).reshape(-1, 2).T
    lengths = ends - starts
    sentence_ends = np.flatnonzero(kinds == _END)
    joins = np.isin(points[marks], code_points("-'")) & is_letter[marks] & is_letter[marks + 2]
    pauses = marks[~joins]

    yield "letters", (letters, lower[letters], np.repeat(_range_of(lengths, _RUN_KINDS), lengths))
    passages = passage_of[starts]
    since = np.maximum(np.append(0, starts)[:-1], firsts[passages])
    until = np.minimum(np.append(ends, len(points))[1:], np.append(firsts[1:], len(points))[passages])
    clauses = ((sentence_ends, since, starts), (pauses, since, starts), (pauses, ends, until))
    for slot, (sought, low, high) in enumerate(clauses):
        places = letters[np.repeat(sought.searchsorted(high) > sought.searchsorted(low), lengths)]
        yield "clauses", (places, lower[places], slot)
    yield "recurrences", _recurrences(letters, lower, passage_of, _RECURRENCES)
    yield "mark recurrences", _recurrences(marks, points, passage_of, _MARK_RECURRENCES)
    earlier, later = _neighbours(marks, passage_of)
    yield "mark distances", (earlier, points[earlier], _range_of(later - earlier, _MARK_DISTANCES))

    sizes = _range_of(lengths, _RUNS)
    is_mark = np.append(kinds >= _MARK, False)
    for side, beside in enumerate((ends, starts - 1)):
        runs = is_mark[beside]
        yield "mark sides", (beside[runs], points[beside[runs]], side * (len(_RUNS) + 1) + sizes[runs])
    earlier, later = _neighbours(np.arange(len(starts)), passages)
    yield "runs", (starts[later], sizes[later], sizes[earlier])
    for slot, places in enumerate((pauses, np.flatnonzero(kinds == _COMMA), sentence_ends)):
        earlier, later = _neighbours(places, passage_of)
        yield "gaps", (later, _range_of(later - earlier, _GAPS), slot)


def _kinds_and_lower_case(points: Integers) -> tuple[NDArray[np.int8], Integers]:
    alphabet, numbers = numbered(points)
    characters = [chr(point) for point in alphabet.tolist()]
    kinds = np.array([_kind(character) for character in characters], dtype=np.int8)
    # Digits stand in runs like letters, but which digit stands where says nothing of style.
    lower = np.array([ord("0" if c.isdigit() else c.lower()[0]) for c in characters], dtype=np.intp)
    return kinds.take(numbers), lower.take(numbers)


@cache
def _kind(character: str) -> int:
    if unicodedata.category(character)[0] in "LMN":
        return _LETTER
    return _END if character in _SENTENCE_ENDS else {" ": _SPACE, ",": _COMMA}.get(character, _MARK)


def _recurrences(
    places: Integers, characters: Integers, passage_of: Integers, ranges: tuple[int, ...]
) -> Observed:
    alphabet, numbers = numbered(characters[places])
    # NumPy sorts numbers of one or two bytes in linear time.
    ordered = places[np.argsort(numbers.astype(np.min_scalar_type(len(alphabet))), kind="stable")]
    earlier, later = _neighbours(ordered, passage_of * CODE_POINTS + characters)
    return later, characters[later], _range_of(later - earlier, ranges)


def _neighbours(places: Integers, group_of: Integers) -> tuple[Integers, Integers]:
    """Each of `places` and the next of them, where both are in one group."""
    groups = group_of[places]
    together = np.flatnonzero(groups[1:] == groups[:-1])
    return places[together], places[together + 1]


def _range_of(lengths: Integers, starts: tuple[int, ...]) -> Integers:
    """`np.digitize`, by a table."""
    return np.digitize(np.arange(starts[-1] + 1), starts).take(lengths, mode="clip")
