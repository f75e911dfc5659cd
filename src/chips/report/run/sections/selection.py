"""How the settings were chosen: the searches' surfaces and the fusions' curves."""

import math
from collections.abc import Iterator, Sequence

from markupsafe import Markup

from chips.report import svg
from chips.report.charts.curves import Axis, Curve, curves_chart, dots_chart
from chips.report.charts.grids import Cell, surface_chart
from chips.report.run.results import Results
from chips.report.run.sections.blocks import (
    METHOD,
    OUT_OF_FOLD,
    Block,
    Figure,
    file_name,
    method_label,
    setting,
)
from chips.report.table import Row, Table, count, numbers, words
from chips.selection.events import Choice

_MOST_ROWS = 40
_MOST_COLUMNS = 12
_MOST_LABELS = 7


def selection(results: Results) -> Iterator[Block]:
    choices = {name: choice for name, choice in results.development.choices.items() if choice.settings}
    if not choices:
        return
    rows = [
        {
            "method": method,
            "settings": ", ".join(f"{key}={setting(value)}" for key, value in choice.settings.items()),
            "candidates": max(len(choice.grid), 1),
        }
        for method, choice in choices.items()
    ]
    columns = [METHOD, words("Settings", "settings"), count("Candidates", "candidates")]
    note = "The searches never see the held-out works."
    yield Table("settings", "Chosen settings", "development works", columns, rows, note)
    for method, choice in choices.items():
        varied = [key for key in choice.settings if len({repr(row[key]) for row in choice.grid}) > 1]
        if varied and choice.stage != "reranker":
            yield _figure(method, choice, varied, results.development.model.ensemble.methods[method].parts)


def _figure(method: str, choice: Choice, varied: list[str], parts: Sequence[str]) -> Figure:
    prefix, measure = (
        ("mean_", "mean macro-F1 of the folds") if choice.stage == "search" else ("", "macro-F1")
    )
    rows: list[Row] = [
        {**row, "chosen": all(row[key] == value for key, value in choice.settings.items())}
        for row in choice.grid
    ]
    score = f"{prefix}macro_f1"
    label = method_label(method)
    title = f"Search surface of {label}"
    if choice.stage == "fusion" and len(varied) == 1 and _is_numeric(rows, varied[0]):
        title = f"Fusion curve of {label}"
        drawings = [_fusion_curve(title, rows, varied[0])]
        reading = (
            f"The scores as {varied[0]} changes the mix of {' and '.join(map(method_label, parts))}. The "
            "ring is the chosen value; where the curve is flat, the choice matters little."
        )
    elif surface := _surface(title, rows, varied, score):
        drawings = [surface]
        reading = (
            f"Each cell has the {measure} under one combination of settings. Darker is better, and the "
            "framed one was chosen. A choice at the edge suggests trying a wider range."
        )
    else:
        drawings = [_dots(f"{title}: {key}", rows, key, score) for key in varied]
        reading = (
            f"Each dot is a trial: its {measure} against one of its settings. The ringed trial was chosen. A "
            "setting matters where the highest dots gather at some of its values."
        )
    columns = [words(key, key, setting) for key in choice.settings]
    columns += [numbers("Macro-F1", score), numbers("Accuracy", f"{prefix}accuracy")]
    table = Table(file_name(choice.stage, method), title, OUT_OF_FOLD, columns, rows)
    return Figure(title, OUT_OF_FOLD, reading, drawings, table)


def _fusion_curve(title: str, rows: list[Row], key: str) -> Markup:
    rows = sorted(rows, key=lambda row: row[key])
    curves = [
        Curve(label, [(row[key], row[measure]) for row in rows], colour, measure == "macro_f1")
        for label, measure, colour in (
            ("macro-F1", "macro_f1", svg.BLUE),
            ("accuracy", "accuracy", svg.ORANGE),
        )
    ]
    up = _score_axis("score", [value for curve in curves for _, value in curve.points])
    ring = next((row[key], row["macro_f1"]) for row in rows if row["chosen"])
    return curves_chart(title, Axis.around(key, [row[key] for row in rows]), up, curves, ring)


def _surface(title: str, rows: list[Row], varied: list[str], score: str) -> Markup | None:
    """None where the trials are too many or too scattered for a grid."""
    across = max(varied, key=lambda key: len(_labels(rows, key)))
    down = [key for key in varied if key != across]
    columns = _labels(rows, across)
    cells = {
        (" · ".join(setting(row[key]) for key in down), setting(row[across])): Cell(
            row[score], f"{row[score]:.4f}", row["chosen"]
        )
        for row in rows
    }
    height = len({label for label, _ in cells})
    if height > _MOST_ROWS or len(columns) > _MOST_COLUMNS or len(cells) < 0.6 * height * len(columns):
        return None
    return surface_chart(title, " · ".join(down), across, columns, cells)


def _dots(title: str, rows: list[Row], key: str, score: str) -> Markup:
    labels = _labels(rows, key)
    if len(labels) <= _MOST_LABELS or not _is_numeric(rows, key):
        across = Axis.of_labels(key, labels)
        places = [labels.index(setting(row[key])) for row in rows]
    else:
        places = [row[key] for row in rows]
        across = Axis.around(key, places)
        if min(places) > 0 and max(places) > 30 * min(places):
            powers = range(math.floor(math.log10(min(places))), math.ceil(math.log10(max(places))) + 1)
            across = Axis(key, {10.0**power: f"{10.0**power:g}" for power in powers}, log=True)
    points = [(place, row[score]) for place, row in zip(places, rows, strict=True)]
    ring = next(point for point, row in zip(points, rows, strict=True) if row["chosen"])
    return dots_chart(title, across, _score_axis("macro-F1", [row[score] for row in rows]), points, ring)


def _score_axis(name: str, scores: list[float]) -> Axis:
    """At least a hundredth long, so that noise is not drawn as a slope."""
    high = max(*scores, 0.01)
    return Axis.around(name, [*scores, high, high - 0.01])


def _labels(rows: list[Row], key: str) -> list[str]:
    values = [row[key] for row in rows]
    return list(dict.fromkeys(map(setting, sorted(values) if _is_numeric(rows, key) else values)))


def _is_numeric(rows: list[Row], key: str) -> bool:
    return all(isinstance(row[key], int | float) for row in rows)
