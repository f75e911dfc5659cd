"""A reading of a text that is the same in any edition, and texts typed without diacritics."""

import math
import re
import string
import unicodedata
from collections.abc import Callable
from functools import cache, lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from chips.text.characters import CODE_POINTS, UNSPACED_SCRIPTS, code_points, script

SOFT_HYPHEN = "\xad"

_LOOK_ALIKES = {
    '"': "«»<>„“”‟″〝〞〟「」『』《》❝❞",
    "'": "‘’‚‛‹›′‵`´ʼʻʹ᾽᾿〈〉",
    "-": "−⁃─━",
    ".": "。",
    ",": "、،",
    "…": "⋯‥",
    SOFT_HYPHEN: SOFT_HYPHEN + "¬",
    " ": "*•",  # ornaments, and emphasis in plain text
    "": "_\ufffd⁰¹²³⁴⁵⁶⁷⁸⁹†‡\u0640",  # emphasis, lost bytes, calls to notes, the Arabic filler
}
_SPELLINGS = {"œ": "oe", "Œ": "Oe", "æ": "ae", "Æ": "Ae", "ß": "ss", "ё": "е", "Ё": "Е", "ς": "σ"}
_FOLDS = {old: new for new, olds in _LOOK_ALIKES.items() for old in olds} | _SPELLINGS
# Old spellings, and what wrong fonts and code pages make of today's letters. Other accents are dropped.
_ROMANIAN_LETTERS = {"î": "îâêû", "ă": "ăĕěǎãā", "ș": "șş", "ț": "țţþ"}
_ROMANIAN = {
    case(old): case(new)
    for new, olds in _ROMANIAN_LETTERS.items()
    for old in olds
    for case in (str.lower, str.upper)
} | {"º": "ș", "ª": "Ș"}
# Letters whose mark Unicode does not take apart.
_BARE = dict(zip("ıłŁđĐøØħĦ", "ilLdDoOhH", strict=True))

# Each pattern starts with a literal, which the engine finds many times faster than a class.
_SOFT_BREAK = re.compile(r"\xad(?: *\n\s*)?")
_BROKEN_WORD = re.compile(r"-(?<=[^\W\d]-) *\n\s*(?=[^\W\d])")
_INNER_HYPHEN = re.compile(r"-(?<=\w-)(?=\w)")
_WORD = re.compile(r"\w+")
_EDITORS_MARK = re.compile(r"\[\s*(?:\d{1,4}|…|\.\.\.)\s*\]")  # a call to a note, or an omission
_SINGLE_QUOTE = re.compile(r"'(?:(?<!\w')|(?!\w))")
_MARKS_AFTER_QUOTE = re.compile(r'"[",.…;:!?]+')
_SPACE_RUN = re.compile(r"  +")
_DASH_RUN = re.compile(r"--+")
_COMMA_RUN = re.compile(r",,+")
_DOT_RUN = re.compile(r"\.\.+")
_MUTE_U = re.compile(r"[ŭǔ](?<=[bcdfghjlmnprsștțvxz].)\b")
_SINT = re.compile(r"nt(?<=\b[Ss][îi]nt)(?=(?:em|e[țt]i)?\b)")

_LONGEST_WORD = 40
_REPLACED_ONE_BY_ONE = 24
_QUICKER_WITHOUT_ARRAYS = 1000
_NEVER_RESPELT = frozenset(string.ascii_letters + " ")
# Few enough that their arrays stay in the processor's cache.
_CHARACTERS_AT_ONCE = 65_536
# Where diacritics are rarer than this they come in names and loans, which a whole book may do without.
RAREST_DIACRITICS = 0.003
# Keyboards and code pages lose one group of Romanian letters and keep the rest. Each with its part of all.
_ROMANIAN_GROUPS = {"ăĂ": 0.45, "șțȘȚ": 0.3, "âîÂÎ": 0.25}


def edition_proof(text: str, romanian: bool) -> str:
    """One line, with one form of each mark and a space only between two words."""
    if romanian and ("ŭ" in text or "ǔ" in text):
        text = _MUTE_U.sub("", text)
    text = plain_characters(text, romanian)
    text = _rejoined(_EDITORS_MARK.sub(" ", _SOFT_BREAK.sub("", text)))
    text = _SINGLE_QUOTE.sub('"', text).replace(",,", '"')
    if romanian:  # s'a was the spelling of s-a until 1953
        text = text.replace("'", "-")
    # House styles differ on which side of a closing quote the other marks go.
    text = _MARKS_AFTER_QUOTE.sub(lambda marks: marks[0].replace('"', "") + '"', _tightened(text))
    text = _COMMA_RUN.sub(",", _DASH_RUN.sub("-", text))
    text = _DOT_RUN.sub("…", text.replace("…", ".."))
    return _with_sunt(text) if romanian else text


def plain_characters(text: str, romanian: bool) -> str:
    """The first step of that reading: one form of each character."""
    return _respelt(text, lambda character: _folded(character, romanian))


def strip_diacritics(text: str, diacritics: str) -> str:
    """The text without the marks of `diacritics`, or of any other Latin letter."""
    return _respelt(text, lambda c: _bare(c) if c in diacritics or script(c) == "LATIN" else c)


def lacks_diacritics(text: str, diacritics: str, usual_share: float) -> bool:
    """Whether the text has too few `diacritics` for its length to have been typed with them.

    `usual_share` is their share of the characters in the training texts.
    """
    if not diacritics or usual_share < RAREST_DIACRITICS:
        return False
    expected = usual_share * len(text)
    groups = _ROMANIAN_GROUPS if set("ăîșț") <= set(diacritics) else {}
    return _too_few(text, diacritics, expected, 0.5) or any(
        _too_few(text, letters, part * expected, 0.2) for letters, part in groups.items()
    )


def _too_few(text: str, letters: str, expected: float, fraction: float) -> bool:
    """Under that fraction of the expected number, and three standard deviations short of it."""
    found = sum(text.count(letter) for letter in set(letters))
    return found < min(fraction * expected, expected - 3 * math.sqrt(expected))


def _respelt(text: str, spelling: Callable[[str], str]) -> str:
    """Replace each character by its spelling, which must be its own spelling in turn."""
    if len(text) > _CHARACTERS_AT_ONCE:
        firsts = range(0, len(text), _CHARACTERS_AT_ONCE)
        return "".join(_respelt(text[first : first + _CHARACTERS_AT_ONCE], spelling) for first in firsts)
    if len(text) <= _QUICKER_WITHOUT_ARRAYS:
        alphabet = sorted(set(text) - _NEVER_RESPELT)
    else:
        alphabet = list(map(chr, np.flatnonzero(np.bincount(code_points(text))).tolist()))
    changes = {old: new for old in alphabet if (new := spelling(old)) != old}
    if len(changes) > _REPLACED_ONE_BY_ONE:
        return text.translate({ord(old): new for old, new in changes.items()})
    for old, new in changes.items():
        text = text.replace(old, new)
    return text


@cache
def _folded(character: str, romanian: bool) -> str:
    if romanian and character in _ROMANIAN:
        return _ROMANIAN[character]
    if character in _FOLDS:
        return _FOLDS[character]
    if character.isspace():
        return "\n" if character.splitlines() == [""] else " "
    category = unicodedata.category(character)
    if "\x91" <= character <= "\x97":  # quotes and dashes of Windows-1252, read as Latin-1
        return _folded(character.encode("latin-1").decode("cp1252"), romanian)
    if category in ("Cc", "Cf", "Cs", "Co") or script(character) in ("COMBINING", "VARIATION"):
        return ""
    if category == "Pd":
        return "-"
    plain = unicodedata.normalize("NFKC", character) if character != "…" else character
    if plain != character:
        return "".join(_folded(part, romanian) for part in plain)
    if script(character) == "GREEK":
        plain = _monotonic(character)
    elif romanian and script(character) == "LATIN":
        plain = _bare(character)
    return plain if plain == character else "".join(_folded(part, romanian) for part in plain)


@cache
def _bare(character: str) -> str:
    base = "".join(c for c in unicodedata.normalize("NFD", character) if not unicodedata.combining(c))
    return _BARE.get(base, base)


def _monotonic(letter: str) -> str:
    """Greek's three accents become one; breathings and the subscript iota go."""
    marks = {0x300: 0x301, 0x342: 0x301, 0x313: None, 0x314: None, 0x345: None, 0x304: None, 0x306: None}
    return unicodedata.normalize("NFC", unicodedata.normalize("NFD", letter).translate(marks))


def _rejoined(text: str) -> str:
    """Join the words that a line end cut, keeping the hyphens that belong to them."""
    pieces = _BROKEN_WORD.split(text)
    if len(pieces) == 1:
        return text
    # Wrapping alone ends a line on a hyphen about as often as a word holds one; hyphenation far more often.
    unbroken = _INNER_HYPHEN.split(text)
    expected = text.count("\n") * (len(unbroken) - 1) / (len(unbroken) + text.count(" "))
    if len(pieces) - 1 <= 1.5 * expected + 2 * math.sqrt(expected):
        return "-".join(pieces)
    compounds = {_meeting(before, after) for before, after in pairwise(unbroken)}
    joined = [pieces[0]]
    for before, after in pairwise(pieces):
        own = _meeting(before, after) in compounds or (before[-1].islower() and after[0].isupper())
        joined += ("-" if own else "", after)
    return "".join(joined)


def _meeting(before: str, after: str) -> tuple[str, ...]:
    """The letters on each side of a hyphen."""
    sides = _WORD.match(before[: -_LONGEST_WORD - 1 : -1]), _WORD.match(after, 0, _LONGEST_WORD)
    return tuple(side[0].lower() for side in sides if side)


def _tightened(text: str) -> str:
    """Keep one space between two words, and none beside a mark or in a script that has no spaces."""
    text = _SPACE_RUN.sub(" ", f" {text} ".replace("\n", " "))
    parts = []
    for first in range(0, len(text) - 2, _CHARACTERS_AT_ONCE):
        points = code_points(text[first : first + _CHARACTERS_AT_ONCE + 2])
        spaced = of_each(points, takes_spaces)
        inner = points[1:-1]
        parts.append(inner[(inner != ord(" ")) | (spaced[:-2] & spaced[2:])].tobytes().decode("utf-32-le"))
    return "".join(parts)


def of_each(points: NDArray[np.uint32], test: Callable[[str], bool]) -> NDArray[np.bool_]:
    table = _results_of(test)
    results = table.take(points)
    if not results.all():
        untested = np.unique(points[results == 0])
        table[untested] = [1 if test(chr(point)) else -1 for point in untested.tolist()]
        results = table.take(points)
    return results > 0


@lru_cache(maxsize=8)
def _results_of(test: Callable[[str], bool]) -> NDArray[np.int8]:
    """1 or -1 for each character. It is filled as they are met: all of Unicode would take a second."""
    return np.zeros(CODE_POINTS, dtype=np.int8)


@cache
def takes_spaces(character: str) -> bool:
    return unicodedata.category(character)[0] in "LMN" and script(character) not in UNSPACED_SCRIPTS


def _with_sunt(text: str) -> str:
    *pieces, last = _SINT.split(text)
    return "".join(piece[:-1] + "unt" for piece in pieces) + last
