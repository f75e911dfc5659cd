"""Estimators by the dotted names that configs and stored models use."""

from importlib import import_module

from sklearn.base import BaseEstimator

from chips.errors import ChipsError
from chips.models.base import TextClassifier
from chips.models.fusion import Combiner
from chips.moved import MOVED

# What a method is: it reads texts, or joins the scores of others.
Estimator = TextClassifier | Combiner

_RELEASED_MODULE = {present: released for released, present in MOVED.items()}


def stored_name(estimator: BaseEstimator) -> str:
    """A class that moved keeps the name that it was released under, so that a run keeps its lock."""
    module = type(estimator).__module__
    return f"{_RELEASED_MODULE.get(module, module)}.{type(estimator).__qualname__}"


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
