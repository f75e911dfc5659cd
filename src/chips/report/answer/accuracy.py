"""A model's cross-validated accuracy, in words."""

from dataclasses import dataclass

from chips.evaluation.intervals import wilson
from chips.reading.notes import some


@dataclass(frozen=True)
class Accuracy:
    """The `share` of `works` known works that a model fitted without them gave to their authors.

    `share` is None where nothing could be measured, and `works` is 0 where their number was not recorded.
    The `untested` authors have one work, which every model had to read.
    """

    share: float | None
    works: int = 0
    untested: tuple[str, ...] = ()

    @property
    def basis(self) -> str:
        if self.share is None:
            return "that takes two separate works by most authors, since pieces of one work would flatter it"
        if not self.works:
            return "of the known works, each judged by a model that had not read it"
        correct = round(self.share * self.works)
        low, high = wilson(correct, self.works)
        untested = f"; it says nothing of {some(self.untested)}, with one work only" if self.untested else ""
        return (
            f"{correct:,} of {self.works:,} known works, each judged by a model that had not read it; "
            f"95% interval {low:.0%} to {high:.0%}{untested}"
        )

    @property
    def figure(self) -> str:
        if self.share is None:
            return "not measured"
        return f"{self.share:.1%}" if 0.99 < self.share < 1 else f"{self.share:.0%}"

    @property
    def sentence(self) -> str:
        return f"Cross-validated accuracy: {self.figure} ({self.basis})."
