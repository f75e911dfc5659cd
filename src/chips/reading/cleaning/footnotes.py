"""Footnotes and their marks, as Project Gutenberg's plain texts have them."""

import re

from chips.reading.cleaning.paragraphs import bracketed, is_heading, paragraphs_of

_LABEL = r"\d{1,4}[a-z]?|[A-Z]{1,2}|[a-z]|\*+|†"
_MARK = re.compile(rf"(?:\[({_LABEL})\]|\{{({_LABEL})\}})")
_NOTE_WORD = r"(?:Footnote|FOOTNOTE|Fu(?:ß|ss)note|Note|Nota|Voetnoot)"
_IN_BRACKETS = bracketed(rf"{_NOTE_WORD} (?P<label>{_LABEL}) ?[:.]|Footnote[: ]")
_HEADING = re.compile(
    r"[\W_]*(?:(?P<sure>foot-?notes?|end-?notes|fu(?:ß|ss)noten|voetnoten)|notes?|notas|anmerkungen)"
    r"(?: (?:to|for|on) (?:chapter|book|part) \w+)?[\W_]*",
    re.I,
)
# Under such a heading, a note may begin in other ways too.
_LISTED = re.compile(r"\s*(?:\((\d{1,4})\)|(\d{1,4})(?:[.)]| \(return\)))\s")
# So many paragraphs may stand between one note's first and the next note.
_LONGEST_NOTE = 8
# Stands where a note in brackets was, so that the heading above it is known.
_TAKEN = "\0"


def without_footnotes(book: str) -> str:
    """A mark goes only with its note, and a note only if the text before it has its mark."""
    labels = {note["label"] for note in _IN_BRACKETS.finditer(book)}
    rest = _IN_BRACKETS.sub(_TAKEN, book) if labels else book
    paragraphs = paragraphs_of(rest)
    marked: set[str] = set()
    kept = []
    at = 0
    while at < len(paragraphs):
        paragraph = paragraphs[at]
        if end := _end_of_notes(paragraphs, at, marked):
            labels.update(map(_label, paragraphs[at:end]))
            at = end
            continue
        marked.update(m[1] or m[2] for m in _MARK.finditer(paragraph.lstrip()) if m.start())
        kept.append(paragraph)
        at += 1
    if not labels:
        return book
    text = "".join(kept).replace(_TAKEN, "")
    return re.sub(f" ?{_MARK.pattern}", lambda mark: "" if (mark[1] or mark[2]) in labels else mark[0], text)


def has_footnotes(book: str) -> bool:
    return any((heading := _HEADING.fullmatch(line)) and heading["sure"] for line in book.split("\n"))


def _label(paragraph: str) -> str:
    mark = _MARK.match(paragraph.lstrip()) or _LISTED.match(paragraph)
    return (mark[1] or mark[2]) if mark else ""


def _end_of_notes(paragraphs: list[str], first: int, marked: set[str]) -> int | None:
    """None if no note begins there."""
    heading = _HEADING.fullmatch(paragraphs[first])
    if not heading:
        opening = paragraphs[first].lstrip()
        return first + 1 if _MARK.match(opening) and _label(opening) in marked else None
    end = None
    for at in range(first + 1, len(paragraphs)):
        paragraph = paragraphs[at]
        label = _label(paragraph)
        is_next = label and heading["sure"] and (at == (end or first + 1) or _MARK.match(paragraph.lstrip()))
        if is_next or label in marked or paragraph.lstrip().startswith(_TAKEN):
            end = at + 1
        # The text itself goes on: it has a heading, or a mark of its own.
        elif not end or at - end >= _LONGEST_NOTE or is_heading(paragraph) or _MARK.search(paragraph):
            break
        if paragraph.endswith("\n" * 4):
            break
    return end
