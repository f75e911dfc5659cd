"""Marks of an edition or a typist that only some authors' files have, and that a model would learn."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache

import numpy as np

from chips.corpus.audit.letters import Letters
from chips.corpus.records import Document, Finding
from chips.text.characters import character_name

# How often these are used is the author's style, which is what the models are meant to learn.
_STYLE = frozenset(" \n.,;:!?'\"-()…%$£€¿¡·;。，、；：！？（）")
_SHORTEST_TEXT = 300
_RAREST_MARK = 1 / 4000
_MOST_ELSEWHERE = 0.1

_WRAPPED, _UNWRAPPED = "are hard-wrapped", "are not hard-wrapped"
_ACCENTED, _UNACCENTED = "have diacritics", "lack diacritics"


def typographic_traits(letters: Letters) -> frozenset[str]:
    """Each trait ends the sentence "These files …". A text too short to tell has none."""
    text = letters.text
    if len(text) < _SHORTEST_TEXT:
        return frozenset()
    counts = np.bincount(letters.characters)
    present = {chr(point): int(counts[point]) for point in np.flatnonzero(counts).tolist()}
    often = max(2, _RAREST_MARK * len(text))
    traits = {f"contain {_named(c)}" for c, count in present.items() if count >= often and _is_mark(c)}
    traits.add(_WRAPPED if _is_wrapped(text) else _UNWRAPPED)
    accents = sum(count for character, count in present.items() if _is_accented(character))
    if accents > len(text) / 200:
        traits.add(_ACCENTED)
    elif accents < len(text) / 2000:
        traits.add(_UNACCENTED)
    if text.count("\n ") >= max(3, present.get("\n", 0) / 2):
        traits.add("indent their lines")
    if text.count("--") >= often:
        traits.add("write a dash as two hyphens")
    if not any(map(str.isupper, present)) and any(map(str.islower, present)):
        traits.add("have no capitals")
    if sum(text.count(f" {mark}") for mark in ",;:!?") >= 4 * often:
        traits.add("put a space before punctuation")
    return frozenset(traits)


def find_typography(documents: Sequence[Document], traits: Sequence[frozenset[str]]) -> list[Finding]:
    """A trait is reported when at most half of the authors have it in most files, and the rest hardly do."""
    judged = Counter(document.author for document, found in zip(documents, traits, strict=True) if found)
    holders: dict[str, list[Document]] = defaultdict(list)
    for document, found in zip(documents, traits, strict=True):
        for trait in found:
            holders[trait].append(document)
    findings = {}
    for trait, marked in sorted(holders.items()):
        counts = Counter(document.author for document in marked)
        authors = sorted(a for a, count in counts.items() if count >= max(judged[a] / 2, min(2, judged[a])))
        if not 0 < len(authors) <= len(judged) / 2:
            continue
        files = tuple(document.file for document in marked if document.author in authors)
        theirs, elsewhere = sum(judged[author] for author in authors), len(marked) - len(files)
        others = judged.total() - theirs
        # Among many authors with few files, one will have a stray trait throughout by chance.
        chance = (elsewhere / others) ** max(counts[author] for author in authors) * len(judged)
        if elsewhere <= _MOST_ELSEWHERE * others and chance < 0.01:
            who = (
                " and ".join(authors) if len(authors) <= 3 else f"{authors[0]} and {len(authors) - 1} others"
            )
            message = (
                f"{len(files)} of {theirs} files of {who} {trait}, against {elsewhere} of {others} others."
            )
            findings[trait] = Finding(
                "typography", files, message, details={"authors": authors, "trait": trait}
            )
    for trait, opposite in ((_WRAPPED, _UNWRAPPED), (_UNACCENTED, _ACCENTED)):
        if trait in findings:
            findings.pop(opposite, None)
    return list(findings.values())


def _is_wrapped(text: str) -> bool:
    """Whether many lines stop inside a sentence at much the same, page-like length."""
    lines = text[:20_000].split("\n")[:-1]
    if len(lines) < 5:
        return False
    width = sorted(map(len, lines))[len(lines) * 9 // 10]
    broken = sum(len(line) >= 0.8 * width and line[-1:].isalnum() for line in lines)
    return 20 <= width <= 160 and broken >= 0.4 * len(lines)


@cache
def _is_mark(character: str) -> bool:
    if character in "şţŞŢſﬁﬂ":
        return True
    return character not in _STYLE and unicodedata.category(character)[0] in "PSZC"


@cache
def _is_accented(character: str) -> bool:
    parts = unicodedata.normalize("NFD", character)
    return character.isalpha() and len(parts) > 1 and "\u0300" <= parts[1] <= "\u036f"


@cache
def _named(character: str) -> str:
    return f"{character_name(character)} ({unicodedata.name(character, 'a control character').lower()})"
