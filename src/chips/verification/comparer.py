"""Scores a case, and pairs from the background that are cut to its lengths."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from chips.verification.background import Background
from chips.verification.excerpts import BLOCK, Excerpts, nearest_length
from chips.verification.features import Features
from chips.verification.likeness import Likeness, Numbers, Regressed
from chips.verification.measures import Floats
from chips.verification.memory import Memory, remembered
from chips.verification.pairing import Side, case_score, labelled_pairs, pair_scores
from chips.verification.sample import sampled_works
from chips.verification.validation import Pairs

# In blocks.
_PIECE = 20
_MOST_PIECES = 800
_MOST_PARTS = 12
# A share of the background's authors.
_NEGLIGIBLE = 0.02

# An excerpt's length in blocks, and the works it is from: 1, or 2 for several. A disputed one has 0.
Shape = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Comparison:
    """A text longer than the background's is compared in `parts`, and `score` is their mean."""

    score: float
    pairs: Pairs
    parts: tuple[int, int]
    unlike: bool

    @cached_property
    def ratio(self) -> float:
        """The base-10 logarithm of the likelihood ratio."""
        return float(self.pairs.calibration(np.array(self.score)))


@dataclass(frozen=True, eq=False)
class _Parts:
    regressed: Regressed
    length: int
    oddness: float


class Comparer:
    """Cases of like lengths, or with the same texts, share what is remembered."""

    def __init__(self, background: Background, typography: str) -> None:
        works = sampled_works(background)
        self.authors = list(dict.fromkeys(work.author for work in works))
        author_of = [self.authors.index(work.author) for work in works]
        texts = [work.text for work in works]
        self.features = Features(texts, author_of, background.normalisation.romanian, typography)
        self._differing = background.differing(self.authors)
        self._excerpts = Excerpts(self.features.background.sizes, author_of)
        pieces = self._excerpts.pieces(_PIECE)
        pieces = [pieces[number] for number in _evenly(len(pieces), _MOST_PIECES)]
        rows, _ = self.features.rows(self.features.background, [piece.blocks for piece in pieces])
        self._likeness = Likeness(rows, np.array([piece.author for piece in pieces]))
        self.memory: Memory = {}

    def compare(self, known: Sequence[str], disputed: str, without: Collection[str] = ()) -> Comparison:
        """`without` names background authors to leave out."""
        excluded = tuple(number for number, author in enumerate(self.authors) if author in without)
        longest_known, longest_disputed = self._longest(excluded)
        sides = self._parts(tuple(known), longest_known), self._parts((disputed,), longest_disputed)
        first, second = (side.regressed for side in sides)
        score = case_score(self._likeness, first, second, len(self.authors), np.array(excluded))
        shapes = (sides[0].length, min(len(known), 2)), (sides[1].length, 0)
        unlike = all(
            self._side(shape).finds_odd(side.oddness, excluded)
            for side, shape in zip(sides, shapes, strict=True)
        )
        parts = len(first.rows), len(second.rows)
        return Comparison(score, self._pairs(*shapes, excluded), parts, unlike)

    @remembered(128)
    def _longest(self, excluded: tuple[int, ...]) -> tuple[int, int]:
        return self._excerpts.longest(excluded)

    @remembered(64)
    def _parts(self, texts: tuple[str, ...], longest: int) -> _Parts:
        """The texts in parts of about `longest` blocks at most. Each part has its share of every text."""
        counted = self.features.count(texts)
        total = sum(map(len, texts)) / BLOCK
        along = np.concatenate([(np.arange(size) + 0.5) / size for size in counted.sizes])
        parts = np.array_split(
            np.argsort(along, kind="stable"), np.clip(round(total / longest), 1, len(along))
        )
        rows, oddness = self.features.rows(counted, [parts[n] for n in _evenly(len(parts), _MOST_PARTS)])
        return _Parts(self._likeness.regress(rows), nearest_length(total / len(parts)), oddness.mean())

    @remembered(24)
    def _side(self, shape: Shape) -> Side:
        length, works = shape
        excerpts = self._excerpts.known(length, works) if works else self._excerpts.disputed(length)
        blocks = [each.blocks for each in excerpts]
        rows, oddness = self.features.rows(
            self.features.background, blocks, [each.author for each in excerpts]
        )
        return Side(excerpts, self._likeness.regress(rows), oddness)

    @remembered(128)
    def _remaining(self, known: Shape, disputed: Shape) -> Floats:
        return self._side(known).regressed.remaining(self._side(disputed).regressed)

    @remembered(64)
    def _scores(self, known: Shape, disputed: Shape, excluded: tuple[int, ...]) -> Floats:
        sides = self._side(known), self._side(disputed)
        remaining = self._remaining(known, disputed)
        return pair_scores(self._likeness, *sides, remaining, len(self.authors), np.array(excluded))

    @remembered(128)
    def _pairs(self, known: Shape, disputed: Shape, excluded: tuple[int, ...]) -> Pairs:
        # So few hardly move other people's scores, and scoring those again is most of a case's work.
        few = len(excluded) <= _NEGLIGIBLE * len(self.authors)
        scores = self._scores(known, disputed, () if few else excluded)
        return labelled_pairs(
            scores, self._side(known), self._side(disputed), self._differing, np.array(excluded)
        )


def _evenly(count: int, most: int) -> Numbers:
    return np.linspace(0, count - 1, min(count, most)).round().astype(np.intp)
