import numpy as np
import pytest
from scipy import sparse
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import StandardScaler, normalize
from sklearn.svm import LinearSVC

from chips.models.base import softmax
from chips.models.linear import standardisation
from chips.models.solvers import gram
from chips.models.solvers.logistic import fit_logistics
from chips.models.solvers.svm import primal
from chips.models.solvers.svm.dual import solve_dual
from chips.models.solvers.svm.problem import Penalty
from chips.models.solvers.weights import class_weights

pytestmark = pytest.mark.filterwarnings("error::sklearn.exceptions.ConvergenceWarning")

PENALTIES = [Penalty(C, weight) for C in (3, 0.03, 0.3, 100) for weight in (None, "balanced")]


def blobs(classes, samples, width, seed=0):
    rng = np.random.default_rng(seed)
    labels = np.append(
        np.arange(classes), rng.choice(classes, samples - classes, p=softmax(np.arange(classes) / 2))
    )
    return rng.normal(size=(samples, width)) + 0.6 * rng.normal(size=(classes, width))[labels], labels


def liblinear(features, labels, penalty):
    model = LinearSVC(C=penalty.C, class_weight=penalty.class_weight, dual=False, tol=1e-12, max_iter=100_000)
    decisions = model.fit(features, labels).decision_function(features)
    return decisions if decisions.ndim == 2 else np.column_stack([-decisions, decisions])


@pytest.mark.parametrize(
    ("classes", "samples", "width"), [(2, 300, 8), (3, 900, 10), (5, 200, 20), (4, 30, 90)]
)
def test_the_newton_solver_finds_liblinears_optimum(classes, samples, width):
    features, labels = blobs(classes, samples, width)
    for penalty, weights in zip(PENALTIES, primal.solve_primal(features, labels, PENALTIES), strict=True):
        decisions = features @ weights[:, :-1].T + weights[:, -1]
        np.testing.assert_allclose(decisions, liblinear(features, labels, penalty), atol=2e-3, rtol=1e-3)


def test_solving_the_authors_in_groups_changes_nothing(monkeypatch):
    features, labels = blobs(5, 200, 10)
    together = primal.solve_primal(features, labels, PENALTIES)
    monkeypatch.setattr(primal, "_CELLS_AT_ONCE", 700)
    np.testing.assert_allclose(primal.solve_primal(features, labels, PENALTIES), together, atol=1e-9)


@pytest.mark.parametrize(("classes", "samples"), [(2, 2), (2, 60), (3, 25), (8, 250)])
def test_the_gram_solver_finds_liblinears_optimum(classes, samples):
    features, labels = blobs(classes, samples, 400)
    features = normalize(features + 2)  # like texts, the rows share one strong direction
    products = features @ features.T
    for penalty, solution in zip(
        PENALTIES, solve_dual(products.astype(np.float32), labels, PENALTIES), strict=True
    ):
        np.testing.assert_allclose(
            (products + 1) @ solution.T, liblinear(features, labels, penalty), atol=1e-3
        )


def test_the_gram_solver_copes_with_one_text_under_two_authors():
    features, labels = blobs(3, 40, 100)
    features = normalize(features + 2)
    features[1] = features[0]
    (solution,) = solve_dual((features @ features.T).astype(np.float32), labels, [Penalty(10, None)])
    expected = liblinear(features, labels, Penalty(10, None))
    np.testing.assert_allclose((features @ features.T + 1) @ solution.T, expected, atol=1e-3)


@pytest.mark.parametrize("cells", [600, 10**7])
def test_inner_products_equal_the_sparse_product(monkeypatch, cells):
    monkeypatch.setattr(gram, "_DENSE_CELLS_AT_ONCE", cells)
    monkeypatch.setattr(gram, "_SPARSE_CELLS_AT_ONCE", cells)
    rng = np.random.default_rng(0)
    dense = (rng.random((70, 300)) * (rng.random((70, 300)) < np.linspace(0, 0.7, 300) ** 3)).astype(
        np.float32
    )
    columns = np.arange(0, 300, 2)
    products = gram.inner_products(sparse.csr_array(dense), columns, (dense[:50] > 0).sum(axis=0), 50)
    np.testing.assert_allclose(products, dense[:, columns] @ dense[:50, columns].T, atol=1e-5)


@pytest.mark.parametrize("density", [0, 0.04])
def test_pairs_of_entries_give_scipys_product(monkeypatch, density):
    monkeypatch.setattr(gram, "_PAIRS_AT_ONCE", 7)
    rows = sparse.random_array((70, 900), density=density, dtype=np.float32, format="csr", rng=0)
    products = gram.inner_products(rows, np.arange(900), np.zeros(900, dtype=int), 50)
    np.testing.assert_allclose(products, (rows @ rows[:50].T).toarray(), rtol=1e-6)


@pytest.mark.parametrize("classes", [2, 3, 7])
@pytest.mark.parametrize(("C", "class_weight"), [(0.03, None), (0.3, "balanced"), (3, "balanced")])
def test_logistic_regression_stops_where_scikit_learn_does(classes, C, class_weight):
    features, labels = blobs(classes, 200, 25)
    emphasis = 1.0 + (labels > 0)
    weights = emphasis * class_weights(labels, class_weight, emphasis)[labels]
    (solution,) = fit_logistics(features, labels, [C], weights[None])
    expected = LogisticRegression(C=C, class_weight=class_weight, max_iter=5000).fit(
        features, labels, emphasis
    )
    np.testing.assert_allclose(
        softmax(features @ solution[:, :-1].T + solution[:, -1]), expected.predict_proba(features), atol=1e-6
    )


def test_logistic_fits_do_not_disturb_each_other():
    features, labels = blobs(4, 150, 12)
    Cs, weights = [10, 0.01, 1], np.ones((3, 150))
    alone = [fit_logistics(features, labels, [C], weights[:1])[0] for C in Cs]
    np.testing.assert_allclose(fit_logistics(features, labels, Cs, weights), alone, atol=1e-7)


def test_standardisation_equals_the_scalers_on_constant_features_too():
    features = np.column_stack([blobs(2, 333, 3)[0], np.zeros(333), np.full(333, np.log1p(1024))])
    scaler = StandardScaler().fit(features)
    np.testing.assert_allclose(standardisation(features), [scaler.mean_, scaler.scale_])
