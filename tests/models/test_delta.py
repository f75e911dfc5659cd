import random

import numpy as np
import pytest
from scipy.spatial.distance import cdist
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.preprocessing import normalize

from chips.attribution.encoding import decode, encode
from chips.models.delta import Delta
from tests.generated import NAMES, labelled, prose


def test_decisions_are_one_minus_the_plain_cosine_delta():
    texts, authors = labelled(3, 4)
    new = [prose(name, 99) for name in NAMES[:4]]
    model = Delta(words=80).fit(texts, authors)
    counter = CountVectorizer(token_pattern=r"[^\W\d_]+")
    counts = counter.fit_transform(texts + new).toarray()
    shares = normalize(counts, "l1")[:, [counter.vocabulary_[word] for word in model.vocabulary_]]
    mean = shares[:12].mean(axis=0)
    by_chance = np.sqrt(mean * np.mean(1 / counts[:12].sum(axis=1)))
    scores = (shares - mean) / np.maximum(shares[:12].std(axis=0, ddof=1), by_chance)
    centres = normalize(scores[:12]).reshape(3, 4, -1).mean(axis=1)
    expected = 1 - cdist(scores[12:], centres, "cosine")
    np.testing.assert_allclose(model.decision_function(new), expected, atol=1e-10)
    np.testing.assert_allclose(model.contributions(new[0]).values.sum(axis=0), expected[0], atol=1e-10)


@pytest.mark.parametrize("works", [(1, 1), (1, 1, 1), (30, 1), (30, 2, 2)])
def test_few_and_unequal_works_are_enough(works):
    pairs = [(name, work) for name, count in zip(NAMES, works, strict=False) for work in range(count)]
    model = Delta().fit([prose(*pair, 6000) for pair in pairs], [name for name, _ in pairs])
    names = NAMES[: len(works)]
    assert model.predict([prose(name, 99, 6000) for name in names]).tolist() == names


def test_a_script_without_spaces_is_told_apart():
    def text(seed, weights):
        return "".join(random.Random(seed).choices("之乎者也山水。", weights, k=600))

    habits = {"甲": (3, 1, 2, 1, 2, 2, 1), "乙": (1, 3, 1, 2, 2, 2, 1)}
    model = Delta().fit([text(s, h) for h in habits.values() for s in range(3)], np.repeat(list(habits), 3))
    assert model.predict([text(9, h) for h in habits.values()]).tolist() == list(habits)


@pytest.mark.parametrize("texts", [["1 2", "3 4"], ["a b c", "a b c"], ["a b", "!"]])
def test_texts_with_nothing_to_compare_give_finite_decisions(texts):
    assert np.isfinite(Delta().fit(texts, ["x", "y"]).predict_proba(["", "a", "42"])).all()


def test_it_is_stored_without_pickle():
    model, arrays, new = Delta().fit(*labelled(3, 2)), {}, [prose("Brad", 99)]
    restored = decode(encode(model, arrays), arrays)
    np.testing.assert_array_equal(restored.predict_proba(new), model.predict_proba(new))
