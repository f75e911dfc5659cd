"""The page in every state of a run, and in a browser."""

from dataclasses import replace

import numpy as np
import pytest

from chips.features.histogram import WindowCounter
from chips.models.base import TextClassifier
from chips.report.run.page import report_files
from chips.selection.plan import MethodPlan, Plan
from tests.browser import open_page
from tests.generated import title
from tests.report.run.runs import HOSTILE, NAMES, SEARCH, results_of, results_under, rows_of
from tests.workspaces import trained  # noqa: F401

LONG = "Bartholomew Maximilian Featherstonehaugh-Cholmondeley the Younger"
FIFTY = (*NAMES, LONG, "村上春樹と吉本ばなな共著委員会", *map(title, range(42)))
QUICK = ("selection=quick", "selection.folds=3")
# The labels that leave their drawing, or that cover another label.
MISPLACED = """() => [...document.querySelectorAll("svg")].flatMap(svg => {
    const frame = svg.getBoundingClientRect();
    const boxes = [...svg.querySelectorAll("text")].map(t => [t.textContent, t.getBoundingClientRect()]);
    const outside = box => box.left < frame.left - 1 || box.right > frame.right + 1
        || box.top < frame.top - 1 || box.bottom > frame.bottom + 1;
    const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
    return boxes.filter(([, a], i) => outside(a) || boxes.slice(0, i).some(([, b]) => meet(a, b)));
})"""


class NearestMean(TextClassifier):
    """A user's method, whose settings are not numbers."""

    def __init__(self, letters="ae", shape=None):
        self.letters, self.shape = letters, shape

    def extractor(self):
        return WindowCounter(512, 0)

    def fit_table(self, table, y, groups=None):
        labels, rows = self._learn_classes(y), self._rows(table)
        self.means_ = np.array([rows[labels == label].mean(axis=0) for label in np.unique(labels)])
        return self

    def decide_table(self, table):
        return -np.linalg.norm(self._rows(table)[:, None] - self.means_, axis=2)

    def _rows(self, table):
        return table.mean_by_text(table.features(np.array([*map(ord, self.letters)]), ""))


def tables_of(files):
    return {name[len("tables/") : -len(".csv")] for name in files if name.endswith(".csv")}


def test_train_writes_the_report_and_logs_it(trained):  # noqa: F811
    folder, metrics = trained.folders()[0], trained.metrics()[0]
    assert metrics["lock"] in (folder / "report.html").read_text(encoding="utf-8")
    tables = {f"tables/{file.name}" for file in (folder / "tables").iterdir()}
    assert {"tables/test.csv", "tables/test.tex"} <= tables
    assert {
        each.path for each in trained.store().client.list_artifacts(metrics["run_id"], "tables")
    } == tables


@pytest.mark.parametrize(
    ("overrides", "corpus"),
    [
        (SEARCH, {}),
        (("model=chips", "selection=tpe", "selection.trials=8", "selection.folds=3"), {"names": NAMES[:2]}),
        (("model=fft12_lr", *QUICK), {"names": FIFTY, "works": 4, "held": 1}),
    ],
    ids=["six authors", "two authors", "fifty authors"],
)
def test_the_page_is_whole_and_legible_in_a_browser(tmp_path, overrides, corpus):
    path = tmp_path / "report.html"
    path.write_text(report_files(results_of(*overrides, **corpus))["report.html"], encoding="utf-8")
    with open_page(path) as visit:
        page = visit.page
        page.evaluate("document.querySelectorAll('details').forEach(details => details.open = true)")
        assert (visit.errors, visit.requests) == ([], [])
        assert page.locator("script, b, i").count() == 0
        assert page.inner_text("h1") == "tales <i>&"
        assert HOSTILE in page.locator("#table-authors td").all_text_contents()
        assert HOSTILE in page.locator("#authors svg text").all_text_contents()
        assert page.locator("figure").count() == page.locator("figcaption p").count() > 3
        assert page.evaluate(MISPLACED) == []
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_every_table_names_a_second_look():
    files = report_files(replace(results_of(*SEARCH), look=2, look_reason="=a referee asked"))
    for table in tables_of(files):
        assert {(row["look"], row["look_reason"]) for row in rows_of(files, table)} == {
            ("2", "'=a referee asked")
        }
        assert "Look 2 at this test set. Reason: {``}=a referee asked" in files[f"tables/{table}.tex"]
    page = files["report.html"]
    assert page.count("Look 2 at this test set") == page.count("<figure>") + page.count('<div class="table"')


def test_a_closed_test_leaves_only_out_of_fold_figures():
    note = "The test stays closed and no look is spent."
    files = report_files(replace(results_of(*SEARCH), held_out=None, look=None, look_notes=(note,)))
    assert not tables_of(files) & {"test", "ablations", "reranker", "oracle", "length_test"}
    assert {row["basis"] for row in rows_of(files, "authors")} == {"development works, out of fold"}
    assert all(words in files["report.html"] for words in ("Test closed", note))
    assert "held-out test" not in files["report.html"]


def test_without_folds_or_a_test_nothing_is_claimed():
    files = report_files(results_of("model=chips", "selection=fixed", held=0))
    assert all(words in files["report.html"] for words in ("Not measured", "No test", "no probabilities"))
    assert not tables_of(files) & {"test", "cross_validation", "authors", "sign_tests"}
    assert "features_ch_svm" in tables_of(files)


def test_the_papers_figures_are_labelled_and_kept_apart():
    quoted = {"correct": 53, "total": 58, "accuracy": 0.9138, "macro_f1": 0.9172, "balanced_accuracy": 0.91}
    plain = report_files(results_of(*SEARCH))
    files = report_files(replace(results_of(*SEARCH), paper={"ch_svm": quoted}))
    assert [(row["correct"], row["basis"]) for row in rows_of(files, "paper")] == [
        ("53", "quoted from the paper")
    ]
    assert files["tables/test.csv"] == plain["tables/test.csv"]
    assert "(quoted)" in files["report.html"]
    assert "paper" not in plain["report.html"]


@pytest.mark.parametrize("selection", ["fixed", "quick"])
@pytest.mark.parametrize("model", ["full", "chips", "ch_svm", "fft12_lr", "ngram"])
def test_every_model_has_a_report(model, selection):
    results = results_of(f"model={model}", f"selection={selection}", names=NAMES[:2], works=5, held=1)
    files = report_files(results)
    assert [row["method"] for row in rows_of(files, "test")] == results.development.model.methods
    assert ("cross_validation" in tables_of(files)) == (selection == "quick")
    assert "nan" not in files["report.html"].replace("rovenance", "")


def test_a_users_method_is_reported():
    method = MethodPlan(f"{__name__}.NearestMean", grid={"letters": ["ae", "iou"], "shape": [None, "round"]})
    files = report_files(results_under(Plan({"my/own": method}, folds=3)))
    assert [row["letters"] for row in rows_of(files, "search_my-2f-own")] == ["ae", "ae", "iou", "iou"]
    assert "Confusion matrix of my/own" in files["report.html"]
