"""What a method's scores of a text's windows say for each candidate, and which hands they call for.

The scores are weighed by their own ups and downs in this text. So any method will do, with a calibration or
without, and a text unlike the known ones does not get more changes for that.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from chips.models.base import Floats
from chips.segmentation.carried import Carried
from chips.segmentation.cutting import Places, even_edges, pieces
from chips.segmentation.paths import Path, cheapest_path, path_cost, posteriors

WINDOW = 500
# Together these bound the work: of a text too long to be covered, evenly spaced samples are read.
MOST_WINDOWS = 800
LONGEST_WINDOW = 2048
# With fewer, the scores' ups and downs cannot be told from a change.
FEWEST_WINDOWS = 8

# The most, in nats, that one window counts against a hand: a quotation or a list must not make a change.
_HEAVIEST = 12.0
_CHANGE = 1.0
# Windows this far apart show the noise, and this many in a row show how high a hand scores.
_LAG = 2
_RUN = 8
_MOST_RIVALS = 8
_LEAST_SAVED = 3.0
_ROUNDS = 3
_CHEAPEST_CHANGE = 0.5
# Neighbouring windows share a scene, so together they say less than the sum of what each says.
INDEPENDENCE = 0.6


@dataclass(frozen=True)
class Windows:
    """`texts` are what is read between the `edges`. `prices` are those of a change at the inner ones."""

    edges: Places
    texts: list[str]
    prices: Floats

    @classmethod
    def of(
        cls, text: str, divisions: Sequence[int] = (), most: int = MOST_WINDOWS, longest: int = LONGEST_WINDOW
    ) -> "Windows":
        count = int(np.clip(round(len(text) / WINDOW), 1, most))
        edges = even_edges(text, count, divisions)
        at_division = np.isin(edges[1:-1], divisions)
        prices = np.where(at_division, change_cost(max(at_division.sum(), 1)), change_cost(count))
        texts = pieces(text, edges, longest if len(text) > count * longest else None)
        return cls(edges, texts, prices)


def change_cost(windows: int) -> float:
    """A longer text has more places where chance can mimic a change, so it must show more for one."""
    return float(_CHANGE + np.log(windows))


def centred_scores(shares: Floats) -> Floats:
    """A column for each author, and a last one of zeros for a hand that is none of theirs."""
    logs = np.log(np.maximum(shares, 1e-30))
    return np.pad(logs - logs.mean(axis=1, keepdims=True), ((0, 0), (0, 1)))


@dataclass(frozen=True)
class Evidence:
    """`scores` are from `centred_scores`. A hand is one of their columns."""

    scores: Floats
    prices: Floats

    @property
    def unknown(self) -> int:
        return self.scores.shape[1] - 1

    @cached_property
    def main(self) -> int:
        return int(self.scores[:, :-1].sum(axis=0).argmax())

    @cached_property
    def costs(self) -> Floats:
        """In nats. A hand's own score is taken to lie about its level, and every other about zero."""
        totals = np.pad(self.scores[:, :-1].cumsum(axis=0), ((1, 0), (0, 0)))
        level = np.median((totals[_RUN:] - totals[:-_RUN]).max(axis=1)) / _RUN
        # By mean size and not by squares, which the changes themselves would swell.
        noise = np.abs(self.scores[_LAG:, :-1] - self.scores[:-_LAG, :-1]).mean(axis=0) ** 2 * np.pi / 4
        support = level * (self.scores - level / 2) / max((noise.mean() + noise[self.main]) / 2, 1e-12)
        support[:, self.unknown] = 0
        return np.minimum(support.max(axis=1, keepdims=True) - support, _HEAVIEST)

    @cached_property
    def rivals(self) -> list[int]:
        """The hands that lead the main one far enough in some run of windows, which rules out most."""
        lead = np.pad((self.costs[:, [self.main]] - self.costs).cumsum(axis=0), ((1, 0), (0, 0)))
        best_run = (lead - np.minimum.accumulate(lead)).max(axis=0)
        best = np.argsort(-best_run, kind="stable")[:_MOST_RIVALS]
        return best[best_run[best] > _LEAST_SAVED + self.prices.min()].tolist()

    def hands(self, constants: Carried) -> list[int]:
        """The main hand, and each further one that gains enough."""

        def excess(hands: list[int], rival: int) -> float:
            needed = constants.unknown_hand if rival == self.unknown else constants.further_hand
            return self.gain(hands, rival) - needed

        hands, rivals = [self.main], list(self.rivals)
        while enough := [rival for rival in rivals if excess(hands, rival) > 0]:
            hands.append(min(enough, key=lambda rival: self._cost([*hands, rival])))
            rivals.remove(hands[-1])
        # In a text by two, a third who lies between them may have come in first.
        for hand in hands[:-1]:
            others = [other for other in hands if other != hand]
            if len(others) > 1 and excess(others, hand) <= 0:
                hands = others
        return hands

    def _cost(self, hands: list[int]) -> float:
        costs = self.costs[:, hands]
        return path_cost(costs, self.prices, cheapest_path(costs, self.prices))

    def gain(self, hands: list[int], rival: int) -> float:
        """In nats: how clearly the windows that the rival takes stand apart from the others.

        A text that lies between two candidates sways from one to the other, and the rival may take much of
        it. But only a second hand makes the rival's lead jump from one level to another.
        """
        costs = self.costs[:, [*hands, rival]]
        before, after = (cheapest_path(own, self.prices) for own in (costs[:, :-1], costs))
        # Among more candidates, one is likelier to fit by chance.
        choice = 0 if rival == self.unknown else np.log(self.unknown - 1)
        saved = path_cost(costs, self.prices, before) - path_cost(costs, self.prices, after) - choice
        taken = after == len(hands)
        if saved < _LEAST_SAVED or taken.all() or not taken.any():
            return 0.0
        leads = self.scores[:, rival] - self.scores[np.arange(len(before)), np.array(hands)[before]]
        between = (leads[taken].mean() - leads[~taken].mean()) ** 2 * taken.var()
        within = max(leads.var() - between, 1e-12)
        return float((len(leads) * between / within - self.prices[np.diff(taken)].sum()) / 2 - choice)

    def settled(self, hands: list[int]) -> tuple[Path, Floats]:
        """The best path among hands that are known to be there, and each window's probabilities of them.

        How each hand scores in this text, and how often they change, are learnt from the path in turn.
        """
        scores = self.scores[:, [hand for hand in hands if hand != self.unknown]]
        costs, prices = self.costs[:, hands], self.prices
        path = cheapest_path(costs, prices)
        for _ in range(_ROUNDS):
            if len(np.unique(path)) < len(hands):
                break
            means = np.array([scores[path == hand].mean(axis=0) for hand in range(len(hands))])
            noise = np.atleast_2d(np.cov((scores - means[path]).T))
            noise += np.eye(len(noise)) * (0.1 * np.diag(noise).mean() + 1e-12)
            apart = scores[:, None] - means
            costs = np.vecdot(apart @ np.linalg.inv(noise), apart) / 2
            costs = np.minimum(costs - costs.min(axis=1, keepdims=True), _HEAVIEST)
            turns = max(np.count_nonzero(np.diff(path)) / 2, 1)
            prices = np.maximum(self.prices - 2 * np.log(turns), _CHEAPEST_CHANGE)
            path = cheapest_path(costs, prices)
        return path, posteriors(INDEPENDENCE * costs, prices)
