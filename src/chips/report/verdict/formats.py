"""Verdicts as a table for the terminal, as CSV, and as a sentence."""

from collections.abc import Mapping, Sequence
from typing import Any

from chips.report.spreadsheet import csv_text
from chips.report.terminal import number, printable, text_table
from chips.verification.misfit_warning import REMEDY
from chips.verification.scale import figure, times

Answer = Mapping[str, Any]

_FIELDS = ("file", "log10_likelihood_ratio", "same_author", "strength")


def statement(answer: Answer) -> str:
    """About the evidence given each hypothesis, never about a hypothesis given the evidence."""
    ratio = answer["log10_likelihood_ratio"]
    likeness = "This degree of likeness is"
    if answer.get("lowered"):
        likeness = (
            "Allowing for a shared genre, period or subject, this degree of likeness is estimated to be"
        )
    if answer["same_author"] is None:
        return f"{likeness} about as probable whether or not the suspect wrote the text."
    writers = ["the suspect wrote the disputed text", "someone else did"]
    if ratio < 0:
        writers = ["someone else wrote the disputed text", "the suspect did"]
    return f"{likeness} about {times(ratio)} times as probable if {' as if '.join(writers)}."


def lowering(answer: Answer) -> str:
    """Empty unless the ratio was lowered."""
    if not answer.get("lowered"):
        return ""
    return (
        f"The background alone would give {figure(answer['log10_background_ratio'])}. That was lowered to "
        f"{figure(answer['log10_likelihood_ratio'])}, as the background does not seem to fit these texts."
    )


def misfits(answers: Sequence[Answer]) -> str:
    """Of several answers, how many the background does not fit. Empty if it fits all."""
    if not (outside := sum(bool(answer.get("misfit")) for answer in answers)):
        return ""
    lowered = sum(answer["lowered"] for answer in answers)
    return (
        f"The background does not seem to fit {outside:,} of the {len(answers):,} texts, so its Cllr and "
        f'"misled" do not hold for those. The ratio was lowered for {lowered:,}. {REMEDY}'
    )


def misled(answer: Answer) -> str:
    if answer.get("misfit"):
        return "How often such evidence misleads is not known: the background's pairs are unlike this case."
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
    return printable("\n".join([text_table(*shown_rows(result["answers"])), "", *remarks(result)]))


def shown_rows(answers: Sequence[Answer]) -> tuple[list[str], list[list[str]]]:
    """The table's header and cells."""
    header = ["text", "likelihood ratio", "strength", "misled", "Cllr"]
    rows = [_row(answer) for answer in answers]
    if any(answer.get("lowered") for answer in answers):
        header.append("lowered from")
        rows = [[*row, lowered_from(answer)] for row, answer in zip(rows, answers, strict=True)]
    return header, rows


def remarks(result: Mapping[str, Any]) -> list[str]:
    """The sentences under the table."""
    answers = result["answers"]
    lines: list[str] = []
    if len(answers) == 1:
        lines += filter(None, (say(answers[0]) for say in (statement, lowering, limit_reached, misled)))
    elif note := misfits(answers):
        lines.append(note)
    which = ", for the median case" * (len(answers) > 1)
    if not result["validation"].get("applies", True):
        which += " (it does not hold for this case)"
    lines.append(
        "Validation on background authors left out of the fit{which}: AUC {auc:.3f}, Cllr {cllr:.2f}, "
        "Cllr-min {cllr_min:.2f}, equal error rate {eer:.1%} ({same_author_pairs:,} same-author and "
        "{different_author_pairs:,} different-author pairs).".format(which=which, **result["validation"])
    )
    if result["scores"]:
        lines.append(truth_scores(result["scores"]))
    return lines


def lowered_from(answer: Answer) -> str:
    return figure(answer["log10_background_ratio"] if answer.get("lowered") else None)


def _row(answer: Answer) -> list[str]:
    row = [answer["file"], figure(answer["log10_likelihood_ratio"]), answer["strength"]]
    if not answer["validation"]:
        return [*row, "-", "-"]
    if answer.get("misfit"):
        return [*row, "unknown", "unknown"]
    return [*row, f"{answer['misleading']['rate']:.1%}", number(answer["validation"]["cllr"], 2)]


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
            answer["validation"] and not answer.get("misfit"),
            answer.get("lowered"),
            answer.get("log10_background_ratio"),
        ]
        for answer in answers
    )
    fit = "validation_applies", "lowered", "log10_background_ratio"
    return csv_text((*_FIELDS, "misleading_rate", "cllr", "warnings", *fit), rows)
