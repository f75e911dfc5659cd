import re
from itertools import pairwise

import pytest
from lxml import html

from chips.attribution.answers import answer
from chips.attribution.leanings import MOST_PASSAGES, passage_spans
from chips.attribution.telling_habits import LACKING, PHRASE, Habit
from chips.reading.disputed import InputText
from chips.report.answer.accuracy import Accuracy
from chips.report.answer.habits import habits_view
from chips.report.answer.page import Training, answer_page
from tests.attribution.planted import planted_model, planted_text
from tests.browser import open_page

TEXT = planted_text("Alba", 99, 4000)


def page_of(*texts, typography="editor", training=None):
    model = planted_model(typography)
    inputs = [InputText(f"{number}.txt", text) for number, text in enumerate(texts)]
    return answer_page(model, "model", inputs, answer(model, inputs), training)


def texts_at(page, path):
    return [" ".join(node.text_content().split()) for node in html.fromstring(page).xpath(path)]


def test_words_come_first_with_their_rates_and_a_true_quotation():
    page = page_of(TEXT)
    label, *rates, _, context = texts_at(page, "(//table[@class='habits author']//tr[th/bdi[@class]])[1]/*")
    assert label == "upon"
    assert float(rates[0]) > 20 < float(rates[1])
    assert rates[2] == "0"
    assert context.startswith(f"{TEXT.count(' upon ')}×")
    quotations = texts_at(page, "//td[@class='context']/div[mark]")
    assert len(quotations) > 10
    assert all(quoted.strip("… ") in " ".join(TEXT.split()) for quoted in quotations)
    assert page.index('class="habits') < page.index('class="contributions')


def test_the_whole_text_is_shown_and_each_part_goes_to_its_author():
    text = TEXT + planted_text("Brad", 99, 2500)
    page = page_of(text)
    assert " ".join(texts_at(page, "//p[@class='words']")) == " ".join(text.split())
    favoured = [words.split()[-1] for words in texts_at(page, "//p[@class='favours']")]
    assert (set(favoured[:6]), set(favoured[-3:])) == ({"Alba"}, {"Brad"})
    assert "upon" in texts_at(page, "//u")


@pytest.mark.parametrize("sentence", ["The tide went out.\n", "It rained; and so on. ", "雨が降る。"])
def test_passages_begin_at_sentences_and_a_long_text_is_sampled(sentence):
    short, long = (passage_spans(sentence * count) for count in (500, 50_000))
    assert all(end == start for (_, end), (start, _) in pairwise(short))
    assert (len(long), long[0][0], long[-1][1]) == (MOST_PASSAGES, 0, 50_000 * len(sentence))
    assert all(start % len(sentence) == 0 for start, _ in short + long)


def test_a_script_without_spaces_is_quoted_without_any():
    text = "明月几时有，把酒问青天。" * 9
    habits = [
        Habit(PHRASE, "青 天", 1.0, 9, 108, (0.1, 0.1, 0.0), [(21, 23)]),
        Habit(LACKING, "何 在", 0.5, 0, 108, (0.0, 0.0, 0.1), []),
    ]
    (present,), (absent,) = habits_view(text, habits).groups["author"].values()
    assert (present.label, absent.label, absent.expected) == ("青天", "何在", pytest.approx(10.8))
    assert present.quotations[0].before.endswith("。明月几时有，把酒问")


@pytest.mark.parametrize(("typography", "words"), [("editor", "an editor's"), ("author", "the authors' own")])
def test_the_page_says_what_was_assumed_and_measured(typography, words):
    training = Training(Accuracy(20 / 21, 21), {"Alba": 7, "Brad": 1}, ["Two files are copies."])
    page = page_of(TEXT, typography=typography, training=training)
    (assumed,) = texts_at(page, "//section[@id='assumed']")
    assert all(each in assumed for each in (words, "Alba (7 works); Brad (1 work)", "Two files are copies."))
    assert "95% (20 of 21 known works" in texts_at(page, "//p[@class='accuracy']")[0]


def test_a_text_unlike_in_form_is_not_counted_and_shows_no_probability():
    page = page_of(TEXT, re.sub(r"[^\w\s]", "", TEXT))
    overview, _, second = texts_at(page, "//p[@class='lead']")
    assert overview == "1 to Alba. 1 is too unlike the known texts in form to count."
    assert "cannot be trusted" in second
    assert not any("clearly" in words for words in texts_at(page, "//*[@id='text-2']//p[@class='favours']"))


@pytest.mark.parametrize("text", ["a\n", "*\n", "* " * 3000, "雨が降る。" * 1000], ids=lambda text: text[:2])
def test_odd_texts_give_a_page(text):
    assert not re.search(r"\b(nan|inf)\b", page_of(text, typography="author"))


def test_in_a_browser_the_text_stays_text_and_fits_a_narrow_window(tmp_path):
    text = TEXT.replace(" upon ", " upon <img src=x> ")
    (tmp_path / "page.html").write_text(page_of(text, typography="author"), encoding="utf-8")
    with open_page(tmp_path / "page.html", width=360) as visit:
        assert visit.page.locator("img").count() == 0
        assert "<img src=x>" in visit.page.inner_text(".passages")
        assert visit.page.evaluate("document.documentElement.scrollWidth") <= 360
        assert visit.page.locator(".ranking tbody tr").first.bounding_box()["height"] < 60
        assert (visit.errors, visit.requests) == ([], [])
