"""What a reader must be told before trusting an answer."""

import math
from collections.abc import Iterator
from typing import Any

from chips.attribution.model import Model
from chips.audit.sketch import best_match
from chips.models.lengths import SHORT_TEXT
from chips.models.verdicts import STYLE
from chips.reading.notes import listed
from chips.reading.remarks import Remark

# The runner-up's probability, as a part of the best author's.
_NEAR_TIE = 2 / 3
# Without probabilities: a lead in `style`'s decisions under which the runner-up is right about as often.
_SLIGHT_LEAD = 0.03


def about_text(model: Model, text: str, foreign: str | None) -> Iterator[str]:
    if len(text) < SHORT_TEXT:
        yield Remark(
            "short_text",
            f"The text is short ({len(text):,} characters): under {SHORT_TEXT:,}, answers are weak.",
        )
    if foreign:
        yield Remark(
            "foreign",
            f"The text seems to be in another {foreign} than the training texts: ignore the answer.",
        )
    if match := best_match(model.sketches, text):
        yield Remark(
            "in_training",
            f"About {match[1]:.0%} of the text is already in the training corpus, in "
            f"{model.sketched_works[match[0]]}: the answer is recall, not evidence.",
        )


def about_diacritics(model: Model, method: str) -> str:
    """For a text that lacks them."""
    if model.twinned([method]):
        borrowed = (
            " Its probabilities were calibrated on texts with them; `chips attribute` on this text would "
            "calibrate the twin itself."
        )
        judged = "The text has no diacritics, so it was judged by the twin model fitted without them."
        return Remark("no_diacritics", judged + (borrowed if model.twin_borrows else ""))
    better = model.twinned([STYLE, "combined"])
    way_on = f"use method={better[0]}" if better else "train with model=full"
    return Remark("no_diacritics", f"The text has no diacritics, which misleads {method}: {way_on}.")


def about_kind(answer: dict[str, Any]) -> Iterator[str]:
    remedy = "Give background=, other people's texts of that kind, to take such a pull away."
    if answer["one_of_its_kind"]:
        yield Remark(
            "one_of_its_kind",
            f"The text is of a kind that only {answer['author']}'s known texts have, so its genre alone "
            f"may have drawn it there. {remedy}",
        )
    elif answer["other_kind"]:
        has_background = answer["like_background"] is not None
        yield Remark(
            "other_kind",
            "The text is of another kind than the known texts, by its commonest words. Genre can then "
            "pass for an author, which the probabilities allow for only in part. "
            + ("Known texts of its kind would do better." if has_background else remedy),
        )


def about_verdict(model: Model, answer: dict[str, Any]) -> Iterator[str]:
    author = answer["author"]
    if answer.get("hands"):
        yield Remark(
            "several_hands",
            f"The text seems to be in more than one hand: {listed(answer['hands'])}. No single name or "
            "probability fits it. `chips segment` says who wrote which part.",
        )
        return
    confidence = model.ensemble.confidence.get(answer["method"])
    if getattr(confidence, "usual", confidence) is None:  # a background alone gives no probability
        yield Remark(
            "no_probability",
            "No probability is given: the model had too few works to calibrate (20 are needed, by "
            "authors with two or more), or no folds. The ranking stands, but not how sure it is.",
        )
    if answer["other_subject"] and not (answer.get("other_kind") or answer.get("one_of_its_kind")):
        yield Remark(
            "other_subject",
            "The text's subject lies further from the training texts than is usual among them. Answers "
            "on another subject are right less often, so the probabilities and the set were widened "
            "for that.",
        )
    if answer.get("like_background"):
        yield Remark(
            "stranger",
            f"The text resembles none of the candidates more than the background's texts do; {author} is "
            "only the nearest.",
        )
    elif answer["known_author"] is False:
        yield Remark("stranger", f"The text resembles none of the candidates; {author} is only the nearest.")
    if is_near_tie(answer):
        yield Remark("near_tie", f"It is a near tie between {author} and {answer['ranking'][1]['author']}.")
    dissent = [
        f"{method} says {named}"
        for method, named in answer["by_method"].items()
        if named != author and method != "majority"
    ]
    if dissent:
        yield Remark("methods_disagree", f"The methods disagree: {', '.join(dissent)}.")


def is_near_tie(answer: dict[str, Any]) -> bool:
    if answer["method"] != STYLE:
        return False
    first, second = answer["ranking"][:2]
    if answer["probability"] is None:
        return math.log(first["score"] / second["score"]) < _SLIGHT_LEAD
    return bool(second["probability"] >= _NEAR_TIE * first["probability"])
