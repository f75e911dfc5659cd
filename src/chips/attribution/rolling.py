"""An attribution along the text, and where in it another hand seems to begin."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chips.attribution.model import Model
from chips.models.base import Floats
from chips.models.works import Works

WINDOW = 1024
# Together these bound the work: of a text too long to be covered, evenly spaced samples are read.
MOST_WINDOWS = 400
LONGEST_WINDOW = 4096

# The most, in nats, that one window counts against an author: a quotation or a list must not make a change.
_HEAVIEST = 5.0
# Of a paragraph, a sentence, a line (which may be only wrapped), and a word.
_BEGINNINGS = (
    re.compile(r"[.!?…:。！？][\"'»」』)]*\n\s*(?=\S)"),
    re.compile(r"[.!?…][\"'»)]*\s+(?=\S)|[。！？]++[\"'」』]*+(?=\S)"),
    re.compile(r"\n\s*(?=\S)"),
    re.compile(r"\s(?=\S)"),
)


@dataclass(frozen=True)
class Passage:
    start: int
    end: int
    author: str


@dataclass(frozen=True)
class Rolling:
    """Positions count characters of the normalised text. The `passages` cover it, each in one hand.

    `support` has shape (windows, authors): probabilities when `calibrated`, else the method's scores.
    """

    starts: NDArray[np.int64]
    ends: NDArray[np.int64]
    support: Floats
    calibrated: bool
    passages: tuple[Passage, ...]

    @property
    def changes(self) -> list[int]:
        return [passage.start for passage in self.passages[1:]]

    @property
    def step(self) -> int:
        """From one window's start to the next one's, which is also how closely a change can be placed."""
        return self.passages[-1].end // len(self.starts)


def rolling_attribution(model: Model, text: str, method: str) -> Rolling:
    """Judge each window of a normalised text alone, then find the fewest hands that explain them all."""
    count = int(np.clip(round(len(text) / WINDOW), 1, MOST_WINDOWS))
    edges = np.arange(count + 1, dtype=np.int64) * len(text) // count
    starts = edges[:-1]
    ends = np.minimum(edges[1:], edges[:-1] + LONGEST_WINDOW)
    windows = [text[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]
    verdicts = model.judge(Works.of(windows), [method])[method]
    calibrated = verdicts.probabilities is not None
    support = verdicts.shares if verdicts.probabilities is None else verdicts.probabilities
    hands = cheapest_path(_costs(support, calibrated), change_cost(count))

    firsts = [0, *(np.flatnonzero(np.diff(hands)) + 1).tolist()]
    reach = len(text) // count // 2
    cuts = [0, *(beginning_near(text, int(starts[first]), reach) for first in firsts[1:]), len(text)]
    passages = tuple(
        Passage(start, end, model.authors[hands[first]])
        for start, end, first in zip(cuts, cuts[1:], firsts, strict=False)
    )
    return Rolling(starts, ends, support, calibrated, passages)


def change_cost(windows: int) -> float:
    """A longer text has more places where chance can mimic a change, so it must show more for one."""
    return float(4 + 2 * np.log(windows))


def cheapest_path(costs: Floats, change: float) -> NDArray[np.intp]:
    """An author for each row of `costs` (windows, authors), by Viterbi's algorithm. Ties keep the hand."""
    totals = costs[0]
    authors = np.arange(costs.shape[1])
    came_from = []
    for row in costs[1:]:
        changed = totals.min() + change
        came_from.append(np.where(changed < totals, totals.argmin(), authors))
        totals = np.minimum(totals, changed) + row
    path = [totals.argmin()]
    for previous in reversed(came_from):
        path.append(previous[path[-1]])
    return np.array(path[::-1])


def _costs(support: Floats, calibrated: bool) -> Floats:
    """How far each author is behind each window's best."""
    logs = np.log(np.maximum(support, 1e-30))
    behind = logs.max(axis=1, keepdims=True) - logs
    if not calibrated:
        # Raw scores have no unit, so the distance of a typical loser in this text serves as one.
        typical = np.median(behind.sum(axis=1)) / (behind.shape[1] - 1)
        behind *= _HEAVIEST / max(typical, 1e-9)
    return np.minimum(behind, _HEAVIEST)


def beginning_near(text: str, place: int, reach: int) -> int:
    """The nearest start of a paragraph within reach; failing that, of a sentence, a line or a word."""
    for pattern in _BEGINNINGS:
        if found := [match.end() for match in pattern.finditer(text, place - reach, place + reach)]:
            return min(found, key=lambda start: abs(start - place))
    return place
