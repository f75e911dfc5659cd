"""A ready case for each question, from the State of the Union addresses.

The disputed address is one of Madison's. It is in no other place, and its name does not give it away. To be
divided, it is broken off half-way, and one of Washington's finishes it.
"""

import shutil
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from chips.app.case import Case
from chips.atomic import write_text
from chips.corpus.presets.sotu import addresses

_AUTHOR = "James Madison"
_DISPUTED_YEAR = "1813"
_SECOND_AUTHOR = "George Washington"
_SECOND_YEAR = "1795"
_CANDIDATES = 4
_LAST_OF_BACKGROUND = "Abraham Lincoln"
_EACH_IN_BACKGROUND = 3

_TRUTH = (
    f"These are State of the Union addresses. The disputed one is {_AUTHOR}’s of {_DISPUTED_YEAR}. "
    "CHiPS is not told so, and it is not among the other texts."
)
_TRUTH_OF_PARTS = (
    "These are State of the Union addresses. The disputed one was made for this example: the first half of "
    f"{_AUTHOR}’s of {_DISPUTED_YEAR}, then the second half of {_SECOND_AUTHOR}’s of {_SECOND_YEAR}. "
    "CHiPS is not told so, and neither is among the other texts."
)
_TITLES = {
    "attribute": "Example: which of the first four presidents?",
    "verify": "Example: is this address Madison’s?",
    "segment": "Example: an address by two presidents",
    "explore": "Example: the first four presidents’ addresses",
}
VERBS = tuple(_TITLES)


def fill_in_example(case: Case) -> None:
    by_year: dict[str, dict[str, Path]] = defaultdict(dict)
    for file, author in sorted(addresses()):
        by_year[author][file.name[:4]] = file
    disputed = by_year[_AUTHOR].pop(_DISPUTED_YEAR)
    second = by_year[_SECOND_AUTHOR].pop(_SECOND_YEAR) if case.verb == "segment" else None
    presidents = list(by_year)

    if case.verb == "verify":
        _copy(by_year[_AUTHOR].items(), case.texts / "known" / _AUTHOR)
        for author in presidents[: presidents.index(_LAST_OF_BACKGROUND) + 1]:
            first = list(by_year[author].items())[:_EACH_IN_BACKGROUND]
            if author != _AUTHOR and len(first) == _EACH_IN_BACKGROUND:
                _copy(first, case.texts / "background/Presidents" / author)
    else:
        for author in presidents[:_CANDIDATES]:
            place = "texts" if case.verb == "explore" else "known"
            _copy(by_year[author].items(), case.texts / place / "Presidents" / author)
    _copy([("Disputed", disputed)], case.texts / ("texts/Presidents" if case.verb == "explore" else "input"))
    if second:
        write_text(case.texts / "input" / "Disputed address.txt", _halves(disputed)[0] + _halves(second)[1])
    case.title = _TITLES[case.verb]
    case.note = _TRUTH_OF_PARTS if second else _TRUTH


def _halves(file: Path) -> tuple[str, str]:
    text = file.read_text(encoding="utf-8")
    middle = text.index("\n", len(text) // 2) + 1
    return text[:middle], text[middle:]


def _copy(named_files: Iterable[tuple[str, Path]], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, file in named_files:
        shutil.copyfile(file, folder / f"{name} address.txt")
