"""What a reader must be told before trusting an answer."""

from collections.abc import Iterator
from typing import Any

from chips.attribution.model import Model
from chips.audit.sketch import best_match
from chips.models.lengths import SHORT_TEXT

STYLE = "style"

# The runner-up's probability, as a part of the best author's.
_NEAR_TIE = 2 / 3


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
    if answer["method"] not in model.ensemble.confidence:
        yield (
            "No probability is given: the model had too few works to calibrate (20 are needed, and two by "
            "each author), or no folds. The ranking stands, but how often it is right was not measured."
        )
    if answer["other_subject"]:
        yield (
            "The text seems to be on another subject than the training texts. Answers are then right less "
            "often, so the probabilities and the candidates were widened."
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
    if answer["method"] != STYLE or answer["probability"] is None:
        return False
    first, second = answer["ranking"][:2]
    return bool(second["probability"] >= _NEAR_TIE * first["probability"])
