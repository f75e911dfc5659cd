from dataclasses import replace
from itertools import accumulate, pairwise

import pytest

from chips.attribution.attributor import Attributor
from chips.attribution.model import Model
from chips.reading.divisions.labels import Division
from chips.segmentation.hands import hands_of
from chips.segmentation.with_candidates import Segmenter
from tests.attribution.explained import full_model
from tests.generated import prose


@pytest.fixture(scope="module")
def segmenter():
    return Segmenter(full_model(), "style")


def test_scenes_in_turn_each_get_their_hand(segmenter):
    authors = ["Alba", "Brad", "Alba", "Alba", "Brad", "Alba", "Cerna", "Brad"]
    scenes = [prose(author, 100 + n, 1200 if n == 4 else 4000) for n, author in enumerate(authors)]
    bounds = [0, *accumulate(map(len, scenes))]
    found = segmenter.segment("".join(scenes), bounds[:-1])
    sections = [found.section(Division("", *span)) for span in pairwise(bounds)]
    assert [section.main.author for section in sections] == authors
    assert all(section.share == 1 and 0.5 < section.main.probability <= 1 for section in sections)
    assert sum(found.shares.values()) == pytest.approx(1)


def test_a_section_in_two_hands_is_less_sure_than_either(segmenter):
    text = prose("Alba", 100, 6000) + prose("Brad", 100, 4000)
    section = segmenter.segment(text).section(Division("All", 0, len(text)))
    assert (section.main.author, section.share) == ("Alba", pytest.approx(0.6, abs=0.05))
    assert section.main.probability <= section.share


def test_a_stranger_s_passage_is_nobody_s(segmenter):
    text = prose("Alba", 100, 8000) + prose("Zoe", 100, 8000) + prose("Alba", 101, 8000)
    found = segmenter.segment(text)
    assert [passage.hand for passage in found.passages] == ["Alba", "unknown", "Alba"]
    assert found.passages[1].probability is None
    assert hands_of(segmenter, [text]) == [None]


def test_an_answer_names_two_hands_and_does_not_disown_the_text(segmenter):
    two, one = Attributor(segmenter.model).predict(
        [prose("Brad", 100, 5000) + prose("Alba", 100, 6000), prose("Alba", 100, 11_000)]
    )
    assert (two["hands"], one["hands"]) == (["Alba", "Brad"], None)
    assert two["known_author"] is not False
    (warning,) = two["warnings"]
    assert "chips segment" in warning


def test_hands_reads_nothing_of_short_texts_and_a_sample_of_long_ones(segmenter, monkeypatch):
    read, judge = [], Model.judge

    def counting(self, works, *more):
        read.append(sum(map(len, works.texts)))
        return judge(self, works, *more)

    monkeypatch.setattr(Model, "judge", counting)
    assert hands_of(segmenter, [prose("Alba", 100, 300)] * 50) == [None] * 50
    assert read == []
    long = prose("Alba", 100, 20_000) * 10
    assert hands_of(segmenter, [long, long]) == [None, None]
    assert read == [80_000]
    assert hands_of(segmenter, [long + prose("Doina", 100, 20_000)]) == [["Alba", "Doina"]]


def test_another_spelling_lowers_each_passage_s_probability(segmenter):
    text = prose("Alba", 100, 6000) + prose("Brad", 100, 6000)
    plain, doubted = (replace(segmenter, other_spelling=own).segment(text) for own in (False, True))
    assert doubted.passages == plain.passages
    assert max(p.probability for p in doubted.passages) < 0.7 < min(p.probability for p in plain.passages)
