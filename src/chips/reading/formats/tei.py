"""TEI: the author and title from the header, and the running text of the body."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from chips.reading.file_names import tidy
from chips.reading.formats.xml import as_lines, parse_xml, unwrapped
from chips.reading.notes import SkippedError, UnreadableError

_ROOTS = ("TEI", "TEI.2", "tei", "teiCorpus", "teiCorpus.2")
_BLOCKS = {"p", "l", "lg", "ab", "head", "item", "row", "sp", "speaker", "trailer", "opener", "closer", "u"}
_BLOCKS |= {
    "salute",
    "signed",
    "dateline",
    "byline",
    "epigraph",
    "body",
    "div",
    *(f"div{n}" for n in range(8)),
}
# These stand inside a paragraph or between paragraphs.
_BLOCKS_WHEN_ALONE = {"label", "stage", "quote", "bibl"}
_EDITORIAL = {
    "note",
    "noteGrp",
    "fw",
    "del",
    "figure",
    "figDesc",
    "gap",
    "desc",
    "index",
    "metamark",
    "witDetail",
}
_NOTE_TYPES = {"note", "notes", "footnote", "footnotes", "endnote", "endnotes", "noteAnchor", "noteref"}
_BREAKS = {"lb", "pb", "cb", "milestone"}
# The author's own spelling and abbreviations, but not the printer's errors.
_PREFERRED = ("lem", "orig", "abbr", "corr")
_NOT_NAME = {"date", "birth", "death", "floruit", "idno", "note", "affiliation", "email"}
_NOTE_MARK = re.compile(r"[\s\[(]*(?:\d{1,4}|[*†‡]+|[a-z])[\s\])]*")
_LIFE_DATES = re.compile(
    r"[(\[][^()\[\]]{0,40}\d{3}[^()\[\]]{0,40}[)\]]"
    r"|,? ?(?:(?:ca?|b|d|fl)\. ?)?\d{3,4}\?? ?(?:[-–—].{0,12})?\.?$"
)
_EMPTIED_BRACKETS = re.compile(r"\([\s–—?-]*\)")
_EDITION = re.compile(r" ?[:(] ?(?:\w+ ELTeC|ELTeC[ -]\w+)\)?$", re.IGNORECASE)
# XML cannot hold this character, so it can mark where a word goes on across a break.
_GLUE = "\0"
_GLUED = re.compile(r" ?\0[ \0]*")


def read_tei(source: str) -> list[tuple[str, str, str]]:
    """(author, title, text) for each text; a `teiCorpus` has several. What the header lacks is empty."""
    root = parse_xml(source.lstrip())
    if root.tag not in _ROOTS:
        raise SkippedError("XML but not TEI, so skipped. Save it as TEI or plain text.")
    return list(_texts(root, "")) or [("", "", "")]


def _texts(element: Element, inherited: str) -> Iterator[tuple[str, str, str]]:
    author = _author(element) or inherited
    text = element.find("text")
    if text is not None:
        pieces: list[str] = []
        for body in _bodies(text):
            _write(body, pieces, in_line=False)
        joined = re.sub("  +", " ", "".join(pieces))
        yield author, _title(element), as_lines([_GLUED.sub("", joined) if _GLUE in joined else joined])
    for child in element:
        if child.tag in _ROOTS:
            yield from _texts(child, author)
        elif child.tag == "include":
            raise SkippedError("includes other files, which are not followed, so skipped. Give their folder.")


def _bodies(text: Element) -> Iterator[Element]:
    for child in text:
        if child.tag == "body":
            yield child
        elif child.tag in ("group", "text"):
            yield from _bodies(child)


def _author(element: Element) -> str:
    authors = element.findall("teiHeader/fileDesc/titleStmt/author")
    authors = authors or element.findall("teiHeader/fileDesc/sourceDesc//author")[:1]
    names = (tidy(_LIFE_DATES.sub("", tidy(_name(author))[:300])).strip(" ,;") for author in authors)
    return " & ".join(dict.fromkeys(name.replace(" ,", ",") for name in names if name))


def _name(element: Element) -> str:
    person = element.find("persName")
    if person is not None:
        return _name(person)
    parts = (f" {'' if child.tag in _NOT_NAME else _name(child)}{child.tail or ''}" for child in element)
    return _EMPTIED_BRACKETS.sub("", (element.text or "") + "".join(parts))


def _title(element: Element) -> str:
    titles = element.findall("teiHeader/fileDesc/titleStmt/title")
    if not titles:
        return ""
    pieces: list[str] = []
    _write(next((t for t in titles if t.get("type") == "main"), titles[0]), pieces, in_line=True)
    return _EDITION.sub("", tidy("".join(pieces).replace(_GLUE, "")))


def _write(element: Element, pieces: list[str], in_line: bool) -> None:
    tag = element.tag
    if tag == "include":
        raise UnreadableError("takes text from another file (XInclude), which is never opened. Paste it in.")
    if tag in _EDITORIAL or element.get("type") in _NOTE_TYPES or _is_note_mark(element):
        return
    if tag in _BREAKS:
        pieces.append(_GLUE if element.get("break") == "no" else " " if tag == "lb" else "")
        return
    if tag in ("choice", "app") and len(element):
        chosen = (child for name in _PREFERRED for child in element if child.tag == name)
        _write(next(chosen, element[0]), pieces, in_line)
        return
    block = tag in _BLOCKS or (tag in _BLOCKS_WHEN_ALONE and not in_line)
    edge = "\n" if block else " " if tag in ("cell", "space") else ""
    join = element.get("join")
    pieces += [_GLUE if join in ("left", "both") else edge, unwrapped(element.text)]
    for child in element:
        _write(child, pieces, tag in ("p", "l", "ab", "head", "item", "u") or (in_line and not block))
        if tag != "subst":
            pieces.append(unwrapped(child.tail))
    pieces.append(_GLUE if join in ("right", "both") else edge)


def _is_note_mark(element: Element) -> bool:
    return element.tag == "ref" and bool(_NOTE_MARK.fullmatch("".join(element.itertext())))
