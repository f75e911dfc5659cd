"""The same Newton method on a Gram matrix, for far fewer samples than features.

All the one-against-the-rest problems advance together, so each conjugate-gradient step is one matrix
product.
"""

import warnings
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray
from sklearn.exceptions import ConvergenceWarning

from chips.models.base import Floats
from chips.models.solvers.svm.problem import Penalty, for_each_class, positives, side_costs

Singles = NDArray[np.float32]

# A Gram matrix of this many samples takes 1 GB, and liblinear's linear time starts to win.
LARGEST_GRAM = 16_000

_MAX_STEPS = 200
# In units of the decision value. The Gram matrix is single precision, so much less cannot be had.
_TOLERANCE = 1e-5
_SKETCH_RANK = 32


def solve_dual(gram: Singles, labels: NDArray[np.intp], penalties: Sequence[Penalty]) -> list[Floats]:
    """For each penalty, coefficients `A` of shape (classes, samples).

    The weights are `A @ features` and the intercepts `A.sum(axis=1)`.
    """
    kernel = _Kernel(gram)
    sides = positives(labels)
    signs = np.where(sides, 1.0, -1.0)
    solutions: dict[Penalty, Floats] = {}
    latest: dict[str | None, Floats] = {}
    for penalty in sorted(set(penalties), key=lambda each: (each.C, str(each.class_weight))):
        costs = np.take_along_axis(side_costs(labels, penalty), sides.astype(int), axis=1)
        start = latest.get(penalty.class_weight, np.zeros(signs.shape)).copy()
        solutions[penalty] = _minimise(kernel, signs, costs, start)
        latest[penalty.class_weight] = solutions[penalty]
    return [for_each_class(solutions[penalty]) for penalty in penalties]


class _Kernel:
    """The Gram matrix plus one, for the intercept.

    Texts of one language share a few strong directions, which slow conjugate gradients down. A low-rank
    sketch of them plus a diagonal makes a preconditioner that is cheap to invert.
    """

    def __init__(self, gram: Singles) -> None:
        self._gram = gram
        basis = np.random.default_rng(0).standard_normal((min(_SKETCH_RANK, len(gram)), len(gram)))
        for _ in range(2):
            basis = np.linalg.qr(self.outputs(basis).T)[0].T
        image = self.outputs(basis)
        values, vectors = np.linalg.eigh(image @ basis.T)
        self._sketch = vectors.T @ image / np.sqrt(np.maximum(values, 1e-6 * values.max()))[:, None]
        self._rest = np.maximum(gram.diagonal() + 1 - np.square(self._sketch).sum(axis=0), 0) + 1e-4

    def outputs(self, coefficients: Floats) -> Floats:
        return coefficients.astype(np.float32) @ self._gram + coefficients.sum(axis=1, keepdims=True)

    def solve(self, ridge: Floats, inside: NDArray, right: Floats, accuracy: Floats) -> Floats:
        """Solve (kernel + diag(ridge)) x = right over each row's `inside` samples, to a relative accuracy."""
        precondition = self._preconditioner(ridge, inside)
        solution = np.zeros_like(right)
        residual = right * inside
        direction = precondition(residual)
        size = np.vecdot(residual, direction)
        enough = np.maximum(size * accuracy**2, 1e-16)
        for _ in range(len(self._gram) + 20):
            going = size > enough
            if not going.any():
                break
            image = inside * self.outputs(direction) + ridge * direction
            length = np.divide(size, np.vecdot(direction, image), out=np.zeros_like(size), where=going)
            solution += length[:, None] * direction
            residual -= length[:, None] * image
            scaled = precondition(residual)
            previous = size
            size = np.vecdot(residual, scaled)
            kept = np.divide(size, previous, out=np.zeros_like(size), where=going)
            direction = scaled + kept[:, None] * direction
        return solution

    def _preconditioner(self, ridge: Floats, inside: NDArray) -> Callable[[Floats], Floats]:
        """By Woodbury's identity."""
        sketch = self._sketch
        scaling = inside / (ridge + self._rest)
        cores = np.linalg.inv(np.eye(len(sketch)) + [(sketch * row) @ sketch.T for row in scaling])

        def apply(residual: Floats) -> Floats:
            strong = np.vecdot(cores, ((residual * scaling) @ sketch.T)[:, None])
            return scaling * (residual - strong @ sketch)

        return apply


def _minimise(kernel: _Kernel, signs: Floats, costs: Floats, coefficients: Floats) -> Floats:
    outputs = kernel.outputs(coefficients)
    ridge = 0.5 / costs
    accuracy = np.full(len(signs), 0.03)
    for _ in range(_MAX_STEPS):
        slack = np.maximum(1 - signs * outputs, 0)
        error = np.where(slack > 0, signs * slack - ridge * coefficients, coefficients)
        rest = np.flatnonzero(np.abs(error).max(axis=1) > _TOLERANCE)
        if not len(rest):
            return coefficients
        inside = slack[rest] > 0
        current = coefficients[rest]
        now = outputs[rest]
        target = current * inside
        reached = now + kernel.outputs(target - current)
        change = kernel.solve(
            ridge[rest], inside, signs[rest] - reached - ridge[rest] * target, accuracy[rest]
        )
        target = target + change
        reached = reached + kernel.outputs(change)
        before = _objective(current, now, signs[rest], costs[rest])
        for _ in range(30):
            # The allowance is for single precision: near the solution, rounding alone moves the objective.
            rose = _objective(target, reached, signs[rest], costs[rest]) > before * (1 + 1e-5)
            if not rose.any():
                break
            target[rose] = (target + current)[rose] / 2
            reached[rose] = (reached + now)[rose] / 2
            # Only the exact Newton direction is sure to lead down, so a failed step asks for a better one.
            accuracy[rest[rose]] = np.maximum(accuracy[rest[rose]] / 2, 1e-6)
        coefficients[rest] = target
        outputs[rest] = reached
    warnings.warn(f"The Gram solver stopped after {_MAX_STEPS} steps.", ConvergenceWarning, stacklevel=2)
    return coefficients


def _objective(coefficients: Floats, outputs: Floats, signs: Floats, costs: Floats) -> Floats:
    return (coefficients * outputs / 2 + costs * np.maximum(1 - signs * outputs, 0) ** 2).sum(axis=1)
