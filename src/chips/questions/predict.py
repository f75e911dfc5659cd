"""Asking a trained model about files."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from chips.atomic import write_text
from chips.attribution.top import check_top
from chips.errors import ChipsError
from chips.questions.answered import Answered, check_disputed, checked_report
from chips.questions.background import against_background, read_background
from chips.reading.disputed import InputText, spool_inputs
from chips.reading.findings import Finding
from chips.training.config import ComputeConfig
from chips.training.console import Console, stage

if TYPE_CHECKING:
    from chips.attribution.model import Model

_ANSWERING = "Answering"


class AnswerStream(Iterator[dict[str, Any]]):
    """The answers as they are worked out. Use it in a `with` block if you may stop early.

    Attributes
    ----------
    model : str
        The model that answers.
    findings : list of Finding
        About the files and rows that give no answer. They are all known before the first answer.
    total : int
        The number of answers to come.
    """

    def __init__(
        self,
        answers: Generator[dict[str, Any], None, None],
        model: str,
        findings: Sequence[Finding],
        total: int,
    ) -> None:
        self._answers = answers
        self.model = model
        self.findings = list(findings)
        self.total = total

    @property
    def unreadable(self) -> bool:
        return any(finding.kind == "unreadable" for finding in self.findings)

    def __next__(self) -> dict[str, Any]:
        return next(self._answers)

    def close(self) -> None:
        """Stop the workers."""
        self._answers.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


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
    top: int | None = None,
    compute: str = "local",
    jobs: int | None = None,
    address: str | None = None,
) -> Answered:
    """Ask a trained model who wrote each text. A bad file or row costs the others nothing.

    Parameters
    ----------
    model : str or Path
        `NAME@ALIAS`, `NAME/VERSION` or a model's folder.
    input : str or Path
        A file, or a folder, zip or table of texts. For strings, use `load_model`; for very many texts,
        `iter_predict`.
    method : str, optional
        One of the model's methods. By default "style" where it was trained, else "combined" or "chips_f".
    compare : bool, optional
        Whether to ask every method too. True unless a method is named.
    report : str or Path, optional
        An .html file to write the page to.
    encoding : str, optional
        The encoding of `input`, when it cannot be told from the files.
    clean : bool, default=True
        Whether to leave out what is not the author's, such as licences and quoted replies.
    workspace : str or Path, default="."
        The folder that holds `mlruns/`.
    console : Console, optional
        Is told of progress and warnings. By default nothing is printed.
    background : str or Path, optional
        Texts of the disputed ones' kind by people who are not candidates, as for `attribute`.
    top : int, optional
        How many authors each `ranking` keeps. By default it has them all.
    compute : {"local", "dask"}, default="local"
        Where the answers are worked out.
    jobs, address : optional
        The command's `compute.jobs` and `compute.address`: worker processes, and a Dask scheduler.

    Returns
    -------
    answers : Answered
        A list with a dict for each text, as `chips predict format=json` prints it.

    Examples
    --------
    >>> import chips
    >>> chips.predict("chips-tales@champion", "disputed/known.txt")[0]["author"]
    'Alba'
    """
    with iter_predict(
        model,
        input,
        method=method,
        compare=compare,
        report=report,
        encoding=encoding,
        clean=clean,
        workspace=workspace,
        console=console,
        background=background,
        top=top,
        compute=compute,
        jobs=jobs,
        address=address,
    ) as answers:
        return Answered(answers, answers.model, answers.findings)


def iter_predict(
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
    top: int | None = None,
    compute: str = "local",
    jobs: int | None = None,
    address: str | None = None,
) -> AnswerStream:
    """As `predict`, but an answer at a time, in memory that does not grow with their number.

    The texts are read at once, into a temporary file. The `report` is written after the last answer.
    """
    console = console or Console()
    page_file = checked_report(report, input)
    check_top(top)
    where = _checked_compute(compute, jobs, address)

    from chips.attribution.answers import checked_method
    from chips.attribution.background import require_style
    from chips.questions.batches import answered_batches
    from chips.tracking.registry.loading import load_version

    loaded, tags = load_version(model, workspace)
    name = checked_method(loaded, method)
    if background:
        require_style(loaded, name)
    writing = loaded.writing
    with stage(console, "Reading"):
        inputs, findings = spool_inputs(Path(input), writing.normalisation, encoding, writing.alphabet, clean)
    check_disputed(input, inputs, findings, console)
    if background:
        others = read_background(background, writing.normalisation, writing.alphabet, clean, console)
        loaded = against_background(
            loaded, others, _overlapping(loaded, inputs, others, clean), clean, console
        )
    batches = answered_batches(loaded, _as_judged(loaded, inputs, clean), where, method, compare, top)
    page = None
    if page_file:
        from chips.questions.predict_page import PageDraft

        page = PageDraft(loaded, str(model), tags, method, compare)

    def answers() -> Generator[dict[str, Any], None, None]:
        done = 0
        console.progress(_ANSWERING, done, len(inputs))
        with closing(batches):
            for texts, answered in batches:
                if page:
                    page.add(texts, answered)
                done += len(texts)
                console.progress(_ANSWERING, done, len(inputs))
                yield from answered
        if page and page_file:
            write_text(page_file, page.html())

    return AnswerStream(answers(), str(model), findings, len(inputs))


def _checked_compute(backend: str, jobs: int | None, address: str | None) -> ComputeConfig:
    if backend not in ("local", "dask"):
        raise ChipsError(f"compute={backend} is not allowed. Choose from local, dask.")
    if jobs is not None and (not isinstance(jobs, int) or jobs < 1):
        raise ChipsError(f"compute.jobs={jobs} is not allowed. Give a whole number from 1 up.")
    if address and backend != "dask":
        raise ChipsError("compute.address is for a Dask cluster. Add compute=dask.")
    return ComputeConfig(backend, jobs, address)


def _as_judged(model: "Model", inputs: Iterable[InputText], clean: bool) -> Iterator[InputText]:
    from chips.attribution.as_read import without_common_passages

    for given in inputs:
        yield without_common_passages(model, [given])[0] if clean else given


def _overlapping(
    model: "Model", inputs: Iterable[InputText], background: Sequence[InputText], clean: bool
) -> list[InputText]:
    """The disputed texts that have a passage in common with the background. No others can be found in it."""
    from chips.audit.sketch import build_index, sketch
    from chips.text.hashing import is_among

    hashes = build_index(each.text for each in _as_judged(model, background, clean))["hashes"]
    return [each for each in _as_judged(model, inputs, clean) if is_among(sketch(each.text), hashes).any()]
