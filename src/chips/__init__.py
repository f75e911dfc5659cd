"""CHiPS: authorship attribution from character histograms and positional signals."""

import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from chips.moved import MovedModules
from chips.version import __version__

if TYPE_CHECKING:
    from pathlib import Path

    from chips.questions.verify import verify

    from chips.attribution.attributor import Attributor
    from chips.questions.attribute import attribute
    from chips.questions.explore import explore

__all__ = ["__version__", "attribute", "explore", "load_model", "verify"]

sys.meta_path.insert(0, MovedModules())


def load_model(model: "str | Path", workspace: "str | Path" = ".") -> "Attributor":
    """A checked model, by `NAME@ALIAS`, `NAME/VERSION` or folder. Its `predict` takes raw texts."""
    from chips.attribution.attributor import Attributor
    from chips.tracking.loading import load

    return Attributor(load(model, workspace))


def __getattr__(name: str) -> Any:
    """The questions are imported on first use, so that `import chips` stays instant."""
    if name in ("attribute", "explore", "verify"):
        return getattr(import_module(f"chips.questions.{name}"), name)
    raise AttributeError(f"module 'chips' has no attribute {name!r}")
