"""From the `corpus` keys to a `Corpus`."""

import os
import re
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path

from chips.corpus.authors import LAYOUTS, report_similar_authors
from chips.corpus.config import TYPOGRAPHIES, CorpusConfig, SplitConfig
from chips.corpus.presets import ro_stories
from chips.corpus.presets.locations import corpus_name, labelled_texts, main_texts
from chips.corpus.presets.paper import PAPER_PRESETS, PRESETS, count_differences
from chips.corpus.records import Corpus, Document
from chips.corpus.split import split_problems
from chips.corpus.works import GROUPINGS, group, pin_works, report_grouping
from chips.errors import ChipsError
from chips.reading.encodings.decoding import alphabet_of, check_encoding
from chips.reading.file_names import fold
from chips.reading.notes import Notes, counted, some
from chips.reading.reader import RawText, Reader, normalised
from chips.text.language import is_romanian
from chips.text.normalise import Normalisation

_ROMANIAN_CODES = ("ro", "ron", "rum", "mo", "romanian", "romana")


def load_corpus(config: CorpusConfig, split: SplitConfig | None = None, folds: bool = True) -> Corpus:
    """Read, label, normalise and group the texts. One `ChipsError` lists every problem.

    Given `split`, that list includes whatever would stop `make_split(corpus, split, seed, folds)`.
    """
    _check_keys(config)
    notes = Notes()
    reader = Reader(notes, config.encoding)
    other_uses = (config.test_path, config.works, config.rost_path, split.file if split else None)
    texts = main_texts(config, reader, [_path(path) for path in other_uses if path])
    normalisation = Normalisation(_is_romanian(config, texts), trim=config.preset != "rost")
    had_texts = bool(texts)
    texts = _prepared(texts, config, normalisation, reader)
    if had_texts and not texts:
        notes.problem("Every text is empty. Check how the files were saved.")
    tested = _held_out(texts, config, normalisation, reader)
    if not texts:
        notes.raise_problems()
    held_out = {raw.file for raw in tested}
    texts = sorted(texts + tested, key=lambda raw: raw.file)

    if config.works:
        pin_works(texts, _path(config.works), reader)
    paper = config.preset in PAPER_PRESETS
    rule = config.grouping if config.grouping != "auto" else "hyphen" if paper else "parts"
    works = group(texts, rule, held_out, notes)
    if config.preset != "sotu":
        report_similar_authors(texts, notes)
    authors = _chosen_authors(texts, works, held_out, config, notes)
    dropped = {raw.file for raw in texts if raw.author not in authors}
    texts = [raw for raw in texts if raw.author in authors]
    if held_out and held_out <= dropped:
        notes.problem("corpus.authors and corpus.min_works leave no text of corpus.test_path. Loosen them.")
    report_grouping(texts, works, rule, notes)
    notes.forget(dropped)

    corpus = Corpus(
        corpus_name(config),
        tuple(Document(r.file, r.author, r.title, works[r.file], r.text, r.encoding) for r in texts),
        normalisation,
        held_out=frozenset(held_out - dropped),
        paper_grouping=paper and rule == "hyphen",
        pinned=frozenset(raw.file for raw in texts if raw.work),
        preset=config.preset,
    )
    for problem in split_problems(corpus, split, folds) if split and texts else ():
        notes.problem(problem)
    notes.raise_problems()
    return replace(corpus, findings=(*notes.findings, *count_differences(corpus)))


def _path(text: str) -> Path:
    return Path(os.path.expanduser(text))


def _check_keys(config: CorpusConfig) -> None:
    notes = Notes()
    allowed = {"preset": PRESETS, "layout": LAYOUTS, "grouping": GROUPINGS, "typography": TYPOGRAPHIES}
    for key, choices in allowed.items():
        if getattr(config, key) not in choices:
            notes.problem(f"corpus.{key} is {getattr(config, key)!r}. Choose from {', '.join(choices)}.")
    for key in ("min_works", "author_words"):
        if getattr(config, key) < 1:
            notes.problem(f"corpus.{key} is {getattr(config, key)}. Give 1 or more.")
    if config.rost_path and config.preset != "rostories_cleaned":
        notes.problem("corpus.rost_path is for corpus=rostories_cleaned only. Use corpus.path.")
    try:
        check_encoding(config.encoding or "utf-8")
    except ChipsError as error:
        notes.problem(f"corpus.encoding: {error}")
    notes.raise_problems()


def _is_romanian(config: CorpusConfig, texts: list[RawText]) -> bool:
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
    own = Reader(notes, config.encoding, alphabet_of(raw.text for raw in texts))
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


def _chosen_authors(
    texts: list[RawText],
    works: Mapping[str, str],
    held_out: Collection[str],
    config: CorpusConfig,
    notes: Notes,
) -> set[str]:
    everyone = sorted({raw.author for raw in texts})
    authors = set(everyone)
    if config.authors is not None:
        matches = {
            name: [name] if name in authors else [a for a in everyone if fold(a) == fold(str(name))]
            for name in config.authors
        }
        authors = {author for found in matches.values() for author in found}
        if absent := [str(name) for name, found in matches.items() if not found]:
            notes.problem(
                f"corpus.authors names {some(absent, 20)}, but the authors are {some(everyone, 40)}."
            )
    counts = Counter(
        a for a, _ in {(raw.author, works[raw.file]) for raw in texts if raw.file not in held_out}
    )
    few = sorted(a for a in authors if counts[a] < config.min_works) if config.min_works > 1 else []
    authors.difference_update(few)
    # Leaving out the presidents with few addresses is part of what `sotu` is.
    if few and config.preset != "sotu":
        notes.find(
            "left_out",
            [raw.file for raw in texts if raw.author in few],
            f"corpus.min_works={config.min_works} leaves out {counted(len(few), 'author')}: {some(few, 20)}.",
        )
    if len(everyone) == 1:
        notes.problem(
            f"The corpus has only one author ({everyone[0]}), and attribution needs two or more. "
            "Add another's texts, or check that the names are read as you meant."
        )
    elif len(authors) < 2:
        notes.problem(
            f"Only {counted(len(authors), 'author')} of {len(everyone)} passed corpus.authors and "
            f"corpus.min_works={config.min_works}, and attribution needs two or more. Loosen them."
        )
    return authors
