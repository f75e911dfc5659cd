"""The paper's tables, from its released predictions."""

import numpy as np
import pandas as pd
import pytest

from chips.evaluation.comparisons import Transitions, per_author, sign_test, transitions
from chips.evaluation.intervals import bootstrap_macro_f1, wilson

# Accuracy interval, macro-F1 interval, and correct works for each author.
ROST = {
    "ngram": ((0.9379, 1.0), (1.0, 1.0), [4, 6, 4, 4, 6, 6, 5, 6, 9, 8]),
    "ch_svm": ((0.8136, 0.9626), (0.8421, 0.9830), [4, 6, 4, 4, 6, 5, 4, 5, 8, 7]),
    "fft12_lr": ((0.7307, 0.9162), (0.7314, 0.9097), [4, 6, 1, 4, 6, 5, 4, 6, 6, 7]),
    "chips_f": ((0.8357, 0.9729), (0.8640, 0.9856), [4, 6, 4, 4, 6, 5, 4, 5, 9, 7]),
    "chips_r": ((0.8136, 0.9626), (0.8282, 0.9798), [4, 6, 3, 4, 6, 5, 4, 5, 9, 7]),
}


def published(shared, corpus):
    folder = shared / "published" / corpus
    table = pd.read_csv(folder / "chips_r_predictions_test.csv", index_col="work_group")
    if corpus == "rost":
        table["ngram_pred"] = pd.read_csv(folder / "ngram_predictions_test.csv", index_col=0).predicted_author
    authors = np.unique(table.true_author)
    methods = {m: authors.searchsorted(table[f"{m}_pred"]) for m in ROST if f"{m}_pred" in table}
    return authors.searchsorted(table.true_author), methods


@pytest.mark.parametrize("method", ROST)
def test_the_uncertainty_and_per_author_tables(shared, method):
    truth, methods = published(shared, "rost")
    accuracy, macro_f1, correct = ROST[method]
    scores = per_author(truth, methods[method], 10)
    assert (scores.support.tolist(), scores.correct.tolist()) == (ROST["ngram"][2], correct)
    assert wilson(scores.correct.sum(), len(truth)) == pytest.approx(accuracy, abs=5e-5)
    assert bootstrap_macro_f1(truth, methods[method], seed=42) == pytest.approx(macro_f1, abs=0.01)


def test_fusion_is_not_shown_to_beat_ch_svm(shared):
    truth, methods = published(shared, "rost")
    assert sign_test(truth, methods["chips_f"], methods["ch_svm"]).p == 1.0


@pytest.mark.parametrize(("corpus", "counts"), [("rost", (0, 1, 0)), ("ro_stories", (7, 7, 1))])
def test_what_the_reranker_changes(shared, corpus, counts):
    truth, methods = published(shared, corpus)
    assert transitions(truth, methods["chips_f"], methods["chips_r"]) == Transitions(*counts)
