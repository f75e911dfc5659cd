"""Asking a trained model about files."""

from pathlib import Path

from chips.atomic import write_text
from chips.questions.answered import Answered, answer_in_threads, checked_report, read_disputed
from chips.questions.background import against_background, read_background
from chips.training.console import Console


def predict(
    model: str | Path,
    input: str | Path,
    *,
    method: str | None = None,
    compare: bool | None = None,
    report: str | Path | None = None,
    encoding: str | None = None,
    clean: bool = True,
    workspace: str | Path = ".",
    console: Console | None = None,
    background: str | Path | None = None,
) -> Answered:
    """`chips predict` as a function, with its keys. A file that cannot be read costs the others nothing."""
    console = console or Console()
    page_file = checked_report(report, input)

    from chips.attribution.answers import checked_method
    from chips.attribution.as_read import without_common_passages
    from chips.attribution.background import require_style
    from chips.tracking.loading import load_version

    loaded, tags = load_version(model, workspace)
    name = checked_method(loaded, method)
    writing = loaded.writing
    inputs, findings = read_disputed(input, writing.normalisation, writing.alphabet, encoding, clean, console)
    if clean:
        inputs = without_common_passages(loaded, inputs)
    if background:
        require_style(loaded, name)
        others = read_background(background, writing.normalisation, writing.alphabet, clean, console)
        loaded = against_background(loaded, others, inputs, clean, console)
    answers = Answered(answer_in_threads(loaded, inputs, method, compare), str(model), findings)
    if page_file:
        from chips.report.answer.accuracy import Accuracy
        from chips.report.answer.page import Training, answer_page

        # A version records the accuracy of its default method only.
        recorded = "cv_accuracy" in tags and tags.get("method") == answers[0]["method"]
        accuracy = Accuracy(float(tags["cv_accuracy"]), int(tags.get("cv_works", 0))) if recorded else None
        write_text(page_file, answer_page(loaded, answers.model, inputs, answers, Training(accuracy)))
    return answers
