"""From the `corpus` keys to a `Corpus`."""

from dataclasses import replace

from chips.corpus.author_doubts import report_similar_authors
from chips.corpus.authors import LAYOUTS
from chips.corpus.chosen_authors import chosen_authors, require_two
from chips.corpus.config import TYPOGRAPHIES, CorpusConfig, SplitConfig
from chips.corpus.gathering import gather
from chips.corpus.presets.locations import corpus_name
from chips.corpus.presets.paper import PAPER_PRESETS, PRESETS, count_differences
from chips.corpus.records import Corpus, Document
from chips.corpus.split import split_problems
from chips.corpus.unattributed import set_aside
from chips.corpus.works import GROUPINGS, group, is_grouped_by_name, is_message, report_grouping
from chips.errors import ChipsError
from chips.reading.encodings.decoding import check_encoding
from chips.reading.notes import Notes
from chips.reading.reader import RawText, Reader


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
    _check_keys(config)
    paper = config.preset in PAPER_PRESETS
    reader = Reader(notes, config.encoding, clean=config.clean and not paper)
    gathered = gather(config, reader, split_file, collection)
    set_aside(gathered.texts, config, notes)
    texts = [raw for raw in gathered.texts if raw.author]
    unattributed = [raw for raw in gathered.texts if not raw.author]
    held_out = set() if collection else gathered.held_out.intersection(raw.file for raw in texts)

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
    guessed = texts if config.grouping == "auto" and not paper else []
    return Corpus(
        corpus_name(config),
        tuple(_document(raw, works[raw.file]) for raw in texts),
        gathered.normalisation,
        held_out=frozenset(held_out - dropped),
        paper_grouping=paper and rule == "hyphen",
        pinned=frozenset(raw.file for raw in texts if raw.work),
        preset=config.preset,
        unattributed=tuple(_document(raw, raw.file) for raw in unattributed),
        clean=reader.clean,
        join_copies=config.join_copies,
        grouped_by_name=frozenset(raw.file for raw in guessed if is_grouped_by_name(raw)),
    )


def _finished(corpus: Corpus, notes: Notes) -> Corpus:
    notes.raise_problems()
    return replace(corpus, findings=(*notes.findings, *count_differences(corpus)))


def _document(raw: RawText, work: str) -> Document:
    return Document(
        raw.file,
        raw.author,
        raw.title,
        work,
        raw.text,
        raw.encoding,
        raw.columns,
        raw.id,
        raw.as_released,
        raw.source,
        is_message(raw),
    )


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
