"""When an answer can be trusted: accuracy by the text's length, and the quality of the confidence."""

from collections.abc import Iterator, Sequence
from itertools import cycle

import numpy as np

from chips.models.lengths import SHORT_TEXT
from chips.report import svg
from chips.report.charts.curves import Axis, Curve, curves_chart
from chips.report.run.results import Results
from chips.report.run.sections.blocks import (
    METHOD,
    OUT_OF_FOLD,
    Block,
    Figure,
    Scored,
    contenders,
    method_label,
    scored_sets,
)
from chips.report.table import Row, Table, count, numbers, words

_MOST_GROUPS = 5
_FEWEST_IN_A_GROUP = 8
_QUALITY = (
    numbers("Calibration error", "calibration_error", form="{:.3f}"),
    *(numbers("Coverage", "coverage", form="{:.1%}"), numbers("Candidates", "set_size", form="{:.2f}")),
    numbers("Stranger AUROC", "unknown_auroc", form="{:.3f}"),
    numbers("Known rejected", "known_rejected", form="{:.1%}"),
    numbers("Strangers accepted", "strangers_accepted", form="{:.1%}"),
)


def length(results: Results) -> Iterator[Block]:
    for scored in scored_sets(results):
        name = "length_cross_validation" if scored.basis == OUT_OF_FOLD else "length_test"
        yield from _by_length(name, scored, contenders(results))


def confidence(results: Results) -> Iterator[Block]:
    quality = results.development.quality
    if not quality:
        yield "This model gives no probabilities: they need folds, and enough works to calibrate on."
        return
    methods = [method for method in contenders(results) if method in quality]
    rows: list[Row] = [
        {"method": method, "texts": texts, "chosen": method == results.development.model.default_method}
        | {column.keys[0]: quality[method].get(prefix + column.keys[0]) for column in _QUALITY}
        for prefix, texts in (("", "whole works"), ("short_", f"under {SHORT_TEXT:,} characters"))
        for method in methods
        if f"{prefix}coverage" in quality[method]
    ]
    note = (
        "Calibration error is the mean gap between a stated probability and the share of right answers. "
        "Coverage is how often the candidates include the true author (the aim is 95%), beside their mean "
        "number. A stranger is an author left out of training: AUROC is 1 if strangers are always told from "
        "known authors, and 0.5 by chance. Short texts are mostly excerpts."
    )
    columns = [METHOD, words("Texts", "texts"), *_QUALITY]
    yield Table("confidence", "Quality of the confidence", OUT_OF_FOLD, columns, rows, note)


def _by_length(name: str, scored: Scored, methods: Sequence[str]) -> Iterator[Block]:
    predictions = scored.predictions
    lengths = scored.predictions.characters
    number = min(max(len(lengths) // _FEWEST_IN_A_GROUP, 1), _MOST_GROUPS)
    # Cut by value, so that works of one length share a group.
    places = np.searchsorted(np.quantile(lengths, np.arange(1, number) / number), lengths)
    groups = [places == place for place in np.unique(places)]
    right = {method: predictions.predicted(method) == predictions.truth for method in methods}
    rows = [
        {
            "shortest": int(lengths[group].min()),
            "longest": int(lengths[group].max()),
            "works": int(group.sum()),
        }
        | {f"{method}_accuracy": float(right[method][group].mean()) for method in methods}
        for group in groups
    ]
    columns = [numbers("Characters", "shortest", "longest", form="{:,}–{:,}"), count("Works", "works")]
    columns += [numbers(method_label(method), f"{method}_accuracy") for method in methods]
    title = "Accuracy by text length"
    if len(groups) == 1:
        yield Table(
            name, title, scored.basis, columns, rows, "These works are too few or too alike to group."
        )
        return
    curves = [
        Curve(method_label(m), [*enumerate(row[f"{m}_accuracy"] for row in rows)], colour, m == methods[0])
        for m, colour in zip(methods, cycle(svg.PALETTE))
    ]
    ticks = svg.round_ticks(min(0.9, *(value for curve in curves for _, value in curve.points)), 1)
    up = Axis("accuracy", {tick: f"{tick:.0%}" for tick in ticks})
    medians = [f"{np.median(lengths[group]):,.0f}" for group in groups]
    drawing = curves_chart(title, Axis.of_labels("median length in characters", medians), up, curves)
    reading = (
        f"The works are sorted by length into {len(groups)} groups of about {len(lengths) // len(groups):,}. "
        "A line that rises to the right needs long texts. The groups also differ in their authors."
    )
    yield Figure(title, scored.basis, reading, [drawing], Table(name, title, scored.basis, columns, rows))
