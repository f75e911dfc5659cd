from collections import Counter

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from sklearn.feature_extraction.text import CountVectorizer

from chips.features.ragged import Ragged
from chips.features.symbol_ngrams import counts_over, most_widespread

ROWS = st.lists(st.text("abc字", max_size=40), min_size=1, max_size=8).filter(any)


def columns(table):
    return Counter(map(tuple, table.toarray().T.tolist()))


@given(ROWS, st.integers(1, 4), st.integers(0, 8))
def test_counts_are_scikit_learns_however_the_rows_are_blocked(rows, longest, cut):
    blocks = [Ragged.of_strings(part) for part in (rows[:cut], rows[cut:]) if part]
    counts, symbols = counts_over(blocks, longest, most_widespread(blocks, longest, 10_000, 1))
    assert columns(counts) == columns(
        CountVectorizer(analyzer="char", ngram_range=(1, longest)).fit_transform(rows)
    )
    assert symbols.tolist() == [len(row) for row in rows]


def test_the_vocabulary_goes_by_rows_and_not_by_counts():
    blocks = [Ragged.of_strings(["aaaaaaab", "bc", "bc", "d"])]
    for most, fewest_rows, totals in ((1, 1, [3]), (9, 2, [2, 3])):
        counts, _ = counts_over(blocks, 1, most_widespread(blocks, 1, most, fewest_rows))
        assert sorted(counts.sum(axis=0)) == totals


@given(ROWS, st.data())
def test_ragged_rows_are_picked_as_a_list_would_pick_them(rows, data):
    places = data.draw(st.lists(st.integers(0, len(rows) - 1)))
    picked = Ragged.of_strings(rows)[np.array(places, dtype=int)]
    assert [picked.string(row) for row in range(len(picked))] == [rows[place] for place in places]
