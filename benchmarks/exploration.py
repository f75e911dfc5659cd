"""`explore` on 60 million characters, against a plain count of their words."""

import re
import shutil
import time
from collections import Counter
from pathlib import Path

from benchmarks.generated import Language
from benchmarks.measure import at_most, measure, show

_CHARACTERS = 60_000_000
# Authors, and texts for each: a shelf of novels, and as many texts as ro-stories has.
_SHAPES = ((25, 3), (19, 65))
_TIMES = 3.5
_GIGABYTES = 2


def run(scratch: Path) -> None:
    language = Language()
    rows = []
    for authors, each in _SHAPES:
        texts = authors * each
        corpus = language.write(scratch / f"{texts}-texts", [[_CHARACTERS // texts] * each] * authors)
        workspace = scratch / "explored"
        shutil.rmtree(workspace, ignore_errors=True)
        plain = min(_plain_seconds(corpus) for _ in range(2))
        whole = measure("explore", f"texts={corpus}", f"workspace={workspace}")
        ratio = whole.seconds / plain
        rows.append(
            (
                f"{texts:,}",
                f"{plain:.1f}",
                f"{whole.seconds:.1f}",
                f"{ratio:.2f} ({at_most(ratio, _TIMES)})",
                f"{whole.gigabytes:.2f} ({at_most(whole.gigabytes, _GIGABYTES)})",
            )
        )
    header = ("texts", "plain seconds", "explore seconds", "ratio", "peak GB")
    show("explore on 60 million characters, in a new workspace", header, rows)


def _plain_seconds(corpus: Path) -> float:
    """The texts are read beforehand, which the command's are not."""
    texts = [path.read_text(encoding="utf-8") for path in corpus.iterdir()]
    start = time.perf_counter()
    for text in texts:
        Counter(re.findall(r"[^\W\d_]+", text.lower()))
    return time.perf_counter() - start
