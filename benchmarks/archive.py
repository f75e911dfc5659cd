"""`predict` on an archive of messages: ro-stories cut into the rows of a table."""

import csv
import random
from pathlib import Path

from benchmarks.measure import at_most, measure, show, show_stages
from benchmarks.ro_stories import RoStories

_CHARACTERS = 300
_FEW = 20_000
_MANY = 200_000


def run(corpus: RoStories, few: int = _FEW, many: int = _MANY) -> None:
    """The model is `style` on the development works. The messages come from all the works."""
    workspace = f"workspace={corpus.scratch / 'archive'}"
    corpus.measure("train", "model=style", "selection=quick", "selection.folds=3", workspace)
    keys = "model=chips-ro_stories/1", "format=jsonl", workspace
    runs = {n: measure("predict", f"input={write_messages(corpus, n)}", *keys) for n in (few, many)}
    units = {count: run.seconds / corpus.unit for count, run in runs.items()}
    rows = [
        (f"{count:,}", f"{run.seconds:.0f}", f"{units[count]:.1f}", f"{run.gigabytes:.2f}")
        for count, run in runs.items()
    ]
    show(
        f"`predict` on messages of {_CHARACTERS} characters",
        ("messages", "seconds", "units", "peak GB"),
        rows,
    )
    checks = [("units", units[many], 12), ("peak GB", runs[many].gigabytes, 0.6)]
    limits = [(name, f"{value:.2f}", at_most(value, limit)) for name, value, limit in checks]
    show(f"At {many:,} messages", ("measure", "value", "limit"), limits)
    show_stages({f"{count:,}": run for count, run in runs.items()})


def write_messages(corpus: RoStories, count: int) -> Path:
    """Excerpts from seeded random places, as a CSV file. They overlap, but hardly two are the same."""
    rng = random.Random(0)
    texts = [document.text for document in corpus.texts.documents if len(document.text) > _CHARACTERS]
    path = corpus.scratch / f"messages{count}.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file)
        table.writerow(("id", "text"))
        for number, text in enumerate(rng.choices(texts, list(map(len, texts)), k=count)):
            start = rng.randrange(len(text) - _CHARACTERS)
            table.writerow((f"m{number}", text[start : start + _CHARACTERS]))
    return path
