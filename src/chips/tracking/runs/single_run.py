"""A question's record: one MLflow run, with no runs under it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from chips.tracking.runs.liveness import Presence
from chips.tracking.runs.writer import Content, RunWriter, close_broken_runs
from chips.tracking.store.address import Address
from chips.tracking.store.client import open_store


def log_run(
    workspace: str | Path,
    experiment: str,
    stage: str,
    name: str,
    parameters: Mapping[str, Any] | None = None,
    metrics: Mapping[str, float | None] | None = None,
    tags: Mapping[str, Any] | None = None,
    files: Mapping[str, Content] | None = None,
) -> str:
    """Log one finished run and return its id. The store and the experiment are made if need be.

    `stage` is the command's name. A metric that is None is left out. `files` maps an artefact's name to its
    text, its bytes, or the path of a file or folder.
    """
    address = Address.of(workspace)
    address.require_answer()
    with Presence(address) as presence:
        store = open_store(address)
        close_broken_runs(store, presence)
        with RunWriter(store, experiment, presence) as writer:
            run = writer.start(name, stage, None)
            writer.log(run, parameters, metrics, tags, files)
            writer.finish(run)
    return run
