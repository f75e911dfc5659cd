"""Picks the copy of `chips` that serves a model. Each model has it as a top-level module.

A process has room for one `chips`. MLflow would give it to the first model loaded, hiding the installed one.
A release reads the models of all before it, so the copy in use need only be as new as the model's own.
"""

import re
import sys
import warnings
from importlib.util import find_spec
from pathlib import Path
from typing import Any


def _load_pyfunc(data_path: str) -> Any:
    bundled = Path(data_path).resolve().parents[1] / "code" / "chips"
    imported = _found_copy() if "chips" in sys.modules else None
    if _release(imported) < _release(bundled):
        for name in [name for name in sys.modules if name.partition(".")[0] == "chips"]:
            del sys.modules[name]
        hide_bundled_copies()
        installed = _found_copy()
        if _release(installed) < _release(bundled):
            sys.path.insert(0, str(bundled.parent))
            if installed:
                warnings.warn(
                    "The installed chips is older than this model, so `import chips` now gives the model's "
                    f"own copy ({bundled}). Upgrade the package to be rid of that.",
                    stacklevel=2,
                )

    from chips.tracking.registry.serving import load_served

    hide_bundled_copies()
    return load_served(data_path)


def hide_bundled_copies() -> None:
    """All but the one in use. Worker processes import `chips` afresh, from this process's path."""
    in_use = _found_copy() if "chips" in sys.modules else None
    sys.path[:] = [
        entry for entry in sys.path if not _is_bundle(entry) or Path(entry, "chips").resolve() == in_use
    ]


def _is_bundle(entry: str) -> bool:
    return Path(entry, "chips", "version.py").is_file() and Path(entry, "..", "MLmodel").is_file()


def _found_copy() -> Path | None:
    """The package that `import chips` would give."""
    found = find_spec("chips")
    return Path(found.origin).resolve().parent if found and found.origin else None


def _release(package: Path | None) -> tuple[int, ...]:
    if package is None or not (package / "version.py").is_file():
        return ()
    found = re.search(r'__version__ = "(\d+)\.(\d+)\.(\d+)', (package / "version.py").read_text("utf-8"))
    return tuple(map(int, found.groups())) if found else ()
