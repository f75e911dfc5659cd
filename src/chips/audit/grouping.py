"""Acting on the findings: related files go into one work, so that a split cannot part them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from chips.audit.examine import find_relatives
from chips.audit.linking import connected
from chips.corpus.records import Corpus, Document, Finding


def regroup(
    corpus: Corpus, findings: Sequence[Finding], merge_books: bool, sides: Mapping[str, str] | None = None
) -> Corpus:
    """Join one author's copies and overlapping texts, and books too if asked. A `regrouped` finding says so.

    `sides` maps files to train, validation or test where the split is fixed beforehand; without it,
    `corpus.held_out` is the test side. Nothing is joined across the test boundary.
    """
    if corpus.paper_grouping and not merge_books:
        return corpus
    if sides is None:
        sides = {d.file: "test" if d.file in corpus.held_out else "train" for d in corpus.documents}
    development = [d for d in corpus.documents if sides.get(d.file) in ("train", "validation")]
    test = [d for d in corpus.documents if sides.get(d.file) == "test"]
    renamed: dict[str, str] = {}
    links: list[Finding] = []
    for side in (development, test):
        # What counts as boilerplate or as a rare name depends on the other texts, so a side is judged alone.
        related = findings if len(side) == len(corpus.documents) else find_relatives(side)
        joining = [finding for finding in related if _joins(finding, corpus.join_copies, merge_books)]
        renamed |= _joined_works(side, joining, corpus.pinned)
        links += joining
    if not renamed:
        return corpus
    documents = tuple(replace(d, work=renamed[d.file]) if d.file in renamed else d for d in corpus.documents)
    return replace(corpus, documents=documents, findings=(*corpus.findings, _report(corpus, renamed, links)))


def suggested_works(corpus: Corpus, findings: Sequence[Finding]) -> list[tuple[str, str]]:
    """(file, work) for every file, with copies and books joined."""
    return [(d.file, d.work) for d in regroup(corpus, findings, merge_books=True).documents]


def _joins(finding: Finding, copies: bool, books: bool) -> bool:
    if finding.kind in ("duplicate", "overlap"):
        return copies and finding.details.get("joins", True)
    return books and finding.kind == "same_book"


def _joined_works(
    documents: Sequence[Document], findings: Sequence[Finding], pinned: frozenset[str]
) -> dict[str, str]:
    """The new work of each file in a joined work: the one that the user named, or else the first by name."""
    named = {document.work for document in documents if document.file in pinned}
    links = list(_links({document.file: document for document in documents}, findings))
    # Two works that the user named stay two, even where other files link them.
    contested = {
        w for works in connected(links) if len(found := named.intersection(works)) > 1 for w in found
    }
    names: dict[str, str] = {}
    for works in connected([work for work in link if work not in contested] for link in links):
        if len(works) > 1:
            names |= dict.fromkeys(works, min(named.intersection(works) or works))
    return {document.file: names[document.work] for document in documents if document.work in names}


def _links(documents: Mapping[str, Document], findings: Sequence[Finding]) -> Iterator[list[str]]:
    for finding in findings:
        by_author = defaultdict(list)
        for file in finding.files:
            if file in documents:
                by_author[documents[file].author].append(documents[file].work)
        yield from by_author.values()


def _report(corpus: Corpus, renamed: Mapping[str, str], links: Sequence[Finding]) -> Finding:
    """Its `reasons` quote, for each work, the first copy and the first book that joined it."""
    reasons: dict[str, dict[str, str]] = defaultdict(dict)
    for link in links:
        for work, files in Counter(renamed[file] for file in link.files if file in renamed).items():
            if files > 1:
                reasons[work].setdefault("book" if link.kind == "same_book" else "copies", link.message)
    works = defaultdict(list)
    for file, work in sorted(renamed.items()):
        works[work].append(file)
    before = len({document.work for document in corpus.documents if document.file in renamed})
    message = (
        f"{before:,} works that share a text or a book were joined into {len(works):,}, so that no "
        "split parts them. To group them otherwise, pass a CSV of file,work as corpus.works."
    )
    return Finding(
        "regrouped", tuple(sorted(renamed)), message, details={"works": dict(works), "reasons": dict(reasons)}
    )
