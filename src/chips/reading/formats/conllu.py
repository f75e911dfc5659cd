"""CoNLL-U: the sentences of a treebank or a parser's output, as they were written."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, SubElement

from chips.reading.cleaning.steps import with_plain_line_ends
from chips.reading.file_names import tidy
from chips.reading.formats.part import Part
from chips.reading.formats.tei_tokens import RESPACED, respace
from chips.reading.notes import UnreadableError

_COLUMNS = ["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"]
_ID = re.compile(r"(\d{1,6})(?:-(\d{1,6})|(\.\d+))?")
_SPACES = re.compile(r"(?:^|\|)SpacesAfter=([^|]*)")


@dataclass
class _Sentence:
    comments: dict[str, str] = field(default_factory=dict)
    # Each written word, and what follows it where the file says so.
    tokens: list[tuple[str, str | None]] = field(default_factory=list)

    def has(self, mark: str) -> bool:
        return mark in self.comments or f"{mark} id" in self.comments


def conllu_parts(source: str, clean: bool) -> list[Part]:
    """A text for each `# newdoc`."""
    documents: list[list[_Sentence]] = []
    for sentence in _sentences(with_plain_line_ends(source)):
        if not documents or sentence.has("newdoc"):
            documents.append([])
        documents[-1].append(sentence)
    is_spaced = "SpaceAfter=" in source or "SpacesAfter=" in source
    parts = [_document(sentences, is_spaced) for sentences in documents] or [Part("")]
    if len(parts) > 1:
        names = [own[0].comments.get("newdoc id", "") for own in documents]
        are_unique = all(names) and len(set(names)) == len(names)
        for number, (part, name) in enumerate(zip(parts, names, strict=True), 1):
            part.label = name if are_unique else str(number)
        # One file name cannot name several authors.
        if len({part.likely_author for part in parts}) > 1:
            for part in parts:
                part.author = part.likely_author
    return parts


def _document(sentences: list[_Sentence], is_spaced: bool) -> Part:
    stated = {key.rpartition("::")[2].removeprefix("newdoc "): v for key, v in sentences[0].comments.items()}
    part = Part("", title=tidy(stated.get("title", "")), likely_author=tidy(stated.get("author", "")))
    if all(form == "_" for sentence in sentences for form, _ in sentence.tokens):
        raise UnreadableError(
            "has `_` for every word, as treebanks do whose text is licensed apart. Add the words."
        )
    pieces = []
    for sentence in sentences:
        if not is_spaced and not sentence.comments.get("text"):
            sentence.tokens = _respaced(sentence.tokens)
            part.remarks = [("spacing", RESPACED)]
        *spaced, (last, after) = [(form, " " if after is None else after) for form, after in sentence.tokens]
        text = sentence.comments.get("text") or "".join(form + space for form, space in spaced) + last
        pieces += ["\n" if sentence.has("newpar") else "", text, after]
    part.text = re.sub(r" ?\n+", "\n", "".join(pieces)).strip()
    return part


def _respaced(tokens: list[tuple[str, str | None]]) -> list[tuple[str, str | None]]:
    words = Element("s")
    for form, _ in tokens:
        SubElement(words, "w").text = form
    respace(words)
    joins = [word.get("join") for word in words]
    return [
        (form, "" if own in ("right", "both") or following in ("left", "both") else " ")
        for (form, _), own, following in zip(tokens, joins, [*joins[1:], None], strict=True)
    ]


def _sentences(source: str) -> Iterator[_Sentence]:
    columns = _COLUMNS
    sentence = _Sentence()
    covered = 0
    for number, line in enumerate([*source.split("\n"), ""], 1):
        if line.lstrip().startswith("#"):
            key, _, value = line.lstrip()[1:].partition("=")
            sentence.comments[key.strip()] = value.strip()
            columns = value.split() if key.strip() == "global.columns" else columns
        elif line.strip():
            cells = dict(zip(columns, line.strip().split("\t" if "\t" in line else None), strict=False))
            place = _ID.fullmatch(cells.get("ID", ""))
            if not place or "FORM" not in cells:
                raise UnreadableError(
                    f"is not CoNLL-U: line {number} lacks a word's number and form. Mend it there."
                )
            # `du` stands before its words `de` and `le`, and 8.1 is a word that nobody wrote.
            if not place[3] and int(place[1]) > covered:
                sentence.tokens.append((cells["FORM"], _space_after(cells.get("MISC", ""))))
                covered = int(place[2] or 0)
        elif sentence.tokens:
            yield sentence
            sentence = _Sentence()
            covered = 0


def _space_after(misc: str) -> str | None:
    if spaces := _SPACES.search(misc):
        return "\n" if spaces[1].count("\\n") > 1 else " "
    return "" if "SpaceAfter=No" in misc else None
