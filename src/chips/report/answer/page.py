"""The answer page: each answer in plain words, and the evidence behind it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from chips.attribution.answers import uncalibrated
from chips.attribution.as_read import as_read
from chips.attribution.background import background_of
from chips.attribution.cautions import is_near_tie
from chips.attribution.explanation import Explanation, Part, explain, likeness
from chips.attribution.form import Form
from chips.attribution.leanings import leanings
from chips.attribution.model import Model
from chips.attribution.telling_habits import telling_habits
from chips.confidence.blended import BlendedConfidence
from chips.corpus.many_authors import MANY_AUTHORS
from chips.models.majority import Majority
from chips.models.verdicts import STYLE
from chips.reading.disputed import InputText
from chips.report.answer import figures
from chips.report.answer.accuracy import Accuracy
from chips.report.answer.formats import assumption, percent
from chips.report.answer.habits import habits_view
from chips.report.answer.passages import passage_views
from chips.report.answer.rolling import rolling_view
from chips.report.answer.tally import Tally
from chips.report.page import render
from chips.segmentation.rolling import rolling_attribution

# An explanation costs time and several screens, so a large folder gets it for its first texts only.
DETAILED = 12
# A longer table is for a spreadsheet.
LISTED = 1000

_FOR_AUTHOR = 10
_FOR_RIVAL = 5
_READS = {
    "majority": "no text at all: it names the author with most works",
    "ch_svm": "how often each character occurs",
    "fft12_lr": "the rhythm of spaces, marks and diacritics",
    "chips_f": "character frequencies and rhythm together",
    "chips_r": "character frequencies and rhythm, with a second look at close calls",
    "ngram": "runs of 2 to 5 characters, as typed",
    "edition_ngram": "runs of 2 to 5 characters",
    "chips_plus": "single characters and their positions",
    "combined": "runs of characters, single characters and their positions",
    "style": "words, phrases, marks and runs of characters, with capitalised names hidden",
    "delta": "how often the commonest words occur (cosine Delta)",
}


@dataclass(frozen=True)
class Training:
    """What is known of how the model was made: `works` by author, and what was said of the known texts."""

    accuracy: Accuracy | None = None
    works: Mapping[str, int] = field(default_factory=dict)
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()


def answer_page(
    model: Model,
    label: str,
    inputs: Sequence[InputText],
    answers: Sequence[dict[str, Any]],
    training: Training | None = None,
    tally: Tally | None = None,
) -> str:
    """One self-contained page. `label` names the model; `answers` go with `inputs`.

    Given the `tally` of all the texts, the first `DETAILED` inputs and `LISTED` answers are enough.
    """
    forms = as_read(model, inputs)
    if tally is None:
        tally = Tally()
        tally.add(forms, answers)
    return render(
        "answer.html",
        label=label,
        authors=model.authors,
        most_listed=MANY_AUTHORS,
        answers=answers[:LISTED],
        tally=tally,
        details=[_detail(model, form, each) for form, each in zip(forms[:DETAILED], answers, strict=False)],
        training=training or Training(),
        assumption=assumption,
        reads=_READS,
        percent=percent,
        strangers_are_carried=_strangers_are_carried(model),
        background=len(background.texts) if (background := background_of(model.ensemble, STYLE)) else 0,
        bar=figures.share_bar,
    )


def _detail(model: Model, form: Form, answer: dict[str, Any]) -> dict[str, Any]:
    text = form.text
    method = answer["method"]
    author, rival = (entry["author"] for entry in answer["ranking"][:2])
    blind = isinstance(model.ensemble.methods[method].estimator, Majority)
    detail = {"answer": answer, "characters": len(text), "author": author, "rival": rival, "blind": blind}
    detail |= {"unlike": form.unlike, "other_spelling": form.other_spelling, "near_tie": is_near_tie(answer)}
    if blind:
        return detail
    if form.unlike:
        model = uncalibrated(model)
    explanation = explain(model, text, method, author, rival)
    alike = likeness(model, text, method, author, rival)
    rolling = rolling_attribution(model, text, method)
    leaning = leanings(model, text, method, author, rival)
    telling = telling_habits(model, text, method, author, rival)
    habits = None if telling is None else habits_view(text, telling)
    return detail | {
        "habits": habits,
        "passages": passage_views(text, leaning, habits.highlights if habits else []),
        "explanation": explanation,
        "background_lead": _background_lead(model, answer, explanation),
        "parts": [_part_view(part, author, rival) for part in explanation.parts],
        "profile": alike and figures.profile_view(alike, author, rival),
        "rolling": rolling_view(rolling, text, model.authors, (author, rival)),
    }


def _background_lead(model: Model, answer: dict[str, Any], explanation: Explanation) -> float:
    """What a background added to the lead that the text's own features give."""
    if not background_of(model.ensemble, answer["method"]) or explanation.margin is None:
        return 0.0
    first, second = answer["ranking"][:2]
    return math.log(first["score"] / second["score"]) - explanation.margin


def _strangers_are_carried(model: Model) -> bool:
    confidence = model.ensemble.confidence.get(STYLE)
    return isinstance(confidence, BlendedConfidence) and not confidence.has_tried_strangers


def _part_view(part: Part, author: str, rival: str) -> dict[str, Any]:
    drawn = [*part.strongest(_FOR_AUTHOR, 1), *reversed(part.strongest(_FOR_RIVAL, -1))]
    shown = float(part.values[drawn].sum())
    return {
        "method": part.method,
        "weight": part.weight,
        "figure": figures.contribution_bars(part, drawn, author, rival) if drawn else None,
        "drawn": shown,
        "others": part.margin - shown - part.baseline,
        "baseline": part.baseline,
        "margin": part.margin,
    }
