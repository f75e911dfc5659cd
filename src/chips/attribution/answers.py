"""The answer for a disputed text, as `predict`, the served model and the Python call all give it."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from chips.attribution.foreign import ForeignTextCheck
from chips.attribution.model import Model
from chips.audit.sketch import best_match
from chips.errors import ChipsError
from chips.models.ensemble import Verdicts, with_parts
from chips.models.lengths import SHORT_TEXT
from chips.models.works import Works
from chips.reading.disputed import InputText


def answer(
    model: Model,
    inputs: Sequence[InputText],
    method: str | None = None,
    compare: bool | None = None,
    each: Callable = map,
) -> list[dict[str, Any]]:
    """One answer for each normalised text.

    `by_method` has every method when `compare` is on, which it is unless a method is named. Otherwise it
    has those that cost nothing more.
    """
    name = checked_method(model, method)
    compared = (
        model.methods if (method is None if compare is None else compare) else _free_methods(model, name)
    )
    works = Works.of([text.text for text in inputs])
    verdicts = model.judge(works, compared, each=each)
    check, lacking = ForeignTextCheck(model.writing), model.writing.lacks_diacritics(works)
    answers = []
    for row, text in enumerate(inputs):
        foreign = check(text.text)
        result = _answer(model, verdicts, name, row)
        if foreign and result["known_author"]:
            result["known_author"] = False
        warnings = [*text.warnings, *_text_warnings(model, text.text, foreign)]
        warnings += _verdict_warnings(model, result, bool(lacking[row]), bool(verdicts[name].by_twin[row]))
        answers.append({"file": text.file, **result, "warnings": warnings})
    return answers


def checked_method(model: Model, method: str | None) -> str:
    if method is not None and method not in model.methods:
        raise ChipsError(
            f"This model has no method {method!r}. It has: {', '.join(model.methods)}. "
            "Training with model=full gives every method."
        )
    return method or model.default_method


def _free_methods(model: Model, name: str) -> list[str]:
    methods = model.ensemble.methods
    scored = {"majority", *with_parts(methods, [name])}
    return [
        other for other in model.methods if other in scored or set(methods[other].parts or [other]) <= scored
    ]


def _answer(model: Model, verdicts: dict[str, Verdicts], name: str, row: int) -> dict[str, Any]:
    own, authors = verdicts[name], model.authors
    order = np.argsort(-own.shares[row], kind="stable").tolist()
    ranking: list[dict[str, Any]] = [
        {"author": authors[a], "score": float(own.shares[row, a])} for a in order
    ]
    probability = candidates = known = None
    if own.probabilities is not None and own.candidates is not None and own.familiarity is not None:
        for entry, author in zip(ranking, order, strict=True):
            entry["probability"] = float(own.probabilities[row, author])
        probability, known = ranking[0]["probability"], bool(own.familiarity[row] >= 0)
        candidates = [authors[author] for author in order if own.candidates[row, author]]
    return {
        "author": ranking[0]["author"],
        "method": name,
        "ranking": ranking,
        "by_method": {other: authors[verdicts[other].shares[row].argmax()] for other in verdicts},
        "probability": probability,
        "candidates": candidates,
        "known_author": known,
    }


def _text_warnings(model: Model, text: str, foreign: str | None) -> list[str]:
    warnings = []
    if len(text) < SHORT_TEXT:
        warnings.append(
            f"The text is short ({len(text):,} characters): under {SHORT_TEXT:,}, answers are weak."
        )
    if foreign:
        warnings.append(
            f"The text seems to be in another {foreign} than the training texts: ignore the answer."
        )
    if match := best_match(model.sketches, text):
        warnings.append(
            f"About {match[1]:.0%} of the text is already in the training corpus, in "
            f"{model.sketched_works[match[0]]}: the answer is recall, not evidence."
        )
    return warnings


def _verdict_warnings(model: Model, result: dict[str, Any], lacking: bool, by_twin: bool) -> list[str]:
    warnings, name = [], result["method"]
    if by_twin:
        warnings.append("The text has no diacritics, so it was judged by the twin model fitted without them.")
    elif lacking and name != "majority":
        way_on = "use method=combined" if model.twinned(["combined"]) else "train with model=full"
        warnings.append(f"The text has no diacritics, which misleads {name}: {way_on}.")
    if result["probability"] is None and name != "majority":
        warnings.append(
            "No probability is given: the model had too few works to calibrate (20 are needed), or no folds."
        )
    if result["known_author"] is False:
        warnings.append(f"The text resembles none of the candidates; {result['author']} is only the nearest.")
    dissent = [
        f"{other} says {author}"
        for other, author in result["by_method"].items()
        if author != result["author"] and other != "majority" and name != "majority"
    ]
    if dissent:
        warnings.append(f"The methods disagree: {', '.join(dissent)}.")
    return warnings
