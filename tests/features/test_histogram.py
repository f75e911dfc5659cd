import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from chips.features.histogram import WindowCounter
from chips.text.windows import window_bounds
from tests import plain
from tests.generated import prose

TEXTS = [
    prose("Alba", 0, 5000),
    "Da.\n",
    prose("Brad", 1, 900) + "«½²» 1907 Ωμέγα 😀\n",
    prose("Ene", 2, 1300),
]


@given(st.integers(1, 6000), st.integers(256, 1400), st.floats(0, 0.9))
def test_windows_follow_the_papers_rule(length, window, share):
    overlap, text = int(window * share), "".join(map(chr, range(100, 100 + length)))
    pieces = [text[start:end] for start, end in zip(*window_bounds(length, window, overlap), strict=True)]
    assert pieces == plain.windows(text, window, overlap)


@pytest.mark.parametrize(("window", "overlap"), [(768, 0), (1024, 512), (1280, 640), (300, 293)])
def test_features_equal_the_plain_computation(window, overlap):
    table, characters = WindowCounter(window, overlap).extract(TEXTS), plain.vocabulary(TEXTS)
    expected = [
        plain.histogram(p, characters) for text in TEXTS for p in plain.windows(text, window, overlap)
    ]
    assert [chr(point) for point in table.vocabulary(20)] == characters
    np.testing.assert_allclose(table.features(table.vocabulary(20), plain.DIACRITICS), expected, atol=1e-12)


def test_rows_of_a_joined_table_equal_a_fresh_extraction():
    counter = WindowCounter(1024, 512)
    taken = counter.concatenate([counter.extract(TEXTS[:1]), counter.extract(TEXTS[1:])])[np.array([3, 0])]
    fresh = counter.extract([TEXTS[3], TEXTS[0]])
    assert (taken.windows != fresh.windows).nnz == (taken.totals != fresh.totals).nnz == 0
    assert taken.bounds.tolist() == fresh.bounds.tolist()


def test_an_overlap_as_long_as_the_window_is_refused():
    with pytest.raises(ValueError, match="512 and 512"):
        window_bounds(2000, 512, 512)
