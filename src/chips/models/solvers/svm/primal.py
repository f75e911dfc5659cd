"""The finite Newton method of Keerthi and DeCoste (2005), for few features or few samples.

The objective is a ridge regression over the samples inside the margin. Solve that, step back if the true
objective rose, and stop when no sample enters or leaves the margin: the result is exact.
"""

import warnings
from collections.abc import Sequence
from copy import copy

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack
from sklearn.exceptions import ConvergenceWarning

from chips.models.base import Floats
from chips.models.solvers.svm.problem import Penalty, for_each_class, positives, side_costs

# Beyond this many features and samples a Cholesky factorisation for each step loses to liblinear.
LARGEST_SYSTEM = 2500

_MAX_STEPS = 500
_THINNING = 6
# Problems that advance together share one pass over the samples; this bounds their memory.
_CELLS_AT_ONCE = 20_000_000


def solve_primal(features: Floats, labels: NDArray[np.intp], penalties: Sequence[Penalty]) -> list[Floats]:
    """For each penalty, weights of shape (classes, features + 1); the intercept is last."""
    design = np.column_stack([features, np.ones(len(features))])
    costs = [side_costs(labels, penalty) for penalty in penalties]
    order = sorted(range(len(penalties)), key=lambda i: (str(penalties[i].class_weight), penalties[i].C))
    sides = positives(labels)
    weights = np.empty((len(penalties), len(sides), design.shape[1]))
    at_once = max(1, _CELLS_AT_ONCE // (design.shape[1] ** 2 + len(design)))
    for first in range(0, len(sides), at_once):
        some = slice(first, first + at_once)
        rough = _rough_weights(design, sides[some], costs[order[0]][some])
        start = _problems(design, sides[some], rough)
        problems = start
        for place, index in enumerate(order):
            new_weighting = (
                not place or penalties[index].class_weight != penalties[order[place - 1]].class_weight
            )
            if new_weighting:
                problems = start
            _minimise(design, problems, costs[index][some])
            if new_weighting:  # the next weighting starts from this one's smallest C
                start = [copy(problem) for problem in problems]
            weights[index, some] = [problem.weights for problem in problems]
    return [for_each_class(rows) for rows in weights]


def _rough_weights(design: Floats, sides: NDArray[np.bool_], costs: Floats) -> Floats:
    """A start from a thinned sample. From zero, every sample would enter the margin and most then leave."""
    if len(design) < _THINNING * 4 * design.shape[1]:
        return np.zeros((len(sides), design.shape[1]))
    design = np.ascontiguousarray(design[::_THINNING])
    sides = sides[:, ::_THINNING]
    problems = _problems(design, sides, _rough_weights(design, sides, costs))
    _minimise(design, problems, costs)
    return np.array([problem.weights for problem in problems])


def _problems(design: Floats, sides: NDArray[np.bool_], weights: Floats) -> list["_Problem"]:
    return [_Problem(design, *start) for start in zip(sides, weights, weights @ design.T, strict=True)]


def _minimise(design: Floats, problems: list["_Problem"], costs: Floats) -> None:
    for problem, cost in zip(problems, costs, strict=True):
        problem.set_costs(cost)
    for _ in range(_MAX_STEPS):
        targets = np.array([problem.ridge_solution() for problem in problems])
        steps = zip(problems, targets, targets @ design.T, strict=True)
        problems = [problem for problem, target, outputs in steps if not problem.step(target, outputs)]
        if not problems:
            return
    warnings.warn(f"The Newton solver stopped after {_MAX_STEPS} steps.", ConvergenceWarning, stacklevel=2)


class _Problem:
    """One binary problem. Its arrays are replaced and never written to, so a shallow copy is a snapshot."""

    def __init__(self, design: Floats, positive: NDArray[np.bool_], weights: Floats, outputs: Floats) -> None:
        self.design = design
        self.positive = positive
        self.weights = weights
        self.signs = np.where(positive, 1.0, -1.0)
        self.margins = outputs * self.signs
        self.inside = self.margins < 1
        # The negative and the positive samples' Gram matrices, and the samples that they sum over.
        self.grams: list[Floats] = [np.zeros((1, 1))] * 2
        self.summed = np.zeros(len(design), dtype=bool)

    def set_costs(self, costs: Floats) -> None:
        self.costs = costs
        self.objective = self._objective(self.weights, self.margins, self.inside)

    def ridge_solution(self) -> Floats:
        count = int(np.count_nonzero(self.inside))
        width = self.design.shape[1]
        if count == 0:
            return np.zeros(width)
        if 2 * count < width:  # the same system in its dual form is the smaller one
            rows = self.design[self.inside]
            system = rows @ rows.T
            system.flat[:: count + 1] += 0.5 / self.costs[self.positive[self.inside].astype(int)]
            return _solve(system, self.signs[self.inside]) @ rows
        self._update_grams(count)
        negative = self.costs[0] * self.grams[0]
        positive = self.costs[1] * self.grams[1]
        pull = positive[-1] - negative[-1]  # the intercept's row of a Gram matrix is the sum of the samples
        system = negative + positive
        system.flat[:: width + 1] += 0.5
        return _solve(system, np.broadcast_to(pull, width))

    def step(self, target: Floats, outputs: Floats) -> bool:
        """Move towards `target`; True when the problem is solved."""
        margins = outputs * self.signs
        inside = margins < 1
        solved = np.array_equal(inside, self.inside)
        objective = self._objective(target, margins, inside)
        for _ in range(60):
            if solved or objective < self.objective:
                self.weights = target
                self.margins = margins
                self.inside = inside
                self.objective = objective
                return solved
            target = (target + self.weights) / 2
            margins = (margins + self.margins) / 2
            inside = margins < 1
            objective = self._objective(target, margins, inside)
        return True  # no step lowers the objective: a sample lies on the margin, to rounding

    def _objective(self, weights: Floats, margins: Floats, inside: NDArray[np.bool_]) -> float:
        rows = inside.nonzero()[0]
        slack = 1 - margins[rows]
        return float(weights @ weights / 2 + (slack * self.costs.take(self.positive[rows])) @ slack)

    def _update_grams(self, count: int) -> None:
        changed = (self.inside != self.summed).nonzero()[0]
        grams = list(self.grams)
        if len(changed) >= count:
            grams = [np.zeros((1, 1))] * 2
            changed = self.inside.nonzero()[0]
        kinds = 2 * self.positive[changed] + self.inside[changed]
        for kind in range(4):
            chosen = changed[kinds == kind]
            if len(chosen):
                side, entered = divmod(kind, 2)
                rows = self.design.take(chosen, axis=0)
                grams[side] = grams[side] + rows.T @ rows if entered else grams[side] - rows.T @ rows
        self.grams = grams
        self.summed = self.inside


def _solve(system: Floats, right: Floats) -> Floats:
    _, solution, failure = lapack.dposv(system.T, right, lower=True, overwrite_a=True)
    if failure:
        raise np.linalg.LinAlgError("The SVM's ridge system is not positive definite. Use a smaller C.")
    return solution
