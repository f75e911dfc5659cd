"""Reads the texts that a model is asked about."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from chips.errors import ChipsError
from chips.reading.any_path import read_path
from chips.reading.cleaning.steps import Cleaned, clean_text
from chips.reading.divisions.labels import Division, divisions_of
from chips.reading.divisions.outline import Outline
from chips.reading.encodings.decoding import check_encoding
from chips.reading.findings import Finding
from chips.reading.notes import Notes
from chips.reading.reader import Reader, normalised
from chips.text.normalise import Normalisation


@dataclass(frozen=True)
class InputText:
    """`file` is relative to the input folder; a table's text is `TABLE#TITLE`."""

    file: str
    text: str = field(repr=False)
    warnings: tuple[str, ...] = ()
    # From a table's id column.
    id: str | None = None
    outline: Outline | None = field(default=None, repr=False, compare=False)

    def divisions(self) -> list[Division]:
        """Its acts, scenes or chapters in `text` as it is now. Without an `outline`, plain lines tell."""
        return divisions_of(self.text, self.outline)


def input_text(name: str, text: str, normalisation: Normalisation, clean: bool = True) -> InputText:
    """A raw string, read as a file that holds it would be. It always gives one text."""
    cleaned = clean_text(text) if clean else Cleaned(text)
    if cleaned.remarks and not cleaned.text.strip():
        cleaned = Cleaned(text, ("holds nothing that seems to be its author's own, and was read as it is.",))
    return InputText(name, normalisation(cleaned.text), cleaned.remarks)


def read_inputs(
    path: Path,
    normalisation: Normalisation,
    encoding: str | None = None,
    alphabet: str = "",
    clean: bool = True,
    outlines: bool = False,
) -> tuple[list[InputText], list[Finding]]:
    """The readable texts, and findings about everything else. A bad file costs the others nothing.

    `alphabet`, the model's characters, is evidence for files whose encoding has to be guessed. `outlines`
    keeps the headings of the files' markup, for `InputText.divisions`.
    """
    check_encoding(encoding or "utf-8")
    path = Path(os.path.expanduser(path))
    if not os.path.exists(path):
        raise ChipsError(f"{path} does not exist. Give a file, a folder, a zip archive or a table of texts.")
    notes = Notes()
    texts = normalised(
        read_path(path, Reader(notes, encoding, alphabet, clean, outlines), labelled=False),
        normalisation,
        notes,
    )
    remarks = notes.by_file(except_kind="short_text")  # an answer has its own warning for that
    notes.forget({raw.file for raw in texts})
    if not texts and not notes.findings:
        raise ChipsError(f"{path} holds no texts. Give a file, a folder, a zip archive or a table of texts.")
    inputs = [
        InputText(raw.file, raw.text, tuple(remarks.get(raw.file, ())), raw.id, raw.outline) for raw in texts
    ]
    return inputs, notes.findings
