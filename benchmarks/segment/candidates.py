"""With candidates: what a further hand must gain, and what is found in works that were not trained on."""

import random
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations

import numpy as np

from benchmarks.measure import at_least, at_most, show
from benchmarks.segment.joins import Joined, by_different_authors, excerpt, inserted, scenes_in_turn
from chips.attribution.model import Model
from chips.corpus.config import CorpusConfig
from chips.corpus.records import Document
from chips.estimators import Style
from chips.models.base import Floats, softmax
from chips.protocol import develop
from chips.segmentation.carried import Carried
from chips.segmentation.evidence import Evidence, Windows, centred_scores
from chips.segmentation.hands import SHORTEST
from chips.segmentation.passages import UNKNOWN, Segmentation
from chips.segmentation.with_candidates import Segmenter
from chips.selection.bench import Facilities
from chips.text.normalise import Normalisation
from chips.training.config import SelectionConfig, TrainConfig, plan_of
from chips.training.methods import read_methods

Row = tuple[str, str, str]

# Of the single works of the mean corpus: those in which a candidate may gain a part, and an unknown hand.
_FALSE_ALARMS = (0.025, 0.01)
_FOLDS = 3
_LONGEST = 120_000
_HOST = 8000
_TRIED = 100


def single_gains(works: Sequence[Document], romanian: bool) -> Floats:
    """Shape (works, 2): out of fold, the most that a further candidate gains, and an unknown hand."""
    gains = []
    for known, held in _folds(works, _FOLDS):
        style = Style(romanian=romanian).fit([w.text[:_LONGEST] for w in known], [w.author for w in known])
        for work in held:
            if len(work.text) >= SHORTEST:
                windows = Windows.of(work.text[:_LONGEST])
                decisions = style.decide_table(style.extractor().extract(windows.texts))
                gains.append(_gains(Evidence(centred_scores(softmax(decisions)), windows.prices)))
    return np.array(gains)


def _gains(evidence: Evidence) -> tuple[float, float]:
    own = {rival: evidence.gain([evidence.main], rival) for rival in evidence.rivals}
    unknown = own.pop(evidence.unknown, 0.0)
    return max(own.values(), default=0.0), unknown


def _folds(works: Sequence[Document], count: int) -> Iterator[tuple[list[Document], list[Document]]]:
    seen: Counter[str] = Counter()
    turns = []
    for work in works:
        turns.append(seen[work.author] % count)
        seen[work.author] += 1
    for fold in range(count):
        held = [turn == fold and seen[work.author] > 1 for work, turn in zip(works, turns, strict=True)]
        yield tuple(
            [work for work, own in zip(works, held, strict=True) if own == side] for side in (False, True)
        )


def fit(gains: Sequence[Floats]) -> dict[str, float]:
    """The fields of `Carried` that serve with candidates. Every corpus weighs the same."""
    weights = np.concatenate([np.full(len(own), 1 / len(own)) for own in gains])
    limits = [
        np.quantile(column, 1 - rate, weights=weights, method="inverted_cdf")
        for column, rate in zip(np.vstack(gains).T, _FALSE_ALARMS, strict=True)
    ]
    return dict(zip(("further_hand", "unknown_hand"), np.round(limits, 1).tolist(), strict=True))


def show_left_out(gains: Mapping[str, Floats], without: Mapping[str, Carried]) -> None:
    rows = []
    for name, own in gains.items():
        limits = without[name].further_hand, without[name].unknown_hand
        rows.append((name, *limits, f"{(own > limits).any(axis=1).sum()} of {len(own)}"))
    header = ("left out", "a candidate must gain", "an unknown hand", "single works in which one does")
    show("With candidates: a second hand, before the model names it", header, rows)


def plays(works: Sequence[Document], constants: Carried) -> Iterator[Row]:
    """One play of each author's is left out in turn. The scenes have no headings to help."""
    results = []
    false = 0
    for number, (known, held) in enumerate(_folds(works, 5)):
        segmenter = Segmenter(_model(known, romanian=False), "style", constants)
        false += sum(bool(segmenter.segment(play.text).changes) for play in held)
        for pair in list(permutations(held, 2))[number % 3 :: 3]:
            joined = scenes_in_turn(pair)
            results.append((joined, segmenter.segment(joined.text)))
    right = 100 * np.mean([sum(map(j.right, r.passages)) / r.length for j, r in results])
    yield (
        f"plays: characters given to the right hand, % (of {len(results)})",
        f"{right:.1f}",
        at_least(right, 90),
    )
    yield from _sureness("plays", results)
    yield f"plays: single works with a false change, of {len(works)}", str(false), ""


def stories(development: Sequence[Document], test: Sequence[Document], constants: Carried) -> Iterator[Row]:
    segmenter = Segmenter(_model(development, romanian=True), "style", constants)
    long = [work for work in test if len(work.text) >= _HOST]
    rng = random.Random(0)
    results = []
    for length, target in ((4000, 80), (2000, 50)):
        pairs = [by_different_authors(long, 2, rng) for _ in range(_TRIED)]
        own = [_with_insertion(segmenter, host, excerpt(guest, length, rng), rng) for host, guest in pairs]
        found = 100 * np.mean([_guest_share(*result) > 0.5 for result in own])
        yield f"ro-stories: {length:,} inserted characters found, %", f"{found:.0f}", at_least(found, target)
        results += own
    errors, inside = np.array([error for j, r in results for error in j.errors(r)]).T
    yield "ro-stories: median error of a place", f"{np.median(errors):.0f}", at_most(np.median(errors), 300)
    yield "ro-stories: changes within their stretch, %", f"{100 * inside.mean():.0f}", ""
    yield from _sureness("ro-stories", results)
    singles = [work.text for work in test if len(work.text) >= SHORTEST]
    false = 100 * np.mean([bool(segmenter.segment(text).changes) for text in singles])
    yield (
        f"ro-stories: single works with a false change, % (of {len(singles)})",
        f"{false:.1f}",
        at_most(false, 3),
    )


def strangers(novels: Sequence[Document], constants: Carried) -> Iterator[Row]:
    """10,000 characters by someone whom the model does not know, in 30,000 by a candidate."""
    left_out = sorted({work.author for work in novels})[::2]
    known, held = next(_folds([work for work in novels if work.author not in left_out], _FOLDS))
    segmenter = Segmenter(_model(known, romanian=False), "style", constants)
    rng = random.Random(0)
    results = []
    for guest in (work for work in novels if work.author in left_out):
        host = excerpt(rng.choice(held), 30_000, rng)
        joined = inserted(host, (UNKNOWN, excerpt(guest, 10_000, rng)[1]), rng)
        results.append((joined, segmenter.segment(joined.text)))
    label = f"german-novels: of {len(results)} strangers' passages,"
    yield f"{label} set apart", str(sum(bool(result.changes) for _, result in results)), ""
    yield f"{label} given to nobody", str(sum(_guest_share(*result) > 0.5 for result in results)), ""


def _model(works: Sequence[Document], romanian: bool) -> Model:
    config = TrainConfig(CorpusConfig(), model=read_methods(["style"]), selection=SelectionConfig("single"))
    return develop(works, plan_of(config), Normalisation(romanian), "", Facilities.plain()).model


def _with_insertion(
    segmenter: Segmenter, host: Document, guest: tuple[str, str], rng: random.Random
) -> tuple[Joined, Segmentation]:
    joined = inserted((host.author, host.text), guest, rng)
    return joined, segmenter.segment(joined.text)


def _guest_share(joined: Joined, found: Segmentation) -> float:
    own = [passage for passage in found.passages if passage.hand == joined.authors[1]]
    return sum(map(joined.right, own)) / (joined.bounds[2] - joined.bounds[1])


def _sureness(name: str, results: Sequence[tuple[Joined, Segmentation]]) -> Iterator[Row]:
    given = [
        (p.probability, j.right(p) / (p.end - p.start))
        for j, r in results
        for p in r.passages
        if p.probability
    ]
    if given:
        yield (
            f"{name}: passages' mean probability; share right",
            "{:.2f}; {:.2f}".format(*np.mean(given, axis=0)),
            "",
        )
