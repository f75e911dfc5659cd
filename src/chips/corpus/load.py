"""From the `corpus` keys to a `Corpus`."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from chips.corpus.authors import report_similar_authors
from chips.corpus.chosen_authors import chosen_authors, require_two
from chips.corpus.config import CorpusConfig, SplitConfig
from chips.corpus.keys import check_keys
from chips.corpus.presets import ro_stories
from chips.corpus.presets.locations import corpus_name, labelled_texts, main_texts
from chips.corpus.presets.paper import PAPER_PRESETS, count_differences
from chips.corpus.records import Corpus, Document
from chips.corpus.split import split_problems
from chips.corpus.unattributed import set_aside
from chips.corpus.works import group, pin_works, report_grouping
from chips.reading.encodings.decoding import alphabet_of
from chips.reading.file_names import fold
from chips.reading.notes import Notes
from chips.reading.reader import RawText, Reader, normalised
from chips.text.language import is_romanian
from chips.text.normalise import Normalisation

_ROMANIAN_CODES = ("ro", "ron", "rum", "mo", "romanian", "romana")


def load_corpus(config: CorpusConfig, split: SplitConfig | None = None, folds: bool = True) -> Corpus:
    """Read, label, normalise and group the texts. One `ChipsError` lists every problem.

    Given `split`, that list includes whatever would stop `make_split(corpus, split, seed, folds)`.
    """
    notes = Notes()
    corpus = _load(config, notes, split.file if split else None, collection=False)
    for problem in split_problems(corpus, split, folds) if split and corpus.documents else ():
        notes.problem(problem)
    return _finished(corpus, notes)


def load_collection(config: CorpusConfig) -> Corpus:
    """As `load_corpus`, with no minimum of authors or works. A text needs no author."""
    notes = Notes()
    return _finished(_load(config, notes, None, collection=True), notes)


def load_candidates(config: CorpusConfig) -> Corpus:
    """Two or more authors, with one work each or more. Held-out texts join the unattributed ones."""
    corpus = load_corpus(config)
    tested = [replace(d, author="") for d in corpus.documents if d.file in corpus.held_out]
    return replace(
        corpus,
        documents=tuple(d for d in corpus.documents if d.file not in corpus.held_out),
        held_out=frozenset(),
        unattributed=tuple(sorted([*corpus.unattributed, *tested], key=lambda document: document.file)),
    )


def _load(config: CorpusConfig, notes: Notes, split_file: str | None, collection: bool) -> Corpus:
    check_keys(config)
    paper = config.preset in PAPER_PRESETS
    reader = Reader(notes, config.encoding, clean=config.clean and not paper)
    other_uses = (config.test_path, config.works, config.rost_path, split_file)
    texts = main_texts(config, reader, [_path(path) for path in other_uses if path], collection)
    named = [raw for raw in texts if raw.author]
    normalisation = Normalisation(_is_romanian(config, named or texts), trim=config.preset != "rost")
    had_texts = bool(texts)
    texts = _prepared(texts, config, normalisation, reader)
    if had_texts and not texts:
        notes.problem("Every text is empty. Check how the files were saved.")
    tested = _held_out(texts, config, normalisation, reader)
    if not texts:
        notes.raise_problems()
    texts = sorted(texts + tested, key=lambda raw: raw.file)
    if config.works:
        pin_works(texts, _path(config.works), reader)
    set_aside(texts, config, notes)
    unattributed = [raw for raw in texts if not raw.author]
    texts = [raw for raw in texts if raw.author]
    held_out = {raw.file for raw in tested if raw.author}

    rule = config.grouping if config.grouping != "auto" else "hyphen" if paper else "parts"
    works = group(texts, rule, held_out, notes)
    if config.preset != "sotu":
        report_similar_authors(texts, notes)
    authors = chosen_authors(texts, works, held_out, config, notes)
    if not collection:
        require_two(authors, texts, config, notes)
    dropped = {raw.file for raw in texts if raw.author not in authors}
    texts = [raw for raw in texts if raw.author in authors]
    if held_out and held_out <= dropped:
        notes.problem("corpus.authors and corpus.min_works leave no text of corpus.test_path. Loosen them.")
    report_grouping(texts, works, rule, notes)
    notes.forget(dropped)
    return Corpus(
        corpus_name(config),
        tuple(_document(raw, works[raw.file]) for raw in texts),
        normalisation,
        held_out=frozenset(held_out - dropped),
        paper_grouping=paper and rule == "hyphen",
        pinned=frozenset(raw.file for raw in texts if raw.work),
        preset=config.preset,
        unattributed=tuple(_document(raw, raw.file) for raw in unattributed),
        clean=reader.clean,
    )


def _finished(corpus: Corpus, notes: Notes) -> Corpus:
    notes.raise_problems()
    return replace(corpus, findings=(*notes.findings, *count_differences(corpus)))


def _document(raw: RawText, work: str) -> Document:
    return Document(
        raw.file, raw.author, raw.title, work, raw.text, raw.encoding, raw.columns, raw.id, raw.as_released
    )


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
        ro_stories.remove_insertions(texts, notes)
        texts = normalised(texts, normalise, notes)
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
    path, notes = _path(config.test_path), Notes()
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
