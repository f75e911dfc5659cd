"""What Hydra cannot do or did not understand, said in this command's terms."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from hydra.errors import HydraException
from omegaconf.errors import OmegaConfBaseException

from chips.cli.arguments import unknown_key
from chips.errors import ChipsError
from chips.training.config import TrainConfig

_HYDRA_REMEDIES = {
    r"hydra.(run|sweep|output_subdir)\b": "Give run_dir=FOLDER.",
    r"hydra.(sweeper|mode)\b": "Give --multirun and values such as seed=1,2,3, or selection=tpe.",
    r"hydra.launcher\b": "Give compute.jobs or compute=dask.",
}


def refuse_hydra_keys(overrides: Sequence[str]) -> None:
    """Hydra only composes here, so it would take these and do nothing."""
    for key in (override.lstrip("+~").partition("=")[0] for override in overrides):
        if re.match(r"hydra([./]|$)", key) and key != "hydra.searchpath":
            remedy = next(
                (own for start, own in _HYDRA_REMEDIES.items() if re.match(start, key)), "Leave it out."
            )
            raise ChipsError(
                f"{key} is not supported: Hydra composes the config, but does not run it. {remedy}"
            )


def known_keys() -> list[str]:
    sections = vars(TrainConfig())
    return [
        *sections,
        *(f"{name}.{key}" for name, part in sections.items() for key in getattr(part, "__dict__", ())),
    ]


@contextmanager
def explained(overrides: Sequence[str] = ()) -> Iterator[None]:
    """Hydra's errors, without its advice to append a misspelt key."""
    try:
        yield
    except (HydraException, OmegaConfBaseException) as error:
        text = str(error)
        if text.startswith("Could not override '"):
            key = text.split("'")[1]
            if key.startswith("model."):
                raise ChipsError(
                    f"There is no key {key}. `--cfg` with the same model= prints its keys."
                ) from error
            raise unknown_key(key, known_keys()) from error
        if options := getattr(error, "options", None):
            group, _, name = str(getattr(error, "missing_cfg_file", "")).partition("/")
            raise ChipsError(f"There is no {group}={name}. Choose from {', '.join(options)}.") from error
        if text.startswith("Ambiguous value"):
            raise ChipsError(f"{text.splitlines()[0]}. Add --multirun to run each value in turn.") from error
        if "raised while composing config:\n" in text:  # the fault of a file is on the next line
            text = text.split("\n", 1)[1]
        cause = error.__cause__ if isinstance(error.__cause__, OmegaConfBaseException) else None
        lines = [text.strip().split("\n")[0] if text.strip() else "", str(cause or "").split("\n")[0]]
        what = ": ".join(filter(None, lines)) or " ".join(overrides)
        raise ChipsError(f"{what}. Correct the value; --help lists the keys.") from error
