from dataclasses import replace

import numpy as np
import pytest

from chips.attribution.answers import answer
from chips.attribution.explanation import explain, likeness
from chips.models.ensemble import PROFILE, Ensemble, Method
from chips.models.fusion import LogFusion
from chips.reading.disputed import InputText
from tests.attribution.explained import full_model
from tests.generated import prose

TEXT = prose("Brad", 100, 3000)


@pytest.fixture(scope="module")
def model():
    return full_model()


def lead(model, text, method, author, rival):
    """The logarithm of one author's score over another's, as the answer gives them."""
    (given,) = answer(model, [InputText("text", text)], method)
    scores = {entry["author"]: entry["score"] for entry in given["ranking"]}
    return pytest.approx(np.log(scores[author] / scores[rival]), abs=1e-4)


@pytest.mark.parametrize("method", ["majority", "ch_svm", "fft12_lr", "ngram", "chips_plus", "combined"])
@pytest.mark.parametrize("text", [TEXT, TEXT[:400], "Da.\n", "*\n"], ids=["whole", "short", "word", "mark"])
def test_contributions_sum_to_the_margin(model, method, text):
    assert explain(model, text, method, "Brad", "Alba").margin == lead(model, text, method, "Brad", "Alba")


def test_combined_shows_both_parts_at_their_weights_and_the_allowance_for_shortness(model):
    found = explain(model, TEXT[:400], "combined", "Brad", "Alba")
    weight = model.ensemble.methods["combined"].estimator.weight
    assert [(part.method, part.weight) for part in found.parts] == [
        ("edition_ngram", 1),
        ("chips_plus", weight),
    ]
    assert found.parts[1].margin / weight == lead(model, TEXT[:400], "chips_plus", "Brad", "Alba")
    assert found.offset != 0


def test_a_fusion_of_fusions_adds_up(model):
    methods = {**model.ensemble.methods, "nested": Method(LogFusion(0.3), ("chips_plus", "combined"))}
    nested, text = replace(model, ensemble=Ensemble(methods)), TEXT[:400]
    assert explain(nested, text, "nested", "Brad", "Alba").margin == lead(
        nested, text, "nested", "Brad", "Alba"
    )


@pytest.mark.parametrize("method", ["chips_f", "chips_r"])
def test_parts_that_do_not_add_up_are_explained_one_by_one(model, method):
    found = explain(model, TEXT, method, "Brad", "Cerna")
    assert found.margin is None
    assert {part.method: part.margin for part in found.parts} == {
        part: lead(model, TEXT, part, "Brad", "Cerna") for part in ("ch_svm", "fft12_lr")
    }


@pytest.mark.parametrize(("method", "by_twin"), [("combined", True), ("chips_plus", True), ("ngram", False)])
def test_a_text_without_diacritics_is_explained_by_the_model_that_judged_it(model, method, by_twin):
    text = TEXT[:200] + model.writing.without_diacritics(TEXT[200:])
    found = explain(model, text, method, "Brad", "Alba")
    assert found.by_twin is by_twin
    assert found.margin == lead(model, text, method, "Brad", "Alba")
    assert ("ă" in likeness(model, text, method, "Brad", "Alba").characters) is not by_twin


@pytest.mark.parametrize("method", ["ch_svm", "chips_plus"])
@pytest.mark.parametrize(("comma", "direction"), [("", -1), (",", 1)])
def test_a_feature_says_whether_the_text_has_much_or_little_of_it(model, method, comma, direction):
    (part,) = explain(model, TEXT.replace(",", "").replace(" ", comma + " "), method, "Brad", "Alba").parts
    assert part.directions[part.names.index("frequency of ,")] == direction


def test_the_strongest_features_come_in_order_and_are_single_features(model):
    (part,) = explain(model, TEXT, "ngram", "Brad", "Alba").parts
    for side in (1, -1):
        places = part.strongest(5, side)
        pulls = (side * part.values[places]).tolist()
        assert pulls == sorted(pulls, reverse=True)
        assert pulls[4] > 0
        assert all(part.names[place][1:-1].replace("␣", " ").replace("↵", "\n") in TEXT for place in places)


def test_a_profile_lies_nearer_its_own_author(model):
    alike = likeness(model, prose("Brad", 101, 20_000), "combined", "Brad", "Alba")
    assert np.abs(alike.text - alike.author).sum() < np.abs(alike.text - alike.rival).sum() / 2
    assert alike.text.sum() == pytest.approx(1, abs=0.02)


def test_a_model_without_profiles_still_explains(model):
    methods = {name: method for name, method in model.ensemble.methods.items() if name != PROFILE}
    bare = replace(model, ensemble=Ensemble(methods))
    assert likeness(bare, TEXT, "ngram", "Brad", "Alba") is None
    assert explain(bare, TEXT, "ngram", "Brad", "Alba").margin > 0
