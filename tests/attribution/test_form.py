import re
from dataclasses import replace
from functools import cache

import pytest

from chips.attribution.attributor import Attributor
from tests.attribution.explained import full_model
from tests.experiments import developed, documents
from tests.generated import prose

TEXT = prose("Brad", 100, 3000)
CONFIDENCE = ("probability", "candidates", "known_author", "stranger_share")


def unpunctuated(text):
    return re.sub(r"[^\w\s]", "", text)


def bare(text):
    return unpunctuated(text).lower()


def long_s(text):
    return re.sub(r"s(?=\w)", "ſ", text)


@cache
def trained_on(retype, authors=("Alba", "Brad", "Cerna")):
    """A model of a method that reads texts as typed, on texts that were retyped for some authors."""
    given = documents(3, 7, characters=1500)
    given = [replace(each, text=retype(each.text)) if each.author in authors else each for each in given]
    return Attributor(developed(given, "selection=quick", "selection.folds=2", "model=ch_svm").model)


def about_form(answer):
    return [warning for warning in answer["warnings"] if re.search("ha(s|ve) no (punc|cap|lower)", warning)]


@pytest.mark.parametrize(
    ("retype", "words"),
    [
        (unpunctuated, "has no punctuation, unlike"),
        (str.lower, "has no capitals, unlike"),
        (str.upper, "has no lower-case letters, unlike"),
        (bare, "has no punctuation and no capitals, unlike"),
    ],
)
def test_a_text_that_lacks_something_is_ranked_with_a_warning_and_no_confidence(retype, words):
    printed, retyped = Attributor(full_model()).predict([TEXT, retype(TEXT)])
    assert printed["probability"] is not None
    assert not about_form(printed)
    assert retyped["author"] == "Brad"
    assert [retyped[field] for field in CONFIDENCE] == [None] * 4
    assert "probability" not in retyped["ranking"][0]
    (warning,) = about_form(retyped)
    assert words in warning
    assert not any("too few works" in warning for warning in retyped["warnings"])


def test_a_few_words_need_no_marks():
    (answer,) = Attributor(full_model()).predict(bare(TEXT)[:80])
    assert not about_form(answer)


@pytest.mark.parametrize("method", [None, "ch_svm"])
def test_a_long_s_changes_nothing(method):
    model = Attributor(full_model())
    assert model.predict(long_s(TEXT), method) == model.predict(TEXT, method)


def test_a_modern_s_is_read_like_training_texts_with_the_long_one():
    model = trained_on(long_s)
    (answer,) = model.predict(TEXT)
    assert [answer] == model.predict(long_s(TEXT))
    assert answer["warnings"] == []


@pytest.mark.parametrize(
    ("retype", "words"), [(bare, "no punctuation and no capitals"), (str.upper, "no lower-case letters")]
)
def test_a_text_is_read_like_training_texts_that_lack_something(retype, words):
    (printed,), (retyped,) = (trained_on(retype).predict(text) for text in (TEXT, retype(TEXT)))
    assert printed["ranking"] == retyped["ranking"]
    assert printed["probability"] is not None
    assert about_form(printed) == [f"The training texts have {words}, so the text was read that way too."]
    assert not about_form(retyped)


def test_a_form_that_one_author_shares_keeps_its_confidence_and_is_pointed_out():
    (answer,) = trained_on(unpunctuated, ("Brad",)).predict(unpunctuated(TEXT))
    assert answer["probability"] is not None
    assert "like the training texts of Brad only" in about_form(answer)[0]


def test_a_script_without_case_is_not_taken_for_capitals():
    def in_chinese(text):
        return "".join(chr(0x4E00 + ord(c.lower())) if c.isalpha() else c for c in text.replace(" ", ""))

    (answer,) = trained_on(lambda text: in_chinese(text) + "OK").predict(in_chinese(TEXT) + " online" * 9)
    assert answer["author"] == "Brad"
    assert not about_form(answer)
