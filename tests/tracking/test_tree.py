"""What one training leaves in MLflow."""

import csv
import json
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from mlflow.utils.file_utils import local_file_uri_to_path

from tests.workspaces import NAME

NOTE = "mlflow.note.content"


@pytest.fixture(scope="module")
def runs(trained):
    return {run.info.run_id: run for run in trained.runs()}


def of_stage(runs, stage, method=None):
    staged = [run for run in runs.values() if run.data.tags["stage"] == stage]
    return [run for run in staged if method in (None, run.data.tags.get("method"))]


def artefacts(run):
    return Path(local_file_uri_to_path(run.info.artifact_uri))


def test_shape(runs):
    stages = {run_id: run.data.tags["stage"] for run_id, run in runs.items()}
    edges = Counter(
        (stages.get(run.data.tags.get("mlflow.parentRunId")), stages[run_id]) for run_id, run in runs.items()
    )
    assert edges == {
        (None, "train"): 1,
        ("train", "search"): 2,
        ("search", "trial"): 3,
        ("trial", "fold"): 9,
        ("train", "fusion"): 1,
        ("train", "reranker"): 1,
        ("train", "test"): 1,
    }
    assert {run.info.status for run in runs.values()} == {"FINISHED"}
    assert len({run.info.experiment_id for run in runs.values()}) == 1
    assert len({run.info.run_name for run in runs.values()}) == len(runs)


def test_a_trial_is_the_mean_of_folds_that_hold_each_work_once(runs):
    trials = of_stage(runs, "trial", "ch_svm")
    assert sorted(trial.data.params["C"] for trial in trials) == ["0.1", "1.0"]
    for trial in trials:
        folds = [run for run in runs.values() if run.data.tags.get("mlflow.parentRunId") == trial.info.run_id]
        mean = np.mean([fold.data.metrics["macro_f1"] for fold in folds])
        assert trial.data.metrics["mean_macro_f1"] == pytest.approx(mean)
        tables = [(artefacts(fold) / "predictions.csv").read_text("utf-8-sig").splitlines() for fold in folds]
        works = [row["work"] for table in tables for row in csv.DictReader(table)]
        assert len(works) == len(set(works)) == 18


def test_the_parent_carries_the_headline(runs, trained):
    (parent,), (test,), (metrics,) = of_stage(runs, "train"), of_stage(runs, "test"), trained.metrics()
    selected = json.loads((trained.folders()[0] / "selected.json").read_bytes())
    assert (parent.info.run_id, parent.data.tags["lock"]) == (metrics["run_id"], metrics["lock"])
    assert parent.data.metrics["test_accuracy"] == metrics["test"]["chips_f"]["accuracy"]
    assert parent.data.metrics["cv_macro_f1"] == metrics["cv"]["chips_f"]["macro_f1"]
    assert test.data.metrics["test.fft12_lr.correct"] == metrics["test"]["fft12_lr"]["correct"]
    assert float(parent.data.params["ch_svm.C"]) == selected["ch_svm"]["C"]
    assert parent.data.tags["library.numpy"] == np.__version__
    assert len(parent.data.tags["corpus_fingerprint"]) == 64


def test_the_artefacts_mirror_the_folder_and_hold_no_pickle(runs, trained):
    logged, kept = (
        {file.relative_to(folder): file.read_bytes() for file in folder.rglob("*") if file.is_file()}
        for folder in (artefacts(of_stage(runs, "train")[0]), trained.folders()[0])
    )
    assert Path("metrics.json") in kept
    assert all(logged.get(name) == content for name, content in kept.items())
    assert not {name.suffix for name in kept} & {".pkl", ".pickle", ".joblib"}


def test_the_two_sets_are_dataset_inputs(runs):
    inputs = of_stage(runs, "train")[0].inputs.dataset_inputs
    by_context = {each.tags[0].value: each.dataset for each in inputs}
    works = {context: json.loads(dataset.profile)["works"] for context, dataset in by_context.items()}
    assert works == {"training": 18, "testing": 6}
    assert by_context["training"].digest != by_context["testing"].digest


def test_a_search_is_a_stepped_metric(runs, trained):
    history = trained.store().client.get_metric_history
    trials = sorted(of_stage(runs, "trial", "ch_svm"), key=lambda run: run.info.run_name)
    expected = [(step, trial.data.metrics["mean_macro_f1"]) for step, trial in enumerate(trials)]
    for run, key in (
        (of_stage(runs, "search", "ch_svm")[0], "trial_macro_f1"),
        (of_stage(runs, "train")[0], "search/ch_svm.trial_macro_f1"),
    ):
        assert sorted((point.step, point.value) for point in history(run.info.run_id, key)) == expected


def test_the_figures_are_images(runs):
    images = {file.stem: file for file in artefacts(of_stage(runs, "train")[0]).glob("report_figures/*")}
    assert {"accuracy", "confusion_chips_f", "search_ch_svm"} <= images.keys()
    assert {ElementTree.parse(file).getroot().tag for file in images.values()} == {
        "{http://www.w3.org/2000/svg}svg"
    }
    assert "Alba" in images["confusion_chips_f"].read_text("utf-8")


def test_everything_is_described_and_a_user_s_description_is_kept(used):
    client = used.store().client
    (parent,) = used.runs("train")
    correct = used.metrics()[0]["test"]["chips_f"]["correct"]
    for description in (
        parent.data.tags[NOTE],
        client.get_experiment(parent.info.experiment_id).tags[NOTE],
        client.get_registered_model(NAME).description,
        client.get_model_version(NAME, "1").description,
    ):
        assert f"look 1**: {correct} of 6 works right" in description
        assert f"chips predict model={NAME}/1" in description
    client.update_registered_model(NAME, "Mine.")
    used.train()
    assert client.get_registered_model(NAME).description == "Mine."
    assert f"{NAME}/2" in client.get_experiment(parent.info.experiment_id).tags[NOTE]
