"""The model as an MLflow pyfunc: raw text in, `predict`'s answers out. Nothing is pickled."""

import warnings
from importlib.metadata import version
from pathlib import Path
from typing import Any

import mlflow.pyfunc
import numpy as np
import pandas as pd
from mlflow.exceptions import MlflowException
from mlflow.models import ModelSignature
from mlflow.types import ParamSchema, ParamSpec

from chips.attribution.attributor import Attributor
from chips.attribution.storage import read_model
from chips.errors import ChipsError

_NEEDED = ("mlflow", "numpy", "scipy", "scikit-learn", "pandas", "charset-normalizer")
_FORMS = 'Send {"inputs": ["a text", …]}, or records with "text" and optionally "file" and "method".'


def save_pyfunc(files: Path, folder: Path) -> None:
    """Wrap a saved model's files. The package's code goes along, so the folder works by itself."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        mlflow.pyfunc.save_model(
            str(folder),
            loader_module=__name__,
            data_path=str(files),
            code_paths=[str(Path(__file__).parents[1])],
            # Without a schema MLflow drops `params`. Inputs have none, because they come in many forms.
            signature=ModelSignature(params=ParamSchema([ParamSpec("method", "string", "")])),
            pip_requirements=[f"{name}=={version(name)}" for name in _NEEDED],
        )


class ServedModel:
    def __init__(self, attributor: Attributor) -> None:
        self.attributor = attributor

    def predict(self, model_input: Any, params: dict[str, Any] | None = None) -> list[dict[str, Any]]:
        try:
            rows = _rows(model_input)
            methods = [row.get("method") or (params or {}).get("method") or None for row in rows]
            if not all(method is None or isinstance(method, str) for method in methods):
                raise ChipsError('"method" must be the name of a method.')
            answers: dict[int, dict[str, Any]] = {}
            for method in dict.fromkeys(methods):
                places = [place for place, own in enumerate(methods) if own == method]
                names = [str(rows[place].get("file") or f"text {place + 1}") for place in places]
                given = self.attributor.predict([rows[place]["text"] for place in places], method, names)
                answers.update(zip(places, given, strict=True))
        except ChipsError as error:
            raise MlflowException.invalid_parameter_value(str(error)) from error
        return [answers[place] for place in range(len(rows))]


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


def _load_pyfunc(data_path: str) -> ServedModel:
    return ServedModel(Attributor(read_model(Path(data_path))))
