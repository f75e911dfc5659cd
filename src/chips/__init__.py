"""CHiPS: authorship attribution from character histograms and positional signals."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pathlib import Path

    from chips.attribution.attributor import Attributor

__version__ = "1.0.0"


def load_model(model: "str | Path", workspace: "str | Path" = ".") -> "Attributor":
    """A checked model, by `NAME@ALIAS`, `NAME/VERSION` or folder. Its `predict` takes raw texts."""
    from chips.attribution.attributor import Attributor
    from chips.tracking.loading import load

    return Attributor(load(model, workspace))
