import random

import pytest

from chips.reading.formats.rtf import rtf_parts
from chips.reading.formats.second_release import rtf_text
from chips.reading.notes import UnreadableError

FONTS = r"{\fonttbl{\f0\fcharset0 Times;}{\f1\fcharset204 Times;}{\f2\fcharset128 Mincho;}{\f3\fnil Arial;}}"
HELLO = r"\'cf\'f0\'e8\'e2\'e5\'f2"


def read(body):
    return rtf_parts(("{\\rtf1" + body + "}").encode("latin-1"), clean=True)[0]


@pytest.mark.parametrize(
    ("body", "text"),
    [
        (r"\ansicpg1251{\fonttbl{\f0\fcharset1 Times;}}\f0 " + HELLO, "Привет"),
        (rf"\deff1{FONTS} {HELLO}", " Привет"),
        (rf"{FONTS}\f3 caf\'e9 \f1 {HELLO} \plain caf\'e9", "café Привет café"),
        (rf"{FONTS}{{\f1 {HELLO}}}\'e9", "Приветé"),
        (r"\mac caf\'8e \'d2a\'d3", "café “a”"),
        (r"\mac\ansicpg10000 caf\'8e", "café"),
        (r"\pc caf\'82", "café"),
        (r"{\fonttbl\f0 Times;\f1 Times Cyr;}\f1 " + HELLO, "Привет"),
        (FONTS + r"\f2 \'83A\'95\\\'82" + "\r\n" + r"\'a0", "ア表あ"),
        (FONTS + r"\f0\dbch\af2 \'82\'a0\hich\'e9", "あé"),
        (FONTS + "\\f1 \xcf\xf0\xe8\\f0 \xe9", "Приé"),
        (r" \uc2\u26085\'93\'fa{\uc0\u233 a}\u233??b", "日éaéb"),
        (r"{\upr{a?}{\*\ud{a\u259?}}}", "aă"),
        (r" a{\deleted " + "x " * 3000 + r"{\*\bkmkstart b}{\b x}\par}b", "ab"),
        (r" a\deleted x\v x\deleted0 x\plain b{\mvf x}", "ab"),
        (" a{\\pict\\bin6 }}{\\\xff\0}b\\\\bin3 c", "ab\\bin3 c"),
        (r" a{\listtext 1.\tab}{\*\unknown{x}x}{\shp{\shptxt x}}{\headerf x}b", "ab"),
        (r"{\field{\*\fldinst{ TOC \\o}}{\fldrslt x}}{\field{\*\fldinst PAGE}{\fldrslt 1}}", "1"),
        (" a\\\nb\\emdash c\\~\\{", "a\nb—c\xa0{"),
        (r" a}b\par", "ab\n"),
        ("{\\fonttbl" + r"{\f1\fnil A;}" * 20_000 + "}a", "a"),
    ],
    ids=range(21),
)
def test_groups_and_code_pages(body, text):
    assert read(body).text == text


def test_the_ledger_still_knows_what_the_last_release_read():
    assert rtf_text(r"{\rtf1\mac caf\'8e}") == "cafŽ"


def test_headings_are_noted():
    outline = read(r"\pard\outlinelevel0 The Mill\par\pard It turns.\par").outline
    assert ["".join(outline.pieces[heading.title]) for heading in outline.headings] == ["The Mill"]


def generated(draw, depth=0):
    """Some RTF, and the text that it shows."""
    source = text = ""
    for _ in range(draw.randrange(6)):
        piece, shown = draw.choice(
            [
                ("mill ", "mill "),
                (r"\par ", "\n"),
                (r"\}", "}"),
                (r"\u259?", "ă"),
                (rf"{{\f1 {HELLO}}}", "Привет"),
            ]
        )
        if depth < 5 and draw.random() < 0.4:
            opening = draw.choice([r"\b ", r"\f2 ", r"\deleted ", r"\v ", r"\*\x ", "\\pict\\bin2 }{"])
            piece, shown = generated(draw, depth + 1)
            piece, shown = f"{{{opening}{piece}}}", shown if opening in (r"\b ", r"\f2 ") else ""
        source += piece
        text += shown
    return source, text


def test_random_documents_are_read_as_they_show():
    draw = random.Random(0)
    for _ in range(300):
        source, text = generated(draw)
        assert read(FONTS + source).text == text


def test_damaged_documents_are_read_or_refused():
    draw = random.Random(1)
    damage = [
        "{",
        "}",
        "\\",
        "\\'",
        "\\u-",
        "\\bin9",
        "\\uc-1",
        "\\ansicpg7 ",
        "\xff",
        "\0",
        "9" * 12,
        "\\ud",
    ]
    outcomes = set()
    for _ in range(600):
        source = FONTS + generated(draw)[0]
        for _ in range(3):
            at = draw.randrange(len(source))
            source = source[:at] + draw.choice(damage) + source[at + draw.randrange(3) :]
        try:
            read(source).text.encode()
            outcomes.add("read")
        except UnreadableError:
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}
