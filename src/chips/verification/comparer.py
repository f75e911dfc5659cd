"""Scores a case, and pairs from the background that are cut to its lengths."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

import numpy as np

from chips.verification.background import Background
from chips.verification.comparison import Comparison
from chips.verification.excerpts import BLOCK, Blocks, Excerpts, evenly, nearest_length
from chips.verification.features import Counted, Features
from chips.verification.halves import Halves, halved
from chips.verification.likeness import Likeness, Numbers, Regressed
from chips.verification.measures import Floats
from chips.verification.memory import Memory, remembered
from chips.verification.misfit import Signs
from chips.verification.own_works import OwnWork, held_out
from chips.verification.pairing import Side, case_score, labelled_pairs, left_out_in_turn, pair_scores
from chips.verification.sample import sampled_works
from chips.verification.subjects import Subjects, WeightedWords
from chips.verification.validation import Pairs

# In blocks.
_PIECE = 20
_MOST_PIECES = 800
_MOST_PARTS = 12
_MOST_HALVED = 80
# A share of the background's authors.
_NEGLIGIBLE = 0.02
# Of distinctness, which all excerpts of one block lack alike.
_LEAST_DEVIATION = 0.02

# An excerpt's length in blocks, and the works it is from: 1, or 2 for several. A disputed one has 0.
Shape = tuple[int, int]
# The numbers of background authors.
Authors = tuple[int, ...]


class _Cut(NamedTuple):
    parts: list[Blocks]
    length: int


@dataclass(frozen=True, eq=False)
class _Parts:
    regressed: Regressed
    length: int
    oddness: float
    distinctness: float
    words: WeightedWords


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
        self._subjects = Subjects(self.features.background.content, pieces)
        pieces = [pieces[number] for number in evenly(len(pieces), _MOST_PIECES)]
        rows, _ = self.features.rows(self.features.background, [piece.blocks for piece in pieces])
        self._likeness = Likeness(rows, np.array([piece.author for piece in pieces]))
        self.memory: Memory = {}

    def compare(self, known: Sequence[str], disputed: str, without: Collection[str] = ()) -> Comparison:
        """`without` names background authors to leave out."""
        excluded = tuple(number for number, author in enumerate(self.authors) if author in without)
        longest_known, longest_disputed = self._longest(excluded)
        first = self._whole(tuple(known), longest_known, excluded)
        second = self._whole((disputed,), longest_disputed, excluded)
        shapes = (first.length, min(len(known), 2)), (second.length, 0)
        sides = list(zip((first, second), shapes, strict=True))
        pairs = self._pairs(*shapes, excluded)
        score = self._score(first, second, excluded)
        own_works = self._own_works(tuple(known), second.length, excluded)
        own_scores = [(own.text, own.score_at(_distinctness(first, second))) for own in own_works]

        centre, deviation = pairs.same_author_spread
        usual_subject = self._usual_subject(*shapes, excluded)
        own_subject = fmean(own.subject for own in own_works) if own_works else usual_subject
        signs = Signs(
            score=(score - centre) / deviation,
            distinctness=fmean(
                _above(side.distinctness, self._usual_distinctness(shape, excluded)) for side, shape in sides
            ),
            subject=(_subject(first, second) - usual_subject) / deviation,
            own_works=tuple((own - centre) / deviation for _, own in own_scores),
            own_subject=(own_subject - usual_subject) / deviation,
            one_text=all(own.text is None for own in own_works),
        )
        unlike = all(self._side(shape).finds_odd(side.oddness, excluded) for side, shape in sides)
        parts = len(first.regressed.rows), len(second.regressed.rows)
        return Comparison(score, pairs, parts, unlike, signs, tuple(own_scores))

    def _score(self, known: _Parts, disputed: _Parts, excluded: Authors) -> float:
        sides = known.regressed, disputed.regressed
        return case_score(self._likeness, *sides, len(self.authors), np.array(excluded))

    @remembered(64)
    def _own_works(self, known: tuple[str, ...], length: int, excluded: Authors) -> list[OwnWork]:
        """Each is compared in parts of the disputed text's `length`."""
        counted = self._counted(known)
        if not (works := held_out(counted.sizes)):
            return []
        every = np.arange(sum(counted.sizes))
        cuts = []
        for _, run in works:
            others = np.setdiff1d(every, run)
            cuts.append(_cut(counted, others, len(others), self._longest(excluded)[0]))
            cuts.append(_cut(counted, every[run], len(run), length))
        measured = self._measured(counted, cuts, excluded)
        return [
            OwnWork(text, self._score(rest, own, excluded), _distinctness(rest, own), _subject(rest, own))
            for (text, _), rest, own in zip(works, measured[::2], measured[1::2], strict=True)
        ]

    @remembered(128)
    def _longest(self, excluded: Authors) -> tuple[int, int]:
        return self._excerpts.longest(excluded)

    @remembered(8)
    def _counted(self, texts: tuple[str, ...]) -> Counted:
        return self.features.count(texts)

    @remembered(64)
    def _whole(self, texts: tuple[str, ...], longest: int, excluded: Authors) -> _Parts:
        counted = self._counted(texts)
        cut = _cut(counted, np.arange(sum(counted.sizes)), sum(map(len, texts)) / BLOCK, longest)
        return self._measured(counted, [cut], excluded)[0]

    def _measured(self, counted: Counted, cuts: Sequence[_Cut], excluded: Authors) -> list[_Parts]:
        """All parts and their halves are regressed at once: many rows take hardly longer than one."""
        excerpts = [blocks for cut in cuts for blocks in (*cut.parts, *halved(cut.parts))]
        rows, oddness = self.features.rows(counted, excerpts)
        regressed = self._likeness.regress(rows)
        fits = left_out_in_turn(len(self.authors), np.array(excluded))
        measured = []
        end = 0
        for parts, length in cuts:
            whole = slice(end, end + len(parts))
            end += 3 * len(parts)
            halves = Halves(self._likeness, parts, regressed[whole.stop : end])
            distinctness = float(np.mean([halves.distinctness(without) for without in fits]))
            words = self._subjects.weigh(counted.content, parts, [excluded] * len(parts))
            measured.append(_Parts(regressed[whole], length, oddness[whole].mean(), distinctness, words))
        return measured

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
    def _scores(self, known: Shape, disputed: Shape, excluded: Authors) -> Floats:
        sides = self._side(known), self._side(disputed)
        remaining = self._remaining(known, disputed)
        return pair_scores(self._likeness, *sides, remaining, len(self.authors), np.array(excluded))

    @remembered(128)
    def _pairs(self, known: Shape, disputed: Shape, excluded: Authors) -> Pairs:
        scores = self._scores(known, disputed, self._unless_few(excluded))
        return labelled_pairs(
            scores, self._side(known), self._side(disputed), self._differing, np.array(excluded)
        )

    def _unless_few(self, excluded: Authors) -> Authors:
        """So few hardly move other people's scores, and scoring those again is most of a case's work."""
        return () if len(excluded) <= _NEGLIGIBLE * len(self.authors) else excluded

    @remembered(64)
    def _halves(self, shape: Shape) -> tuple[Halves, Numbers]:
        """Those of some of a side's excerpts, with their authors."""
        side = self._side(shape)
        chosen = evenly(len(side.excerpts), _MOST_HALVED)
        blocks = [side.excerpts[number].blocks for number in chosen]
        rows, _ = self.features.rows(self.features.background, halved(blocks))
        return Halves(self._likeness, blocks, self._likeness.regress(rows)), side.authors[chosen]

    @remembered(128)
    def _usual_distinctness(self, shape: Shape, excluded: Authors) -> Floats:
        """That of background excerpts, each by a fit that lacks its author."""
        halves, authors = self._halves(shape)
        found = np.zeros(len(authors))
        for without in left_out_in_turn(len(self.authors), np.array(self._unless_few(excluded))):
            found = np.where(np.isin(authors, without), halves.distinctness(without), found)
        return found[~np.isin(authors, excluded)]

    @remembered(24)
    def _words(self, shape: Shape) -> WeightedWords:
        excerpts = self._side(shape).excerpts
        blocks, authors = [each.blocks for each in excerpts], [(each.author,) for each in excerpts]
        return self._subjects.weigh(self.features.background.content, blocks, authors)

    @remembered(128)
    def _shared_subjects(self, known: Shape, disputed: Shape) -> Floats:
        return self._words(known).cosines(self._words(disputed))

    @remembered(128)
    def _usual_subject(self, known: Shape, disputed: Shape, excluded: Authors) -> float:
        """How far the background's same-author pairs share a subject."""
        sides = self._side(known), self._side(disputed)
        shared = labelled_pairs(
            self._shared_subjects(known, disputed), *sides, self._differing, np.array(excluded)
        )
        return float(np.median(shared.scores[shared.same]))


def _cut(counted: Counted, blocks: Blocks, total: float, longest: int) -> _Cut:
    """The blocks, `total` long, in parts of about `longest` at most. Each has its share of every text."""
    along = np.concatenate([(np.arange(size) + 0.5) / size for size in counted.sizes])[blocks]
    count = np.clip(round(total / longest), 1, len(blocks))
    parts = np.array_split(blocks[np.argsort(along, kind="stable")], count)
    return _Cut([parts[number] for number in evenly(count, _MOST_PARTS)], nearest_length(total / count))


def _distinctness(known: _Parts, disputed: _Parts) -> float:
    """The score to expect if the two differed by chance alone."""
    return float(np.sqrt(known.distinctness * disputed.distinctness))


def _subject(known: _Parts, disputed: _Parts) -> float:
    return float(known.words.cosines(disputed.words).mean())


def _above(distinctness: float, usual: Floats) -> float:
    return float((distinctness - usual.mean()) / max(usual.std(), _LEAST_DEVIATION))
