"""A corpus as the questions name it: one word for a preset or a path, and some `corpus.*` keys."""

import os
from collections.abc import Mapping
from dataclasses import fields
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import yaml

from chips.config_folder import config_folder
from chips.corpus.config import CorpusConfig
from chips.errors import ChipsError


def is_preset(source: str | Path) -> bool:
    """A path that exists wins over a preset's name."""
    presets = {file.stem for file in (config_folder() / "corpus").glob("*.yaml")}
    return str(source) in presets and not os.path.exists(source)


def corpus_config(source: str | Path, keys: Mapping[str, Any] | None = None) -> CorpusConfig:
    """`keys` are those of `corpus.*`, without the prefix."""
    known = [field.name for field in fields(CorpusConfig)]
    for key in keys or {}:
        if key not in known:
            close = "".join(f" Did you mean corpus.{name}?" for name in get_close_matches(key, known, n=1))
            raise ChipsError(f"There is no key corpus.{key}.{close} The keys are {', '.join(known)}.")
    if is_preset(source):
        given = yaml.safe_load((config_folder() / "corpus" / f"{source}.yaml").read_bytes())
    else:
        given = {"path": str(source)}
    return CorpusConfig(**{**given, **(keys or {})})
