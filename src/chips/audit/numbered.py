"""Are numbered files one work or many? For a question, their texts can overrule their names."""

import posixpath
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

from chips.audit.continuity import Continuity, Passages, subjects_move
from chips.audit.letters import fold
from chips.audit.titles import GENRES, number_in, parse_title, split_words
from chips.corpus.records import Corpus, Document, Finding
from chips.corpus.works import joined_by_name
from chips.reading.notes import counted
from chips.text.normalise import Normalisation

# The continuity that parts files named as one work, and that joins others: any, or those named as a genre.
_UNRELATED = 0.15
_CONTINUOUS = 0.35
_CONTINUOUS_IN_A_GENRE = 0.55
# Among files that mostly run on, a new work starts at a seam this weak.
_BREAK = 0.25
# Fewer files than this are too little evidence against a name such as `Mara-2`.
_FEWEST_TO_PART = 4
# So many of the other texts are enough to show which words are common.
_MOST_OTHERS = 100


@dataclass(frozen=True)
class _Series:
    """One author's files in the order of their numbers. `stem` has the words before the number."""

    documents: list[Document]
    stem: tuple[str, ...]
    names_division: bool

    @property
    def is_one_by_name(self) -> bool:
        return self.documents[0].work == self.documents[1].work

    @property
    def is_genre(self) -> bool:
        """`letter-01`, unlike `letter, part 1`."""
        return not self.names_division and not GENRES.isdisjoint([*self.stem[-1:], "".join(self.stem)])


def regroup_numbered(corpus: Corpus) -> Corpus:
    """With the works that the texts show. A `numbered` finding says what was decided."""
    every = list(_series([d for d in corpus.documents if d.file in corpus.grouped_by_name]))
    if not every:
        return corpus
    numbered = [document for series in every for document in series.documents]
    place = {document.file: number for number, document in enumerate(numbered)}
    others = [document for document in corpus.documents if document.file not in place]
    read = numbered + others[:: len(others) // _MOST_OTHERS + 1]
    passages = Passages([document.text for document in read], [document.author for document in read])
    measured = [passages.continuity([place[d.file] for d in series.documents]) for series in every]
    is_telling = subjects_move(measured)
    users = defaultdict(set)
    for series in every:
        users[series.stem].add(series.documents[0].author)
    taken = {document.work for document in corpus.documents}
    works: dict[str, list[str]] = {}
    for series, continuity in zip(every, measured, strict=True):
        runs = _runs(series, continuity if is_telling else None, is_shared=len(users[series.stem]) > 1)
        if len(runs) > 1 or not series.is_one_by_name:
            for run in runs:
                work = _new_work(run[0], taken) if series.is_one_by_name else run[0].work
                taken.add(work)
                works[work] = [document.file for document in run]
    return _with_works(corpus, works) if works else corpus


def works_of_one_author(texts: Mapping[str, str], others: Sequence[str]) -> list[list[str]]:
    """The files of each work, among texts by their files' names. `others` are texts by other people.

    Names alone join nothing here: people call separate samples known-1, known-2 and so on.
    """
    documents = [
        Document(file, "own", PurePosixPath(file).stem, f"own__{file}", texts[file]) for file in texts
    ]
    documents += [Document(f"/{number}", "other", "", "", text) for number, text in enumerate(others)]
    corpus = regroup_numbered(Corpus("", tuple(documents), Normalisation(), grouped_by_name=frozenset(texts)))
    works = defaultdict(list)
    for document in corpus.documents[: len(texts)]:
        works[document.work].append(document.file)
    return list(works.values())


def _series(documents: Sequence[Document]) -> Iterator[_Series]:
    by_work = defaultdict(list)
    for document in documents:
        by_work[document.work].append(document)
    by_stem = defaultdict(list)
    for work, own in by_work.items():
        first = own[0]
        if len(own) == 1 and (title := parse_title(first.title)).stem is not None:
            by_stem[first.author, posixpath.dirname(first.file), title.words[: title.stem]].append(first)
        elif len({fold(document.title) for document in own}) == len(own) > 1:
            yield _in_order(own, tuple(map(fold, split_words(work.removeprefix(f"{first.author}__")))))
    yield from (_in_order(own, stem) for (_, _, stem), own in by_stem.items() if len(own) > 1)


def _in_order(documents: Sequence[Document], stem: tuple[str, ...]) -> _Series:
    titles = {document.file: parse_title(document.title) for document in documents}
    ordered = sorted(documents, key=lambda d: [number_in(word) or 0 for word in titles[d.file].words])
    return _Series(ordered, stem, any(title.names_division for title in titles.values()))


def _runs(series: _Series, continuity: Continuity | None, is_shared: bool) -> list[list[Document]]:
    """The works. Without `continuity` the names decide. A stem that several authors share is no title."""
    documents = series.documents
    apart = [[document] for document in documents]
    is_long = len(documents) >= _FEWEST_TO_PART
    is_titled = series.names_division or not (series.is_genre or (is_shared and is_long))
    if series.is_one_by_name and is_titled:
        return apart if is_long and continuity and continuity.mean < _UNRELATED else [documents]
    needed = _CONTINUOUS_IN_A_GENRE if series.is_genre else _CONTINUOUS
    if continuity is None or continuity.mean < needed:
        return apart
    runs = apart[:1]
    for document, seam in zip(documents[1:], continuity.seams, strict=True):
        if seam < _BREAK:
            runs.append([])
        runs[-1].append(document)
    return runs


def _new_work(document: Document, taken: set[str]) -> str:
    work = f"{document.author}__{document.title}"
    return f"{work} ({document.file})" if work in taken else work


def _with_works(corpus: Corpus, works: Mapping[str, list[str]]) -> Corpus:
    """What the readers said of these files' names no longer holds."""
    work_of = {file: work for work, files in works.items() for file in files}
    findings = []
    for finding in corpus.findings:
        if finding.kind == "grouping" and "works" in finding.details:
            kept = {work: own for work, own in finding.details["works"].items() if own[0] not in work_of}
            findings += [joined_by_name(kept)] if kept else []
        elif finding.kind != "kept_apart" or not work_of.keys() >= set(finding.files):
            findings.append(finding)
    documents = tuple(replace(d, work=work_of[d.file]) if d.file in work_of else d for d in corpus.documents)
    return replace(corpus, documents=documents, findings=(*findings, _decision(works)))


def _decision(works: Mapping[str, list[str]]) -> Finding:
    files = sorted(file for own in works.values() for file in own)
    longest = max(works.values(), key=len)
    if len(longest) == 1:
        message = (
            f"{len(files):,} numbered files count as separate works, as their texts do not run on "
            f"({files[0]}, {files[1]}, …). To join them, set corpus.grouping=parts or corpus.works."
        )
    else:
        message = (
            f"{len(files):,} numbered files count as {counted(len(works), 'work')}, joined where their texts "
            f"run on ({longest[0]} to {longest[-1]}). To keep them apart, set corpus.grouping=none."
        )
    return Finding("numbered", tuple(files), message, details={"works": dict(works)})
