import io
from dataclasses import replace

import numpy as np
import pytest
from lxml import etree
from PIL import Image

from chips.errors import ChipsError
from chips.exploration.analysis import analyse
from chips.exploration.settings import Settings
from chips.report.overview.colouring import colouring
from chips.report.overview.condensed import condensed
from chips.report.overview.figures.drawing import draw
from chips.report.overview.figures.fonts import fonts_for
from chips.report.overview.figures.placing import free_places
from chips.report.overview.subject import Subject
from tests.exploration.invented import analysed, invented

AWKWARD = [r"$\frac{$ <b>&", "_under", "W" * 90, "鲁迅", "نجيب"]
MANY = [*"ABCD" * 45, None]


def subject_of(analysis, column=None):
    return Subject(analysis, colouring(analysis.texts, column, analysis.tree.order), ())


def words_in(drawn):
    return [text.text for text in etree.fromstring(drawn.files["svg"]).iter("{*}text")]


def assert_margin_is_blank(drawn):
    pixels = np.array(Image.open(io.BytesIO(drawn.files["png"])).convert("L"))
    assert pixels[8:-8, 8:-8].min() < 100
    pixels[8:-8, 8:-8] = 255
    assert pixels.min() == 255


@pytest.mark.parametrize("name", ["dendrogram", "consensus", "map", "distances"])
def test_every_label_is_drawn_whole_and_as_it_is_written(name):
    subject = subject_of(analysed([*AWKWARD, None]))
    drawn = draw(name, subject)
    assert set(subject.colouring.labels) <= set(words_in(drawn))
    assert f"{AWKWARD[0]}: T0" in words_in(drawn)
    assert drawn.files["pdf"].startswith(b"%PDF")
    assert_margin_is_blank(drawn)


def test_two_texts_have_a_map():
    assert "Second component (0.0%)" in words_in(draw("map", subject_of(analysed([*"AB"]))))


def test_among_many_texts_stretches_and_the_unnamed_text_are_labelled():
    drawn = draw("dendrogram", subject_of(analysed(MANY)))
    assert {"A (45)", "B (45 of 46)", "C (45)", "D (45)", "★ x_T180"} <= set(words_in(drawn))
    assert len(words_in(drawn)) < 30
    assert_margin_is_blank(drawn)


def test_a_condensed_consensus_accounts_for_every_text_and_keeps_the_groups_support():
    subject = subject_of(analysed(MANY))
    tree, rows = condensed(subject)
    sizes = [int(label.split()[0]) if " texts: " in label else 1 for label in rows.labels]
    assert sum(sizes) == len(MANY)
    assert sorted(tree.order) == list(range(len(sizes)))
    assert [label for label, starred in zip(rows.labels, rows.starred, strict=True) if starred] == ["x_T180"]
    whole = subject.analysis.consensus
    known = set(zip(map(len, whole.members()), whole.support, strict=True))
    assert {(sum(sizes[row] for row in tree.members()[g]), tree.support[g]) for g in tree.groups} <= known


def test_a_character_that_no_font_has_is_reported():
    assert fonts_for(frozenset("aș\U0010fffd")).missing == {"\U0010fffd"}


def test_a_script_that_the_main_font_lacks_gets_another():
    fonts = fonts_for(frozenset("a⌚"))  # matplotlib ships a font with a watch, but not as its default
    assert len(fonts.families) == 2
    assert not fonts.missing


def test_labels_of_one_place_do_not_cover_one_another():
    middle = np.array([200.0, 150.0])
    starts = [start for start, _ in free_places([middle] * 12, [60] * 12, middle[None], 2 * middle)]
    apart = (np.abs(np.array(starts)[:, None] - starts) >= (60, 10)).any(axis=2)
    assert apart.sum() == 12 * 11


def test_colours_follow_a_column_and_many_numbers_become_ranges():
    texts, frequencies = invented([*"AB" * 6, None])
    for number in range(12):
        texts[number] = replace(
            texts[number], columns={"Genre": "ab"[number // 6], "year": str(995 + number)}
        )
    analysis = analyse(texts, frequencies, Settings())
    by_genre = subject_of(analysis, "genre").colouring
    assert [group.name for group in by_genre.groups] == [*"aaaaaabbbbbb", "not given"]
    assert len({group.colour for group in by_genre.groups}) == 3
    by_year = subject_of(analysis, "year").colouring
    assert [group.name for group in by_year.legend][:3] == ["995–996", "997–998", "999–1000"]
    with pytest.raises(ChipsError, match="Choose from author, Genre, year"):
        subject_of(analysis, "form")
