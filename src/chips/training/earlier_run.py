"""What a run's folder says of the run that made it."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self


@dataclass(frozen=True)
class EarlierRun:
    """A field is None or empty where its file is gone, or is from a release that did not write it."""

    run_id: str | None
    model: str | None
    lock: str | None
    fingerprint: str | None
    libraries: dict[str, str]
    texts: dict[str, str]
    files: list[str]

    @classmethod
    def of(cls, folder: Path) -> Self | None:
        """None if the folder is no run's."""
        if not (folder / "provenance.json").exists():
            return None
        provenance = _read(folder / "provenance.json")
        metrics = _read(folder / "metrics.json")
        sides = _read(folder / "split.json").get("doc_ids", {})
        return cls(
            run_id=metrics.get("run_id"),
            model=f"{metrics.get('model_name')}/{metrics.get('model_version')}" if metrics else None,
            lock=metrics.get("lock"),
            fingerprint=provenance.get("corpus_fingerprint"),
            libraries=provenance.get("libraries", {}),
            texts=provenance.get("texts", {}),
            files=[file for files in sides.values() for file in files],
        )

    def __str__(self) -> str:
        return f"run {self.run_id} ({self.model})" if self.run_id else "an earlier run"


def _read(path: Path) -> dict[str, Any]:
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}
