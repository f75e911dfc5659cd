"""What each method loses without some of its evidence."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from chips.attribution.model import Writing
from chips.cross_validation.metrics import score_predictions
from chips.evaluation.ablations import NOT_SCORED, Ablation, declared_ablations
from chips.evaluation.comparisons import sign_test
from chips.evaluation.intervals import wilson
from chips.evaluation.predictions import Predictions
from chips.reading.notes import counted
from chips.report.charts.estimates import Estimate, estimates_chart
from chips.report.run.results import Results
from chips.report.run.sections.blocks import METHOD, Block, Figure, held_out_basis, method_label
from chips.report.table import Row, Table, count, numbers, p_value, words
from chips.text.characters import CLASSES, class_membership, code_points

_WHOLE = "nothing removed"
_COLUMNS = (
    *(METHOD, words("Variant", "variant"), numbers("Class's ratio", "ratio", form="{:.2%}")),
    *(count("Features", "features"), numbers("Correct", "correct", "total", form="{:,}/{:,}")),
    *(numbers("Accuracy", "accuracy"), numbers("Macro-F1", "macro_f1")),
    *(count("Lost", "lost"), count("Gained", "gained"), p_value(), words("No lines left", "no_lines_left")),
)
_NOTE = (
    "Each variant was declared before the test was opened, and is refitted at the chosen settings. A class "
    "of characters is removed together with its ratio, the feature that gives its share of a text; the "
    "column has that share in the development texts. “Letters only” has no ratios, entropy or length. Lost, "
    "gained and the sign test's p compare with the whole method on the same works."
)


def ablations(results: Results) -> Iterator[Block]:
    held_out = results.held_out
    if not declared_ablations(results.development.model.methods):
        return
    if not held_out or not held_out.ablations:
        yield "None were run. They are scored with the test, under analysis.ablations=true."
        return
    rows: list[Row] = []
    ratios = _ratios(results.development.model.writing)
    for method in dict.fromkeys(ablation.method for ablation in held_out.ablations):
        whole = score_predictions(held_out.truth, held_out.predicted(method))
        features = _features(results.development.model.ensemble.methods[method].estimator)
        rows.append({"method": method, "variant": _WHOLE, "features": features, "chosen": True, **whole})
        rows += [
            {**_row(each, held_out), "ratio": ratios.get(each.variant)}
            for each in held_out.ablations
            if each.method == method
        ]
    title = "Accuracy with evidence removed"
    basis = held_out_basis(results)
    reading = (
        "Compare each row with the shaded one above it: the further left its dot, the more the method relied "
        "on what was removed. Bars are 95% intervals."
    )
    estimates = [_estimate(row) for row in rows if "correct" in row]
    yield Figure(title, basis, reading, [estimates_chart(title, estimates, ["Held out"])])
    yield Table("ablations", "Ablations", basis, _COLUMNS, rows, _NOTE)
    if any(row.get("no_lines_left") for row in rows):
        yield (
            "A text of one or two lines has no lines left once its first and last are cut. Such texts are "
            "neither trained on nor scored, so those rows are not over the same works as the others."
        )


def _row(ablation: Ablation, held_out: Predictions) -> Row:
    scored = ablation.predicted != NOT_SCORED
    unscored = int(np.sum(~scored))
    row = {"method": ablation.method, "variant": ablation.variant, "features": ablation.features}
    if not scored.any():
        return {**row, "no_lines_left": "too few texts have lines left to train and score"}
    lacking = {"held-out work": unscored, "training text": ablation.emptied}
    truth = held_out.truth[scored]
    predicted = ablation.predicted[scored]
    test = sign_test(truth, held_out.predicted(ablation.method)[scored], predicted)
    return {
        **row,
        **score_predictions(truth, predicted),
        "lost": test.only_a,
        "gained": test.only_b,
        "p": test.p,
        "no_lines_left": ", ".join(counted(n, noun) for noun, n in lacking.items() if n) or None,
    }


def _ratios(writing: Writing) -> dict[str, float]:
    members = class_membership(code_points(writing.alphabet), writing.diacritics)
    shares = writing.counts @ members / writing.counts.sum()
    return {f"no {name}": share for name, share in zip(CLASSES, shares.tolist(), strict=True)}


def _features(estimator: Any) -> int | None:
    return next((len(getattr(estimator, a)) for a in ("mean_", "keys_") if hasattr(estimator, a)), None)


def _estimate(row: Row) -> Estimate:
    whole = row["variant"] == _WHOLE
    return Estimate(
        method_label(row["method"]) if whole else row["variant"],
        row["accuracy"],
        *wilson(row["correct"], row["total"]),
        remark=f"{row['accuracy']:.1%} ({row['correct']:,}/{row['total']:,})",
        strong=whole,
    )
