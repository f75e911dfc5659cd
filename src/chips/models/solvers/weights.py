"""scikit-learn's `class_weight`, without the checks of its input that every fit would repeat."""

import numpy as np
from numpy.typing import NDArray

from chips.models.base import Floats


def class_weights(
    labels: NDArray[np.intp], class_weight: str | None, sample_weight: Floats | None = None
) -> Floats:
    """One weight for each class."""
    counts = np.bincount(labels, sample_weight)
    if class_weight is None:
        return np.ones(len(counts))
    if class_weight != "balanced":
        raise ValueError(f"class_weight must be None or 'balanced', got {class_weight!r}.")
    return counts.sum() / (len(counts) * counts)
