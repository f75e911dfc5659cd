"""Leaves out the passages that many known texts share, such as a licence or a site's footer."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from chips.audit.cutting import Match, find_matches, opening, without_passages
from chips.audit.letters import Letters
from chips.audit.passages import FEWEST_FRAMED, ONE_IN, shared_passages
from chips.audit.shingles import SHINGLE, sample_shingles, stretches
from chips.corpus.records import Corpus, Document, Finding, Split
from chips.reading.notes import counted, some
from chips.text.hashing import is_among

_FEWEST_HOLDERS = 3
# In letters. An author's own formulas are shorter, unless they are whole lines or fill much of the text.
_LONGEST_FORMULA = 500
_LARGE_SHARE = 0.1


def clean_split(corpus: Corpus, split: Split, audited: Sequence[Finding]) -> tuple[Corpus, Split]:
    """Both without the passages. These are found in the development texts, and cut from the test's too."""
    if not corpus.clean or all(finding.kind != "boilerplate" for finding in audited):
        return corpus, split
    # One of the files that the audit counted may now be held out.
    corpus = _without(corpus, find_common_passages(split.development, FEWEST_FRAMED - 1))
    cleaned = {document.file: document for document in corpus.documents}
    parts = (split.train, split.validation, split.test)
    return corpus, Split(*(tuple(cleaned[document.file] for document in part) for part in parts))


def clean_collection(corpus: Corpus) -> Corpus:
    """For a corpus that is not split. Its unattributed texts count, and are cleaned, like the others."""
    if not corpus.clean:
        return corpus
    everything = replace(corpus, documents=corpus.documents + corpus.unattributed)
    cleaned = _without(everything, find_common_passages(everything.documents))
    named = len(corpus.documents)
    return replace(cleaned, documents=cleaned.documents[:named], unattributed=cleaned.documents[named:])


def find_common_passages(
    documents: Sequence[Document], fewest_framed: int = FEWEST_FRAMED
) -> NDArray[np.uint64] | None:
    """Sorted hashes for `without_passages`. A sample of hashes finds a passage, and all find its ends."""
    authors = {document.text: document.author for document in documents}
    texts = list(authors)
    samples = [sample_shingles(Letters(text).points, ONE_IN)[0] for text in texts]
    boilerplate = shared_passages(samples, list(authors.values()), fewest_framed)[1]
    carriers = [texts[number] for number in np.flatnonzero(boilerplate.letters)]
    if not carriers:
        return None
    shared = _held_by_many([_hashes_near(text, boilerplate.shingles) for text in carriers])
    notices = _held_by_many([_notice_hashes(text, shared) for text in carriers])
    return notices if len(notices) else None


def _held_by_many(hashes_of_texts: Sequence[NDArray[np.uint64]]) -> NDArray[np.uint64]:
    distinct = np.concatenate([np.unique(hashes) for hashes in hashes_of_texts])
    hashes, holders = np.unique(distinct, return_counts=True)
    return hashes[holders >= _FEWEST_HOLDERS]


def _hashes_near(text: str, sampled: NDArray[np.uint64]) -> NDArray[np.uint64]:
    hashes, starts = sample_shingles(Letters(text).points, 1)
    near = np.zeros(len(hashes), dtype=bool)
    for first, last in stretches(starts[is_among(hashes, sampled)]):
        near[max(first - 3 * SHINGLE, 0) : last + 2 * SHINGLE] = True
    return hashes[near]


def _notice_hashes(text: str, shared: NDArray[np.uint64]) -> NDArray[np.uint64]:
    notices = [match.hashes for match in find_matches(text, shared) if _is_notice(text, match)]
    return np.concatenate([np.empty(0, dtype=np.uint64), *notices])


def _is_notice(text: str, match: Match) -> bool:
    starts_line = match.start == 0 or text[match.start - 1] == "\n"
    ends_line = text[match.end : match.end + 1] in ("", "\n")
    is_large = match.end - match.start >= _LARGE_SHARE * len(text)
    return (starts_line and ends_line) or is_large or len(match.hashes) > _LONGEST_FORMULA


def _without(corpus: Corpus, passages: NDArray[np.uint64] | None) -> Corpus:
    if passages is None:
        return corpus
    cuts = [(document, without_passages(document.text, passages)) for document in corpus.documents]
    changed = [document for document, cut in cuts if cut.characters]
    if not changed:
        return corpus
    files = tuple(document.file for document in changed)
    gone = sum(cut.characters for _, cut in cuts)
    example = opening(changed[0].text, find_matches(changed[0].text, passages)[0])
    message = (
        f"Left out {gone:,} characters that {counted(len(files), 'file')} share ({some(files, 3)}): "
        f'"{example}". If the authors wrote them, set corpus.clean=false.'
    )
    finding = Finding("cleaned", files, message, details={"characters": gone, "common_passages": True})
    documents = tuple(
        replace(d, text=cut.text, as_released=d.as_released or d.text) if cut.characters else d
        for d, cut in cuts
    )
    return replace(
        corpus, documents=documents, findings=(*corpus.findings, finding), common_passages=passages
    )
