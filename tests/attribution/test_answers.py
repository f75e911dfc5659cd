import textwrap
import unicodedata

import numpy as np
import pytest

from chips.attribution.attributor import Attributor
from chips.errors import ChipsError
from tests.experiments import developed, documents
from tests.generated import NAMES, prose

KNOWN, STRANGERS = NAMES[:5], NAMES[5:]
ENGLISH = "The ship went out with the morning tide, and nobody on the harbour wall thought it would return. "


@pytest.fixture(scope="module")
def development():
    return developed(documents(5, 8, characters=3000, contrast=0.7), "selection=quick")


@pytest.fixture(scope="module")
def model(development):
    return Attributor(development.model)


def texts_by(names, count=6, characters=3000):
    return [prose(name, 100 + work, characters, contrast=0.7) for name in names for work in range(count)]


def warned(answer, words):
    return any(words in warning for warning in answer["warnings"])


def test_the_default_answer_has_every_field(model):
    (answer,) = model.predict(texts_by(["Cerna"], 1))
    assert (answer["author"], answer["method"], answer["candidates"]) == ("Cerna", "style", ["Cerna"])
    assert list(answer["by_method"]) == model.model.methods
    assert 0.8 < answer["probability"] < 1
    scores = [entry["score"] for entry in answer["ranking"]]
    assert scores == sorted(scores, reverse=True)
    assert len(scores) == 5


def test_a_named_method_answers_and_an_absent_one_is_refused(model):
    (answer,) = model.predict(texts_by(["Cerna"], 1), "chips_f")
    assert list(answer["by_method"]) == ["majority", "ch_svm", "fft12_lr", "chips_f", "chips_r"]
    with pytest.raises(ChipsError, match="It has: majority"):
        model.predict("text", "edition_ngram")


@pytest.mark.parametrize("characters", [1500, 3000, 200_000])
def test_strangers_are_told_from_candidates_at_any_length(model, characters):
    count = 6 if characters < 10_000 else 1
    known, strange = (
        model.predict(texts_by(names, count, characters), "combined") for names in (KNOWN, STRANGERS)
    )
    assert np.mean([answer["known_author"] for answer in known]) >= 0.8
    assert np.mean([answer["known_author"] for answer in strange]) <= 0.34
    assert all(warned(answer, "resembles none") != answer["known_author"] for answer in known + strange)


def test_short_texts_get_wider_sets_that_still_cover(model):
    texts, truth = [text[:170] for text in texts_by(KNOWN, 80, 200)], np.repeat(KNOWN, 80)
    answers = model.predict(texts, "combined")
    right = np.mean([answer["author"] == author for answer, author in zip(answers, truth, strict=True)])
    assert (
        np.mean([author in answer["candidates"] for answer, author in zip(answers, truth, strict=True)])
        >= 0.9
    )
    assert np.mean([len(answer["candidates"]) for answer in answers]) > 1.2
    assert abs(np.mean([answer["probability"] for answer in answers]) - right) < 0.15
    assert all(warned(answer, "is short") for answer in answers)


@pytest.mark.parametrize("text", ["Da.", "Nu, nu!", "ă"])
def test_a_word_or_two_decides_nothing(model, text):
    (answer,) = model.predict(text)
    assert answer["probability"] < 0.5
    assert len(answer["candidates"]) > 2


@pytest.mark.parametrize(
    "retype",
    [
        lambda text: textwrap.fill(text, 72),
        lambda text: text.replace("â", "î"),
        lambda text: text.replace('"', "»"),
    ],
)
def test_another_edition_gets_the_same_scores(model, retype):
    (text,) = texts_by(["Brad"], 1)
    original, retyped = (
        [entry["score"] for entry in a["ranking"]] for a in model.predict([text, retype(text)])
    )
    np.testing.assert_allclose(retyped, original, atol=1e-3)


def test_a_text_without_diacritics_goes_to_the_twin_and_the_answer_says_so(model):
    texts = texts_by(KNOWN, 1)
    bare = [unicodedata.normalize("NFD", text).encode("ascii", "ignore").decode() for text in texts]
    answers = model.predict([*bare, texts[0]])
    assert [answer["author"] for answer in answers] == [*KNOWN, KNOWN[0]]
    assert [warned(answer, "twin") for answer in answers] == [True] * 5 + [False]
    assert warned(model.predict(bare[0], "ch_svm")[0], "misleads ch_svm")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (ENGLISH * 20, "another language"),
        ("Жил-был царь. " * 99, "another script"),
        ("12, 34. " * 200, "another script"),
    ],
)
def test_a_foreign_text_is_warned_of_and_is_no_known_authors(model, text, words):
    (answer,) = model.predict(text)
    assert warned(answer, words)
    assert answer["known_author"] is False


def test_a_training_text_is_recognised_in_another_edition(model):
    seen, new = model.predict(
        [textwrap.fill(prose("Ene", "3-0", 3000, contrast=0.7), 60), *texts_by(["Ene"], 1)]
    )
    assert warned(seen, "already in the training corpus, in Ene__3")
    assert not warned(new, "already")
    assert not warned(new, "another")


def test_disagreement_is_pointed_out(model):
    answers = model.predict(texts_by(STRANGERS, 3))
    split = [len({author for m, author in a["by_method"].items() if m != "majority"}) > 1 for a in answers]
    assert any(split)
    assert [warned(answer, "disagree") for answer in answers] == split


def test_the_errors_of_each_confidence_are_measured(development):
    quality = development.quality["combined"]
    assert quality["unknown_auroc"] > 0.9
    assert quality["coverage"] > 0.9


def test_two_authors_can_still_be_told_from_a_stranger():
    model = Attributor(developed(documents(2, 12), "selection=quick").model)
    known, strange = (model.predict([prose(name, 100 + n) for n in range(10)]) for name in ("Alba", "Horea"))
    assert sum(answer["known_author"] for answer in known) >= 8
    assert sum(answer["known_author"] for answer in strange) <= 2


def test_too_few_works_give_no_number_but_for_style():
    model = Attributor(developed(documents(2, 3), "selection=quick").model)
    assert model.predict(prose("Alba", 99))[0]["confidence_from"] == "other corpora"
    (answer,) = model.predict(prose("Alba", 99), method="combined")
    assert (answer["author"], answer["probability"], answer["candidates"], answer["known_author"]) == (
        "Alba",
        None,
        None,
        None,
    )
    assert warned(answer, "too few works")
