"""What to weigh before trusting a model: what it assumed, and whether its method has earned the answer."""

import numpy as np
from scipy.special import bdtrc

from chips.attribution.model import Model
from chips.evaluation.comparisons import sign_test
from chips.evaluation.predictions import Predictions

# A method is clearly worse when the gap is both unlikely to be chance and large enough to matter.
_CHANCE = 0.05
_GAP = 0.02


def typography_note(model: Model, typography: str) -> str:
    whose = (
        "an editor's, and so no evidence" if typography == "editor" else "the authors' own, and so evidence"
    )
    methods = model.ensemble.methods
    heeding = [name for name in model.methods if hasattr(methods[name].estimator, "typography")]
    if not heeding:
        return f"None of this model's methods goes by corpus.typography={typography}."
    return (
        f"With corpus.typography={typography}, for {' and '.join(heeding)}, quotes, dashes, spacing and "
        f"line breaks are {whose}."
    )


def weak_answers(out_of_fold: Predictions | None, method: str) -> list[str]:
    """At most two warnings: `method` is no better than `majority`; it is clearly worse than another."""
    if out_of_fold is None or method == "majority":
        return []
    scores = out_of_fold.metrics()
    own = scores[method]
    opening = f"Out of fold, {method} names the right author for {own['correct']:,} of {own['total']:,} works"
    lines = []
    baseline = scores.get("majority")
    if baseline and (own["correct"] <= baseline["correct"] or _could_be_luck(out_of_fold, method)):
        luck = ", allowing for chance," if own["correct"] > baseline["correct"] else ""
        lines.append(
            f"{opening}, which is{luck} no better than majority ({baseline['correct']:,}), the baseline that "
            "always names the author with most works. Do not rely on its answers. More text may help."
        )
    rivals = [rival for rival in scores if rival != "majority" and _clearly_beats(out_of_fold, rival, method)]
    if rivals:
        best = max(rivals, key=lambda rival: scores[rival]["correct"])
        lines.append(
            f"{opening}, which is clearly worse than {best} ({scores[best]['correct']:,}). "
            f"Compare their answers: `predict` takes method={best}."
        )
    return lines


def _could_be_luck(out_of_fold: Predictions, method: str) -> bool:
    """Whether its answers, dealt out at random, would often be right as many times."""
    truth = out_of_fold.truth
    named = out_of_fold.predicted(method)
    correct = int(np.sum(named == truth))
    authors = out_of_fold.shares[method].shape[1]
    by_chance = (
        np.bincount(truth, minlength=authors) @ np.bincount(named, minlength=authors) / len(truth) ** 2
    )
    return correct < len(truth) and bool(bdtrc(correct - 1, len(truth), by_chance) > _CHANCE)


def _clearly_beats(out_of_fold: Predictions, rival: str, method: str) -> bool:
    test = sign_test(out_of_fold.truth, out_of_fold.predicted(rival), out_of_fold.predicted(method))
    return test.only_a - test.only_b >= _GAP * len(out_of_fold.truth) and test.p < _CHANCE
