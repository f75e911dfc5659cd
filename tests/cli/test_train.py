import json
import random
import shutil
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest

from tests.commands import call
from tests.generated import SYLLABLES, prose, write_corpus
from tests.workspaces import NAME, SEARCH

OWN_METHOD = Path(__file__).parent / "own_method"


def test_nonsense_in_place_of_the_held_out_texts_changes_no_choice_score_or_lock(workspace, tmp_path):
    every_method = ("model=full", *SEARCH[1:], "model.ngram.grid.C=[0.3,3]", "analysis.ablations=false")
    texts = write_corpus(tmp_path / "texts", works=10, contrast=0.4)
    workspace = replace(workspace, texts=texts)
    before = workspace.train(base=every_method)
    rng = random.Random(0)
    for name in json.loads((workspace.folders()[0] / "split.json").read_bytes())["doc_ids"]["test"]:
        (texts / name).write_text("".join(rng.choices("ЖЩЮéß§ 0123!\n", k=4000)), encoding="utf-8")
    after = workspace.train(base=every_method)

    assert after["test"] != before["test"]
    assert before["confidence"]
    assert [after[key] for key in ("cv", "confidence", "lock")] == [
        before[key] for key in ("cv", "confidence", "lock")
    ]
    assert len({(folder / "selected.json").read_bytes() for folder in workspace.folders()}) == 1


def test_the_run_folder_has_the_documented_files(trained):
    (folder,), (metrics,) = trained.folders(), trained.metrics()
    assert {"audit.json", "report.html", "tables", "config.yaml", "provenance.json", "grids"} <= {
        entry.name for entry in folder.iterdir()
    }
    assert (metrics["model_name"], metrics["model_version"], metrics["test_look"]) == (NAME, 1, 1)
    predictions = pd.read_csv(folder / "predictions.csv")
    assert list(predictions) == ["work", "true_author", *metrics["cv"]]
    for method, scores in metrics["test"].items():
        assert scores["correct"] == (predictions[method] == predictions["true_author"]).sum()
        assert scores["accuracy_ci"][0] <= scores["accuracy"] <= scores["accuracy_ci"][1]


def test_rost_without_its_texts_says_who_has_them(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    call("train", "corpus=rost").refused("on request", "data", "ro_stories_10")
    assert not list(tmp_path.iterdir())


def test_a_multirun_registers_each_job(workspace):
    call(*workspace.training("--multirun", "seed=1,2", "test.enabled=false")).succeeded()
    first, second = workspace.metrics()
    assert first["lock"] != second["lock"]
    assert first["test"] is None


def test_an_awkward_path_and_name_stay_text(workspace, tmp_path):
    texts = shutil.copytree(workspace.texts, tmp_path / "Poveşti noi (1), ${x}='y'")
    metrics = replace(workspace, texts=texts).train("corpus.name=Poveşti 'noi' 50%")
    assert workspace.call("promote", f"model={metrics['model_name']}/1").status == 0
    answers = workspace.call(
        "predict", "model=chips-Poveşti 'noi' 50%@champion", f"input={texts}", "format=json"
    )
    assert len(answers.json()) == 24


@pytest.mark.parametrize("first", ["α", "а", "一"])
def test_other_scripts_train_with_every_method(first, workspace, tmp_path):
    texts = write_corpus(tmp_path / "texts", authors=2, works=6)
    letters = sorted(set("".join(SYLLABLES)))
    for file in texts.iterdir():
        text = file.read_text(encoding="utf-8").lower()
        if first == "一":  # a character for each syllable, and no spaces
            for number, syllable in enumerate(SYLLABLES):
                text = text.replace(syllable, chr(ord(first) + number))
            text = text.replace(" ", "").replace(",", "，").replace(".", "。")
        else:
            text = text.translate({ord(letter): ord(first) + i for i, letter in enumerate(letters)})
        file.write_text(text, encoding="utf-8")
    metrics = replace(workspace, texts=texts).train(base=("model=full", "selection=quick"))
    assert metrics["cv"]["combined"]["accuracy"] == 1


def test_french_novels_in_tei_train_as_they_are(shared, workspace):
    novels = replace(workspace, texts=shared / "data" / "eltec-fra")
    metrics = novels.train(base=("model=chips", "selection=quick"))
    assert metrics["cv"]["chips_f"]["total"] == 20
    assert metrics["cv"]["chips_f"]["accuracy"] >= 0.5


def test_a_new_method_is_one_estimator_and_one_config(workspace, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(OWN_METHOD)
    own = ("--config-dir", OWN_METHOD / "conf", "model=centroid")
    metrics = workspace.train(base=own)
    assert metrics["cv"]["centroid"]["accuracy"] > metrics["cv"]["majority"]["accuracy"]
    assert len(pd.read_csv(workspace.folders()[0] / "grids/centroid.csv")) == 2
    (tmp_path / "new.txt").write_text(prose("Brad", 99, 20_000, contrast=0.4), encoding="utf-8")
    asked = (f"model={NAME}/1", f"input={tmp_path}/new.txt", f"report={tmp_path}/new.html", "format=json")
    (answer,) = workspace.call("predict", *asked).json()
    assert (answer["method"], answer["author"]) == ("centroid", "Brad")
