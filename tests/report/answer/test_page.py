from dataclasses import replace

import numpy as np
import pytest
from lxml import html

from chips.attribution.answers import answer
from chips.attribution.storage import save_model
from chips.corpus.records import Document
from chips.reading.disputed import InputText
from chips.report.answer import rolling as answer_rolling
from chips.report.answer.formats import percent
from chips.report.answer.page import DETAILED, answer_page
from tests.attribution.explained import full_model, uncalibrated
from tests.browser import open_page
from tests.commands import call
from tests.experiments import developed
from tests.generated import prose

ODD = "<b>=1+1 & 50%_"
TEXT = prose("Brad", 100, 6000)
JOINED = TEXT + prose("Alba", 100, 8000)
# Labels that leave their drawing, or that cover one another.
COLLISIONS = """() => [...document.querySelectorAll("svg")].flatMap(svg => {
  const frame = svg.getBoundingClientRect();
  const boxes = [...svg.querySelectorAll("text")].map(t => [t.textContent, t.getBoundingClientRect()]);
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
  return boxes.filter(([, box], place) => box.left < frame.left - 1 || box.right > frame.right + 1
    || boxes.slice(0, place).some(([, other]) => meet(box, other))).map(([label]) => label);
})"""


@pytest.fixture(scope="module")
def model():
    return full_model()


def page_of(model, text, method=None, file="disputed.txt"):
    inputs = [InputText(file, text)]
    return answer_page(model, "chips-test/1", inputs, answer(model, inputs, method))


def said(page, path="//body"):
    return " ".join(" ".join(node.text_content() for node in html.fromstring(page).xpath(path)).split())


def numbers(page, path):
    return [float(word.replace("−", "-")) for word in said(page, path).split()]


def model_of(names, *overrides):
    given = [
        Document(f"{name}_{work}.txt", name, str(work), f"{name}__{work}", prose(name, work))
        for name in names
        for work in range(2)
    ]
    return developed(given, "selection=fixed", *overrides).model


def test_the_page_gives_the_answer_and_its_limits(model):
    inputs = [InputText("disputed.txt", TEXT, ("The encoding was guessed.",))]
    (given,) = answer(model, inputs)
    page = answer_page(model, "chips-test/1", inputs, [given])
    assert said(page, "//p[@class='lead']") == "Of the 4 authors, the text is most like Brad."
    assert (
        said(page, "//p[@class='big']") == f"{percent(given['probability'])} Brad Not ruled out {len(TEXT):,}"
    )
    assert said(page, "//table[@class='ranking']/tbody//th").split() == [
        e["author"] for e in given["ranking"]
    ]
    for words in (
        "The encoding was guessed.",
        "No change of hand",
        "What this does not prove",
        "chips-test/1",
    ):
        assert words in said(page)


@pytest.mark.parametrize(("method", "parts"), [("combined", 2), ("style", 1)])
def test_the_printed_sums_add_up_to_the_ranking(model, method, parts):
    (given,) = answer(model, [InputText("text", TEXT[:500])], method)
    page = page_of(model, TEXT[:500], method)
    table = np.reshape(numbers(page, "//table[@class='sums']//td"), (4, parts))
    assert table[:3].sum(axis=0) == pytest.approx(table[3], abs=0.002)
    first, second = (entry["score"] for entry in given["ranking"][:2])
    assert numbers(page, "//p[contains(@class, 'margin')]/b") == pytest.approx(
        [np.log(first / second)], abs=0.001
    )
    assert ("for the text’s shortness" in said(page)) is (method == "combined")
    assert "too short to look for a change of hand" in said(page)


@pytest.mark.parametrize(
    "method", ["ch_svm", "fft12_lr", "chips_f", "chips_r", "ngram", "chips_plus", "combined"]
)
def test_every_method_has_three_figures_that_say_how_to_read_them(model, method):
    page = page_of(model, JOINED, method)
    assert html.fromstring(page).xpath("//figure[figcaption][.//svg]/@class") == [
        "contributions",
        "profile",
        "rolling",
    ]
    assert ("does not join its parts by adding" in said(page)) is (method in ("chips_f", "chips_r"))


def test_the_baseline_claims_no_evidence(model):
    page = page_of(model, JOINED, "majority")
    assert "without reading it" in said(page)
    assert not html.fromstring(page).xpath("//figure[@class]")


def test_without_calibration_no_probability_is_shown(model):
    page = page_of(uncalibrated(model), JOINED)
    assert said(page, "//p[@class='big']").startswith("Not given")
    assert "probabilit" not in said(page, "//table | //figure[@class='rolling']").lower()


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"known_author": False}, "resembles none of the 4 authors. Brad is only the nearest."),
        ({"candidates": ["Brad", "Doina"]}, "but Doina cannot be ruled out."),
        ({"candidates": ["Brad", "Doina", "Alba"]}, "but 2 other authors cannot be ruled out."),
    ],
)
def test_doubt_is_in_the_first_sentence(model, fields, words):
    inputs = [InputText("text", TEXT[:2000])]
    page = answer_page(model, "model", inputs, [answer(model, inputs)[0] | {"known_author": True} | fields])
    assert words in said(page, "//p[@class='lead']")


def test_a_change_of_hand_is_announced_and_quoted(model):
    page = page_of(model, JOINED)
    assert "in more than one hand: Alba and Brad." in said(page, "//p[@class='lead']")
    assert "none of the" not in said(page)
    assert "1. From Brad to Alba" in said(page)
    place = " ".join(JOINED.split()).index(said(page, "//span[@class='after']"))
    assert place == pytest.approx(len(TEXT), abs=2048)


def test_many_changes_are_counted_though_not_all_are_quoted(model, monkeypatch):
    monkeypatch.setattr(answer_rolling, "MOST_CHANGES", 2)
    page = page_of(model, JOINED * 2)
    assert "change 3 times" in said(page)
    assert "Only the first 2 changes are quoted" in said(page)


def test_the_twin_is_named(model):
    assert "those of the twin model" in said(page_of(model, model.writing.without_diacritics(TEXT)))


@pytest.mark.parametrize("text", ["a", "*\n", "* " * 3000, "雨が降る。" * 1000], ids=lambda text: text[:2])
@pytest.mark.parametrize("method", ["combined", "chips_f"])
def test_odd_texts_give_finite_figures(model, text, method):
    page = page_of(model, text, method)
    assert "Ranking" in said(page)
    assert not any(word in page for word in ('nan"', 'inf"', "nan<", "inf<"))


def test_a_thousand_texts_are_all_listed_and_the_first_explained(model):
    inputs = [InputText(f"{number}.txt", TEXT[:1500]) for number in range(1000)]
    (given,) = answer(model, inputs[:1])
    page = answer_page(model, "model", inputs, [given | {"file": each.file} for each in inputs])
    tree = html.fromstring(page)
    assert said(page, "//table[@id='texts']/tbody//th").split() == [each.file for each in inputs]
    assert f"only the first {DETAILED} are explained" in said(page)
    assert len(tree.xpath("//section[@class='text']")) == DETAILED
    assert {link[1:] for link in tree.xpath("//a/@href")} <= set(tree.xpath("//@id"))
    assert len(page) < 1_000_000


def test_predict_writes_the_page(model, tmp_path):
    save_model(model, tmp_path / "model")
    (tmp_path / "text.txt").write_text(JOINED, encoding="utf-8")
    paths = {"model": "model", "input": "text.txt", "report": "answer.html"}
    call("predict", *(f"{key}={tmp_path / name}" for key, name in paths.items())).succeeded()
    assert "From Brad to Alba" in said((tmp_path / "answer.html").read_text(encoding="utf-8"))


def test_in_a_browser_names_stay_text_and_labels_stay_apart(model, tmp_path):
    crowd = [f"Author with a very long and rather tiresome name, number {number}" for number in range(50)]
    pages = {
        "odd": page_of(replace(model, authors=["Alba", ODD, "Cerna", "Doina"]), JOINED, file=ODD),
        "two": page_of(model_of(["Alba", "Brad"], "model=chips"), JOINED),
        "fifty": page_of(
            model_of(crowd, "model=ch_svm"), prose(crowd[3], 9, 8000) + prose(crowd[7], 9, 8000)
        ),
    }
    (tmp_path / "odd.html").write_text(pages["odd"], encoding="utf-8")
    with open_page(tmp_path / "odd.html") as visit:
        browser = visit.page
        assert browser.inner_text("h1") == f"Who wrote {ODD}?"
        assert ODD in browser.locator(".rolling svg text").all_text_contents()
        assert not any(bold.startswith("=1+1") for bold in browser.locator("b").all_text_contents())
        for name, page in pages.items():
            browser.set_content(page)
            assert browser.locator("script").count() == 0
            for width in (1200, 400):
                browser.set_viewport_size({"width": width, "height": 900})
                assert browser.evaluate(COLLISIONS) == [], name
                assert browser.evaluate("document.documentElement.scrollWidth") <= width, name
        assert browser.locator(".ranking tbody tr").count() == 50
        assert (visit.errors, visit.requests) == ([], [])
