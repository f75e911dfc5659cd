"""From command-line overrides, or a function's keys, to a typed config, through Hydra."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import deepcopy
from functools import reduce
from itertools import product
from pathlib import Path
from typing import Any

from hydra import compose, initialize_config_dir
from hydra.core.config_store import ConfigStore
from hydra.core.global_hydra import GlobalHydra
from omegaconf import OmegaConf

from chips.cli.arguments import as_text, as_texts, key_and_value, unknown_key
from chips.cli.checks import check_config
from chips.cli.hydra_errors import explained, known_keys, refuse_hydra_keys
from chips.cli.sweeps import swept
from chips.config_folder import config_folder
from chips.errors import ChipsError
from chips.training.config import TrainConfig

GROUPS = ("corpus", "model", "selection", "compute")

# Hydra's grammar rejects or reinterprets much that paths and names contain, so these never pass through it.
_TEXT_KEYS = {
    *(
        f"corpus.{key}"
        for key in ("name", "path", "test_path", "works", "rost_path", "encoding", "diacritics", "language")
    ),
    *("corpus.author_column", "corpus.text_column", "corpus.work_column"),
    *("split.file", "test.reason", "compute.address", "workspace", "run_dir"),
}
_TEXT_LIST_KEY = "corpus.authors"


def sweep(overrides: Sequence[str], config_dir: str | None = None) -> list[list[str]]:
    """The overrides of each job of a multirun. The first key varies slowest."""
    refuse_hydra_keys(overrides)
    with explained():
        choices = [[each] if _is_text(each) else swept(each, config_dir) for each in overrides]
    return [list(job) for job in product(*choices)]


def compose_config(
    overrides: Sequence[str], config_dir: str | None = None, stored: Mapping[str, Any] | None = None
) -> TrainConfig:
    """`stored` is an earlier run's config, which takes the place of the defaults."""
    texts = {
        key: as_texts(value) if key == _TEXT_LIST_KEY else as_text(value)
        for key, value in (_split(override) for override in overrides if _is_text(override))
    }
    return _composed([each for each in overrides if not _is_text(each)], texts, config_dir, stored)


def compose_keys(
    keys: Mapping[str, Any], config_dir: str | None = None, stored: Mapping[str, Any] | None = None
) -> TrainConfig:
    """As `compose_config`, from dotted keys and Python's values."""
    texts, overrides = {}, []
    for key, value in keys.items():
        plain = value.tolist() if hasattr(value, "tolist") else value  # NumPy's and pandas' values
        plain = list(plain) if isinstance(plain, tuple | range) else plain
        if key in _TEXT_KEYS or key == _TEXT_LIST_KEY:
            texts[key] = plain
        else:
            overrides.append(f"{key}={json.dumps(plain, ensure_ascii=False, default=str)}")
    return _composed(overrides, texts, config_dir, stored)


def _composed(
    for_hydra: list[str],
    given_texts: Mapping[str, Any],
    config_dir: str | None,
    stored: Mapping[str, Any] | None,
) -> TrainConfig:
    refuse_hydra_keys(for_hydra)
    ConfigStore.instance().store("schema", TrainConfig)
    primary = "config"
    texts: dict[str, Any] = {}
    if stored is not None:
        primary = "stored"
        texts, for_hydra = _store_as_primary(primary, stored, for_hydra)
    with _own_hydra(), explained(for_hydra):
        composed = compose(primary, [*for_hydra, *_search_path(config_dir)])
        config: Any = OmegaConf.to_object(composed)
    for section, typed in [("", config), *((f"{name}.", part) for name, part in vars(config).items())]:
        if extra := set(getattr(typed, "__dict__", ())) - set(getattr(typed, "__dataclass_fields__", ())):
            raise unknown_key(section + extra.pop(), known_keys())
    for key, given in {**texts, **given_texts}.items():
        _set_text(config, key, given)
    _pin_settings(config, [_split(override)[0] for override in for_hydra if "=" in override])
    check_config(config)
    return config


@contextmanager
def _own_hydra() -> Iterator[None]:
    """Hydra allows one instance, and the program that calls `chips.train` may have its own."""
    callers = GlobalHydra.instance().hydra
    GlobalHydra.instance().clear()
    try:
        with initialize_config_dir(str(config_folder()), version_base="1.3"):
            yield
    finally:
        GlobalHydra.instance().hydra = callers


def _store_as_primary(
    name: str, stored: Mapping[str, Any], overrides: Sequence[str]
) -> tuple[dict[str, Any], list[str]]:
    """Returns the text values, which Hydra never sees, and the overrides as that config needs them."""
    node = deepcopy(dict(stored))
    groups = {override.partition("=")[0] for override in overrides} & set(GROUPS)
    for group in groups:
        del node[group]
    if "model" in groups:
        node.pop("analysis", None)
    if "selection" in groups:
        node["test"]["enabled"] = "${selection.opens_test}"
    texts = {}
    for key in (*_TEXT_KEYS, _TEXT_LIST_KEY):
        section, _, last = key.rpartition(".")
        holder = node.get(section, {}) if section else node
        if last in holder:
            texts[key] = holder.pop(last)
    ConfigStore.instance().store(name, {"defaults": ["schema", "_self_"], **node})
    return texts, [f"+{each}" if each.partition("=")[0] in groups else each for each in overrides]


def _search_path(config_dir: str | None) -> list[str]:
    if config_dir is None:
        return []
    if not Path(config_dir).is_dir():
        raise ChipsError(f"--config-dir {config_dir} is not a folder. Give one laid out like conf/.")
    if Path(config_dir, "provenance.json").exists():
        raise ChipsError(
            f"--config-dir {config_dir} is a run's folder. To repeat it, give config={config_dir}."
        )
    quoted = Path(config_dir).resolve().as_posix().replace("'", "\\'").replace("${", "\\${")
    return [f"hydra.searchpath=['file://{quoted}']"]


def _set_text(config: TrainConfig, key: str, given: Any) -> None:
    *sections, name = key.split(".")
    holder = reduce(getattr, sections, config)
    if given is None and key == "corpus.diacritics":
        given = ""
    if given is None and getattr(type(holder), name) is not None:
        raise ChipsError(f"{key} cannot be empty. Give a value, or leave the key out.")
    if isinstance(given, list) != (key == _TEXT_LIST_KEY) and given is not None:
        wanted = "a list of names" if key == _TEXT_LIST_KEY else "one value"
        raise ChipsError(f"{key}: {given} is not allowed. Give {wanted}.")
    setattr(holder, name, [*map(str, given)] if isinstance(given, list) else given and str(given))


def _split(override: str) -> tuple[str, str]:
    key, value = key_and_value(override)
    return key.lstrip("+"), value


def _is_text(override: str) -> bool:
    return not override.startswith("~") and _split(override)[0] in {*_TEXT_KEYS, _TEXT_LIST_KEY}


def _pin_settings(config: TrainConfig, keys: Sequence[str]) -> None:
    """A setting given on the command line is not searched over; the search would silently ignore it."""
    for key in keys:
        match key.split("."):
            case ["model", name, "settings", setting]:
                method = config.model[name]
                for searched in (method.grid, method.space):
                    if setting in searched:
                        searched[setting] = [method.settings[setting]]
