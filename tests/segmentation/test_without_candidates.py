import re
from itertools import accumulate, pairwise

import numpy as np
import pytest

from chips.segmentation import contrast
from chips.segmentation.carried import carried
from chips.segmentation.null import Null, background_null
from chips.segmentation.without_candidates import segment_alone
from chips.segmentation.words import telling_words
from tests.generated import prose


def parts_by(*authors, characters=15_000):
    return [prose(author, number, characters) for number, author in enumerate(authors)]


def found_in(parts, **options):
    return segment_alone("".join(parts), Null(carried()), **options)


def unspaced(text):
    """Each word as one or two Han characters, with that script's marks."""
    words = {word: number for number, word in enumerate(sorted(set(re.findall(r"\w+", text.lower()))))}
    han = re.sub(r"\w+", lambda word: chr(0x4E00 + words[word[0]]) * (1 + len(word[0]) // 7), text.lower())
    return han.translate(str.maketrans(".,!?", "。，！？", " "))


@pytest.mark.parametrize(
    ("authors", "hands"),
    [
        (("Alba", "Brad"), "AB"),
        (("Alba", "Brad", "Alba"), "ABA"),
        (("Alba", "Brad", "Cerna"), "ABC"),
        (("Alba", "Brad", "Alba", "Brad", "Alba", "Brad"), "ABABAB"),
        (("Alba", "Brad", "Cerna", "Doina", "Brad", "Ene"), "ABCDBE"),
    ],
)
def test_each_change_is_placed_at_a_paragraph_and_a_hand_that_returns_is_known_again(authors, hands):
    parts = parts_by(*authors)
    text, found = "".join(parts), found_in(parts)
    assert "".join(passage.author for passage in found.passages) == hands
    assert [(p.start, p.end) for p in found.passages] == list(
        pairwise([0, *(c.at for c in found.changes), len(text)])
    )
    for change, true in zip(found.changes, accumulate(map(len, parts)), strict=False):
        assert change.earliest <= change.at <= change.latest
        assert abs(change.at - true) < 600
        assert text[change.at - 1] == "\n"
        assert change.p_value <= 0.05
    assert all(0.5 < passage.probability <= 0.95 + 1e-9 for passage in found.passages)


@pytest.mark.parametrize("author", ["Alba", "Brad", "Cerna"])
def test_one_hand_stays_one(author):
    found = found_in(parts_by(author, author))
    assert (found.searched, found.changes, found.shares) == (True, (), {"A": 1})


def test_a_script_without_spaces_is_searched_at_a_quarter_of_the_length():
    first, _, second = unspaced("|".join(parts_by("Alba", "Brad"))).partition("|")
    assert len(first + second) < 8000
    (change,) = found_in([first, second]).changes
    assert abs(change.at - len(first)) < 150


def test_a_change_of_names_or_of_quotation_marks_is_no_change():
    first, second = parts_by("Alba", "Alba")
    named = [first.replace(", ", ", Maria "), second.replace(", ", ", Xenophon ").replace('"', "«")]
    assert found_in(named).changes == ()


def test_a_division_near_a_change_takes_it():
    first, second = parts_by("Alba", "Brad")
    between = "".join(f"{number}.\n" for number in range(10, 60))
    place = len(first) + 100
    assert found_in([first, between, second], divisions=[place]).changes[0].at == place


@pytest.mark.parametrize(
    "text", ["a", "* " * 20_000, "la " * 8000, "7" * 30_000, ".\n" * 9000], ids=lambda t: t[:2]
)
def test_featureless_texts_are_one_passage(text):
    assert found_in([text]).changes == ()


def test_a_short_text_is_not_searched():
    assert not found_in(parts_by("Alba", "Brad", characters=2000)).searched


def test_a_background_of_varied_works_raises_the_bar_and_too_few_cannot_lower_it():
    text = "".join(prose(author, 0, 7000, contrast=0.8) for author in ("Alba", "Brad"))
    varied = [
        prose(f"x{n}", 0, 7000, contrast=1.5) + prose(f"y{n}", 0, 7000, contrast=1.5) for n in range(20)
    ]
    even = [prose(f"z{n}", 0, 14_000) for n in range(20)]
    high, low, few = (
        background_null(carried(), works, len(text), False) for works in (varied, even, even[:5])
    )
    assert (high.is_own, low.is_own, few.is_own) == (True, True, False)
    assert high.threshold > few.threshold == 0 > low.threshold
    assert segment_alone(text, high).changes == ()
    assert [change.p_value for change in segment_alone(text, low).changes] == [1 / 21]


def test_the_best_stretch_is_the_best_of_all_stretches():
    rows = np.random.default_rng(0).normal(size=(24, 30))
    pairs = contrast.Pairs(rows @ rows.T)
    sides = [
        (np.arange(24) >= a) & (np.arange(24) < b) for a in range(24) for b in range(a + 5, 24) if b - a <= 19
    ]
    best = max(contrast.Split(pairs, side).contrast for side in sides)
    assert contrast.Split(pairs, contrast._best_stretch(pairs)).contrast == pytest.approx(best)


def test_the_telling_words_have_their_plain_rates_and_no_names():
    first, second = parts_by("Alba", "Brad")
    parts = [first.replace(", ", ", upon Maria "), second]
    found = found_in(parts)
    words = telling_words("".join(parts), found, romanian=False)["A"]
    own = re.findall(r"\w+", "".join(parts)[: found.changes[0].at])
    assert (words[0].word, words[0].rate) == ("upon", pytest.approx(1000 * own.count("upon") / len(own)))
    assert "maria" not in [each.word for each in words]
