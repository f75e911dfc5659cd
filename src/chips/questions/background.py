"""`background=` of `attribute` and `predict`: other people's texts of the disputed one's kind."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from chips.corpus.load import load_corpus
from chips.corpus.named import corpus_config
from chips.errors import ChipsError
from chips.reading.disputed import InputText, read_inputs
from chips.reading.findings import Finding
from chips.reading.notes import counted, some
from chips.text.normalise import Normalisation
from chips.training.console import Console

if TYPE_CHECKING:
    from chips.attribution.model import Model

_FEW = 10


def read_background(
    source: str | Path, normalisation: Normalisation, alphabet: str, clean: bool, console: Console
) -> list[InputText]:
    """The texts need no authors. A file that cannot be read is reported and left out."""
    config = corpus_config(source)
    findings: list[Finding] = []
    if config.path is None:  # a preset
        texts = [InputText(each.file, normalisation(each.text)) for each in load_corpus(config).documents]
    elif os.path.exists(os.path.expanduser(source)):
        texts, findings = read_inputs(Path(source), normalisation, None, alphabet, clean)
    else:
        raise ChipsError(f"background={source} does not exist. Give a folder, zip or table of texts.")
    for finding in findings:
        console.warn(f"In the background: {finding.message}")
    if not texts:
        raise ChipsError(f"background={source} holds no text that can be read. Give other texts, or none.")
    return texts


def against_background(
    model: "Model",
    background: Sequence[InputText],
    disputed: Sequence[InputText],
    clean: bool,
    console: Console,
) -> "Model":
    """The model, judging against those of the texts that can stand for strangers."""
    from chips.attribution.as_read import as_read, without_common_passages
    from chips.attribution.background import with_background
    from chips.audit.sketch import best_match, build_index

    if clean:
        background = without_common_passages(model, background)
    in_question = build_index(each.text for each in disputed)
    texts = []
    left_out: dict[str, list[str]] = {}
    for given, form in zip(background, as_read(model, background), strict=True):
        if form.foreign:
            left_out.setdefault(f"in another {form.foreign}", []).append(given.file)
        elif best_match(model.sketches, given.text):
            left_out.setdefault("among the known texts", []).append(given.file)
        elif best_match(in_question, given.text):
            left_out.setdefault("among the disputed texts", []).append(given.file)
        else:
            texts.append(form.text)
    causes = "; ".join(f"{some(files)} ({cause})" for cause, files in left_out.items())
    if not texts:
        raise ChipsError(f"No text of the background can be used: {causes}. Give texts by other people.")
    if causes:
        console.warn(f"Left out of the background: {causes}.")
    authors = set(model.authors)
    if named := [each.file for each in background if re.split(r"[/_]", each.file)[0] in authors]:
        console.warn(
            f"The background seems to hold candidates' own texts: {some(named)}. They count against their "
            "authors, so take them out."
        )
    if len(texts) < _FEW:
        console.warn(
            f"The background has only {counted(len(texts), 'text')}, so it says little of how strangers "
            f"score. Give {_FEW} or more, by several people."
        )
    return with_background(model, texts)
