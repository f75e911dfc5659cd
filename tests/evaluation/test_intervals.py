import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from sklearn.metrics import f1_score

from chips.evaluation.intervals import bootstrap_macro_f1, macro_f1_draws, wilson


@given(st.integers(0, 500), st.integers(0, 500))
def test_wilson_equals_scipys(correct, wrong):
    total = max(1, correct + wrong)
    low, high = wilson(correct, total)
    assert (low, high) == pytest.approx(stats.binomtest(correct, total).proportion_ci(method="wilson"))
    assert 0 <= low <= correct / total <= high <= 1


@pytest.mark.parametrize(("correct", "total"), [(0, 0), (3, 2), (-1, 2)])
def test_wilson_refuses_impossible_counts(correct, total):
    with pytest.raises(ValueError, match=f"{correct} of {total}"):
        wilson(correct, total)


def test_the_draws_follow_the_exact_distribution_of_resampled_works():
    # Author 7 is only ever predicted, so counts in some draws and not in others.
    truth, predicted = np.array([0, 0, 0, 4, 4]), np.array([0, 4, 7, 4, 0])
    resamples = [[a, b, c, 3 + d, 3 + e] for a, b, c, d, e in np.ndindex(3, 3, 3, 2, 2)]
    exact = np.round([f1_score(truth, predicted[works], average="macro") for works in resamples], 9)
    values, counts = np.unique(macro_f1_draws(truth, predicted, 0, 400_000).round(9), return_counts=True)
    assert values.tolist() == sorted(set(exact))
    assert counts / counts.sum() == pytest.approx([np.mean(exact == value) for value in values], abs=0.003)


def test_the_interval_is_seeded_and_holds_the_score():
    rng = np.random.default_rng(0)
    truth = np.repeat(np.arange(20), 30)
    predicted = np.where(rng.random(600) < 0.7, truth, rng.integers(0, 20, 600))
    low, high = bootstrap_macro_f1(truth, predicted, seed=1)
    assert low < f1_score(truth, predicted, average="macro") < high
    assert (
        (low, high)
        == bootstrap_macro_f1(truth, predicted, seed=1)
        != bootstrap_macro_f1(truth, predicted, seed=2)
    )
    assert bootstrap_macro_f1(truth, truth, seed=1) == (1.0, 1.0)
