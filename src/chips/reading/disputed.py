"""Reads the texts that a model is asked about."""

import hashlib
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from chips.errors import ChipsError
from chips.reading.any_path import texts_at
from chips.reading.cleaning.steps import Cleaned, clean_text
from chips.reading.divisions.labels import Division, divisions_of
from chips.reading.divisions.outline import Outline
from chips.reading.encodings.decoding import check_encoding
from chips.reading.findings import Finding
from chips.reading.notes import Notes
from chips.reading.reader import RawText, Reader, normalised
from chips.reading.spool import Spool, SpooledItems
from chips.text.normalise import Normalisation

_TEXTS_AT_ONCE = 1000
_CHARACTERS_AT_ONCE = 1_000_000

_Text = TypeVar("_Text", RawText, "InputText")


@dataclass(frozen=True)
class InputText:
    """`file` is relative to the input folder; a table's text is `TABLE#TITLE`."""

    file: str
    text: str = field(repr=False)
    warnings: tuple[str, ...] = ()
    # From a table's id column.
    id: str | None = None
    outline: Outline | None = field(default=None, repr=False, compare=False)

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()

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
    """The readable texts, and findings about everything else. A bad file or row costs the others nothing.

    `alphabet`, the model's characters, is evidence for files whose encoding has to be guessed. `outlines`
    keeps the headings of the files' markup, for `InputText.divisions`.
    """
    inputs, findings = spool_inputs(path, normalisation, encoding, alphabet, clean, outlines)
    return list(inputs), findings


def spool_inputs(
    path: Path,
    normalisation: Normalisation,
    encoding: str | None = None,
    alphabet: str = "",
    clean: bool = True,
    outlines: bool = False,
) -> tuple[SpooledItems[InputText], list[Finding]]:
    """As `read_inputs`, but the texts wait on disk."""
    check_encoding(encoding or "utf-8")
    path = Path(os.path.expanduser(path))
    if not os.path.exists(path):
        raise ChipsError(f"{path} does not exist. Give a file, a folder, a zip archive or a table of texts.")
    spool = Spool()
    inputs: SpooledItems[InputText] = SpooledItems(spool)
    on_reading = Notes()
    on_normalising = Notes()
    reader = Reader(on_reading, encoding, alphabet, clean, outlines)
    for batch in batches_of(texts_at(path, reader, False, spool=spool), _TEXTS_AT_ONCE, _CHARACTERS_AT_ONCE):
        texts = normalised(batch, normalisation, on_normalising)
        files = {raw.file for raw in texts}
        # An answer has its own warning for a short text.
        remarks = [notes.take(files, except_kind="short_text") for notes in (on_reading, on_normalising)]
        for raw in texts:
            warnings = tuple(remark for own in remarks for remark in own.get(raw.file, ()))
            inputs.add(InputText(raw.file, raw.text, warnings, raw.id, raw.outline))
    on_reading.absorb(on_normalising, "", "")
    if not inputs and not on_reading.findings:
        raise ChipsError(f"{path} holds no texts. Give a file, a folder, a zip archive or a table of texts.")
    return inputs, on_reading.findings


def batches_of(texts: Iterable[_Text], most: int, characters: int) -> Iterator[list[_Text]]:
    """A batch ends with its `most`-th text, or with the one that brings it to so many characters."""
    batch = []
    filled = 0
    for each in texts:
        batch.append(each)
        filled += len(each.text)
        if len(batch) == most or filled >= characters:
            yield batch
            batch = []
            filled = 0
    if batch:
        yield batch
