"""The answer for a disputed text, as the commands, the served model and the Python call all give it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from chips.attribution import cautions
from chips.attribution.as_read import as_read
from chips.attribution.model import Model
from chips.attribution.top import check_top
from chips.confidence.blended import doubted
from chips.errors import ChipsError
from chips.models.ensemble import with_parts
from chips.models.lengths import SHORT_TEXT as SHORT_TEXT
from chips.models.verdicts import STYLE, Verdicts
from chips.models.works import Works
from chips.reading.disputed import InputText
from chips.reading.remarks import warning_fields
from chips.segmentation.hands import hands_of
from chips.segmentation.with_candidates import Segmenter

# Fields that an answer has under the same name as `Verdicts`.
_FLAGS = ("other_subject", "other_kind", "one_of_its_kind", "like_background")


def answer(
    model: Model,
    inputs: Sequence[InputText],
    method: str | None = None,
    compare: bool | None = None,
    each: Callable = map,
    top: int | None = None,
) -> list[dict[str, Any]]:
    """One answer for each normalised text.

    `by_method` has every method when `compare` is on, which it is unless a method is named. Otherwise it
    has those that cost nothing more, and only `style` looks for `hands`. `top` cuts `ranking` short, and
    changes nothing else.
    """
    check_top(top)
    name = checked_method(model, method)
    if compare is None:
        compare = method is None
    forms = as_read(model, inputs)
    works = Works.of([form.text for form in forms])
    verdicts = model.judge(works, model.methods if compare else _free_methods(model, name), each=each)
    lacking = _lacking_diacritics(model, verdicts, works)
    searches = name == STYLE or (compare and name != "majority")
    searched = [form.text if searches and not (form.foreign or form.unlike) else "" for form in forms]
    hands = hands_of(Segmenter(model, name), searched)
    verdicts[name] = doubted(verdicts[name], np.array([form.other_spelling for form in forms]))
    answers = []
    for row, (given, form) in enumerate(zip(inputs, forms, strict=True)):
        result = _answer(model, verdicts, name, row, not form.unlike, top)
        if form.foreign and result["known_author"]:
            result["known_author"] = False
        if hands[row] and not result["known_author"]:
            result["known_author"] = None  # a text in two hands need not be like either
        result["hands"] = hands[row]
        warnings = [*given.warnings, *form.warnings, *cautions.about_text(model, form.text, form.foreign)]
        if name != "majority":
            warnings += [cautions.about_diacritics(model, name)] if lacking[row] else []
            warnings += cautions.about_kind(result) if not form.foreign else []
            warnings += cautions.about_verdict(model, result)
        result["ranking"] = result["ranking"][:top]
        answers.append({"file": given.file, **result, **warning_fields(warnings), "id": given.id})
    return answers


def checked_method(model: Model, method: str | None) -> str:
    if method is not None and method not in model.methods:
        raise ChipsError(
            f"This model has no method {method!r}. It has: {', '.join(model.methods)}. "
            "Training with model=full gives every method."
        )
    return method or model.default_method


def uncalibrated(model: Model) -> Model:
    """For a text that no confidence was measured on."""
    twin = model.twin and replace(model.twin, confidence={})
    return replace(model, ensemble=replace(model.ensemble, confidence={}), twin=twin)


def _free_methods(model: Model, name: str) -> list[str]:
    methods = model.ensemble.methods
    scored = {"majority", *with_parts(methods, [name])}
    return [
        other for other in model.methods if other in scored or set(methods[other].parts or [other]) <= scored
    ]


def _lacking_diacritics(model: Model, verdicts: dict[str, Verdicts], works: Works) -> NDArray[np.bool_]:
    """A method with a twin has looked already."""
    twinned = model.twinned(list(verdicts))
    return verdicts[twinned[0]].by_twin if twinned else model.writing.lacks_diacritics(works)


def _answer(
    model: Model, verdicts: dict[str, Verdicts], name: str, row: int, confident: bool, top: int | None
) -> dict[str, Any]:
    own = verdicts[name]
    authors = model.authors
    order = np.argsort(-own.shares[row], kind="stable")
    ranked = order[: top and max(top, 2)].tolist()  # the warnings need the runner-up
    ranking: list[dict[str, Any]] = [
        {"author": authors[a], "score": float(own.shares[row, a])} for a in ranked
    ]
    result = {
        "author": ranking[0]["author"],
        "method": name,
        "ranking": ranking,
        "by_method": {other: authors[verdicts[other].shares[row].argmax()] for other in verdicts},
        **dict.fromkeys(("probability", "candidates", "known_author", "stranger_share", "other_subject")),
        "typography": getattr(model.ensemble.methods[name].estimator, "typography", None),
        **dict.fromkeys(("confidence_from", "other_kind", "one_of_its_kind", "like_background")),
    }
    if confident and own.probabilities is not None and own.candidates is not None:
        for entry, author in zip(ranking, ranked, strict=True):
            entry["probability"] = float(own.probabilities[row, author])
        result["probability"] = ranking[0]["probability"]
        result["candidates"] = [authors[author] for author in order[own.candidates[row, order]].tolist()]
        result["confidence_from"] = _source(1 if own.own_weight is None else own.own_weight[row])
    if confident and own.familiarity is not None:
        result["known_author"] = bool(own.familiarity[row] >= 0)
    if confident and own.stranger_share is not None and not np.isnan(own.stranger_share[row]):
        result["stranger_share"] = float(own.stranger_share[row])
    for flag in _FLAGS:
        if confident and getattr(own, flag) is not None:
            result[flag] = bool(getattr(own, flag)[row])
    return result


def _source(own_weight: float) -> str:
    return "known texts" if own_weight == 1 else "both" if own_weight > 0 else "other corpora"
