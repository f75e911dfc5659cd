"""Methods as `conf/model/method` declares them, for callers that do not go through Hydra."""

from collections.abc import Iterable

import yaml

from chips.config_folder import config_folder
from chips.training.config import MethodConfig


def read_methods(names: Iterable[str]) -> dict[str, MethodConfig]:
    """The named methods, each after the parts that it needs."""
    methods: dict[str, MethodConfig] = {}
    for name in names:
        declared = yaml.safe_load((config_folder() / "model" / "method" / f"{name}.yaml").read_bytes())
        method = MethodConfig(**declared)
        methods |= read_methods(method.parts)
        methods[name] = method
    return methods
