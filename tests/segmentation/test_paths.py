from itertools import product

import numpy as np
import pytest

from chips.segmentation.paths import cheapest_path, path_cost, posteriors, runs

EVERY_PATH = np.array(list(product(range(3), repeat=6)))


def chain(seed):
    rng = np.random.default_rng(seed)
    costs, prices = rng.uniform(0, 3, (6, 3)), rng.uniform(0.2, 2, 5)
    totals = costs[np.arange(6), EVERY_PATH].sum(axis=1) + (np.diff(EVERY_PATH) != 0) @ prices
    return costs, prices, totals


@pytest.mark.parametrize("seed", range(5))
def test_no_path_is_cheaper_than_the_one_found(seed):
    costs, prices, totals = chain(seed)
    assert path_cost(costs, prices, cheapest_path(costs, prices)) == pytest.approx(totals.min())


@pytest.mark.parametrize("seed", range(5))
def test_the_posteriors_are_the_sums_over_every_path(seed):
    costs, prices, totals = chain(seed)
    weights = np.exp(-totals) / np.exp(-totals).sum()
    plain = [np.bincount(hands, weights) for hands in EVERY_PATH.T]
    assert posteriors(costs, prices) == pytest.approx(np.array(plain))


def test_runs_cover_the_path():
    assert runs(np.array([2, 2, 0, 2])) == [(0, 2), (2, 3), (3, 4)]
