"""What `explore` returns."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from chips.exploration.analysis import Analysis
from chips.report.notebook import frame_of, shown, table_html
from chips.report.overview.folder import PAGE
from chips.report.table import numbers, words
from chips.report.terminal import number

if TYPE_CHECKING:
    import pandas as pd

_COLUMNS = (
    words("text", "file"),
    words("author", "author"),
    words("nearest", "nearest"),
    numbers("distance", "distance", form="{:.3f}"),
    words("marks", "marks", ", ".join),
)


class Explored(dict[str, Any]):
    """A dict of what `chips explore format=json` prints.

    It has `texts` (each one's `file`, `author`, `nearest`, `distance` and `marks`),
    `nearest_neighbour_accuracy`, `adjusted_rand_index`, `warnings` and the folder `out`.
    """

    def to_frame(self) -> "pd.DataFrame":
        """A row for each text."""
        return frame_of(self["texts"])

    def _repr_html_(self) -> str:
        scores = (
            f"Nearest-neighbour accuracy: {number(self['nearest_neighbour_accuracy'], 3)}. "
            f"Adjusted Rand index: {number(self['adjusted_rand_index'], 3)}."
        )
        page = f"Page: {Path(self['out'], PAGE)}"
        return table_html(*shown(_COLUMNS, self["texts"]), [scores, page], self["warnings"])


def explored(analysis: Analysis, warnings: list[str], folder: Path) -> Explored:
    texts = [
        {
            "file": text.file,
            "author": text.author,
            "nearest": analysis.texts[nearest].file,
            "distance": float(analysis.distances[row, nearest]),
            "marks": list(text.marks),
        }
        for row, (text, nearest) in enumerate(zip(analysis.texts, analysis.neighbours[:, 0], strict=True))
    ]
    return Explored(
        texts=texts,
        nearest_neighbour_accuracy=analysis.agreement.neighbours.accuracy,
        adjusted_rand_index=analysis.agreement.adjusted_rand_index,
        warnings=warnings,
        out=str(folder),
    )
