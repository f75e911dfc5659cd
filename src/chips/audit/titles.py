"""The words of a title, and the part number among them."""

import re
from dataclasses import dataclass
from itertools import pairwise

from chips.audit.letters import fold, is_unspaced


def _vocabulary(words: str) -> frozenset[str]:
    return frozenset(fold(word) for word in words.split())


# Words for a division of a book, then numbers in words: English, Romanian, French, Italian, Spanish,
# Portuguese, German, Dutch, Polish, Czech, Hungarian, Turkish, Latin, Russian, Ukrainian and Greek.
CHAPTERS = _vocabulary(
    "chapter chap ch capitolul capitol cap chapitre capitolo capítulo kapitel kap hoofdstuk rozdział "
    "kapitola fejezet bölüm caput глава розділ κεφάλαιο"
)
_DIVISIONS = CHAPTERS | _vocabulary(
    "part pt volume vol book bk section canto act episode instalment installment partea parte volumul volum "
    "cartea tomul tom actul partie tome livre acte libro tomo volumen livro teil band bd buch deel boek "
    "część księga díl část rész kötet cilt liber pars часть том книга частина μέρος τόμος βιβλίο"
)
_NUMBER_WORDS = _vocabulary(
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen twenty thirty first second third fourth fifth sixth seventh eighth ninth "
    "tenth last întâi întâia întâiul prima primul doua doilea treia treilea patra patrulea cincea cincilea "
    "premier première deuxième seconde troisième quatrième cinquième primo secondo seconda terzo terza "
    "quarto quarta primero primera primeiro primeira segundo segunda tercero tercera terceiro terceira "
    "erster erstes zweiter zweites dritter drittes vierter viertes eerste tweede derde pierwszy pierwsza "
    "drugi druga trzeci trzecia primus secundus tertius первая первый вторая второй третья третий "
    "πρώτο δεύτερο τρίτο"
)
_ARTICLES = _vocabulary("a al the no nr")
# Titles such as "Letter 12" or "text_03" number separate works.
GENRES = _vocabulary(
    "text texts txt doc document file sample item work story stories tale essay paper article letter letters "
    "speech address message sermon poem sonnet novel post review entry no nr number train test known unknown "
    "textul opera lucrare lucrarea poveste povestea povestire schița articol scrisoare scrisoarea scrisori "
    "discurs poezie roman texte conte lettre lettres discours essai brief briefe rede lettera carta cuento "
    "текст рассказ письмо статья 作品 文本 文章"
)

_TOKEN = re.compile(r"\d+|[^\W\d_]+")
_ROMAN = re.compile(r"c?(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})")
_ROMAN_VALUES = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100}
_YEAR = re.compile(r"(?:1\d|20)\d\d(?:[01]\d[0-3]\d)?")
_COUNTER = "[\\d〇零一二三四五六七八九十百]+"
_EASTERN_PART = re.compile(
    rf"[第제]\s*{_COUNTER}\s*[章回卷巻部节節篇話话장권부]|[卷巻]{_COUNTER}|[上中下][卷巻册冊]"
)


@dataclass(frozen=True)
class Title:
    """`words` are folded, `written` are not. In a numbered title, `stem` words precede the number."""

    words: tuple[str, ...]
    written: tuple[str, ...]
    stem: int | None = None
    # "Chapter 2" says that there is a book; a bare "2" may only count separate works.
    names_division: bool = False
    # The words after the number.
    rest: tuple[str, ...] = ()

    @property
    def is_dated(self) -> bool:
        return any(map(is_year, self.words))


def split_words(label: str) -> list[str]:
    """At spaces, punctuation, digits and CamelCase. In an unspaced script each character is a word."""
    words = []
    for token in _TOKEN.findall(label):
        if token.isascii() and (token.islower() or token.isdigit()):
            words.append(token)
            continue
        cuts = [i for i in range(1, len(token)) if _starts_word(token, i)]
        words += [token[start:end] for start, end in pairwise([0, *cuts, len(token)])]
    return words


def is_year(word: str) -> bool:
    return _YEAR.fullmatch(word) is not None


def number_in(word: str) -> int | None:
    """The value of digits or of a Roman numeral, in lower case."""
    if word.isdecimal():
        return int(word) if len(word) < 10 else None
    if not word or not _ROMAN.fullmatch(word):
        return None
    values = [_ROMAN_VALUES[letter] for letter in word]
    return sum(-value if value < following else value for value, following in pairwise([*values, 0]))


def parse_title(title: str) -> Title:
    written = tuple(split_words(title))
    words = tuple(fold(word) for word in written)
    if eastern := _EASTERN_PART.search(title):
        return Title(words, written, len(split_words(title[: eastern.start()])), names_division=True)
    for place, word in enumerate(words):
        if word in _DIVISIONS:
            number = place + 1 if _ARTICLES.isdisjoint(words[place + 1 : place + 2]) else place + 2
            if number < len(words) and _counts(words[number]):
                return Title(words, written, place, True, words[number + 1 :])
            before = words[place - 1] if place else ""
            if _counts(before) and (before in _NUMBER_WORDS or before.isdecimal()):
                return Title(words, written, place - 1, True, words[place + 1 :])
    if not any(map(is_year, words)):
        for place, word in enumerate(words):
            # Short words such as "I", "vi" and "li" are numerals only at the end, or in capitals.
            numeral = place == len(words) - 1 or (len(word) > 1 and written[place].isupper())
            if (numeral or word.isdecimal()) and number_in(word) is not None:
                return Title(words, written, place, False, words[place + 1 :])
    return Title(words, written)


def _counts(word: str) -> bool:
    return word in _NUMBER_WORDS or (number_in(word) is not None and not is_year(word))


def _starts_word(token: str, i: int) -> bool:
    if token[i].isupper():
        return not token[i - 1].isupper() or token[i + 1 : i + 2].islower()
    return not token.isascii() and (is_unspaced(token[i]) or is_unspaced(token[i - 1]))
