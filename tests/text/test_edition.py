import re
import textwrap
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chips.text import edition
from chips.text.edition import edition_proof, lacks_diacritics, strip_diacritics
from chips.text.normalise import ROMANIAN_DIACRITICS, Normalisation
from tests.generated import prose

ROMANIAN = (
    'Când s-a întors acasă, bătrânul și-a lăsat căciula pe laviță și a oftat: "Sunt ostenit, măi femeie!"\n'
    "- Și ce-ți pasă? întrebă ea într-un târziu… Până mâine dimineață ți-a trecut, ca și altă dată.\n"
)


def read(text, romanian=False):
    return edition_proof(Normalisation(romanian)(text), romanian)


def hyphenated(text):
    """Breaks every word of eight or more letters across two lines."""
    return re.sub(r"(?<![\w-])(\w{4})(\w{4,})", "\\1-\n\\2", text)


def test_the_reading_is_one_line_with_spaces_only_between_words():
    assert read("She said : « it's a well-known tale » ,\nand  left — again...\n") == (
        'She said:"it\'s a well-known tale,"and left-again…'
    )


@pytest.mark.parametrize(
    "editions",
    [
        ["one two", "one\ntwo", "one\xa0two", "one\u2009\u202ftwo", "one\u2028two", "one\x0ctwo"],
        ["Quoi? Non; si!", "Quoi ? Non ; si !", "Quoi\u202f?Non\xa0;si\xa0!"],
        ['a "b" c', "a « b » c", "a „b” c", "a ‘b’ c", "a ‹b› c", "a ``b'' c", "a ,,b'' c", "a <<b>> c"],
        ['"Go," he said', "‘Go’, he said"],
        ["l'eau", "l’eau", "lʼeau", "l`eau", "l´eau", "l\x92eau"],
        ["yes - no", "yes—no", "yes -- no", "yes---no", "yes − no", "yes ‒ no", "yes\x97no"],
        ["so… on", "so... on", "so . . . on", "so.. on", "so…. on", "so ⋯⋯ on"],
        [
            "window",
            "win\xaddow",
            "win\xad\ndow",
            "win¬\ndow",
            "win-\ndow",
            "win\u200bdow",
            "\x00win\u2060dow",
        ],
        ["fine coeur, Strasse", "ﬁne cœur, Straße", "fine coeur, Straſſe"],
        ["a very old one", "a _very_ old one¹", "a *very*\n* * *\nold one"],
        ["he left, then", "he left[12], then", "he [...] left, [ … ] then"],
        ["еще замок", "ещё за\u0301мок"],
        ["η αρχή του λόγου σασ", "ἡ ἀρχὴ του λόγου σας"],
        ['他说:"好."我们走', "他说：「好。」我\n们走", "他说：“好”。\n\u3000\u3000我们 走"],
    ],
)
def test_editions_read_the_same(editions):
    assert len({read(text) for text in editions}) == 1


@pytest.mark.parametrize(
    "editions",
    [
        ["Când în România", "Cînd în Romînia", "Când ân România"],
        ["Sunt, suntem, sunteți", "Sînt, sîntem, sînteți", "Sânt, sântem, sânteţi", "Sint, sintem, sinteți"],
        ["mai un văd au", "maĭ unŭ vĕd aŭ"],
        ["s-a dus într-o zi", "s'a dus într’o zi"],
        ["țară și acolo", "þarã ºi acólo"],
    ],
)
def test_romanian_spellings_read_the_same_only_in_romanian(editions):
    assert len({read(text, romanian=True) for text in editions}) == 1
    assert len({read(text) for text in editions}) == len(editions)


@pytest.mark.parametrize(
    "text", ["l'âme où été", "İstanbul'da ılık kâğıt", "мой край її", "한국어 문장", "हिन्दी भाषा", "sinteza"]
)
def test_letters_that_tell_words_apart_stay(text):
    assert read(text) == text


def test_wrapping_keeps_the_hyphens_that_belong_to_words():
    text = ROMANIAN * 20
    wrapped = [textwrap.fill(text, width) for width in range(30, 100)]
    assert any("-\n" in lines for lines in wrapped)
    assert {read(lines, True) for lines in wrapped} == {read(text, True)}


def test_hyphenation_is_undone_but_compounds_and_names_keep_their_hyphens():
    text = prose("Alba", 0)
    cut = hyphenated(text) + "a well-known, well-\nknown Anglo-\nSaxon"
    assert read(cut) == read(text + "a well-known, well-known Anglo-Saxon")


@pytest.mark.parametrize("romanian", [False, True])
def test_every_character_folds_to_a_form_that_stays(romanian):
    characters = [chr(point) for point in range(0x20000) if unicodedata.category(chr(point)) != "Cn"]
    once = edition_proof("x".join(characters), romanian)
    assert edition_proof(once, romanian) == once


@settings(max_examples=400)
@given(st.text("sintŭâe '\"-,.…!\n\xad\xa0\u200b\u0301_1字ﬁ") | st.text(), st.booleans())
def test_reading_twice_changes_nothing(text, romanian):
    once = edition_proof(text, romanian)
    assert edition_proof(once, romanian) == once
    assert once == " ".join(once.split())


@pytest.mark.parametrize("at_once", [1, 2, 7])
def test_the_size_of_a_batch_changes_nothing(at_once, monkeypatch):
    expected = read(ROMANIAN, True)
    monkeypatch.setattr(edition, "_CHARACTERS_AT_ONCE", at_once)
    assert read(ROMANIAN, True) == expected


def test_many_kinds_of_character_fold_as_each_does_alone():
    wide = [chr(point) for point in range(ord("ａ"), ord("ｚ") + 1)]
    assert edition_proof("".join(wide), False) == "".join(edition_proof(c, False) for c in wide)


@pytest.mark.parametrize(
    ("text", "diacritics", "expected"),
    [
        ("Țară, până-n pădure; maĭ café", ROMANIAN_DIACRITICS, "Tara, pana-n padure; mai cafe"),
        ("Işık Łódź", "ış", "Isik Lodz"),
        ("λόγος мой", "ό", "λογος мой"),
        ("한국어", "", "한국어"),
    ],
)
def test_strip_diacritics(text, diacritics, expected):
    assert strip_diacritics(text, diacritics) == expected


@pytest.mark.parametrize(
    ("lost", "lacks"), [("", False), ("â", False), ("ăâîșț", True), ("ășț", True), ("șț", True), ("ă", True)]
)
def test_a_text_that_lost_a_group_of_letters_lacks_diacritics(lost, lacks):
    text = (ROMANIAN * 5).translate({ord(c): strip_diacritics(c, c) for c in lost + lost.upper()})
    assert lacks_diacritics(text, ROMANIAN_DIACRITICS, 0.075) is lacks


@pytest.mark.parametrize(
    ("text", "diacritics", "share", "lacks"),
    [
        ("", ROMANIAN_DIACRITICS, 0.075, False),
        ("Ana are mere multe acum.", ROMANIAN_DIACRITICS, 0.075, False),
        ("Ana are mere multe acum. " * 10, ROMANIAN_DIACRITICS, 0.075, True),
        ("il a ete la tout l'ete. " * 50 + "déjà", "éèà", 0.03, True),
        ("il a été là tout le jour. " * 50, "éèà", 0.03, False),
        ("a plain English novel. " * 20_000, "é", 0.0002, False),
        ("no such letters here. " * 100, "", 0.0, False),
    ],
    ids=["empty", "too short", "long enough", "a stray few", "as usual", "rare anyway", "none known"],
)
def test_absence_counts_only_where_it_is_evidence(text, diacritics, share, lacks):
    assert lacks_diacritics(text, diacritics, share) is lacks
