"""Hands along a row of windows, as a hidden Markov chain: the best path, and each window's probabilities."""

import numpy as np
from numpy.typing import NDArray

from chips.models.base import Floats, softmax

Path = NDArray[np.intp]


def cheapest_path(costs: Floats, change: float | Floats) -> Path:
    """A hand for each row of `costs` (windows, hands), by Viterbi's algorithm. Ties keep the hand.

    `change` is what a change costs: anywhere, or before each window but the first.
    """
    totals = costs[0]
    hands = np.arange(costs.shape[1])
    came_from = []
    for row, price in zip(costs[1:], np.broadcast_to(change, len(costs) - 1), strict=True):
        best = totals.argmin()
        changed = totals[best] + price
        came_from.append(np.where(changed < totals, best, hands))
        totals = np.minimum(totals, changed) + row
    path = [totals.argmin()]
    for previous in reversed(came_from):
        path.append(previous[path[-1]])
    return np.array(path[::-1])


def path_cost(costs: Floats, change: float | Floats, path: Path) -> float:
    return float(costs[np.arange(len(path)), path].sum() + np.sum(change * (path[1:] != path[:-1])))


def posteriors(costs: Floats, change: float | Floats) -> Floats:
    """Shape (windows, hands): each hand's probability given all the windows, by forward and backward sums."""
    prices = np.broadcast_to(change, len(costs) - 1)
    before = _arriving(costs, prices)
    after = _arriving(costs[::-1], prices[::-1])[::-1]
    return softmax(before + after - costs)


def runs(path: NDArray) -> list[tuple[int, int]]:
    """The first window of each run of one hand, and the one after its last."""
    firsts = (np.flatnonzero(path[1:] != path[:-1]) + 1).tolist()
    return list(zip([0, *firsts], [*firsts, len(path)], strict=True))


def _arriving(costs: Floats, prices: Floats) -> Floats:
    """The log weight of all the paths that reach each hand at each window, without that window's own cost."""
    logs = np.zeros(costs.shape)
    for window, price in enumerate(prices):
        own = logs[window] - costs[window]
        weights = np.exp(own - own.max())
        logs[window + 1] = np.log(weights + (weights.sum() - weights) * np.exp(-price) + 1e-300)
    return logs
