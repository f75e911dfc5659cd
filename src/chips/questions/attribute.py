"""Which of these authors wrote it? From known texts to the answers and their page, in one step."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from chips.atomic import json_text, write_text
from chips.attribution.top import check_top
from chips.corpus.load import load_candidates
from chips.corpus.many_authors import MANY_AUTHORS, require_few_enough
from chips.corpus.named import corpus_config
from chips.corpus.records import Corpus
from chips.digest import digest
from chips.errors import ChipsError
from chips.questions.answered import (
    Answered,
    answer_in_threads,
    checked_report,
    listing,
    read_disputed,
)
from chips.questions.background import against_background, read_background
from chips.questions.plain_stages import PlainStages
from chips.reading.disputed import InputText
from chips.reading.encodings.decoding import alphabet_of
from chips.reading.findings import Finding
from chips.reading.notes import counted
from chips.reading.remarks import Remark, kind_on_text
from chips.report.answer.formats import answers_csv
from chips.report.audit_wording import remark_of
from chips.tracking.registry.versions import model_name
from chips.tracking.store.address import Address
from chips.tracking.store.opening import creating_aside
from chips.training.console import Console

if TYPE_CHECKING:
    from chips.training.known import KnownModel

# `style` answers. `majority` shows what guessing would score, and `delta` is a second opinion.
METHODS = ("majority", "style", "delta")


def attribute(
    known: str | Path,
    input: str | Path | None = None,
    *,
    report: str | Path | None = None,
    corpus: Mapping[str, Any] | None = None,
    workspace: str | Path = ".",
    console: Console | None = None,
    encoding: str | None = None,
    background: str | Path | None = None,
    top: int | None = None,
) -> Answered:
    """Say which of the known authors wrote each disputed text.

    A model is trained on all the known texts and registered, or reused if they and the settings have not
    changed. The question is logged as one MLflow run, with the answers and their page.

    Parameters
    ----------
    known : str or Path
        A folder, zip or table of texts whose authors are known, or the name of a preset such as "sotu".
    input : str or Path, optional
        A disputed text, or a folder, zip or table of them. By default, the texts in `known` that have no
        author, or one called unknown, anonymous, disputed or the like.
    report : str or Path, optional
        An .html file to write the page to.
    corpus : dict, optional
        The `corpus.*` keys without their prefix, such as ``{"typography": "author"}``.
    workspace : str or Path, default="."
        The folder that holds, or gets, `mlruns/`.
    console : Console, optional
        Is told of progress and warnings. By default nothing is printed.
    encoding : str, optional
        The encoding of `input`, when it cannot be told from the files.
    background : str or Path, optional
        Texts of the disputed one's kind by people who are not candidates. They need no authors. They take
        away the pull of a candidate who merely shares that kind, and are the strangers of `known_author`.
    top : int, optional
        How many authors each `ranking` keeps. By default it has them all.

    Returns
    -------
    answers : Answered
        A list with a dict for each text, as `chips attribute format=json` prints it. Its attributes give
        the model's name and cross-validated accuracy.

    Examples
    --------
    >>> import tempfile
    >>> from pathlib import Path
    >>> import chips
    >>> texts = {
    ...     "Ann_Tide.txt": "Upon the whole, the tide turned; and upon that we sailed. ",
    ...     "Bob_Mill.txt": "Well, it's a mill, isn't it? It's just a mill! ",
    ...     "Unknown_Note.txt": "Upon the hill the wind rose; and upon that we left. ",
    ... }
    >>> with tempfile.TemporaryDirectory() as scratch:
    ...     known = Path(scratch, "known")
    ...     known.mkdir()
    ...     for name, text in texts.items():
    ...         _ = (known / name).write_text(text * 30)
    ...     (answer,) = chips.attribute(known, workspace=scratch)
    >>> answer["file"], answer["author"], answer["confidence_from"]
    ('Unknown_Note.txt', 'Ann', 'other corpora')
    """
    console = console or Console()
    check_top(top)
    page_file = checked_report(report, input)
    config = corpus_config(known, corpus)
    candidates = load_candidates(config)
    authors = {document.author for document in candidates.documents}
    require_few_enough(len(authors))
    model_name(candidates.name)  # a name that is not allowed must leave no store behind
    normalisation = candidates.normalisation
    alphabet = alphabet_of(document.text for document in candidates.documents)
    if input is None:
        inputs = _unattributed(candidates, known)
        findings: list[Finding] = []
    else:
        inputs, findings = read_disputed(input, normalisation, alphabet, encoding, config.clean, console)
    others = read_background(background, normalisation, alphabet, config.clean, console) if background else []
    console.say(
        f"{counted(len(candidates.documents), 'known text')} by {len(authors):,} authors; "
        f"{counted(len(inputs), 'text')} to attribute."
    )

    with creating_aside(Address.of(workspace)):
        from chips.attribution.as_read import without_common_passages
        from chips.training.known import known_model

        disputed = [each.text for each in inputs]
        stages = PlainStages(console)
        with known_model(candidates, config, METHODS, workspace, stages, disputed=disputed) as made:
            verb = "Reused" if made.reused else "Registered"
            console.say(f"{verb} {made.name}" + (": nothing has changed." if made.reused else "."))
            if config.clean:
                inputs = without_common_passages(made.model, inputs)
            if others:
                judging = against_background(made.model, others, inputs, config.clean, console)
                made = replace(made, model=judging)
            answers, page = _answer(made, inputs, findings, top, console)
            _log(made, inputs, answers, page, input)
            if others:
                made.log(parameters={"background": background}, files={"background.csv": listing(others)})
    if page_file:
        write_text(page_file, page)
    return answers


def _unattributed(corpus: Corpus, known: str | Path) -> list[InputText]:
    if not corpus.unattributed:
        raise ChipsError(
            f"Give input=FILE_OR_FOLDER: every text in known={known} has an author, so none is in question."
        )
    remarks: dict[str, list[str]] = {}
    for finding in corpus.findings:
        remark = remark_of(finding)
        if remark != finding.message and finding.kind not in ("unattributed", "short_text"):
            for file in finding.files:
                remarks.setdefault(file, []).append(Remark(kind_on_text(finding.kind, remark), remark))
    return [
        InputText(each.file, each.text, tuple(remarks.get(each.file, ())), each.id)
        for each in corpus.unattributed
    ]


def _answer(
    made: "KnownModel",
    inputs: Sequence[InputText],
    findings: Sequence[Finding],
    top: int | None,
    console: Console,
) -> tuple[Answered, str]:
    from chips.report.answer.accuracy import Accuracy
    from chips.report.answer.page import Training, answer_page

    stage = "Answering, and gathering the evidence"
    console.progress(stage, 0, 2)
    # The page sets each author against the runner-up.
    answers = Answered(answer_in_threads(made.model, inputs, top=top and max(top, 2)), made.name, findings)
    answers.accuracy = Accuracy(None)
    if made.summary.cv:
        measured = made.summary.cv[made.model.default_method]
        untested = tuple(author for author, works in made.summary.works.items() if works == 1)
        answers.accuracy = Accuracy(measured["accuracy"], int(measured["total"]), untested)
    answers.warnings = list(made.summary.warnings)
    answers.reused = made.reused
    answers.run_id = made.run_id
    console.progress(stage, 1, 2)
    training = Training(answers.accuracy, made.summary.works, made.summary.warnings, made.summary.notes)
    page = answer_page(made.model, made.name, inputs, answers, training)
    for each in answers:
        del each["ranking"][top or len(each["ranking"]) :]
    console.progress(stage, 2, 2)
    return answers, page


def _log(
    made: "KnownModel", inputs: Sequence[InputText], answers: Answered, page: str, source: str | Path | None
) -> None:
    made.log(
        parameters={"input": source},
        metrics={"texts": len(answers)},
        tags={"input_fingerprint": digest(sorted(each.sha256 for each in inputs))},
        files={
            "inputs.csv": listing(inputs),
            "answers.json": json_text(
                [each | {"ranking": each["ranking"][:MANY_AUTHORS]} for each in answers]
            ),
            "answers.csv": answers_csv(answers),
            "answer.html": page,
        },
    )
