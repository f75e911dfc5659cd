import random

import numpy as np
import pytest
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import LinearSVC

from chips.estimators import ChSvm, Fft12Lr, Majority, NgramSvm
from chips.features.ngrams import spell
from chips.models import ch_svm, ngram
from chips.models.base import softmax
from tests import plain
from tests.generated import labelled, prose

NEW = [prose("Alba", 50, 4000), prose("Horea", 51, 300), "Ω 1907!\n"]


def both_sides(decisions):
    return decisions if decisions.ndim == 2 else np.column_stack([-decisions, decisions])


def large_alphabet(works=5):
    texts, authors = [], []
    for author in range(3):
        for work in range(works):
            rng = random.Random(f"{author}/{work}")
            points = [
                0x4E00 + rng.randrange(6000)
                if rng.random() < 0.4
                else 0x20000 + rng.randrange(30) + 9 * author
                for _ in range(1500)
            ]
            texts.append("".join(map(chr, points)) + "\n")
            authors.append(author)
    return texts, authors


@pytest.mark.parametrize("solver", ["newton", "liblinear"])
@pytest.mark.parametrize("authors", [2, 4])
def test_ch_svm_equals_the_plain_pipeline(authors, solver):
    texts, y = (part[3:] for part in labelled(authors, contrast=0.4))
    characters = plain.vocabulary(texts)

    def rows(text):
        return [plain.histogram(piece, characters) for piece in plain.windows(text, 1024, 512)]

    reference = make_pipeline(
        StandardScaler(), LinearSVC(C=0.03, class_weight="balanced", dual=False, tol=1e-9)
    )
    reference.fit(
        [row for text in texts for row in rows(text)], np.repeat(y, [len(rows(text)) for text in texts])
    )
    expected = [softmax(both_sides(reference.decision_function(rows(text))).mean(axis=0)) for text in NEW[:2]]
    np.testing.assert_allclose(ChSvm(solver=solver).fit(texts, y).predict_proba(NEW[:2]), expected, atol=2e-4)


@pytest.mark.parametrize("authors", [2, 3])
def test_fft12_lr_equals_the_plain_pipeline(authors):
    texts, y = (part[2:] for part in labelled(authors))
    reference = make_pipeline(
        StandardScaler(), LogisticRegression(C=0.1, class_weight="balanced", max_iter=5000)
    )
    expected = reference.fit(list(map(plain.spectra, texts)), y).predict_proba(list(map(plain.spectra, NEW)))
    np.testing.assert_allclose(Fft12Lr().fit(texts, y).predict_proba(NEW), expected, atol=1e-6)


@pytest.mark.parametrize(("min_df", "sublinear"), [(1, False), (2, True)])
@pytest.mark.parametrize("corpus", [lambda: labelled(2, 4), lambda: labelled(4, 4), large_alphabet])
def test_ngram_features_and_scores_equal_scikit_learns(corpus, min_df, sublinear):
    texts, y = (part[1:] for part in corpus())
    texts[0] += "two  spaces,\xa0 a\n\nblank line\tand a tab"
    new = [*NEW, corpus()[0][0], "x"]
    vectoriser = TfidfVectorizer(
        analyzer="char", ngram_range=(2, 5), lowercase=False, min_df=min_df, sublinear_tf=sublinear
    )
    reference = LinearSVC(C=3, class_weight="balanced", tol=1e-8).fit(vectoriser.fit_transform(texts), y)
    model = NgramSvm(min_df=min_df, sublinear_tf=sublinear)
    model.fit_table(model.extractor().extract(texts), y)

    spelling = spell("\0".join(texts), model.keys_)
    assert sorted(spelling) == sorted(vectoriser.vocabulary_)
    table, expected = model.extractor().extract(new), vectoriser.transform(new)
    columns = [vectoriser.vocabulary_[each] for each in spelling]
    np.testing.assert_allclose(
        model.transform_table(table).toarray(), expected[:, columns].toarray(), atol=1e-6
    )
    np.testing.assert_allclose(
        model.decide_table(table), both_sides(reference.decision_function(expected)), atol=1e-4
    )


@pytest.mark.parametrize(
    "candidates",
    [
        [ChSvm(C=C, class_weight=weight) for C in (1, 0.03) for weight in (None, "balanced")],
        [Fft12Lr(C=C, class_weight=weight) for C in (1, 0.03) for weight in (None, "balanced")],
        [NgramSvm(C=C, min_df=min_df) for C in (3, 0.1) for min_df in (1, 3, 2)],
    ],
)
def test_a_shared_path_equals_separate_fits_on_the_training_texts_alone(candidates):
    texts, y = (np.array(part, dtype=object) for part in labelled(3))
    texts[0] += "ж" * 99  # held out, so it must reach neither vocabulary nor scaling nor IDF
    table, held, train = candidates[0].extractor().extract(texts), np.array([0, 1, 9]), np.arange(2, 24)
    train = train[train != 9]
    path = type(candidates[0]).decide_path(candidates, table[train], y[train], train, table[held])
    for candidate, decisions in zip(candidates, path, strict=True):
        candidate.fit_table(candidate.extractor().extract(texts[train]), y[train])
        np.testing.assert_allclose(
            decisions, candidate.decide_table(candidate.extractor().extract(texts[held])), atol=2e-4
        )


def test_liblinear_takes_over_beyond_the_newton_solvers_range(monkeypatch):
    texts, y = labelled(3, 4)
    fast = ChSvm().fit(texts, y).predict_proba(NEW[:1])
    monkeypatch.setattr(ch_svm, "LARGEST_SYSTEM", 5)
    chosen = ChSvm().fit(texts, y).predict_proba(NEW[:1])
    np.testing.assert_array_equal(chosen, ChSvm(solver="liblinear").fit(texts, y).predict_proba(NEW[:1]))
    assert 0 < np.abs(chosen - fast).max() < 1e-3


@pytest.mark.parametrize("limit", ["LARGEST_GRAM", "_MANY_TEXTS"])
def test_many_short_texts_need_no_gram_matrix_and_get_scikit_learns_decisions(monkeypatch, limit):
    texts, y = labelled(3, 50, characters=200)
    monkeypatch.setattr(ngram, limit, 100)
    monkeypatch.delattr(ngram, "inner_products")
    model = NgramSvm()
    table = model.extractor().extract(texts)
    rows = model.fit_table(table, y).transform_table(table)
    expected = LinearSVC(C=3, class_weight="balanced", tol=1e-8).fit(rows, y).decision_function(rows)
    np.testing.assert_allclose(model.decide_table(table), expected, atol=0.03)


def test_many_long_texts_keep_the_gram_matrix(monkeypatch):
    texts, y = labelled(3, 2, characters=5000)
    monkeypatch.setattr(ngram, "_MANY_TEXTS", 5)
    np.testing.assert_array_equal(
        NgramSvm().fit(texts, y).weights_, NgramSvm(solver="newton").fit(texts, y).weights_
    )


@pytest.mark.parametrize(
    ("without", "gone", "kept"),
    [
        ("non-letters", {"entropy", "frequency of space", "log length"}, {"frequency of ș"}),
        ("punctuation", {"frequency of ,", "share of punctuation"}, {"frequency of space", "entropy"}),
        ("diacritics", {"frequency of ș", "share of diacritics"}, {"frequency of s"}),
        ("upper case", {"frequency of B", "share of upper case"}, {"frequency of b"}),
        ("digits", {"share of digits"}, {"log length"}),
        ("length", {"log length"}, {"share of digits"}),
    ],
)
def test_an_ablation_drops_its_characters_and_their_ratio(without, gone, kept):
    texts, y = labelled(3, 12)
    assert gone <= set(ChSvm().fit(texts, y).feature_names())
    names = set(ChSvm(without=without).fit(texts, y).feature_names())
    assert kept <= names
    assert not gone & names


def test_majority_counts_works_and_gives_ties_to_the_first_name():
    assert Majority().fit(["x"] * 5, list("aaabb"), groups=[0, 0, 0, 1, 2]).predict(["x"]).tolist() == ["b"]
    assert Majority().fit(["x"] * 4, list("bbaa")).predict(["x"]).tolist() == ["a"]
