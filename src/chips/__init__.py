"""CHiPS: authorship attribution from character histograms and positional signals."""

import sys
from typing import TYPE_CHECKING

from chips.moved import MovedModules
from chips.version import __version__

if TYPE_CHECKING:
    from pathlib import Path

    from chips.attribution.attributor import Attributor

__all__ = ["__version__", "load_model"]

sys.meta_path.insert(0, MovedModules())


def load_model(model: "str | Path", workspace: "str | Path" = ".") -> "Attributor":
    """A checked model, by `NAME@ALIAS`, `NAME/VERSION` or folder. Its `predict` takes raw texts."""
    from chips.attribution.attributor import Attributor
    from chips.tracking.loading import load

    return Attributor(load(model, workspace))
