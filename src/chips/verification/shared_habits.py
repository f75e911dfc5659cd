"""Habits that both texts have and the background seldom does. They illustrate a ratio, and do not make it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import xlogy

from chips.features.style_views import NAME, VIEWS, Reading
from chips.features.symbol_ngrams import most_widespread
from chips.features.tokens import CAPITALISED_WORD, MARK
from chips.models.style.habits import READABLE, spell
from chips.verification.features import Features
from chips.verification.measures import Floats

_SHOWN = {"words": 12, "layout": 5}
_LEAST_RATIO = 2
_MOST_SHARED = 200_000
# A function word is among the background's commonest, and half of its authors have it at this rate or more.
_FUNCTION_WORD_RATE = 1 / 2000
# A rarer word counts as one, like "whilst", if it opens a clause this often, and in this share of its uses.
_CONNECTIVE_USES = 4
_CONNECTIVE_SHARE = 0.8
_CLAUSE_ENDS = (",", ";", ".")
_SUBJECT_WORDS = 15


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
    """The most surprising first, with no word of a subject. `authors` are those to compare with."""
    return habits_and_subject(features, known, disputed, authors)[0]


def habits_and_subject(
    features: Features, known: Sequence[str], disputed: str, authors: Sequence[int]
) -> tuple[list[SharedHabit], list[str]]:
    """The shared habits, and the shared words that were kept out of them, as they may show a subject."""
    reading = features.reading(["\n".join(known), disputed])
    function_words = _function_words(reading, features.by_author, authors)
    found = {
        view: [*_of_view(view, features, reading, authors)]
        for view in READABLE
        if view in features.vocabularies
    }
    others = [each.spelling for each in found["words"] if each.spelling not in function_words]
    subject = [word for word in others if " " not in word and word[0].isalpha()]
    found["words"] = [each for each in found["words"] if function_words.issuperset(each.spelling.split(" "))]
    return [habit for view, own in found.items() for habit in _best(own, _SHOWN[view])], subject[
        :_SUBJECT_WORDS
    ]


def _function_words(reading: Reading, background: Reading, authors: Sequence[int]) -> set[str]:
    """Those of the texts that were read, and their marks."""
    keys, firsts, word_of_form = np.unique(reading.forms.lower_keys, return_index=True, return_inverse=True)
    usual = np.median([_rates(keys, background, author) for author in authors], axis=0)
    tokens = reading.pieces.texts.values
    marks = np.flatnonzero(reading.forms.kinds == MARK)
    ends = [form for form in marks.tolist() if reading.word(form) in _CLAUSE_ENDS]
    uses = np.bincount(word_of_form[tokens], minlength=len(keys))
    opens = np.append(False, np.isin(tokens[:-1], ends))
    opening = np.bincount(word_of_form[tokens], opens, len(keys))
    connective = opening >= np.maximum(_CONNECTIVE_USES, _CONNECTIVE_SHARE * uses)
    # A capital inside a clause marks a name or a noun, however common it is.
    capital = (reading.forms.kinds[tokens] == CAPITALISED_WORD) & ~opens
    named = np.bincount(word_of_form[tokens], capital, len(keys)) > uses / 2
    chosen = firsts[((reading.is_common[firsts] & (usual >= _FUNCTION_WORD_RATE)) | connective) & ~named]
    words = {word for word in map(reading.word, chosen.tolist()) if not any(map(str.isdigit, word))}
    return words.union(map(reading.word, marks.tolist())) - {NAME}


def _rates(keys: NDArray[np.uint64], reading: Reading, row: int) -> Floats:
    words = np.sort(reading.forms.lower_keys[reading.pieces.texts.between(row, row + 1).values])
    return (words.searchsorted(keys, "right") - words.searchsorted(keys, "left")) / max(len(words), 1)


def _of_view(
    view: str, features: Features, reading: Reading, authors: Sequence[int]
) -> Iterator[SharedHabit]:
    """All that both texts have far more often than the background, the most surprising first."""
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
    for column in sorted(spellings, key=lambda column: (-surprise[column], len(spellings[column]))):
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


def _best(habits: Sequence[SharedHabit], most: int) -> list[SharedHabit]:
    """Without a habit that only extends a better one."""
    chosen: list[SharedHabit] = []
    for habit in habits:
        if len(chosen) < most and not any(better.spelling in habit.spelling.split(" ") for better in chosen):
            chosen.append(habit)
    return chosen
