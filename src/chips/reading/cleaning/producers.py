"""The notes of those who typed, scanned and proofread a Project Gutenberg book."""

import re

from chips.reading.cleaning.paragraphs import bracketed, is_heading, paragraphs_of

_PRODUCER = (
    r"transcriber|scanner|preparer|proof-?reader|redactor|digiti[sz]er|typist|producer|executive director"
    r"|(?:e-?text|e-?book|pg|project gutenberg) (?:editor|preparer|transcriber)"
)
_LABEL = (
    rf"(?i:(?:(?:original|additional|further|the) )?(?:{_PRODUCER})['’]?s?['’]? "
    r"(?:notes?|comments?|remarks?|changes|corrections|amendments|bookmarks)"
    r"|transcription notes?|notes? (?:from|by|of) the (?:transcriber|scanner)"
    r"|notes? (?:on|to|about) (?:this|the) (?:e-?text|e-?book|transcription|electronic \w+)"
    r"|anmerkung(?:en)? zur transkription|notes? (?:sur la|de) transcription|notes? du transcripteur"
    r"|notas? del? (?:transcriptor|transcripción|trascrittore|transcrição)|notas? do transcritor"
    r"|opmerking(?:en)? van de bewerker|noot van de bewerker|afskriverens bemærkninger)"
)
_LABELLED = re.compile(rf"[\W_]*+{_LABEL}(?:[_*= ]*+(?:[:.\n—]|--|$))")
_HEADING = re.compile(rf"[\W_]*+{_LABEL}[\W_]*+")
_IN_BRACKETS = bracketed(rf"[\s*_]*(?:{_LABEL}|NOTE: There is a short list of bookmarks)")
_BOX = re.compile(
    r"^ *[+*|][-=*+ ]{10,}[+*|]? *\n(?: *[|*].*[|*] *\n){1,200}?(?: *[+*|][-=*+]{10,}[+*|]? *$)", re.M
)
# The World Library's Shakespeare repeats its terms between the scenes.
_TERMS = re.compile(r"<<THIS ELECTRONIC VERSION[^<>]{0,1000}>>")
# No book from before computers has these words.
_ELECTRONIC = re.compile(
    r"\be-?(?:text|book)s?\b|project\s+gutenberg|pgdp|distributed\s+proofread|internet\s+archive"
    r"|\bhtml\b|\bascii\b|\butf-?8|\bunicode\b|\bocr\b|https?://|\bwww\.|\w@\w+\.\w|\be-?mail\b"
    r"|version\s+(?:électronique|numérisée)",
    re.I,
)
_OF_PRINTING = re.compile(
    r"transcri|typograph|\btypos?\b|misprint|hyphenat|spelling|punctuation|italic|underscore"
    r"|small.cap|superscript"
    r"|printer['’]?s?['’]? errors?|original (?:text|edition|book|publication)|^\W*(?:page|pg?\.?|seite) \d+"
    r"|(?:been|were|was) (?:silently )?(?:corrected|retained|preserved|standardi[sz]ed)|footnotes"
    r"|[\"”'] changed to"
    r"|druckfehler|schreibweise|gesperrt|antiqua|orthographe|ortograf",
    re.I,
)
# In characters.
_LONGEST_NOTE = 8000
_CLOSING = 10_000
_EDGE = 3000
_LONGEST_CREDIT = 700


def without_inserted_notes(book: str) -> str:
    """Those in a frame or in brackets, wherever they stand."""

    def unless_the_authors(box: re.Match[str]) -> str:
        words = " ".join(re.sub(r"[|*+]|[-=]{2,}", " ", box[0]).split())
        is_note = (
            re.search(_LABEL, words) or _ELECTRONIC.search(words) or len(_OF_PRINTING.findall(words)) > 1
        )
        return "" if is_note else box[0]

    return _IN_BRACKETS.sub("", _TERMS.sub("", _BOX.sub(unless_the_authors, book)))


def without_labelled_notes(book: str) -> str:
    """Those that say whose they are, and paragraphs at either end that speak of the electronic text."""
    paragraphs = paragraphs_of(book)
    is_about_computers = len(_ELECTRONIC.findall(book[_CLOSING:-_CLOSING][:100_000])) > 5
    kept: list[str] = []
    at = written = 0
    while at < len(paragraphs):
        paragraph = paragraphs[at]
        end = at + 1
        rest = len(book) - written
        if _HEADING.fullmatch(paragraph.strip().partition("\n")[0]) and rest < min(_CLOSING, len(book) / 2):
            end = len(paragraphs)
        elif _LABELLED.match(paragraph):
            end = _end_of_note(paragraphs, at, is_about_computers)
        elif (
            is_about_computers
            or min(written, rest) > _EDGE
            or len(paragraph) > _LONGEST_CREDIT
            or not _ELECTRONIC.search(paragraph)
        ):
            kept.append(paragraph)
        written += sum(map(len, paragraphs[at:end]))
        at = end
    return book if len(kept) == len(paragraphs) else "".join(kept)


def _end_of_note(paragraphs: list[str], first: int, is_about_computers: bool) -> int:
    """Nothing marks a note's end, so it goes on for as long as it speaks of the edition."""
    end = first + (2 if _HEADING.fullmatch(paragraphs[first]) else 1)
    length = 0
    for at in range(end, len(paragraphs)):
        paragraph = paragraphs[at]
        length += len(paragraph)
        if length > _LONGEST_NOTE or is_heading(paragraph) or paragraphs[at - 1].endswith("\n" * 4):
            break
        if _LABELLED.match(paragraph):
            return at
        is_signature = at == end and "@" in paragraphs[at - 1] and len(paragraph.split()) <= 3
        if (
            (not is_about_computers and _ELECTRONIC.search(paragraph))
            or (at == end and len(paragraph) < _LONGEST_CREDIT and _OF_PRINTING.search(paragraph))
            or (at == end and not any(map(str.isalpha, paragraph)))
            or (is_signature and not paragraph.lstrip().startswith("The "))
        ):
            end = at + 1
    return end
