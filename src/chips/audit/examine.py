"""Runs the checks: one pass over the texts, then those that compare them."""

from collections import Counter
from collections.abc import Iterator, Sequence

from chips.audit.batches import batches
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
from chips.audit.checks.typography import find_typography, typographic_traits
from chips.audit.letters import Letters
from chips.audit.proper_names import proper_names
from chips.corpus.records import Corpus, Document, Finding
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
    return (
        *with_cosines(_copies_and_books(documents, fingerprints, names), documents),
        # Where the authors typed the texts, their marks are evidence and no leak.
        *(() if isinstance(corpus.normalisation, AsTyped) else find_typography(documents, traits)),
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
    return _copies_and_books(documents, fingerprints, names)


def _read(documents: Sequence[Document]) -> Iterator[tuple[Letters, Fingerprint]]:
    """A few at a time: a text's letters take many times its memory."""
    for batch in batches([document.text for document in documents]):
        letters = [Letters(text) for text in batch]
        yield from zip(letters, fingerprints_of(letters), strict=True)


def _copies_and_books(
    documents: Sequence[Document], fingerprints: Sequence[Fingerprint], names: Sequence[Counter[str]]
) -> list[Finding]:
    copies, boilerplate = find_copies(documents, fingerprints)
    carriers = {file for finding in copies if finding.kind == "boilerplate" for file in finding.files}
    # The names in a licence would otherwise pass for the people of one book.
    own_names = [
        proper_names(Letters(without_boilerplate(d.text, boilerplate))) if d.file in carriers else found
        for d, found in zip(documents, names, strict=True)
    ]
    return copies + find_books(documents, own_names)
