"""Labelled cases whose texts share a genre, period or subject that their background lacks."""

import json
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from benchmarks.verification_cases import Fold
from chips.corpus.load import load_collection
from chips.corpus.named import corpus_config
from chips.reading.disputed import InputText
from chips.text.normalise import Normalisation
from chips.verification.background import Background, Work, corpus_background
from chips.verification.case import Case
from chips.verification.pan import read_cases, read_truth

Labelled = list[tuple[Case, bool]]
ByAuthor = Mapping[str, Sequence[Work]]

_TELLERS = ("Creanga", "Slavici", "Ispirescu")
_ESSAYISTS = 8
_FANS = 6
_FOLDS = 4
_FAN_FICTION = {"en": 1, "fr": 3, "it": 5, "pl": 7, "sp": 9}
_CHAPTERS = 3
_PLAIN = Normalisation(romanian=False)


def unlike_sets(ro_stories: Path, data: Path) -> dict[str, Callable[[], Iterable[Fold]]]:
    return {
        "fairy tales": lambda: [_fairy_tales(ro_stories, data / "fairy-tales.txt")],
        "early presidents": lambda: [_presidents(range(1840), range(1891, 3000))],
        "late presidents": lambda: [_presidents(range(1961, 3000), range(1891), 12_000, 4)],
        "disguised essays": lambda: [_set_essays(data / "essays", "disguised")],
        "imitating essays": lambda: [_set_essays(data / "essays", "imitating")],
        "plays": lambda: [(_fan_background(data, "en"), suspects_cases(_middles(data / "plays", 15_000)))],
        "French novels": lambda: [
            (_fan_background(data, "fr"), suspects_cases(_middles(data / "eltec-fra", 10_000)))
        ],
        "one fandom": lambda: (_one_fandom(data, language) for language in _FAN_FICTION),
        "horror stories": lambda: [(_fan_background(data, "en"), _pan_cases(data / "pan14-train/en_novels"))],
        "Spanish articles": lambda: [
            (_fan_background(data, "sp"), _pan_cases(data / "pan14-train/sp_articles"))
        ],
    }


def suspects_cases(works: ByAuthor, suspects: Collection[str] | None = None) -> Labelled:
    """Each suspect against every other work: with 1, 2 and 3 known works, and with one cut into chapters.

    A case's name says which of these it is.
    """
    cases = []
    for suspect in suspects or works:
        own = works[suspect]
        choices = {str(count): (own[:count], _texts(own[:count])) for count in (1, 2, 3) if count < len(own)}
        choices["chapters"] = own[:1], chapters(own[0].text)
        for name, (used, known) in choices.items():
            disputed = [work for each in works.values() for work in each if work not in used]
            cases += [(Case(name, known, InputText(w.name, w.text)), w.author == suspect) for w in disputed]
    return cases


def by_author(works: Iterable[Work]) -> dict[str, list[Work]]:
    """Digests order each author's works, so that neighbours are not neighbours in time."""
    grouped = defaultdict(list)
    for work in sorted(works, key=lambda work: (work.author, work.sha256)):
        grouped[work.author].append(work)
    return dict(grouped)


def middle(work: Work, length: int) -> Work:
    start = max(len(work.text) - length, 0) // 2
    return replace(work, text=work.text[start : start + length])


@cache
def read(source: Path) -> Background:
    return corpus_background(load_collection(corpus_config(source)))


def _fairy_tales(ro_stories: Path, listed: Path) -> Fold:
    stories = read(ro_stories)
    names = listed.read_text("utf-8").split()
    tales = by_author(work for work in stories.works + stories.spare if work.name in names)
    return stories.without([*tales, "Delavrancea"]), suspects_cases(tales, _TELLERS)


def _presidents(suspects: range, others: range, length: int = 1_000_000, most: int = 20) -> Fold:
    """The ranges are of the years in which they began."""
    addresses = _addresses()
    works = by_author(addresses.works)
    began = {author: min(int(work.name[:4]) for work in own) for author, own in works.items()}
    chosen = {
        author: [middle(work, length) for work in own[:most]]
        for author, own in works.items()
        if began[author] in suspects
    }
    background = addresses.without([author for author in works if began[author] not in others])
    return background, suspects_cases(chosen)


@cache
def _addresses() -> Background:
    return corpus_background(load_collection(corpus_config("sotu", {"min_works": 1})))


def own_in_disguise(folder: Path, kind: str) -> Iterator[Fold]:
    """People's ordinary essays as the known texts, against essays on the set subject. A quarter at a time."""
    known = read(folder / "known")
    works = by_author(known.works)
    for fold in range(_FOLDS):
        suspects = known.authors[fold::_FOLDS]
        essays = {author: _essay(folder / kind, author) for author in suspects}
        cases = [
            (Case("all", _texts(works[suspect]), essay), suspect == writer)
            for suspect in suspects
            for writer, essay in essays.items()
        ]
        yield known.without(suspects), cases


def _essay(folder: Path, author: str) -> InputText:
    return _file(min(folder.glob(f"{author}_*")))


def _set_essays(folder: Path, kind: str) -> Fold:
    """Eight people's essays on one subject, against each other. No one has two."""
    known = read(folder / "known")
    suspects = known.authors[:_ESSAYISTS]
    essays = [_essay(folder / kind, author) for author in suspects]
    cases = [(Case("1", (one,), other), False) for one in essays for other in essays if one is not other]
    return known.without(suspects), cases


def _one_fandom(data: Path, language: str) -> Fold:
    """Half of the authors' stories of one fandom, against the other half's stories of other fandoms."""
    folder = _problem(data, language)
    truth = json.loads((folder / "ground-truth.json").read_bytes())["ground_truth"]
    stories = by_author(
        Work(each["true-author"], each["unknown-text"], _file(folder / "unknown" / each["unknown-text"]).text)
        for each in truth
    )
    suspects = sorted(stories, key=lambda author: -len(stories[author]))[:_FANS]
    chosen = {author: stories[author][:4] for author in suspects}
    return _fan_background(data, language).without(suspects), suspects_cases(chosen)


@cache
def _fan_background(data: Path, language: str) -> Background:
    files = sorted(_problem(data, language).glob("candidate*/*.txt"))
    works = tuple(Work(file.parent.name, file.name, _file(file).text) for file in files)
    return Background("fan fiction", works, _PLAIN)


def _problem(data: Path, language: str) -> Path:
    return data / "pan18-train" / f"problem{_FAN_FICTION[language]:05}"


def _pan_cases(folder: Path) -> Labelled:
    truth = read_truth(folder) or {}
    cases = read_cases(folder, _PLAIN)
    return [(replace(case, name=str(min(len(case.known), 3))), truth[case.name]) for case in cases]


def _middles(source: Path, length: int) -> ByAuthor:
    return by_author(middle(work, length) for work in read(source).works)


def _file(file: Path) -> InputText:
    return InputText(file.name, _PLAIN(file.read_text("utf-8", errors="replace")))


def _texts(works: Iterable[Work]) -> tuple[InputText, ...]:
    return tuple(InputText(work.name, work.text) for work in works)


def chapters(text: str) -> tuple[InputText, ...]:
    size = len(text) // _CHAPTERS
    return tuple(InputText(f"{n}", text[n * size : (n + 1) * size]) for n in range(_CHAPTERS))
