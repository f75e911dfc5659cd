"""Who started a run, with which program and at which commit: the UI's Created by and Source.

MLflow adds these tags only in `mlflow.start_run`. They are found here without importing it or GitPython.
"""

import getpass
import json
import os
import subprocess
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

USER_TAG = "mlflow.user"
UNKNOWN_USER = "unknown"

_PACKAGE = Path(__file__).resolve().parents[2]


def origin_tags() -> dict[str, str]:
    program = sys.argv[0] if sys.argv and sys.argv[0] else "<console>"
    tags = {USER_TAG: _user(), "mlflow.source.name": program, "mlflow.source.type": "LOCAL"}
    if commit := _commit(program):
        tags["mlflow.source.git.commit"] = commit
    # A name in a legacy encoding cannot be stored as it is.
    return {key: value.encode("utf-8", "replace").decode() for key, value in tags.items()}


def _user() -> str:
    with suppress(ImportError, KeyError, OSError):  # in a container, an account may have no name
        return os.environ.get("MLFLOW_TRACKING_USERNAME") or getpass.getuser()
    return UNKNOWN_USER


@cache
def _commit(program: str) -> str | None:
    """The program's own. The `chips` command and a notebook have none, and get the package's."""
    return _checked_out(Path(program)) or _checked_out(_PACKAGE / "version.py") or _installed_from()


def _checked_out(file: Path) -> str | None:
    """None unless the commit has the file: an environment often lies inside someone's repository."""
    with suppress(OSError, subprocess.SubprocessError):
        file = file.resolve()
        if file.is_file() and any((folder / ".git").exists() for folder in file.parents):
            command = ["git", "-C", str(file.parent), "rev-parse", "HEAD", f"HEAD:./{file.name}"]
            done = subprocess.run(
                command, stdin=subprocess.DEVNULL, capture_output=True, check=True, timeout=10
            )
            return done.stdout.split()[0].decode()
    return None


def _installed_from() -> str | None:
    """`pip install git+…` keeps the commit beside the package."""
    for record in _PACKAGE.parent.glob("chips_authorship-*.dist-info/direct_url.json"):
        with suppress(OSError, ValueError, KeyError):
            return str(json.loads(record.read_bytes())["vcs_info"]["commit_id"])
    return None
