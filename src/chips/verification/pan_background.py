"""A folder of PAN cases with its truth, as a background."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from chips.audit.linking import connected
from chips.corpus.config import CorpusConfig
from chips.errors import ChipsError
from chips.reading.notes import some
from chips.text.language import is_romanian
from chips.text.normalise import AsTyped, Normalisation
from chips.verification.background import Background, Work, set_apart
from chips.verification.case import Case
from chips.verification.overlap import copies
from chips.verification.pan import read_cases, read_truth


def read_pan_background(folder: Path, config: CorpusConfig) -> Background:
    if (truth := read_truth(folder)) is None:
        raise ChipsError(
            f"background={folder} is in PAN's layout but has no truth.txt, so its authors are unknown. "
            "Add one, with a line of ID Y or ID N for each case."
        )
    kind = AsTyped if config.typography == "author" else Normalisation
    cases = read_cases(folder, kind(romanian=False), config.encoding, config.clean)
    texts = (text.text for case in cases for text in case.known)
    romanian = (
        is_romanian(texts) if config.language == "auto" else config.language.lower().startswith(("ro", "rum"))
    )
    if romanian:
        cases = read_cases(folder, kind(romanian=True), config.encoding, config.clean)
    return pan_background(folder.resolve().name, cases, truth, kind(romanian))


def pan_background(
    name: str, cases: Sequence[Case], truth: Mapping[str, bool], normalisation: Normalisation
) -> Background:
    """Texts are one person's if a case or a shared passage links them, and two people's if a case says so.

    Nothing is assumed about any other two, since one person can appear in several cases.
    """
    usable = [case for case in cases if case.known and case.name in truth]
    distinct: dict[str, Work] = {}
    for case in usable:
        for each in (*case.known, case.disputed):
            distinct.setdefault(each.text, Work("", f"{case.name}/{each.file}", each.text))
    number = {text: place for place, text in enumerate(distinct)}
    texts = list(distinct.values())
    copied = copies([work.hashes for work in texts])
    links = [*copied]
    for case in usable:
        alike = (*case.known, case.disputed) if truth[case.name] else case.known
        links += [(number[alike[0].text], number[each.text]) for each in alike]
    people = connected([*([place] for place in range(len(texts))), *links])
    author_of = {place: f"the author of {texts[own[0]].name}" for own in people for place in own}
    authors = [author_of[place] for place in range(len(texts))]
    works = [Work(author, work.name, work.text) for author, work in zip(authors, texts, strict=True)]
    sides = [
        (authors[number[case.known[0].text]], authors[number[case.disputed.text]])
        for case in usable
        if not truth[case.name]
    ]
    different = frozenset((one, other) for one, other in sides if one != other)
    warnings = []
    if unused := [case.name for case in cases if not case.known or case.name not in truth]:
        warnings.append(f"Left out of the background, for want of a text or of its truth: {some(unused)}.")
    used, spare, _ = set_apart(works, copied)
    return Background(name, used, normalisation, spare, different, tuple(warnings))
