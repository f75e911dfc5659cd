"""The numbers in headings: digits of any script, Roman and Chinese numerals, and words."""

import re

from chips.reading.file_names import fold

# The number is in words that are not listed here, so it is taken to follow the one before.
NEXT = -1

_ROMAN = re.compile(r"(?=.)C{0,3}(?:XC|XL|L?X{0,4})(?:IX|IV|V?I{0,4})")
_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}
_DIGITS = re.compile(r"(\d{1,4})(?:st|nd|rd|th|e|er|ere|re|eme|o|a|я|и|е)?")
CHINESE_DIGITS = "〇一二三四五六七八九"
_CHINESE_UNITS = {"十": 10, "百": 100, "千": 1000}
# From one on, without accents. A star stands for an ending.
_WORDS = (
    "one first premier* un erst* eins prim* primer* primeir* uno unu intai* eerst* een перв* перш* pierwsz* "
    "prvni forst* elso πρωτ* birinci ensimmainen الاول الاولى ראשון א",
    "two second* deux deuxieme zweit* zwei segund* secund* due dos doi doilea doua tweede втор* друг* drug* "
    "druh* andra andet masodik δευτερ* ikinci toinen الثاني الثانية שני ב",
    "three third trois troisieme dritt* drei terz* tercer* terceir* terti* tre tres trei* derde трет* trzec* "
    "treti tredje harmadik τριτ* ucuncu kolmas الثالث الثالثة שלישי ג",
    "four fourth quatre quatrieme viert* vier quart* cuart* patru* patra vierde четверт* czwart* ctvrt* "
    "fjarde fjerde negyedik τεταρτ* dorduncu neljas الرابع الرابعة רביעי ד",
    "five fifth cinq cinquieme funft* funf quint* cinci* vijfde пят* piat* pat* femte otodik πεμπτ* besinci "
    "viides الخامس الخامسة חמישי ה",
    "six sixth sixieme sechst* sechs sest* sext* sase* zesde шест* szost* εκτ* السادس ו",
    "seven seventh sept septieme siebt* siebent* sieben settim* septim* setim* sapte* zevende седьм* siodm*",
    "eight eighth huit huitieme acht* ottav* octav* oitav* opt optulea achtste восьм* osm*",
    "nine ninth neuf neuvieme neunt* neun non* noven* noualea negende девят* dziewiat*",
    "ten tenth dix dixieme zehnt* zehn decim* zece* tiende десят* dziesiat*",
    "eleven eleventh onze onzieme elft* undecim*",
    "twelve twelfth douze douzieme zwolft* duodecim*",
    "thirteen thirteenth",
    "fourteen fourteenth",
    "fifteen fifteenth",
    "sixteen sixteenth",
    "seventeen seventeenth",
    "eighteen eighteenth",
    "nineteen nineteenth",
)
_ENDINGS = ["", "a", "e", "i", "o", "y", "us", "um", "ul", "er", "es", "lea", "ая", "ое", "ыи", "ои", "а"]
_ENDINGS += ["ья", "ье", "ии", "ο", "η", "οσ"]
_VALUES = {
    word.rstrip("*") + ending: value
    for value, words in reversed(list(enumerate(_WORDS, 1)))
    for word in words.split()
    for ending in (_ENDINGS if word.endswith("*") else ("",))
}
_TENS = ("twent", "thirt", "fort", "fift", "sixt", "sevent", "eight", "ninet")
_VALUES |= {stem + ending: 10 * n for n, stem in enumerate(_TENS, 2) for ending in ("y", "ieth")}
_HIGHER = re.compile(
    r"\w*(?:zehnt|[zs]igst)e[rs]?|\w+(?:ieme|esim[oa]|esimus|zecelea|tiende|tigste)|\w+decim\w\w?"
    r"|vingt|trente|quarante|cinquante|soixante|hundred(?:th)?"
    r"|\w*(?:дцат|надцят)\w*|сорок\w*|\w+nast[ya]|\w+dziest[ya]"
)


def number_of(word: str) -> int | None:
    """None if the word is no number."""
    roman = word.upper().replace("J", "I") if len(word) > 1 else word.upper()
    # Russian books often have Cyrillic letters of the same shape.
    roman = roman.replace("Х", "X").replace("І", "I")
    if _ROMAN.fullmatch(roman):
        values = [_ROMAN_VALUES[letter] for letter in roman]
        return sum(-a if a < b else a for a, b in zip(values, [*values[1:], 0], strict=True))
    if all(character in CHINESE_DIGITS or character in _CHINESE_UNITS for character in word):
        return _chinese(word)
    word = fold(word)
    if digits := _DIGITS.fullmatch(word):
        return int(digits[1])
    return _VALUES.get(word) or (NEXT if _HIGHER.fullmatch(word) else None)


def compound(values: list[int]) -> int:
    """`twenty-one`, `dix-sept`."""
    if len(values) == 2 and values[0] % 10 == 0 and 0 < values[1] < 10:
        return sum(values)
    return values[0] if len(values) == 1 else NEXT


def _chinese(word: str) -> int:
    total = digits = 0
    for character in word:
        if character in _CHINESE_UNITS:
            total += (digits or 1) * _CHINESE_UNITS[character]
            digits = 0
        else:
            digits = 10 * digits + CHINESE_DIGITS.index(character)
    return total + digits
