"""Aozora Bunko's notation: readings in 《》, the typist's notes in ［＃］, the legend and the colophon."""

import re
from contextlib import suppress

WHAT = "Aozora Bunko's heading, legend, ruby readings, notes and colophon"

_LEGEND = re.compile(
    r"^-{10,}\s*\n[【《［]テキスト中に現れる記号について(?:.*\n){1,60}?-{10,}[^\S\n]*$", re.M
)
_COLOPHON = re.compile(r"^(?:(?:翻訳の)?底本[：:]|［＃本文終わり］)", re.M)
_COLOPHON_CHARACTERS = 5000
# The title and the author. A web page has no empty line below them.
_HEADING = re.compile(r"\s*(?:(?:[^\n。]{1,40}\n){2,4}\n|(?:[^\n。、「]{1,40}\n){2})")
# A note may quote a character that needs a note of its own.
_NOTE = re.compile(r"(※?)［＃((?:[^［］\n]|［[^［］\n]*+］)*+)］")
_BRACKETED = re.compile(r"《[^《》\n]*+》")
# A reading follows the word that it explains, which is not itself in hiragana.
_KANA = re.compile(r"(?<=[^\sぁ-ゖ、。「])《[ぁ-ヿ／″＼ 　]+》")
_RUBY_START = re.compile(r"｜(?=[^｜《》\n]{1,40}《)")
_FEWEST_READINGS = 3


def without_annotations(text: str) -> str | None:
    if "《" not in text and "［＃" not in text and "底本" not in text:
        return None
    legend = _LEGEND.search(text, 0, 5000)
    colophon = _COLOPHON.search(text, max(0, len(text) - _COLOPHON_CHARACTERS))
    if colophon and not re.search("青空文庫|入力[：:]|校正[：:]", text[colophon.start() :]) and not legend:
        colophon = None
    if not (legend or colophon or _NOTE.search(text) or _has_ruby(text)):
        return None
    heading = legend or (_HEADING.match(text) if colophon else None)
    body = text[heading.end() if heading else 0 : colophon.start() if colophon else None]
    return _NOTE.sub(_noted_character, _BRACKETED.sub("", _RUBY_START.sub("", body)))


def _has_ruby(text: str) -> bool:
    """Chinese sets titles in 《》, and so does Japanese for works of art. Readings are all kana."""
    readings = len(_KANA.findall(text))
    if not readings or readings < 0.9 * text.count("《"):
        return False
    return readings >= _FEWEST_READINGS or bool(_RUBY_START.search(text))


def _noted_character(note: re.Match[str]) -> str:
    """※ stands for a character that Shift JIS lacks, and its note gives the code."""
    if note[1]:
        with suppress(ValueError):
            if code := re.search(r"U\+([0-9A-Fa-f]{4,5})", note[2]):
                return chr(int(code[1], 16)).encode().decode()
            if code := re.search(r"([12])-(\d\d?)-(\d\d?)", note[2]):
                plane = b"\x8f" if code[1] == "2" else b""
                return (plane + bytes([0xA0 + int(code[2]), 0xA0 + int(code[3])])).decode("euc_jis_2004")
    return ""
