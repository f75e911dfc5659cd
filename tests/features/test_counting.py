import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.feature_extraction.text import CountVectorizer

from chips.features import counting, ngrams
from chips.features.counting import numbered
from chips.features.ngrams import NgramCounter, spell
from chips.features.profiles import Profiler
from chips.text.batches import in_batches

TEXTS = st.lists(st.text("ab A.,-'!1\n\0字", max_size=30), min_size=1, max_size=6)


@given(st.lists(st.integers(0, 50) | st.integers(0, 2 * counting._LARGEST_TABLE), max_size=20))
def test_numbering_equals_numpys(values):
    values = np.array(values, dtype=np.intp)
    np.testing.assert_equal(numbered(values), tuple(np.unique(values, return_inverse=True)))


def test_batches_hold_every_text_once_and_in_order():
    assert list(in_batches(["abc", "", "d", "efghi", "j"], 4)) == [["abc"], ["", "d", "efghi"], ["j"]]


@given(TEXTS, st.sampled_from([10, 1000]))
def test_ngrams_are_counted_as_scikit_learn_does_and_never_across_two_texts(texts, at_once):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(ngrams, "_CHARACTERS_AT_ONCE", at_once)
        table = NgramCounter().extract(texts)
    analyse = CountVectorizer(analyzer="char", ngram_range=(2, 5), lowercase=False).build_analyzer()
    assert table.counts.sum(axis=0).all()
    for text, row in zip(texts, table.counts.toarray(), strict=True):
        found = np.repeat(table.keys, row.astype(int))
        assert sorted(spell(text, found)) == sorted(analyse(text))


def test_ngrams_that_share_a_key_count_as_one(monkeypatch):
    monkeypatch.setattr(ngrams, "MULTIPLIER", np.uint64(1))
    table = NgramCounter().extract(["aba", "ba"])
    assert table.counts.toarray().tolist() == [[2, 1], [1, 0]]


@given(TEXTS)
def test_texts_that_are_profiled_together_get_the_rows_that_they_get_alone(texts):
    profiler = Profiler(8, False)
    together = profiler.extract(texts)
    alone = profiler.concatenate([profiler.extract([text]) for text in texts])
    for ours, theirs in ((together.windows, alone.windows), (together.excerpts, alone.excerpts)):
        assert ours.sizes.tolist() == theirs.sizes.tolist()
        for part in ("data", "indices", "indptr"):
            np.testing.assert_array_equal(getattr(ours.rows, part), getattr(theirs.rows, part))
