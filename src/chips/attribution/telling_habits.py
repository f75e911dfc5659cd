"""The words, phrases and marks that weighed most between two authors, where a reader can check them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from chips.attribution.explanation import judged_by
from chips.attribution.model import Model
from chips.attribution.occurrences import Occurrences, Span
from chips.features.style_views import NAME
from chips.models.style.classifier import Style
from chips.models.style.habits import Habits
from chips.text.words import CAPITALISED, LOWER

WORD, PHRASE, MARK, LACKING, LAYOUT = KINDS = ("word", "phrase", "mark", "lacking", "layout")

_FOR_AUTHOR = {WORD: 7, PHRASE: 4, MARK: 3, LACKING: 4, LAYOUT: 4}
_FOR_RIVAL = {WORD: 3, PHRASE: 2, MARK: 1, LACKING: 1, LAYOUT: 2}
# As a part of the strongest feature's pull.
_WEAKEST = 0.08
# To lack a feature says nothing where neither author would have used it in so short a text.
_FEWEST_EXPECTED = 0.9


@dataclass(frozen=True)
class Habit:
    """`pull` is positive for the author and negative for the rival; `spans` are its places in the text.

    `rates` are the text's, the author's and the rival's, for one of the text's `symbols`.
    """

    kind: str
    spelling: str
    pull: float
    count: int
    symbols: int
    rates: tuple[float, float, float]
    spans: list[Span]


def telling_habits(model: Model, text: str, method: str, author: str, rival: str) -> list[Habit] | None:
    """Strongest first. None for a method that has no such features."""
    ensemble, shown = judged_by(model, text, method)
    estimator = ensemble.methods[method].estimator
    if not isinstance(estimator, Style):
        return None
    pair = [model.authors.index(author), model.authors.index(rival)]
    # The twin's text is the same but for its accents, unless those were separate characters.
    written = text if ensemble is model.ensemble else model.writing.without_diacritics(text)
    found = Occurrences(written if len(written) == len(text) else "", estimator.romanian, model.respelt)
    telling = []
    for view, habits in estimator.among(pair).habits(shown).items():
        locate = found.of_layout if view == LAYOUT else found.of_words
        pulls = habits.values @ [1, -1]
        rates = np.vstack([habits.counts / max(habits.symbols, 1), habits.rates])
        # The model weighs each feature beside all the others. Shown alone, it must tell the same story.
        distances = np.abs(np.sqrt(rates[1:]) - np.sqrt(rates[0]))
        plain = (distances[1] - distances[0]) * pulls > 0
        plain &= np.abs(pulls) >= _WEAKEST * np.abs(pulls).max(initial=0)
        plain &= rates.max(axis=0) * habits.symbols > _FEWEST_EXPECTED
        for side, room in ((1, _FOR_AUTHOR), (-1, _FOR_RIVAL)):
            places = np.flatnonzero(plain & (side * pulls > 0))
            strongest = places[np.argsort(-side * pulls[places], kind="stable")].tolist()
            for place, kind in _distinct(view, habits, strongest, room):
                spelling = habits.spellings[place]
                count = int(habits.counts[place])
                spans = locate(spelling) if count else []
                spelling = model.spelling.as_written(spelling) if model.spelling else spelling
                own = tuple(rates[:, place].tolist())
                telling.append(Habit(kind, spelling, float(pulls[place]), count, habits.symbols, own, spans))
    return sorted(telling, key=lambda habit: -abs(habit.pull))


def _distinct(
    view: str, habits: Habits, places: list[int], room: dict[str, int]
) -> Iterator[tuple[int, str]]:
    """The first few of each kind. One that holds a stronger one, or lies in it, would only repeat it."""
    taken: list[str] = []
    counts: Counter[str] = Counter()
    for place in places:
        spelling = habits.spellings[place]
        kind = _kind(view, spelling, bool(habits.counts[place]))
        if kind is None or counts[kind] == room[kind]:
            continue
        whole = spelling if view == LAYOUT else f" {spelling} "
        if not any(whole in other or other in whole for other in taken):
            taken.append(whole)
            counts[kind] += 1
            yield place, kind


def _kind(view: str, spelling: str, present: bool) -> str | None:
    """None for what a reader could not check: a hidden name, or plain words in a layout."""
    if view == LAYOUT:
        return LAYOUT if spelling.strip(f"{LOWER}{CAPITALISED}0 ") or "  " in spelling else None
    if not spelling or NAME in spelling:
        return None
    if not present:
        return LACKING
    if not any(map(str.isalnum, spelling)):
        return MARK
    return PHRASE if " " in spelling else WORD
