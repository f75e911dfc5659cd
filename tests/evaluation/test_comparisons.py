import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from sklearn import metrics

from chips.evaluation.comparisons import SignTest, Transitions, confusion, per_author, sign_test, transitions


@given(st.integers(0, 1500), st.integers(1, 1500))
def test_the_sign_test_equals_scipys(only_a, only_b):
    a = np.repeat([0, 1, 0, 1], [only_a, only_b, 3, 2])
    b = np.repeat([1, 0, 0, 2], [only_a, only_b, 3, 2])
    p = stats.binomtest(only_a, only_a + only_b).pvalue
    assert sign_test(np.zeros_like(a), a, b) == SignTest(only_a, only_b, pytest.approx(p, rel=1e-9))


def test_methods_that_agree_do_not_differ():
    assert sign_test([0, 1], [0, 0], [0, 0]) == SignTest(0, 0, 1.0)


def test_an_unchanged_wrong_answer_is_no_transition():
    assert transitions([0] * 6, [1, 1, 0, 1, 1, 0], [0, 0, 1, 2, 1, 0]) == Transitions(2, 1, 1)


@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4)), min_size=1, max_size=40))
def test_the_tables_equal_scikit_learns(pairs):
    truth, predicted = np.array(pairs).T
    matrix = metrics.confusion_matrix(truth, predicted, labels=range(6))
    expected = metrics.precision_recall_fscore_support(truth, predicted, labels=range(6), zero_division=0)
    scores = per_author(truth, predicted, 6)
    np.testing.assert_array_equal(confusion(truth, predicted, 6), matrix)
    np.testing.assert_array_equal(scores.correct, matrix.diagonal())
    np.testing.assert_allclose([scores.precision, scores.recall, scores.f1, scores.support], expected)


@pytest.mark.parametrize(("predicted", "message"), [([0], r"\[2, 1\]"), ([0, 2], "0 to 1, got 0 to 2")])
def test_labels_that_do_not_fit_are_refused(predicted, message):
    with pytest.raises(ValueError, match=message):
        confusion([0, 1], predicted, 2)
