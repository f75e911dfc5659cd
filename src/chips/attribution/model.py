"""Everything that is needed to answer for a new text."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray

from chips.attribution.spelling import Spelling
from chips.models.ensemble import Ensemble
from chips.models.verdicts import Verdicts
from chips.models.works import Works
from chips.text.edition import lacks_diacritics, strip_diacritics
from chips.text.normalise import AsTyped, Normalisation


@dataclass(frozen=True)
class Writing:
    """How the training texts are written. `counts` goes with the characters of `alphabet`."""

    normalisation: Normalisation
    diacritics: str
    alphabet: str
    counts: NDArray[np.int64]

    @property
    def diacritic_share(self) -> float:
        return float(self.counts[[c in self.diacritics for c in self.alphabet]].sum() / self.counts.sum())

    def lacks_diacritics(self, works: Works) -> NDArray[np.bool_]:
        """True for a work of which most characters are in texts typed without them."""
        share = self.diacritic_share
        lacking = [len(text) * lacks_diacritics(text, self.diacritics, share) for text in works.texts]
        return np.bincount(works.work_of, lacking) > works.characters / 2

    def any_lacks_diacritics(self, texts: Sequence[str] | None) -> bool:
        """None stands for texts that are yet to come."""
        return texts is None or bool(texts and self.lacks_diacritics(Works.of(texts)).any())

    def without_diacritics(self, text: str) -> str:
        return strip_diacritics(text, self.diacritics)


@dataclass(frozen=True)
class Model:
    """`twin` holds the edition-proof methods again, fitted on the texts without their diacritics.

    `training` is a digest of the development texts; `sketches` recognise them, by `sketched_works`.
    `common_passages` recognise what was left out of them because many of them had it. `spelling` is None
    where it is evidence, and for a model without `style`. `twin_borrows` is True if the twin had no folds,
    and has the calibration of the texts with diacritics.
    """

    authors: list[str]
    writing: Writing
    ensemble: Ensemble
    twin: Ensemble | None
    training: str
    sketches: dict[str, NDArray]
    sketched_works: list[str]
    common_passages: NDArray[np.uint64] | None = None
    spelling: Spelling | None = None
    twin_borrows: bool | None = None

    @property
    def typography(self) -> str:
        """Whose the quotes, dashes, spacing and line breaks were taken to be."""
        return "author" if isinstance(self.writing.normalisation, AsTyped) else "editor"

    @property
    def methods(self) -> list[str]:
        return [name for name, method in self.ensemble.methods.items() if method.reported]

    @property
    def default_method(self) -> str:
        return next(
            (name for name in ("style", "combined", "chips_f") if name in self.methods), self.methods[-1]
        )

    def twinned(self, names: Sequence[str]) -> list[str]:
        return [name for name in names if self.twin is not None and name in self.twin.methods]

    def respelt(self, text: str) -> str:
        """With one form for the spellings in which the training texts differ."""
        return self.spelling.respelling(text) if self.spelling else text

    def judge(
        self, works: Works, names: Sequence[str], confidence: bool = True, each: Callable = map
    ) -> dict[str, Verdicts]:
        """Verdicts on normalised texts. `each` maps a function over batches of texts."""
        twinned = self.twinned(names)
        lacking = np.flatnonzero(self.writing.lacks_diacritics(works) if twinned else [])
        works = Works([self.respelt(text) for text in works.texts], works.work_of)
        verdicts = _judge(self.ensemble, works, names, confidence, each)
        if self.twin is not None and len(lacking):
            texts = works.texts_of(lacking)
            plain = [self.writing.without_diacritics(works.texts[text]) for text in texts]
            plain_works = Works(plain, np.searchsorted(lacking, works.work_of[texts]))
            for name, own in _judge(self.twin, plain_works, twinned, confidence, each).items():
                _overwrite(verdicts[name], lacking, own)
        return verdicts


def _judge(
    ensemble: Ensemble, works: Works, names: Sequence[str], confidence: bool, each: Callable
) -> dict[str, Verdicts]:
    scores = ensemble.score(works, ensemble.needs(names) if confidence else names, each)
    witnessed = ensemble.witness(works, scores, each)
    return {name: ensemble.judge(name, scores, witnessed, works.characters) for name in names}


def _overwrite(verdicts: Verdicts, works: NDArray[np.intp], by_twin: Verdicts) -> None:
    for field in fields(Verdicts):
        if (rows := getattr(verdicts, field.name)) is not None:
            rows[works] = getattr(by_twin, field.name)
    verdicts.by_twin[works] = True
