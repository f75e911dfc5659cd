"""One trained model for all the tests of explanations, since training is most of their time."""

from dataclasses import replace
from functools import cache

from tests.experiments import developed, documents


@cache
def full_model():
    """Every method, calibrated and with a twin, for Alba, Brad, Cerna and Doina."""
    return developed(documents(4, 6, characters=3000), "selection=quick").model


def uncalibrated(model):
    ensemble, twin = (replace(each, confidence={}) for each in (model.ensemble, model.twin))
    return replace(model, ensemble=ensemble, twin=twin)
