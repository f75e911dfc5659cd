"""An attribution along the text, as the answer page shows it: each window's support, and the passages."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from chips.models.base import Floats
from chips.models.works import Works
from chips.moved import left_behind
from chips.segmentation.evidence import Windows, centred_scores
from chips.segmentation.passages import Change, Passage
from chips.segmentation.with_candidates import Segmenter

if TYPE_CHECKING:
    from chips.attribution.model import Model

__getattr__ = left_behind(
    __name__,
    **dict.fromkeys(
        ("WINDOW", "MOST_WINDOWS", "LONGEST_WINDOW", "change_cost"), "chips.segmentation.evidence"
    ),
    cheapest_path="chips.segmentation.paths",
    beginning_near="chips.segmentation.cutting",
)


@dataclass(frozen=True)
class Rolling:
    """Positions count characters of the normalised text. The `passages` cover it, each in one hand.

    `support` has shape (windows, authors): probabilities when `calibrated`, else the method's scores.
    `placed` has each change with the stretch in which it may lie.
    """

    starts: NDArray[np.int64]
    ends: NDArray[np.int64]
    support: Floats
    calibrated: bool
    passages: tuple[Passage, ...]
    placed: tuple[Change, ...] = ()

    @property
    def changes(self) -> list[int]:
        return [passage.start for passage in self.passages[1:]]

    @property
    def step(self) -> int:
        """From one window's start to the next one's, on average."""
        return self.passages[-1].end // len(self.starts)


def rolling_attribution(model: "Model", text: str, method: str) -> Rolling:
    """Judge each window of a normalised text alone, then find the hands that explain them all."""
    windows = Windows.of(text)
    verdicts = model.judge(Works.of(windows.texts), [method])[method]
    found = Segmenter(model, method).from_scores(text, windows, centred_scores(verdicts.shares))
    starts = windows.edges[:-1]
    ends = starts + np.array([len(each) for each in windows.texts], dtype=np.int64)
    support = verdicts.shares if verdicts.probabilities is None else verdicts.probabilities
    return Rolling(starts, ends, support, verdicts.probabilities is not None, found.passages, found.changes)
