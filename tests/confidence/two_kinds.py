"""Texts of two kinds: the authors' plain prose, and a kind that has small words of its own."""

import random

from chips.corpus.records import Document
from tests.experiments import developed
from tests.generated import NAMES, prose

_CHATTER = ["eu", "tu", "hei", "zau", "pai", "ia", "uite", "bre"]


def plain(author, work, characters=3000):
    return prose(author, work, characters, contrast=0.5)


def chatty(author, work, characters=3000):
    rng = random.Random(f"{author}/{work}")
    words = plain(author, work, characters).split(" ")
    return " ".join(f"{rng.choice(_CHATTER)} {word}" if rng.random() < 0.3 else word for word in words)


def model_of(works, authors=5, chatty_author=None):
    given = [
        Document(
            f"{name}_{work}",
            name,
            "",
            f"{name}_{work}",
            (chatty if name == chatty_author else plain)(name, work),
        )
        for name in NAMES[:authors]
        for work in range(works)
    ]
    return developed(given, "model=style", "selection.folds=3").model
