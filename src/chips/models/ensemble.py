"""Fitted methods that may be built on one another, and their verdicts."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from chips.models.base import Floats, TextClassifier
from chips.models.calibration import Calibration
from chips.models.familiarity import Familiarity, Signs
from chips.models.works import Scores, Works

# The part that measures distance to each author. It is never an answer by itself.
PROFILE = "profile"

_CHARACTERS_AT_ONCE = 1_000_000
_OVERLONG, _MOST_PIECES = 1.25, 16


@dataclass(frozen=True)
class Method:
    """A `TextClassifier`, or a `Combiner` of the methods named in `parts`."""

    estimator: Any
    parts: tuple[str, ...] = ()
    reported: bool = True


@dataclass(frozen=True)
class Confidence:
    """`source` is the method whose scores were calibrated; `witnesses` are those whose signs are weighed."""

    source: str
    calibration: Calibration
    familiarity: Familiarity
    witnesses: tuple[str, ...]


@dataclass(frozen=True)
class Verdicts:
    """One method's answers, a row for each work. Without a calibration the last three are None."""

    shares: Floats
    by_twin: NDArray[np.bool_]
    probabilities: Floats | None = None
    candidates: NDArray[np.bool_] | None = None
    familiarity: Floats | None = None
    stranger_share: Floats | None = None
    other_subject: NDArray[np.bool_] | None = None

    @property
    def best(self) -> NDArray[np.intp]:
        return self.shares.argmax(axis=1)


@dataclass(frozen=True)
class Ensemble:
    methods: dict[str, Method]
    confidence: dict[str, Confidence] = field(default_factory=dict)

    def needs(self, names: Iterable[str]) -> list[str]:
        """The methods that must be scored to judge by these."""
        names = list(names)
        return with_parts(self.methods, [*names, *([PROFILE] if self.confidence.keys() & names else [])])

    def score(self, works: Works, names: Iterable[str], each: Callable = map) -> dict[str, Scores]:
        """Scores of the named methods and their parts. `each` maps a function over batches of texts."""
        names = with_parts(self.methods, names)
        readers = {name: self.methods[name].estimator for name in names if not self.methods[name].parts}
        decided = list(each(lambda texts: _decide(readers, texts), batches(list(works.texts))))
        scores = {
            name: Scores.of_texts(np.vstack([d[name] for d in decided]), works.work_of) for name in readers
        }
        return self.combine(scores, works.sizes, names)

    def combine(
        self, scores: Mapping[str, Scores], sizes: NDArray, names: Iterable[str]
    ) -> dict[str, Scores]:
        scores = dict(scores)
        for name in with_parts(self.methods, names):
            if name not in scores:
                method = self.methods[name]
                scores[name] = method.estimator.combine([scores[part] for part in method.parts], sizes)
        return scores

    def witness(self, works: Works, scores: Mapping[str, Scores], each: Callable = map) -> dict[str, Scores]:
        """The scores that the unknown-author test weighs.

        Scores drift with length, so a novel among stories is scored in pieces as long as those stories.
        """
        witnessed = {name: own for name, own in scores.items() if not self.methods[name].parts}
        if PROFILE not in scores:
            return witnessed
        longest = max(confidence.familiarity.longest for confidence in self.confidence.values())
        if len(long := np.flatnonzero(works.characters > _OVERLONG * longest)):
            pieces = self.score(works.sampled(long, longest, _MOST_PIECES), witnessed, each)
            for name, own in pieces.items():
                decisions = witnessed[name].decisions.copy()
                decisions[long] = own.decisions
                witnessed[name] = Scores(witnessed[name].shares, decisions)
        return witnessed

    def judge(
        self, name: str, scores: Mapping[str, Scores], witnessed: Mapping[str, Scores], lengths: NDArray
    ) -> Verdicts:
        own, confidence = scores[name], self.confidence.get(name)
        by_twin = np.zeros(len(lengths), dtype=bool)
        if confidence is None or PROFILE not in scores:
            return Verdicts(own.shares, by_twin)
        source = scores[confidence.source]
        probabilities = confidence.calibration.probabilities(source.shares, lengths)
        candidates = confidence.calibration.candidates(probabilities, lengths)
        candidates[np.arange(len(lengths)), own.best] = True
        signs = Signs.of(source.best, [witnessed[witness] for witness in confidence.witnesses], lengths)
        familiarity = confidence.familiarity.decision_function(signs)
        return Verdicts(own.shares, by_twin, probabilities, candidates, familiarity)


def with_parts(methods: Mapping[str, Any], names: Iterable[str]) -> list[str]:
    """The names, each after the parts that it is built from."""
    ordered: dict[str, None] = {}
    for name in names:
        ordered.update(dict.fromkeys([*with_parts(methods, methods[name].parts), name]))
    return list(ordered)


def batches(texts: list[str]) -> list[list[str]]:
    """Consecutive texts, about a million characters at a time."""
    grouped: list[list[str]] = []
    filled = _CHARACTERS_AT_ONCE
    for text in texts:
        if filled >= _CHARACTERS_AT_ONCE:
            grouped.append([])
            filled = 0
        grouped[-1].append(text)
        filled += len(text)
    return grouped


def _decide(readers: Mapping[str, TextClassifier], texts: list[str]) -> dict[str, Floats]:
    return {name: reader.decide_table(reader.extractor().extract(texts)) for name, reader in readers.items()}
