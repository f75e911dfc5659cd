import random

import numpy as np
import pytest
from scipy import stats
from sklearn.linear_model import Ridge

from chips.estimators import Style
from chips.features.style_views import NAME
from chips.models.style import pieces
from chips.models.style.scaling import seen_share
from chips.models.style.space import StyleSpace
from tests.generated import NAMES, labelled, prose


def test_it_is_scikit_learns_weighted_ridge_on_the_dense_rows():
    texts = [prose(name, work, 1500 + 2500 * work) for name in NAMES[:3] for work in range(3)][:-1]
    labels = np.repeat(range(3), 3)[:-1]
    model = Style().fit(texts, labels)
    table, of_pieces, weights = pieces.training_pieces(model.extractor().extract(texts), labels)
    assert np.ptp(np.bincount(of_pieces, weights)) < 1e-9

    def dense(rows):
        return np.hstack([own.dense() for own in rows.values()]) / np.sqrt(len(rows))

    space = StyleSpace()
    marked = np.eye(3)[of_pieces]
    plain = Ridge(0.05, fit_intercept=False)
    plain.fit(
        dense(space.fit_transform(table)),
        1.5 * (marked - marked.mean(axis=0)),
        sample_weight=weights,
    )
    disputed = model.extractor().extract([prose("Brad", 9, 300), prose("Horea", 9, 4000)])
    rows = dense(space.transform(disputed))
    np.testing.assert_allclose(np.linalg.norm(rows, axis=1), 1, atol=1e-4)
    baselines = np.outer(np.sqrt(disputed.characters / 5000), 0.3 * (marked.mean(axis=0) - 1 / 3))
    np.testing.assert_allclose(model.decide_table(disputed), plain.predict(rows) + baselines, atol=1e-4)


@pytest.mark.parametrize("mean", [1e-4, 0.3, 2, 40])
def test_what_is_usual_for_a_length_is_the_poisson_expectation(mean):
    assert seen_share(np.array(mean)) == pytest.approx(
        stats.poisson(mean).expect(np.sqrt) / mean**0.5, rel=1e-3
    )


def test_more_works_for_one_author_do_not_take_the_others_texts():
    known = [(prose(name, work, contrast=0.4), name) for name in NAMES[:4] for work in range(3)]
    more = [(prose("Alba", work, contrast=0.4), "Alba") for work in range(3, 30)]
    disputed = [(prose(name, work, contrast=0.4), name) for name in NAMES[1:4] for work in range(50, 58)]
    equal, unequal = (
        Style().fit(*zip(*given, strict=True)).score(*zip(*disputed, strict=True))
        for given in (known, known + more)
    )
    assert equal > 0.8
    assert unequal >= equal - 0.1


def test_the_author_with_most_works_keeps_their_own_texts():
    known = [("Alba", work) for work in range(40)] + [("Brad", work) for work in range(3)]
    model = Style().fit([prose(*each, contrast=0.3) for each in known], [name for name, _ in known])
    for name in ("Alba", "Brad"):
        assert model.score([prose(name, work, contrast=0.3) for work in range(50, 70)], [name] * 20) >= 0.85


def test_which_name_a_text_has_is_no_evidence():
    texts, authors = labelled(2, 6)
    heroes = ["Xanthippe", "Quasimodo"] + [f"Wy{letter}" for letter in "qwxyjkhbcd"]
    model = Style().fit(
        [text.replace(", ", f", {hero} ", 9) for text, hero in zip(texts, heroes, strict=True)], authors
    )
    disputed = [prose("Brad", 9).replace(", ", f", {hero} ") for hero in ("Xanthippe", "Wyd", "Kwyjibo")]
    assert np.ptp(model.decision_function(disputed)) < 1e-6
    assert f", {NAME}" in model.habits(disputed[0])["words"].spellings


def test_typography_is_evidence_only_when_it_is_the_authors():
    def typed(author, work):
        text = prose("Alba", f"{author}{work}")
        return text.replace(", ", " ,  ").replace("\n", "\n\n") if author == "Spacious" else text

    authors = ["Spacious", "Tight"] * 5
    texts = [typed(author, work) for work, author in enumerate(authors)]
    plain = prose("Alba", 99)
    pair = [plain.replace(", ", " ,  "), plain]
    assert np.ptp(Style().fit(texts, authors).decision_function(pair)) < 1e-6
    by_author = Style(typography="author").fit(texts, authors)
    assert by_author.predict(pair).tolist() == ["Spacious", "Tight"]
    assert " ,  " in by_author.habits(pair[0])["layout"].spellings


def test_a_script_without_spaces_or_capitals():
    def text(author, work):
        habits = random.Random(author)
        weights = [habits.lognormvariate(0, 0.5) / (rank + 5) for rank in range(900)]
        characters = random.Random(f"{author}{work}").choices(
            [chr(0x4E00 + n) for n in range(900)], weights, k=900
        )
        return "。".join("".join(characters[start : start + 15]) for start in range(0, 900, 15))

    authors = NAMES[:3] * 3
    model = Style(romanian=False).fit([text(author, work) for work, author in enumerate(authors)], authors)
    assert model.predict([text(author, 50) for author in NAMES[:3]]).tolist() == NAMES[:3]


def test_habits_have_true_counts_and_rates_also_for_a_word_that_the_text_lacks():
    texts = ["upon the hill, upon it", "upon the sea", "on the hill", "on the sea, on it"]
    model = Style(romanian=False).fit(texts, ["H", "H", "M", "M"])
    words = model.habits("on the road, on the way")["words"]
    on_the, upon = map(words.spellings.index, ("on the", "upon"))
    assert (words.counts[on_the], words.counts[upon], words.symbols) == (2, 0, 7)
    np.testing.assert_allclose(words.rates[:, upon], [3 / 9, 0])
    assert words.values[upon, 1] > 0 > words.values[upon, 0]


def test_many_short_texts_share_rows_and_no_author_is_mixed_with_another(monkeypatch):
    monkeypatch.setattr(pieces, "_ROWS", 30)
    labels = np.resize([0, 1, 0, 0, 2], 200)
    table = Style().extractor().extract([f"w{label} " * 5 for label in labels])
    rows, of_rows, _ = pieces.training_pieces(table, labels)
    assert len(of_rows) == 30
    assert rows.texts.lengths.sum() == 1000
    for row, label in enumerate(of_rows):
        (form,) = set(rows.texts.between(row, row + 1).values)
        assert rows.forms.spellings.string(form) == f" w{label}"


@pytest.mark.parametrize("typography", ["editor", "author"])
@pytest.mark.parametrize("texts", [["a", "b"], ["***", "* *"], ["same text"] * 4, ["", "x y", "", "z"]])
def test_next_to_nothing_gives_finite_decisions(texts, typography):
    model = Style(typography=typography).fit(texts, np.arange(len(texts)) % 2)
    assert np.isfinite(model.predict_proba(["", "***", "a word", "字"])).all()
    assert np.isfinite(model.contributions("***").values).all()
