"""CHiPS: authorship attribution from character histograms and positional signals.

The names in `__all__` and the classes of `chips.estimators` are the API. The other modules are internals.
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from chips.errors import ChipsError
from chips.moved import MovedModules
from chips.version import __version__

if TYPE_CHECKING:
    from chips.api.loaded import load_model
    from chips.api.train import train
    from chips.questions.attribute import attribute
    from chips.questions.explore import explore
    from chips.questions.predict import iter_predict, predict
    from chips.questions.segment import segment
    from chips.questions.verify import verify
    from chips.training.console import Console

__all__ = [
    "ChipsError",
    "Console",
    "__version__",
    "attribute",
    "explore",
    "iter_predict",
    "load_model",
    "predict",
    "segment",
    "train",
    "verify",
]

# Each is imported on first use, so that `import chips` stays instant.
_MODULES = {
    "attribute": "questions.attribute",
    "verify": "questions.verify",
    "segment": "questions.segment",
    "explore": "questions.explore",
    "train": "api.train",
    "predict": "questions.predict",
    "iter_predict": "questions.predict",
    "load_model": "api.loaded",
    "Console": "training.console",
}

sys.meta_path.insert(0, MovedModules())


def __getattr__(name: str) -> Any:
    if name in _MODULES:
        return getattr(import_module(f"chips.{_MODULES[name]}"), name)
    raise AttributeError(f"module 'chips' has no attribute {name!r}")


def __dir__() -> list[str]:
    """What a notebook offers after `chips.` is the API."""
    return __all__
