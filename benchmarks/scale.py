"""Generated corpora: ten times the text, two hundred authors, and one enormous text."""

import shutil
from pathlib import Path

from benchmarks.generated import Language, like_ro_stories
from benchmarks.measure import Measured, at_most, measure, show, show_stages

_CHIPS = "model=chips"
_FULL = "model=full selection=quick"
_LIMITS = {_CHIPS: (13, 8), _FULL: (20, 16)}


def run(scratch: Path) -> None:
    language = Language()
    corpora = {f"{times}×": language.write(scratch / str(times), like_ro_stories(times)) for times in (1, 10)}
    for keys, (times, gigabytes) in _LIMITS.items():
        runs = {name: _train(folder, scratch, keys) for name, folder in corpora.items()}
        large = runs["10×"]
        ratio = runs["10×"].seconds / runs["1×"].seconds
        _show(f"train {keys}", runs)
        print(f"Ten times the text takes {ratio:.1f} times as long ({at_most(ratio, times)}).")
        print(f"Its peak is {large.gigabytes:.1f} GB ({at_most(large.gigabytes, gigabytes)}).")
        show_stages(runs)


def run_extremes(scratch: Path) -> None:
    language = Language()
    crowd = language.write(scratch / "crowd", like_ro_stories(1, authors=200))
    giant = language.write(scratch / "giant", [[20_000_000, *[12_000] * 9], [12_000] * 10, [12_000] * 10])
    text = max(giant.iterdir(), key=lambda path: path.stat().st_size)
    runs = {
        "200 authors": _train(crowd, scratch, _FULL),
        "one text of 20M": _train(giant, scratch, f"{_FULL} split.test=0"),
        "predict on that text": measure(
            "predict", "model=chips-custom/1", f"workspace={scratch / 'workspace'}", f"input={text}"
        ),
    }
    _show(f"train {_FULL}", runs)
    show_stages(runs)


def _train(corpus: Path, scratch: Path, keys: str) -> Measured:
    shutil.rmtree(scratch / "workspace", ignore_errors=True)
    where = f"corpus.path={corpus}", f"workspace={scratch / 'workspace'}"
    return measure("train", "corpus=custom", "corpus.language=ro", *where, *keys.split())


def _show(title: str, runs: dict[str, Measured]) -> None:
    rows = [(name, f"{run.seconds:.0f}", f"{run.gigabytes:.1f}") for name, run in runs.items()]
    show(title, ("corpus", "seconds", "peak GB"), rows)
