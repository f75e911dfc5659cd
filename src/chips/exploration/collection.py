"""What is explored: a corpus that is read and counted, or a frequency table that stylo wrote."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from chips.audit import clean_collection, regroup_numbered
from chips.corpus.config import CorpusConfig
from chips.corpus.load import load_collection
from chips.corpus.presets.locations import corpus_name
from chips.corpus.records import Corpus, Document, Finding
from chips.corpus.unattributed import is_nobody
from chips.digest import digest, file_digest
from chips.errors import ChipsError
from chips.exploration.counting import count_words, frequency_table
from chips.exploration.relatives import Family, audited, find_families, marked
from chips.exploration.settings import Settings, check_number_of_texts
from chips.exploration.stylo_tables import is_frequency_table, read_either_way
from chips.exploration.texts import Frequencies, Text, fit_for_r, texts_of
from chips.exploration.zeta import Preferences, zeta
from chips.reading.file_names import fold, split_name
from chips.reading.notes import some

_ROUNDED_WHOLE = 110


@dataclass(frozen=True)
class Collection:
    """A table has no segments for Zeta and no texts to audit, so its `segment_length` is None."""

    name: str
    fingerprint: str
    texts: Sequence[Text]
    frequencies: Frequencies
    findings: Sequence[Finding] = ()
    families: Sequence[Family] = ()
    preferences: Sequence[Preferences] = ()
    segment_length: int | None = None


def read_texts(config: CorpusConfig) -> Corpus | Collection:
    """A corpus that is still to be `measured`, or a frequency table, which needs nothing more."""
    if config.path and is_frequency_table(path := Path(config.path).expanduser()):
        return _from_table(path, config)
    corpus = regroup_numbered(load_collection(config))
    check_number_of_texts(len(corpus.documents) + len(corpus.unattributed), config.path or corpus.name)
    return corpus


def measured(corpus: Corpus, settings: Settings) -> Collection:
    found = audited(_documents(corpus))
    # The search for passages to cut costs as much as the audit, which has just said whether there are any.
    if any(finding.kind == "boilerplate" for finding in found):
        corpus = clean_collection(corpus)
    documents = _documents(corpus)
    families = find_families(documents, found)
    table, segments = count_words([document.text for document in documents])
    lengths = table.counts.sum(axis=1)
    preferences = zeta(segments, [document.author for document in documents])
    wordless = [document.file for document, length in zip(documents, lengths, strict=True) if not length]
    worded = np.flatnonzero(lengths)
    check_number_of_texts(len(worded), "The corpus")
    documents = [documents[number] for number in worded]
    return Collection(
        corpus.name,
        digest(sorted((document.author, document.sha256) for document in documents)),
        marked(texts_of(documents, lengths[worded].tolist()), families),
        frequency_table(table[worded], settings),
        [*corpus.findings, *_left_out(wordless)],
        families,
        preferences,
        segments.length,
    )


def _documents(corpus: Corpus) -> list[Document]:
    return sorted(corpus.documents + corpus.unattributed, key=lambda document: document.file)


def _from_table(path: Path, config: CorpusConfig) -> Collection:
    names, frequencies, is_turned = read_either_way(path, config.encoding)
    texts = [_named(name, config) for name in names]
    totals = frequencies.percentages.sum(axis=1)
    kept = np.flatnonzero((totals > 0) & np.array(_chosen(texts, config.authors)))
    check_number_of_texts(len(kept), str(path))
    findings = _left_out([names[number] for number in np.flatnonzero(totals == 0)])
    if is_turned:
        message = (
            f"{path.name}: read with a row for each text ({some(names, 3)}) and a column for each word. "
            "If those are the words, name the texts as Author_Title."
        )
        findings.append(Finding("layout", (path.name,), message))
    if totals.max() > _ROUNDED_WHOLE:
        message = (
            f"{path.name}: a text's numbers add up to {totals.max():,.0f}, so they are not percentages. If "
            "they are counts, divide each by its text's length, or the texts will group by length."
        )
        findings.append(Finding("counts", (path.name,), message))
    return Collection(
        corpus_name(config),
        file_digest(path),
        [texts[number] for number in kept],
        replace(frequencies, percentages=frequencies.percentages[kept]),
        findings,
    )


def _named(name: str, config: CorpusConfig) -> Text:
    author, title = split_name(name, config.author_words) or ("", name)
    if is_nobody(author):
        return Text(name, None, name, fit_for_r(name))
    return Text(name, author, title, fit_for_r(name))


def _chosen(texts: Sequence[Text], authors: Sequence[str] | None) -> list[bool]:
    """`corpus.authors`, for a table. Texts without an author always stay."""
    present = {fold(text.author): text.author for text in texts if text.author}
    if absent := [name for name in authors or () if fold(name) not in present]:
        raise ChipsError(
            f"corpus.authors names {some(absent, 20)}, but the authors are {some(present.values(), 40)}."
        )
    wanted = present.keys() if authors is None else set(map(fold, authors))
    return [not text.author or fold(text.author) in wanted for text in texts]


def _left_out(files: Sequence[str]) -> list[Finding]:
    message = f"{some(files)}: no words, so nothing to compare. Left out."
    return [Finding("skipped", tuple(files), message)] if files else []
