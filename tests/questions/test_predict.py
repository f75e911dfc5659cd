import csv
import json

import pytest

import chips
from chips.atomic import json_text
from chips.cli import answers as printing
from chips.questions import batches, predict_page
from chips.questions.predict import iter_predict, predict
from chips.report.answer import page, tally
from chips.report.answer.formats import answers_csv
from chips.training.console import Console
from tests.commands import call
from tests.compute.clusters import dask_cluster
from tests.generated import prose, write_corpus

AUTHORS = ("Alba", "Brad", "Cerna")
TEXTS = [prose(AUTHORS[n % 3], 500 + n, 300 + 20 * n) for n in range(23)]


def table(path, texts):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("id", "text"), *((f'"}},\u2028{{{n}', t) for n, t in enumerate(texts))])
    return path


@pytest.fixture(scope="module")
def asked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("predict")
    one = table(folder / "one.csv", TEXTS[:1])
    model = chips.attribute(write_corpus(folder / "known"), one, workspace=folder).model
    return {"model": model, "input": table(folder / "messages.csv", TEXTS), "workspace": folder}


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    monkeypatch.setattr(batches, "_MOST_TEXTS", 5)


def command(asked, *keys):
    return call("predict", *(f"{key}={value}" for key, value in asked.items()), *keys)


def rounded(answers):
    """BLAS may round a row's last digit by where it stands in a matrix."""
    return json.loads(json.dumps(answers), parse_float=lambda number: round(float(number), 9))


@pytest.mark.parametrize("size", [1, 1000])
def test_an_answer_does_not_depend_on_its_batch(asked, monkeypatch, size):
    in_fives = predict(**asked)
    monkeypatch.setattr(batches, "_MOST_TEXTS", size)
    assert rounded(predict(**asked)) == rounded(in_fives) and len(in_fives) == len(TEXTS)


def test_every_format_is_that_of_the_whole_list(asked):
    answers = predict(**asked)
    assert command(asked, "format=json").out == json_text(answers)
    assert command(asked, "format=csv").out == answers_csv(answers)
    lines = command(asked, "format=jsonl", "top=1").out.splitlines()
    assert list(map(json.loads, lines)) == [each | {"ranking": each["ranking"][:1]} for each in answers]


def test_a_long_table_is_printed_in_parts(asked, monkeypatch):
    monkeypatch.setattr(printing, "_ROWS_IN_A_TABLE", 10)
    out = command(asked).out
    assert [out.count(words) for words in ("known author", "messages.csv#", "Typography was")] == [3, 23, 1]


def test_the_iterator_works_a_batch_ahead_and_tells_its_progress(asked):
    class Recorder(Console):
        def progress(self, stage, done, total):
            told.append((stage, done, total))

    told = []
    with iter_predict(**asked, console=Recorder()) as answers:
        assert next(answers)["author"] in AUTHORS and answers.total == 23
    assert told[-2:] == [("Answering", 0, 23), ("Answering", 5, 23)]


def test_a_bad_row_is_reported_and_the_rest_are_answered(asked, tmp_path):
    path = table(tmp_path / "bad.csv", TEXTS[:2])
    path.write_bytes(path.read_bytes().replace(b"\r\n", b"\r\n1,un,om\r\n", 1))
    outcome = command(asked | {"input": path}, "format=jsonl")
    outcome.refused("row 2 has more cells")
    assert len(outcome.out.splitlines()) == 2


@pytest.mark.parametrize("where", [{"compute": "dask", "jobs": 2}, {"jobs": 2}])
def test_workers_give_the_same_answers_against_a_background(asked, tmp_path, where):
    pytest.importorskip("distributed")
    others = table(tmp_path / "others.csv", [prose("Dima", n, 2000) for n in range(12)])
    answers = predict(**asked, background=others, **where)
    assert answers == predict(**asked, background=others) and answers[0]["like_background"] is not None


def test_a_cluster_at_an_address_prints_the_same(asked, tmp_path):
    with dask_cluster(tmp_path) as cluster:
        spread = command(asked, "format=jsonl", "compute=dask", f"compute.address={cluster.address}")
    assert spread.out == command(asked, "format=jsonl").out != ""


def test_a_disputed_text_of_the_last_batch_is_left_out_of_the_background(asked, tmp_path):
    others = table(tmp_path / "others.csv", [TEXTS[-1], prose("Dima", 1, 2000)])
    assert "0 (among the disputed texts)" in command(asked, f"background={others}", "format=jsonl").err


def test_the_page_counts_every_text_and_lists_the_first(asked, tmp_path, monkeypatch):
    for module in (page, predict_page):
        monkeypatch.setattr(module, "LISTED", 7)
        monkeypatch.setattr(module, "DETAILED", 1)
    answers = predict(**asked, report=tmp_path / "page.html", top=1)
    html = (tmp_path / "page.html").read_text(encoding="utf-8")
    to_alba = sum(each["author"] == "Alba" and each["known_author"] is not False for each in answers)
    assert "these 23 texts" in html and f"<b>{to_alba}</b> to <bdi>Alba" in html
    assert html.count('<span class="muted">(id ') == 7


def test_the_page_names_only_the_commonest_of_many_authors(asked, tmp_path, monkeypatch):
    monkeypatch.setattr(tally, "_MOST_NAMED", 2)
    monkeypatch.setattr(tally, "_FIRST_FEW", 1)
    monkeypatch.setattr(page, "DETAILED", 1)
    predict(**asked, report=tmp_path / "page.html")
    html = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert html.count("</b> to <bdi>") == 1 and "</b> to 2 other authors." in html


@pytest.mark.parametrize(
    ("key", "said"),
    [
        ("compute=spark", "local, dask"),
        ("compute.jobs=0", "compute.jobs=0"),
        ("compute.jobs=all", "compute.jobs=all"),
        ("compute.address=tcp://127.0.0.1:1", "Add compute=dask"),
        ("top=0", "top=0"),
    ],
)
def test_a_mistake_exits_2(asked, key, said):
    command(asked, key).refused(said)
