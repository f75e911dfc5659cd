"""Says which authors have too few works, why their files were joined, and the ways on that would help."""

from collections import Counter
from collections.abc import Mapping, Sequence

from chips.corpus.records import Corpus, Document
from chips.reading.notes import counted, some

_UNDOING = {
    "copies": "corpus.join_copies=false keeps files apart though they share text",
    "book": "corpus.merge_books=false keeps the parts of a book apart",
}


def too_few_works(
    corpus: Corpus, few: Mapping[str, int], needed: int, development: Sequence[Document]
) -> str:
    """`few` has those authors' numbers of works."""
    files = Counter(d.author for d in development)
    sizes = Counter(d.work for d in development)
    joined = [d for d in development if d.author in few and sizes[d.work] > 1]
    in_files = {author: f" in {files[author]} files" for author in few if files[author] > few[author]}
    named = some((f"{a} ({counted(n, 'work')}{in_files.get(a, '')})" for a, n in few.items()), 40)
    need = "one to hold out and two to cross-validate" if needed == 3 else "to cross-validate"
    causes, ways = _joined_by_audit(corpus, joined)
    if not causes:
        # Works are counted for `corpus.min_works` before the audit joins any.
        causes, ways = _joined_by_name(corpus, joined)
        ways.append(f"corpus.min_works={needed} leaves these authors out")
    if needed == 3 and not (joined and min(few.values()) < 2):
        ways.append("split.test=0 holds nothing out, so two works are enough")
    ways.append("selection=fixed does not cross-validate, so one work is enough")
    why = "".join(f"{cause} " for cause in causes)
    return (
        f"Too few works: {named}. Each author needs {needed}, {need}. {why}Ways on: {'; '.join(ways)}. "
        "`chips attribute` takes authors with any number of works."
    )


def _joined_by_audit(corpus: Corpus, joined: Sequence[Document]) -> tuple[list[str], list[str]]:
    works = {document.work for document in joined}
    reasons: dict[str, str] = {}
    for finding in corpus.findings:
        for work, own in finding.details.get("reasons", {}).items():
            if work in works:
                reasons = own | reasons
    causes = [f"Files were joined into one work because {message}" for message in reasons.values()]
    if "copies" in reasons:
        causes.append("If what they share is a licence or a preface, cut it out of them.")
    return causes, [" and ".join(_UNDOING[reason] for reason in reasons)] if reasons else []


def _joined_by_name(corpus: Corpus, joined: Sequence[Document]) -> tuple[list[str], list[str]]:
    causes = []
    ways = []
    if parts := [document.file for document in joined if document.file not in corpus.pinned]:
        causes.append(f"{some(parts, 3)} are named like parts of one work, and were joined.")
        ways.append("corpus.grouping=none makes each file a work")
    if pinned := [document for document in joined if document.file in corpus.pinned]:
        works = some(dict.fromkeys(document.work for document in pinned), 3)
        causes.append(f"A table's column of works joins files into {works}.")
        in_table = all(document.columns for document in pinned)
        ways.append("corpus.work_column=none ignores that column" if in_table else "edit the table of works")
    return causes, ways
