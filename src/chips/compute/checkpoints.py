"""Finished folds on disk, from which a broken run goes on."""

import shutil
from contextlib import suppress
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from chips.atomic import replacing
from chips.compute.base import Checkpoints


class FolderCheckpoints(Checkpoints):
    """The folder's name must stand for everything that the keys do not: the texts and the software."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def count(self) -> int:
        return len(list(self._folder.glob("*.npy")))

    def get(self, key: str) -> NDArray | None:
        try:
            return np.load(self._folder / f"{key}.npy", allow_pickle=False)
        except (OSError, ValueError, EOFError):
            return None

    def put(self, key: str, result: NDArray) -> None:
        # An equal run that finishes first clears the folder under this one.
        with suppress(FileNotFoundError, FileExistsError), replacing(self._folder / f"{key}.npy") as file:
            np.save(file, result)

    def clear(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)
