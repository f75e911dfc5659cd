"""How many workers a run gets, and whether it fits in memory."""

import math
from contextlib import suppress
from pathlib import Path

import joblib
import psutil

from chips.compute.base import Executor
from chips.corpus.many_authors import require_few_enough
from chips.corpus.records import Corpus
from chips.errors import ChipsError
from chips.training.config import TrainConfig

_GB = 1e9
# Below this many characters, starting workers takes longer than they save.
_SMALL_CORPUS = 400_000
_MOST_DEFAULT_WORKERS = 8


def estimated_memory(corpus: Corpus, config: TrainConfig, workers: int) -> float:
    """Peak bytes on this machine. The factors are rounded up from the benchmarks `scale` and `shares`."""
    lengths = [len(document.text) for document in corpus.documents]
    characters = sum(lengths)
    authors = len({document.author for document in corpus.documents})
    styles = sum(method.estimator.startswith("chips.models.style.") for method in config.model.values())
    # The fit of `style` stops growing at 2,000 rows.
    fit = min(0.35 * _GB, 70 * characters)
    # On Dask that fit is this process's, and each worker counts one share.
    on_dask = config.compute.backend == "dask"
    if on_dask and styles and config.model.keys() <= {"majority", "style"}:
        client = 0.5 * _GB + 6 * characters + 1.5 * fit + 0.5e6 * authors
        return client + (fit + 8 * characters + workers * (0.15 * _GB + 70 * max(lengths)) if workers else 0)
    main = 0.5 * _GB + 12 * characters
    worker = 0.2 * _GB + 8 * characters + 12 * max(lengths)
    if ngram_methods := sum("ngram" in name for name in config.model):
        entries = sum(min(4 * length, 20 * length**0.72) for length in lengths)
        weights = 4 * authors * min(entries / 2, 500 * characters**0.45)
        main += 16 * entries + 2 * ngram_methods * weights
        worker += 20 * entries + 2 * weights + 8 * min(len(lengths), 16_000) ** 2 + 70 * max(lengths)
    if styles:
        main += 6 * characters + 0.5e6 * authors + (1.5 * fit if on_dask else 0)
        # A worker runs one method at a time, so the largest counts.
        worker = max(worker, 0.2 * _GB + fit + 14 * characters + 70 * max(lengths))
    return main + workers * worker


def choose_workers(corpus: Corpus, config: TrainConfig) -> int:
    """`compute.jobs`, or as many as the cores and the memory allow. Refuses a run that cannot fit."""
    require_few_enough(len({document.author for document in corpus.documents}))
    compute = config.compute
    limit = compute.memory_gb * _GB if compute.memory_gb else _machine_memory()
    wanted = compute.jobs or min(joblib.cpu_count(), _MOST_DEFAULT_WORKERS)
    if compute.address:
        wanted = 0
    elif (
        not compute.jobs
        and compute.backend == "local"
        and sum(len(d.text) for d in corpus.documents) < _SMALL_CORPUS
    ):
        wanted = 1
    fitting = [n for n in range(min(wanted, 1), wanted + 1) if estimated_memory(corpus, config, n) <= limit]
    if fitting and (not compute.jobs or fitting[-1] == wanted):
        return fitting[-1]
    ways = [f"compute.jobs={fitting[-1]}"] if fitting else []
    if any("ngram" in name for name in config.model):
        ways.append("model=style or model=chips, which need far less")
    ways += ["fewer texts (corpus.authors)", "a cluster (compute=dask compute.address=…)"]
    needed = estimated_memory(corpus, config, wanted if compute.jobs else min(wanted, 1))
    raise ChipsError(
        f"This run would need about {needed / _GB:.1f} GB of memory, and there is {limit / _GB:.1f} GB. "
        f"Ways on: {'; '.join(ways)}. To try all the same, set compute.memory_gb={math.ceil(needed / _GB)}."
    )


def start_executor(config: TrainConfig, workers: int, scratch: Path) -> Executor:
    if config.compute.backend == "dask":
        try:
            from chips.compute.cluster import DaskExecutor
        except ImportError as error:
            raise ChipsError(
                'compute=dask needs the `distributed` package. In the checkout, run: pip install ".[dask]"'
            ) from error
        return DaskExecutor(config.compute.address, workers)
    if workers == 1:
        return Executor()
    from chips.compute.local import LocalExecutor

    return LocalExecutor(workers, scratch)


def _machine_memory() -> float:
    """A container's or a batch job's limit counts, where there is one."""
    limits = [psutil.virtual_memory().total]
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        with suppress(OSError, ValueError):
            limits.append(int(Path("/sys/fs/cgroup", name).read_text()))
    return float(min(limits))
