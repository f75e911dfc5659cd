"""What Windows refuses and other systems allow: touching an open file, certain names, long paths."""

import re
import shutil
import sys
import time
from collections.abc import Callable
from typing import Any, TypeVar

Result = TypeVar("Result")

# Of a folder's path, unless long paths are turned on. A file's may have 259 characters.
LONGEST_PATH = 247

_PAUSES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 1.0)
_UNFIT = re.compile(r'[\x00-\x1f\x7f<>:"/\\|?*]')
_DEVICE = re.compile(r"(?:con|conin\$|conout\$|prn|aux|nul|(?:com|lpt)[\d¹²³]) *(?:\.|$)", re.I)


def is_windows() -> bool:
    return sys.platform == "win32"


def patiently(action: Callable[..., Result], *arguments: Any) -> Result:
    """Waits up to three seconds for a file that is in use.

    Windows cannot replace or delete a file that anyone has open, nor open one that is being replaced.
    Virus scanners and indexers open each new file for a moment.
    """
    for pause in _PAUSES if is_windows() else ():
        try:
            return action(*arguments)
        except PermissionError:
            time.sleep(pause)
    return action(*arguments)


def portable_name(name: str) -> str:
    """For a file or folder on any system, so that a workspace can be copied to another."""
    name = _UNFIT.sub("_", name.rstrip(". "))
    return f"_{name}" if _DEVICE.match(name) else name


def overlong_path(error: BaseException) -> str | None:
    """The path that was too long for Windows, which mostly says that it cannot find it."""
    if not is_windows() or isinstance(error, PermissionError):
        return None
    paths = [getattr(error, "filename", None), getattr(error, "filename2", None)]
    if isinstance(error, shutil.Error) and isinstance(error.args[0], list):
        paths = [path for source, target, _ in error.args[0] for path in (source, target)]
    return next((str(path) for path in paths if len(str(path)) > LONGEST_PATH), None)
