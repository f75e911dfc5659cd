"""What would make a ratio mislead: each check takes the fault out, or says what it is."""

import math
from collections.abc import Iterator
from dataclasses import replace

from chips.attribution.foreign import ForeignTextCheck
from chips.attribution.model import Writing
from chips.audit import without_passages
from chips.reading.disputed import InputText
from chips.reading.file_names import fold
from chips.reading.notes import some, with_their_files
from chips.reading.remarks import Remark
from chips.text.characters import count_characters
from chips.text.edition import lacks_diacritics
from chips.text.language import learn_diacritics
from chips.verification.background import SHORTEST_TEXT, Background
from chips.verification.case import Case
from chips.verification.overlap import without_shared

# A text of which less than this part is left, without what another shares, is a copy.
_COPY = 0.1
_LANGUAGE_SAMPLE = 5_000


def found_in_background(case: Case, background: Background) -> tuple[frozenset[str], list[str]]:
    """The background authors who are the suspect or have the disputed text, and why."""
    names = {fold(name) for name in case.suspect}
    named = [author for author in background.authors if fold(author) in names]
    warnings: list[str] = [
        Remark(
            "in_background",
            f"The known texts bear the name of {author}, who is in the background and was left out of it.",
        )
        for author in named
    ]
    found = set(named)
    for subject, texts in (("The suspect", case.known), ("The disputed text", (case.disputed,))):
        if works := [work for text in texts for work in background.holding(text.text)]:
            authors = sorted({work.author for work in works})
            found.update(authors)
            warnings.append(
                Remark(
                    "in_background",
                    f"{subject} is in the background ({some(dict.fromkeys(w.name for w in works), 3)}). "
                    f"All that it has by {some(authors, 3)} was left out.",
                )
            )
    return frozenset(found), warnings


def without_repeats(case: Case, background: Background) -> Case:
    """The case with no text that is on both sides, counted twice, or one of the background's notices."""
    remarks = []
    texts = []
    for each in (*{text.text: text for text in case.known}.values(), case.disputed):
        cut = without_passages(each.text, background.common_passages)
        remarks += [(each.file, remark) for remark in (*each.warnings, cut.warning) if remark]
        texts.append(replace(each, text=cut.text))
    warnings = [*case.warnings, *with_their_files(remarks)]
    *known, disputed = texts
    if _rest(disputed, known) != disputed:
        copies = [each for each in known if len(_rest(disputed, [each]).text) < _COPY * len(disputed.text)]
        warnings += [
            Remark("shared_text", f"{each.file} holds the disputed text, so it was left out of the known.")
            for each in copies
        ]
        known = [each for each in known if each not in copies]
    rest = _rest(disputed, known)
    if rest != disputed:
        shared = len(disputed.text) - len(rest.text)
        warnings.append(
            Remark(
                "shared_text",
                f"The known and the disputed text share passages of {shared:,} characters "
                f"({shared / len(disputed.text):.0%} of the disputed). They were left out of both.",
            )
        )
        remains = [(each, _rest(each, [disputed])) for each in known]
        known = [left for each, left in remains if len(left.text) >= _COPY * len(each.text)]
    return replace(case, known=tuple(known), disputed=rest, warnings=tuple(warnings))


def too_little_text(case: Case) -> str | None:
    for side, texts in (("known", case.known), ("disputed", (case.disputed,))):
        characters = sum(len(each.text) for each in texts if any(map(str.isalpha, each.text)))
        if characters < SHORTEST_TEXT:
            return (
                f"There are {characters} characters of {side} text to compare, and a ratio needs at least "
                f"{SHORTEST_TEXT}. Give more of it."
            )
    return None


class LanguageCheck:
    def __init__(self, background: Background) -> None:
        step = math.ceil(len(background.works) / 400)
        texts = [work.text[:_LANGUAGE_SAMPLE] for work in background.works[::step]]
        self._writing = Writing(background.normalisation, learn_diacritics(texts), *count_characters(texts))
        self._foreign = ForeignTextCheck(self._writing)

    def __call__(self, case: Case) -> Iterator[str]:
        writing = self._writing
        for side, text in (("known", "".join(t.text for t in case.known)), ("disputed", case.disputed.text)):
            if self._foreign(text):
                yield Remark(
                    "foreign",
                    f"The background seems to be in another language than the {side} text, so do not "
                    "rely on the ratio. The known, disputed and background texts must share one "
                    "language.",
                )
            elif lacks_diacritics(text, writing.diacritics, writing.diacritic_share):
                yield Remark(
                    "no_diacritics",
                    f"The {side} text lacks the diacritics that the background has, which will pass for "
                    "a habit of its author. Restore them, or remove them from all the texts.",
                )


def _rest(text: InputText, others: list[InputText]) -> InputText:
    return replace(text, text=without_shared(text.text, [each.text for each in others])) if others else text
