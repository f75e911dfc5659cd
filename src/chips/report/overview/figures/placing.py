"""Places for a map's labels, where they cover no other label and few markers."""

from collections.abc import Iterator, Sequence

import numpy as np

from chips.exploration.texts import Floats
from chips.report.overview.figures.canvas import LINE

_DISTANCES = (6, 14, 24, 36, 52, 72, 96, 130)
_ANGLES = np.radians([0, 180, 90, 270, 30, 150, 210, 330, 60, 120, 240, 300])
# Each cost is in points of distance from the label's own marker.
_COVERED_LABEL = 10_000
_OFF_THE_MAP = 1000
_COVERED_MARKER = 40


def free_places(
    anchors: Sequence[Floats], widths: Sequence[float], markers: Floats, size: Floats
) -> Iterator[tuple[Floats, Floats | None]]:
    """For each label, the middle of its left side; and where a line from its marker ends, if it needs one."""
    distances = np.repeat(_DISTANCES, len(_ANGLES))
    directions = np.tile(np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]), (len(_DISTANCES), 1))
    taken: list[tuple[Floats, Floats]] = []
    for anchor, width in zip(anchors, widths, strict=True):
        half = np.array([width / 2 + 1, LINE / 2])
        feet = anchor + distances[:, None] * directions
        centres = feet + np.sign(directions.round(9)) * half
        covered = (np.abs(centres[:, None] - markers) < half + 2).all(axis=2).sum(axis=1)
        outside = ((centres < half) | (centres > size - half)).any(axis=1)
        costs = distances + _COVERED_MARKER * np.sqrt(covered) + _OFF_THE_MAP * outside
        for centre, other_half in taken:
            costs += _COVERED_LABEL * (np.abs(centres - centre) < half + other_half).all(axis=1)
        best = costs.argmin()
        taken.append((centres[best], half))
        yield centres[best] - (width / 2, 0), feet[best] if distances[best] > _DISTANCES[0] else None
