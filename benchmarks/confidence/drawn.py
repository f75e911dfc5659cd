"""Small cases drawn from a pool: a few candidates, their own disputed texts, and strangers' texts."""

import math
import random
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from benchmarks.confidence.pools import Pool
from chips.confidence.blended import BlendedConfidence
from chips.confidence.carried import CarriedCalibration, typical_amount
from chips.confidence.register import Register, RegisterShift, RegisterSigns
from chips.models.base import Floats, softmax
from chips.models.style.classifier import Style
from chips.models.verdicts import REGISTER, Verdicts
from chips.models.works import Scores

_CANDIDATES = (2, 2, 3, 3, 4, 5, 6, 8, 10, 14, 20, 36)
_KNOWN_LENGTHS = (1000, 60_000)
_DISPUTED_LENGTHS = (250, 20_000)
_MOST_KNOWN = 500_000
# Where texts are of two kinds: how many candidates are known by texts of the disputed ones' kind.
_OF_DISPUTED_KIND = (0, 1, 1, 2)


@dataclass(frozen=True)
class Case:
    """`known` has each candidate's works. A disputed text has its author's number, a stranger's below 0."""

    pool: Pool
    known: list[list[str]]
    disputed: list[tuple[str, int]]


@dataclass(frozen=True)
class Scored:
    """What `style` and `Register` made of a case, a row for each disputed text."""

    style: Floats
    register: Floats
    lengths: NDArray[np.int64]
    truth: NDArray[np.intp]
    shift: RegisterShift
    known_characters: float

    @classmethod
    def of(cls, case: Case) -> "Scored":
        texts = [text for works in case.known for text in works]
        labels = np.repeat(np.arange(len(case.known)), [len(works) for works in case.known])
        asked, truth = zip(*case.disputed, strict=True)
        style = Style(typography=case.pool.typography, romanian=case.pool.romanian)
        register = Register(case.pool.typography, case.pool.romanian)
        training, held = map(style.extractor().extract, (texts, asked))
        return cls(
            style.fit_table(training, labels).decide_table(held),
            register.fit_table(training, labels).decide_table(held),
            np.array([len(text) for text in asked]),
            np.array(truth),
            RegisterShift().fit(register),
            typical_amount(np.array([sum(map(len, works)) for works in case.known])),
        )

    @property
    def own(self) -> NDArray[np.bool_]:
        return self.truth >= 0

    @property
    def authors(self) -> int:
        return self.style.shape[1]

    @cached_property
    def signs(self) -> RegisterSigns:
        return self.shift.signs(self.register, self.lengths, self.style.argmax(axis=1))

    def verdicts(self, carried: CarriedCalibration) -> Verdicts:
        style, register = (Scores(softmax(each), each) for each in (self.style, self.register))
        confidence = BlendedConfidence(carried, self.shift, self.known_characters, works=0)
        return confidence.judge(style, {REGISTER: register}, {}, self.lengths)


def draw(pool: Pool, rng: random.Random, most_works: int = 5, texts_a_side: int = 16) -> Case:
    """In half the cases the authors have unequal numbers of works. No work is on both sides."""
    spare = 0 if pool.unlike else 1
    disputed = pool.unlike or pool.other_kind or pool.works
    able = [author for author, works in pool.works.items() if len(works) > spare and author in disputed]
    rng.shuffle(able)
    count = min(rng.choice(_CANDIDATES), len(able) - max(1, len(able) // 10))
    of_disputed_kind = rng.choice(_OF_DISPUTED_KIND) if pool.other_kind else 0
    most = rng.randint(1, most_works)
    fewest = rng.choice((1, most))
    length = min(_between(_KNOWN_LENGTHS, rng), _MOST_KNOWN // (count * most))
    known = []
    left = []
    for number, author in enumerate(able[:count]):
        works = (disputed if number < of_disputed_kind else pool.works)[author]
        order = rng.sample(range(len(works)), len(works))
        taken = min(rng.randint(fewest, most), len(works) - spare)
        known.append([_excerpt(works[work], length, rng) for work in order[:taken]])
        left.append(disputed[author] if pool.unlike else [disputed[author][work] for work in order[taken:]])
    strangers = [disputed[author] for author in able[count:]]
    length = _between(_DISPUTED_LENGTHS, rng)
    sources = [(left[turn % count], turn % count) for turn in range(texts_a_side)]
    sources += [(strangers[turn % len(strangers)], ~(turn % len(strangers))) for turn in range(texts_a_side)]
    texts = [(_excerpt(rng.choice(works), length, rng), author) for works, author in sources]
    return Case(pool, known, list(dict.fromkeys(texts)))


def _between(limits: tuple[int, int], rng: random.Random) -> int:
    return round(math.exp(rng.uniform(*map(math.log, limits))))


def _excerpt(text: str, length: int, rng: random.Random) -> str:
    if len(text) <= length:
        return text
    start = text.find(" ", rng.randrange(len(text) - length)) + 1
    return text[start : start + length].strip() + "\n"
