"""Fitted methods that may be built on one another, and their verdicts."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from chips.features.base import Extractor, Table
from chips.features.normalising import Normalising
from chips.models.base import Floats, TextClassifier
from chips.models.verdicts import PROFILE, AnyConfidence, Verdicts
from chips.models.works import Scores, Works
from chips.moved import left_behind
from chips.text.batches import in_batches
from chips.text.normalise import Normalisation

_CHARACTERS_AT_ONCE = 1_000_000
_OVERLONG = 1.25
_MOST_PIECES = 16

__getattr__ = left_behind(
    __name__, Confidence="chips.models.confidence", BalancedConfidence="chips.models.confidence"
)


@dataclass(frozen=True)
class Method:
    """A `TextClassifier`, or a `Combiner` of the methods named in `parts`."""

    estimator: Any
    parts: tuple[str, ...] = ()
    reported: bool = True


@dataclass(frozen=True)
class Ensemble:
    """Where texts come as they were typed, `normalisation` is for the methods that read the paper's form."""

    methods: dict[str, Method]
    confidence: dict[str, AnyConfidence] = field(default_factory=dict)
    normalisation: Normalisation | None = None

    def needs(self, names: Iterable[str]) -> list[str]:
        """The methods that must be scored to judge by these."""
        names = list(names)
        witnesses = [
            each for name in names if name in self.confidence for each in self.confidence[name].witnesses
        ]
        return with_parts(self.methods, [*names, *witnesses])

    def shown_to(self, estimator: TextClassifier, text: str) -> str:
        """The text in the form that one of the methods reads."""
        return text if estimator.reads_as_typed or self.normalisation is None else self.normalisation(text)

    def score(self, works: Works, names: Iterable[str], each: Callable = map) -> dict[str, Scores]:
        """Scores of the named methods and their parts. `each` maps a function over batches of texts."""
        names = with_parts(self.methods, names)
        readers = {name: self.methods[name].estimator for name in names if not self.methods[name].parts}
        decided = list(
            each(lambda texts: _decide(readers, texts, self.normalisation), batches(list(works.texts)))
        )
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
        if PROFILE not in scores:
            return {}
        witnesses = {name for confidence in self.confidence.values() for name in confidence.witnesses}
        witnessed = {name: own for name, own in scores.items() if name in witnesses}
        longest = max(confidence.longest for confidence in self.confidence.values())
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
        confidence = self.confidence.get(name)
        if confidence is None or not scores.keys() >= set(confidence.witnesses):
            return Verdicts(scores[name].shares, np.zeros(len(lengths), dtype=bool))
        return confidence.judge(scores[name], scores, witnessed, lengths)


def with_parts(methods: Mapping[str, Any], names: Iterable[str]) -> list[str]:
    """The names, each after the parts that it is built from."""
    ordered: dict[str, None] = {}
    for name in names:
        ordered.update(dict.fromkeys([*with_parts(methods, methods[name].parts), name]))
    return list(ordered)


def batches(texts: list[str]) -> list[list[str]]:
    """Consecutive texts, about a million characters at a time."""
    return [list(batch) for batch in in_batches(texts, _CHARACTERS_AT_ONCE)]


def extractor_of(estimator: TextClassifier, normalisation: Normalisation | None) -> Extractor:
    """See `Ensemble` for `normalisation`."""
    if estimator.reads_as_typed or normalisation is None:
        return estimator.extractor()
    return Normalising(estimator.extractor(), normalisation)


def _decide(
    readers: Mapping[str, TextClassifier], texts: list[str], normalisation: Normalisation | None
) -> dict[str, Floats]:
    extractors = {name: extractor_of(reader, normalisation) for name, reader in readers.items()}
    tables: dict[Extractor, Table] = {own: own.extract(texts) for own in set(extractors.values())}
    return {name: reader.decide_table(tables[extractors[name]]) for name, reader in readers.items()}
