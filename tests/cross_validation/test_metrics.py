import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn import metrics

from chips.cross_validation.metrics import auroc, calibration_error, score_predictions


@given(st.lists(st.tuples(st.integers(0, 5), st.integers(0, 6)), min_size=1, max_size=40))
def test_scores_equal_scikit_learns(pairs):
    truth, predicted = np.array(pairs).T
    with warnings.catch_warnings(action="ignore"):
        expected = {
            "correct": metrics.accuracy_score(truth, predicted, normalize=False),
            "total": len(pairs),
            "accuracy": metrics.accuracy_score(truth, predicted),
            "macro_f1": metrics.f1_score(truth, predicted, average="macro"),
            "balanced_accuracy": metrics.balanced_accuracy_score(truth, predicted),
        }
    assert score_predictions(truth, predicted) == pytest.approx(expected)


@given(*[st.lists(st.integers(0, 9), min_size=1, max_size=20)] * 2)
def test_auroc_equals_scikit_learns(high, low):
    expected = metrics.roc_auc_score([1] * len(high) + [0] * len(low), high + low)
    assert auroc(np.array(high), np.array(low)) == pytest.approx(expected)


def test_calibration_error_weighs_each_bin_by_its_size():
    error = calibration_error(np.array([1.0, 0.9, 0.95, 0.25]), np.array([True, True, False, True]))
    assert error == pytest.approx(3 / 4 * (0.95 - 2 / 3) + 1 / 4 * 0.75)
