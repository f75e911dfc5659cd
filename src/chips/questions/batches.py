"""Answers many texts a batch at a time, here or on workers, and in their order."""

import tempfile
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

import joblib

from chips.attribution.model import Model
from chips.questions.answered import answer_in_threads
from chips.reading.disputed import InputText, batches_of
from chips.training.config import ComputeConfig, TrainConfig

_MOST_TEXTS = 1000
# Enough to keep several threads at work on long texts.
_MOST_CHARACTERS = 8_000_000
# A batch's arrays and rankings have an entry for each text and author.
_MOST_ENTRIES = 200_000
_MOST_DEFAULT_WORKERS = 8

Batch = tuple[list[InputText], list[dict[str, Any]]]


def answered_batches(
    model: Model,
    inputs: Iterable[InputText],
    compute: ComputeConfig,
    method: str | None,
    compare: bool | None,
    top: int | None,
) -> Generator[Batch, None, None]:
    """Each batch's texts and their answers. The batches are the same wherever they are answered."""
    most = max(min(_MOST_TEXTS, _MOST_ENTRIES // len(model.authors)), 1)
    batches = batches_of(inputs, most, _MOST_CHARACTERS)
    if compute.backend == "local" and compute.jobs in (None, 1):
        for batch in batches:
            yield batch, answer_in_threads(model, batch, method, compare, top)
        return

    from chips.attribution.answers import answer
    from chips.compute.local import without_callers_script
    from chips.training.resources import start_executor

    workers = compute.jobs or min(joblib.cpu_count(), _MOST_DEFAULT_WORKERS)
    with tempfile.TemporaryDirectory(prefix="chips-", ignore_cleanup_errors=True) as scratch:
        with without_callers_script():
            executor = start_executor(TrainConfig(compute=compute), workers, Path(scratch))
        with closing(executor):
            shared = executor.share(model)
            sent: deque[list[InputText]] = deque()

            def tasks() -> Iterator[tuple]:
                for batch in batches:
                    sent.append(batch)
                    yield shared, batch, method, compare, map, top

            for answers in executor.map_lazily(answer, tasks()):
                yield sent.popleft(), answers
