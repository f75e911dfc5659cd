"""Texts joined from works by known authors, so that every change of hand is known."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Self

from chips.corpus.records import Document
from chips.reading.divisions.labels import Division, divisions_of
from chips.segmentation.cutting import beginning_near
from chips.segmentation.passages import Passage, Segmentation

_TO_A_PARAGRAPH = 200


@dataclass(frozen=True)
class Joined:
    """Each of `authors` wrote what lies between two `bounds`."""

    text: str
    bounds: list[int]
    authors: list[str]

    @classmethod
    def of(cls, *parts: tuple[str, str]) -> Self:
        """Each part is (author, text)."""
        texts = [text.strip() + "\n" for _, text in parts]
        return cls("".join(texts), [0, *accumulate(map(len, texts))], [author for author, _ in parts])

    @property
    def changes(self) -> list[int]:
        return [at for at, (a, b) in zip(self.bounds[1:], pairwise(self.authors), strict=False) if a != b]

    def right(self, passage: Passage) -> int:
        """How many of its characters are by the hand that it was given to."""
        return sum(
            max(min(passage.end, end) - max(passage.start, start), 0)
            for (start, end), author in zip(pairwise(self.bounds), self.authors, strict=True)
            if author == passage.hand
        )

    def is_found(self, places: Sequence[float], within: float) -> bool:
        """Whether every change has one of those places near it."""
        return all(any(abs(place - at) <= within for place in places) for at in self.changes)

    def errors(self, found: Segmentation) -> list[tuple[int, bool]]:
        """For each change found: how far the nearest true one is, and whether that lies in its stretch."""
        nearest = [min(self.changes, key=lambda at: abs(at - change.at)) for change in found.changes]
        return [
            (abs(at - change.at), change.earliest <= at <= change.latest)
            for at, change in zip(nearest, found.changes, strict=True)
        ]


def excerpt(work: Document, length: int, rng: random.Random) -> tuple[str, str]:
    text = work.text
    start = beginning_near(text, rng.randrange(max(len(text) - length, 0) + 1), _TO_A_PARAGRAPH)
    return work.author, text[start : beginning_near(text, start + length, min(_TO_A_PARAGRAPH, length // 20))]


def by_different_authors(works: Sequence[Document], count: int, rng: random.Random) -> list[Document]:
    chosen: list[Document] = []
    for _ in range(count):
        chosen.append(rng.choice([each for each in works if all(each.author != c.author for c in chosen)]))
    return chosen


def spliced(pair: Sequence[Document], length: int, rng: random.Random) -> Joined:
    first = round(length * rng.uniform(0.3, 0.7))
    return Joined.of(excerpt(pair[0], first, rng), excerpt(pair[1], length - first, rng))


def inserted(host: tuple[str, str], guest: tuple[str, str], rng: random.Random) -> Joined:
    author, text = host
    cut = beginning_near(text, round(len(text) * rng.uniform(0.2, 0.8)), len(text) // 20)
    return Joined.of((author, text[:cut]), guest, (author, text[cut:]))


def in_turns(pair: Sequence[Document], length: int, turns: int, rng: random.Random) -> Joined:
    halves = [excerpt(work, length // 2, rng) for work in pair]
    step = length // 2 // turns
    return Joined.of(*((who, text[n * step : (n + 1) * step]) for n in range(turns) for who, text in halves))


def scenes_in_turn(pair: Sequence[Document]) -> Joined:
    """One play's first scene, the other's second, and so on."""
    scenes = [[(play.author, scene) for scene in _scenes(play.text)] for play in pair]
    return Joined.of(*(both[number % 2] for number, both in enumerate(zip(*scenes, strict=False))))


def _scenes(play: str) -> list[str]:
    """Without their headings. Where the edition marks acts only, each is cut into a few scenes."""
    scenes = []
    for division in divisions_of(play) or [Division("", 0, len(play))]:
        body = play[division.start : division.end].partition("\n")[2]
        count = len(body) // 12_000 * 2 or 1
        cuts = [0, *(beginning_near(body, n * len(body) // count, 500) for n in range(1, count)), len(body)]
        scenes += [body[start:end] for start, end in pairwise(cuts) if body[start:end].strip()]
    return scenes
