"""A run's `config.yaml`, read back to repeat the run. Imports nothing slow."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from chips.errors import ChipsError
from chips.training.console import Console
from chips.training.earlier_run import EarlierRun

_SECTIONS = ("corpus", "model", "selection", "compute", "split", "test")
_PATHS = ("corpus.path", "corpus.test_path", "corpus.works", "corpus.rost_path", "split.file", "workspace")
# How the first release behaved, in the keys that its files lack.
_AS_RELEASED = {"clean": False, "train_unattributed": True}
_REMEDY = "Give the config.yaml in a run's folder."


@dataclass(frozen=True)
class StoredConfig:
    """`run` is None when the file has been taken out of its run's folder."""

    values: dict[str, Any]
    run: EarlierRun | None


def read_stored(given: str, overrides: Sequence[str], console: Console) -> StoredConfig:
    """`given` is the file or its folder. A path that `overrides` replace is not looked for."""
    if not given:
        raise ChipsError(f"config cannot be empty. {_REMEDY}")
    file = Path(given).expanduser().resolve()
    if file.is_dir():
        file /= "config.yaml"
    values = _parsed(file, given)
    if "clean" not in values["corpus"]:
        values["corpus"] = _AS_RELEASED | values["corpus"]
        console.say("This config is the first release's, so the texts are read as then: corpus.clean=false.")
    values.pop("run_dir", None)  # or the repetition would replace what it repeats
    replaced = {override.lstrip("+").partition("=")[0] for override in overrides}
    for key in _PATHS:
        if not replaced & {key, key.partition(".")[0]}:
            _relocate(values, key, file, console)
    run = EarlierRun.of(file.parent)
    if run is None:
        console.say(f"No provenance.json lies beside {given}, so a change to the texts cannot be noticed.")
    return StoredConfig(values, run)


def _parsed(file: Path, given: str) -> dict[str, Any]:
    try:
        values = yaml.safe_load(file.read_bytes())
    except OSError as error:
        raise ChipsError(f"config={given} cannot be opened ({error.strerror}). {_REMEDY}") from error
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        raise ChipsError(
            f"config={given} is not valid YAML ({' '.join(str(error).split())}). {_REMEDY}"
        ) from error
    values = values if isinstance(values, dict) else {}
    if lacking := [section for section in _SECTIONS if not isinstance(values.get(section), dict)]:
        raise ChipsError(f"config={given} is not a whole config: it lacks {', '.join(lacking)}. {_REMEDY}")
    return values


def _relocate(values: dict[str, Any], key: str, file: Path, console: Console) -> None:
    """Paths are stored as they were typed, and the run's folder usually lies below where that was."""
    section, _, name = key.rpartition(".")
    holder = values[section] if section else values
    typed = holder.get(name)
    if not isinstance(typed, str) or os.path.exists(os.path.expanduser(typed)):
        return
    found = next((folder / typed for folder in file.parents if os.path.exists(folder / typed)), None)
    if found:
        holder[name] = str(found)
        console.say(f"{key}={typed} is not in this folder, so {found} is taken.")
    elif key == "workspace":
        holder[name] = "."
        console.say(f"workspace={typed} is not there, so this folder is taken.")
