"""Many short texts, as messages or reviews come: ro-stories cut into the rows of a table."""

import csv
import random
from pathlib import Path

from benchmarks.measure import at_most, show, show_stages, train_afresh
from benchmarks.ro_stories import RoStories

_CHARACTERS = 300
# A little less than a row, so that the corpus gives enough of them.
_STEP = 290
_FEW = 5000
_MANY = 50_000
_STYLE = "model=style selection=quick"
_FULL = "model=full selection=quick"


def run(corpus: RoStories) -> None:
    tables = {count: write_rows(corpus, count) for count in (_FEW, _MANY)}
    runs = {
        (keys, count): train_afresh(table, corpus.scratch, keys)
        for keys in (_STYLE, _FULL)
        for count, table in tables.items()
    }
    units = {case: run.seconds / corpus.unit for case, run in runs.items()}
    rows = [
        (keys, f"{count:,}", f"{run.seconds:.0f}", f"{units[keys, count]:.1f}", f"{run.gigabytes:.1f}")
        for (keys, count), run in runs.items()
    ]
    show(f"Rows of {_CHARACTERS} characters", ("train", "rows", "seconds", "units", "peak GB"), rows)
    checks = [
        ("style, units", units[_STYLE, _MANY], 25),
        ("style, peak GB", runs[_STYLE, _MANY].gigabytes, 6),
        (f"style, times what {_FEW:,} rows take", units[_STYLE, _MANY] / units[_STYLE, _FEW], 13),
        ("full, units", units[_FULL, _MANY], 75),
    ]
    limits = [(name, f"{value:.1f}", at_most(value, limit)) for name, value, limit in checks]
    show(f"At {_MANY:,} rows", ("measure", "value", "limit"), limits)
    show_stages({f"{keys.split()[0]}, {count:,}": run for (keys, count), run in runs.items()})


def write_rows(corpus: RoStories, count: int) -> Path:
    """A seeded sample of the rows, as a CSV file."""
    rows = [
        (document.author, document.text[start : start + _CHARACTERS])
        for document in corpus.texts.documents
        for start in range(0, len(document.text) - _CHARACTERS + 1, _STEP)
    ]
    path = corpus.scratch / f"rows{count}.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("author", "text"), *random.Random(0).sample(rows, count)])
    return path
