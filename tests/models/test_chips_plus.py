import random
import textwrap

import numpy as np
import pytest
from sklearn.base import clone
from sklearn.linear_model import RidgeClassifier

from chips.features.positions import FAMILIES, key_families
from chips.models.chips_plus import ChipsPlus
from tests.generated import NAMES, labelled, prose

TEXTS, AUTHORS = labelled(authors=3, works=5)
UNSEEN = [prose(name, 99) for name in NAMES[:3]]


@pytest.fixture(scope="module")
def model():
    return ChipsPlus().fit(TEXTS, AUTHORS)


def test_it_names_the_authors_of_unseen_texts_of_any_length(model):
    for characters in (600, 2500, 250_000):
        assert list(model.predict([prose(name, 99, characters) for name in NAMES[:3]])) == NAMES[:3]


def test_it_is_ridge_regression_with_equal_authors_and_long_texts_weighted_down():
    texts = [prose(name, work, 1500 * (1 + 2 * work)) for name in NAMES[:3] for work in range(3)][:-1]
    labels = np.repeat(np.arange(3), 3)[:-1]
    model = ChipsPlus(excerpt_weight=0.2).fit(texts, labels)

    rows, targets, weights = [], [], []
    table = model.extractor().extract(texts)
    for stretches, share in ((table.windows, 1), (table.excerpts, 0.2)):
        rows += [block for _, block in stretches.blocks(model.keys_)]
        for label, size in zip(labels, stretches.sizes, strict=True):
            targets += [label] * size
            weights += [share * size**0.5 / np.sum(stretches.sizes[labels == label] ** 0.5) / size] * size
    features = np.vstack(rows).astype(float)
    variance = np.cov(features.T, aweights=weights, bias=True).diagonal().mean()
    plain = RidgeClassifier(alpha=model.penalty * variance * sum(weights)).fit(features, targets, weights)
    held = model.extractor().extract(UNSEEN).windows.means(model.keys_)
    np.testing.assert_allclose(model.decision_function(UNSEEN), plain.decision_function(held), atol=1e-7)


def test_another_edition_gets_the_same_scores(model):
    retyped = [textwrap.fill(t, 60).replace("â", "î").replace('"', "«").replace("!", "\xa0!") for t in UNSEEN]
    np.testing.assert_array_equal(model.predict_proba(retyped), model.predict_proba(UNSEEN))


def test_contributions_have_distinct_names_and_sum_to_the_decisions(model):
    parts = model.contributions(UNSEEN[0])
    assert len(set(parts.names)) == len(parts.names) == len(parts.values)
    assert {"frequency of space", "“ă” in a run of 1–3", "baseline"} <= set(parts.names)
    np.testing.assert_allclose(parts.values.sum(axis=0), model.decision_function(UNSEEN)[0], atol=1e-12)


def test_a_path_equals_separate_fits(model):
    candidates = [ChipsPlus(penalty) for penalty in (0.03, 0.3, 3)]
    train, held = model.extractor().extract(TEXTS), model.extractor().extract(UNSEEN)
    path = ChipsPlus.decide_path(candidates, train, AUTHORS, np.arange(len(TEXTS)), held)
    for candidate, decisions in zip(candidates, path, strict=True):
        np.testing.assert_array_equal(
            decisions, clone(candidate).fit_table(train, AUTHORS).decide_table(held)
        )


def test_two_texts_of_five_words_are_enough():
    texts = ["Ana are mere și pere.", "Vine, vine primăvara peste tot!"]
    assert list(ChipsPlus().fit(texts, ["a", "b"]).predict(texts)) == ["a", "b"]


@pytest.mark.parametrize("training", [["", "\u200b"], ["same text", "same text"], ["one", "two"]])
def test_texts_with_nothing_to_measure_get_finite_scores(training):
    shares = ChipsPlus().fit(training, ["a", "b"]).predict_proba(["", "…", "字", "\U0001f600 text"])
    np.testing.assert_allclose(shares.sum(axis=1), 1)


def test_a_large_alphabet_keeps_the_model_small():
    def chinese(author, work):
        habits, rng = random.Random(author), random.Random(f"{author}/{work}")
        weights = [habits.lognormvariate(0, 1) / (rank + 10) for rank in range(4000)]
        return "".join(rng.choices([chr(0x4E00 + rank) for rank in range(4000)], weights, k=4000))

    authors = [0, 0, 1, 1, 2, 2]
    model = ChipsPlus(max_features=500, romanian=False)
    model.fit([chinese(author, work) for work, author in enumerate(authors)], authors)
    assert model.coef_.shape == (3, 500)
    assert list(model.predict([chinese(author, 99) for author in range(3)])) == [0, 1, 2]


def test_families_can_be_left_out(model):
    assert set(key_families(model.keys_)) == set(FAMILIES)
    fewer = ChipsPlus(without="letters, mark sides").fit(TEXTS, AUTHORS)
    assert set(key_families(fewer.keys_)) == set(FAMILIES) - {"letters", "mark sides"}


@pytest.mark.parametrize(
    "setting", [{"penalty": 0}, {"excerpt_weight": -1}, {"max_features": 0}, {"without": "words"}]
)
def test_a_bad_setting_is_named(setting):
    with pytest.raises(ValueError, match=next(iter(setting))):
        ChipsPlus(**setting).fit(TEXTS[::5], AUTHORS[::5])
