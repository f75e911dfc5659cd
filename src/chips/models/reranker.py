"""CHiPS-R's reranker: logistic regression that picks a place in a short list, behind a gate."""

from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.typing import NDArray

from chips.models.base import Floats, softmax
from chips.models.fusion import Combiner
from chips.models.linear import standardisation
from chips.models.shortlist import anchor_scores, describe, shortlists, top_margin, true_positions
from chips.models.solvers.logistic import fit_logistics
from chips.models.solvers.weights import class_weights
from chips.models.works import Scores


def stacked(parts: Sequence[Scores]) -> Floats:
    return np.stack([part.shares for part in parts])


def gated_positions(
    probabilities: Floats, anchor_margins: Floats, gates: Sequence[tuple[float | None, float]]
) -> NDArray[np.intp]:
    """Shape (gates, works): the reranker's position where the gate opens, else the anchor's."""
    ceilings, floors = np.array([(np.inf if top is None else top, floor) for top, floor in gates]).T
    opens = (anchor_margins <= ceilings[:, None]) & (top_margin(probabilities) >= floors[:, None])
    return opens * probabilities.argmax(axis=1)


class Reranker(Combiner):
    """CHiPS-R's second stage. It reads no text; `ChipsR` is the whole method.

    Its parts are CH-SVM, FFT12-LR and CHiPS-F, and it must be fitted on their out-of-fold scores. Unfitted,
    it keeps the anchor, the first author of the list.

    Parameters
    ----------
    policy : {"ch_svm", "chips_f", "reciprocal_rank"}, default="ch_svm"
        What orders the list of five authors.
    C : float, default=0.03
        The cost of an error. A smaller one regularises more.
    class_weight : "balanced" or None, default=None
        "balanced" gives every position in the list the same weight in all.
    non_anchor_weight : float, default=2.0
        The weight of a work whose author is in the list but is not the anchor.
    anchor_margin : float or None, default=0.08
        The anchor is replaced only where its margin is at most this. None: anywhere.
    reranker_margin : float, default=0.0
        It is replaced only where the reranker's own margin is at least this.

    Attributes
    ----------
    positions_ : ndarray of shape (positions,)
        The places in the list at which a true author stood.
    mean_, scale_ : ndarray of shape (features,)
        The standardisation.
    weights_ : ndarray of shape (positions, features + 1)
        The intercept is last.

    Examples
    --------
    >>> from chips.estimators import ChipsR, Reranker
    >>> texts = ["Well, yes; and then, of course, no. " * 30, "Stop! Who goes there? Speak! " * 30]
    >>> model = ChipsR(reranker=Reranker(policy="chips_f")).fit(texts, ["Ann", "Bob"])
    >>> model.reranker_.keeps_anchor  # one work each leaves nothing to learn from
    True
    """

    def __init__(
        self,
        policy: str = "ch_svm",
        C: float = 0.03,
        class_weight: str | None = None,
        non_anchor_weight: float = 2.0,
        anchor_margin: float | None = 0.08,
        reranker_margin: float = 0.0,
    ) -> None:
        self.policy = policy
        self.C = C
        self.class_weight = class_weight
        self.non_anchor_weight = non_anchor_weight
        self.anchor_margin = anchor_margin
        self.reranker_margin = reranker_margin

    @property
    def keeps_anchor(self) -> bool:
        """True when there was nothing to learn from."""
        return not hasattr(self, "positions_") or self.positions_.tolist() == [0]

    def fit(self, parts: Floats, sizes: NDArray[np.int64], truth: NDArray[np.intp]) -> Self:
        (self.weights_,) = self._solve(parts, sizes, truth, [self])
        return self

    @classmethod
    def position_path(
        cls,
        candidates: Sequence[Self],
        parts: Floats,
        sizes: NDArray[np.int64],
        truth: NDArray[np.intp],
        train: NDArray[np.intp],
        held: NDArray[np.intp],
    ) -> Floats:
        """Shape (candidates, held works, positions), for candidates that share a policy."""
        first = candidates[0]
        path = first._solve(parts[:, train], sizes[train], truth[train], candidates)
        return first._probabilities(parts[:, held], sizes[held], path)

    def combine(self, parts: Sequence[Scores], sizes: NDArray[np.int64]) -> Scores:
        scores = stacked(parts)
        if self.keeps_anchor:
            return self.promote(scores, np.zeros(len(sizes), dtype=np.intp))
        (probabilities,) = self._probabilities(scores, sizes, self.weights_[None])
        margins = top_margin(anchor_scores(scores, self.policy))
        (positions,) = gated_positions(probabilities, margins, [(self.anchor_margin, self.reranker_margin)])
        return self.promote(scores, positions)

    def promote(self, parts: Floats, positions: NDArray[np.intp]) -> Scores:
        """The anchor model's scores, in which the author at each position changes places with the anchor."""
        lists = shortlists(parts, self.policy)
        shares = anchor_scores(parts, self.policy).copy()
        works = np.arange(len(lists))
        anchors = (works, lists[:, 0])
        chosen = (works, lists[works, positions])
        highest = np.nextafter(shares[anchors], 1)
        shares[anchors] = shares[chosen]
        shares[chosen] = highest
        return Scores(shares, np.log(np.maximum(shares, 1e-300)))

    def _solve(self, parts: Floats, sizes: NDArray, truth: NDArray, candidates: Sequence[Self]) -> Floats:
        lists = shortlists(parts, self.policy)
        features = describe(parts, lists, sizes)
        targets = true_positions(lists, truth)
        self.mean_, self.scale_ = standardisation(features)
        self.positions_, labels = np.unique(targets, return_inverse=True)
        if len(self.positions_) == 1:
            return np.zeros((len(candidates), 1, features.shape[1] + 1))
        weights = []
        for each in candidates:
            emphasis = np.where(targets > 0, each.non_anchor_weight, 1.0)
            weights.append(emphasis * class_weights(labels, each.class_weight, emphasis)[labels])
        standardised = (features - self.mean_) / self.scale_
        return fit_logistics(standardised, labels, [each.C for each in candidates], np.array(weights))

    def _probabilities(self, parts: Floats, sizes: NDArray, path: Floats) -> Floats:
        lists = shortlists(parts, self.policy)
        rows = (describe(parts, lists, sizes) - self.mean_) / self.scale_
        probabilities = np.zeros((len(path), *lists.shape))
        probabilities[:, :, self.positions_] = softmax(rows @ path[:, :, :-1].mT + path[:, None, :, -1])
        return probabilities
