"""Where the features of `style`, which are spelt as it reads them, stand in the text as it was written."""

import re
import unicodedata
from collections.abc import Callable
from functools import cached_property

from chips.text.edition import edition_proof
from chips.text.words import layout, tokens

Span = tuple[int, int]


class Occurrences:
    def __init__(self, text: str, romanian: bool, respelt: Callable[[str], str] = str) -> None:
        self.text = text
        self._respelt = respelt
        self._romanian = romanian

    def of_words(self, spelling: str) -> list[Span]:
        """`spelling` is lower-cased edition-proof tokens, with a space between them."""
        wanted = spelling.split(" ")
        read, spans = self._tokens
        return [
            (spans[first][0], spans[first + len(wanted) - 1][1])
            for first in self._places.get(wanted[0], ())
            if read[first : first + len(wanted)] == wanted
        ]

    def of_layout(self, spelling: str) -> list[Span]:
        shapes, spans = self._layout
        found = re.finditer(re.escape(spelling), shapes)
        return [(spans[match.start()][0], spans[match.end() - 1][1]) for match in found]

    @cached_property
    def _tokens(self) -> tuple[list[str], list[Span]]:
        """Each token as it is read, and its place. A run of dots or dashes is one token."""
        text = self.text
        written = tokens(text)
        plain = _readings(set(written), self._romanian)
        readings = {token: self._respelt(word) if word.isalpha() else word for token, word in plain.items()}
        inner_apostrophe = edition_proof("a'a", self._romanian)[1]
        read: list[str] = []
        spans: list[Span] = []
        end = 0
        for token in written:
            start = text.index(token, end)
            touches = start == end
            end = start + len(token)
            reading = readings[token]
            if token in "'’" and text[start - 1 : start].isalpha() and text[end : end + 1].isalpha():
                reading = inner_apostrophe
            if touches and read and (run := _run(read[-1], reading)):
                read[-1] = run
                spans[-1] = (spans[-1][0], end)
            elif reading:
                read.append(reading)
                spans.append((start, end))
        return read, spans

    @cached_property
    def _places(self) -> dict[str, list[int]]:
        places: dict[str, list[int]] = {}
        for place, token in enumerate(self._tokens[0]):
            places.setdefault(token, []).append(place)
        return places

    @cached_property
    def _layout(self) -> tuple[str, list[Span]]:
        """One sign for each word and for each other character, and its place."""
        text = self.text
        letters = {ord(c): "a" for c in set(text) if unicodedata.category(c)[0] in "LM"}
        spans = [match.span() for match in re.finditer(r"a+|.", text.translate(letters), re.DOTALL)]
        signs = [text[start:end] for start, end in spans]
        shapes = {sign: layout(sign)[0] for sign in set(signs)}
        return "".join(map(shapes.__getitem__, signs)), spans


def _readings(written: set[str], romanian: bool) -> dict[str, str]:
    """The words go in one call, which is far quicker. Marks go alone, since neighbours would change them."""
    words = [token for token in written if token.isalnum()]
    readings = dict(zip(words, edition_proof("|".join(words), romanian).lower().split("|"), strict=False))
    return readings | {token: edition_proof(token, romanian).lower() for token in written - readings.keys()}


def _run(before: str, mark: str) -> str | None:
    """What two marks that touch are read as together, if they are."""
    if before in (".", "…") and mark in (".", "…"):
        return "…"
    return mark if before == mark == "-" else None
