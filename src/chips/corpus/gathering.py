"""Gathers a corpus's texts from all its paths, labelled and normalised."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from chips.corpus.config import CorpusConfig
from chips.corpus.presets import ap_clean, ro_stories
from chips.corpus.presets.locations import labelled_texts, main_texts
from chips.corpus.presets.paper import PAPER_PRESETS
from chips.corpus.stylo import held_out_by_layout
from chips.corpus.works import pin_works
from chips.reading.encodings.decoding import alphabet_of
from chips.reading.file_names import fold
from chips.reading.notes import Notes
from chips.reading.reader import RawText, Reader, normalised
from chips.text.language import is_romanian
from chips.text.normalise import AsTyped, Normalisation

_ROMANIAN_CODES = ("ro", "ron", "rum", "mo", "romanian", "romana")


@dataclass(frozen=True)
class Gathered:
    """Texts sorted by file, some perhaps with no author. `held_out` names those that the user kept apart."""

    texts: list[RawText]
    held_out: set[str]
    normalisation: Normalisation


def gather(config: CorpusConfig, reader: Reader, split_file: str | None, collection: bool) -> Gathered:
    """In a `collection`, no text needs an author."""
    notes = reader.notes
    other_uses = (config.test_path, config.works, config.rost_path, split_file)
    texts = main_texts(config, reader, [_path(path) for path in other_uses if path], collection)
    named = [raw for raw in texts if raw.author]
    kind = AsTyped if config.typography == "author" else Normalisation
    normalisation = kind(_is_romanian(config, named or texts), trim=config.preset != "rost")
    had_texts = bool(texts)
    texts = _prepared(texts, config, normalisation, reader)
    if had_texts and not texts:
        notes.problem("Every text is empty. Check how the files were saved.")
    held_out = held_out_by_layout(notes)
    tested = _held_out(texts, config, normalisation, reader)
    if not texts:
        notes.raise_problems()
    texts = sorted(texts + tested, key=lambda raw: raw.file)
    if config.works:
        pin_works(texts, _path(config.works), reader)
    return Gathered(texts, held_out | {raw.file for raw in tested}, normalisation)


def _path(text: str) -> Path:
    return Path(os.path.expanduser(text))


def _is_romanian(config: CorpusConfig, texts: Sequence[RawText]) -> bool:
    if config.language == "auto":
        return config.preset in PAPER_PRESETS or is_romanian(raw.text for raw in texts)
    return fold(re.split("[-_]", config.language)[0]) in _ROMANIAN_CODES


def _prepared(
    texts: list[RawText], config: CorpusConfig, normalise: Normalisation, reader: Reader
) -> list[RawText]:
    """Normalised, then cleaned and joined with ROST where the preset says so."""
    notes = reader.notes
    texts = normalised(texts, normalise, notes)
    if config.preset == "ro_stories_ap_clean" or config.rost_path:
        texts = ap_clean.rebuild(texts, normalise, notes, for_union=bool(config.rost_path))
    if config.rost_path and texts:
        rost = labelled_texts(_path(config.rost_path), replace(config, preset="rost"), reader)
        lacking = ro_stories.lacking_from_rost(texts, rost)
        notes.forget({raw.file for raw in texts} - {raw.file for raw in lacking})
        texts = lacking + normalised(rost, normalise, notes)
    return texts


def _held_out(
    texts: list[RawText], config: CorpusConfig, normalise: Normalisation, reader: Reader
) -> list[RawText]:
    if not config.test_path:
        return []
    path = _path(config.test_path)
    notes = Notes()
    own = Reader(notes, config.encoding, alphabet_of(raw.text for raw in texts), reader.clean)
    tested = labelled_texts(path, replace(config, preset="custom"), own, known={raw.author for raw in texts})
    if tested and not (tested := normalised(tested, normalise, notes)):
        notes.problem("every text is empty. Check how the files were saved.")
    taken = {raw.file for raw in texts}
    prefix = ""
    while any(prefix + raw.file in taken for raw in tested):
        prefix += "test/"
    for raw in tested:
        raw.file = prefix + raw.file
    reader.notes.absorb(notes, prefix, "corpus.test_path")
    return tested
