"""Verdicts as a table for the terminal, as CSV, and as a sentence."""

from collections.abc import Mapping, Sequence
from typing import Any

from chips.report.spreadsheet import csv_text
from chips.report.terminal import number, printable, text_table
from chips.verification.scale import figure, times

Answer = Mapping[str, Any]

_FIELDS = ("file", "log10_likelihood_ratio", "same_author", "strength")


def statement(answer: Answer) -> str:
    """About the evidence given each hypothesis, never about a hypothesis given the evidence."""
    ratio = answer["log10_likelihood_ratio"]
    if answer["same_author"] is None:
        return "This degree of likeness is about as probable whether or not the suspect wrote the text."
    writers = ["the suspect wrote the disputed text", "someone else did"]
    if ratio < 0:
        writers = ["someone else wrote the disputed text", "the suspect did"]
    return f"This degree of likeness is about {times(ratio)} times as probable if {' as if '.join(writers)}."


def misled(answer: Answer) -> str:
    counts = answer["misleading"]
    truth = "different authors" if answer["log10_likelihood_ratio"] >= 0 else "one author"
    return (
        f"Evidence at least this strong misled in {counts['pairs']:,} of {counts['of']:,} background pairs "
        f"by {truth} ({counts['rate']:.1%})."
    )


def limit_reached(answer: Answer) -> str:
    """Empty unless the ratio was cut to its bound."""
    if answer["log10_likelihood_ratio"] not in answer["validation"]["log10_bounds"]:
        return ""
    return "The ratio is at the limit of what a background of this size can support."


def answers_table(result: Mapping[str, Any]) -> str:
    answers = result["answers"]
    rows = [
        (
            answer["file"],
            figure(answer["log10_likelihood_ratio"]),
            answer["strength"],
            f"{answer['misleading']['rate']:.1%}" if answer["misleading"] else "-",
            number(answer["validation"] and answer["validation"]["cllr"], 2),
        )
        for answer in answers
    ]
    lines = [text_table(("text", "likelihood ratio", "strength", "misled", "Cllr"), rows), ""]
    if len(answers) == 1:
        lines += filter(None, [statement(answers[0]), limit_reached(answers[0]), misled(answers[0])])
    lines.append(
        "Validation on background authors left out of the fit{which}: AUC {auc:.3f}, Cllr {cllr:.2f}, "
        "Cllr-min {cllr_min:.2f}, equal error rate {eer:.1%} ({same_author_pairs:,} same-author and "
        "{different_author_pairs:,} different-author pairs).".format(
            which=", for the median case" * (len(answers) > 1), **result["validation"]
        )
    )
    if result["scores"]:
        lines.append(truth_scores(result["scores"]))
    return printable("\n".join(lines))


def truth_scores(scores: Mapping[str, Any]) -> str:
    labels = {"auc": "AUC", "c_at_1": "c@1", "auc_times_c_at_1": "AUC × c@1", "cllr": "Cllr"}
    figures = ", ".join(f"{label} {number(scores[key], 3)}" for key, label in labels.items())
    return f"Against truth.txt, on {scores['cases']:,} of the cases: {figures}."


def answers_csv(answers: Sequence[Answer]) -> str:
    rows = (
        [
            *(answer[field] for field in _FIELDS),
            answer["misleading"] and answer["misleading"]["rate"],
            answer["validation"] and answer["validation"]["cllr"],
            " ".join(answer["warnings"]),
        ]
        for answer in answers
    )
    return csv_text((*_FIELDS, "misleading_rate", "cllr", "warnings"), rows)
