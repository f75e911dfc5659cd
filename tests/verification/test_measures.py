from math import log2

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.isotonic import IsotonicRegression
from sklearn.metrics import roc_auc_score

from chips.verification.measures import auc, c_at_1, cllr, cllr_min, equal_error_rate
from chips.verification.scale import figure, same_author, strength


def pairs(same, different):
    return np.array([*same, *different], dtype=float), np.arange(len(same) + len(different)) < len(same)


def test_auc_counts_the_pairs_in_order_and_a_tie_as_a_half():
    # 3 beats both, 1 beats one and ties one, -1 beats none: 3.5 of 6.
    assert auc(*pairs([3, 1, -1], [1, 0])) == pytest.approx(3.5 / 6)


def test_cllr_by_hand():
    # Ratios of 10 and 1 for one author; 1/100, 1/10 and 10 for two.
    expected = ((log2(1.1) + 1) / 2 + (log2(1.01) + log2(1.1) + log2(11)) / 3) / 2
    assert cllr(*pairs([1, 0], [-2, -1, 1])) == pytest.approx(expected)
    assert cllr(*pairs([0], [0, 0, 0])) == pytest.approx(1)


def test_cllr_min_by_hand():
    # In order: different, same, different, same. The middle two pool to a ratio of 1 and cost a bit each.
    assert cllr_min(*pairs([2, 4], [1, 3])) == pytest.approx(0.5)
    # The pool holds half of one kind and a quarter of the other: a ratio of 2.
    assert cllr_min(*pairs([2, 4], [-1, 0, 1, 3])) == pytest.approx((log2(1.5) / 2 + log2(3) / 4) / 2)
    assert cllr_min(*pairs([2, 3], [0, 1])) == 0
    assert cllr_min(*pairs([0, 1], [2, 3])) == pytest.approx(1)


@pytest.mark.parametrize(
    ("same", "different", "rate"),
    [
        ([3, 5, 6, 7], [0, 1, 2, 4], 0.25),
        ([2, 3], [0, 1], 0),
        ([1, 1], [1, 1, 1], 0.5),
        ([1, 2], [0, 1], 0.25),
    ],
)
def test_equal_error_rate_by_hand(same, different, rate):
    assert equal_error_rate(*pairs(same, different)) == pytest.approx(rate)


def test_c_at_1_by_hand():
    # Three right, one wrong and two unanswered: (3 + 2 * 3 / 6) / 6.
    assert c_at_1(*pairs([0.9, 0.6, 0.5], [0.1, 0.7, 0.5])) == pytest.approx(4 / 6)


@given(*[st.lists(st.integers(-4, 4), min_size=1, max_size=20)] * 2)
def test_agrees_with_scikit_learn(same, different):
    scores, truth = pairs(same, different)
    weights = np.where(truth, 1 / len(same), 1 / len(different))
    posterior = IsotonicRegression().fit_transform(scores, truth, sample_weight=weights)
    cost = -weights @ np.log2(np.where(truth, posterior, 1 - posterior)) / 2
    assert auc(scores, truth) == pytest.approx(roc_auc_score(truth, scores))
    assert cllr_min(scores, truth) == pytest.approx(cost)
    assert cllr_min(scores, truth) <= cllr(scores, truth) + 1e-9


@pytest.mark.parametrize(
    ("ratio", "shown", "words", "same"),
    [
        (1.1, "1.1", "inconclusive", None),
        (0.95, "1", "inconclusive", None),
        (9.99, "9.9", "weak support for the same author", True),
        (10, "10", "moderate support for the same author", True),
        (1.99, "1.9", "inconclusive", None),
        (2, "2", "weak support for the same author", True),
        (1 / 357, "1/350", "moderately strong support for different authors", False),
        (1000, "1,000", "strong support for the same author", True),
        (1e4, "10,000", "very strong support for the same author", True),
        (999_999, "990,000", "very strong support for the same author", True),
        (1e6, "1,000,000", "extremely strong support for the same author", True),
    ],
)
def test_the_verbal_scale(ratio, shown, words, same):
    logarithm = float(np.log10(ratio))
    assert (figure(logarithm), strength(logarithm), same_author(logarithm)) == (shown, words, same)
