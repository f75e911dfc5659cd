"""The model as an MLflow pyfunc: raw text in, `predict`'s answers out. Nothing is pickled."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from mlflow.exceptions import MlflowException

from chips.attribution.attributor import Attributor
from chips.attribution.storage import read_model
from chips.errors import ChipsError

_FORMS = 'Send {"inputs": ["a text", …]}, or records with "text" and optionally "file" and "method".'


class ServedModel:
    def __init__(self, attributor: Attributor) -> None:
        self.attributor = attributor

    def predict(self, model_input: Any, params: dict[str, Any] | None = None) -> list[dict[str, Any]]:
        try:
            rows = _rows(model_input)
            options = [_options(row, params or {}) for row in rows]
            answers: dict[int, dict[str, Any]] = {}
            for method, clean in dict.fromkeys(options):
                places = [place for place, own in enumerate(options) if own == (method, clean)]
                texts = [rows[place]["text"] for place in places]
                names = [str(rows[place].get("file") or f"text {place + 1}") for place in places]
                ids = [None if rows[place].get("id") is None else str(rows[place]["id"]) for place in places]
                given = self.attributor.predict(texts, method, names, clean, ids)
                answers.update(zip(places, given, strict=True))
        except ChipsError as error:
            raise MlflowException.invalid_parameter_value(str(error)) from error
        return [answers[place] for place in range(len(rows))]


def load_served(data_path: str) -> ServedModel:
    return ServedModel(Attributor(read_model(Path(data_path))))


def _options(row: dict[str, Any], params: dict[str, Any]) -> tuple[str | None, bool]:
    """The method, and whether to clean. A "clean" that is no boolean is some column of the caller's."""
    method = row.get("method") or params.get("method") or None
    if method is not None and not isinstance(method, str):
        raise ChipsError('"method" must be the name of a method.')
    own = row.get("clean")
    return method, bool(own if isinstance(own, bool | np.bool_) else params.get("clean", True))


def _rows(given: Any) -> list[dict[str, Any]]:
    if isinstance(given, dict):
        columns = {key: np.atleast_1d(np.array(values, dtype=object)) for key, values in given.items()}
        if any(column.ndim > 1 for column in columns.values()) or len({*map(len, columns.values())}) > 1:
            raise ChipsError(f"The request's columns are not lists of one length. {_FORMS}")
        given = pd.DataFrame(columns)
    if isinstance(given, pd.DataFrame):
        given = given.set_axis(["text"], axis=1) if list(given.columns) == [0] else given
        given = given.astype(object).where(given.notna(), None).to_dict("records")
    if isinstance(given, np.ndarray | pd.Series):
        if given.ndim > 1 and given.size != len(given):
            raise ChipsError(f"The request has several values in a row. {_FORMS}")
        given = np.ravel(given).tolist()
    rows = [
        {key: _plain(value) for key, value in row.items()} if isinstance(row, dict) else {"text": row}
        for row in (given if isinstance(given, list) else [given])
    ]
    if not rows or not all("text" in row for row in rows):
        raise ChipsError(f"The request holds no text. {_FORMS}")
    return rows


def _plain(value: Any) -> Any:
    """MLflow's server wraps each field of a record under "inputs" in an array."""
    return value.tolist() if isinstance(value, np.ndarray) else value
