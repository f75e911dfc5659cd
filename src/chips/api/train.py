"""`chips train` as a function."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from chips.api.trained import Trained
from chips.cli.compose import compose_keys
from chips.cli.train import run_title
from chips.compute.local import without_callers_script
from chips.corpus.named import is_preset
from chips.errors import ChipsError
from chips.training import start
from chips.training.console import Console
from chips.training.stored_config import read_stored


def train(
    texts: str | Path | None = None,
    *,
    model: str | Mapping[str, Any] | None = None,
    selection: str | Mapping[str, Any] | None = None,
    corpus: str | Mapping[str, Any] | None = None,
    config: str | Path | None = None,
    config_dir: str | Path | None = None,
    workspace: str | Path | None = None,
    console: Console | None = None,
    **keys: Any,
) -> Trained:
    """Split a corpus, choose the settings, lock a model, test it once and register it.

    It takes the keys of `chips train`, and gives the same model, run and folder.

    Parameters
    ----------
    texts : str or Path, optional
        A folder, zip or table of texts whose authors are known, or the name of a preset. By default "sotu".
    model : str or dict, optional
        The methods: "full" (the default), "style", "paper" or another set. A dict gives `model.*` keys.
    selection : str or dict, optional
        The search: "paper" (the default), "tpe", "quick" or "fixed". A dict gives `selection.*` keys.
    corpus : str or dict, optional
        The `corpus.*` keys without their prefix, such as `{"name": "novels"}`; or a preset, as `corpus=`.
    config : str or Path, optional
        An earlier run's folder or `config.yaml`, to repeat it. The other arguments override it.
    config_dir : str or Path, optional
        A folder of your own configs, laid out like `conf/`.
    workspace : str or Path, optional
        The folder that holds, or gets, `mlruns/` and `runs/`. By default, the current one.
    console : Console, optional
        Is told of progress and warnings. By default nothing is printed.
    **keys
        Any other key: `seed=7`, `split={"test": 0.2}`, `test={"reason": "a reviewer asked"}`. A key may
        also keep its dots, as in `**{"selection.trials": 100}`.

    Returns
    -------
    result : Trained
        A dict of the run's `metrics.json`. Its attributes name the model and the report.

    Examples
    --------
    >>> import chips
    >>> result = chips.train("texts", model="delta", selection="quick")
    >>> result.model, list(result.to_frame()["method"])
    ('chips-custom/1', ['majority', 'delta'])
    """
    remembering = _Remembering(console or Console())
    named = {"model": model, "selection": selection, "corpus": corpus, "workspace": workspace}
    given = dict(_flattened({key: value for key, value in named.items() if value is not None}))
    given |= _flattened(keys)
    if texts is not None:
        given = _with_texts(given, texts)
    stored = None if config is None else read_stored(str(config), list(given), remembering)
    composed = compose_keys(given, str(config_dir) if config_dir else None, stored.values if stored else None)
    title = run_title([f"{key}={value}" for key, value in given.items()], repeats=bool(stored))
    with without_callers_script():
        results, folder = start.train(composed, remembering, title, stored.run if stored else None)
    return Trained(results, folder, remembering.warnings)


def _flattened(keys: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in keys.items():
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, os.fspath(value) if isinstance(value, os.PathLike) else value


def _with_texts(keys: dict[str, Any], texts: str | Path) -> dict[str, Any]:
    implied = {"corpus": str(texts)} if is_preset(texts) else {"corpus.path": str(texts)}
    if twice := implied.keys() & keys.keys():
        raise ChipsError(f"The texts are named twice: as {texts} and by {twice.pop()}. Leave one out.")
    return {"corpus": "custom"} | keys | implied


class _Remembering(Console):
    """Keeps the warnings for the result, since the caller's console may be silent."""

    def __init__(self, console: Console) -> None:
        self._console = console
        self.warnings: list[str] = []

    def progress(self, stage: str, done: int, total: int) -> None:
        self._console.progress(stage, done, total)

    def say(self, message: str) -> None:
        self._console.say(message)

    def note(self, message: str) -> None:
        self._console.note(message)

    def warn(self, message: str) -> None:
        self.warnings.append(message)
        self._console.warn(message)
