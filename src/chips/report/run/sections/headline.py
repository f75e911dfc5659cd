"""What a reader needs first: how good, how sure, which look, which warnings."""

from dataclasses import dataclass

import numpy as np

from chips.evaluation.intervals import wilson
from chips.reading.notes import counted
from chips.report import audit_summary
from chips.report.audit_warnings import Reading
from chips.report.run.cautions import weak_answers
from chips.report.run.results import Results
from chips.report.run.sections.blocks import method_label

# With fewer works of an author, drawing them again shows little of the true spread.
_FEW_WORKS = 3


@dataclass(frozen=True)
class Card:
    question: str
    answer: str
    detail: str
    alert: bool = False


def cards(results: Results) -> list[Card]:
    return [*_scores(results), _look(results), _warnings(results)]


def outline(results: Results) -> str:
    split = results.split
    developed, held = (len({document.work for document in part}) for part in (split.development, split.test))
    authors = counted(len(results.development.model.authors), "author")
    return f"{authors} · {counted(developed, 'development work')} · {counted(held, 'held-out work')}"


def warnings(results: Results) -> list[str]:
    development = results.development
    lines = weak_answers(development.out_of_fold, development.model.default_method)
    lines += audit_summary.warnings(results.findings, Reading.of(results.plan.methods))
    if results.held_out:
        support = np.unique(results.held_out.truth, return_counts=True)[1]
        if few := int(np.sum(support < _FEW_WORKS)):
            lines.append(
                f"The test has fewer than {_FEW_WORKS} works for {counted(few, 'author')}, so macro-F1 is "
                "less sure than its interval says. Rely on the interval of the accuracy."
            )
    return lines


def _scores(results: Results) -> list[Card]:
    if not (metrics := results.test or results.cv):
        return [
            Card("How good", "Not measured", "This run has neither folds nor an opened test.", alert=True),
            Card(
                "How sure", "Unknown", "Train with selection=quick for an out-of-fold estimate.", alert=True
            ),
        ]
    method = results.development.model.default_method
    own = metrics[method]
    where = "held-out works" if results.test else "development works, out of fold"
    good = f"{method_label(method)} names the author of {own['correct']:,} of {own['total']:,} {where}."
    if "majority" in metrics and method != "majority":
        good += f" Always naming the commonest author gets {metrics['majority']['accuracy']:.1%}."
    low, high = wilson(int(own["correct"]), int(own["total"]))
    sure = "The 95% interval of that accuracy, for further works like these by the same authors."
    if not results.test:
        sure = "A 95% interval. It is optimistic if settings were chosen on these same folds."
    return [
        Card("How good", f"{own['accuracy']:.1%}", good),
        Card("How sure", f"{100 * low:.1f}–{high:.1%}", sure),
    ]


def _look(results: Results) -> Card:
    if results.look is None:
        answer = "Test closed" if results.split.test else "No test"
        return Card("Which look", answer, "No figure measured here comes from held-out works.", alert=True)
    if results.look == 1:
        return Card("Which look", "Look 1", "The model was chosen and locked before the test was opened.")
    detail = f"These works were seen before, so the scores may flatter. Reason: {results.look_reason}"
    return Card("Which look", f"Look {results.look}", detail, alert=True)


def _warnings(results: Results) -> Card:
    if not (lines := warnings(results)):
        return Card("Which warnings", "None", "The audit found nothing to warn of.")
    detail = "See below."
    if crossing := sum(bool(finding.crosses_split) for finding in results.findings):
        detail += f" The audit has {counted(crossing, 'finding')} across the split between training and test."
    return Card("Which warnings", counted(len(lines), "warning"), detail, alert=True)
