"""The shared corpora as pools of works, from which cases are drawn."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from benchmarks.groupings import books_joined
from benchmarks.other_subject import Problem, normalisation
from benchmarks.ro_stories import RoStories
from chips.corpus.load import load_corpus
from chips.corpus.named import corpus_config
from chips.corpus.records import Document
from chips.text.normalise import Normalisation

ByAuthor = dict[str, list[str]]

# In `essays/known`, aa_03_2.txt is from aa's second essay. A file with a further number straddles two.
_ONE_ESSAY = re.compile(r"[a-z]+_\d+_(\d+)")
_SPOKEN = re.compile(r"\s*[-\"'«»‹›]")
_SHORTEST_PART = 2000


@dataclass(frozen=True)
class Pool:
    """Normalised works. Disputed texts come from `unlike` where there is one, and else from other works."""

    works: ByAuthor
    unlike: ByAuthor | None = None
    romanian: bool = False
    typography: str = "editor"
    # For each of the works, a text of the disputed ones' kind that may not be on the other side from it.
    other_kind: ByAuthor | None = None


def pools(corpus: RoStories, data: Path) -> dict[str, list[Pool]]:
    """A corpus has several pools where its texts are in several languages."""
    folders = {name: corpus_config(data / name) for name in ("german-novels", "eltec-fra", "plays")}
    configs = {**folders, "sotu": corpus_config("sotu", {"min_works": 3})}
    problems = map(Problem.read, sorted((data / "pan18-train").glob("problem*")))
    return {
        "ro-stories": [Pool(_works(books_joined(corpus)), romanian=True)],
        **{name: [Pool(_works(load_corpus(config).documents))] for name, config in configs.items()},
        "pan18-train": [
            fan_fiction(problem, typography)
            for problem in problems
            if problem.truth.max() > 5  # the small problems repeat the large ones' authors
            for typography in ("editor", "author")
        ],
        "essays": [Pool(_essays(data / "essays" / "known"))],
    }


def fan_fiction(problem: Problem, typography: str) -> Pool:
    normalise = normalisation(typography)
    known, disputed = (
        grouped((f"{author:02}", normalise(text)) for text, author in side)
        for side in (problem.known, problem.disputed)
    )
    return Pool(known, disputed, typography=typography)


def speech_against_narration(pool: Pool) -> Pool:
    """A stand-in for a change of genre: the works' narration is known, and their dialogue is disputed."""
    narration: ByAuthor = {}
    speech: ByAuthor = {}
    for author, works in pool.works.items():
        for work in works:
            lines = work.splitlines(keepends=True)
            spoken = "".join(filter(_SPOKEN.match, lines))
            told = "".join(line for line in lines if not _SPOKEN.match(line))
            if min(len(spoken), len(told)) >= _SHORTEST_PART:
                narration.setdefault(author, []).append(told)
                speech.setdefault(author, []).append(spoken)
    return replace(pool, works=narration, other_kind=speech)


def tales_against_stories(corpus: RoStories, data: Path) -> Pool:
    """The authors' other works are known, and their fairy tales are disputed."""
    names = set((data / "fairy-tales.txt").read_text("utf-8").split())
    documents = corpus.split.development
    tales = _works(each for each in documents if each.file in names)
    others = _works(each for each in documents if each.file not in names)
    counts = {author: min(len(own), len(others[author])) for author, own in tales.items()}
    others, tales = ({a: side[a][:count] for a, count in counts.items()} for side in (others, tales))
    return Pool(others, romanian=True, other_kind=tales)


def set_essays(folder: Path) -> ByAuthor:
    normalise = Normalisation(romanian=False)
    files = sorted(folder.glob("*.txt"))
    return grouped((file.name.partition("_")[0], normalise(file.read_text("utf-8"))) for file in files)


def grouped(pairs: Iterable[tuple[str, str]]) -> ByAuthor:
    texts: ByAuthor = {}
    for key, text in pairs:
        texts.setdefault(key, []).append(text)
    return texts


def _works(documents: Iterable[Document]) -> ByAuthor:
    documents = list(documents)
    author_of = {document.work: document.author for document in documents}
    files = grouped((document.work, document.text) for document in documents)
    return grouped((author_of[work], "".join(texts)) for work, texts in files.items())


def _essays(folder: Path) -> ByAuthor:
    return _works(
        Document(each.file, each.author, "", f"{each.author}/{essay[1]}", each.text)
        for each in load_corpus(corpus_config(folder)).documents
        if (essay := _ONE_ESSAY.fullmatch(Path(each.file).stem))
    )
