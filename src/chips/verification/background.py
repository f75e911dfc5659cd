"""Other people's writing: who wrote which works, and who is known to differ from whom."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from chips.corpus.records import Corpus
from chips.digest import digest
from chips.reading.notes import counted, some
from chips.text.normalise import Normalisation
from chips.verification.measures import Flags
from chips.verification.overlap import Hashes, TextIndex, copies, sampled_hashes

FEWEST_AUTHORS = 4
SHORTEST_TEXT = 100


@dataclass(frozen=True, eq=False)
class Work:
    """`name` is that of its first file."""

    author: str
    name: str
    text: str = field(repr=False)

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()

    @cached_property
    def hashes(self) -> Hashes:
        return sampled_hashes(self.text)


@dataclass(frozen=True, eq=False)
class Background:
    """`spare` works repeat others or are too short. They are only searched for the texts of a case.

    `different` lists the authors known to be two people; None means that every two are.
    """

    name: str
    works: tuple[Work, ...]
    normalisation: Normalisation
    spare: tuple[Work, ...] = ()
    different: frozenset[tuple[str, str]] | None = None
    warnings: tuple[str, ...] = ()
    common_passages: NDArray[np.uint64] | None = None

    @cached_property
    def authors(self) -> list[str]:
        return sorted({work.author for work in self.works})

    @cached_property
    def fingerprint(self) -> str:
        texts = sorted((work.author, work.sha256) for work in self.works)
        return digest([texts, self.different and sorted(self.different)])

    def differing(self, authors: Sequence[str]) -> Flags:
        """Shape (authors, authors): true for two who are known to be two people."""
        if self.different is None:
            return ~np.eye(len(authors), dtype=bool)
        number = {author: place for place, author in enumerate(authors)}
        known = np.zeros((len(authors), len(authors)), dtype=bool)
        for one, other in self.different:
            if one in number and other in number:
                known[number[one], number[other]] = True
        return known | known.T

    def holding(self, text: str) -> list[Work]:
        """The works that are `text`, a part of it, or contain it."""
        searched = self.works + self.spare
        return [searched[number] for number in self._index.holders(text)]

    def without(self, authors: Collection[str]) -> "Background":
        return replace(self, works=tuple(work for work in self.works if work.author not in authors))

    def shortfall(self) -> str | None:
        """Why it cannot calibrate a ratio, if it cannot."""
        works = Counter(work.author for work in self.works)
        repeated = sum(count > 1 for count in works.values())
        if repeated < FEWEST_AUTHORS:
            return (
                f"The background has {counted(repeated, 'author')} with two or more works, of "
                f"{counted(len(works), 'author')} in all, and a ratio needs at least {FEWEST_AUTHORS} "
                f"authors besides the suspect with 2 works each, of {SHORTEST_TEXT} characters or more. "
                "Add other people's texts; 15 authors or more are far better."
            )
        if (pairs := self.differing(self.authors).sum() // 2) < FEWEST_AUTHORS:
            return (
                f"The background has {counted(pairs, 'case')} of two different authors, and a ratio needs at "
                f"least {FEWEST_AUTHORS}. Add cases whose truth is N."
            )
        return None

    @cached_property
    def _index(self) -> TextIndex:
        return TextIndex([work.hashes for work in self.works + self.spare])


def corpus_background(corpus: Corpus, warnings: Sequence[str] = ()) -> Background:
    parts = defaultdict(list)
    for document in corpus.documents:
        parts[document.work].append(document)
    works = [Work(own[0].author, own[0].file, "".join(part.text for part in own)) for own in parts.values()]
    used, spare, repeating = set_apart(works, copies([work.hashes for work in works]))
    if repeating:
        left_out = f"Left out of the background, as they repeat its other texts: {some(repeating)}."
        warnings = [*warnings, left_out]
    return Background(
        corpus.name, used, corpus.normalisation, spare, None, tuple(warnings), corpus.common_passages
    )


def set_apart(
    works: Sequence[Work], copied: Sequence[tuple[int, int]]
) -> tuple[tuple[Work, ...], tuple[Work, ...], list[str]]:
    """Works of which no two share text, the others, and the names of those that repeat.

    A collection goes before the stories in it do.
    """
    twins = defaultdict(set)
    for one, other in copied:
        twins[one].add(other)
        twins[other].add(one)
    repeating: set[int] = set()
    for number in sorted(twins, key=lambda number: (len(twins[number]), -len(works[number].text), number)):
        if number not in repeating:
            repeating |= twins[number]
    unused = repeating | {number for number, work in enumerate(works) if len(work.text) < SHORTEST_TEXT}
    return (
        tuple(work for number, work in enumerate(works) if number not in unused),
        tuple(works[number] for number in sorted(unused)),
        [works[number].name for number in sorted(repeating)],
    )
