"""Invented authors, each with a vocabulary and punctuation habits of their own."""

import random
from itertools import accumulate

SYLLABLES = [c + v for c in "bcdfglmnprsștțvz" for v in "aăâeiîou"]
NAMES = ["Alba", "Brad", "Cerna", "Doina", "Ene", "Florea", "Grui", "Horea"]


def prose(author, work, characters=2500, contrast=1.0):
    """A seeded text. The lower `contrast` is, the more alike the authors write."""
    language, habits, rng = random.Random(0), random.Random(author), random.Random(f"{author}/{work}")
    words = ["".join(language.choices(SYLLABLES, k=language.randint(1, 4))) for _ in range(600)]
    weights = list(accumulate(habits.lognormvariate(0, contrast) / (rank + 20) for rank in range(600)))
    commas = 0.12 * habits.lognormvariate(0, contrast / 2)
    length = 12 * habits.lognormvariate(0, contrast / 3)
    ends = [weight * habits.lognormvariate(0, contrast) for weight in (8, 1, 1)]
    text = ""
    while len(text) < characters:
        chosen = rng.choices(words, cum_weights=weights, k=3 + int(rng.expovariate(1 / length)))
        sentence = "".join(word + (", " if rng.random() < commas else " ") for word in chosen).rstrip(", ")
        if rng.random() < 0.1:
            sentence = f'"{sentence}"'
        text += sentence[0].upper() + sentence[1:] + rng.choices(".!?", ends)[0]
        text += "\n" if rng.random() < 0.2 else " "
    return text.strip() + "\n"


def labelled(authors=3, works=8, **style):
    """(texts, authors), one text for each work."""
    pairs = [(name, work) for name in NAMES[:authors] for work in range(works)]
    return [prose(name, work, **style) for name, work in pairs], [name for name, _ in pairs]


def title(work):
    """A title that shares no stem with another, so that no two look like chapters of a book."""
    return "".join(random.Random(work).choices("bcdfghjkmnpqrstwz", k=7)).capitalize()


def write_corpus(folder, authors=3, works=8, **style):
    folder.mkdir(parents=True, exist_ok=True)
    for name in NAMES[:authors]:
        for work in range(works):
            (folder / f"{name}_{title(work)}.txt").write_text(prose(name, work, **style), encoding="utf-8")
    return folder
