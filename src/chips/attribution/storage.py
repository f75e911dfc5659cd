"""A model's three files, and the lock that ties them together.

`model.json` holds the settings, a digest of the development texts and a digest of `weights.npz`. The lock
is the SHA-256 of `model.json`, so it covers all three and no path or time.
"""

import json
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from chips.atomic import json_text, replacing, write_text
from chips.attribution.encoding import decode, encode
from chips.attribution.model import Model
from chips.digest import file_digest
from chips.errors import ChipsError, require_format
from chips.models.verdicts import REGISTER, SUBJECT

FORMAT = 3

_DESCRIPTION = "model.json"
_WEIGHTS = "weights.npz"
_LOCK = "lock.json"
_REMEDY = "Restore the folder from a copy, or train the model again."


def save_model(model: Model, folder: Path) -> str:
    """Write the model and return its lock."""
    arrays: dict[str, Any] = {}
    described = encode(model, arrays)
    with replacing(folder / _WEIGHTS) as file:
        np.savez(file, **arrays)
    description = {
        "format": format_of(model),
        "weights_sha256": file_digest(folder / _WEIGHTS),
        "model": described,
    }
    write_text(folder / _DESCRIPTION, json_text(description))
    lock = file_digest(folder / _DESCRIPTION)
    write_text(folder / _LOCK, json_text({"format": format_of(model), "lock": lock}))
    return lock


def format_of(model: Model) -> int:
    """The lowest format that holds the model, so that a run of the first release keeps its lock.

    Format 2 added `style` and `delta` with their confidence, texts as typed, and common passages.
    Format 3 added the known texts' spelling, the carried calibration of `style`, and sparse arrays.
    """
    if model.spelling is not None or REGISTER in model.ensemble.methods:
        return 3
    added = (
        SUBJECT in model.ensemble.methods or model.typography == "author" or model.common_passages is not None
    )
    return 2 if added else 1


def model_files(folder: Path) -> Path:
    """Where the three files are, given that folder, an MLflow model's or a run's."""
    for inner in ("", "data/chips", "model/data/chips"):
        if any((folder / inner / name).is_file() for name in (_DESCRIPTION, _WEIGHTS)):
            return folder / inner
    raise ChipsError(f"{folder} holds no CHiPS model. Give a run's `model` folder, or see `chips models`.")


def verify_model(folder: Path, expected_lock: str | None = None) -> dict[str, Any]:
    """The model's description, once its files are shown to be those that were locked."""
    files = model_files(folder)
    description = _read_json(files / _DESCRIPTION)
    locked = _read_json(files / _LOCK)
    if {locked.get("lock"), expected_lock or locked.get("lock")} != {file_digest(files / _DESCRIPTION)}:
        raise _changed(files / _DESCRIPTION)
    if not (files / _WEIGHTS).is_file() or file_digest(files / _WEIGHTS) != description["weights_sha256"]:
        raise _changed(files / _WEIGHTS)
    return description


def read_model(folder: Path, expected_lock: str | None = None) -> Model:
    description = verify_model(folder, expected_lock)
    with np.load(model_files(folder) / _WEIGHTS, allow_pickle=False) as stored:
        arrays: dict[str, NDArray] = stored
        model: Model = decode(description["model"], arrays)
    return model


def _read_json(path: Path) -> dict[str, Any]:
    try:
        stored = dict(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError) as error:
        raise ChipsError(
            f"{path} cannot be read ({error}), so the lock cannot be checked. {_REMEDY}"
        ) from error
    require_format(str(path), stored.get("format"), FORMAT)
    return stored


def _changed(path: Path) -> ChipsError:
    return ChipsError(f"{path} does not match the model's lock: it was changed after training. {_REMEDY}")
