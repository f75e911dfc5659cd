"""Models as JSON and arrays. Reading one back builds only estimators and this package's records."""

from collections.abc import Mapping
from dataclasses import Field, fields
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.base import BaseEstimator

from chips.attribution.model import Model, Writing
from chips.attribution.spelling import Spelling
from chips.confidence.balanced import BalancedConfidence
from chips.confidence.blended import BlendedConfidence
from chips.confidence.carried import CarriedCalibration
from chips.confidence.older_methods.confidence import Confidence
from chips.models.catalogue import estimator_class, stored_name
from chips.models.ensemble import Ensemble, Method
from chips.text.normalise import AsTyped, Normalisation
from chips.text.spelling import Respelling

_RECORDS = {
    record.__name__: record
    for record in (
        *(Model, Writing, Ensemble, Method, Normalisation, AsTyped, Spelling, Respelling),
        *(Confidence, BalancedConfidence, BlendedConfidence, CarriedCalibration),
    )
}


def encode(value: Any, arrays: dict[str, NDArray], path: str = "model") -> Any:
    """The JSON form of `value`. Its arrays go into `arrays`, named by their paths."""

    def members(values: Mapping[str, Any]) -> dict[str, Any]:
        return {name: encode(member, arrays, f"{path}.{name}") for name, member in values.items()}

    if isinstance(value, np.ndarray) and value.dtype != object:
        arrays[path] = np.ascontiguousarray(value)
        return {"array": path}
    if isinstance(value, sparse.csr_array):
        return {"sparse": members(_narrowed(value)), "shape": list(value.shape), "type": value.dtype.name}
    if isinstance(value, BaseEstimator):
        learnt = {name: each for name, each in vars(value).items() if name.endswith("_") and name[0] != "_"}
        return {
            "estimator": stored_name(value),
            "settings": members(value.get_params(deep=False)),
            "learnt": members(dict(sorted(learnt.items()))),
        }
    if type(value) in _RECORDS.values():
        own = {field.name: getattr(value, field.name) for field in fields(value) if _is_kept(value, field)}
        return {"record": type(value).__name__, "fields": members(own)}
    if isinstance(value, dict):
        return {"mapping": members(value)}
    if isinstance(value, list | tuple):
        items = [encode(item, arrays, f"{path}.{place}") for place, item in enumerate(value)]
        return items if isinstance(value, list) else {"tuple": items}
    if isinstance(value, np.generic):
        return value.item()
    if value is None or isinstance(value, str | int | float):
        return value
    raise TypeError(
        f"{path} is a {type(value).__name__}. Only arrays, JSON values and estimators can be stored."
    )


def _narrowed(rows: sparse.csr_array) -> dict[str, NDArray]:
    """In types that are as small as lose nothing."""
    with np.errstate(over="ignore"):
        halves = rows.data.astype(np.float16)
    return {
        "data": halves if np.array_equal(halves, rows.data) else rows.data,
        "indices": rows.indices.astype(np.min_scalar_type(rows.shape[1])),
        "indptr": rows.indptr.astype(np.int32 if rows.nnz < 2**31 else np.int64),
    }


def _is_kept(record: Any, field: Field) -> bool:
    """A field that came after format 1 is left out while it is None, so a released run keeps its lock."""
    return field.default is not None or getattr(record, field.name) is not None


def decode(value: Any, arrays: Mapping[str, NDArray]) -> Any:
    def members(values: Mapping[str, Any]) -> dict[str, Any]:
        return {name: decode(member, arrays) for name, member in values.items()}

    match value:
        case list():
            return [decode(item, arrays) for item in value]
        case {"tuple": items}:
            return tuple(decode(items, arrays))
        case {"array": name}:
            return arrays[name]
        case {"sparse": parts, "shape": shape, "type": kind}:
            data, indices, edges = (decode(parts[name], arrays) for name in ("data", "indices", "indptr"))
            return sparse.csr_array((data.astype(kind), indices.astype(edges.dtype), edges), tuple(shape))
        case {"mapping": values}:
            return members(values)
        case {"record": name, "fields": values}:
            return _RECORDS[name](**members(values))
        case {"estimator": name, "settings": settings, "learnt": learnt}:
            estimator = estimator_class(name)(**members(settings))
            vars(estimator).update(members(learnt))
            return estimator
    return value
