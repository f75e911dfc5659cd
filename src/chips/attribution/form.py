"""A text that differs from the training texts in form: no punctuation, one letter case, a long s.

What the text has and the training texts lack is taken out of it. What it lacks cannot be put back, and
no confidence was ever measured on such texts.
"""

import math
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import islice

import numpy as np

from chips.attribution.model import Model
from chips.models.verdicts import PROFILE
from chips.reading.remarks import Remark

_LONG_S = "ſ"
_PUNCTUATION = "punctuation"

# Training texts lack a kind of character when it is under this share of them. Prose has ten times as much.
_TRACE = 0.001
# A text lacks it with under this part of the expected number, and three standard deviations short of it.
_REMAINDER = 0.1
_DEVIATIONS = 3
# Transcripts keep these, as parts of words.
_JOINERS = "-'"
_INNER_JOINER = re.compile(r"(?<=\w)[-'](?=\w)")
_INNER_S = re.compile(r"s(?=[^\W\d_])")
_SENTENCE_START = re.compile(r"(?:^|[.!?]\s)\W{0,5}\w")


@dataclass(frozen=True)
class Form:
    """`text` is as the model should read it. When it is still `unlike`, no confidence holds for it.

    `foreign` is "script" or "language" for a text in another one than the training texts.
    With `other_spelling`, the editions differ in more than could be read as one.
    """

    text: str
    warnings: tuple[str, ...] = ()
    unlike: bool = False
    foreign: str | None = None
    other_spelling: bool = False


@dataclass(frozen=True)
class _Kind:
    """A kind of character, and its share of the training texts: in all, and for each author."""

    name: str
    holds: Callable[[str], bool]
    remove: Callable[[str], str]
    usual: float
    by_author: dict[str, float]

    @cached_property
    def authors_without(self) -> list[str]:
        return [author for author, share in self.by_author.items() if share < _REMAINDER * self.usual]

    @cached_property
    def is_used(self) -> bool:
        return max(self.by_author.values()) >= _TRACE

    def is_surplus_in(self, text: str) -> bool:
        return not self.is_used and sum(map(self.holds, text)) > 3 * _TRACE * len(text)

    def is_short_in(self, text: str) -> bool:
        expected = self.usual * len(text)
        fewest = math.ceil(min(_REMAINDER * expected, expected - _DEVIATIONS * math.sqrt(expected)))
        # The search stops as soon as it has found enough.
        return self.is_used and fewest > 0 and len(list(islice(filter(self.holds, text), fewest))) < fewest


class FormCheck:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._counts = dict(zip(model.writing.alphabet, model.writing.counts.tolist(), strict=True))
        self._kinds = [self._kind(_PUNCTUATION, _is_mark, self._without_marks)]
        if self._share(lambda c: c.isupper() or c.islower()) > self._share(str.isalpha) / 2:
            self._kinds.append(self._kind("capitals", str.isupper, str.lower))
            self._kinds.append(self._kind("lower-case letters", str.islower, str.upper))

    def __call__(self, text: str) -> Form:
        text = self._with_usual_s(text)
        surplus = [kind for kind in self._kinds if kind.is_surplus_in(text)]
        for kind in surplus:
            text = kind.remove(text)
        short = [kind for kind in self._kinds if kind.is_short_in(text)]
        missing = [kind for kind in short if not kind.authors_without]
        warnings = []
        if surplus:
            warnings.append(
                Remark(
                    "form_adapted",
                    f"The training texts have {_none_of(surplus)}, so the text was read that way too.",
                )
            )
        if missing:
            if any(kind.name != _PUNCTUATION for kind in missing):
                text = _in_sentence_case(text)
            warnings.append(
                Remark(
                    "unlike_form",
                    f"The text has {_none_of(missing)}, unlike the training texts, so the answer may be "
                    "wrong and no confidence is given. Ask again with the text as it was written.",
                )
            )
        if self._model.typography != "author":
            warnings += [
                Remark(
                    "form_of_some",
                    f"The text has no {kind.name}, like the training texts of "
                    f"{', '.join(kind.authors_without)} only. If that is a transcriber's doing, it may be "
                    "what decided the answer.",
                )
                for kind in short
                if kind.authors_without
            ]
        if self._model.spelling is None:
            return Form(text, tuple(warnings), bool(missing))
        spelt = self._model.spelling.check(text)
        return Form(
            spelt.text, (*warnings, *spelt.warnings), bool(missing), other_spelling=spelt.other_spelling
        )

    def _with_usual_s(self, text: str) -> str:
        """Where only some training texts have the long s, either form is like them."""
        long = self._counts.get(_LONG_S, 0)
        short = self._counts.get("s", 0)
        if long <= short / 100:
            return text.replace(_LONG_S, "s")
        return _INNER_S.sub(_LONG_S, text) if long > short and _LONG_S not in text else text

    def _without_marks(self, text: str) -> str:
        text = _INNER_JOINER.sub(lambda joiner: joiner[0] if joiner[0] in self._counts else "", text)
        gap = " " if self._share(" ".__eq__) > 10 * _TRACE else ""
        gone = [c for c in set(text) if _is_mark(c) or (c in _JOINERS and c not in self._counts)]
        bare = self._model.writing.normalisation(text.translate(dict.fromkeys(map(ord, gone), gap)))
        return bare.replace("\n ", "\n") or text

    def _share(self, holds: Callable[[str], bool]) -> float:
        return sum(count for c, count in self._counts.items() if holds(c)) / sum(self._counts.values())

    def _kind(self, name: str, holds: Callable[[str], bool], remove: Callable[[str], str]) -> _Kind:
        """The authors' profiles hold the commonest characters only, so they give the authors' proportions."""
        usual = self._share(holds)
        model = self._model
        proportions = np.ones(len(model.authors))
        if PROFILE in model.ensemble.methods:
            profile = model.ensemble.methods[PROFILE].estimator
            own = profile.frequencies_[:, [holds(chr(point)) for point in profile.vocabulary_]].sum(axis=1)
            proportions = own / own.mean() if own.any() else proportions
        return _Kind(name, holds, remove, usual, dict(zip(model.authors, usual * proportions, strict=True)))


def _none_of(kinds: list[_Kind]) -> str:
    return " and ".join(f"no {kind.name}" for kind in kinds)


@cache
def _is_mark(character: str) -> bool:
    return unicodedata.category(character)[0] == "P" and character not in _JOINERS


def _in_sentence_case(text: str) -> str:
    """As near as a text in one case can be brought to the training texts. Its names stay lost."""
    return _SENTENCE_START.sub(lambda start: start[0].upper(), text.lower())
