import numpy as np
import pytest
from sklearn.linear_model import LogisticRegression

from chips.verification.calibration import Support, calibrate
from chips.verification.validation import Pairs

AMPLE = Support(10**9, 10**9)


def normal_scores(same=2_000, different=20_000):
    """Means of 1 and -1 with a deviation of 1, so that the true ratio at x is exp(2x)."""
    truth = np.arange(same + different) < same
    return np.random.default_rng(0).normal(np.where(truth, 1, -1)), truth


def test_it_is_balanced_logistic_regression_and_finds_the_true_ratio():
    scores, same = normal_scores()
    plain = LogisticRegression(C=1e12, class_weight="balanced", tol=1e-10).fit(scores[:, None], same)
    fitted = calibrate(scores, same, AMPLE)
    assert (fitted.slope, fitted.intercept) == pytest.approx(
        (plain.coef_[0, 0], plain.intercept_[0]), abs=1e-4
    )
    assert (fitted.slope, fitted.intercept) == pytest.approx((2, 0), abs=0.1)


def test_perfect_separation_on_few_trials_gives_modest_and_bounded_ratios():
    fitted = calibrate(np.array([1.0, 1.0, 0.0, 0.0]), np.array([True, True, False, False]), Support(8, 8))
    assert 10 ** fitted(np.array([0.5, 0.75, 100, -100])) == pytest.approx([1, 4, 8, 1 / 8])


def test_scores_that_point_the_wrong_way_give_no_evidence():
    scores, same = normal_scores(20, 20)
    assert not calibrate(-scores, same, AMPLE)(scores).any()


def labelled_pairs(shift=0.0):
    suspects, writers = np.indices((8, 8, 10))[:2].reshape(2, -1)
    scores = np.random.default_rng(0).normal(2.0 * (suspects == writers))
    scores[(suspects == 0) & (writers == 0)] += shift
    return Pairs(scores, suspects, writers, Support(80, 56), (1000, 1000))


def test_a_pair_is_validated_by_a_fit_that_saw_neither_of_its_authors():
    before, after = labelled_pairs(), labelled_pairs(shift=-3)
    moved = before.held_out != after.held_out
    assert not moved[(before.suspects == 0) != (before.writers == 0)].any()
    assert moved[(before.suspects == 1) & (before.writers == 2)].any()


def test_misleading_evidence_is_counted_among_the_pairs_of_the_opposite_truth():
    pairs = labelled_pairs()
    high = int((pairs.held_out[~pairs.same] >= 0.5).sum())
    low = int((pairs.held_out[pairs.same] <= -0.2).sum())
    assert high > 0 and low > 0
    assert pairs.misleading(0.5) == {"pairs": high, "of": 560, "rate": high / 560}
    assert pairs.misleading(-0.2) == {"pairs": low, "of": 80, "rate": low / 80}
