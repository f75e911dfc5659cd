"""Project Gutenberg's header, credits and licence, as they have been worded since the 1990s."""

import re
from functools import partial

from chips.reading.cleaning import producers
from chips.reading.cleaning.footnotes import without_footnotes
from chips.reading.cleaning.paragraphs import bracketed
from chips.reading.notes import listed

WHAT = "Project Gutenberg's header, credits and licence"

_NAME = r"proje[ck]t\s+gutenberg"
_MARKER = re.compile(
    rf"""^[^\S\n]*+(?:
      # A long title wraps, so the closing stars may be a line or two further on.
      (?P<start>(?:\*[* ]*+start|(?-i:START))\s+of\s+(?:(?:the|this)\s+)?(?:copyrighted\s+)?{_NAME}
        (?:[^*\n]*+(?:\n[^*\n]{{1,100}}+){{0,3}}\*+|.*))
    | (?P<old_start>\*.{{0,12}}small\ print!.{{0,100}}\*end\*.*
        | \*end[* ]+the\ small\ print.*
        | to\ contact\ {_NAME}\ of\ australia.*)
    | (?P<end>(?:\*[* ]*+end|(?-i:(?:The\ )?End|(?:THE\ )?END))\s+(?:of\s+)?(?:(?:the|this)\s+)?
          (?:copyrighted\s+|e-?(?:book|text)\s+of\s+)?{_NAME}
        | [* ]*+(?-i:Ende|Fin|Fine|Einde)\ (?:\w+\ ){{1,3}}{_NAME}
        | updated\ editions\ will\ replace\ the\ previous\ one
        | [* ]*+start:\ full\ licen[sc]e
        | (?-i:THE\ FULL\ PROJECT\ GUTENBERG\S*\ LICEN[SC]E)
        | \*+\ this\ file\ should\ be\ named\ (?=[^\n]*\n(?:.*\n){{0,3}}?.*gutenberg\.(?:org|net)/\d))
    )""",
    re.I | re.M | re.X,
)
# The longest header, with the small print, has about 15,000 characters.
_HEADER_CHARACTERS = 25_000
_FIRST_LINE = re.compile(
    rf"[\s*]*(?:the |a |this is a )?{_NAME}(?:['’]s|(?: of)? \w+)? e-?(?:book|text)(?: of |, |[ *]*$)",
    re.I | re.M,
)
_HEADER_FIELD = re.compile(
    r"(?:title|author|editor|translator|illustrator|language|credits|edition|character set encoding"
    r"|(?:release|posting) date|(?:most recently|last) updated|original publication|e-?book no\.)\s*:"
    rf"|.{{0,40}}{_NAME}|this e-?book is (?:for the use|made available)|copyright laws are changing",
    re.I,
)
_MADE = (
    r"(?:produced|prepared|transcribed|scanned|digiti[sz]ed|proof-?read|proofed|typed|keyed|entered|contributed"
    r"|converted|formatted|submitted|donated)"
)
_FILE = r"(?:e-?text|e-?book|file|html|text file|electronic (?:text|edition|version))"
_CREDIT = re.compile(
    rf"[\[(*_ ]*(?:(?:(?:this |the |an? )?(?:\w+ )?{_FILE}(?: file| version| edition)?(?: was| has been)?"
    rf"(?: originally)?(?: {_MADE}| created| edited| revised| updated| corrected)?"
    rf"|(?:(?:this |the )?text (?:was |has been )?)?(?:originally )?{_MADE}(?: to [\w ]{{1,30}}?)?"
    r"|(?:additional |further )?(?:proofing|proof-?reading|scanning|formatting|transcription|markup))"
    r"(?:(?:,| and|, and) [\w-]+){0,3} (?:by|from|for|at):? "
    r"(?:(?-i:[A-Z])|an? anonymous|anonymous|the (?:online|\d{4}|(?-i:[A-Z]))"
    r"|(?:page |scanned )?images|scans|www|http)"
    r"|credits?:|note: project gutenberg|note: images of the original|an anonymous volunteer)",
    re.I,
)
_CREDIT_GOES_ON = re.compile(
    r"proofread|pgdp|https?:|www\.|@|images|archive|librar(?:y|ies)|\.zip|\.htm|^team\b|^[^(]*\)\W*$", re.I
)
# The shortest and longest line of a wrapped paragraph.
_WRAPPED = (50, 90)
_PICTURE = bracketed(r"(?:Illustration|Picture|Decoration|Illustrazione|Ilustración|Abbildung)s?(?=[:.\]])")
_PAGE_NUMBER = re.compile(r"\[(?:(?:Pg\.?|Page|p\.) ?[\divxlc]{1,8}|Blank [Pp]age)\]")


def without_boilerplate(text: str) -> str | None:
    found = own_text(text)
    return found[0] if found else None


def own_text(text: str) -> tuple[str, str] | None:
    """The text, and what was left out of it. A file may lack either marker, or hold several books."""
    if "utenberg" not in text and "UTENBERG" not in text and "SMALL PRINT" not in text:
        return None
    books = _books(text)
    if books == [text] and not (_FIRST_LINE.match(text) and _names_the_terms(text)):
        return None
    has_header = _FIRST_LINE.match(text) or not (books and text.startswith(books[0]))
    left_out = ["header"] if has_header else []
    has_licence = not (books and text.endswith(books[-1]))
    # Credits may stand above a note and below it.
    for what, step in (
        ("producers' notes", producers.without_inserted_notes),
        ("credits", _without_credits),
        ("producers' notes", producers.without_labelled_notes),
        ("credits", _without_credits),
        ("footnotes", without_footnotes),
        ("captions", partial(_PICTURE.sub, "")),
        ("page numbers", partial(_PAGE_NUMBER.sub, "")),
    ):
        kept = [step(book) for book in books]
        if what not in left_out and list(map(str.strip, kept)) != list(map(str.strip, books)):
            left_out.append(what)
        books = kept
    left_out += ["licence"] if has_licence else []
    return "\n".join(books), f"Project Gutenberg's {listed(left_out)}"


def _names_the_terms(text: str) -> bool:
    """An essay about the project may open with its name, too."""
    return bool(re.search(r"(?im)^\s*(?:this e-?book is|release date:|copyright laws)", text[:3000]))


def _books(text: str) -> list[str]:
    books = []
    begin: int | None = 0
    started = False
    for marker in _MARKER.finditer(text):
        kind = marker.lastgroup
        if kind == "old_start" and started:
            # Some books have the small print after the text.
            if begin is not None:
                books.append(_before_small_print(text[begin : marker.start()]))
            begin = None
            continue
        if begin is not None and (kind == "end" or started or marker.start() - begin > _HEADER_CHARACTERS):
            books.append(_before_small_print(text[begin : marker.start()]))
        begin = None if kind == "end" else marker.end()
        started = kind == "start" or (started and kind == "end")
    return books if begin is None else [*books, text[begin:]]


def _before_small_print(book: str) -> str:
    opening = re.search(r"(?im)^\*+ ?start[* ]+the small print", book)
    return book[: opening.start()] if opening else book


def _without_credits(book: str) -> str:
    """The producers sign below the start marker, and the header stays where that marker is lost."""
    lines = book[:_HEADER_CHARACTERS].split("\n")
    in_header = bool(_FIRST_LINE.match(book))
    at = 0
    while at < len(lines):
        line = lines[at].strip()
        if not line:
            at += 1
        elif _CREDIT.match(line) or (in_header and _HEADER_FIELD.match(line)):
            at = _end_of_notice(lines, at)
        else:
            break
    return book[sum(len(line) + 1 for line in lines[:at]) :]


def _end_of_notice(lines: list[str], first: int) -> int:
    """A wrapped notice ends at an empty line. Text from a web page has none, so there the wording decides."""
    is_wrapped = any(not line.strip() for line in lines[first : first + 10])
    end = first + 1
    while end < len(lines) and lines[end].strip() and len(lines[end]) <= _WRAPPED[1]:
        runs_on = is_wrapped and (_WRAPPED[0] <= len(lines[end - 1]) <= _WRAPPED[1] or lines[end][0] == " ")
        if not (runs_on or _CREDIT_GOES_ON.search(lines[end])):
            break
        end += 1
    return end
