"""Did this one person write it? From three folders to a likelihood ratio, its validation and its page."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

from chips.atomic import write_text
from chips.errors import ChipsError
from chips.questions.answered import checked_report
from chips.questions.verified import Verified, log_verdicts
from chips.reading.notes import counted
from chips.report.audit_warnings import Advice, Reading
from chips.report.verdict.page import DETAILED, verdict_page
from chips.training.console import Console
from chips.verification.material import Material, read_material
from chips.verification.pan import answers_text
from chips.verification.sources import check_sources
from chips.verification.verdict import Verdict, Verifier

_STAGE = "comparing with the background"


def verify(
    known: str | Path | None = None,
    input: str | Path | None = None,
    background: str | Path | None = None,
    *,
    cases: str | Path | None = None,
    report: str | Path | None = None,
    corpus: Mapping[str, Any] | None = None,
    workspace: str | Path = ".",
    console: Console | None = None,
    out: str | Path | None = None,
    encoding: str | None = None,
) -> Verified:
    """Weigh "the suspect wrote it" against "someone like the background's authors did".

    The ratio is calibrated and validated on pairs of background texts of the case's lengths. It is lowered
    where the texts seem to share a genre, period or subject that the background lacks; the answer then has
    `lowered` true, and the other figure in `log10_background_ratio`. The question is logged as one MLflow
    run, with the answers and their page.

    Parameters
    ----------
    known : str or Path
        A text by the suspect, or a folder, zip or table of them.
    input : str or Path
        The disputed text. Each text of a folder, zip or table gets its own answer.
    background : str or Path
        Comparable writing by at least four other people, with two works each: a corpus, the name of a
        preset, or a folder of PAN cases with its `truth.txt`.
    cases : str or Path, optional
        A folder of cases in PAN's layout, in place of `known` and `input`.
    report : str or Path, optional
        An .html file to write the page to.
    corpus : dict, optional
        The background's `corpus.*` keys without their prefix. `typography` and `clean` hold for every text.
    workspace : str or Path, default="."
        The folder that holds, or gets, `mlruns/`.
    console : Console, optional
        Is told of progress and warnings. By default nothing is printed.
    out : str or Path, optional
        The folder for the `answers.txt` of `cases`. By default, a new one in the workspace's `runs/verify`.
    encoding : str, optional
        The encoding of the known and disputed texts, when it cannot be told from the files.

    Returns
    -------
    result : Verified
        A dict with `answers` and `validation`, as `chips verify format=json` prints it.

    Raises
    ------
    ChipsError
        If no text can be given a ratio, as when the background has too few authors.

    Examples
    --------
    Six invented authors, each fond of other words. So few cannot support a strong ratio.

    >>> import random, tempfile
    >>> from pathlib import Path
    >>> import chips
    >>> words = [first + last for first in "bdfgklmnprst" for last in ("a", "el", "in", "os", "ur")]
    >>> def write(file, author):
    ...     fondness = random.Random(author).choices(range(1, 9), k=len(words))
    ...     file.parent.mkdir(exist_ok=True)
    ...     file.write_text(" ".join(random.Random(file.name).choices(words, fondness, k=600)))
    >>> with tempfile.TemporaryDirectory() as scratch:
    ...     known, letter, others = (Path(scratch, name) for name in ("known.txt", "letter.txt", "others"))
    ...     write(known, "Zoe")
    ...     write(letter, "Zoe")
    ...     for author in ("Ann", "Bob", "Cyd", "Dee", "Eve", "Fay"):
    ...         for title in ("Tide", "Mill", "Road"):
    ...             write(others / f"{author}_{title}.txt", author)
    ...     result = chips.verify(known, letter, others, workspace=scratch)
    >>> result["answers"][0]["strength"]
    'moderate support for the same author'
    """
    console = console or Console()
    check_sources(known, input, background, cases, out)
    assert background is not None
    checked_report(report, known)
    page_file = checked_report(report, input)
    material = read_material(known, input, background, cases, corpus, encoding)
    advice = Advice.on(material.findings, Reading.EDITION_PROOF)
    warnings = [*map(str, advice.warnings), *material.background.warnings]
    warnings += [finding.message for finding in material.skipped]
    for warning in warnings:
        console.warn(warning)
    for note in advice.notes:
        console.note(note)
    verdicts = _judged(material, cases is None, console)
    result = Verified(verdicts, material, warnings)
    page = verdict_page(verdicts, material, result)
    files = {"verdict.html": page} | ({} if cases is None else {"answers.txt": answers_text(result.ratios)})
    if page_file:
        write_text(page_file, page)
    sources = {"known": known, "input": input, "cases": cases, "background": background}
    result.run_id = log_verdicts(workspace, result, material, sources, files)
    if cases is not None:
        result.answers_file = Path(
            out or Path(workspace, "runs", "verify", result.run_id), "answers.txt"
        ).expanduser()
        write_text(result.answers_file, files["answers.txt"])
    return result


def _judged(material: Material, one_suspect: bool, console: Console) -> list[Verdict]:
    background = material.background
    if shortfall := background.shortfall():
        raise ChipsError(shortfall)
    console.say(
        f"{counted(len(material.cases), 'case')}, against {len(background.works):,} background works by "
        f"{len(background.authors):,} authors."
    )
    verifier = Verifier(background, material.config.typography, relearn=one_suspect)
    verdicts: list[Verdict] = []
    console.progress(_STAGE, 0, len(material.cases))
    # On one thread the sums are always made in the same order.
    with threadpool_limits(1):
        for case in material.cases:
            verdicts.append(verifier.judge(case, explain=len(verdicts) < DETAILED))
            console.progress(_STAGE, len(verdicts), len(material.cases))
    if not any(verdict.comparison for verdict in verdicts):
        raise ChipsError(
            f"No ratio can be given for {verdicts[0].case.name}. {' '.join(verdicts[0].warnings)}"
        )
    return verdicts
