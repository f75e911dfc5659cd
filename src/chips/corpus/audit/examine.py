"""One pass over the texts, then the checks that compare them."""

from collections.abc import Sequence

from chips.corpus.audit.books import find_books
from chips.corpus.audit.copies import find_copies, fingerprint, with_cosines
from chips.corpus.audit.cues import find_cues
from chips.corpus.audit.letters import Letters
from chips.corpus.audit.names import proper_names
from chips.corpus.audit.typography import find_typography, typographic_traits
from chips.corpus.records import Corpus, Document, Finding


def audit_corpus(corpus: Corpus) -> tuple[Finding, ...]:
    """What the texts themselves give away. The readers' findings stay in `corpus.findings`."""
    documents = corpus.documents
    fingerprints, names, traits, cues = [], [], [], []
    for document in documents:
        letters = Letters(document.text)
        fingerprints.append(fingerprint(letters))
        names.append(proper_names(letters))
        traits.append(typographic_traits(letters))
        cues += find_cues(document, letters)
    return (
        *with_cosines(find_copies(documents, fingerprints), documents),
        *find_books(documents, names),
        *find_typography(documents, traits),
        *sorted(cues, key=lambda finding: finding.kind),
    )


def find_relatives(documents: Sequence[Document], books: bool) -> list[Finding]:
    """Only the findings that can join works, judged on these documents alone."""
    fingerprints, names = [], []
    for document in documents:
        letters = Letters(document.text)
        fingerprints.append(fingerprint(letters))
        if books:
            names.append(proper_names(letters))
    return find_copies(documents, fingerprints) + (find_books(documents, names) if books else [])
