import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from chips.text.hashing import is_among, ngram_hashes, sorted_distinct, span_hashes

# Written out, since stored models depend on it.
BASE = 0x9E3779B97F4A7C15
SYMBOLS = st.lists(st.integers(0, 0x110000), max_size=12)
HASHES = st.lists(st.sampled_from([0, 1, 7, 2**63, 2**64 - 2, 2**64 - 1]), max_size=8)


def polynomial(symbols):
    return sum(symbol * BASE**power for power, symbol in enumerate(symbols)) % 2**64


@given(SYMBOLS, st.integers(1, 6))
def test_an_ngram_has_its_polynomial(symbols, length):
    runs = [symbols[start : start + length] for start in range(len(symbols) - length + 1)]
    found = ngram_hashes(np.array(symbols, dtype=np.uint64), length)
    assert found.tolist() == [polynomial(run[::-1]) for run in runs]


@given(SYMBOLS)
def test_a_span_has_its_polynomial_wherever_it_stands(symbols):
    starts, ends = np.triu_indices(len(symbols) + 1, 1)
    found = span_hashes(np.array(symbols, dtype=np.uint32), starts, ends)
    assert found.tolist() == [polynomial([0, *symbols[a:b]]) for a, b in zip(starts, ends, strict=True)]


@given(HASHES, HASHES)
def test_sorted_hashes_behave_as_a_set(asked, held):
    known = sorted_distinct(np.array(held, dtype=np.uint64))
    assert known.tolist() == sorted(set(held))
    assert is_among(np.array(asked, dtype=np.uint64), known).tolist() == [each in held for each in asked]
