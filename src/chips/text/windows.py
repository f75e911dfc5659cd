"""Where a text's windows lie."""

import numpy as np
from numpy.typing import NDArray

SHORTEST_WINDOW = 256


def window_bounds(length: int, window: int, overlap: int) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Starts and ends. Stops after the window that reaches the end, or before one that is too short."""
    if not 0 <= overlap < window:
        raise ValueError(f"overlap must be at least 0 and less than window, got {overlap} and {window}.")
    step = window - overlap
    starts = np.arange(0, max(length - window, 0) + step, step, dtype=np.int64)
    ends = np.minimum(starts + window, length)
    kept = (ends - starts >= SHORTEST_WINDOW) | (starts == 0)
    return starts[kept], ends[kept]
