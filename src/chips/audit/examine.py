"""Runs the checks: one pass over the texts, then those that compare them."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from chips.audit.checks.balance import find_imbalance
from chips.audit.checks.books import find_books
from chips.audit.checks.copies import (
    Fingerprint,
    find_copies,
    fingerprints_of,
    with_cosines,
    without_boilerplate,
)
from chips.audit.checks.cues import find_cues
from chips.audit.checks.spelling import find_spelling, mark_spelt_names
from chips.audit.checks.typography import find_typography, typographic_traits
from chips.audit.letters import Letters
from chips.audit.proper_names import proper_names
from chips.audit.spelling_survey import survey_spelling
from chips.corpus.records import Corpus, Document, Finding
from chips.text.batches import in_batches
from chips.text.normalise import AsTyped


def audit_corpus(corpus: Corpus) -> tuple[Finding, ...]:
    """What the texts themselves give away. The readers' findings stay in `corpus.findings`."""
    documents = corpus.documents
    fingerprints = []
    names = []
    traits = []
    cues = []
    for document, (letters, fingerprint) in zip(documents, _read(documents), strict=True):
        fingerprints.append(fingerprint)
        names.append(proper_names(letters))
        traits.append(typographic_traits(letters))
        cues += find_cues(document, letters)
    copies, boilerplate = find_copies(documents, fingerprints)
    for number, own in _own_letters(documents, copies, boilerplate):
        names[number] = proper_names(own)
        if corpus.clean:
            traits[number] = typographic_traits(own)
    books = find_books(documents, names)
    editions = []
    # Where the authors typed the texts, their marks and spelling are evidence and no leak.
    if not isinstance(corpus.normalisation, AsTyped):
        romanian = corpus.normalisation.romanian
        survey = survey_spelling(documents, romanian)
        books = mark_spelt_names(books, survey)
        editions = find_typography(documents, traits, romanian) + find_spelling(documents, survey)
    return (
        *with_cosines(copies, documents),
        *books,
        *editions,
        *sorted(cues, key=lambda finding: finding.kind),
        *find_imbalance([document for document in documents if document.file not in corpus.held_out]),
    )


def find_relatives(documents: Sequence[Document]) -> list[Finding]:
    """Only the findings that can join works, judged on these documents alone."""
    fingerprints = []
    names = []
    for letters, fingerprint in _read(documents):
        fingerprints.append(fingerprint)
        names.append(proper_names(letters))
    copies, boilerplate = find_copies(documents, fingerprints)
    for number, own in _own_letters(documents, copies, boilerplate):
        names[number] = proper_names(own)
    return copies + find_books(documents, names)


def _read(documents: Sequence[Document]) -> Iterator[tuple[Letters, Fingerprint]]:
    """A few at a time: a text's letters take many times its memory."""
    for batch in in_batches([document.text for document in documents]):
        letters = [Letters(text) for text in batch]
        yield from zip(letters, fingerprints_of(letters), strict=True)


def _own_letters(
    documents: Sequence[Document], copies: Sequence[Finding], boilerplate: NDArray[np.uint64]
) -> Iterator[tuple[int, Letters]]:
    """The texts with boilerplate, by number, without it. A licence's names are not a book's people."""
    carriers = {file for finding in copies if finding.kind == "boilerplate" for file in finding.files}
    for number, document in enumerate(documents):
        if document.file in carriers:
            yield number, Letters(without_boilerplate(document.text, boilerplate))
