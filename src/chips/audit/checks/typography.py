"""Marks of an edition or a typist that only some authors' files have, and that a model would learn."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache

import numpy as np

from chips.audit.letters import Letters
from chips.corpus.records import Document, Finding
from chips.text.characters import character_name
from chips.text.edition import edition_proof

# How often these are used is the author's style, which is what the models are meant to learn.
_STYLE = frozenset(" \n.,;:!?'\"-()…%$£€¿¡·;。，、；：！？（）")
_SHORTEST_TEXT = 300
_RAREST_MARK = 1 / 4000
_CONTRAST = 10

_WRAPPED = "are hard-wrapped"
_UNWRAPPED = "are not hard-wrapped"
_ACCENTED = "have diacritics"
_UNACCENTED = "lack diacritics"
_NO_CAPITALS = "have no capitals"


def typographic_traits(letters: Letters) -> frozenset[str]:
    """Each trait ends the sentence "These files …". A text too short to tell has none."""
    text = letters.text
    if len(text) < _SHORTEST_TEXT:
        return frozenset()
    counts = np.bincount(letters.characters)
    points = (counts > 0).nonzero()[0]
    present = dict(zip(map(chr, points.tolist()), counts[points].tolist(), strict=True))
    often = max(2, _RAREST_MARK * len(text))
    traits = {f"contain {_named(c)}" for c, count in present.items() if count >= often and _is_mark(c)}
    traits.add(_WRAPPED if _is_wrapped(text) else _UNWRAPPED)
    accents = sum(
        count for character, count in present.items() if character > "z" and _has_european_accent(character)
    )
    if accents > len(text) / 200:
        traits.add(_ACCENTED)
    elif accents < len(text) / 2000:
        traits.add(_UNACCENTED)
    if text.count("\n ") >= max(3, present.get("\n", 0) / 2):
        traits.add("indent their lines")
    if "-" in present and text.count("--") >= often:
        traits.add("write a dash as two hyphens")
    if not any(map(str.isupper, present)) and any(map(str.islower, present)):
        traits.add(_NO_CAPITALS)
    if sum(text.count(f" {mark}") for mark in ",;:!?" if mark in present) >= 4 * often:
        traits.add("put a space before punctuation")
    return frozenset(traits)


def find_typography(
    documents: Sequence[Document], traits: Sequence[frozenset[str]], romanian: bool = False
) -> list[Finding]:
    """Traits that are common in the files of at most half of the authors, and rare in the rest."""
    judged = Counter(document.author for document, found in zip(documents, traits, strict=True) if found)
    holders: dict[str, list[Document]] = defaultdict(list)
    for document, found in zip(documents, traits, strict=True):
        for trait in found:
            holders[trait].append(document)
    findings = {
        t: finding for t in sorted(holders) if (finding := _giveaway(t, holders[t], judged, romanian))
    }
    for trait, opposite in ((_WRAPPED, _UNWRAPPED), (_UNACCENTED, _ACCENTED)):
        if trait in findings:
            findings.pop(opposite, None)
    return sorted(findings.values(), key=lambda finding: -finding.details["share"])


def _giveaway(trait: str, marked: Sequence[Document], judged: Counter[str], romanian: bool) -> Finding | None:
    counts = Counter(document.author for document in marked)
    authors = sorted(a for a, count in counts.items() if count >= min(judged[a], max(3, judged[a] / 3)))
    if not 0 < len(authors) <= len(judged) / 2:
        return None
    theirs = sum(judged[a] for a in authors)
    others = judged.total() - sum(judged[a] for a in authors)
    files = tuple(document.file for document in marked if document.author in authors)
    elsewhere = len(marked) - len(files)
    # Among many authors with few files, some will have a stray trait throughout by chance.
    chance = (elsewhere / others) ** max(counts[author] for author in authors) * len(judged)
    if (
        len(files) / theirs < _CONTRAST * elsewhere / others
        or chance > 0.01
        or len(files) == len(authors) > 1
    ):
        return None
    who = " and ".join(authors) if len(authors) <= 3 else f"{authors[0]} and {len(authors) - 1} other authors"
    message = f"{len(files):,} of {theirs:,} files of {who} {trait}"
    message += f", against {elsewhere:,} of {others:,} others."
    details: dict[str, object] = {"authors": authors, "trait": trait, "share": round(len(files) / theirs, 3)}
    example = next(document.text for document in marked if document.author in authors)
    details["folded"] = _is_folded(trait, example, romanian)
    return Finding("typography", files, message, details=details)


def _is_folded(trait: str, example: str, romanian: bool) -> bool:
    """Whether the edition-proof reading leaves nothing of the trait that this text has."""
    if trait in (_ACCENTED, _UNACCENTED, _NO_CAPITALS):
        return False
    read = edition_proof(example, romanian)
    marks = [c for c in set(read) if _is_mark(c) and trait == f"contain {_named(c)}"]
    return not marks or read.count(marks[0]) < max(2, _RAREST_MARK * len(example))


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
    category = unicodedata.category(character)
    # A closing bracket or quote would only repeat the finding on its opening one.
    return character not in _STYLE and category[0] in "PSZC" and category not in ("Pe", "Pf")


@cache
def _has_european_accent(character: str) -> bool:
    """Not ł, ø or voiced kana, which a typist who drops accents may well keep."""
    parts = unicodedata.normalize("NFD", character)
    return character.isalpha() and len(parts) > 1 and "\u0300" <= parts[1] <= "\u036f"


@cache
def _named(character: str) -> str:
    return f"{character_name(character)} ({unicodedata.name(character, 'a control character').lower()})"
