"""The answer for one work, as `format=json` prints it, and what a reader must be told before trusting it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from chips.reading.notes import counted, listed
from chips.reading.remarks import Remark, warning_fields
from chips.segmentation.carried import FALSE_ALARMS
from chips.segmentation.cutting import words_around
from chips.segmentation.hands import SHORTEST
from chips.segmentation.null import FEWEST_EXCERPTS, FEWEST_TOKENS, Null
from chips.segmentation.passages import Change, Passage, Segmentation
from chips.segmentation.words import telling_words
from chips.segmentation.work import Work

_OPENING = 80
_EVIDENCE = ((0.9, "strong"), (0.7, "moderate"), (0.0, "weak"))
# Where more changes than this are found, finding none needs no warning.
_MOSTLY_FOUND = 0.8
_AS_STRANGERS = 0.25


@dataclass(frozen=True)
class Divided:
    """A work, how it was divided, and the answer that says so."""

    work: Work
    segmentation: Segmentation
    answer: dict[str, Any]


def divided(
    work: Work,
    found: Segmentation,
    romanian: bool,
    warnings: Sequence[str],
    calibrated: dict[str, Any] | None = None,
) -> Divided:
    sections = map(found.section, work.divisions)
    words = telling_words(work.text, found, romanian)
    answer = {
        "file": work.file,
        "characters": len(work.text),
        "searched": found.searched,
        "passages": [
            {**_span(each), "opening": words_around(work.text, each.start, _OPENING)[1]}
            for each in found.passages
        ],
        "changes": [
            _change(each, *sides) for each, sides in zip(found.changes, pairwise(found.passages), strict=True)
        ],
        "sections": [{"label": each.label, **_span(each.main), "share": each.share} for each in sections],
        "shares": found.shares,
        "words": {
            hand: [
                {"word": each.word, "rate": float(each.rate), "elsewhere": float(each.elsewhere)}
                for each in own
            ]
            for hand, own in words.items()
        },
        "calibration": calibrated,
        **warning_fields([*work.warnings, *warnings]),
    }
    return Divided(work, found, answer)


def calibration(null: Null, tokens: int) -> dict[str, Any]:
    """What a search without candidates was measured against, and its record at that length."""
    by_two, by_one = null.constants.rates(tokens)
    return {
        "source": "background" if null.is_own else "other corpora",
        "excerpts": len(null.strengths),
        "false_alarms": FALSE_ALARMS,
        "two_authors": by_two,
        "two_works": by_one,
    }


def _span(passage: Passage) -> dict[str, Any]:
    return {
        "start": passage.start,
        "end": passage.end,
        "author": passage.author if passage.known else None,
        "probability": passage.probability,
        "nearest": None if passage.known else passage.author,
    }


def _change(change: Change, earlier: Passage, later: Passage) -> dict[str, Any]:
    evidence = next(word for least, word in _EVIDENCE if change.probability >= least)
    return {
        **vars(change),
        "evidence": evidence,
        "from": _span(earlier)["author"],
        "to": _span(later)["author"],
    }


def cautions_with_candidates(found: Segmentation) -> Iterator[str]:
    if not found.searched:
        yield Remark(
            "not_searched",
            f"The text is too short to tell whether the hand changes ({found.length:,} characters; that "
            f"takes {SHORTEST:,}). It was judged as a whole.",
        )
    if unknown := [passage for passage in found.passages if not passage.known]:
        what = f"{counted(len(unknown), 'passage')} of the text" if found.changes else "The text"
        yield Remark(
            "stranger",
            f"{what} {'resembles' if len(unknown) == 1 else 'resemble'} none of the candidates; "
            f"{unknown[0].author} is only the nearest. It may be another person's, or of another kind.",
        )
    named = [passage for passage in found.passages if passage.known]
    doubtful = dict.fromkeys(each.author for each in named if (each.stranger_share or 0) >= _AS_STRANGERS)
    if found.changes and doubtful:
        yield Remark(
            "weak_fit",
            f"What is given to {listed(list(doubtful))} fits no better than a quarter of strangers' "
            "texts do, so it may be by someone who is not a candidate.",
        )
    if found.other_kind:
        yield Remark(
            "other_kind",
            "The text, or a part of it, is of another kind than some of the known texts, so genre may "
            "pass for an author here. Give known texts of its kind, or other people's as background=.",
        )
    if any(passage.probability is None for passage in named):
        yield Remark(
            "no_probability", "No probability is given: the model has no confidence for such a text."
        )


def cautions_without_candidates(
    found: Segmentation, null: Null, tokens: int, background: bool
) -> Iterator[str]:
    if not found.searched:
        yield Remark(
            "not_searched",
            f"The text is too short to tell whether the style changes: it has about {tokens:,} words and "
            f"marks, and that takes {FEWEST_TOKENS:,}. With known= a shorter one can be searched.",
        )
        return
    by_two, by_one = null.constants.rates(tokens)
    if background and not null.is_own:
        yield Remark(
            "small_background",
            f"The background gave only {counted(len(null.strengths), 'excerpt')} for a text this long, "
            f"and {FEWEST_EXCERPTS} are needed to hold false alarms to {FALSE_ALARMS:.0%}. The "
            "calibration from other corpora was used, and raised above those excerpts. Give more works.",
        )
    if found.changes:
        yield Remark(
            "change_of_style",
            "A change of style may also be a change of narrator, genre or year. At this length one is "
            f"found in about {by_one:.0%} of texts joined from two works by one author, and in about "
            f"{FALSE_ALARMS:.0%} of single works.",
        )
    elif by_two < _MOSTLY_FOUND:
        yield Remark(
            "weak_search",
            f"No change was found, but that does not show one hand: at this length only {by_two:.0%} of "
            "texts by two authors show their change. With known= more can be found.",
        )
