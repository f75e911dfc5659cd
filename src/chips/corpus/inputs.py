"""Reads the texts that a model is asked about."""

from dataclasses import dataclass, field
from pathlib import Path

from chips.corpus.notes import Notes
from chips.corpus.records import Finding
from chips.corpus.sources import open_entries
from chips.text.normalise import Normalisation


@dataclass(frozen=True)
class InputText:
    file: str
    text: str = field(repr=False)
    warnings: tuple[str, ...] = ()


def read_inputs(
    path: Path, normalisation: Normalisation, encoding: str | None = None, alphabet: str = ""
) -> tuple[list[InputText], list[Finding]]:
    notes = Notes()
    with open_entries(path, notes) as entries:
        texts = [
            InputText(e.name, normalisation(e.fetch(2**28).decode(encoding or "utf-8"))) for e in entries
        ]
    return texts, notes.findings
