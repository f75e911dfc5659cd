import subprocess
import sys

import numpy as np
import pytest
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import GridSearchCV

from chips.estimators import ChipsF, ChipsPlus, ChipsR, ChSvm, Combined, Fft12Lr, Majority, NgramSvm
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


def test_scikit_learn_can_search_nested_settings():
    search = GridSearchCV(
        ChipsF(ChSvm()), {"ch_svm__C": [0.03, 1], "alpha": [0.9]}, cv=2, error_score="raise"
    )
    assert search.fit(*labelled(3, 4)).best_score_ > 0.9


@pytest.mark.parametrize("estimator", [ChSvm, Fft12Lr, NgramSvm])
def test_contributions_sum_to_the_decisions(estimator):
    model, text = estimator().fit(*labelled(3, 4)), prose("Brad", 99, 6000)
    parts = model.contributions(text)
    assert len(parts.names) == len(parts.values)
    np.testing.assert_allclose(parts.values.sum(axis=0), model.decision_function([text])[0], atol=1e-5)


def test_a_notebook_user_needs_neither_hydra_nor_mlflow():
    code = "import sys, chips.estimators; sys.exit(bool({'hydra', 'mlflow', 'optuna'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
