import re

import pytest

from chips.attribution.occurrences import Occurrences
from chips.attribution.telling_habits import LACKING, LAYOUT, MARK, PHRASE, WORD, telling_habits
from chips.text.edition import edition_proof
from chips.text.words import tokens
from tests.attribution.explained import full_model
from tests.attribution.planted import planted_model, planted_text


def found(text, spelling, romanian=False):
    return [text[start:end] for start, end in Occurrences(text, romanian).of_words(spelling)]


@pytest.mark.parametrize(
    ("text", "spelling", "romanian", "written"),
    [
        ("Upon that, and thereupon, upon\nthis.", "upon", False, ["Upon", "upon"]),
        ("upon\nthis, upon that", "upon this", False, ["upon\nthis"]),
        ("Când vine, cînd pleacă.", "cînd", True, ["Când", "cînd"]),
        ("El s'a dus, ea s-a dus.", "- a", True, ["'a", "-a"]),
        ("«Oui» — 'non', l’un.", '"', False, ["«", "»", "'", "'"]),
        ("Well... no. Well -- yes", "well …", False, ["Well..."]),
        ("Well... no. Well -- yes", "- yes", False, ["-- yes"]),
        ("明月几时有，把酒问青天。", "有 ,", False, ["有，"]),
        ("a | b", "b", False, ["b"]),
    ],
)
def test_a_feature_is_found_as_the_text_writes_it(text, spelling, romanian, written):
    assert found(text, spelling, romanian) == written


def test_a_layout_is_found_by_its_shapes():
    text = "Yes , I said , and NO, said he"
    spans = Occurrences(text, False).of_layout("a ,") + Occurrences(text, False).of_layout("U,")
    assert [text[start:end] for start, end in spans] == ["said ,", "NO,"]


def test_a_planted_word_leads_with_the_rates_that_a_plain_count_gives():
    text = planted_text("Alba", 99)
    habits = {
        habit.spelling: habit for habit in telling_habits(planted_model(), text, "style", "Alba", "Brad")
    }
    upon, whilst = habits["upon"], habits["whilst"]
    assert (upon.kind, whilst.kind) == (WORD, LACKING)
    assert min(upon.pull, whilst.pull) > 0
    assert upon.count == len(upon.spans) == len(re.findall(r"\bupon\b", text))
    known = [tokens(edition_proof(planted_text("Alba", work), True)) for work in range(7)]
    own = tokens(edition_proof(text, True))
    rates = (upon.count / len(own), sum(each.count("upon") for each in known) / sum(map(len, known)), 0)
    assert upon.rates == pytest.approx(rates, rel=1e-3)


def test_every_habit_shown_is_nearer_to_the_author_that_it_speaks_for():
    habits = telling_habits(planted_model(), planted_text("Cerna", 99), "style", "Cerna", "Brad")
    assert {WORD, PHRASE, MARK} <= {habit.kind for habit in habits}
    assert {habit.pull > 0 for habit in habits} == {True, False}
    for habit in habits:
        own, author, rival = (rate**0.5 for rate in habit.rates)
        assert (abs(own - author) < abs(own - rival)) == (habit.pull > 0)
        assert len(habit.spans) == habit.count


def test_spacing_is_evidence_only_where_it_is_the_authors():
    text = planted_text("Brad", 99)
    edited, typed = (
        [habit for habit in telling_habits(model, text, "style", "Brad", "Alba") if habit.kind == LAYOUT]
        for model in (planted_model(), planted_model("author"))
    )
    assert not edited
    assert any(" ," in text[start:end] for habit in typed for start, end in habit.spans)


def test_another_method_has_no_habits():
    assert telling_habits(full_model(), planted_text("Alba", 99), "combined", "Alba", "Brad") is None
