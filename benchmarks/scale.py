"""Generated corpora: ten times the text, two hundred authors, and one enormous text."""

import shutil
from pathlib import Path

from benchmarks.generated import Language, like_ro_stories
from benchmarks.measure import Measured, at_most, measure, show, show_stages

_CHIPS, _FULL = "model=chips", "model=full selection=quick"
_LIMITS = {_CHIPS: (13, 8), _FULL: (20, 16)}


def run(scratch: Path) -> None:
    language, workspace = Language(), scratch / "workspace"
    corpora = {
        "1×": like_ro_stories(1),
        "10×": like_ro_stories(10),
        "200 authors": like_ro_stories(1, authors=200),
        "one text of 20M": [[20_000_000, *[12_000] * 9], [12_000] * 10, [12_000] * 10],
    }
    folders = {
        name: language.write(scratch / str(i), lengths) for i, (name, lengths) in enumerate(corpora.items())
    }

    def train(corpus: str, keys: str, *more: str) -> Measured:
        shutil.rmtree(workspace, ignore_errors=True)
        where = f"corpus.path={folders[corpus]}", f"workspace={workspace}"
        return measure("train", "corpus=custom", "corpus.language=ro", *where, *keys.split(), *more)

    for keys, (times, gigabytes) in _LIMITS.items():
        runs = {corpus: train(corpus, keys) for corpus in ("1×", "10×")}
        large, ratio = runs["10×"], runs["10×"].seconds / runs["1×"].seconds
        _show(f"train {keys}", runs)
        print(f"Ten times the text takes {ratio:.1f} times as long ({at_most(ratio, times)}).")
        print(f"Its peak is {large.gigabytes:.1f} GB ({at_most(large.gigabytes, gigabytes)}).")
        show_stages(runs)

    runs = {
        "200 authors": train("200 authors", _FULL),
        "one text of 20M": train("one text of 20M", _FULL, "split.test=0"),
    }
    huge = max(folders["one text of 20M"].iterdir(), key=lambda path: path.stat().st_size)
    runs["predict on that text"] = measure(
        "predict", "model=chips-custom/1", f"workspace={workspace}", f"input={huge}"
    )
    _show(f"train {_FULL}", runs)


def _show(title: str, runs: dict[str, Measured]) -> None:
    show(
        title,
        ("corpus", "seconds", "peak GB"),
        [(name, f"{r.seconds:.0f}", f"{r.gigabytes:.1f}") for name, r in runs.items()],
    )
