"""Everything that one run found: the input of every table and page."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from chips.corpus.records import Corpus, Finding, Split
from chips.cross_validation.metrics import Metrics
from chips.evaluation.predictions import Predictions
from chips.protocol import Development
from chips.selection.plan import Plan

METHOD_LABELS = {
    "majority": "Majority",
    "ch_svm": "CH-SVM",
    "fft12_lr": "FFT12-LR",
    "chips_f": "CHiPS-F",
    "chips_r": "CHiPS-R",
    "ngram": "N-gram SVM",
    "chips_plus": "CHiPS+",
    "edition_ngram": "Edition-proof n-gram",
    "combined": "Combined",
    "style": "Style",
    "delta": "Cosine Delta",
}


@dataclass(frozen=True)
class Results:
    """`held_out` and `look` are None when the test stayed closed; `look_notes` then say why.

    `paper` has the paper's own held-out figures for this corpus and split, if it reports any.
    """

    corpus: Corpus
    split: Split
    findings: tuple[Finding, ...]
    plan: Plan
    development: Development
    held_out: Predictions | None
    look: int | None
    look_reason: str | None
    look_notes: tuple[str, ...]
    paper: dict[str, dict[str, float]] | None
    run_id: str
    model_name: str
    model_version: int
    lock: str
    fingerprint: str
    libraries: dict[str, str]

    @cached_property
    def cv(self) -> dict[str, Metrics] | None:
        out_of_fold = self.development.out_of_fold
        return out_of_fold.metrics() if out_of_fold else None

    @cached_property
    def test(self) -> dict[str, dict[str, Any]] | None:
        return self.held_out.metrics_with_intervals(self.plan.seed) if self.held_out else None
