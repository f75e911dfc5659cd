"""The texts in whatever a caller holds them in."""

from collections.abc import Iterable

import numpy as np

from chips.errors import ChipsError


def one_column(texts: Iterable[object]) -> list[object]:
    """The items of a list, a series, or a frame or array of one column.

    Iterating over a data frame would give the names of its columns.
    """
    shape = getattr(texts, "shape", None)
    if shape is None or len(shape) == 1:
        return list(texts)
    if len(shape) != 2 or shape[1] != 1:
        raise ChipsError(
            f"Expected one column of texts, got a table of shape {tuple(shape)}. "
            'Choose the column, as in frame["text"].'
        )
    return list(np.asarray(texts, dtype=object)[:, 0])
