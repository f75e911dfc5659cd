"""Estimators by the dotted names that configs and stored models use."""

from importlib import import_module

from sklearn.base import BaseEstimator

from chips.errors import ChipsError
from chips.models.base import TextClassifier
from chips.models.fusion import Combiner

# What a method is: it reads texts, or joins the scores of others.
Estimator = TextClassifier | Combiner


def estimator_class(name: str) -> type[BaseEstimator]:
    module, _, attribute = name.rpartition(".")
    try:
        found = getattr(import_module(module), attribute)
    except (ImportError, AttributeError, ValueError) as error:
        raise ChipsError(
            f"The estimator {name} cannot be imported ({error}). Correct the name, or install its package."
        ) from error
    if not (isinstance(found, type) and issubclass(found, BaseEstimator)):
        raise ChipsError(f"{name} is not an estimator. Name a subclass of chips.models.base.TextClassifier.")
    return found
