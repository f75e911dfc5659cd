"""Where the YAML files of `conf/` are."""

from pathlib import Path


def config_folder() -> Path:
    """Inside the wheel, or at the top of a checkout."""
    package = Path(__file__).resolve().parent
    return package / "conf" if (package / "conf").is_dir() else package.parents[1] / "conf"
