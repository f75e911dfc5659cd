"""A ready case for each question, from the State of the Union addresses.

The disputed address is one of Madison's. It is in no other place, and its name does not give it away.
"""

import shutil
from collections import defaultdict
from pathlib import Path

from chips.app.case import Case
from chips.corpus.presets.sotu import addresses

_AUTHOR = "James Madison"
_DISPUTED_YEAR = "1813"
_LAST_CANDIDATE = "James Monroe"
_LAST_OF_BACKGROUND = "Abraham Lincoln"
_EACH_IN_BACKGROUND = 4

_TRUTH = (
    f"An example from the State of the Union addresses. The disputed one is {_AUTHOR}’s of {_DISPUTED_YEAR}; "
    "CHiPS is not told so, and it is not among the other texts."
)
_TITLES = {
    "attribute": "Example: which of the first five presidents?",
    "verify": "Example: is this address Madison’s?",
    "explore": "Example: the first five presidents’ addresses",
}
VERBS = tuple(_TITLES)


def fill_in_example(case: Case) -> None:
    by_author: dict[str, list[Path]] = defaultdict(list)
    for file, author in sorted(addresses()):
        by_author[author].append(file)
    (disputed,) = (file for file in by_author[_AUTHOR] if file.name.startswith(_DISPUTED_YEAR))
    by_author[_AUTHOR].remove(disputed)
    presidents = list(by_author)

    if case.verb == "verify":
        _copy(by_author[_AUTHOR], case.texts / "known" / _AUTHOR)
        for author in presidents[: presidents.index(_LAST_OF_BACKGROUND) + 1]:
            if author != _AUTHOR and len(by_author[author]) >= _EACH_IN_BACKGROUND:
                _copy(by_author[author][:_EACH_IN_BACKGROUND], case.texts / "background/Presidents" / author)
    else:
        for author in presidents[: presidents.index(_LAST_CANDIDATE) + 1]:
            _copy(by_author[author], case.texts / case.form.places[0].key / "Presidents" / author)

    folder = case.texts / ("texts/Presidents/Disputed" if case.verb == "explore" else "input")
    folder.mkdir(parents=True)
    shutil.copyfile(disputed, folder / "Disputed address.txt")
    case.title = _TITLES[case.verb]
    case.note = _TRUTH


def _copy(files: list[Path], folder: Path) -> None:
    folder.mkdir(parents=True)
    for file in files:
        shutil.copyfile(file, folder / file.name)
