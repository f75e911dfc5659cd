import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from chips.text.normalise import Normalisation

TRICKY = st.text(" \t\r\n.…aștşţŞŢăâ„“”’‘—–―«»\xa0\xad\ufeff", max_size=40)


@pytest.mark.parametrize(
    ("raw", "clean"),
    [
        ("a\r\nb\rc", "a\nb\nc\n"),
        ("\ufeff  a \n\n \n b\t\tc \n", "a\n b c\n"),
        ("Şi ţara", "Și țara\n"),
        ("s\u0327i t\u0326ara\u0306", "și țară\n"),
        ("„a” “b” ‘c’ — – ―", '"a" "b" \'c\' - - -\n'),
        ("a.. b... c. . .\n. d", "a.. b… c… d\n"),
        ("«a»\xa0b\xadc", "«a»\xa0b\xadc\n"),
        (" \n\t", ""),
    ],
)
def test_rules(raw, clean):
    assert Normalisation()(raw) == clean


def test_cedillas_stay_outside_romanian():
    assert Normalisation(romanian=False)("şehir") == "şehir\n"


def test_without_trimming_the_ends_stay():
    assert Normalisation(trim=False)(" a\r\n\r\nb") == " a\nb"


@given(TRICKY | st.text(max_size=40), st.booleans())
def test_idempotent(text, romanian):
    normalise = Normalisation(romanian)
    assert normalise(normalise(text)) == normalise(text)


@given(TRICKY)
def test_same_for_every_unicode_form_and_line_end(text):
    text = text.replace("\r", "")
    twins = [unicodedata.normalize("NFD", text), text.replace("\n", "\r\n"), text.replace("\n", "\r")]
    assert {Normalisation()(twin) for twin in twins} == {Normalisation()(text)}


@given(st.text("\u0301\u0323\u0327\u0306\u0f73\u0344†", min_size=32, max_size=80))
def test_long_runs_of_marks_still_give_nfc(marks):
    assert Normalisation(False)(f"a{marks}b") == unicodedata.normalize("NFC", f"a{marks}b\n")


@pytest.mark.parametrize(
    ("unit", "length"),
    [("\u0301\u0323", 400_002), (" ", 4), (". ", 5), (" \n", 4), (".." + " " * 50 + "x", 800_003)],
)
def test_texts_that_would_take_hours_in_quadratic_time(unit, length):
    assert len(Normalisation()(f"a{unit * 200_000}b")) == length
