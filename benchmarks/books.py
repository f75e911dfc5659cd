"""The check for books on small cases: its false alarms, and how much of real books it finds."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, permutations
from pathlib import Path
from xml.etree import ElementTree

from benchmarks.measure import show
from benchmarks.ro_stories import RoStories
from chips.audit.checks.books import find_books
from chips.audit.letters import Letters
from chips.audit.proper_names import proper_names
from chips.corpus.load import load_collection
from chips.corpus.named import corpus_config
from chips.corpus.records import Document

# The files that a case takes of each of its authors. None is all of them.
_SHAPES = {"1 author": (None,), "2, unequal": (None, 1), "2 authors": (None, None), "3 authors": (None,) * 3}
_CASES = 40
_PARTS = 8
_PART_LENGTH = 12_000


@dataclass(frozen=True)
class _File:
    """`book` is the truth."""

    document: Document
    names: Counter[str]
    book: str


def run(corpus: RoStories, data: Path) -> None:
    """`data` holds `plays`, `german-novels` and `eltec-fra`."""
    sources = {"plays": data / "plays", "german-novels": data / "german-novels", "sotu": "sotu"}
    works = {name: load_collection(corpus_config(source)).documents for name, source in sources.items()}
    apart = {name: [_file(document, document.file) for document in own] for name, own in works.items()}
    apart["sotu, titles without years"] = [_untitled(file) for file in apart["sotu"]]
    cut = {f"{name}, cut into parts": list(_parts(works[name])) for name in ("plays", "german-novels")}
    cut["eltec-fra, chapters"] = list(_chapters(data / "eltec-fra"))
    report(apart, cut)


def report(apart: dict[str, list[_File]], cut: dict[str, list[_File]]) -> None:
    scores = {name: [_score(files, s) for s in _SHAPES.values()] for name, files in (apart | cut).items()}
    alarms = [[name, *(alarms for alarms, _ in scores[name])] for name in scores]
    joined = [[name, *(joined for _, joined in scores[name])] for name in cut]
    show("Cases in which separate works are joined", ("files", *_SHAPES), alarms)
    show("Parts that are joined to another of their book", ("files", *_SHAPES), joined)


def _file(document: Document, book: str) -> _File:
    return _File(document, proper_names(Letters(document.text)), book)


def _untitled(file: _File) -> _File:
    """With a title that tells nothing."""
    title = "".join(random.Random(file.document.file).choices("abefghknopqrstuw", k=8))
    return replace(file, document=replace(file.document, title=title))


def _pieces(author: str, book: str, texts: Sequence[str]) -> Iterator[_File]:
    for number, text in enumerate(texts[:_PARTS]):
        name = f"{book}/{number}"
        yield _untitled(_file(Document(name, author, "", name, text), book))


def _parts(documents: Sequence[Document]) -> Iterator[_File]:
    for whole in documents:
        starts = range(0, len(whole.text), _PART_LENGTH)
        yield from _pieces(whole.author, whole.file, [whole.text[at : at + _PART_LENGTH] for at in starts])


def _chapters(folder: Path) -> Iterator[_File]:
    for file in sorted(folder.glob("*.xml")):
        divisions = ElementTree.parse(file).iterfind(".//{*}div[@type='chapter']")
        texts = [" ".join(" ".join(division.itertext()).split()) for division in divisions]
        yield from _pieces(file.stem.partition("_")[2], file.stem, texts)


def _score(files: Sequence[_File], shape: Sequence[int | None]) -> tuple[str, str]:
    shelves = defaultdict(list)
    for file in files:
        shelves[file.document.author].append(file)
    choose = combinations if len(set(shape)) == 1 else permutations
    every = list(choose([shelf for shelf in shelves.values() if len(shelf) > 1], len(shape)))
    cases = random.Random(0).sample(every, min(_CASES, len(every)))
    alarms = joined = total = 0
    for case in cases:
        own = [file for shelf, most in zip(case, shape, strict=True) for file in shelf[:most]]
        book_of = {file.document.file: file.book for file in own}
        findings = find_books([file.document for file in own], [file.names for file in own])
        found = [Counter(map(book_of.get, finding.files)) for finding in findings]
        alarms += any(len(books) > 1 for books in found)
        joined += sum(parts for books in found for parts in books.values() if parts > 1)
        total += len(own)
    return f"{alarms} of {len(cases)}", f"{joined / total:.0%}"
