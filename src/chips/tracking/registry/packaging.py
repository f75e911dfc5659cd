"""A saved model as an MLflow model: its files, the package's code, its schema and what it needs installed.

Written from MLflow's parts, because `mlflow.pyfunc.save_model` first lists every installed package's files.
"""

import platform
import shutil
from importlib.metadata import version
from pathlib import Path
from typing import Any

import mlflow.pyfunc
import yaml
from mlflow.models import Model, ModelSignature
from mlflow.types import ColSpec, ParamSchema, ParamSpec, Schema
from mlflow.types.schema import Array, DataType, Map, Object, Property

from chips.atomic import json_text

# What answering a raw string imports. The readers of files are not among it.
_REQUIREMENTS = ("mlflow", "numpy", "scipy", "scikit-learn", "pandas", "threadpoolctl")
_LOADER = Path(__file__).parents[1] / "chips_loader.py"
_EXAMPLE = [{"file": "letter.txt", "text": "The whole text whose author is in question goes here."}]


def save_pyfunc(files: Path, folder: Path) -> None:
    """Wrap a saved model's files. The package's code goes along, so the folder works by itself."""
    shutil.copytree(files, folder / "data" / "chips")
    shutil.copytree(
        _LOADER.parents[1], folder / "code" / "chips", ignore=shutil.ignore_patterns("__pycache__")
    )
    shutil.copyfile(_LOADER, folder / "code" / _LOADER.name)
    for name, text in {**_environment(), **_examples()}.items():
        (folder / name).write_bytes(text.encode())
    example = {
        "artifact_path": "input_example.json",
        "serving_input_path": "serving_input_example.json",
        "type": "json_object",
    }
    size = sum(file.stat().st_size for file in files.iterdir())
    model = Model(signature=_signature(), saved_input_example_info=example, model_size_bytes=size)
    mlflow.pyfunc.add_to_model(
        model,
        _LOADER.stem,
        data="data/chips",
        code="code",
        conda_env="conda.yaml",
        python_env="python_env.yaml",
    )
    model.save(str(folder / "MLmodel"))


def _signature() -> ModelSignature:
    """Inputs have no schema, because MLflow would refuse all but one of the forms that they come in."""
    text = DataType.string
    number = DataType.double
    ranked = [Property("author", text), Property("score", number), Property("probability", number, False)]
    always: dict[str, Any] = {
        "file": text,
        "author": text,
        "method": text,
        "ranking": Array(Object(ranked)),
        "by_method": Map(text),
        "warnings": Array(text),
    }
    may_be_null: dict[str, Any] = {
        "probability": number,
        "candidates": Array(text),
        "known_author": DataType.boolean,
        "stranger_share": number,
        "other_subject": DataType.boolean,
        "typography": text,
        "id": text,
        "hands": Array(text),
        "warning_kinds": Array(text),
        "confidence_from": text,
        **dict.fromkeys(("other_kind", "one_of_its_kind", "like_background"), DataType.boolean),
    }
    outputs: list[Any] = [
        ColSpec(kind, name, name in always) for name, kind in (always | may_be_null).items()
    ]
    params = [ParamSpec("method", "string", ""), ParamSpec("clean", "boolean", True)]
    return ModelSignature(outputs=Schema(outputs), params=ParamSchema(params))


def _examples() -> dict[str, str]:
    return {
        "input_example.json": json_text(_EXAMPLE),
        "serving_input_example.json": json_text({"inputs": _EXAMPLE}),
    }


def _environment() -> dict[str, str]:
    pins = [f"{name}=={version(name)}" for name in _REQUIREMENTS]
    python = platform.python_version()
    conda = {
        "name": "mlflow-env",
        "channels": ["conda-forge"],
        "dependencies": [f"python={python}", "pip", {"pip": pins}],
    }
    virtualenv = {"python": python, "build_dependencies": ["pip"], "dependencies": ["-r requirements.txt"]}
    return {
        "requirements.txt": "\n".join(pins) + "\n",
        "conda.yaml": yaml.safe_dump(conda),
        "python_env.yaml": yaml.safe_dump(virtualenv),
    }
