"""When the method that answers has not earned it, out of fold."""

from chips.evaluation.comparisons import sign_test
from chips.evaluation.predictions import Predictions

# A method is clearly worse when the gap is both unlikely to be chance and large enough to matter.
_CHANCE = 0.05
_GAP = 0.02


def weak_answers(out_of_fold: Predictions | None, method: str) -> list[str]:
    """At most two warnings: `method` is no better than `majority`; it is clearly worse than another."""
    if out_of_fold is None or method == "majority":
        return []
    scores = out_of_fold.metrics()
    own = scores[method]
    opening = f"Out of fold, {method} names the right author for {own['correct']:,} of {own['total']:,} works"
    lines = []
    baseline = scores.get("majority")
    if baseline and own["correct"] <= baseline["correct"]:
        lines.append(
            f"{opening}, which is no better than majority, the baseline that always names the author with "
            f"most works ({baseline['correct']:,}). Do not rely on its answers. More text may help."
        )
    rivals = [rival for rival in scores if rival != "majority" and _clearly_beats(out_of_fold, rival, method)]
    if rivals:
        best = max(rivals, key=lambda rival: scores[rival]["correct"])
        lines.append(
            f"{opening}, which is clearly worse than {best} ({scores[best]['correct']:,}). "
            f"Compare their answers: `predict` takes method={best}."
        )
    return lines


def _clearly_beats(out_of_fold: Predictions, rival: str, method: str) -> bool:
    test = sign_test(out_of_fold.truth, out_of_fold.predicted(rival), out_of_fold.predicted(method))
    return test.only_a - test.only_b >= _GAP * len(out_of_fold.truth) and test.p < _CHANCE
