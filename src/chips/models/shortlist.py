"""CHiPS-R's lists of candidates and the features that describe them.

`parts` are always the scores of CH-SVM, FFT12-LR and CHiPS-F, stacked to shape (3, works, authors).
"""

import numpy as np
from numpy.typing import NDArray

from chips.models.base import Floats

POLICIES = ("ch_svm", "chips_f", "reciprocal_rank")
LIST_LENGTH = 5

_RANK_OFFSET = 60


def anchor_scores(parts: Floats, policy: str) -> Floats:
    if policy not in POLICIES:
        raise ValueError(f"policy must be one of {', '.join(POLICIES)}, got {policy!r}.")
    return parts[2 if policy == "chips_f" else 0]


def top_margin(scores: Floats) -> Floats:
    ordered = np.sort(scores, axis=-1)
    return ordered[..., -1] - ordered[..., -2]


def shortlists(parts: Floats, policy: str) -> NDArray[np.intp]:
    """Shape (works, min(5, authors)). The first entry of each is its anchor."""
    merit = anchor_scores(parts, policy)
    if policy == "reciprocal_rank":
        anchors = merit.argmax(axis=1)
        merit = (1 / (_RANK_OFFSET + _ranks(parts))).sum(axis=0)
        merit[np.arange(len(merit)), anchors] = np.inf
    return np.argsort(-merit, axis=1, kind="stable")[:, :LIST_LENGTH]


def true_positions(lists: NDArray[np.intp], truth: NDArray[np.intp]) -> NDArray[np.intp]:
    """Where the true author stands in each list; the anchor's place when absent."""
    return (lists == truth[:, None]).argmax(axis=1)


def describe(parts: Floats, lists: NDArray[np.intp], sizes: NDArray[np.int64]) -> Floats:
    """Shape (works, 15 + positions * (authors + 30))."""
    _, count, authors = parts.shape
    works = np.arange(count)
    ranks = _ranks(parts)
    tops = parts.max(axis=2)
    best = parts.argmax(axis=2)
    entropies = -(parts * np.log(parts + 1e-12)).sum(axis=2) / np.log(authors)
    agreements = [best[0] == best[1], best[0] == best[2], best[1] == best[2]]
    columns = [np.log1p(sizes), _by_model([tops, top_margin(parts), entropies])]
    columns += [*agreements, agreements[0] & agreements[1]]
    anchor = parts[:, works, lists[:, 0]]
    for position, candidates in enumerate(lists.T):
        score = parts[:, works, candidates]
        rank = ranks[:, works, candidates]
        first = rank == 1
        leading = rank <= 3
        standing = [score, np.log(score + 1e-12), rank, 1 / rank, rank / authors, first, leading]
        columns += [candidates[:, None] == np.arange(authors), np.full(count, position == 0)]
        columns += [
            _by_model([*standing, tops - score, score - anchor]),
            first.sum(axis=0),
            leading.sum(axis=0),
        ]
    return np.column_stack(columns)


def _by_model(measures: list[NDArray]) -> Floats:
    """(measure, model, work) to (work, model and then measure)."""
    return np.transpose(measures).reshape(measures[0].shape[1], -1)


def _ranks(parts: Floats) -> NDArray[np.intp]:
    return np.argsort(np.argsort(-parts, axis=2, kind="stable"), axis=2) + 1
