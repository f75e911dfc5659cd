import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from sklearn import config_context
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import GridSearchCV, StratifiedGroupKFold, cross_val_score

from chips.estimators import ChipsF, ChipsPlus, ChipsR, ChSvm, Combined, Fft12Lr, Majority, NgramSvm, Reranker
from chips.models.works import FILES
from tests.generated import NAMES, labelled, prose

READERS = [ChSvm, NgramSvm, ChipsPlus, ChipsF, ChipsR, Combined]


@pytest.mark.parametrize("authors", [2, 3, 4])
@pytest.mark.parametrize("estimator", READERS)
def test_every_method_clones_and_names_the_author_of_a_new_text(estimator, authors):
    model = clone(estimator()).fit(*labelled(authors, 5))
    new = [prose(name, 99) for name in NAMES[:authors]]
    assert model.predict(new).tolist() == NAMES[:authors]
    np.testing.assert_allclose(model.predict_proba(new).sum(axis=1), 1)


@pytest.mark.parametrize("estimator", [*READERS, Fft12Lr])
def test_one_text_for_each_of_two_authors_is_enough(estimator):
    texts, authors = labelled(2, 1)
    assert estimator().fit(texts, authors).predict(texts).tolist() == authors


@pytest.mark.parametrize("estimator", [*READERS, Fft12Lr, Majority])
def test_misuse_is_explained(estimator):
    with pytest.raises(NotFittedError):
        estimator().predict(["text"])
    with pytest.raises(ValueError, match="2 texts but 3 authors"):
        estimator().fit(["a", "b"], [0, 1, 2])
    with pytest.raises(ValueError, match="at least 2 authors, got 1"):
        estimator().fit(["a", "b"], [0, 0])
    with pytest.raises(ValueError, match="list of strings"):
        estimator().fit("ab", [0, 1])


def test_raw_strings_are_normalised():
    model, text = ChSvm().fit(*labelled(3, 4)), prose("Alba", 99)
    raw = text.replace("ș", "ş").replace("\n", "\r\n\r\n").rstrip()
    np.testing.assert_array_equal(model.predict_proba([raw]), model.predict_proba([text]))


@pytest.mark.parametrize(
    ("model", "key"),
    [
        (ChipsF(ChSvm()), "ch_svm__C"),
        (ChipsF(), "ch_svm__C"),
        (ChipsF(), "fft12_lr__C"),
        (ChipsR(), "chips_f__ch_svm__C"),
        (ChipsR(), "reranker__C"),
        (Combined(), "ngram__C"),
        (Combined(), "chips_plus__penalty"),
    ],
)
def test_scikit_learn_can_search_nested_settings(model, key):
    search = GridSearchCV(model, {key: [0.7]}, cv=2, error_score="raise").fit(*labelled(2, 4))
    assert search.best_score_ > 0.8
    assert search.best_estimator_.get_params()[key] == 0.7
    assert clone(model).get_params().get(key) != 0.7


def test_groups_reach_the_folds_and_the_fit_in_the_notebook_recipe(monkeypatch):
    texts, authors = labelled(2, 8)
    works = [f"work {place // 2}" for place in range(len(texts))]
    seen = []
    monkeypatch.setattr(ChipsR, "_fit_joiner", lambda self, works, *_: seen.append(works.sizes[:, FILES]))
    monkeypatch.setattr(ChipsR, "reranker_", Reranker(), raising=False)
    with config_context(enable_metadata_routing=True):
        cross_val_score(ChipsR(), texts, authors, cv=StratifiedGroupKFold(2), params={"groups": works})
        GridSearchCV(ChipsR(), {"reranker__C": [1]}, cv=StratifiedGroupKFold(2)).fit(
            texts, authors, groups=works
        )
    assert [files.tolist() for files in seen] == [[2] * 4] * 4 + [[2] * 8]


@pytest.mark.parametrize("estimator", [ChSvm, ChipsF])
@pytest.mark.parametrize("column", [pd.Series, pd.DataFrame, np.array, lambda texts: np.c_[texts]])
def test_a_column_of_texts_is_taken_like_a_list(estimator, column):
    texts, authors = labelled(2, 2)
    expected = estimator().fit(texts, authors).predict_proba(texts)
    model = estimator().fit(column(texts), column(authors))
    np.testing.assert_array_equal(model.predict_proba(column(texts)), expected)


@pytest.mark.parametrize("table", [pd.DataFrame({"text": ["a"], "title": ["b"]}), np.array([["a", "b"]])])
def test_a_wider_table_is_refused(table):
    model = ChSvm().fit(*labelled(2, 1))
    with pytest.raises(ValueError, match=r"one column of texts, got a table of shape \(1, 2\)"):
        model.predict(table)


@pytest.mark.parametrize("estimator", [ChSvm, Fft12Lr, NgramSvm])
def test_contributions_sum_to_the_decisions(estimator):
    model, text = estimator().fit(*labelled(3, 4)), prose("Brad", 99, 6000)
    parts = model.contributions(text)
    assert len(parts.names) == len(parts.values)
    np.testing.assert_allclose(parts.values.sum(axis=0), model.decision_function([text])[0], atol=1e-5)


def test_a_notebook_user_needs_neither_hydra_nor_mlflow():
    code = "import sys, chips.estimators; sys.exit(bool({'hydra', 'mlflow', 'optuna'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
