"""What a reader must be told before trusting an answer."""

import math
from collections.abc import Iterator
from typing import Any

from chips.attribution.model import Model
from chips.audit.sketch import best_match
from chips.models.lengths import SHORT_TEXT
from chips.reading.notes import listed

STYLE = "style"

# The runner-up's probability, as a part of the best author's.
_NEAR_TIE = 2 / 3
# Without probabilities: a lead in `style`'s decisions under which the runner-up is right about as often.
_SLIGHT_LEAD = 0.03


def about_text(model: Model, text: str, foreign: str | None) -> Iterator[str]:
    if len(text) < SHORT_TEXT:
        yield f"The text is short ({len(text):,} characters): under {SHORT_TEXT:,}, answers are weak."
    if foreign:
        yield f"The text seems to be in another {foreign} than the training texts: ignore the answer."
    if match := best_match(model.sketches, text):
        yield (
            f"About {match[1]:.0%} of the text is already in the training corpus, in "
            f"{model.sketched_works[match[0]]}: the answer is recall, not evidence."
        )


def about_diacritics(model: Model, method: str) -> str:
    """For a text that lacks them."""
    if model.twinned([method]):
        return "The text has no diacritics, so it was judged by the twin model fitted without them."
    better = model.twinned([STYLE, "combined"])
    way_on = f"use method={better[0]}" if better else "train with model=full"
    return f"The text has no diacritics, which misleads {method}: {way_on}."


def about_verdict(model: Model, answer: dict[str, Any]) -> Iterator[str]:
    author = answer["author"]
    if answer.get("hands"):
        yield (
            f"The text seems to be in more than one hand: {listed(answer['hands'])}. No single name or "
            "probability fits it. `chips segment` says who wrote which part."
        )
        return
    if answer["method"] not in model.ensemble.confidence:
        yield (
            "No probability is given: the model had too few works to calibrate (20 are needed, by "
            "authors with two or more), or no folds. The ranking stands, but not how sure it is."
        )
    if answer["other_subject"]:
        yield (
            "The text's subject lies further from the training texts than is usual among them. Answers on "
            "another subject are right less often, so the probabilities and the set were widened for that."
        )
    if answer["known_author"] is False:
        yield f"The text resembles none of the candidates; {author} is only the nearest."
    if is_near_tie(answer):
        yield f"It is a near tie between {author} and {answer['ranking'][1]['author']}."
    dissent = [
        f"{method} says {named}"
        for method, named in answer["by_method"].items()
        if named != author and method != "majority"
    ]
    if dissent:
        yield f"The methods disagree: {', '.join(dissent)}."


def is_near_tie(answer: dict[str, Any]) -> bool:
    if answer["method"] != STYLE:
        return False
    first, second = answer["ranking"][:2]
    if answer["probability"] is None:
        return math.log(first["score"] / second["score"]) < _SLIGHT_LEAD
    return bool(second["probability"] >= _NEAR_TIE * first["probability"])
