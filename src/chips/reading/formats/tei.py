"""TEI: the author and title from the header, and the running text of the body."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from chips.reading.cleaning import drama
from chips.reading.divisions.names import kind_of
from chips.reading.divisions.outline import Heading, Outline
from chips.reading.file_names import tidy
from chips.reading.formats import first_release
from chips.reading.formats.hyphens import BROKEN, rejoined
from chips.reading.formats.part import Part
from chips.reading.formats.tei_author import header_author
from chips.reading.formats.tei_tokens import RESPACED, respace
from chips.reading.formats.xml import as_lines, parse_xml, unwrapped
from chips.reading.notes import SkippedError, UnreadableError

_ROOTS = ("TEI", "TEI.2", "tei", "teiCorpus", "teiCorpus.2")
_DIVISIONS = {"div", *(f"div{n}" for n in range(8))}
_BLOCKS = {"p", "l", "lg", "ab", "head", "item", "row", "sp", "speaker", "trailer", "opener", "closer", "u"}
_BLOCKS |= {
    "salute",
    "signed",
    "dateline",
    "byline",
    "castItem",
    "epigraph",
    "body",
    *_DIVISIONS,
}
_LINES = {"p", "l", "ab", "head", "item", "u"}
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
# The same, where an older edition nests the editor's reading in the author's.
_SECOND_READINGS = {("abbr", "expan"), ("abbr", "ex"), ("orig", "reg"), ("corr", "sic")}
_NOTE_MARK = re.compile(r"[\s\[(]*(?:\d{1,4}|[*†‡]+|[a-z])[\s\])]*")
_EDITION = re.compile(r" ?[:(] ?(?:\w+ ELTeC|ELTeC[ -]\w+)\)?$", re.IGNORECASE)
# XML cannot hold this character, so it can mark where a word goes on across a break.
_GLUE = "\0"
_GLUED = re.compile(r" ?\0[ \0]*")
# Nor this one, for the end of a printed line.
_LINE_END = "\x01"
_BROKEN_WORD = re.compile(r"[-¬⸗\xad‐](?<=\w.) ?\x01[ \x01]*(?=\w)")


def read_tei(source: str) -> list[tuple[str, str, str]]:
    """(author, title, text) for each text; a `teiCorpus` has several. What the header lacks is empty."""
    return [(part.author, part.title, part.text) for part in tei_parts(source, clean=False)]


def tei_parts(source: str, clean: bool) -> list[Part]:
    if not source.strip():
        return [Part("")]
    return edition_parts(parse_xml(source.lstrip()), clean)


def edition_parts(root: Element, clean: bool) -> list[Part]:
    if root.tag not in _ROOTS:
        raise SkippedError("XML but not TEI, ALTO or PAGE, so skipped. Save it as TEI or plain text.")
    parts = list(_parts(root, "", clean)) or [Part("")]
    for number, part in enumerate(parts if len(parts) > 1 else (), 1):
        part.label = str(number)
    return parts


def _parts(element: Element, inherited: str, clean: bool) -> Iterator[Part]:
    author = header_author(element) or inherited
    text = element.find("text")
    if text is not None:
        yield _read(list(_bodies(text)), Part("", author, _title(element)), clean)
    for child in element:
        if child.tag in _ROOTS:
            yield from _parts(child, author, clean)
        elif child.tag == "include":
            raise SkippedError("includes other files, which are not followed, so skipped. Give their folder.")


def _read(bodies: list[Element], part: Part, clean: bool) -> Part:
    released = "".join(map(first_release.tei_text, bodies))
    part.outline = outline = Outline()
    for body in bodies:
        if clean and drama.remove_directions(body):
            part.note_left_out(drama.WHAT)
        if respace(body):
            part.remarks.append(("spacing", RESPACED))
        _write(body, outline, in_line=False)
    text = re.sub("  +", " ", "".join(outline.pieces))
    if _LINE_END in text:
        text = rejoined(_BROKEN_WORD.sub(BROKEN, text))
        text = re.sub("  +", " ", text.replace(_LINE_END, " "))
    part.text = as_lines([_GLUED.sub("", text) if _GLUE in text else text])
    part.as_released = first_release.if_different(released, part.text)
    return part


def _bodies(text: Element) -> Iterator[Element]:
    for child in text:
        if child.tag == "body":
            yield child
        elif child.tag in ("group", "text"):
            yield from _bodies(child)


def _title(element: Element) -> str:
    titles = element.findall("teiHeader/fileDesc/titleStmt/title")
    if not titles:
        return ""
    title = Outline()
    _write(next((t for t in titles if t.get("type") == "main"), titles[0]), title, in_line=True)
    return _EDITION.sub("", tidy("".join(title.pieces).replace(_GLUE, "").replace(_LINE_END, "")))


def _write(element: Element, outline: Outline, in_line: bool, depth: int = 0) -> None:
    pieces = outline.pieces
    tag = element.tag
    if tag == "include":
        raise UnreadableError("takes text from another file (XInclude), which is never opened. Paste it in.")
    if tag in _EDITORIAL or element.get("type") in _NOTE_TYPES or _is_note_mark(element):
        return
    if tag in _BREAKS:
        if tag == "milestone" and kind_of(unit := element.get("unit", "")):
            outline.headings.append(Heading(depth + 1, len(pieces), None, unit, element.get("n", "")))
        pieces.append(_break(element, pieces))
        return
    if tag in ("choice", "app") and len(element):
        chosen = (child for name in _PREFERRED for child in element if child.tag == name)
        _write(next(chosen, element[0]), outline, in_line, depth)
        return
    block = tag in _BLOCKS or (tag in _BLOCKS_WHEN_ALONE and not in_line)
    edge = "\n" if block else " " if tag in ("cell", "space") else ""
    join = element.get("join")
    heading = None
    if tag in _DIVISIONS:
        depth += 1
        heading = Heading(depth, len(pieces), None, element.get("type", ""), element.get("n", ""))
        outline.headings.append(heading)
    pieces += [_GLUE if join in ("left", "both") else edge, unwrapped(element.text)]
    for child in element:
        start = len(pieces)
        if (tag, child.tag) not in _SECOND_READINGS:
            _write(child, outline, tag in _LINES or (in_line and not block), depth)
        if heading and not heading.title and child.tag == "head":
            heading.title = slice(start, len(pieces))
        if tag != "subst":
            pieces.append(unwrapped(child.tail))
    pieces.append(_GLUE if join in ("right", "both") else edge)


def _break(element: Element, before: list[str]) -> str:
    """A page may end inside a word, so it parts words only if it says so or follows a hyphen."""
    last = next((piece.rstrip() for piece in reversed(before[-4:]) if piece.strip()), "")
    if element.tag != "milestone" and last.endswith(tuple("-¬⸗\xad‐")):
        return _LINE_END
    if element.get("break") == "no":
        return _GLUE
    return " " if element.tag == "lb" or element.get("break") == "yes" else ""


def _is_note_mark(element: Element) -> bool:
    return element.tag == "ref" and bool(_NOTE_MARK.fullmatch("".join(element.itertext())))
