"""Who wrote which part? From a text, and perhaps candidates, to its passages, its sections and their page."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from threadpoolctl import threadpool_limits

from chips.corpus.config import CorpusConfig
from chips.corpus.load import load_candidates
from chips.corpus.named import corpus_config
from chips.corpus.records import Corpus
from chips.questions.answered import checked_report, read_disputed
from chips.questions.attribute import METHODS
from chips.questions.background import against_background, read_background
from chips.questions.plain_stages import PlainStages
from chips.questions.segmented import Segmented, record_of, write_report
from chips.reading.disputed import InputText
from chips.reading.encodings.decoding import alphabet_of
from chips.reading.findings import Finding
from chips.reading.notes import some
from chips.segmentation.answers import (
    Divided,
    calibration,
    cautions_with_candidates,
    cautions_without_candidates,
    divided,
)
from chips.segmentation.blocks import tokens_in
from chips.segmentation.carried import carried
from chips.segmentation.null import FEWEST_TOKENS, Null, background_null
from chips.segmentation.with_candidates import Segmenter
from chips.segmentation.without_candidates import segment_alone
from chips.segmentation.work import Work
from chips.text.language import is_romanian
from chips.text.normalise import Normalisation
from chips.training.console import Console

if TYPE_CHECKING:
    from chips.attribution.model import Model

_STAGE = "Looking for changes of hand"


def segment(
    input: str | Path,
    known: str | Path | None = None,
    background: str | Path | None = None,
    *,
    join: bool = False,
    report: str | Path | None = None,
    corpus: Mapping[str, Any] | None = None,
    workspace: str | Path = ".",
    console: Console | None = None,
    encoding: str | None = None,
) -> Segmented:
    """Say where the hand changes in a text, and whose each part is.

    The question is logged as one MLflow run, with the answers, their page and its figure.

    Parameters
    ----------
    input : str or Path
        A text. Each text of a folder, zip or table gets its own answer.
    known : str or Path, optional
        Texts by the candidates, as for `attribute`, whose model is reused. Without them the hands are called
        "A", "B" and so on.
    background : str or Path, optional
        Works of the text's kind by other people, each in one hand. They need no authors. Without `known` they
        set the rate of false alarms; with it they serve as in `attribute`.
    join : bool, default=False
        Whether the texts of `input` are one work's chapters, in the natural order of their names.
    report : str or Path, optional
        An .html file to write the page to. The figure goes beside it, as NAME-figure.pdf, .svg and .png.
    corpus : dict, optional
        The `corpus.*` keys of `known` without their prefix. `clean` holds for every text.
    workspace : str or Path, default="."
        The folder that holds, or gets, `mlruns/`.
    console : Console, optional
        Is told of progress and warnings. By default nothing is printed.
    encoding : str, optional
        The encoding of `input`, when it cannot be told from the files.

    Returns
    -------
    result : Segmented
        A dict with `answers` and `warnings`, as `chips segment format=json` prints it.

    Examples
    --------
    Two invented authors, each fond of other words.

    >>> import random, tempfile
    >>> from pathlib import Path
    >>> import chips
    >>> words = [first + last for first in "bdfgklmnprst" for last in ("a", "el", "in", "os", "ur")]
    >>> def chapter(number, author):
    ...     fondness = random.Random(author).choices(range(1, 9), k=len(words))
    ...     chosen = random.Random(number).choices(words, fondness, k=1500)
    ...     return f"Chapter {number}\\n{' '.join(chosen)}.\\n"
    >>> with tempfile.TemporaryDirectory() as scratch:
    ...     novel = Path(scratch, "novel.txt")
    ...     _ = novel.write_text("".join(map(chapter, (1, 2, 3, 4), ("Ann", "Ann", "Bob", "Bob"))))
    ...     (answer,) = chips.segment(novel, workspace=scratch)["answers"]
    >>> [(section["label"], section["author"]) for section in answer["sections"]]
    [('Chapter 1', 'A'), ('Chapter 2', 'A'), ('Chapter 3', 'B'), ('Chapter 4', 'B')]
    """
    console = console or Console()
    page_file = checked_report(report, input)
    material = read_material(input, known, background, corpus, encoding, console)
    name = Path(input).expanduser().resolve().name if join else None
    parameters = {"input": input, "background": background, "join": join}
    if material.candidates is None:
        from chips.tracking.runs.single_run import log_run

        found = _answered(_without_candidates(material, name), len(material.inputs), join, console)
        result = Segmented(found, material.findings, material.warnings)
        record = record_of(result, found, material.background, parameters, None, console)
        if page_file:
            write_report(page_file, record["files"])
        title = f"segment {found[0].work.file if len(found) == 1 else f'{len(found)} texts'}"
        result.run_id = log_run(workspace, "chips-segment", "segment", title, **record)
        return result

    from chips.training.known import known_model

    stages = PlainStages(console)
    disputed = [each.text for each in material.inputs]
    with known_model(
        material.candidates,
        material.config,
        METHODS,
        workspace,
        stages,
        "segment",
        "segment",
        disputed=disputed,
    ) as made:
        console.say(
            f"Reused {made.name}: nothing has changed." if made.reused else f"Registered {made.name}."
        )
        found = _answered(
            _with_candidates(material, name, made.model, console), len(material.inputs), join, console
        )
        result = Segmented(found, material.findings, [*made.summary.warnings, *material.warnings])
        result.model, result.run_id = made.name, made.run_id
        record = record_of(result, found, material.background, parameters, made.summary.works, console)
        made.log(**record)
    if page_file:
        write_report(page_file, record["files"])
    return result


@dataclass(frozen=True)
class Material:
    """What a question reads. `findings` are about the files of `input` that gave no text."""

    config: CorpusConfig
    candidates: Corpus | None
    inputs: list[InputText]
    findings: list[Finding]
    background: list[InputText]
    warnings: list[str]


def read_material(
    input: str | Path,
    known: str | Path | None,
    background: str | Path | None,
    corpus: Mapping[str, Any] | None,
    encoding: str | None,
    console: Console,
) -> Material:
    config = corpus_config(known or input, corpus)
    candidates = load_candidates(config) if known else None
    normalisation = candidates.normalisation if candidates else Normalisation(romanian=False)
    alphabet = alphabet_of(document.text for document in candidates.documents) if candidates else ""
    inputs, findings = read_disputed(
        input, normalisation, alphabet, encoding, config.clean, console, outlines=True
    )
    others = read_background(background, normalisation, alphabet, config.clean, console) if background else []
    warnings = [finding.message for finding in findings]
    if not known and (idle := [f"corpus.{key}" for key in corpus or {} if key != "clean"]):
        warnings.append(f"Without known=, {some(idle)} changes nothing. Leave it out, or give known=.")
        console.warn(warnings[-1])
    return Material(config, candidates, inputs, findings, others, warnings)


def _answered(answers: Iterator[Divided], texts: int, join: bool, console: Console) -> list[Divided]:
    total = 1 if join else texts
    found: list[Divided] = []
    console.progress(_STAGE, 0, total)
    # On one thread the sums are always made in the same order.
    with threadpool_limits(1):
        for each in answers:
            found.append(each)
            console.progress(_STAGE, len(found), total)
    return found


def _without_candidates(material: Material, name: str | None) -> Iterator[Divided]:
    """`name` is that of the joined work, if the texts are one."""
    inputs = material.inputs
    asked = {each.text for each in inputs}
    others = [each.text for each in material.background if each.text not in asked]
    nulls: dict[tuple[int, bool], Null] = {}
    for work in [Work.joined(name, inputs)] if name is not None else map(Work.of, inputs):
        romanian = is_romanian([work.text])
        tokens = tokens_in(work.text, romanian)
        null = Null(carried())
        if others and tokens >= FEWEST_TOKENS:
            # Texts within a factor of two in length share their excerpts.
            key = len(work.text).bit_length(), romanian
            null = nulls[key] = nulls.get(key) or background_null(carried(), others, len(work.text), romanian)
        found = segment_alone(work.text, null, romanian, work.starts)
        warnings = list(cautions_without_candidates(found, null, tokens, bool(material.background)))
        yield divided(work, found, romanian, warnings, calibration(null, tokens) if found.searched else None)


def _with_candidates(
    material: Material, name: str | None, model: "Model", console: Console
) -> Iterator[Divided]:
    from chips.attribution import cautions
    from chips.attribution.answers import uncalibrated
    from chips.attribution.as_read import as_read, without_common_passages

    clean = material.config.clean
    inputs = without_common_passages(model, material.inputs) if clean else material.inputs
    if material.background:
        model = against_background(model, material.background, inputs, clean, console)
    for parts in [[each] for each in inputs] if name is None else [inputs]:
        work = Work.joined(name or "", parts)
        (form,) = as_read(model, [InputText(work.file, work.text)])
        if form.text != work.text:  # the divisions must be those of the text as the model reads it
            forms = as_read(model, parts)
            work = Work.joined(
                name or "", [replace(p, text=f.text) for p, f in zip(parts, forms, strict=True)]
            )
        judge = uncalibrated(model) if form.unlike else model
        segmenter = Segmenter(judge, model.default_method, other_spelling=form.other_spelling)
        found = segmenter.disowned(work.text) if form.foreign else segmenter.segment(work.text, work.starts)
        warnings = [*form.warnings, *cautions.about_text(model, work.text, form.foreign)]
        warnings += [] if form.foreign else cautions_with_candidates(found)
        yield divided(work, found, model.writing.normalisation.romanian, warnings)
