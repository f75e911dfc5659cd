"""Every method's scores, how sure they are, and which differences could be chance."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict
from itertools import combinations
from typing import Any

from chips.evaluation.comparisons import sign_test
from chips.evaluation.intervals import wilson
from chips.report.charts.estimates import Estimate, estimates_chart
from chips.report.run.results import Results
from chips.report.run.sections.blocks import (
    METHOD,
    OUT_OF_FOLD,
    Block,
    Figure,
    contenders,
    held_out_basis,
    method_label,
    scored_sets,
)
from chips.report.table import Row, Table, count, interval, numbers, p_value, words

_CORRECT = numbers("Correct", "correct", "total", form="{:,}/{:,}")
_ACCURACY = (METHOD, _CORRECT, numbers("Accuracy", "accuracy"), interval("95% interval", "accuracy"))
_MACRO_F1 = numbers("Macro-F1", "macro_f1")
_BALANCED = numbers("Balanced accuracy", "balanced_accuracy")
_DESCRIPTIONS = {
    "majority": "Always names the author with most works: the baseline.",
    "ch_svm": "How often each character occurs.",
    "fft12_lr": "The rhythm of spaces, punctuation, digits and diacritics.",
    "chips_f": "A weighted mean of CH-SVM and FFT12-LR.",
    "chips_r": "Reconsiders the five likeliest authors.",
    "ngram": "Runs of 2 to 5 characters, which also capture words, names and topics.",
    "chips_plus": "Single characters and where they stand. It uses no n-grams and no words.",
    "combined": "CHiPS+ with n-grams, both read so as to ignore an edition's typography.",
    "style": "Words, phrases, marks and runs of characters, with names masked. All authors weigh alike.",
    "delta": "The nearest author by the rates of the commonest words: the field's usual measure.",
}


def overview(results: Results) -> Iterator[Block]:
    if not (metrics := results.test or results.cv):
        return
    legend = ["Held out" if results.test else "Out of fold"]
    others = []
    if results.test and (results.cv or results.paper):
        others = [results.cv or {}, results.paper or {}]
        legend += [
            "Out of fold" if results.cv else "",
            "The paper's figure (quoted)" if results.paper else "",
        ]
    estimates = [
        Estimate(
            method_label(row["method"]),
            *(row["accuracy"], row["accuracy_low"], row["accuracy_high"]),
            remark=f"{row['accuracy']:.1%} ({row['correct']:,}/{row['total']:,})",
            strong=row["chosen"],
            others=[each.get(row["method"], {}).get("accuracy") for each in others],
        )
        for row in _rows(results, metrics)
    ]
    reading = (
        "A dot is the share of works that a method gives to the right author, and its bar the 95% interval: "
        "the shorter, the surer. The model answers with the shaded method, which was fixed beforehand."
    )
    title = "Accuracy of each method"
    yield Figure(title, scored_sets(results)[0].basis, reading, [estimates_chart(title, estimates, legend)])


def scores(results: Results) -> Iterator[Block]:
    if results.test:
        columns = [*_ACCURACY, _MACRO_F1, interval("95% interval", "macro_f1"), _BALANCED]
        note = (
            "Accuracy has a Wilson interval. Macro-F1 weighs all authors alike; its interval is from 10,000 "
            "bootstrap draws of works within each author."
        )
        yield Table("test", "Scores", held_out_basis(results), columns, _rows(results, results.test), note)
    if results.cv:
        note = (
            "Each work is judged by a model fitted without it; the intervals are Wilson's. Any search chose "
            "its settings on these same folds, which makes the scores somewhat optimistic."
        )
        columns = [*_ACCURACY, _MACRO_F1, _BALANCED]
        rows = _rows(results, results.cv)
        yield Table("cross_validation", "Cross-validated scores", OUT_OF_FOLD, columns, rows, note)
    if results.paper:
        rows = [{"method": method, **figures} for method, figures in results.paper.items()]
        columns = [METHOD, _CORRECT, numbers("Accuracy", "accuracy"), _MACRO_F1, _BALANCED]
        note = (
            "These are the paper's held-out figures for the same split. They were not measured in this run."
        )
        yield Table("paper", "The paper's figures", "quoted from the paper", columns, rows, note)
    if scored_sets(results) and len(results.development.model.methods) > 1:
        yield _sign_tests(results)
    described = [method for method in results.development.model.methods if method in _DESCRIPTIONS]
    if rows := [{"method": method, "description": _DESCRIPTIONS[method]} for method in described]:
        yield Table("methods", "The methods", "this run", [METHOD, words("In short", "description")], rows)


def _rows(results: Results, metrics: Mapping[str, Mapping[str, Any]]) -> list[Row]:
    rows: list[Row] = []
    for method, own in metrics.items():
        row = {"method": method, **own, "chosen": method == results.development.model.default_method}
        row["accuracy_low"], row["accuracy_high"] = wilson(own["correct"], own["total"])
        row["macro_f1_low"], row["macro_f1_high"] = own.get("macro_f1_ci", (None, None))
        rows.append(row)
    return rows


def _sign_tests(results: Results) -> Table:
    scored = scored_sets(results)[0]
    methods = list(dict.fromkeys([*contenders(results), *results.development.model.methods]))
    answers = {method: scored.predictions.predicted(method) for method in methods}
    rows = [
        {"method_a": a, "method_b": b, **asdict(sign_test(scored.predictions.truth, answers[a], answers[b]))}
        for a, b in combinations(methods, 2)
    ]
    columns = [
        *(words("Method A", "method_a", method_label), words("Method B", "method_b", method_label)),
        *(count("Only A right", "only_a"), count("Only B right", "only_b"), p_value()),
    ]
    note = (
        "Exact two-sided tests on the works that only one of the two gets right. A small p means that the "
        "difference is unlikely to be chance. It is not corrected for the number of pairs."
    )
    return Table("sign_tests", "Paired sign tests", scored.basis, columns, rows, note, len(methods) - 1)
