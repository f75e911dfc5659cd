"""Any text as LaTeX that pdflatex sets with the fonts of a basic installation."""

import re
import unicodedata
from functools import cache
from itertools import groupby

_SPECIAL = re.compile("[^a-zA-Z0-9 .]")
_SYMBOLS = {
    **{character: "\\" + character for character in "&%$#_{}"},
    # After a row's end, LaTeX would take these for its options.
    **{character: f"{{{character}}}" for character in "[]*"},
    **{character: rf"\texttt{{\char{ord(character)}}}" for character in '"`^~'},
    **dict(zip("–—‘’“”\xa0", ("{--}", "{---}", "{`}", "{'}", "{``}", "{''}", "~"), strict=True)),
    "„": "{,}{,}",
    "−": "$-$",
    "×": r"$\times$",
    "±": r"$\pm$",
    "·": r"$\cdot$",
}
_LETTERS = dict(zip("ßæÆœŒøØłŁı", ("ss", "ae", "AE", "oe", "OE", "o", "O", "l", "L", "i"), strict=True))
_SIGNS = {"\\": "backslash", "<": "less", ">": "greater", "|": "bar", "¡": "exclamdown", "¿": "questiondown"}
_COMMANDS = {**_LETTERS, **{sign: f"text{name}" for sign, name in _SIGNS.items()}, "…": "dots"}
# These are not in LaTeX's default encoding, so they name the one that has them.
_IN_T1 = {"«": "guillemotleft", "»": "guillemotright", "đ": "dj", "Đ": "DJ", "ð": "dh", "þ": "th", "Þ": "TH"}
_ACCENTS = {
    **dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307", "`'^~=u.", strict=True)),
    **dict(zip("\u0308\u030a\u030b\u030c\u0323\u0327", '"rHvdc', strict=True)),
    "\u0326": "textcommabelow",
    "\u0328": r"UseTextAccent{T1}{\k}",
}
_CYRILLIC = "a b v g d e zh z i y k l m n o p r s t u f kh ts ch sh shch ' y ' e yu ya i ye g j lj nj c dj dz"
_GREEK = "a v g d e z i th i k l m n x o p r s s t y f ch ps o"
_ROMAN = {
    **dict(zip("абвгдежзийклмнопрстуфхцчшщъыьэюяієґјљњћђџ", _CYRILLIC.split(), strict=True)),
    **dict(zip("αβγδεζηθικλμνξοπρςστυφχψω", _GREEK.split(), strict=True)),
}


def latex_text(text: str) -> str:
    r"""What pdflatex has no font for becomes `\chipstext{the text}{a stand-in}`."""
    if not _SPECIAL.search(text):
        return text
    parts = []
    for is_set, run in groupby(unicodedata.normalize("NFC", text), lambda c: _latex(c) is not None):
        characters = "".join(run)
        parts.append(_SPECIAL.sub(_set, characters) if is_set else _foreign(characters))
    return "".join(parts)


def _set(match: re.Match[str]) -> str:
    """A doubled hyphen, apostrophe or comma would be joined into another sign."""
    character = match[0]
    doubled = character in "-'," and match.string.startswith(character, match.end())
    return f"{_latex(character)}{'{}' if doubled else ''}"


@cache
def _latex(character: str) -> str | None:
    if character in _SYMBOLS:
        return _SYMBOLS[character]
    if character in _COMMANDS:
        return f"\\{_COMMANDS[character]}{{}}"
    if character in _IN_T1:
        return rf"\UseTextSymbol{{T1}}{{\{_IN_T1[character]}}}"
    if character.isspace():
        return " "
    if " " <= character <= "~":
        return character
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if not (letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS):
        return None
    dotless = letter == "i" and unicodedata.combining(marks[0]) == 230
    return f"\\{_ACCENTS[marks[0]]}{{" + (r"\i" if dotless else letter) + "}"


def _foreign(run: str) -> str:
    # A lone letter is a feature's name, and must not be mistaken for a Latin one.
    romanised = [_romanised(character) for character in run]
    if len(run) > 1 and all(romanised):
        stand_in = "".join(romanised)
    else:
        stand_in = " ".join(f"U+{ord(character):04X}" for character in run)
    shown = "".join(c if c.isprintable() else "\ufffd" for c in run)
    return rf"\chipstext{{{shown}}}{{[{stand_in}]}}"


def _romanised(character: str) -> str:
    small = character.lower()
    roman = _ROMAN.get(small) or _ROMAN.get(unicodedata.normalize("NFD", small)[0], "")
    return roman.capitalize() if character.isupper() else roman
