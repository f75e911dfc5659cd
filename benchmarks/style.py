"""`style` on hard problems: another subject, other books, short texts, strangers and unequal authors."""

import random
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

import chips
from benchmarks import other_subject
from benchmarks.answers import RETYPINGS
from benchmarks.groupings import Folded, books_joined
from benchmarks.measure import at_least, at_most, measure, show
from benchmarks.ro_stories import RoStories
from chips.corpus.load import load_corpus
from chips.corpus.named import corpus_config
from chips.corpus.records import Document
from chips.estimators import Style

Row = tuple[str, float, str]

_DRAWS = 20


def run(corpus: RoStories, data: Path) -> None:
    """`data` holds `pan18-train` and `german-novels`."""
    parts = (_pan(data / "pan18-train"), _novels(data / "german-novels"), _stories(corpus), _unequal(corpus))
    rows = [row for part in (*parts, _attribute(corpus)) for row in part]
    show(
        "style", ("measure", "value", "limit"), [(name, f"{value:.3f}", limit) for name, value, limit in rows]
    )


def _pan(folder: Path) -> Iterator[Row]:
    least = {
        "editor": {"macro-F1": 0.69, "AUROC": 0.79},
        "author": {"macro-F1": 0.74, "AUROC": 0.86, "coverage": 0.93},
    }
    for typography, limits in least.items():
        for name, value in other_subject.measures(folder, typography).items():
            limit = at_least(value, limits[name]) if name in limits else ""
            if (typography, name) == ("author", "probability less accuracy"):
                limit = at_most(abs(value), 0.04)
            yield f"pan18-train, {typography}: {name}", value, limit


def _novels(folder: Path) -> Iterator[Row]:
    """Each of an author's three novels is left out in turn."""
    novels = _by_author(load_corpus(corpus_config(folder)).documents).values()
    limits = {500: 0.43, 2000: 0.8, 8000: 0.97}
    scores = []
    for left_out in range(3):
        known = [each for own in novels for place, each in enumerate(own) if place != left_out]
        model = _fitted(known, romanian=False)
        disputed = [own[left_out] for own in novels]
        scores.append([model.score(*_excerpts(disputed, length, 20)) for length in limits])
    for (length, limit), score in zip(limits.items(), np.mean(scores, axis=0), strict=True):
        yield f"german-novels: excerpts of {length:,}", score, at_least(score, limit)


def _stories(corpus: RoStories) -> Iterator[Row]:
    metrics = corpus.metrics("style")
    score = metrics["cv"]["style"]["macro_f1"]
    yield "ro-stories: out-of-fold macro-F1", score, at_least(score, 0.985)
    joined = Folded(books_joined(corpus), True)
    score = float(joined.metric(joined.scores(Style())))
    yield "ro-stories: the same with books merged", score, at_least(score, 0.96)
    yield "ro-stories: held-out macro-F1", metrics["test"]["style"]["macro_f1"], ""
    limits = {
        "unknown_auroc": (at_least, 0.98),
        "strangers_accepted": (at_most, 0.1),
        "known_rejected": (at_most, 0.1),
    }
    for name, value in metrics["confidence"]["style"].items():
        yield f"ro-stories: {name}", value, limits[name][0](value, limits[name][1]) if name in limits else ""

    model = chips.load_model("chips-ro_stories/1", corpus.scratch / "style")

    def accuracy(texts: Sequence[str], authors: Sequence[str]) -> float:
        return float(
            np.mean([each["author"] == a for each, a in zip(model.predict(texts), authors, strict=True)])
        )

    test = corpus.split.test
    for length, limit in ((500, 0.79), (2000, 0.98)):
        score = accuracy(*_excerpts(test, length, 5))
        yield f"ro-stories: held-out excerpts of {length:,}", score, at_least(score, limit)
    authors = [document.author for document in test]
    scores = {name: accuracy([retype(d.text) for d in test], authors) for name, retype in RETYPINGS.items()}
    before = scores.pop("as they are")
    for name, score in scores.items():
        yield f"ro-stories: points lost, {name}", 100 * (before - score), at_most(100 * (before - score), 1)


def _unequal(corpus: RoStories) -> Iterator[Row]:
    """Three authors with three works each, and one with thirty or with three."""
    # No president gave thirty addresses, so each is cut into works of 10,000 characters after it is drawn.
    corpora = {
        "ro-stories": (corpus.split.development, None),
        "sotu": (load_corpus(corpus_config("sotu")).documents, 10_000),
    }
    for name, (documents, length) in corpora.items():
        rng = random.Random(0)
        unequal, equal = 100 * np.mean([_draw(documents, length, rng) for _ in range(_DRAWS)], axis=0)
        yield f"{name}: per cent right with 3/3/3/3 works", equal, ""
        yield f"{name}: points lost with 30/3/3/3", equal - unequal, at_most(equal - unequal, 3)


def _draw(documents: Sequence[Document], length: int | None, rng: random.Random) -> list[float]:
    sides = {}
    for author, own in _by_author(documents).items():
        shuffled = rng.sample(own, len(own))
        sides[author] = _in_works(shuffled[3:], length), [each.text[:length] for each in shuffled[:3]]
    large = rng.choice([author for author, (known, _) in sides.items() if len(known) >= 30])
    authors = [large, *rng.sample([author for author in sides if author != large], 3)]
    disputed = [(text, author) for author in authors for text in sides[author][1]]
    scores = []
    for most in (30, 3):
        known = [(text, a) for a in authors for text in sides[a][0][: most if a == large else 3]]
        model = Style(romanian=length is None).fit(*zip(*known, strict=True))
        scores.append(model.score(*zip(*disputed, strict=True)))
    return scores


def _in_works(documents: Sequence[Document], length: int | None) -> list[str]:
    """Whole, or in pieces: every document's first, then every second, and so on."""
    if length is None:
        return [document.text for document in documents]
    starts = range(0, max(len(document.text) for document in documents), length)
    return [
        d.text[start : start + length] for start in starts for d in documents if len(d.text) >= start + length
    ]


def _attribute(corpus: RoStories) -> Iterator[Row]:
    known = corpus.scratch / "known"
    known.mkdir()
    authors = list(_by_author(load_corpus(corpus_config("sotu")).documents).values())
    long_enough = [
        own[:7] for own in ([d for d in each if len(d.text) >= 13_000] for each in authors) if len(own) >= 7
    ]
    for document in (document for own in long_enough[:10] for document in own):
        (known / f"{document.author}_{document.title}.txt").write_text(document.text[:13_000], "utf-8")
    disputed = corpus.scratch / "disputed.txt"
    disputed.write_text(long_enough[0][0].text[-5000:], "utf-8")
    cold = measure(
        "attribute", f"known={known}", f"input={disputed}", f"workspace={corpus.scratch / 'attribute'}"
    )
    units = cold.seconds / corpus.unit
    yield (
        f"attribute, {len(list(known.iterdir()))} texts of 13,000 characters: units",
        units,
        at_most(units, 1.2),
    )


def _by_author(documents: Sequence[Document]) -> dict[str, list[Document]]:
    grouped: dict[str, list[Document]] = {}
    for document in documents:
        grouped.setdefault(document.author, []).append(document)
    return grouped


def _fitted(documents: Sequence[Document], romanian: bool) -> Style:
    return Style(romanian=romanian).fit(
        [each.text for each in documents], [each.author for each in documents]
    )


def _excerpts(documents: Sequence[Document], length: int, each: int) -> tuple[list[str], list[str]]:
    rng = random.Random(length)
    chosen = [document for document in documents if len(document.text) >= length for _ in range(each)]
    starts = [rng.randrange(len(document.text) - length + 1) for document in chosen]
    texts = [document.text[start : start + length] for document, start in zip(chosen, starts, strict=True)]
    return texts, [document.author for document in chosen]
