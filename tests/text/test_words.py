import pytest

from chips.text.edition import edition_proof
from chips.text.normalise import AsTyped, Normalisation
from chips.text.words import layout, tokens


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("“Well,” said Ann — 12 times…", ['"', "Well", ",", '"', "said", "Ann", "-", "12", "times", "…"]),
        ("他说：好。OK", ["他", "说", ":", "好", ".", "OK"]),
        ("वह किताब पढ़ती है।", ["वह", "किताब", "पढ़ती", "है", "।"]),
        ("***", []),
    ],
)
def test_words_and_marks_in_any_script(text, expected):
    assert tokens(edition_proof(text, False)) == expected


def test_a_layout_keeps_everything_but_the_words():
    typed = "McKay said that it was so ,  in 1984...\n\n“NO” – I iPhoned"
    assert layout(typed) == "C a a ,  a 0000...\n\n“U” – C a"


def test_as_typed_keeps_the_typography_and_leads_to_the_papers_form():
    raw = "\ufeff„Aşa”  —  zise...\r\n\r\nDa. "
    typed = AsTyped()(raw)
    assert typed == "„Așa”  —  zise...\n\nDa.\n"
    assert AsTyped().remaining(typed) == Normalisation()(raw)
