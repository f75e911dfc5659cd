"""The text in short passages, each judged alone between two authors."""

from dataclasses import dataclass

import numpy as np

from chips.attribution.model import Model
from chips.models.works import Works
from chips.segmentation.cutting import beginning_near

# About a paragraph: shorter passages are mostly noise, and longer ones hide where the evidence lies.
PASSAGE = 600
# Of a longer text, evenly spaced passages are taken.
MOST_PASSAGES = 60


@dataclass(frozen=True)
class Leaning:
    """`lead` is positive for the author and negative for the rival.

    `probability` is the author's, if one of the two wrote the passage. It is None without a calibration.
    """

    start: int
    end: int
    lead: float
    probability: float | None


def leanings(model: Model, text: str, method: str, author: str, rival: str) -> list[Leaning]:
    spans = passage_spans(text)
    verdicts = model.judge(Works.of([text[start:end] for start, end in spans]), [method])[method]
    pair = [model.authors.index(author), model.authors.index(rival)]
    leads = np.log(np.maximum(verdicts.shares[:, pair], 1e-300)) @ [1, -1]
    chances: list[float | None] = [None] * len(spans)
    if verdicts.probabilities is not None:
        both = np.maximum(verdicts.probabilities[:, pair], 1e-300)
        chances = (both[:, 0] / both.sum(axis=1)).tolist()
    return [
        Leaning(start, end, lead, chance)
        for (start, end), lead, chance in zip(spans, leads.tolist(), chances, strict=True)
    ]


def passage_spans(text: str) -> list[tuple[int, int]]:
    """Cut where a paragraph or a sentence begins, wherever one is near."""
    count = max(round(len(text) / PASSAGE), 1)
    reach = len(text) // count // 3

    def cut(number: int) -> int:
        place = number * len(text) // count
        return beginning_near(text, place, reach) if 0 < number < count else place

    taken = np.linspace(0, count - 1, min(count, MOST_PASSAGES)).round().astype(int).tolist()
    return [(cut(number), cut(number + 1)) for number in taken]
