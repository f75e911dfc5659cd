"""CHiPS: authorship attribution from character histograms and positional signals."""

import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from chips.moved import MovedModules
from chips.version import __version__

if TYPE_CHECKING:
    from pathlib import Path

    from chips.attribution.attributor import Attributor
    from chips.questions.attribute import attribute
    from chips.questions.explore import explore
    from chips.questions.segment import segment
    from chips.questions.verify import verify

__all__ = ["__version__", "attribute", "explore", "load_model", "segment", "verify"]

sys.meta_path.insert(0, MovedModules())


def load_model(model: "str | Path", workspace: "str | Path" = ".") -> "Attributor":
    """A trained model, once its files are shown to be those that were locked.

    Parameters
    ----------
    model : str or Path
        `NAME@ALIAS`, `NAME/VERSION` or a model's folder.
    workspace : str or Path, default="."
        The folder that holds `mlruns/`.

    Returns
    -------
    Attributor
        Its `predict` takes raw texts, and gives the answers of `chips predict format=json`.

    Examples
    --------
    >>> import chips
    >>> from pathlib import Path
    >>> model = chips.load_model("chips-tales@champion")
    >>> model.predict([Path("disputed/known.txt").read_text("utf-8")])[0]["author"]
    'Alba'
    """
    from chips.attribution.attributor import Attributor
    from chips.tracking.loading import load

    return Attributor(load(model, workspace))


def __getattr__(name: str) -> Any:
    """The questions are imported on first use, so that `import chips` stays instant."""
    if name in ("attribute", "explore", "segment", "verify"):
        return getattr(import_module(f"chips.questions.{name}"), name)
    raise AttributeError(f"module 'chips' has no attribute {name!r}")
