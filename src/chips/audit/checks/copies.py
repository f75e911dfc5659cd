"""Copies, near copies, texts inside others, and notices that many files share."""

import hashlib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from chips.audit.cosine import pair_cosines
from chips.audit.letters import Letters
from chips.audit.passages import ONE_IN, SharedPassages, shared_passages
from chips.audit.shingles import SHINGLE as SHINGLE  # a released name
from chips.audit.shingles import sample_each, sample_shingles, stretches
from chips.corpus.records import Document, Finding
from chips.text.hashing import is_among

_NEARLY_ALL = 0.9
# (share of either text, letters): an overlap must reach both figures of one row.
_JOINED = ((0.8, 0), (0.5, 300), (0.25, 500), (0.1, 3000))
_REPORTED = (*_JOINED, (0.1, 500), (0.0, 3000))


@dataclass(frozen=True, eq=False)
class Fingerprint:
    """`digest` is equal for texts with the same letters in the same order."""

    digest: bytes
    shingles: NDArray[np.uint64]


def fingerprint(letters: Letters) -> Fingerprint:
    return fingerprints_of([letters])[0]


def fingerprints_of(texts: Sequence[Letters]) -> list[Fingerprint]:
    contents = ((letters.string or letters.text).encode("utf-8", "surrogatepass") for letters in texts)
    samples = sample_each([letters.points for letters in texts], ONE_IN)
    return [
        Fingerprint(hashlib.sha256(c).digest(), sample) for c, sample in zip(contents, samples, strict=True)
    ]


def find_copies(
    documents: Sequence[Document], fingerprints: Sequence[Fingerprint]
) -> tuple[list[Finding], NDArray[np.uint64]]:
    """Findings of kinds `duplicate`, `overlap` and `boilerplate`, and the boilerplate's shingles."""
    by_digest: dict[bytes, list[Document]] = defaultdict(list)
    for document, mark in zip(documents, fingerprints, strict=True):
        by_digest[mark.digest].append(document)
    shingles = {mark.digest: mark.shingles for mark in fingerprints}
    twins = list(by_digest.values())
    pairs, boilerplate = shared_passages([shingles[d] for d in by_digest], [same[0].author for same in twins])
    findings = [_duplicate(same) for same in twins if len(same) > 1]
    overlaps = [_overlap(pair, twins) for pair in pairs if _reaches(pair, _REPORTED)]
    findings += sorted(overlaps, key=lambda finding: (-max(finding.details["shares"]), finding.files))
    if carriers := np.flatnonzero(boilerplate.letters).tolist():
        files = sorted(document.file for number in carriers for document in twins[number])
        typical = int(np.median(boilerplate.letters[carriers]))
        message = (
            f"Passages that recur in many files, such as a licence or a formula, are in {len(files)} of them "
            f"(about {typical:,} letters each). Cut them out if they are not the author's."
        )
        findings.append(Finding("boilerplate", tuple(files), message, details={"letters": typical}))
    return findings, boilerplate.shingles


def without_boilerplate(text: str, boilerplate: NDArray[np.uint64]) -> str:
    """`boilerplate` is what `find_copies` returned. The cuts are good to a few words."""
    letters = Letters(text)
    hashes, starts = sample_shingles(letters.points, ONE_IN)
    found = stretches(starts[is_among(hashes, boilerplate)])
    resumes = [0, *(letters.places[last - 1] + 1 for _, last in found)]
    stops = [*(letters.places[first] for first, _ in found), len(text)]
    return "\n".join(text[start:end] for start, end in zip(resumes, stops, strict=True))


def with_cosines(findings: Sequence[Finding], documents: Sequence[Document]) -> list[Finding]:
    """Adds the paper's similarity to each overlap."""
    number = {document.file: i for i, document in enumerate(documents)}
    pairs = [(number[f.files[0]], number[f.files[1]]) for f in findings if f.kind == "overlap"]
    cosines = iter(pair_cosines([document.text for document in documents], pairs))
    return [
        replace(f, details={**f.details, "cosine": round(next(cosines), 4)}) if f.kind == "overlap" else f
        for f in findings
    ]


def _reaches(pair: SharedPassages, limits: Sequence[tuple[float, int]]) -> bool:
    return any(max(pair.shares) >= share and pair.letters >= letters for share, letters in limits)


def _duplicate(same: Sequence[Document]) -> Finding:
    exact = all(document.text == same[0].text for document in same)
    names = [document.file for document in same]
    others = names[1] if len(names) == 2 else f"{len(names) - 1} other files"
    message = f"{names[0]} and {others} are the same text"
    message += "." if exact else ", but for punctuation, case, accents or line ends."
    return _finding("duplicate", same, message, exact=exact, joins=True)


def _overlap(pair: SharedPassages, twins: Sequence[Sequence[Document]]) -> Finding:
    (share, inner), (other_share, outer) = sorted(
        ((share, twins[text]) for share, text in zip(pair.shares, pair.texts, strict=True)),
        key=lambda side: (-side[0], side[1][0].file),
    )
    first = inner[0].file
    second = outer[0].file
    if other_share >= _NEARLY_ALL:
        message = f"{first} and {second} are near copies ({share:.0%} and {other_share:.0%} shared)."
    else:
        message = f"{share:.0%} of {first} is also in {second} (and is {other_share:.0%} of it)."
    return _finding(
        "overlap",
        [inner[0], outer[0], *inner[1:], *outer[1:]],
        message,
        shares=[round(share, 3), round(other_share, 3)],
        letters=pair.letters,
        joins=_reaches(pair, _JOINED),
    )


def _finding(kind: str, documents: Sequence[Document], message: str, **details: object) -> Finding:
    authors = sorted({document.author for document in documents})
    if len(authors) > 1:
        message += f" They are filed under different authors: {' and '.join(authors[:3])}"
        message += "." if len(authors) <= 3 else " and others."
    details |= {"authors": authors, "one_work": len({document.work for document in documents}) == 1}
    return Finding(kind, tuple(document.file for document in documents), message, details=details)
