from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from chips.attribution.attributor import Attributor
from chips.attribution.storage import read_model, save_model
from chips.confidence import carried as carried_module
from chips.confidence.blended import doubted, likeliest
from chips.confidence.carried import CarriedCalibration
from chips.confidence.register import Register, RegisterSigns
from chips.models.works import Works
from tests.confidence.two_kinds import chatty, model_of, plain


@pytest.fixture(scope="module")
def small():
    return model_of(works=1)


@pytest.fixture(scope="module")
def measured():
    return model_of(works=5)


def judged(model, texts):
    return model.judge(Works.of(texts), ["style"])["style"]


def trusting(model, works):
    confidence = model.ensemble.confidence["style"]
    confidence = replace(confidence, carried=replace(confidence.carried, well_measured=works))
    return replace(model, ensemble=replace(model.ensemble, confidence={"style": confidence}))


def test_one_work_each_gives_a_probability_a_set_and_a_stranger_test(small):
    (answer,) = Attributor(small).predict(plain("Brad", 9, 6000))
    assert (answer["author"], answer["confidence_from"], answer["known_author"]) == (
        "Brad",
        "other corpora",
        True,
    )
    assert answer["candidates"][0] == "Brad"
    assert 0.5 < answer["probability"] < 1
    assert sum(each["probability"] for each in answer["ranking"]) == pytest.approx(1)
    assert not any("No probability" in warning for warning in answer["warnings"])


def test_strangers_fit_worse_than_the_candidates_own_texts(small):
    own = judged(small, [plain(name, 9, 6000) for name in small.authors])
    strange = judged(small, [plain(f"stranger {number}", 9, 6000) for number in range(5)])
    assert own.familiarity.min() > np.median(strange.familiarity)
    assert own.stranger_share.max() < np.median(strange.stranger_share)


def test_the_corpus_own_calibration_counts_by_its_works_and_the_texts_likeness(measured):
    like = [plain("Brad", work) for work in range(20, 30)]
    assert np.median(judged(trusting(measured, 100), like).own_weight) == 0.25
    sources = [each["confidence_from"] for each in Attributor(trusting(measured, 25)).predict(like)]
    assert sources.count("known texts") > 5
    (unlike,) = Attributor(trusting(measured, 25)).predict(plain("Brad", 20).replace(" ", ", "))
    assert (unlike["confidence_from"], unlike["other_kind"]) == ("other corpora", True)
    assert unlike["probability"] < 0.7


def test_being_unlike_never_raises_confidence(measured):
    texts = [
        write(name, 20, size)
        for write in (plain, chatty)
        for name in measured.authors
        for size in (300, 3000)
    ]
    model = trusting(measured, 25)
    own = replace(model.ensemble, confidence={"style": model.ensemble.confidence["style"].own})
    by_own = judged(replace(model, ensemble=own), texts).probabilities.max(axis=1)
    assert (judged(model, texts).probabilities.max(axis=1) <= by_own + 1e-12).all()


def test_a_stored_model_keeps_its_own_constants(small, tmp_path, monkeypatch):
    text = [plain("Brad", 9, 600)]
    save_model(small, tmp_path)
    monkeypatch.setattr(carried_module, "CONSTANTS_FILE", tmp_path / "gone.json")
    np.testing.assert_array_equal(
        judged(read_model(tmp_path), text).probabilities, judged(small, text).probabilities
    )


def test_a_doubted_text_rules_nobody_out_and_the_others_stay(small):
    verdicts = judged(small, [plain("Brad", 9, 6000)] * 2)
    after = doubted(verdicts, np.array([True, False]))
    assert after.probabilities[0].max() <= 0.6 and after.candidates[0].all()
    np.testing.assert_array_equal(after.probabilities[1], verdicts.probabilities[1])


@given(st.integers(2, 300), st.integers(1, 10**7), st.floats(-3, 6), st.integers(0, 99))
def test_probabilities_keep_the_ranking_and_are_never_certain(authors, length, remoteness, seed):
    carried = CarriedCalibration.shipped()
    decisions = np.random.default_rng(seed).normal(0, 0.1, (1, authors))
    signs = RegisterSigns(*np.full((3, 1), remoteness))
    probabilities = carried.probabilities(decisions, np.array([length]), signs)
    assert probabilities.sum() == pytest.approx(1)
    assert probabilities[0, decisions.argmax()] == probabilities.max() < 0.995
    assert likeliest(probabilities, carried.least_doubt)[0, decisions.argmax()]


def test_a_clear_answer_among_many_does_not_list_the_rest():
    probabilities = np.full((1, 1000), 0.04 / 1000)
    probabilities[0, :3] += 0.5, 0.4, 0.06
    assert likeliest(probabilities, 0.04).sum() == 3


def test_the_registers_distance_is_the_plain_chi_square():
    texts = ["a a a b c", "a b b b c c", "c c c a"]
    register = Register(romanian=False).fit(texts, ["x", "y", "z"])
    rates = np.array([[text.split().count(word) / len(text.split()) for word in "abc"] for text in texts])
    expected = -(np.square(np.array([0.5, 0.25, 0.25]) - rates) / rates.mean(axis=0)).sum(axis=1)
    np.testing.assert_allclose(register.decision_function(["a a b c"])[0], expected)
