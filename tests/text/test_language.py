import unicodedata

import pytest

from chips.text.language import is_romanian, learn_diacritics
from chips.text.normalise import ROMANIAN_DIACRITICS
from tests.reading.samples import CHINESE, ENGLISH, FRENCH, GREEK, ROMANIAN, RUSSIAN, TURKISH, with_cedillas


@pytest.mark.parametrize("text", [ROMANIAN, with_cedillas(ROMANIAN), unicodedata.normalize("NFD", ROMANIAN)])
def test_romanian_in_any_spelling(text):
    assert is_romanian([text])


@pytest.mark.parametrize("text", [TURKISH, TURKISH * 3 + "Creangă", FRENCH, ENGLISH, GREEK, CHINESE, ""])
def test_other_languages(text):
    assert not is_romanian([text])


def test_a_stray_foreign_letter_is_no_diacritic():
    assert set(learn_diacritics([ROMANIAN] * 20 + ["café"])) == set(ROMANIAN_DIACRITICS)


@pytest.mark.parametrize(
    ("text", "letters"), [(TURKISH, "çÇöÖüÜğĞşŞı"), (RUSSIAN, "йЙ"), (ENGLISH, ""), (CHINESE, ""), ("", "")]
)
def test_diacritics_of_other_languages(text, letters):
    assert sorted(learn_diacritics([text])) == sorted(letters)
