"""Analyses of invented frequencies, without any text to read."""

import numpy as np

from chips.exploration.analysis import analyse
from chips.exploration.settings import Settings
from chips.exploration.texts import Frequencies, Text


def invented(authors, words=300, contrast=1.0, seed=0):
    """A text for each entry of `authors`, which may be None. One author's texts have alike frequencies."""
    rng = np.random.default_rng(seed)
    habits = {author: rng.normal(0, contrast, words) for author in dict.fromkeys(authors)}
    percentages = np.array([np.exp(habits[author] + rng.normal(0, 1, words)) for author in authors]) / 100
    texts = [Text(f"{n}.txt", author, f"T{n}", f"{author or 'x'}_T{n}") for n, author in enumerate(authors)]
    return texts, Frequencies([f"w{number}" for number in range(words)], percentages)


def analysed(authors, settings=None, **style):
    return analyse(*invented(authors, **style), settings or Settings())
