"""A ready case for each question, from the State of the Union addresses.

The disputed address is one of Madison's. It is in no other place, and its name does not give it away.
"""

import shutil
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from chips.app.case import Case
from chips.corpus.presets.sotu import addresses

_AUTHOR = "James Madison"
_DISPUTED_YEAR = "1813"
_CANDIDATES = 4
_LAST_OF_BACKGROUND = "Abraham Lincoln"
_EACH_IN_BACKGROUND = 3

_TRUTH = (
    f"These are State of the Union addresses. The disputed one is {_AUTHOR}’s of {_DISPUTED_YEAR}. "
    "CHiPS is not told so, and it is not among the other texts."
)
_TITLES = {
    "attribute": "Example: which of the first four presidents?",
    "verify": "Example: is this address Madison’s?",
    "explore": "Example: the first four presidents’ addresses",
}
VERBS = tuple(_TITLES)


def fill_in_example(case: Case) -> None:
    by_year: dict[str, dict[str, Path]] = defaultdict(dict)
    for file, author in sorted(addresses()):
        by_year[author][file.name[:4]] = file
    disputed = by_year[_AUTHOR].pop(_DISPUTED_YEAR)
    presidents = list(by_year)

    if case.verb == "verify":
        _copy(by_year[_AUTHOR].items(), case.texts / "known" / _AUTHOR)
        for author in presidents[: presidents.index(_LAST_OF_BACKGROUND) + 1]:
            first = list(by_year[author].items())[:_EACH_IN_BACKGROUND]
            if author != _AUTHOR and len(first) == _EACH_IN_BACKGROUND:
                _copy(first, case.texts / "background/Presidents" / author)
    else:
        for author in presidents[:_CANDIDATES]:
            _copy(by_year[author].items(), case.texts / case.form.places[0].key / "Presidents" / author)
    _copy([("Disputed", disputed)], case.texts / ("texts/Presidents" if case.verb == "explore" else "input"))
    case.title = _TITLES[case.verb]
    case.note = _TRUTH


def _copy(named_files: Iterable[tuple[str, Path]], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, file in named_files:
        shutil.copyfile(file, folder / f"{name} address.txt")
