"""What `train` prints at its end."""

from collections.abc import Sequence
from pathlib import Path

from chips.report.run.cautions import typography_note
from chips.report.run.results import Results
from chips.report.terminal import command_line, number, printable, text_table


def run_summary(results: Results, folder: Path, program: Sequence[str], workspace: str) -> str:
    """`program` is how a verb is started: `chips {}` or `python -m src.{}`, as words."""
    model = f"{results.model_name}/{results.model_version}"
    method = results.development.model.default_method
    state = f"held-out test: look {results.look}" if results.look else "test not opened"
    lines = [f"{results.corpus.name}: {state}" + (f" ({results.look_reason})" if results.look_reason else "")]
    lines += ["", _table(results), "", *results.look_notes]
    if results.paper:
        lines.append("The paper's columns are quoted from it, not measured here.")
    lines.append(typography_note(results.development.model, results.plan.typography))

    def command(verb: str, *arguments: str) -> str:
        where = [] if workspace == "." else [f"workspace={workspace}"]
        return "  " + command_line(*(word.format(verb) for word in program), *arguments, *where)

    return printable(
        "\n".join(
            [
                *lines,
                f"Model:  {model} (lock {results.lock[:12]}; answers with {method})",
                f"Report: {folder / 'report.html'}",
                "",
                "Next:",
                command("ui"),
                command("promote", f"model={model}", *([] if results.look else ["allow_untested=true"])),
                command("predict", f"model={results.model_name}@champion", "input=FILE_OR_FOLDER"),
            ]
        )
    )


def _table(results: Results) -> str:
    cv = results.cv
    test = results.test
    paper = results.paper
    rows = []
    for method in results.development.model.methods:
        row: dict[str, object] = {"method": method}
        if cv:
            row |= {
                "CV accuracy": number(cv[method]["accuracy"]),
                "CV macro-F1": number(cv[method]["macro_f1"]),
            }
        if test:
            own = test[method]
            low, high = own["accuracy_ci"]
            row["test correct"] = f"{own['correct']}/{own['total']}"
            row["accuracy (95%)"] = f"{own['accuracy']:.4f} ({low:.2f}–{high:.2f})"
            row["macro-F1"] = number(own["macro_f1"])
        if paper:
            quoted = paper.get(method)
            row["paper's correct"] = f"{quoted['correct']}/{quoted['total']}" if quoted else "-"
            row["paper's macro-F1"] = number(quoted["macro_f1"] if quoted else None)
        rows.append(row)
    return text_table(list(rows[0]), [list(row.values()) for row in rows])
