"""Tells one-byte encodings apart, by how well each reading fits some language's spelling.

General detectors confuse the Central European code pages, which differ in a handful of bytes. Here every
(encoding, language) pair prices each byte above 127 by what it would mean between its neighbours.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

_WESTERN = ("cp1252", "iso8859-15", "iso8859-16", "mac-roman")
_CENTRAL = ("cp1250", "iso8859-2", "iso8859-16", "cp852")
_CYRILLIC = ("cp1251", "koi8-u", "iso8859-5", "cp866")
# Each language's letters outside ASCII, its commonest words, and the encodings it is found in.
_LANGUAGES = (
    ("ăâîșțşţ", "și şi în să că cu pe nu lui din mai ca la de un ce", _CENTRAL),
    ("éèàêçùâîôûëïœ", "le les et des une que qui dans est pas il je la de un ce à", _WESTERN),
    ("", "the and of to that was with his is it he", _WESTERN),
    ("äöüß", "der die und das nicht ich sie ist zu den ein", _WESTERN + _CENTRAL),
    ("áéíóúñü¿¡", "el los las que y en por con una la de un no", _WESTERN),
    ("àèéìòù", "il che di non per una della e è la un gli", _WESTERN),
    ("ãõáéíóúâêôàç", "não que os uma com em para do da de o", _WESTERN),
    ("åäöæøé", "och og att at det som på jag jeg ikke ja", _WESTERN),
    ("áéíóúýþæöð", "og að ekki það var hann sem", _WESTERN),
    ("ąćęłńóśźż", "się nie że na w z jest jak do", _CENTRAL),
    ("áčďéěíňóřšťúůýž", "se na že je to v jsem ale by", _CENTRAL),
    ("áäčďéíĺľňóôŕšťúýž", "sa na že je to v som ale by", _CENTRAL),
    ("áéíóöőúüű", "az és hogy nem egy is volt meg", _CENTRAL),
    ("čćđšž", "je se da na što ali bi su", _CENTRAL),
    ("çğıöşüâîİ", "bir ve bu için ile çok gibi da", ("cp1254",)),
    ("ąčęėįšųūžāēģīķļņõäöü", "ir kad buvo bet ar uz ja ei oli", ("cp1257",)),
    ("абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґјљњћђ", "и в не на что он с да се як", _CYRILLIC),
    ("αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋ", "και το να η ο του της με την", ("cp1253", "iso8859-7")),
)
_PAIRS = [(encoding, letters, words) for letters, words, encodings in _LANGUAGES for encoding in encodings]
ENCODINGS = tuple(dict.fromkeys(encoding for encoding, _, _ in _PAIRS))
# How much less likely than the Windows code pages each one is, before a byte is seen.
_RARITY = {"cp1250": 0.0, "cp1252": 0.0, "cp1251": 0.0, "iso8859-2": 0.2, "iso8859-16": 0.4}
_RARITY |= dict.fromkeys(("mac-roman", "cp852", "cp866", "iso8859-5"), 3.0)

_LOWER, _UPPER, _HIGH, _OTHER = range(4)
_NEIGHBOURS = np.array(
    [
        _HIGH if b > 127 else _LOWER if chr(b).islower() else _UPPER if chr(b).isupper() else _OTHER
        for b in range(256)
    ]
)
_PUNCTUATION = "„“”‘’«»…–—•\xa0\xad"
_LOAN_LETTERS = "éèàáâêôëïüöäçñíóúœ"
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_SAMPLE_BYTES = 2_000_000
# A rival that costs less than this much more is a real possibility.
_DOUBT = 1.5
_CEDILLAS_AS_COMMAS = str.maketrans("şţŞŢ", "șțȘȚ")


@dataclass(frozen=True)
class Guess:
    """`rival` reads the bytes differently and nearly as well. `misfit` is near 0 for ordinary prose."""

    encoding: str
    rival: str | None
    misfit: float


def guess(files: Sequence[bytes], alphabet: str = "") -> list[Guess]:
    """Each file's encoding. The alphabet and the other files weigh in where its own bytes leave doubt."""
    familiar = _bytes_of(alphabet)
    costs, misfits, present = zip(*(_weigh(data, familiar) for data in files), strict=True)
    totals = np.array(costs) + _unpopularity(np.array(costs))
    guesses = []
    for total, misfit, high in zip(totals, misfits, present, strict=True):
        best, *rest = np.argsort(total, kind="stable")
        rivals = (
            ENCODINGS[i]
            for i in rest
            if total[i] < total[best] + _DOUBT
            and _reading(high, ENCODINGS[i]) != _reading(high, ENCODINGS[best])
        )
        guesses.append(Guess(ENCODINGS[best], next(rivals, None), float(misfit[best])))
    return guesses


def guess_for_names(names: bytes) -> str:
    """The code page of a zip's file names, which Windows writes in its DOS encodings."""
    counts = _count(names).ravel()
    candidates = product(("cp437", "cp852", "cp850", "cp866", "cp1250", "cp1252", "cp1251"), _LANGUAGES)
    return min(candidates, key=lambda pair: float(_prices(pair[0], pair[1][0]).ravel() @ counts))[0]


def _unpopularity(costs: NDArray[np.float64]) -> NDArray[np.float64]:
    """Shape (files, encodings): the cost of an encoding that the other files seldom seem to be in."""
    likelihoods = np.exp(costs.min(axis=1, keepdims=True) - costs)
    rarity = np.exp([-_RARITY.get(encoding, 1.0) for encoding in ENCODINGS])
    weights = np.ones(len(ENCODINGS))
    # Keeps one odd file from carrying all the undecided ones with it.
    inertia = 0.5 * len(costs) ** 0.5
    # Expectation-maximisation, in which a file that fits several encodings sides with those that do not.
    for _ in range(50):
        shares = likelihoods * weights
        shares /= shares.sum(axis=1, keepdims=True)
        weights = (shares.sum(axis=0) + inertia) / rarity
    others = shares.sum(axis=0) - shares + 0.5
    return np.minimum(np.log(others.max(axis=1, keepdims=True) / others), 5)


def _reading(high: bytes, encoding: str) -> str:
    return high.decode(encoding, "replace").translate(_CEDILLAS_AS_COMMAS)


def _count(data: bytes) -> NDArray[np.float64]:
    """Shape (128, 4, 4): how often each high byte stands between each two kinds of neighbour."""
    values = np.frombuffer(b" " + data[:_SAMPLE_BYTES] + b" ", dtype=np.uint8)
    at = np.flatnonzero(values > 127)
    cells = (
        (values[at].astype(np.int64) - 128) * 16
        + _NEIGHBOURS[values[at - 1]] * 4
        + _NEIGHBOURS[values[at + 1]]
    )
    return np.bincount(cells, minlength=128 * 16).reshape(128, 4, 4).astype(np.float64)


def _weigh(
    data: bytes, familiar: NDArray[np.float64]
) -> tuple[NDArray[np.float64], NDArray[np.float64], bytes]:
    """For each encoding, its cost and its cost for each high byte; and the high bytes that occur."""
    counts = _count(data).ravel()
    high = bytes(sorted(set(data.translate(None, bytes(range(128))))))
    cells = np.flatnonzero(counts)
    spelling = (_price_table()[cells] * counts[cells, None]).sum(axis=0)
    common = np.zeros(len(_PAIRS))
    words = Counter(_WORD.findall(data[:3000].lower()))
    for word in words.keys() & _common_words().keys():
        common[_common_words()[word]] += min(words[word], 3)
    # A language whose common words are missing must spell the text much better to win.
    fit = spelling + np.minimum(common.max() - common, 8) * (1 + counts.sum() / 30) ** 0.5
    costs = np.array([fit[pairs].min() + _RARITY.get(e, 1.0) for e, pairs in _pairs_of().items()])
    # A foreign name that recurs is one piece of evidence, not many.
    occurs = np.minimum(counts.reshape(128, 16).sum(axis=1), 1)
    costs -= 1.5 * familiar @ occurs
    # Loan letters are likelier than other foreign ones, but never enough so to remove doubt.
    loans = _bytes_of(_LOAN_LETTERS) @ occurs
    costs -= np.clip(1.2 * (loans - loans[costs.argmin()]), -0.8 * _DOUBT, 0.8 * _DOUBT)
    costs[[not _defined(encoding).issuperset(high) for encoding in ENCODINGS]] = np.inf
    misfit = np.array([spelling[pairs].min() for pairs in _pairs_of().values()]) / max(counts.sum(), 1)
    # Hebrew or Arabic read as Cyrillic is all letters, but has none of the common words.
    native = np.array([common[pairs].max() for pairs in _pairs_of().values()])
    return costs, misfit + (native < min(len(words) / 30, 3)), high


@cache
def _bytes_of(letters: str) -> NDArray[np.float64]:
    """Shape (encodings, 128): whether the byte would be one of these letters."""
    known = {c for c in letters.translate(_CEDILLAS_AS_COMMAS) if c.isalpha()}
    return np.array(
        [[c in known for c in _reading(bytes(range(128, 256)), e)] for e in ENCODINGS], dtype=float
    )


@cache
def _defined(encoding: str) -> frozenset[int]:
    """A byte that is undefined in an encoding rules it out."""
    return frozenset(b for b in range(128, 256) if bytes([b]).decode(encoding, "ignore"))


@cache
def _pairs_of() -> dict[str, list[int]]:
    return {encoding: [i for i, pair in enumerate(_PAIRS) if pair[0] == encoding] for encoding in ENCODINGS}


@cache
def _common_words() -> dict[bytes, list[int]]:
    pairs: dict[bytes, list[int]] = {}
    for index, (encoding, _, words) in enumerate(_PAIRS):
        for word in {spelling.encode(encoding, "replace") for spelling in f"{words} {words.upper()}".split()}:
            pairs.setdefault(word, []).append(index)
    return pairs


@cache
def _price_table() -> NDArray[np.float64]:
    return np.stack([_prices(encoding, letters).ravel() for encoding, letters, _ in _PAIRS], axis=1)


def _prices(encoding: str, letters: str) -> NDArray[np.float64]:
    characters = bytes(range(128, 256)).decode(encoding, "replace")
    latin = not letters or letters[0] < "\u0370"
    return np.array([_price(c, c in letters or c.lower() in letters, latin) for c in characters])


@cache
def _price(character: str, native: bool, latin: bool) -> list[list[float]]:
    return [[_price_between(character, native, latin, b, a) for a in range(4)] for b in range(4)]


def _price_between(character: str, native: bool, latin: bool, before: int, after: int) -> float:
    beside_ascii = before in (_LOWER, _UPPER) or after in (_LOWER, _UPPER)
    inside_word = before in (_LOWER, _UPPER) and after in (_LOWER, _UPPER)
    category = unicodedata.category(character)
    if character in _PUNCTUATION:
        return 4 if inside_word and character in "„“”«»" else 1 if inside_word and character == "‘" else 0.2
    if category[0] == "C" or character == "\ufffd":
        return 9
    if category not in ("Ll", "Lu"):
        return 0.2 if native and not inside_word else 7 if inside_word else 5 if beside_ascii else 2.5
    price = 0.0 if native else 5.0 if before == after == _OTHER else 3.0
    if category == "Lu":
        price += 4 if before == _LOWER else 1 if before == _HIGH else 0.3
    elif after == _UPPER:
        price += 3
    if latin:
        return price + (1.5 if before == after == _HIGH else 0)
    return price + (5 if beside_ascii else 1 if before == after == _OTHER else 0)
