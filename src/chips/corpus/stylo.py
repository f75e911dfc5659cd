"""stylo's layout: known texts in `primary_set`, and those to classify in `secondary_set`."""

from collections.abc import Mapping, Sequence

from chips.corpus.authors import find_authors
from chips.corpus.config import CorpusConfig
from chips.reading.notes import Notes, counted, some
from chips.reading.peers import UNKNOWN
from chips.reading.reader import RawText

# The first of each is the usual name.
_KNOWN = ("primary_set", "training_set", "reference_set")
_TESTED = ("secondary_set", "test_set")


def stylo_sets(texts: Sequence[RawText], notes: Notes) -> dict[str, list[RawText]]:
    """The texts by set, the known first; empty for any other layout. Files lose the folders above a set."""
    folders = {raw.file: _set_folder(raw.file) for raw in texts}
    names = [folder.rpartition("/")[2] for folder in set(folders.values()) if folder]
    known = [name for name in names if name.lower() in _KNOWN]
    tested = [name for name in names if name.lower() in _TESTED]
    if len(known) != 1 or len(tested) != 1:
        return {}
    sets: dict[str, list[RawText]] = {known[0]: [], tested[0]: []}
    renamed = {}
    for raw in texts:
        above, _, name = folders[raw.file].rpartition("/")
        if name:
            renamed[raw.file] = raw.file.removeprefix(f"{above}/")
            sets[name].append(raw)
        else:
            notes.remark("skipped", raw.file, f"skipped, as it is in neither {known[0]} nor {tested[0]}.")
    _rename([raw for own in sets.values() for raw in own], renamed, notes)
    return sets


def label_sets(
    sets: Mapping[str, list[RawText]], config: CorpusConfig, notes: Notes, collection: bool
) -> list[RawText]:
    """Each set is labelled as a corpus of its own. A tested text by no known author is a disputed one."""
    (known_name, known), (tested_name, tested) = sets.items()
    _label_inside(known_name, known, config, notes, set())
    authors = {raw.author for raw in known if raw.author}
    _label_inside(tested_name, tested, config, notes, authors)
    if collection:
        return known + tested
    strangers = [raw for raw in tested if raw.author not in authors]
    for raw in strangers:
        raw.author = UNKNOWN
    message = (
        f"Read as stylo's layout: {known_name} is learnt from, and {tested_name} is held out "
        f"({counted(len(tested), 'text')})."
    )
    if strangers:
        message += f" No known author's name is on {some(raw.file for raw in strangers)}."
    notes.find("layout", [raw.file for raw in tested], message)
    return known + tested


def held_out_by_layout(notes: Notes) -> set[str]:
    """The files that `label_sets` found in the tested set."""
    return {file for finding in notes.findings if finding.kind == "layout" for file in finding.files}


def _set_folder(file: str) -> str:
    folders = file.split("/")[:-1]
    depth = next((n for n, name in enumerate(folders, 1) if name.lower() in _KNOWN + _TESTED), 0)
    return "/".join(folders[:depth])


def _label_inside(
    folder: str, texts: list[RawText], config: CorpusConfig, notes: Notes, known: set[str]
) -> None:
    _rename(texts, {raw.file: raw.file.removeprefix(f"{folder}/") for raw in texts}, notes)
    find_authors(texts, config, notes, known)
    _rename(texts, {raw.file: f"{folder}/{raw.file}" for raw in texts}, notes)


def _rename(texts: Sequence[RawText], names: Mapping[str, str], notes: Notes) -> None:
    notes.rename(names)
    for raw in texts:
        raw.file = names[raw.file]
