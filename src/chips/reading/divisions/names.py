"""What a heading says it is: `CHAPITRE XII`, `Actus primus, scena prima`, `Zweites Buch`, `第三章`."""

import re
import unicodedata
from typing import NamedTuple

from chips.reading.divisions.numbers import CHINESE_DIGITS, compound, number_of
from chips.reading.file_names import fold

_WORDS = {
    "volume": "volume vol tome tomo tomus band volumen volumul том tom τόμος kötet cilt 卷 巻 권",
    "book": "book booke livre buch libro livro liber cartea boek bok bog книга księga kniha βιβλίο könyv "
    "kitap الكتاب ספר",
    "part": "part partie teil theil parte partea pars deel del часть частина część část μέρος rész kısım osa "
    "الجزء الباب חלק भाग 部 篇 編 编 부",
    "act": "act acte actus akt aufzug acto atto ato actul bedrijf действие акт дія dějství jednání πράξη "
    "felvonás perde näytös מערכה अंक 幕 막",
    "chapter": "chapter chap chapitre kapitel capitel capitolo capítulo capítol capitolul capitol cap caput "
    "capitulum hoofdstuk kapittel kafli глава розділ rozdział kapitola poglavlje poglavje поглавље κεφάλαιο "
    "κεφάλαιον fejezet bölüm luku peatükk skyrius nodaļa chương bab sura الفصل فصل פרק अध्याय অধ্যায় "
    "தொகுதி บทที่ თავი գլուխ 章 回 話 장",
    "canto": "canto chant gesang cântul песнь pieśń",
    "letter": "letter lettre brief lettera carta scrisoarea epistola epistle письмо",
    "stave": "stave",
    "scene": "scene scena scaena scoena scæna scœna scen szene auftritt escena cena toneel явление сцена ява "
    "výstup σκηνή jelenet sahne kohtaus المشهد תמונה दृश्य 场 場",
    "section": "section abschnitt sezione sección раздел 节 節",
    "prologue": "prologue prolog prologo prologus proloog пролог πρόλογος 序章 楔子 プロローグ",
    "epilogue": "epilogue epilog epilogo epilogus epiloog эпилог епілог επίλογος 終章 尾声 エピローグ",
}
_KINDS = {fold(word): kind for kind, words in _WORDS.items() for word in words.split()}
UNNUMBERED = ("prologue", "epilogue")
# `Chapter the First`, `Capitolul al doilea`, `vingt et unième`.
_FILLERS = {"the", "al", "a", "et", "and", "y", "no"}
# `Un livre.` is an answer, and `Livre un` a heading.
_ARTICLES = {"one", "un", "uno", "een"}
_WORD = re.compile(r"[^\s.,:;()\[\]_*#=\-–—―/|·、。]+")
_EASTERN = re.compile(
    rf"[第제] ?([\d{CHINESE_DIGITS}零十百千]{{1,8}}) ?([卷巻권部篇編编부幕막章回話장场場节節])"
)
_TITLE_FOLLOWS = re.compile(r"[\s_*#=\])]*(?:$|[.:\-–—―(\[|·])")


class Name(NamedTuple):
    """`number` is None for a prologue or an epilogue."""

    kind: str
    number: int | None


def kind_of(word: str) -> str:
    """In English, or empty."""
    return _KINDS.get(fold(word), "")


def names_in(heading: str) -> tuple[list[Name], str]:
    """The names with which a heading begins, and the rest. A sentence about a chapter has none."""
    heading = unicodedata.normalize("NFKC", heading).strip()
    if _EASTERN.match(heading):
        heading = _EASTERN.sub(lambda name: f"{name[2]} {name[1].replace('零', '〇')} ", heading)
        heading = re.sub(r"(?<=\S)  +", ": ", heading) if heading[-1:] != "。" else ""
    words = list(_WORD.finditer(heading))
    names = []
    at = 0
    while found := _name_at(words, at):
        name, at = found
        names.append(name)
    rest = heading[words[at - 1].end() :] if names else heading
    is_title = _TITLE_FOLLOWS.match(rest) or rest.lstrip(" ,\"'“‘«„_")[:1].isupper()
    return (names, rest) if is_title else ([], heading)


def leading_number(heading: str) -> int | None:
    """Of `XII`, `12.` or `XII. The Mill`, but not of `I Am Born` or `1.2 Methods`."""
    found = re.match(r"\W*(\d{1,3}|[IVXLC]+)(?:\W*$|\s*(?:[.:)]\s|[-–—]+\s))", heading)
    return number_of(found[1]) if found else None


def _name_at(words: list[re.Match[str]], at: int) -> tuple[Name, int] | None:
    """The name that begins at that word, and the place of the word after it."""
    if at + 1 < len(words) and words[at][0].lower() == "the":
        at += 1
    if at >= len(words):
        return None
    kind = kind_of(words[at][0])
    if kind in UNNUMBERED:
        return (Name(kind, None), at + 1) if at == len(words) - 1 or not words[at + 1][0].islower() else None
    number, end = _number_at(words, at + bool(kind))
    if number is None:
        return None
    if kind:
        return Name(kind, number), end
    kind = kind_of(words[end][0]) if end < len(words) and words[at][0].lower() not in _ARTICLES else ""
    return (Name(kind, number), end + 1) if kind and kind not in UNNUMBERED else None


def _number_at(words: list[re.Match[str]], start: int) -> tuple[int | None, int]:
    values: list[int] = []
    end = start
    for at, word in enumerate(words[start : start + 5], start):
        value = number_of(word[0])
        # In `Chapter One: Two Friends` and `Chapter 1 Two Friends` the number ends with its first word.
        if values and (
            word.string[words[at - 1].end() : word.start()] not in (" ", "-") or 0 < values[-1] < 10
        ):
            break
        if value is not None:
            values.append(value)
            end = at + 1
            if re.fullmatch(r"\d+|[IVXLC]+", word[0]):
                break
        elif word[0].lower() not in _FILLERS:
            break
    return (compound(values) if values else None), end
