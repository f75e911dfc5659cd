"""A model's cross-validated accuracy, in words."""

from dataclasses import dataclass

from chips.evaluation.intervals import wilson


@dataclass(frozen=True)
class Accuracy:
    """`correct` of `works` known works were named rightly by a model fitted without them.

    With no `works`, nothing could be measured.
    """

    correct: int
    works: int

    @property
    def share(self) -> float | None:
        return self.correct / self.works if self.works else None

    @property
    def interval(self) -> str:
        low, high = wilson(self.correct, self.works)
        return f"{low:.0%} to {high:.0%}"

    @property
    def sentence(self) -> str:
        if not self.works:
            return (
                "Cross-validated accuracy: not measured. That takes two separate works by each author; "
                "pieces of one work would flatter it."
            )
        return (
            f"Cross-validated accuracy: {self.share:.0%} ({self.correct:,} of {self.works:,} known works, "
            f"each judged by a model that had not read it; 95% interval {self.interval})."
        )
