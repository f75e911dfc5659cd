import hashlib
import io
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from mlflow.utils.file_utils import local_file_uri_to_path

import chips
from chips.errors import ChipsError
from tests.commands import run
from tests.generated import prose, title, write_corpus
from tests.workspaces import Workspace, blank, workspace  # noqa: F401

TEXT = prose("Brad", 99, 3000)


@pytest.fixture(scope="module")
def case(blank, tmp_path_factory):  # noqa: F811
    """A workspace in which one question has been asked: (workspace, its answers)."""
    folder = tmp_path_factory.mktemp("case")
    place = Workspace(blank.copy(folder / "workspace").path, write_corpus(folder / "known", works=7))
    (folder / "letter.txt").write_text(TEXT, encoding="utf-8")
    answers = chips.attribute(
        place.texts, folder / "letter.txt", report=folder / "a.html", workspace=place.path
    )
    return place, answers


def letter(place):
    return place.texts.parent / "letter.txt"


def ask(place, *keys):
    return place.call("attribute", f"known={place.texts}", f"input={letter(place)}", *keys)


def test_one_call_trains_on_every_work_and_answers(case):
    place, answers = case
    (answer,) = answers
    assert (answer["author"], answer["method"], answer["typography"]) == ("Brad", "style", "editor")
    assert list(answer["by_method"]) == ["majority", "style", "delta"]
    assert answer["probability"] > 0.7
    assert 0 <= answer["stranger_share"] <= 1
    assert (answers.model, answers.reused, answers.accuracy.works) == ("chips-custom/1", False, 21)
    assert place.looks() == []


def test_the_run_holds_the_inputs_fingerprints_the_answers_and_the_page(case):
    place, answers = case
    run = place.store().client.get_run(answers.run_id)
    folder = Path(local_file_uri_to_path(run.info.artifact_uri))
    assert {"corpus_fingerprint", "input_fingerprint"} <= run.data.tags.keys()
    assert hashlib.sha256(TEXT.encode()).hexdigest() in (folder / "inputs.csv").read_text(encoding="utf-8")
    assert json.loads((folder / "answers.json").read_bytes()) == answers
    page = (folder / "answer.html").read_text(encoding="utf-8")
    assert page == (place.texts.parent / "a.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("of 21 known works", "(7 works)", "taken as an editor"))


def test_the_registered_version_answers_alike_by_every_way_in(case):
    place, answers = case
    predicted = place.call("predict", f"model={answers.model}", f"input={letter(place)}", "format=json")
    loaded = chips.load_model(answers.model, place.path).predict(TEXT, names=["letter.txt"])
    assert predicted.json() == loaded == answers


def test_the_model_is_reused_and_the_accuracy_stays_out_of_json_and_csv(case):
    place, answers = case
    as_json, as_csv, as_table = (
        ask(place, f"format={form}").succeeded() for form in ("json", "csv", "table")
    )
    assert as_json.json() == answers
    assert pd.read_csv(io.StringIO(as_csv.out))["author"].tolist() == ["Brad"]
    assert all(answers.accuracy.sentence in text for text in (as_json.err, as_csv.err, as_table.out))
    assert "Reused chips-custom/1" in as_table.err
    assert len(place.versions()) == 1


def test_the_corpus_own_unattributed_texts_are_the_input(case, tmp_path):
    place, answers = case
    known = shutil.copytree(place.texts, tmp_path / "known")
    (known / "Anonymous_Letter.txt").write_bytes(TEXT.encode("utf-16"))
    again = chips.attribute(known, workspace=place.path)
    assert again.reused
    assert again == [answers[0] | {"file": "Anonymous_Letter.txt"}]


def test_a_tables_ids_are_kept(case, tmp_path):
    place, _ = case
    table = pd.DataFrame({"id": ["007", "x9"], "text": [TEXT, prose("Alba", 99)]})
    table.to_csv(tmp_path / "rows.csv", index=False)
    out = ask(place, f"input={tmp_path / 'rows.csv'}", "format=csv").succeeded().out
    answers = pd.read_csv(io.StringIO(out), dtype=str)
    assert answers[["id", "author"]].values.tolist() == [["007", "Brad"], ["x9", "Alba"]]


@pytest.mark.parametrize("works", [(1, 1, 1), (1, 2, 2)])
def test_authors_with_few_long_works_get_a_carried_confidence_but_no_accuracy(workspace, tmp_path, works):  # noqa: F811
    (tmp_path / "known").mkdir()
    for author, count in zip(("Alba", "Brad", "Cerna"), works, strict=True):
        for work in range(count):
            text = prose(author, work, 15_000)
            (tmp_path / "known" / f"{author}_{title(work)}.txt").write_text(text, encoding="utf-8")
    (tmp_path / "letter.txt").write_text(TEXT, encoding="utf-8")
    answers = chips.attribute(tmp_path / "known", tmp_path / "letter.txt", workspace=workspace.path)
    (answer,) = answers
    assert (answer["author"], answer["confidence_from"]) == ("Brad", "other corpora")
    assert answer["probability"] > 0.8 > answer["stranger_share"]
    if max(works) == 1:
        assert "not measured" in answers.accuracy.sentence
    else:
        assert (answers.accuracy.works, answers.accuracy.untested) == (4, ("Alba",))
        assert "says nothing of Alba" in answers.accuracy.sentence


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"input": "absent.txt"}, "absent.txt"),
        ({"input": "binary.txt"}, "holds no text that can be read"),
        ({}, "Give input="),
        ({"input": "letter.txt", "report": "letter.txt"}, r"\.html"),
        ({"input": "letter.txt", "report": "letter.txt/a.html"}, "cannot be written"),
        ({"input": "letter.txt", "corpus": {"typography": "printer"}}, "editor, author"),
        ({"input": "letter.txt", "corpus": {"name": "a/b"}}, "corpus.name"),
    ],
)
def test_a_mistake_is_reported_before_any_training(case, tmp_path, monkeypatch, keys, said):
    monkeypatch.chdir(tmp_path)
    Path("letter.txt").write_text(TEXT, encoding="utf-8")
    Path("binary.txt").write_bytes(bytes(range(256)) * 9)
    with pytest.raises(ChipsError, match=said):
        chips.attribute(case[0].texts, **keys)
    assert not Path("mlruns").exists()


def test_what_is_not_the_authors_is_left_out_of_a_disputed_text_unless_asked(workspace, tmp_path):  # noqa: F811
    notice = prose("Horea", "notice", 1500)
    known = write_corpus(tmp_path / "known", works=7)
    for file in known.glob("Alba_*"):
        file.write_text(file.read_text(encoding="utf-8") + notice, encoding="utf-8")
    (tmp_path / "letter.txt").write_text(TEXT + notice, encoding="utf-8")
    answers = chips.attribute(known, tmp_path / "letter.txt", workspace=workspace.path)
    model = chips.load_model(answers.model, workspace.path)
    asked = ("predict", f"model={answers.model}", f"input={tmp_path / 'letter.txt'}", "format=json")
    (cleaned,) = answers
    assert cleaned["ranking"] == model.predict(TEXT)[0]["ranking"]
    assert any("Left out" in warning for warning in cleaned["warnings"])
    assert workspace.call(*asked).json() == model.predict(TEXT + notice, names=["letter.txt"]) == answers
    whole = workspace.call(*asked, "clean=false").json()
    assert whole == model.predict(TEXT + notice, names=["letter.txt"], clean=False)
    assert whole[0]["ranking"] != cleaned["ranking"]


def test_a_chat_is_a_text_for_each_sender(case, tmp_path):
    place, _ = case
    said = {sender: prose(author, 99).splitlines() for sender, author in (("Ana", "Cerna"), ("Ion", "Alba"))}
    turns = zip(*([f"{sender}: {line}" for line in lines] for sender, lines in said.items()), strict=False)
    lines = [f"[03.05.2021, 10:{minute:02}:00] {line}" for minute, turn in enumerate(turns) for line in turn]
    (tmp_path / "chat.txt").write_text("\n".join(lines), encoding="utf-8")
    answers = chips.attribute(place.texts, tmp_path / "chat.txt", workspace=place.path)
    assert {each["file"]: each["author"] for each in answers} == {
        "chat.txt#Ana": "Cerna",
        "chat.txt#Ion": "Alba",
    }


def test_a_plain_script_is_run_once_although_workers_start(workspace, tmp_path):  # noqa: F811
    write_corpus(tmp_path / "known", authors=2, works=2)
    (tmp_path / "letter.txt").write_text(TEXT, encoding="utf-8")
    (tmp_path / "ask.py").write_text(
        "import chips, chips.training.on_all_texts as fitting\n"
        "fitting.choose_workers = lambda corpus, config: 2\n"
        "print('asking', flush=True)\n"
        f"print(chips.attribute('known', 'letter.txt', workspace={str(workspace.path)!r})[0]['author'])\n"
    )
    assert run([sys.executable, "ask.py"], cwd=tmp_path).succeeded().out == "asking\nBrad\n"


def test_the_twin_gets_folds_only_once_a_text_needs_it(case, tmp_path):
    place, answers = case
    place = place.copy(tmp_path / "workspace")
    bare = tmp_path / "bare.txt"
    bare.write_text(TEXT.translate(str.maketrans("ăâîșțȘȚ", "aaistST")), encoding="utf-8")
    (served,) = place.call("predict", f"model={answers.model}", f"input={bare}", "format=json").json()
    assert served["probability"] > 0.7
    assert any("calibrated on texts with them" in line for line in served["warnings"])

    asked = chips.attribute(place.texts, bare, workspace=place.path)
    assert not asked.reused
    assert [each["score"] for each in asked[0]["ranking"]] == [each["score"] for each in served["ranking"]]
    assert not any("calibrated on" in line for line in asked[0]["warnings"])
    again = chips.attribute(place.texts, letter(place), workspace=place.path)
    assert (again, again.reused, again.model) == (answers, True, asked.model)


def test_a_repeated_question_starts_no_mlflow_and_logs_what_mlflow_would(case, tmp_path):
    place = case[0].copy(tmp_path / "workspace")
    # The first one after a move needs MLflow, to mend the paths.
    by_mlflow = chips.attribute(place.texts, letter(place), workspace=place.path)
    script = "import sys, chips; a = chips.attribute(*sys.argv[1:3], workspace=sys.argv[3]); "
    script += "print(a.run_id, 'mlflow' in sys.modules)"
    command = [sys.executable, "-c", script, place.texts, letter(place), place.path]
    run_id, imported = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert imported == "False"

    def described(run):
        of_the_process = ("chips_owner", "mlflow.source.name")
        tags = {key: value for key, value in run.data.tags.items() if key not in of_the_process}
        files = {
            f.name: f.read_bytes() for f in Path(local_file_uri_to_path(run.info.artifact_uri)).iterdir()
        }
        return run.info.status, tags, run.data.params, run.data.metrics, run.inputs.to_dictionary(), files

    client = place.store().client
    assert described(client.get_run(run_id)) == described(client.get_run(by_mlflow.run_id))


def test_a_repeated_question_that_fails_is_a_failed_run(case, monkeypatch):
    place, _ = case
    monkeypatch.setattr("chips.report.answer.page.answer_page", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        chips.attribute(place.texts, letter(place), workspace=place.path)
    assert place.runs()[-1].info.status == "FAILED"


def test_top_cuts_the_ranking_and_nothing_else(case):
    place, (whole,) = case
    assert ask(place, "top=1", "format=json").json() == [whole | {"ranking": whole["ranking"][:1]}]
    with pytest.raises(ChipsError, match="top=0 must be a whole number"):
        chips.attribute(place.texts, letter(place), workspace=place.path, top=0)


def test_too_many_authors_are_refused_before_any_work(case, tmp_path, monkeypatch):
    place, _ = case
    monkeypatch.setattr("chips.corpus.many_authors.MOST_AUTHORS", 2)
    with pytest.raises(ChipsError, match="have 3 authors, and the limit is 2"):
        chips.attribute(place.texts, letter(place), workspace=tmp_path)
    assert not list(tmp_path.iterdir())
