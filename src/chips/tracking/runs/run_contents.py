"""What a run holds, in the forms that the store takes. Does not import MLflow."""

import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any

# An artefact's text, its bytes, or the file or folder to copy.
Content = str | bytes | Path

LONGEST_NAME = 200
_LONGEST_PARAMETER = 6000


def write_files(folder: Path, files: Mapping[str, Content]) -> None:
    for name, content in files.items():
        target = folder / name
        if not target.resolve().is_relative_to(folder.resolve()):
            raise ValueError(f"The artefact {name!r} would lie outside its run's folder.")
        target.parent.mkdir(parents=True, exist_ok=True)
        if not isinstance(content, Path):
            target.write_bytes(content.encode() if isinstance(content, str) else content)
        elif content.is_dir():
            shutil.copytree(content, target, dirs_exist_ok=True)
        else:
            shutil.copyfile(content, target)


def as_parameters(values: Mapping[str, Any]) -> dict[str, str]:
    return {key: str(value)[:_LONGEST_PARAMETER] for key, value in values.items()}


def as_tags(values: Mapping[str, Any]) -> dict[str, str]:
    return {key: str(value) for key, value in values.items()}
