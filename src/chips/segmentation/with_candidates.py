"""Which candidate wrote which part, by a trained model."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from chips.confidence.blended import doubted
from chips.models.base import Floats
from chips.models.works import Works
from chips.segmentation.carried import Carried, carried
from chips.segmentation.cutting import pieces
from chips.segmentation.evidence import (
    FEWEST_WINDOWS,
    INDEPENDENCE,
    WINDOW,
    Evidence,
    Windows,
    centred_scores,
)
from chips.segmentation.passages import Change, Passage, Segmentation, sure_characters
from chips.segmentation.paths import Path, runs
from chips.segmentation.placing import Surroundings, reaches

if TYPE_CHECKING:
    from chips.attribution.model import Model

_REACH = 3


@dataclass(frozen=True)
class Hand:
    """What the model says of all that one hand wrote, taken as one text."""

    author: str
    probability: float | None
    known: bool
    stranger_share: float | None
    other_kind: bool


@dataclass(frozen=True)
class Segmenter:
    """`other_spelling` says that the text is spelt unlike the known ones, which lowers every probability."""

    model: "Model"
    method: str
    constants: Carried | None = None
    other_spelling: bool = False

    def segment(self, text: str, divisions: Sequence[int] = ()) -> Segmentation:
        """`text` is as the model reads it. `divisions` are where its acts, scenes or chapters start."""
        windows = Windows.of(text, divisions)
        return self.from_scores(text, windows, self.scores(windows.texts), divisions)

    def disowned(self, text: str) -> Segmentation:
        """For a text in another language, which is not searched."""
        (hand,) = self._judged([text])
        passage = Passage(0, len(text), hand.author, known=False)
        return Segmentation((passage,), (), np.array([0, len(text)]), np.ones(1), searched=False)

    def scores(self, texts: Sequence[str], confidence: bool = True) -> Floats:
        """Without `confidence` they cost less, but may lack what a background takes off."""
        verdicts = self.model.judge(Works.of(texts), [self.method], confidence)
        return centred_scores(verdicts[self.method].shares)

    def from_scores(
        self, text: str, windows: Windows, scores: Floats, divisions: Sequence[int] = ()
    ) -> Segmentation:
        evidence = Evidence(scores, windows.prices)
        searched = len(scores) >= FEWEST_WINDOWS
        columns = evidence.hands(self.constants or carried()) if searched else []
        if len(columns) > 1:
            found, chances = evidence.settled(columns)
            hands, names = self._named(windows, found, len(columns))
            if len(hands) > 1:
                path = names[found]
                # Where the model gave two hands one name, each one's probability counts for both.
                sureness = (chances * (names == path[:, None])).sum(axis=1)
                changes = self._changes(
                    text, windows, scores, np.array(columns)[found], path, sureness, divisions
                )
                return _assembled(windows, hands, path, sureness, changes)
        (hand,) = self._judged(["".join(windows.texts)])
        everything = np.zeros(len(scores), dtype=np.intp)
        return replace(_assembled(windows, [hand], everything, np.ones(len(scores)), []), searched=searched)

    def _named(self, windows: Windows, path: Path, count: int) -> tuple[list[Hand], NDArray[np.intp]]:
        """The different hands, and which of them each of the path's is. All unknown ones count as one."""
        present = np.argsort(-np.bincount(path), kind="stable")[: len(np.unique(path))]
        texts = [
            "".join(windows.texts[window] for window in np.flatnonzero(path == each)) for each in present
        ]
        hands: dict[str | None, Hand] = {}
        names = np.full(count, -1)
        for each, hand in zip(present, self._judged(texts), strict=True):
            name = hand.author if hand.known else None
            hands.setdefault(name, hand)
            names[each] = list(hands).index(name)
        return list(hands.values()), names

    def _judged(self, texts: Sequence[str]) -> list[Hand]:
        verdicts = self.model.judge(Works.of(texts), [self.method])[self.method]
        verdicts = doubted(verdicts, np.full(len(texts), self.other_spelling))
        kinds = [flags for flags in (verdicts.other_kind, verdicts.one_of_its_kind) if flags is not None]
        strange = (
            np.zeros(len(texts), dtype=bool) if verdicts.familiarity is None else verdicts.familiarity < 0
        )
        shares = np.full(len(texts), np.nan) if verdicts.stranger_share is None else verdicts.stranger_share
        probabilities = verdicts.probabilities
        return [
            Hand(
                self.model.authors[best],
                None if probabilities is None or strange[row] else float(probabilities[row, best]),
                not strange[row],
                None if np.isnan(shares[row]) else float(shares[row]),
                any(flags[row] for flags in kinds),
            )
            for row, best in enumerate(verdicts.best)
        ]

    def _changes(
        self,
        text: str,
        windows: Windows,
        scores: Floats,
        columns: Path,
        path: Path,
        sureness: Floats,
        divisions: Sequence[int],
    ) -> list[Change]:
        """`columns` are those of the scores that each window was given to."""
        spans = runs(path)
        bounds = [*(int(windows.edges[first]) for first, _ in spans), len(text)]
        stretches = reaches(bounds, _REACH * max(len(text) // len(path), WINDOW))
        surroundings = [Surroundings.of(text, start, end, divisions) for start, end in stretches]
        units = [pieces(text, around.edges) for around in surroundings]
        of_units = self.scores([unit for own in units for unit in own])
        by_change = np.split(of_units, np.cumsum([len(own) for own in units])[:-1])
        window = np.mean([len(each) for each in windows.texts])
        changes = []
        for (earlier, later), around, own in zip(pairwise(spans), surroundings, by_change, strict=True):
            before, after = columns[later[0] - 1], columns[later[0]]
            leads = scores[:, after] - scores[:, before]
            sizes = np.diff(around.edges) / window
            ratios = _log_ratios(
                own[:, after] - own[:, before], sizes, leads[columns == before], leads[columns == after]
            )
            probability = min(sureness[slice(*earlier)].max(), sureness[slice(*later)].max())
            changes.append(Change(*around.place(INDEPENDENCE * ratios), float(probability)))
        return changes


def _log_ratios(leads: Floats, sizes: Floats, before: Floats, after: Floats) -> Floats:
    """What the later hand's lead in each unit says, given its leads in the two hands' own windows.

    A lead grows with the root of a unit's size, and its noise stays the same. Some methods' scores run wild
    on a sentence, so the leads are first brought down to the windows'.
    """
    both = np.concatenate([before, after])
    leads = leads * min(1, np.sqrt(np.square(both).mean() / max(np.square(leads).mean(), 1e-12)))
    variance = max((before.var() * len(before) + after.var() * len(after)) / len(both), 1e-12)
    roots = np.sqrt(sizes)
    return (
        (after.mean() - before.mean())
        * roots
        * (leads - roots * (after.mean() + before.mean()) / 2)
        / variance
    )


def _assembled(
    windows: Windows, hands: Sequence[Hand], path: Path, sureness: Floats, changes: Sequence[Change]
) -> Segmentation:
    sureness = sureness * np.array([hand.probability or 1.0 for hand in hands])[path]
    cuts = [0, *(change.at for change in changes), int(windows.edges[-1])]
    passages = []
    for (start, end), (first, _) in zip(pairwise(cuts), runs(path), strict=True):
        hand = hands[path[first]]
        sure = sure_characters(windows.edges, sureness, [(start, end)]) / (end - start)
        probability = None if hand.probability is None else sure
        passages.append(Passage(start, end, hand.author, probability, hand.known, hand.stranger_share))
    other_kind = any(hand.other_kind for hand in hands)
    return Segmentation(tuple(passages), tuple(changes), windows.edges, sureness, other_kind=other_kind)
