import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chips.features.spectra import Spectra
from tests import plain
from tests.generated import prose

CASES = {
    "one character": "\n",
    "no channel": "abc",
    "a lone impulse under the window's edge": "a" * 1999 + "\n",
    "one segment exactly": prose("Alba", 0)[:2048],
    "a dropped tail": prose("Alba", 1, 3100)[:3071],
    "an odd length": prose("Brad", 1)[:777],
    "several batches": prose("Brad", 2, 70_000),
    "every channel dense": " \n.,;:?!-'7ș" * 300,
}


def assert_plain(text):
    np.testing.assert_allclose(Spectra(plain.DIACRITICS).extract([text])[0], plain.spectra(text), atol=1e-10)


@pytest.mark.parametrize("case", CASES)
def test_spectra_equal_scipys_welch(case):
    assert_plain(CASES[case])


@settings(max_examples=25)
@given(st.text("abc \n.,;:?!-\"'09șȚ😀", min_size=1, max_size=80), st.integers(1, 70))
def test_spectra_equal_scipys_welch_on_any_text(piece, repeats):
    assert_plain(piece * repeats)
