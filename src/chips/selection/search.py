"""The one Optuna search that serves every method. It sees development folds and nothing else."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

import optuna
from optuna.distributions import BaseDistribution, CategoricalDistribution, FloatDistribution, IntDistribution
from sklearn.base import clone

from chips.cross_validation.folds import Fold
from chips.cross_validation.metrics import score_predictions
from chips.models.base import TextClassifier
from chips.models.works import Scores
from chips.selection.bench import Bench
from chips.selection.events import Choice, FoldResult, Trial
from chips.selection.plan import MethodPlan, Plan

# Fixed, so that the trials that TPE proposes do not depend on the number of workers.
_TPE_BATCH = 4


def grid_points(grid: Mapping[str, list[Any]]) -> list[dict[str, Any]]:
    """In grid order: the first key varies slowest."""
    return [dict(zip(grid, values, strict=True)) for values in product(*grid.values())]


def is_searched(method: MethodPlan, plan: Plan) -> bool:
    """Whether there is anything to choose."""
    if plan.search == "tpe" and method.space:
        return True
    return plan.search in ("grid", "tpe") and len(grid_points(method.grid)) > 1


def reported_settings(estimator: TextClassifier, method: MethodPlan) -> dict[str, Any]:
    settings = estimator.settings()
    return {name: settings[name] for name in {**method.grid, **method.space}}


def search(bench: Bench, name: str, estimator: TextClassifier, plan: Plan, folds: list[Fold]) -> Choice:
    """Highest mean fold macro-F1, then mean fold accuracy, then the earliest trial."""
    method = plan.methods[name]
    optuna.logging.set_verbosity(optuna.logging.WARNING)
    sampler = optuna.samplers.TPESampler(seed=plan.seed, constant_liar=True)
    study = optuna.create_study(direction="maximize", sampler=sampler)
    rows = []
    best = None
    for stage, asked in _batches(study, name, method, plan):
        candidates = {each.number: clone(estimator).set_params(**each.params) for each in asked}
        for number, by_fold in _evaluate(bench, stage, candidates, folds):
            results = [_fold_result(bench, fold, scores) for fold, scores in zip(folds, by_fold, strict=True)]
            trial = Trial(number, reported_settings(candidates[number], method), results)
            summary = trial.summary
            study.tell(number, summary["mean_macro_f1"])
            if trial.settings and not bench.reading:
                bench.facilities.listener.trial(name, trial)
            rows.append({"trial": number, **trial.settings, **summary})
            # Rounded, so that the order of a sum cannot break a tie.
            merit = (round(summary["mean_macro_f1"], 12), round(summary["mean_accuracy"], 12), -number)
            if best is None or merit > best[0]:
                best = (merit, candidates[number], trial.settings, by_fold)
    assert best is not None
    rows.sort(key=lambda row: row["trial"])
    data = bench.data
    tested = data.tested if data.sample else None
    return Choice("search", best[1], best[2], data.pooled(folds, best[3]), rows, tested=tested)


def _batches(study: optuna.Study, name: str, method: MethodPlan, plan: Plan) -> Iterator[tuple[str, list]]:
    if plan.search == "tpe" and method.space:
        space = {key: _distribution(values) for key, values in method.space.items()}
        for first in range(0, plan.trials, _TPE_BATCH):
            last = min(first + _TPE_BATCH, plan.trials)
            yield (
                f"{name}: trials {first + 1}–{last} of {plan.trials}",
                [study.ask(space) for _ in range(first, last)],
            )
        return
    grid = {} if plan.search == "single" else method.grid
    points = grid_points(grid)
    for point in points:  # enqueued, because Optuna's GridSampler shuffles
        study.enqueue_trial(point)
    space = {key: _distribution(values) for key, values in grid.items()}
    yield f"{name}: search", [study.ask(space) for _ in points]


def _distribution(values: Any) -> BaseDistribution:
    if isinstance(values, list):
        return CategoricalDistribution(values)
    whole = isinstance(values["low"], int) and isinstance(values["high"], int)
    return IntDistribution(**values) if whole else FloatDistribution(**values)


def _evaluate(
    bench: Bench, stage: str, candidates: dict[int, TextClassifier], folds: list[Fold]
) -> Iterator[tuple[int, list[Scores]]]:
    """Each candidate's scores in each fold. Candidates that can share a solver's work go in one task."""
    paths: dict[str, list[int]] = {}
    for number, candidate in candidates.items():
        fixed = {k: v for k, v in candidate.get_params().items() if k not in candidate.path_parameters}
        paths.setdefault(repr(fixed), []).append(number)
    jobs = [([candidates[number] for number in path], fold) for path in paths.values() for fold in folds]
    results = bench.scores(stage, jobs)
    for path in paths.values():
        by_fold = [next(results) for _ in folds]
        for place, number in enumerate(path):
            yield number, [scores[place] for scores in by_fold]


def _fold_result(bench: Bench, fold: Fold, scores: Scores) -> FoldResult:
    predicted = scores.best[: len(fold.held)]
    return FoldResult(fold.held, predicted, score_predictions(bench.data.labels[fold.held], predicted))
