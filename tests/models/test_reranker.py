import numpy as np
import pytest

from chips.models.base import softmax
from chips.models.reranker import Reranker, gated_positions
from chips.models.shortlist import describe, shortlists, true_positions
from chips.models.works import Scores


def parts_of(ch_svm, fft12_lr):
    first, second = np.array(ch_svm, dtype=float), np.array(fft12_lr, dtype=float)
    return np.stack([first, second, (first + second) / 2])


def combined(reranker, parts):
    return reranker.combine([Scores(part, part) for part in parts], np.ones((parts.shape[1], 2), dtype=int))


@pytest.mark.parametrize(
    ("policy", "expected"),
    [("ch_svm", [0, 1, 2, 3]), ("chips_f", [2, 3, 0, 1]), ("reciprocal_rank", [0, 2, 3, 1])],
)
def test_each_policy_orders_its_list(policy, expected):
    assert shortlists(parts_of([[0.3, 0.26, 0.24, 0.2]], [[0.03, 0.02, 0.6, 0.35]]), policy).tolist() == [
        expected
    ]


def test_an_absent_author_means_the_anchor():
    assert true_positions(np.array([[4, 2, 0], [4, 2, 0]]), np.array([0, 7])).tolist() == [2, 0]


@pytest.mark.parametrize(("authors", "features"), [(10, 215), (19, 260), (2, 79)])
def test_the_feature_counts_are_the_papers(authors, features):
    parts = softmax(np.random.default_rng(0).normal(size=(3, 4, authors)))
    assert describe(parts, shortlists(parts, "ch_svm"), np.ones((4, 2))).shape == (4, features)


def test_the_gate_needs_an_unsure_anchor_and_a_sure_reranker():
    probabilities, margins = np.array([[0.1, 0.9], [0.1, 0.9], [0.45, 0.55]]), np.array([0.01, 0.3, 0.01])
    assert gated_positions(probabilities, margins, [(None, 0), (0.1, 0.2)]).tolist() == [[1, 1, 1], [1, 0, 0]]


def test_it_learns_to_trust_the_second_model_where_the_first_is_unsure():
    rng = np.random.default_rng(0)
    truth = rng.integers(3, size=200)
    parts = parts_of(softmax(rng.normal(size=(200, 3)) / 20), softmax(3 * np.eye(3)[truth]))
    reranker = Reranker(C=1).fit(parts[:, :150], np.ones((150, 2)), truth[:150])
    assert np.mean(parts[0, 150:].argmax(axis=1) == truth[150:]) < 0.6
    assert np.mean(combined(reranker, parts[:, 150:]).best == truth[150:]) > 0.9


def test_it_keeps_an_anchor_that_is_never_wrong():
    truth = np.arange(12) % 3
    parts = parts_of(softmax(np.eye(3)[truth]), softmax(np.eye(3)[truth[::-1]]))
    reranker = Reranker(anchor_margin=None).fit(parts, np.ones((12, 2)), truth)
    assert reranker.keeps_anchor
    assert combined(reranker, parts).best.tolist() == truth.tolist()
