"""Reads what a question is about: the background, and the cases."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path, PurePath
from typing import Any

from chips.audit import clean_collection, regroup, regroup_numbered
from chips.audit.examine import find_relatives
from chips.audit.numbered import works_of_one_author
from chips.corpus.config import CorpusConfig
from chips.corpus.load import load_collection
from chips.corpus.named import corpus_config
from chips.errors import ChipsError
from chips.reading.disputed import InputText, read_inputs
from chips.reading.encodings.decoding import alphabet_of
from chips.reading.findings import Finding
from chips.reading.notes import counted
from chips.verification import pan
from chips.verification.background import Background, corpus_background
from chips.verification.case import Case
from chips.verification.pan_background import read_pan_background


@dataclass(frozen=True)
class Material:
    """`findings` are about the background corpus; `skipped` about the known and disputed files not read."""

    config: CorpusConfig
    background: Background
    cases: list[Case]
    truth: dict[str, bool] | None
    findings: tuple[Finding, ...]
    skipped: tuple[Finding, ...]


def read_material(
    known: str | Path | None,
    input: str | Path | None,
    background: str | Path,
    cases: str | Path | None = None,
    corpus: Mapping[str, Any] | None = None,
    encoding: str | None = None,
) -> Material:
    """Give `cases`, or else `known` and `input`. `encoding` is theirs; `corpus` has the background's keys."""
    config = corpus_config(background, corpus)
    others, findings = _read_background(config)
    if cases is not None:
        folder = Path(cases).expanduser()
        read = pan.read_cases(folder, others.normalisation, encoding, config.clean)
        return Material(config, others, read, pan.read_truth(folder), findings, ())
    assert known is not None and input is not None
    alphabet = alphabet_of(work.text for work in others.works)

    def side(key: str, path: str | Path) -> tuple[list[InputText], list[Finding]]:
        texts, skipped = read_inputs(Path(path), others.normalisation, encoding, alphabet, config.clean)
        unreadable = key == "known" and any(finding.kind == "unreadable" for finding in skipped)
        if unreadable or not texts:
            causes = " ".join(finding.message for finding in skipped)
            raise ChipsError(f"{key}={path} cannot be read. {causes}")
        return texts, skipped

    suspects, skipped_known = side("known", known)
    disputed, skipped_disputed = side("input", input)
    names = _possible_names(Path(known), suspects)
    works = _as_works(suspects, others) if config.grouping == CorpusConfig.grouping else suspects
    joined = (
        f"The {len(suspects)} known files count as {counted(len(works), 'work')}: numbered files were joined "
        "where their texts run on. To keep them apart, set corpus.grouping=none.",
    )
    remarks = joined if len(works) < len(suspects) else ()
    asked = [Case(text.file, tuple(works), text, names, remarks) for text in disputed]
    return Material(config, others, asked, None, findings, (*skipped_known, *skipped_disputed))


def _read_background(config: CorpusConfig) -> tuple[Background, tuple[Finding, ...]]:
    if config.path and pan.is_pan_folder(folder := Path(config.path).expanduser()):
        return read_pan_background(folder, config), ()
    corpus = regroup_numbered(clean_collection(load_collection(config)))
    if config.merge_books:
        corpus = regroup(replace(corpus, held_out=frozenset()), find_relatives(corpus.documents), True)
    if config.path and corpus.name == CorpusConfig.name:
        corpus = replace(corpus, name=Path(config.path).expanduser().resolve().name)
    return corpus_background(corpus), corpus.findings


def _as_works(known: list[InputText], background: Background) -> list[InputText]:
    """Parts of one work are more alike than separate works, and would flatter the suspect's own scores."""
    by_file = {each.file: each for each in known}
    others = [work.text for work in background.works]
    works = []
    for files in works_of_one_author({file: each.text for file, each in by_file.items()}, others):
        parts = [by_file[file] for file in files]
        name = files[0] if len(files) == 1 else f"{files[0]} to {files[-1]}"
        warnings = tuple(warning for part in parts for warning in part.warnings)
        works.append(
            replace(parts[0], file=name, text="".join(part.text for part in parts), warnings=warnings)
        )
    return works


def _possible_names(path: Path, texts: list[InputText]) -> tuple[str, ...]:
    """The folder's name, and each beginning of a file's: Ion and Ion_Creanga for Ion_Creanga_Amintiri.txt."""
    names = {PurePath(os.path.abspath(path)).stem}
    for text in texts:
        file = PurePath(text.file)
        names.update(file.parts[:-1])
        names.update(file.stem[: end.start()] for end in re.finditer("_| - ", file.stem))
    return tuple(sorted(names))
