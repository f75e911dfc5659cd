"""The binary problems that liblinear makes of a set of labels, and liblinear itself."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.models.base import Floats
from chips.models.solvers.weights import class_weights

SOLVERS = ("auto", "newton", "liblinear")


@dataclass(frozen=True)
class Penalty:
    C: float
    class_weight: str | None


def uses_newton(solver: str, in_range: bool) -> bool:
    if solver not in SOLVERS:
        raise ValueError(f"solver must be one of {', '.join(SOLVERS)}, got {solver!r}.")
    return solver == "newton" or (solver == "auto" and in_range)


def positives(labels: NDArray[np.intp]) -> NDArray[np.bool_]:
    """Shape (problems, samples). Two classes make one problem, whose positive side is the second."""
    classes = labels.max() + 1
    return labels == np.arange(1 if classes == 2 else 0, classes)[:, None]


def side_costs(labels: NDArray[np.intp], penalty: Penalty) -> Floats:
    """Shape (problems, 2): the cost of a negative and of a positive sample.

    With three or more classes liblinear weights the positive side only.
    """
    if not penalty.C > 0:
        raise ValueError(f"C must be above 0, got {penalty.C}.")
    weights = class_weights(labels, penalty.class_weight)
    if len(weights) == 2:
        return penalty.C * weights[None]
    return penalty.C * np.column_stack([np.ones(len(weights)), weights])


def for_each_class(rows: NDArray) -> NDArray:
    """One row for each class from one for each problem: a lone problem's `f` becomes `(-f, f)`."""
    return np.concatenate([-rows, rows]) if len(rows) == 1 else rows


def solve_with_liblinear(
    features: Floats | sparse.csr_array,
    labels: NDArray[np.intp],
    penalty: Penalty,
    dual: bool,
    rough: bool = False,
) -> Floats:
    """Shape (classes, features + 1); the intercept is last.

    `rough` stops at liblinear's own tolerance for the dual, and not at scikit-learn's. That takes a third of
    the time, and leaves each decision within about 0.01 of the optimum's.
    """
    from sklearn.svm import LinearSVC

    model = LinearSVC(
        C=penalty.C,
        class_weight=penalty.class_weight,
        dual=dual,
        tol=0.1 if rough else 1e-4,
        max_iter=20_000,
        random_state=0,
    )
    model.fit(features, labels)
    return for_each_class(np.column_stack([model.coef_, model.intercept_]))
