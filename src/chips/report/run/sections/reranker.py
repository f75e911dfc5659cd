"""What the reranker changed, what it could have, and how its gate was chosen."""

from collections.abc import Iterator
from dataclasses import asdict

import numpy as np

from chips.evaluation.comparisons import transitions
from chips.evaluation.predictions import Predictions
from chips.report.charts.grids import Cell, surface_chart
from chips.report.run.results import Results
from chips.report.run.sections.blocks import (
    OUT_OF_FOLD,
    Block,
    Figure,
    file_name,
    held_out_basis,
    method_label,
    setting,
)
from chips.report.table import Table, count, numbers, words
from chips.selection.events import Choice

_GATE = ("anchor_margin", "reranker_margin")


def reranker(results: Results) -> Iterator[Block]:
    development = results.development
    for method, choice in development.choices.items():
        if choice.stage != "reranker":
            continue
        yield (
            f"{method_label(method)} starts from one method's answer, the anchor, and may replace it with "
            f"another author from a short list. A gate says when it may. {choice.note}"
        )
        if results.held_out and method == "chips_r":
            fusion = development.model.ensemble.methods[method].parts[-1]
            yield from _changes(results.held_out, held_out_basis(results), method, fusion)
        if len(choice.grid) > 1:
            yield _gate(method, choice)


def _changes(held_out: Predictions, basis: str, method: str, fusion: str) -> Iterator[Table]:
    truth = held_out.truth
    after = held_out.predicted(method)
    lists = held_out.shortlists
    assert lists is not None
    rows = [
        {
            "against": against,
            "correct_before": int(np.sum(before == truth)),
            "correct_after": int(np.sum(after == truth)),
            **asdict(transitions(truth, before, after)),
        }
        for against, before in ((fusion, held_out.predicted(fusion)), ("its anchor", lists[:, 0]))
    ]
    columns = [
        words("Against", "against", method_label),
        *(count("Correct before", "correct_before"), count("Correct after", "correct_after")),
        *(count("Fixed", "fixed"), count("Broke", "broke"), count("Wrong to wrong", "wrong_to_wrong")),
    ]
    note = f"Of {len(truth):,} works. The reranker helps only if it fixes more answers than it breaks."
    yield Table("reranker", f"What {method_label(method)} changed", basis, columns, rows, note)

    found = (lists == truth[:, None]).sum(axis=0).cumsum().tolist()
    rows = [
        {"top": top, "correct": works, "total": len(truth), "accuracy": works / len(truth)}
        for top, works in enumerate(found, start=1)
    ]
    columns = [
        words("List", "top", "Top {}".format),
        numbers("Has the true author", "correct", "total", form="{:,}/{:,}"),
        numbers("Oracle accuracy", "accuracy"),
    ]
    note = "An oracle picks the true author whenever the list has them. No reranker can do better."
    if lists.shape[1] == held_out.shares[method].shape[1]:
        note += " With so few authors the whole list holds them all."
    yield Table("oracle", f"The top-{len(found)} oracle", basis, columns, rows, note)


def _gate(method: str, choice: Choice) -> Figure:
    fixed = {key: value for key, value in choice.settings.items() if key not in _GATE}
    rows = [
        {**row, "chosen": choice.settings.items() <= row.items()}
        for row in choice.grid
        if fixed.items() <= row.items()
    ]
    cells = {
        ("any" if row[_GATE[0]] is None else setting(row[_GATE[0]]), setting(row[_GATE[1]])): Cell(
            row["macro_f1"], f"{row['macro_f1']:.4f} ({row['overrides']})", row["chosen"]
        )
        for row in rows
    }
    title = f"The gate of {method_label(method)}"
    floors = sorted({row[_GATE[1]] for row in rows})
    drawing = surface_chart(
        title, "anchor's lead at most", "reranker's lead at least", list(map(setting, floors)), cells
    )
    columns = [
        *(words("Anchor margin", _GATE[0], setting), words("Reranker margin", _GATE[1], setting)),
        *(count("Overrides", "overrides"), numbers("Accuracy", "accuracy"), numbers("Macro-F1", "macro_f1")),
        numbers("Gain in accuracy", "gain", form="{:+.4f}"),
    ]
    reading = (
        "The gate opens when the anchor is unsure (row) and the reranker is sure (column). A cell has the "
        "macro-F1 and, in brackets, the number of answers replaced. Darker is better; the framed gate was "
        "chosen."
    )
    note = "At the reranker's other chosen settings. Without an anchor margin the gate is always open."
    table = Table(file_name("gate", method), title, OUT_OF_FOLD, columns, rows, note)
    return Figure(title, OUT_OF_FOLD, reading, [drawing], table)
