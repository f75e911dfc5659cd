import csv
import io
import json

import pytest
from lxml import html

import chips
from chips.tracking.store.address import Address
from chips.tracking.store.client import open_store
from tests.commands import call
from tests.generated import prose, write_corpus

AUTHORS = ["Alba", "Alba", "Brad", "Brad", "Alba", "Alba"]
ODD = "=<i>$x$&_"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("segment")
    write_corpus(folder / "known", authors=3, works=7, characters=4000)
    chapters = [prose(author, 100 + number, 6000) for number, author in enumerate(AUTHORS)]
    for name in ("texts", "chapters", "others"):
        (folder / name).mkdir()
    for number, chapter in enumerate(chapters, start=8):
        (folder / "chapters" / f"{ODD}{number}.txt").write_text(chapter, encoding="utf-8")
    texts = {
        "novel.txt": "".join(f"Chapter {number}\n{text}" for number, text in enumerate(chapters, start=1)),
        "note.txt": prose("Cerna", 100, 1500),
        "single.txt": prose("Cerna", 101, 16_000),
    }
    for name, text in texts.items():
        (folder / "texts" / name).write_text(text, encoding="utf-8")
    for number in range(20):
        (folder / "others" / f"{number}.txt").write_text(prose(f"x{number}", 0, 12_000), encoding="utf-8")
    return folder


@pytest.fixture(autouse=True)
def inside(folder, monkeypatch):
    monkeypatch.chdir(folder)


def test_without_candidates_each_text_gets_an_answer_and_the_run_holds_them(folder):
    result = chips.segment("texts")
    note, novel, single = result["answers"]
    assert [section["author"] for section in novel["sections"]] == list("AABBAA")
    assert [change["at"] for change in novel["changes"]] == [novel["sections"][n]["start"] for n in (2, 4)]
    assert result.texts[1][novel["passages"][1]["start"] :].startswith("Chapter 3")
    assert "narrator, genre or year" in novel["warnings"][-1]
    assert (note["searched"], note["changes"], "too short" in note["warnings"][-1]) == (False, [], True)
    assert (single["changes"], single["sections"], single["shares"]) == ([], [], {"A": 1})
    client = open_store(Address.of(folder)).client
    assert client.get_run(result.run_id).data.metrics == {"texts": 3, "changes": 2}
    files = {each.path for each in client.list_artifacts(result.run_id)}
    assert {"answers.json", "sections.csv", "segments.html", "figure-2.pdf"} < files


def test_with_candidates_the_model_is_attribute_s(folder):
    printed = call("segment", "input=texts/novel.txt", "known=known", "format=json").json()
    (answer,) = printed["answers"]
    assert [section["author"] for section in answer["sections"]] == AUTHORS
    assert answer["shares"] == pytest.approx({"Alba": 2 / 3, "Brad": 1 / 3}, abs=0.02)
    answers = chips.attribute("known", "texts/novel.txt")
    assert (answers.reused, answers[0]["hands"]) == (True, ["Alba", "Brad"])
    against = chips.segment("texts/novel.txt", "known", "others")
    assert json.loads(json.dumps(against))["answers"][0]["shares"] == answer["shares"]


def test_joined_files_give_a_page_its_figures_and_a_row_each(folder):
    outcome = call(
        "segment", "input=chapters", "join=true", "background=others", "format=csv", "report=a.html"
    )
    rows = list(csv.DictReader(io.StringIO(outcome.out)))
    assert [(row["label"], row["author"]) for row in rows] == [
        (f"'{ODD}{number}", hand) for number, hand in enumerate("AABBAA", start=8)
    ]
    page = html.parse(str(folder / "a.html"))
    assert page.xpath("//table[@class='sections']/tbody/tr/th//text()")[0] == f"{ODD}8"
    assert f"{ODD}8" in page.xpath("//svg//text/text()")
    assert "20 excerpts of the background" in page.getroot().text_content()
    assert len(page.xpath("//div[@class='sides']")) == len(page.xpath("//table[@class='telling']")) == 2
    for suffix, start in (("pdf", b"%PDF"), ("png", b"\x89PNG"), ("svg", b"<?xml")):
        assert (folder / f"a-figure.{suffix}").read_bytes().startswith(start)


def test_a_text_in_another_script_is_given_to_nobody(folder):
    (folder / "greek.txt").write_text("καλή μέρα σε όλους, είπε. " * 400, encoding="utf-8")
    (answer,) = chips.segment("greek.txt", "known")["answers"]
    assert ([each["author"] for each in answer["passages"]], answer["searched"]) == ([None], False)


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ([], "Give input="),
        (["input=nowhere"], "does not exist"),
        (["input=texts", "join=maybe"], "true, false"),
        (["input=texts", "background=nowhere"], "background=nowhere"),
        (["input=texts", "report=page.txt"], ".html"),
    ],
)
def test_a_mistake_is_named(keys, said):
    call("segment", *keys).refused(said)
