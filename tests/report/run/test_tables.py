"""The tables' values, against scikit-learn, SciPy and plain counting."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import binomtest
from sklearn.metrics import confusion_matrix, f1_score, precision_recall_fscore_support

from chips.corpus.records import Finding
from chips.evaluation.ablations import NOT_SCORED
from chips.features.spectra import FEATURE_NAMES, Spectra
from chips.report.run.page import report_files
from chips.text.normalise import ROMANIAN_DIACRITICS
from tests.report.run.runs import FORMULA, HOSTILE, NAMES, SEARCH, results_of, rows_of


@pytest.fixture(scope="module")
def results():
    return results_of(*SEARCH)


@pytest.fixture(scope="module")
def files(results):
    return report_files(results)


def floats(row, *keys):
    return pytest.approx([float(row[key]) for key in keys], abs=1e-5)


def name_in(cell):
    return cell.removeprefix("'")


@pytest.mark.parametrize("table", ["test", "cross_validation"])
def test_scores(results, files, table):
    scored = results.held_out if table == "test" else results.development.out_of_fold
    rows = rows_of(files, table)
    assert [row["method"] for row in rows] == results.development.model.methods
    for row in rows:
        predicted = scored.predicted(row["method"])
        right = binomtest(int(sum(predicted == scored.truth)), len(predicted))
        expected = [right.k, right.statistic, *right.proportion_ci(method="wilson")]
        assert expected == floats(row, "correct", "accuracy", "accuracy_low", "accuracy_high")
        assert [f1_score(scored.truth, predicted, average="macro")] == floats(row, "macro_f1")
        if table == "test":
            assert results.test[row["method"]]["macro_f1_ci"] == floats(row, "macro_f1_low", "macro_f1_high")


def test_sign_tests(results, files):
    held, rows = results.held_out, rows_of(files, "sign_tests")
    assert len({frozenset((row["method_a"], row["method_b"])) for row in rows}) == len(rows) == 15
    for row in rows:
        a, b = (held.predicted(row[key]) == held.truth for key in ("method_a", "method_b"))
        only_a, only_b = int(sum(a & ~b)), int(sum(b & ~a))
        p = binomtest(only_a, only_a + only_b).pvalue if only_a + only_b else 1
        assert [only_a, only_b, p] == floats(row, "only_a", "only_b", "p")


def test_authors_and_confusions(results, files):
    held, authors = results.held_out, results.development.model.authors
    predicted = held.predicted("fft12_lr")
    matrix = confusion_matrix(held.truth, predicted)
    assert not np.array_equal(matrix, matrix.T)
    written = [
        [int(row[f"as {author}"]) for author in authors] for row in rows_of(files, "confusion_fft12_lr")
    ]
    assert written == matrix.tolist()
    assert [int(row["fft12_lr_correct"]) for row in rows_of(files, "authors")] == matrix.diagonal().tolist()
    rows = [row for row in rows_of(files, "author_scores") if row["method"] == "fft12_lr"]
    written = [[float(row[key] or 0) for row in rows] for key in ("precision", "recall", "f1", "works")]
    assert np.allclose(written, precision_recall_fscore_support(held.truth, predicted, zero_division=0))
    wrong = np.array(held.works)[held.predicted("chips_f") != held.truth]
    assert [name_in(row["work"]) for row in rows_of(files, "mistakes")] == wrong.tolist()


def test_the_reranker_is_compared_with_the_fusion_and_its_oracle(results):
    held, one_hot = results.held_out, np.eye(6)
    before, after = held.truth.copy(), held.truth.copy()
    before[:3] += 1  # fixed
    after[3:5] += 1  # broken
    before[5], after[5] = before[5] + 1, after[5] + 2
    shares = {**held.shares, "chips_f": one_hot[before], "chips_r": one_hot[after]}
    files = report_files(replace(results, held_out=replace(held, shares=shares)))
    row = rows_of(files, "reranker")[0]
    assert [row[key] for key in ("against", "fixed", "broke", "wrong_to_wrong")] == ["chips_f", "3", "2", "1"]
    places = [
        list(np.argsort(-own)).index(true) for own, true in zip(shares["ch_svm"], held.truth, strict=True)
    ]
    expected = [sum(place < top for place in places) for top in range(1, 6)]
    assert [int(row["correct"]) for row in rows_of(files, "oracle")] == expected


@pytest.mark.parametrize(("method", "table"), [("ch_svm", "features_ch_svm"), ("fft12_lr", "bands_fft12_lr")])
def test_strongest_features(results, files, method, table):
    estimator = results.development.model.ensemble.methods[method].estimator
    for row, weights in zip(rows_of(files, table), estimator.coef_, strict=True):
        ranked = sorted(zip(weights, estimator.feature_names(), strict=True), reverse=True)
        ranked = [pair for pair in ranked if method == "ch_svm" or "period " in pair[1]]
        assert [weight for weight, _ in ranked[:3]] == floats(row, "weight_1", "weight_2", "weight_3")
        assert (float(row["weight_1"]), row["feature_1"]) in ranked[:3]


@pytest.mark.parametrize("overrides", [SEARCH, ("model=ngram", "selection=fixed")])
def test_spectra_are_the_development_texts_with_or_without_fft12_lr(overrides):
    results = results_of(*overrides)
    texts = [document.text for document in results.split.development if document.author == HOSTILE]
    expected = Spectra(ROMANIAN_DIACRITICS).extract(texts)[:, FEATURE_NAMES.index("comma: period 4–8")].mean()
    rows = {
        row["channel"]: row for row in rows_of(report_files(results), "spectra") if row["author"] == HOSTILE
    }
    assert float(rows["comma"]["period_4_8"]) == pytest.approx(expected, rel=0.005)
    assert "digit" not in rows


def test_ablations(results, files):
    rows = {(row["method"], row["variant"]): row for row in rows_of(files, "ablations")}
    held = results.held_out
    assert len(rows) == len(held.ablations) + 2 == 14
    for ablation in held.ablations:
        row = rows[ablation.method, ablation.variant]
        right, whole = ablation.predicted == held.truth, held.predicted(ablation.method) == held.truth
        scored = ablation.predicted != NOT_SCORED
        assert [sum(right), sum(scored), sum(whole & ~right & scored)] == floats(
            row, "correct", "total", "lost"
        )
        assert row["no_lines_left"] == (
            "6 held-out works, 6 training texts" if "cut" in row["variant"] else ""
        )
    text = "".join(document.text for document in results.split.development)
    assert [sum(map(str.isupper, text)) / len(text)] == floats(rows["ch_svm", "no upper case"], "ratio")
    features = {
        variant: int(row["features"]) for (method, variant), row in rows.items() if method == "ch_svm"
    }
    # These texts have no digits, so only their ratio is there to remove.
    assert features["no digits"] == features["nothing removed"] - 1


def test_an_ablation_with_nothing_left_says_so(results):
    held = results.held_out
    emptied = replace(held.ablations[1], predicted=np.full(len(held.truth), NOT_SCORED), features=None)
    row = rows_of(report_files(replace(results, held_out=replace(held, ablations=[emptied]))), "ablations")[1]
    assert (row["accuracy"], row["no_lines_left"]) == ("", "too few texts have lines left to train and score")


def test_length_groups_partition_the_works(results, files):
    scored, rows = results.development.out_of_fold, rows_of(files, "length_cross_validation")
    assert len(rows) > 1
    assert sum(int(row["works"]) for row in rows) == len(scored.works)
    for row in rows:
        inside = (scored.characters >= int(row["shortest"])) & (scored.characters <= int(row["longest"]))
        accuracy = np.mean((scored.predicted("ngram") == scored.truth)[inside])
        assert [sum(inside), accuracy] == floats(row, "works", "ngram_accuracy")


def test_the_grids_peak_at_the_chosen_settings(results, files):
    selected = results.development.selected
    best = max(
        rows_of(files, "fusion_chips_f"), key=lambda row: (float(row["macro_f1"]), float(row["accuracy"]))
    )
    assert float(best["alpha"]) == selected["chips_f"]["alpha"]
    gates = rows_of(files, "gate_chips_r")
    assert len(gates) == 33
    assert max(float(row["macro_f1"]) for row in gates) == pytest.approx(results.cv["chips_r"]["macro_f1"])
    assert len(rows_of(files, "search_ch_svm")) == 4


def test_confidence(results, files):
    row, quality = rows_of(files, "confidence")[0], results.development.quality["chips_f"]
    assert (row["method"], row["texts"]) == ("chips_f", "whole works")
    assert [quality["coverage"], quality["unknown_auroc"]] == floats(row, "coverage", "unknown_auroc")


def test_findings_across_the_split_come_first(results):
    kinds = [("duplicate", False), ("title", True), ("overlap", False), ("overlap", True), ("skipped", None)]
    findings = tuple(Finding(kind, (f"{kind}.txt",), kind, crosses) for kind, crosses in kinds)
    files = report_files(replace(results, findings=findings))
    order = [row["kind"] for row in rows_of(files, "findings")]
    assert order == ["overlap", "title", "duplicate", "overlap", "skipped"]
    assert {row["kind"]: int(row["findings"]) for row in rows_of(files, "audit")} == Counter(order)


def test_names_stay_text_in_a_spreadsheet(files):
    assert {HOSTILE, "'" + FORMULA} <= {row["author"] for row in rows_of(files, "authors")}
    tables = [name[len("tables/") : -len(".csv")] for name in files if name.endswith(".csv")]
    cells = [cell for table in tables for row in rows_of(files, table) for cell in (*row, *row.values())]
    assert not [cell for cell in cells if cell.startswith(("=", "+", "@"))]


def test_style_and_delta_show_each_author_s_words():
    results = results_of("model=style", "+model/method=delta", "selection=quick", "selection.folds=3")
    files = report_files(results)
    texts = {name: " ".join(d.text for d in results.split.development if d.author == name) for name in NAMES}
    for table in ("words_style", "words_delta"):
        rows = rows_of(files, table)
        assert len(rows) == len(NAMES)
        assert all(row["word_1"] for row in rows)
    for name, row in zip(results.development.model.authors, rows_of(files, "words_delta"), strict=True):
        assert row["word_1"] in texts[name].lower()
    assert all(float(row["rate_1"]) > float(row["others_rate_1"]) for row in rows_of(files, "words_style"))
    assert [row["method"] for row in rows_of(files, "methods")] == ["majority", "style", "delta"]
    assert "corpus.typography=editor, for style" in files["report.html"]
