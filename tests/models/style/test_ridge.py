import numpy as np
import pytest
from sklearn.linear_model import Ridge

from chips.attribution.encoding import decode, encode
from chips.estimators import Style
from chips.models.style import pieces
from chips.models.style.space import StyleSpace
from tests.generated import NAMES, prose

KNOWN = [
    (prose(name, work, 900), number)
    for number, name in enumerate(NAMES[:7])
    for work in range(2 + number % 2)
]
DISPUTED = [prose(name, 9, 700) for name in NAMES[:7]]


@pytest.fixture(scope="module")
def grouped():
    return Style(group_size=4).fit(*zip(*KNOWN, strict=True))


@pytest.mark.parametrize("count", [1, 7], ids=["by likeness to the rows", "by weights"])
def test_each_group_is_scikit_learns_ridge_in_the_space_of_all(grouped, count):
    texts, labels = zip(*KNOWN, strict=True)
    table, labels, weights = pieces.training_pieces(grouped.extractor().extract(texts), np.array(labels))
    disputed = grouped.extractor().extract(DISPUTED[:count])
    space = StyleSpace()
    rows, asked = (
        np.hstack([own.dense() for own in views.values()]) / np.sqrt(2)
        for views in (space.fit_transform(table), space.transform(disputed))
    )
    expected = np.outer(np.sqrt(disputed.characters / 5000), grouped.baseline_)
    for authors in ([0, 2, 4, 6], [1, 3, 5]):
        own = np.isin(labels, authors)
        marked = labels[own, None] == authors
        targets = (marked - marked.mean(axis=0)) / (1 - 1 / len(authors))
        plain = Ridge(0.05, fit_intercept=False).fit(rows[own], targets, sample_weight=weights[own])
        expected[:, authors] += plain.predict(asked)
    np.testing.assert_allclose(grouped.decide_table(disputed), expected, atol=3e-4)
    assert expected.argmax(axis=1).tolist() == list(range(count))


@pytest.mark.parametrize("size", [4, None])
def test_some_authors_alone_are_explained_as_among_all(size):
    model = Style(group_size=size).fit(*zip(*KNOWN, strict=True))
    pair = model.among([5, 2])
    decisions = model.decision_function(DISPUTED[:1])[0]
    np.testing.assert_allclose(
        pair.contributions(DISPUTED[0]).values.sum(axis=0), decisions[[5, 2]], atol=1e-5
    )
    plain = Style().fit(*zip(*KNOWN, strict=True))
    np.testing.assert_array_equal(pair.habits(DISPUTED[0])["words"].rates, plain.rates_["words"][[5, 2]])


def test_groups_are_stored_in_four_bytes_an_entry_and_lose_nothing(grouped):
    arrays = {}
    restored = decode(encode(grouped, arrays), arrays)
    assert {own.itemsize for name, own in arrays.items() if ".values." in name and "indptr" not in name} == {
        2
    }
    np.testing.assert_array_equal(restored.decision_function(DISPUTED), grouped.decision_function(DISPUTED))


def test_one_prolific_author_among_many_gets_no_more_rows_than_a_whole_fit(monkeypatch):
    monkeypatch.setattr(pieces, "_ROWS", 10)
    for own in (["A word or two. "] * 50, ["A word or two. " * 20_000]):
        labels = np.array([0] * len(own) + list(range(1, 20)))
        table = Style().extractor().extract([*own, *["Some more."] * 19])
        assert np.bincount(pieces.training_pieces(table, labels)[1])[0] == 10
