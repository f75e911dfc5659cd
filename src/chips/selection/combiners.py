"""Choosing a fusion's weight and the reranker's settings, on pooled out-of-fold scores."""

from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np
from sklearn.base import clone

from chips.cross_validation.development import DevelopmentSet
from chips.cross_validation.folds import Fold, stratified_folds
from chips.cross_validation.metrics import score_predictions
from chips.digest import digest
from chips.models.fusion import Combiner
from chips.models.reranker import Reranker, gated_positions, stacked
from chips.models.shortlist import anchor_scores, shortlists, top_margin
from chips.models.works import Scores
from chips.selection.bench import Bench
from chips.selection.events import Choice
from chips.selection.plan import Plan
from chips.selection.search import grid_points

_RERANKER_SEED_OFFSET = 17
_GATE = ("anchor_margin", "reranker_margin")


def choose_fusion(
    data: DevelopmentSet,
    fusion: Combiner,
    grid: dict[str, list],
    parts: Sequence[Scores],
    folds: Sequence[Fold],
) -> Choice:
    """Macro-F1, then accuracy, then accuracy on excerpts if it learns from them, then the earliest."""
    points = grid_points(grid)
    truth = data.labels[data.source]
    works = len(data)
    learns = fusion.learns_from_excerpts and len(truth) > works

    def fitted(point: dict[str, Any], units: np.ndarray) -> Any:
        candidate = clone(fusion).set_params(**point)
        lengths = data.units.characters
        usual = float(np.median(lengths[units[units < works]]))
        return (
            candidate.fit([part[units] for part in parts], lengths[units], truth[units], usual)
            if learns
            else candidate
        )

    def cross_fitted(point: dict[str, Any]) -> Scores:
        sides = [(data.units_of(fold.train), data.units_of(fold.held)) for fold in folds]
        scores = [
            fitted(point, a).combine([part[b] for part in parts], data.units.sizes[b]) for a, b in sides
        ]
        return data.pooled(folds, scores)

    rows = []
    for point in points:
        predicted = cross_fitted(point).best
        on_excerpts = {"excerpt_accuracy": float(np.mean((predicted == truth)[works:]))} if learns else {}
        rows.append({**point, **score_predictions(data.labels, predicted[:works]), **on_excerpts})
    best = points[_best(rows, "macro_f1", "accuracy", *(["excerpt_accuracy"] if learns else []))]
    return Choice("fusion", fitted(best, np.arange(len(truth))), best, cross_fitted(best), rows)


def choose_reranker(
    bench: Bench, reranker: Reranker, grid: dict[str, list], parts: Sequence[Scores], plan: Plan
) -> Choice:
    """Macro-F1, accuracy, gain over the anchor, fewest overrides, then the earliest."""
    data = bench.data
    truth = data.labels
    scores = stacked(parts)[:, : len(data)]
    sizes = data.works.sizes
    points = grid_points({key: values for key, values in grid.items() if key not in _GATE})
    candidates = [clone(reranker).set_params(**point) for point in points]
    gates = _gates(*(grid.get(key, [getattr(reranker, key)]) for key in _GATE))
    rows = []
    chosen_positions = []
    for point, candidate, probabilities in zip(
        points, candidates, _cross_validate(bench, candidates, scores, plan), strict=True
    ):
        lists = shortlists(scores, candidate.policy)
        anchor_accuracy = float(np.mean(lists[:, 0] == truth))
        margins = top_margin(anchor_scores(scores, candidate.policy))
        for gate, positions in zip(gates, gated_positions(probabilities, margins, gates), strict=True):
            metrics = score_predictions(truth, lists[np.arange(len(truth)), positions])
            effect = {
                "gain": metrics["accuracy"] - anchor_accuracy,
                "overrides": int(np.count_nonzero(positions)),
            }
            rows.append({**point, **dict(zip(_GATE, gate, strict=True)), **metrics, **effect})
            chosen_positions.append(positions.astype(np.int8))
    best = _best(
        [{**row, "restraint": -row["overrides"]} for row in rows], "macro_f1", "accuracy", "gain", "restraint"
    )
    settings = {key: rows[best][key] for key in (*points[0], *_GATE)}
    fitted = clone(reranker).set_params(**settings).fit(scores, sizes, truth)
    note = (
        "The anchor is never wrong out of fold in a way that the list could mend, so the reranker keeps it."
    )
    promoted = fitted.promote(scores, chosen_positions[best])
    return Choice("reranker", fitted, settings, promoted, rows, note if fitted.keeps_anchor else "")


def _gates(ceilings: list[float | None], floors: list[float]) -> list[tuple[float | None, float]]:
    """Without a ceiling the gate is always open, so it is tried once, with the lowest floor."""
    return [
        (top, floor) for top, floor in product(ceilings, floors) if top is not None or floor == min(floors)
    ]


def _cross_validate(bench: Bench, candidates: list[Reranker], scores: np.ndarray, plan: Plan) -> np.ndarray:
    """Shape (candidates, works, positions): out-of-fold probabilities."""
    data = bench.data
    executor = bench.facilities.executor
    folds = stratified_folds(data.labels, data.split_order, plan.folds, plan.seed + _RERANKER_SEED_OFFSET)
    policies = dict.fromkeys(candidate.policy for candidate in candidates)
    paths = [[i for i, each in enumerate(candidates) if each.policy == policy] for policy in policies]
    jobs = [([candidates[i] for i in path], path, fold) for path in paths for fold in folds]
    keys = [digest([bench.key(members, fold), scores.sum(axis=1).tolist()]) for members, _, fold in jobs]
    shared = executor.share(scores)
    sizes = data.works.sizes
    results = bench.facilities.run(
        "reranker: search",
        Reranker.position_path,
        keys,
        lambda i: (jobs[i][0], shared, sizes, data.labels, jobs[i][2].train, jobs[i][2].held),
    )
    probabilities = np.zeros((len(candidates), *shortlists(scores, candidates[0].policy).shape))
    for result, (_, path, fold) in zip(results, jobs, strict=True):
        probabilities[np.ix_(np.array(path), fold.held)] = result
    executor.release(shared)
    return probabilities


def _best(rows: list[dict[str, Any]], *merits: str) -> int:
    return max(range(len(rows)), key=lambda i: (*(round(rows[i][merit], 12) for merit in merits), -i))
