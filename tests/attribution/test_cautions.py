from dataclasses import replace

import numpy as np
import pytest

from chips.attribution.attributor import Attributor
from chips.attribution.cautions import is_near_tie
from chips.attribution.model import Model
from chips.errors import ChipsError
from tests.attribution.explained import full_model
from tests.attribution.planted import planted_model, planted_text
from tests.generated import prose


def warned(answer, words):
    return any(words in warning for warning in answer["warnings"])


@pytest.mark.parametrize(
    ("method", "scores", "probabilities", "tied"),
    [
        ("style", (0.3, 0.2), (0.5, 0.4), True),
        ("style", (0.3, 0.299), (0.7, 0.2), False),
        ("style", (0.3, 0.299), (None, None), True),
        ("style", (0.3, 0.25), (None, None), False),
        ("combined", (0.3, 0.299), (0.5, 0.4), False),
    ],
)
def test_a_near_tie_goes_by_probabilities_where_there_are_any(method, scores, probabilities, tied):
    ranking = [{"score": score, "probability": p} for score, p in zip(scores, probabilities, strict=True)]
    assert is_near_tie({"method": method, "ranking": ranking, "probability": probabilities[0]}) is tied


def test_a_text_in_two_hands_is_a_near_tie_at_some_mixture():
    alba, brad = (planted_text(author, 99, 3000)[:3000] for author in ("Alba", "Brad"))
    answers = Attributor(planted_model()).predict([alba[:cut] + brad[cut:] for cut in range(0, 3001, 50)])
    tied = [warned(answer, "near tie between") for answer in answers]
    assert any(tied)
    assert not any(tied[:5] + tied[-5:])


def test_another_subject_and_the_strangers_share_are_passed_on(monkeypatch):
    judge = Model.judge

    def planted(*arguments, **keys):
        fields = {"other_subject": np.array([True, False]), "stranger_share": np.array([0.25, np.nan])}
        fields |= {"other_kind": None, "one_of_its_kind": None}
        return {name: replace(own, **fields) for name, own in judge(*arguments, **keys).items()}

    monkeypatch.setattr(Model, "judge", planted)
    answers = Attributor(planted_model()).predict([planted_text("Alba", 99)] * 2)
    assert [(each["other_subject"], each["stranger_share"]) for each in answers] == [
        (True, 0.25),
        (False, None),
    ]
    assert [warned(each, "another subject") for each in answers] == [True, False]


def test_a_stranger_fits_worse_than_most_strangers_and_a_candidate_better():
    own, strange = Attributor(planted_model()).predict([planted_text("Alba", 99), prose("Horea", 99)])
    assert own["stranger_share"] < 0.1 < strange["stranger_share"]


def test_the_typography_is_given_for_the_method_that_assumes_one():
    text = planted_text("Alba", 99)
    assert Attributor(planted_model("author")).predict(text)[0]["typography"] == "author"
    style, combined = (Attributor(full_model()).predict(text, method)[0] for method in (None, "combined"))
    assert (style["typography"], combined["typography"], combined["stranger_share"]) == ("editor", None, None)


def test_the_advice_on_diacritics_names_style():
    model = full_model()
    (answer,) = Attributor(model).predict(model.writing.without_diacritics(prose("Alba", 99)), "ch_svm")
    assert warned(answer, "misleads ch_svm: use method=style")


def test_a_callers_ids_are_kept():
    model = Attributor(planted_model())
    assert [each["id"] for each in model.predict(["Da.", "Nu."], ids=[7, None])] == ["7", None]
    with pytest.raises(ChipsError, match="1 ids for 2 texts"):
        model.predict(["Da.", "Nu."], ids=[7])
