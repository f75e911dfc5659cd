"""The paper's results on ro-stories, from the real command and its whole grids."""

import json
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from chips.evaluation.comparisons import transitions
from tests.commands import environment

CHECKOUT = Path(__file__).parents[1]
CHIPS_METHODS = ["ch_svm", "fft12_lr", "chips_f", "chips_r"]


@pytest.fixture(scope="module")
def folder(shared, tmp_path_factory):
    workspace = tmp_path_factory.mktemp("paper")
    keys = ["corpus=ro_stories", f"corpus.path={shared}/data/ro-stories", "model=paper"]
    where = [f"workspace={workspace}", f"run_dir={workspace}/run"]
    command = [sys.executable, "-m", "src.train", *keys, *where]
    subprocess.run(command, cwd=CHECKOUT, env=environment(), check=True)
    return workspace / "run"


@pytest.fixture(scope="module")
def published(shared):
    return shared / "published" / "ro_stories"


def read(path):
    return json.loads(path.read_bytes())


def test_the_choices_are_the_papers(folder):
    selected = read(folder / "selected.json")
    assert selected["ch_svm"] == {"window": 1024, "overlap": 512, "C": 0.03, "class_weight": "balanced"}
    assert selected["fft12_lr"] == {"C": 0.1, "class_weight": "balanced"}
    assert selected["chips_f"] == {"alpha": 0.9}
    assert selected["chips_r"] == {
        "policy": "ch_svm",
        "C": 0.03,
        "class_weight": None,
        "non_anchor_weight": 2,
        "anchor_margin": 0.08,
        "reranker_margin": 0,
    }


@pytest.mark.parametrize(
    ("method", "out_of_fold", "correct", "macro_f1"),
    [
        ("majority", None, 43, 0.0199),
        ("ch_svm", 0.8456, 162, 0.8472),
        ("fft12_lr", 0.6018, 110, 0.5732),
        ("chips_f", 0.8702, 166, 0.8817),
        ("chips_r", 0.8801, 166, 0.8819),
    ],
)
def test_the_table_is_the_papers(folder, method, out_of_fold, correct, macro_f1):
    metrics = read(folder / "metrics.json")
    test = metrics["test"][method]
    assert (test["correct"], test["total"], round(test["macro_f1"], 4)) == (correct, 184, macro_f1)
    assert out_of_fold in (None, round(metrics["cv"][method]["macro_f1"], 4))


def test_the_split_and_all_736_decisions_are_the_papers(folder, published):
    assert read(folder / "split.json")["doc_ids"] == read(published / "split.json")["doc_ids"]
    ours = pd.read_csv(folder / "predictions.csv", index_col="work").sort_index()
    theirs = pd.read_csv(published / "chips_r_predictions_test.csv", index_col="work_group").sort_index()
    assert list(ours.index) == list(theirs.index)
    assert (ours[CHIPS_METHODS].values == theirs[[f"{m}_pred" for m in CHIPS_METHODS]].values).sum() == 736


def test_the_reranker_fixes_as_many_as_it_breaks(folder):
    ours = pd.read_csv(folder / "predictions.csv")
    labels, _ = pd.factorize(ours[["true_author", "chips_f", "chips_r"]].to_numpy().T.ravel())
    moved = transitions(*labels.reshape(3, -1))
    assert (moved.fixed, moved.broke, moved.wrong_to_wrong) == (7, 7, 1)


def test_the_ch_svm_grid_is_the_papers_within_the_solvers_tolerance(folder, published):
    ours, theirs = pd.read_csv(folder / "grids/ch_svm.csv"), pd.read_csv(published / "ch_svm_cv5_grid.csv")
    assert list(ours["mean_macro_f1"]) == pytest.approx(list(theirs["mean_macro_f1"]), abs=0.004)


def test_the_ngram_grid_is_searched_and_wins(folder):
    assert len(pd.read_csv(folder / "grids/ngram.csv")) == 48
    assert read(folder / "metrics.json")["cv"]["ngram"]["macro_f1"] >= 0.97
