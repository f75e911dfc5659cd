"""Rejoins the words that a printer broke at the ends of lines. The text's other words are the dictionary."""

import re
from collections import Counter
from itertools import pairwise

# Stands for a hyphen at the end of a line, and that line's end. No format's text holds this character.
BROKEN = "\x02"

_BREAK = re.compile(rf"(?<!\w)(\w*+){BROKEN}(?=(\w*))")
_COMPOUND = re.compile(r"\w-")
_WORD = re.compile(rf"[\w{BROKEN}]+(?:-[\w{BROKEN}]+)*")
# `Haus- und Hofmeister`.
_CONJUNCTIONS = {"und", "oder", "bzw", "and"}
# At most this share of a text's own hyphens happens to fall at the end of a line.
_BY_CHANCE = 0.15


def rejoined(text: str) -> str:
    """Each `BROKEN` becomes nothing, or the hyphen that the word has anyway."""
    if BROKEN not in text:
        return text
    spelling = _Spelling(text)

    def mended(found: re.Match[str]) -> str:
        # Printers break a compound at its hyphens only.
        in_compound = _COMPOUND.match(text, max(found.start() - 2, 0), found.start())
        return found[1] + spelling.between(found[1], found[2], bool(in_compound))

    return _BREAK.sub(mended, text)


class _Spelling:
    def __init__(self, text: str) -> None:
        self.words: Counter[str] = Counter()
        self.compounds: Counter[tuple[str, str]] = Counter()
        for word, count in Counter(_WORD.findall(text.lower())).items():
            if BROKEN not in word:
                parts = word.split("-")
                self.words.update(dict.fromkeys(parts, count))
                self.compounds.update(dict.fromkeys(pairwise(parts), count))
        self.firsts = {first for first, _ in self.compounds}
        self.seconds = {second for _, second in self.compounds}
        self.hyphenates = self.shows_hyphenation(_BREAK.findall(text.lower()))

    def shows_hyphenation(self, breaks: list[tuple[str, str]]) -> bool:
        """A browser or word processor often breaks lines only at the hyphens that are there."""
        votes = Counter(self.attested(*halves) for halves in breaks if min(map(len, halves)) > 1)
        compounds = sum(count for halves, count in self.compounds.items() if min(map(len, halves)) > 1)
        return votes.total() > _BY_CHANCE * compounds or 4 * votes[""] > votes["-"]

    def attested(self, left: str, right: str) -> str | None:
        """What joins the halves elsewhere in the text. Printers never leave one letter by itself."""
        solid = self.words[left + right]
        hyphenated = self.compounds[left, right]
        if hyphenated > solid or min(len(left), len(right)) < 2:
            return "-"
        return "" if solid else None

    def between(self, left: str, right: str, in_compound: bool) -> str:
        if left[-1:].isdigit() or right[:1].isdigit() or (right[:1].isupper() and not left.isupper()):
            return "-"
        left = left.lower()
        right = right.lower()
        attested = self.attested(left, right)
        if attested is None and right in _CONJUNCTIONS and self.words[right]:
            return "- "
        if not self.hyphenates:
            return "-"
        if attested is not None:
            return attested
        are_words = self.words[left] and self.words[right]
        is_likely = are_words and (left in self.firsts or right in self.seconds)
        is_likely = is_likely or (left == "self" and not right.startswith(("ish", "less", "same", "hood")))
        return "-" if in_compound or is_likely else ""
