"""An author's name or a title inside the text: finding them, and taking them out."""

import re
from collections.abc import Iterator
from functools import lru_cache
from unicodedata import category

from chips.audit.letters import Letters, fold, is_unspaced
from chips.audit.titles import GENRES, parse_title, split_words
from chips.corpus.records import Document, Finding

Span = tuple[int, int]

_ASIDE = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_SUBTITLE = re.compile(r"[:;(\[]|\. | - ")
_NOT_SURNAMES = frozenset({"jr", "sr", "ii", "iii", "iv", "pere", "fils"})
_PLACEHOLDERS = frozenset({"author", "autor", "autorul", "auteur", "writer", "candidate"})
_SHORTEST_CUE = 3
# A name this long may carry a case ending: Eminescului, Чехова.
_SHORTEST_INFLECTED = 5
_LONGEST_ENDING = 3


def find_cues(document: Document, letters: Letters) -> list[Finding]:
    """At most one finding of kind `author_name` and one of kind `title`."""
    findings = []
    if spans := _name_spans(document.author, letters):
        match = _kind_of_match(document.author, {document.text[start:end] for start, end in spans})
        findings.append(_finding("author_name", "its author's name", document, spans, match=match))
    if spans := _title_spans(document.title, letters):
        findings.append(_finding("title", "its title", document, spans))
    return findings


def mask_names_and_titles(document: Document) -> str:
    """The text without its author's name and its title. No mark is left, since a mark would be a cue too."""
    letters = Letters(document.text)
    spans = _name_spans(document.author, letters) + _title_spans(document.title, letters)
    if not spans:
        return document.text
    pieces = []
    done = 0
    for start, end in _merged(spans):
        pieces.append(document.text[done:start])
        done = end
    lines = re.sub(" {2,}", " ", "".join(pieces) + document.text[done:]).split("\n")
    return "".join(line.strip(" ") + "\n" for line in lines if line.strip())


def cut_edge_lines(text: str) -> str:
    """The text without its first and last non-empty lines; "" when no lines are left."""
    middle = text.strip().partition("\n")[2].rpartition("\n")[0]
    return middle.strip("\n") + "\n" if middle.strip() else ""


def _finding(kind: str, what: str, document: Document, spans: list[Span], **details: object) -> Finding:
    text = document.text
    spans = _merged(spans)
    first_line = "\n" not in text[: spans[0][0]].lstrip()
    last_line = "\n" not in text[spans[-1][1] :].rstrip()
    found = " ".join(text[slice(*spans[0])].split())
    message = f'{document.file} contains {what} ("{found}") '
    message += "once" if len(spans) == 1 else f"{len(spans):,} times"
    if edges := " and ".join(["first"] * first_line + ["last"] * last_line):
        message += f", {'' if len(spans) == 1 else 'among them '}in its {edges} line"
    details |= {"author": document.author, "found": found, "count": len(spans)}
    details |= {"first_line": first_line, "last_line": last_line, "characters": len(text)}
    return Finding(kind, (document.file,), message + ".", details=details)


def _name_spans(author: str, letters: Letters) -> list[Span]:
    spans = []
    for form in _folded_forms(author):
        ending = _LONGEST_ENDING if len(form) >= _SHORTEST_INFLECTED else 0
        for start, end in _occurrences(form, letters, ending):
            written = letters.text[start:end]
            if written.lower() == author.lower() or (
                # A small letter makes it a common word: creangă, sand, grant.
                not written[0].islower() and _word_count(written) <= _word_count(author)
            ):
                spans.append((start, end))
    return spans


def _word_count(name: str) -> int:
    return len(split_words(name))


@lru_cache(maxsize=256)
def _name_forms(author: str) -> frozenset[str]:
    """The label, the name in spoken order, and the surname."""
    surname, comma, given = _ASIDE.sub(" ", author).partition(",")
    forms = {author, given + surname, surname}
    words = [word for word in split_words(surname) if fold(word) not in _NOT_SURNAMES]
    if not comma and len(words) > 1 and fold(words[0]) not in _PLACEHOLDERS:
        forms.add(words[-1])
    return frozenset(forms)


@lru_cache(maxsize=256)
def _folded_forms(author: str) -> frozenset[str]:
    return frozenset(filter(_is_telling, map(fold, _name_forms(author))))


def _kind_of_match(author: str, found: set[str]) -> str:
    """`plain` is the label in any case; `other_form` is the surname alone, or another order."""
    if any(author.lower() in written.lower() for written in found):
        return "plain"
    forms = tuple(filter(None, map(_with_accents, _name_forms(author))))
    return "other_form" if any(_with_accents(w).startswith(forms) for w in found) else "accent_blind"


def _with_accents(name: str) -> str:
    return "".join(filter(str.isalnum, name.lower()))


def _title_spans(title: str, letters: Letters) -> list[Span]:
    # Every form begins with the title's first word, which most texts lack.
    if fold("".join(split_words(title)[:1])) not in letters.string:
        return []
    parsed = parse_title(title)
    forms = {fold(_SUBTITLE.split(title)[0])}
    if parsed.names_division or (parsed.stem is not None and not parsed.rest):
        forms.add("".join(parsed.words[: parsed.stem]))
    forms = forms - GENRES | {fold(title)}
    return [span for form in filter(_is_telling, forms) for span in _occurrences(form, letters, ending=0)]


def _is_telling(form: str) -> bool:
    return bool(form) and not form.isdecimal() and len(form) >= _SHORTEST_CUE - is_unspaced(form[0])


def _occurrences(form: str, letters: Letters, ending: int) -> Iterator[Span]:
    """Where the letters of `form` stand as whole words, however spaced, with up to `ending` more letters."""
    text = letters.text
    at = letters.string.find(form)
    while at >= 0:
        open_start = is_unspaced(form[0])
        open_end = is_unspaced(form[-1])
        start = int(letters.places[at])
        end = int(letters.places[at + len(form) - 1]) + 1
        if not open_end:
            limit = end + ending
            while end < limit and _continues_word(text, end):
                end += 1
        if (open_start or not _continues_word(text, start - 1)) and (
            open_end or not _continues_word(text, end)
        ):
            yield start, end
        at = letters.string.find(form, at + 1)


def _continues_word(text: str, place: int) -> bool:
    return 0 <= place < len(text) and category(text[place])[0] in "LM" and not is_unspaced(text[place])


def _merged(spans: list[Span]) -> list[Span]:
    merged: list[Span] = []
    for start, end in sorted(spans):
        if merged and start < merged[-1][1]:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        else:
            merged.append((start, end))
    return merged
