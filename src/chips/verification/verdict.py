"""From a case to its ratio, with all that has to be said beside it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from chips.reading.remarks import Remark, warning_fields
from chips.verification import guards, scale
from chips.verification.background import Background
from chips.verification.case import Case
from chips.verification.comparer import Comparer
from chips.verification.comparison import Comparison
from chips.verification.misfit_warning import misfit_warning
from chips.verification.shared_habits import SharedHabit, habits_and_subject

# From this Cllr on, the ratios are hardly better than always answering 1.
_USELESS_CLLR = 0.9
_FEW_AUTHORS = 6
_SHORT_PART = 2_000


@dataclass(frozen=True, eq=False)
class Verdict:
    """`case` holds the texts as they were compared. Without a ratio, the last warning says why."""

    case: Case
    warnings: tuple[str, ...]
    left_out: frozenset[str] = frozenset()
    comparison: Comparison | None = None
    habits: list[SharedHabit] = field(default_factory=list)
    subject_words: list[str] = field(default_factory=list)

    @cached_property
    def answer(self) -> dict[str, Any]:
        """As `format=json` prints it."""
        comparison = self.comparison
        ratio = comparison.ratio if comparison else None
        signs = comparison.misfit if comparison else []
        applies = {"applies": not signs}
        own_works = comparison.own_scores if comparison else ()
        return {
            "file": self.case.name,
            "log10_likelihood_ratio": ratio,
            "same_author": scale.same_author(ratio),
            "strength": scale.strength(ratio),
            **warning_fields(self.warnings),
            "misleading": comparison and comparison.pairs.misleading(comparison.ratio) | applies,
            "validation": comparison and comparison.pairs.validation | applies,
            "known_characters": sum(len(each.text) for each in self.case.known),
            "disputed_characters": len(self.case.disputed.text),
            "left_out_of_background": sorted(self.left_out),
            "log10_background_ratio": comparison and comparison.background_ratio,
            "lowered": bool(comparison and comparison.lowered),
            "misfit": signs,
            "score": comparison and comparison.score,
            "own_works": [
                {"file": None if number is None else self.case.known[number].file, "score": score}
                for number, score in own_works
            ],
        }


class Verifier:
    """Answers cases against one background. No answer depends on the cases that came before.

    Authors that a case must do without are left out of the score, the calibration and the validation. With
    `relearn`, the lists of words and n-grams are made again without them too, which takes seconds each time.
    """

    def __init__(self, background: Background, typography: str = "editor", relearn: bool = False) -> None:
        self._background = background
        self._typography = typography
        self._relearn = relearn
        self._learnt: tuple[frozenset[str], Comparer, guards.LanguageCheck] | None = None

    def judge(self, case: Case, explain: bool = False) -> Verdict:
        if not case.known:
            return Verdict(case, case.warnings)
        left_out, found = guards.found_in_background(case, self._background)
        case = guards.without_repeats(case, self._background)
        warnings = (*case.warnings, *found)
        if reason := guards.too_little_text(case) or self._background.without(left_out).shortfall():
            return Verdict(case, (*warnings, Remark("no_ratio", reason)), left_out)
        comparer, check_language = self._learnt_without(left_out if self._relearn else frozenset())
        known = [each.text for each in case.known]
        comparison = comparer.compare(known, case.disputed.text, left_out)
        warnings = (*warnings, *check_language(case), *_cautions(comparison))
        if not explain:
            return Verdict(case, warnings, left_out, comparison)
        kept = [number for number, author in enumerate(comparer.authors) if author not in left_out]
        habits, subject_words = habits_and_subject(comparer.features, known, case.disputed.text, kept)
        return Verdict(case, warnings, left_out, comparison, habits, subject_words)

    def _learnt_without(self, authors: frozenset[str]) -> tuple[Comparer, guards.LanguageCheck]:
        if self._learnt is None or self._learnt[0] != authors:
            background = self._background.without(authors)
            self._learnt = authors, Comparer(background, self._typography), guards.LanguageCheck(background)
        return self._learnt[1:]


def _cautions(comparison: Comparison) -> Iterator[str]:
    pairs = comparison.pairs
    if comparison.misfit:
        yield Remark(
            "misfit", misfit_warning(comparison.misfit, comparison.background_ratio, comparison.ratio)
        )
    if (cost := pairs.validation["cllr"]) >= _USELESS_CLLR:
        yield Remark(
            "weak_method",
            "The method cannot tell authors apart on such texts: on the background its Cllr is "
            f"{cost:.2f}, where 1 is no information. Longer texts or a larger background may help.",
        )
    if (authors := pairs.validation["authors"]) < _FEW_AUTHORS:
        yield Remark(
            "small_background",
            f"With only {authors} background authors the ratio and its validation are rough, and lean "
            "towards one author. Add more people's texts.",
        )
    if comparison.parts != (1, 1) and min(pairs.lengths) < _SHORT_PART:
        yield Remark(
            "short_background",
            "The background's texts are shorter than the case's, which were therefore compared in parts. "
            "Longer background texts would allow stronger evidence.",
        )
