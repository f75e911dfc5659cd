"""Habits that both texts have and the background seldom does. They illustrate a ratio, and do not make it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import xlogy

from chips.features.style_views import NAME, VIEWS
from chips.features.symbol_ngrams import most_widespread
from chips.models.style.habits import READABLE, spell
from chips.verification.features import Features
from chips.verification.measures import Floats

_SHOWN = {"words": 12, "layout": 5}
_LEAST_RATIO = 2
_MOST_SHARED = 200_000


@dataclass(frozen=True)
class SharedHabit:
    """`counts` are the known text's and the disputed one's; `rates`, for 1,000 symbols, add the background's.

    `authors` is how many background authors, `of` all, have it as often as the text that has it less.
    """

    view: str
    spelling: str
    counts: tuple[int, int]
    rates: tuple[float, float, float]
    authors: int
    of: int


def shared_habits(
    features: Features, known: Sequence[str], disputed: str, authors: Sequence[int]
) -> list[SharedHabit]:
    """The most surprising first. `authors` are those of the background to compare with."""
    views = [view for view in READABLE if view in features.vocabularies]
    return [habit for view in views for habit in _of_view(view, features, known, disputed, authors)]


def _of_view(
    view: str, features: Features, known: Sequence[str], disputed: str, authors: Sequence[int]
) -> Iterator[SharedHabit]:
    reading = features.reading(["\n".join(known), disputed])
    keys = most_widespread([reading.symbols(view, 0, 2)], VIEWS[view], _MOST_SHARED, fewest_rows=2)
    if not len(keys):
        return
    table, symbols = reading.counts(view, keys)
    counts = table.toarray()
    rates = counts / symbols[:, None]
    table, sizes = features.by_author.counts(view, keys)
    theirs = table[list(authors)].toarray()
    sizes = np.maximum(sizes[list(authors)], 1)
    # What the background lacks is taken to be just too rare to have been seen.
    expected = symbols[:, None] * (theirs.sum(axis=0) + 1) / sizes.sum()
    surprise = (xlogy(counts, counts / expected) - counts + expected).min(axis=0)
    frequent = (counts >= _LEAST_RATIO * expected).all(axis=0) & (counts.sum(axis=0) > 2)
    columns = np.flatnonzero(frequent)
    spellings = dict(zip(columns.tolist(), spell(reading, view, keys[columns]), strict=True))
    for column in _best(spellings, surprise, _SHOWN[view]):
        in_known, in_disputed = rates[:, column].tolist()
        usual = float(theirs[:, column].sum() / sizes.sum())
        yield SharedHabit(
            view,
            spellings[column],
            (int(counts[0, column]), int(counts[1, column])),
            (1000 * in_known, 1000 * in_disputed, 1000 * usual),
            int((theirs[:, column] / sizes >= min(in_known, in_disputed)).sum()),
            len(sizes),
        )


def _best(spellings: Mapping[int, str], surprise: Floats, most: int) -> list[int]:
    """Without names, and without a habit that only extends a better one."""
    chosen: list[int] = []
    for column in sorted(spellings, key=lambda column: (-surprise[column], len(spellings[column]))):
        repeats = any(spellings[better] in spellings[column].split(" ") for better in chosen)
        if NAME not in spellings[column] and not repeats and len(chosen) < most:
            chosen.append(column)
    return chosen
