"""The software that a run's results depend on."""

import platform
from importlib.metadata import version

from chips.version import __version__

_LIBRARIES = ("numpy", "scipy", "scikit-learn", "optuna", "mlflow", "hydra-core", "pandas")


def library_versions() -> dict[str, str]:
    own = {"chips": __version__, "python": platform.python_version()}
    return own | {name: version(name) for name in _LIBRARIES}
