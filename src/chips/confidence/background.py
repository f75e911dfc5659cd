"""Judging `style`'s scores against other people's texts of the disputed one's kind.

A candidate whose known texts merely share that kind draws those texts too, so what they give each candidate
is taken off. They are also real strangers, against whom the disputed text must stand out.
"""

import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from chips.confidence.carried import CarriedCalibration
from chips.models.base import Floats, softmax
from chips.models.verdicts import AnyConfidence, Verdicts
from chips.models.works import Scores

# Decisions grow with a text's length, so the background is cut to the nearest of these.
_LENGTHS = 250 * 2 ** np.arange(8)
_MOST_PIECES = 300
_MOST_CHARACTERS = 1_500_000
# A candidate's own spread counts for half once it rests on this many pieces.
_PRIOR_PIECES = 10


@dataclass(frozen=True)
class BackgroundScores:
    """At one length. `offsets` and `scales` have a value for each author, the others one for each piece."""

    offsets: Floats
    scales: Floats
    tops: Floats
    weights: Floats

    @classmethod
    def of(cls, decisions: Floats, weights: Floats, carried: CarriedCalibration) -> Self:
        """A softened Z-norm, as in speaker recognition. `weights` add up to one."""
        count = len(decisions)
        mean = weights @ decisions
        variances = weights @ np.square(decisions - mean) + 1e-12
        # Part of the mean is these few people's own likeness to the candidates, and part is chance.
        signal = np.square(mean).mean()
        noise = variances.mean() * (carried.background_noise + 1 / count) if count > 1 else signal + 1e-12
        part = signal / (signal + noise)
        variances = (count * variances + _PRIOR_PIECES * variances.mean()) / (count + _PRIOR_PIECES)
        scales = (variances.mean() / variances) ** carried.background_scaling
        # A piece is judged as a disputed text is: against the others alone.
        others = (mean - weights[:, None] * decisions) / np.maximum(1 - weights, 1e-9)[:, None]
        return cls(part * mean, scales, ((decisions - part * others) * scales).max(axis=1), weights)

    def adjusted(self, decisions: Floats) -> Floats:
        return (decisions - self.offsets) * self.scales

    def fitting_as_well(self, adjusted: Floats) -> Floats:
        """The share of the background that fits some candidate at least as well."""
        return (self.tops >= adjusted.max(axis=1, keepdims=True)) @ self.weights


class Background:
    """`decide` gives the method's decisions on normalised texts. It is called once for each length needed."""

    def __init__(
        self, texts: Sequence[str], decide: Callable[[list[str]], Floats], carried: CarriedCalibration
    ) -> None:
        self.texts = texts
        self.carried = carried
        self._decide = decide
        self._by_length: dict[int, BackgroundScores] = {}

    def at(self, length: int) -> BackgroundScores:
        if length not in self._by_length:
            pieces, weights = _pieces(self.texts, length)
            self._by_length[length] = BackgroundScores.of(self._decide(pieces), weights, self.carried)
        return self._by_length[length]


@dataclass(frozen=True)
class AgainstBackground:
    """A model's confidence, for one question. It is never stored. `usual` is None if the model has none."""

    background: Background
    usual: AnyConfidence | None

    @property
    def witnesses(self) -> tuple[str, ...]:
        return self.usual.witnesses if self.usual else ()

    @property
    def longest(self) -> int:
        return self.usual.longest if self.usual else sys.maxsize

    def judge(
        self, own: Scores, scores: Mapping[str, Scores], witnessed: Mapping[str, Scores], lengths: NDArray
    ) -> Verdicts:
        decisions = own.decisions.copy()
        fitting = np.zeros(len(lengths))
        pieces = np.zeros(len(lengths))
        nearest = _nearest_lengths(lengths)
        for length in np.unique(nearest).tolist():
            texts = nearest == length
            background = self.background.at(length)
            decisions[texts] = background.adjusted(decisions[texts])
            fitting[texts] = background.fitting_as_well(decisions[texts])
            pieces[texts] = len(background.tops)
        own = Scores(softmax(decisions), decisions)
        verdicts = Verdicts(own.shares, np.zeros(len(lengths), dtype=bool))
        if self.usual:
            verdicts = self.usual.judge(own, scores, witnessed, lengths)
        margins = self.background.carried.background_fitting - fitting
        return replace(
            verdicts,
            familiarity=margins
            if verdicts.familiarity is None
            else np.minimum(margins, verdicts.familiarity),
            # One further text is counted against us, so that few strangers cannot give a share of zero.
            stranger_share=(fitting * pieces + 1) / (pieces + 1),
            one_of_its_kind=None,
            like_background=margins < 0,
        )


def _nearest_lengths(lengths: NDArray) -> NDArray[np.int64]:
    return _LENGTHS[np.abs(np.log(np.maximum(lengths, 1)[:, None] / _LENGTHS)).argmin(axis=1)]


def _pieces(texts: Sequence[str], length: int) -> tuple[list[str], Floats]:
    """Evenly spread pieces that do not overlap, and weights under which every text counts the same."""
    most = min(_MOST_PIECES, _MOST_CHARACTERS // length)
    chosen = [texts[place] for place in np.linspace(0, len(texts) - 1, min(len(texts), most)).astype(int)]
    pieces = []
    weights = []
    for text in chosen:
        count = int(np.clip(len(text) // length, 1, most // len(chosen)))
        for start in (np.arange(count) * len(text) // count).tolist():
            start += start and text[start : start + 30].find(" ") + 1
            pieces.append(text[start : start + length].strip() + "\n")
        weights += [1 / count / len(chosen)] * count
    return pieces, np.array(weights)
