"""Numbered files: parts of one work and separate works, each under three kinds of name."""

import random
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

from benchmarks.measure import show
from benchmarks.ro_stories import RoStories
from chips.audit import regroup_numbered
from chips.corpus.load import load_collection
from chips.corpus.named import corpus_config
from chips.corpus.records import Corpus, Document
from chips.reading.file_names import whole_of
from chips.text.normalise import Normalisation

# A genre, a bare number, and a title that no other author has.
_NAMES = ("letter-{number:02}", "{number:02}", "Mara{author}-{number}")
_LENGTHS = (1500, 6000)
_FILES = 12
_AUTHORS = 3
_MOST_AUTHORS = 15


def run(corpus: RoStories, data: Path) -> None:
    """`data` holds `essays`, `german-novels`, `plays` and `eltec-fra`."""
    sources = {"sotu": "sotu", "german-novels": data / "german-novels", "plays": data / "plays"}
    corpora = {name: load_collection(corpus_config(source)).documents for name, source in sources.items()}
    corpora["ro-stories"] = corpus.split.development
    rows = []
    for name, documents in corpora.items():
        authors = sorted({document.author for document in documents})
        shelves = [[d.text for d in documents if d.author == author] for author in authors]
        for kind, cut in (("parts of one work", _parts), ("separate works", _excerpts)):
            cases = [[cut(texts, length) for texts in shelves] for length in _LENGTHS]
            rows.append([f"{name}, {kind}", *(_joined(cases, pattern) for pattern in _NAMES)])
    chapters = [[_chapters(file) for file in sorted((data / "eltec-fra").glob("*.xml"))[::2]]]
    rows.append(["eltec-fra, chapters of one novel", *(_joined(chapters, pattern) for pattern in _NAMES)])
    show("Share of neighbouring files that count as one work", ("files", "letter-01", "01", "Mara-1"), rows)
    show("essays/known", ("measure", "value"), list(_essays(data / "essays" / "known")))


def _parts(texts: Sequence[str], length: int) -> list[str]:
    text = max(texts, key=len)
    return [text[start : start + length] for start in range(length, len(text) - length, length)][:_FILES]


def _excerpts(texts: Sequence[str], length: int) -> list[str]:
    rng = random.Random(0)
    chosen = rng.sample(texts, min(_FILES, len(texts)))
    return [text[rng.randrange(max(len(text) - length, 1)) :][:length] for text in chosen]


def _chapters(file: Path) -> list[str]:
    divisions = ElementTree.parse(file).iterfind(".//{*}div[@type='chapter']")
    return [" ".join(division.itertext()) for division in divisions][:_FILES]


def _joined(cases: Sequence[Sequence[list[str]]], pattern: str) -> str:
    """Each case has a series for each author, and is asked three authors at a time."""
    same = []
    for case in cases:
        series = [texts for texts in case if len(texts) > 1][:_MOST_AUTHORS]
        for first in range(0, len(series) - _AUTHORS + 1, _AUTHORS):
            documents = regroup_numbered(_named(series[first : first + _AUTHORS], pattern)).documents
            same += [
                one.work == other.work for one, other in pairwise(documents) if one.author == other.author
            ]
    return f"{np.mean(same):.2f}"


def _named(series: Sequence[list[str]], pattern: str) -> Corpus:
    documents = []
    for author, texts in zip("abc", series, strict=True):
        for number, text in enumerate(texts, start=1):
            title = pattern.format(author=author, number=number)
            work = f"{author}__{whole_of(title) or title}"
            documents.append(Document(f"{author}/{title}.txt", author, title, work, text))
    files = frozenset(document.file for document in documents)
    return Corpus("numbered", tuple(documents), Normalisation(False), grouped_by_name=files)


def _essays(folder: Path) -> Iterator[tuple[str, object]]:
    """A name such as `02_1_2` tells that file 2 holds parts of essays 1 and 2. Only this check reads that."""
    documents = regroup_numbered(load_collection(corpus_config(folder))).documents
    yield "files", len(documents)
    yield "works", len({document.work for document in documents})
    neighbours = [pair for pair in pairwise(documents) if pair[0].author == pair[1].author]
    of_one_essay = [
        (a, b) for a, b in neighbours if set(a.title.split("_")[1:]) & set(b.title.split("_")[1:])
    ]
    yield "neighbours from one essay", len(of_one_essay)
    yield "of those, joined", sum(a.work == b.work for a, b in of_one_essay)
