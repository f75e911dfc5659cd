"""Generated corpora: ten times the text, two hundred authors, and one enormous text."""

from functools import cache
from pathlib import Path

from benchmarks.generated import Language, like_ro_stories
from benchmarks.measure import Measured, at_most, measure, show, show_stages, train_afresh

_FULL = "model=full selection=quick"


def run(scratch: Path) -> None:
    _compare(scratch, "model=chips", times=13, gigabytes=8)
    _compare(scratch, "model=style selection=quick", times=13, gigabytes=12)


def run_full(scratch: Path) -> None:
    """Apart from `run`, because it takes several times as long."""
    _compare(scratch, _FULL, times=20, gigabytes=16)


def run_extremes(scratch: Path) -> None:
    language = Language()
    crowd = language.write(scratch / "crowd", like_ro_stories(1, authors=200))
    giant = language.write(scratch / "giant", [[20_000_000, *[12_000] * 9], [12_000] * 10, [12_000] * 10])
    text = max(giant.iterdir(), key=lambda path: path.stat().st_size)
    runs = {
        "200 authors": train_afresh(crowd, scratch, _FULL),
        "one text of 20M": train_afresh(giant, scratch, f"{_FULL} split.test=0"),
        "predict on that text": measure(
            "predict", "model=chips-custom/1", f"workspace={scratch / 'workspace'}", f"input={text}"
        ),
    }
    _show(f"train {_FULL}", runs)
    show_stages(runs)


def _compare(scratch: Path, keys: str, times: float, gigabytes: float) -> None:
    runs = {f"{size}×": train_afresh(_corpus(scratch, size), scratch, keys) for size in (1, 10)}
    large = runs["10×"]
    ratio = large.seconds / runs["1×"].seconds
    _show(f"train {keys}", runs)
    print(f"Ten times the text takes {ratio:.1f} times as long ({at_most(ratio, times)}).")
    print(f"Its peak is {large.gigabytes:.1f} GB ({at_most(large.gigabytes, gigabytes)}).")
    show_stages(runs)


@cache
def _corpus(scratch: Path, size: int) -> Path:
    return Language().write(scratch / str(size), like_ro_stories(size))


def _show(title: str, runs: dict[str, Measured]) -> None:
    rows = [(name, f"{run.seconds:.0f}", f"{run.gigabytes:.1f}") for name, run in runs.items()]
    show(title, ("corpus", "seconds", "peak GB"), rows)
