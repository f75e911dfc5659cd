"""From command-line overrides to a typed config, through Hydra."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import reduce
from itertools import product
from pathlib import Path
from typing import Any

from hydra import compose, initialize_config_dir
from hydra.core.config_store import ConfigStore
from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.errors import HydraException
from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from chips.cli.arguments import as_text, as_texts, key_and_value, unknown_key
from chips.cli.checks import check_config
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


def sweep(overrides: Sequence[str]) -> list[list[str]]:
    """The overrides of each job of a multirun. The first key varies slowest."""
    choices = []
    with _explained():
        for override in overrides:
            parsed = None if _is_text(override) else OverridesParser.create().parse_override(override)
            if parsed is not None and parsed.is_sweep_override():
                choices.append(
                    [f"{parsed.get_key_element()}={value}" for value in parsed.sweep_string_iterator()]
                )
            else:
                choices.append([override])
    return [list(job) for job in product(*choices)]


def compose_config(overrides: Sequence[str], config_dir: str | None = None) -> TrainConfig:
    ConfigStore.instance().store("schema", TrainConfig)
    for_hydra = [override for override in overrides if not _is_text(override)]
    search_path = []
    if config_dir is not None:
        if not Path(config_dir).is_dir():
            raise ChipsError(f"--config-dir {config_dir} is not a folder. Give one laid out like conf/.")
        quoted = Path(config_dir).resolve().as_posix().replace("'", "\\'").replace("${", "\\${")
        search_path = [f"hydra.searchpath=['file://{quoted}']"]
    with initialize_config_dir(str(config_folder()), version_base="1.3"), _explained(for_hydra):
        composed = compose("config", [*for_hydra, *search_path])
        config: Any = OmegaConf.to_object(composed)
    for section, typed in [("", config), *((f"{name}.", part) for name, part in vars(config).items())]:
        if extra := set(getattr(typed, "__dict__", ())) - set(getattr(typed, "__dataclass_fields__", ())):
            raise unknown_key(section + extra.pop(), _known_keys())
    for key, value in (_split(override) for override in overrides if _is_text(override)):
        *sections, name = key.split(".")
        holder, given = (
            reduce(getattr, sections, config),
            as_texts(value) if key == _TEXT_LIST_KEY else as_text(value),
        )
        if given is None and key != "corpus.diacritics" and getattr(type(holder), name) is not None:
            raise ChipsError(f"{key} cannot be empty. Give a value, or leave the key out.")
        setattr(holder, name, "" if given is None and key == "corpus.diacritics" else given)
    _pin_settings(config, [_split(override)[0] for override in for_hydra if "=" in override])
    check_config(config)
    return config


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


def _known_keys() -> list[str]:
    sections = vars(TrainConfig())
    return [
        *sections,
        *(f"{name}.{key}" for name, part in sections.items() for key in getattr(part, "__dict__", ())),
    ]


@contextmanager
def _explained(overrides: Sequence[str] = ()) -> Iterator[None]:
    """Hydra's errors, without its advice to append a misspelt key."""
    try:
        yield
    except (HydraException, OmegaConfBaseException) as error:
        text = str(error)
        if text.startswith("Could not override '"):
            key = text.split("'")[1]
            if key.startswith("model."):
                raise ChipsError(
                    f"There is no key {key}. `--cfg` with the same model= prints its keys."
                ) from error
            raise unknown_key(key, _known_keys()) from error
        if options := getattr(error, "options", None):
            group, _, name = str(getattr(error, "missing_cfg_file", "")).partition("/")
            raise ChipsError(f"There is no {group}={name}. Choose from {', '.join(options)}.") from error
        if text.startswith("Ambiguous value"):
            raise ChipsError(f"{text.splitlines()[0]}. Add --multirun to run each value in turn.") from error
        cause = error.__cause__ if isinstance(error.__cause__, OmegaConfBaseException) else None
        lines = [text.strip().split("\n")[0] if text.strip() else "", str(cause or "").split("\n")[0]]
        what = ": ".join(filter(None, lines)) or " ".join(overrides)
        raise ChipsError(f"{what}. Correct the value; --help lists the keys.") from error
