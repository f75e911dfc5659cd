import random

import pytest

from chips.attribution.model import Model
from chips.segmentation import rolling
from chips.segmentation.rolling import Passage, rolling_attribution
from tests.attribution.explained import full_model, uncalibrated
from tests.generated import prose


@pytest.fixture(scope="module")
def model():
    return full_model()


@pytest.mark.parametrize("seed", range(10))
def test_a_join_is_one_change_within_two_windows(model, seed):
    rng = random.Random(seed)
    authors = rng.sample(model.authors, 2)
    first, second = (prose(author, 100 + seed, rng.randint(5000, 12_000)) for author in authors)
    found = rolling_attribution(model, first + second, "combined")
    assert [passage.author for passage in found.passages] == authors
    assert abs(found.changes[0] - len(first)) <= 2 * found.step


@pytest.mark.parametrize("method", ["combined", "chips_plus", "ch_svm", "chips_r", "ngram"])
@pytest.mark.parametrize("calibrated", [True, False])
def test_an_insertion_is_found_and_one_hand_stays_one(model, method, calibrated):
    model = model if calibrated else uncalibrated(model)
    before, inserted, after = prose("Alba", 100, 8000), prose("Cerna", 100, 8000), prose("Alba", 101, 8000)
    found = rolling_attribution(model, before + inserted + after, method)
    assert found.calibrated is calibrated
    assert [passage.author for passage in found.passages] == ["Alba", "Cerna", "Alba"]
    assert found.changes == pytest.approx([len(before), len(before + inserted)], abs=2 * found.step)
    assert rolling_attribution(model, before + after, method).changes == []


def test_a_quotation_is_no_change(model):
    text = prose("Alba", 100, 8000) + prose("Cerna", 100, 400) + prose("Alba", 101, 8000)
    assert rolling_attribution(model, text, "combined").passages == (Passage(0, len(text), "Alba"),)


def test_losing_the_diacritics_halfway_is_no_change(model):
    text = prose("Brad", 100, 8000) + model.writing.without_diacritics(prose("Brad", 101, 8000))
    assert rolling_attribution(model, text, "combined").changes == []


@pytest.mark.parametrize(("line_end", "ending"), [("\n", "\n"), (" ", (". ", "! ", "? "))])
def test_a_change_falls_at_a_paragraph_or_else_a_sentence(model, line_end, ending):
    text = (prose("Alba", 100, 6000) + prose("Doina", 100, 7000)).replace("\n", line_end)
    (change,) = rolling_attribution(model, text, "combined").changes
    assert text[:change].endswith(ending)


@pytest.mark.parametrize("method", ["combined", "chips_f", "majority"])
@pytest.mark.parametrize("text", ["a", "Da.\n", "*\n", "* " * 3000, "7" * 5000], ids=lambda text: text[:3])
def test_tiny_and_featureless_texts_are_one_passage(model, method, text):
    found = rolling_attribution(model, text, method)
    assert (found.changes, found.starts[0], found.ends[-1]) == ([], 0, len(text))
    assert found.support.sum(axis=1) == pytest.approx(1)


def test_twenty_million_characters_are_sampled(model, monkeypatch):
    read, judge = [], Model.judge

    def counting(self, works, names, *more):
        read.append(list(map(len, works.texts)))
        return judge(self, works, names, *more)

    monkeypatch.setattr(Model, "judge", counting)
    first, second = prose("Alba", 100, 10_000) * 1300, prose("Brad", 100, 10_000) * 700
    found = rolling_attribution(model, first + second, "ch_svm")
    assert read[0] == [rolling.LONGEST_WINDOW] * rolling.MOST_WINDOWS
    assert sum(map(sum, read)) < 4_000_000
    assert found.changes == pytest.approx([len(first)], abs=2 * found.step)
