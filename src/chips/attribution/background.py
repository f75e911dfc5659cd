"""A model that judges against other people's texts, for the length of one question."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from chips.attribution.model import Model
from chips.confidence.background import AgainstBackground, Background
from chips.confidence.blended import BlendedConfidence
from chips.confidence.carried import CarriedCalibration
from chips.errors import ChipsError
from chips.models.base import Floats
from chips.models.ensemble import Ensemble
from chips.models.verdicts import STYLE
from chips.models.works import Works


def require_style(model: Model, method: str) -> None:
    if method != STYLE:
        way_on = "Leave out method=" if STYLE in model.methods else "Train with model=style"
        raise ChipsError(f"background= works with the method style, not {method}. {way_on}, or give none.")


def with_background(model: Model, texts: Sequence[str]) -> Model:
    """`texts` are normalised."""
    require_style(model, model.default_method)
    texts = [model.respelt(text) for text in texts]
    twin = model.twin
    if twin and model.twinned([STYLE]):
        twin = _against(twin, [model.writing.without_diacritics(text) for text in texts])
    return replace(model, ensemble=_against(model.ensemble, texts), twin=twin)


def background_of(ensemble: Ensemble, method: str) -> Background | None:
    confidence = ensemble.confidence.get(method)
    return confidence.background if isinstance(confidence, AgainstBackground) else None


def _against(ensemble: Ensemble, texts: Sequence[str]) -> Ensemble:
    usual = ensemble.confidence.get(STYLE)
    carried = usual.carried if isinstance(usual, BlendedConfidence) else CarriedCalibration.shipped()
    against = AgainstBackground(Background(texts, partial(_decide, ensemble), carried), usual)
    return replace(ensemble, confidence={**ensemble.confidence, STYLE: against})


def _decide(ensemble: Ensemble, pieces: list[str]) -> Floats:
    """No closure, since the model may be sent to workers."""
    return ensemble.score(Works.of(pieces), [STYLE])[STYLE].decisions
