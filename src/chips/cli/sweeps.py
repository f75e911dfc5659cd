"""The values that one override of a multirun stands for."""

from pathlib import Path

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Glob

from chips.config_folder import config_folder
from chips.errors import ChipsError


def swept(override: str, config_dir: str | None) -> list[str]:
    parsed = OverridesParser.create().parse_override(override)
    if not parsed.is_sweep_override():
        return [override]
    if parsed.is_interval_sweep():
        raise ChipsError(
            f"{override}: interval() is not supported. List the values, or search with selection=tpe."
        )
    given = parsed.value()
    if isinstance(given, Glob):
        values = given.filter(_options(parsed.key_or_group, config_dir))
    else:
        values = list(parsed.sweep_string_iterator())
    if not values:
        raise ChipsError(f"{override} gives no value to run. Correct it; --help lists each group's choices.")
    return [f"{parsed.get_key_element()}={value}" for value in values]


def _options(group: str, config_dir: str | None) -> list[str]:
    folders = [config_folder(), *([Path(config_dir)] if config_dir else [])]
    options = sorted({file.stem for folder in folders for file in (folder / group).glob("*.yaml")})
    if not options:
        raise ChipsError(f"glob() picks from a group such as model, and {group} is none. List the values.")
    return options
