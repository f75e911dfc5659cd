import json
import shutil

import pytest

import chips
from chips.tracking.store.address import Address
from chips.tracking.store.client import open_store
from chips.verification.material import read_material
from tests.audit.test_numbered import _text
from tests.browser import open_page
from tests.commands import call
from tests.generated import prose, title, write_corpus
from tests.verification.test_misfit import of_a_kind

NAME = "<i>will&co.txt"


def write(file, text):
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text, encoding="utf-8")


def write_cases(folder, count):
    """The even ones are by one author."""
    for number in range(count):
        suspect = f"{folder.name}{number}"
        write(folder / f"C{number}" / "known01.txt", prose(suspect, 0))
        write(folder / f"C{number}" / "unknown.txt", prose(suspect + "'s rival" * (number % 2), 1))
    write(folder / "truth.txt", "".join(f"C{number} {'YN'[number % 2]}\n" for number in range(count)))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("verify")
    write_corpus(folder / "others", authors=6, works=3)
    write_corpus(folder / "few", authors=3, works=3)
    for work in range(2):
        write(folder / "suspect" / f"{work}.txt", prose("Zoe", work))
    write(folder / "disputed" / NAME, prose("Zoe", 2))
    write(folder / "disputed" / "note.txt", "Da.")
    write(folder / "disputed" / "other.txt", prose("Yan", 2))
    write_cases(folder / "train", 20)
    write_cases(folder / "test", 4)
    return folder


@pytest.fixture(autouse=True)
def inside(folder, monkeypatch):
    monkeypatch.chdir(folder)


def test_the_command_prints_what_the_function_returns_and_logs_it(folder):
    printed = call("verify", "known=suspect", "input=disputed", "background=others", "format=json").json()
    result = chips.verify("suspect", "disputed", "others")
    assert printed == result
    assert [answer["same_author"] for answer in result["answers"]] == [True, None, False]
    assert {"auc", "cllr", "cllr_min", "eer", "same_author_pairs"} < set(result["validation"])
    run = open_store(Address.of(folder)).client.get_run(result.run_id)
    assert (run.info.status, run.data.metrics["validation_cllr"]) == (
        "FINISHED",
        result["validation"]["cllr"],
    )
    (page,) = folder.glob(f"mlruns/**/{result.run_id}/**/verdict.html")
    assert run.data.tags["background_fingerprint"] in page.read_text(encoding="utf-8")
    assert json.loads(page.with_name("answers.json").read_bytes()) == result


def test_the_page_says_what_the_table_does():
    keys = "known=suspect", f"input=disputed/{NAME}", "background=others", "report=verdict.html"
    table = call("verify", *keys).succeeded().out
    sentence = next(line for line in table.splitlines() if "times as probable if the suspect wrote" in line)
    with open_page("verdict.html") as visit:
        text = visit.page.inner_text("body")
        assert visit.page.inner_text("h1") == f"Did the suspect write {NAME}?"
        assert visit.page.locator("svg").count() == 2
        assert visit.errors == visit.requests == []
    assert all(
        words in text for words in (sentence, "two hypotheses", "Tippett", "does not prove", "SHA-256")
    )


def test_a_lowered_ratio_is_owned_up_to_in_the_terminal_the_page_and_the_run(folder):
    for number, writer in enumerate(("Yan", "Xia")):
        write(folder / "tales" / f"C{number}" / "known01.txt", of_a_kind("Zoe", 0))
        write(folder / "tales" / f"C{number}" / "unknown.txt", of_a_kind(writer, 1))
    printed = call("verify", "cases=tales", "background=others", "out=lowered").succeeded()
    assert "lowered from" in printed.out and (printed.out + printed.err).count("not seem to fit") == 1
    assert (folder / "lowered" / "answers.txt").read_text() == "C0 0.5\nC1 0.5\n"

    result = chips.verify("tales/C0/known01.txt", "tales/C0/unknown.txt", "others", report="lowered.html")
    page = (folder / "lowered.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("was lowered from", "does not hold for this case", "ENFSI"))
    assert "misled in" not in page and page.count("<circle") == 1 + 3
    run = open_store(Address.of(folder)).client.get_run(result.run_id).data
    assert run.metrics["log10_background_ratio"] > run.metrics["log10_likelihood_ratio"] == 0
    assert run.tags["validation_applies"] == "false" and "lowered from" in run.tags["mlflow.note.content"]


def test_cases_are_answered_scored_and_independent(folder):
    result = call("verify", "cases=test", "background=train", "out=out", "format=json").json()
    assert [answer["file"] for answer in result["answers"]] == ["C0", "C1", "C2", "C3"]
    assert result["scores"]["auc_times_c_at_1"] == 1
    assert result["validation"]["different_author_pairs"] < 100
    lines = [line.split() for line in (folder / "out" / "answers.txt").read_text().splitlines()]
    assert [float(score) > 0.5 for _, score in lines] == [True, False, True, False]

    shutil.copytree("test/C3", "alone/C3")
    write(folder / "alone" / "C4" / "known01.txt", prose("Zoe", 0))
    alone = chips.verify(cases="alone", background="train")
    assert alone["answers"][0] == result["answers"][3]
    assert "0 unknown texts" in alone["answers"][1]["warnings"][0]
    assert alone.unreadable and alone["scores"] is None
    assert alone.answers_file.read_text().endswith("C4 0.5\n")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("known=suspect input=disputed", "Give background="),
        ("known=suspect cases=test background=others", "not both"),
        ("known=nobody input=disputed background=others", "known=nobody does not exist"),
        ("known=suspect input=disputed background=few", "at least 4 authors"),
        ("known=suspect input=disputed/note.txt background=others", "No ratio can be given for note.txt"),
        ("known=suspect input=disputed background=others report=page.pdf", "must be an .html file"),
        ("cases=others background=train", "not a folder of cases"),
        ("cases=test background=others out=test/truth.txt", "is a file"),
    ],
)
def test_mistakes_are_explained(keys, words):
    call("verify", *keys.split()).refused(words)


def test_numbered_known_files_that_run_on_are_one_work(folder, tmp_path):
    for number, subject in enumerate("aaabbbcccddd"):
        write(tmp_path / "known" / f"essay_{number}.txt", _text("Ann", number, subject))
    for number in range(10):
        write(
            tmp_path / "others" / f"{'BCDEF'[number // 2]}yd_{title(number)}.txt",
            _text("Bob", number, number),
        )
    paths = tmp_path / "known", folder / "disputed" / "other.txt", tmp_path / "others"
    ((joined,), (apart,)) = (read_material(*paths, corpus=keys).cases for keys in ({}, {"grouping": "none"}))
    assert (len(joined.known), len(apart.known), apart.warnings) == (4, 12, ())
    assert "count as 4 works" in joined.warnings[0]
