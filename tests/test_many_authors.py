"""The protocol among many candidates, with the limits lowered so that thirty are many."""

from dataclasses import replace

import numpy as np
import pytest

from chips import protocol
from chips.attribution.answers import answer
from chips.attribution.storage import read_model, save_model
from chips.confidence import blended, calibration
from chips.confidence.calibration import Calibration
from chips.confidence.subject import SparseSubject, Subject
from chips.corpus.records import Document
from chips.cross_validation import folds
from chips.models.base import softmax
from chips.models.style import ridge
from chips.reading.disputed import InputText
from chips.report.answer import page
from chips.report.answer.formats import answers_table
from chips.selection import selector
from tests.experiments import developed
from tests.generated import labelled, prose

AUTHORS = [f"account{number:02}" for number in range(30)]


@pytest.fixture(scope="module")
def development():
    given = [
        Document(f"{a}_{n}", a, str(n), f"{a}__{n}", prose(a, n, 500)) for a in AUTHORS for n in range(6)
    ]
    with pytest.MonkeyPatch.context() as patch:
        for module, name, value in (
            *((protocol, "MANY_AUTHORS", 20), (selector, "MANY_AUTHORS", 20)),
            *((protocol, "SAMPLE", 25), (folds, "SAMPLE", 25)),
            *((ridge, "_MOST_AT_ONCE", 25), (ridge, "_GROUP", 10)),
        ):
            patch.setattr(module, name, value)
        return developed(given, "model=style", "selection=quick")


def test_a_sample_is_tested_and_each_score_goes_with_its_work(development):
    scored = development.out_of_fold
    assert scored.shares["style"].shape == (50, 30)
    assert [work.partition("__")[0] for work in scored.works] == [AUTHORS[a] for a in scored.truth]
    assert scored.metrics()["style"]["accuracy"] > 0.6
    assert development.quality["style"]["coverage"] > 0.85
    assert development.quality["style"]["unknown_auroc"] > 0.6


def test_the_stored_model_answers_alike_and_its_page_lists_only_some(development, tmp_path, monkeypatch):
    save_model(development.model, tmp_path)
    model = read_model(tmp_path)
    assert len(model.ensemble.methods["style"].estimator.weights_.groups_) == 3
    inputs = [InputText("new.txt", prose("account17", 9, 1500))]
    answers = answer(model, inputs)
    assert answers == answer(development.model, inputs)
    assert (answers[0]["author"], len(answers[0]["ranking"])) == ("account17", 30)
    assert answer(model, inputs, top=1) == [answers[0] | {"ranking": answers[0]["ranking"][:1]}]
    monkeypatch.setattr(page, "MANY_AUTHORS", 12)
    shown = page.answer_page(model, "m/1", inputs, answers)
    assert "and 20 more." in shown and "The next 4" in shown
    assert "account02 and 27 more" in answers_table([answers[0] | {"candidates": AUTHORS}])


def test_sampled_folds_keep_every_author_and_no_tested_work():
    labels = np.random.default_rng(0).permutation(np.repeat(np.arange(1500), [2] + [10] * 1499))
    sampled = folds.sampled_folds(labels, 5, 0)
    assert len(np.union1d(*(fold.held for fold in sampled))) == 2000
    for fold, without in zip(sampled, folds.sampled_stranger_folds(labels, sampled, 0), strict=True):
        assert np.bincount(labels[fold.train]).tolist() == [1] + [8] * 1499
        assert len(np.unique(labels[without.train])) == 1200
        assert not np.isin(labels[without.held], labels[without.train]).all()
        assert not np.intersect1d(np.union1d(fold.held, without.held), without.train).size
        assert not np.intersect1d(fold.held, fold.train).size


@pytest.fixture(scope="module")
def with_close_rivals():
    """Shares and lengths. Author 0 wrote every text, and author 1 leads in two of five."""
    rng = np.random.default_rng(0)
    decisions = rng.normal(0, 0.03, (400, 500))
    decisions[:, 0] += 0.2
    decisions[:160, 1] += 0.4
    return softmax(decisions), np.full(400, 600)


def test_a_calibration_in_bands_is_the_plain_one(with_close_rivals, monkeypatch):
    def probabilities():
        fitted = Calibration().fit(*with_close_rivals, np.zeros(400, dtype=int), 400, many=True)
        return fitted.probabilities(*with_close_rivals)

    in_bands = probabilities()
    monkeypatch.setattr(calibration, "_in_bands", lambda forms: (forms, np.ones(500)))
    np.testing.assert_allclose(in_bands, probabilities(), atol=3e-3)


def test_the_long_tail_does_not_make_a_close_rival_sure(with_close_rivals):
    given = [
        Calibration().fit(*with_close_rivals, np.zeros(400, dtype=int), 400, many=many)
        for many in (False, True)
    ]
    without_ranks, with_ranks = (each.probabilities(*with_close_rivals)[:160, 1].mean() for each in given)
    assert with_ranks < without_ranks - 0.05


def test_a_carried_calibration_says_nothing_of_strangers_among_many(development, monkeypatch):
    ensemble = development.model.ensemble
    carried = replace(ensemble, confidence={"style": replace(ensemble.confidence["style"], own=None)})
    model = replace(development.model, ensemble=carried)
    inputs = [InputText("new.txt", prose("account17", 9, 1500))]
    assert answer(model, inputs)[0]["stranger_share"] is not None
    monkeypatch.setattr(blended, "MANY_AUTHORS", 20)
    (among_many,) = answer(model, inputs)
    assert (among_many["known_author"], among_many["stranger_share"]) == (None, None)
    assert among_many["probability"] > 0.5
    assert "account17" in page.answer_page(model, "m/1", inputs, [among_many])


def test_sparse_subjects_are_the_dense_ones():
    texts, authors = labelled(works=3)
    dense, sparse = (kind().fit(texts, authors).decision_function(texts) for kind in (Subject, SparseSubject))
    np.testing.assert_allclose(sparse, dense, atol=1e-6)
