"""Where each preset's texts come from, and what to say when they are not there."""

import os
from collections.abc import Collection
from pathlib import Path

from chips.corpus.authors import find_authors, with_authors
from chips.corpus.config import CorpusConfig
from chips.corpus.presets import ro_stories, sotu
from chips.corpus.presets.paper import PAPER_PRESETS
from chips.corpus.stylo import label_sets, stylo_sets
from chips.reading.any_path import read_path
from chips.reading.columns import ColumnKeys
from chips.reading.files import file_entry
from chips.reading.reader import RawText, Reader

_ON_REQUEST = "the paper's authors, Sanda-Maria Avram and George C. Țurcaș, give them out on request"
_PUBLIC = ("ro_stories", "ro_stories_10", "ro_stories_ap_clean")


def corpus_name(config: CorpusConfig) -> str:
    return config.preset if config.name == CorpusConfig.name else config.name


def main_texts(
    config: CorpusConfig, reader: Reader, besides: Collection[Path], collection: bool = False
) -> list[RawText]:
    """The texts of `corpus.path`, or of the preset's own place. In a `collection` they need no author."""
    if config.preset == "sotu" and not config.path:
        return _addresses(reader)
    path = Path(os.path.expanduser(config.path)) if config.path else _default_path(config)
    from_release = config.preset in _PUBLIC or (config.preset == "rostories_cleaned" and config.rost_path)
    if config.download and not from_release:
        reader.notes.problem(
            f"corpus.download=true gets ro-stories only, and corpus={config.preset} is not that."
        )
    elif config.download and _is_vacant(path):
        ro_stories.download(path.parent if path.name == ro_stories.PARAGRAPHS else path)
    if _is_vacant(path):
        reader.notes.problem(_absence(config, path))
        return []
    if from_release and path.is_dir():
        path = ro_stories.release_table(path) or path
    return labelled_texts(path, config, reader, besides, collection=collection)


def labelled_texts(
    path: Path,
    config: CorpusConfig,
    reader: Reader,
    besides: Collection[Path] = (),
    known: Collection[str] = (),
    collection: bool = False,
) -> list[RawText]:
    notes = reader.notes
    if not os.path.exists(path):
        notes.problem(f"{path} does not exist. Check the path.")
        return []
    before = len(notes.problems)
    keys = ColumnKeys(config.author_column, config.text_column, config.work_column, anonymous=collection)
    texts = read_path(path, reader, labelled=True, besides=besides, keys=keys)
    if keys.named and texts and all(raw.origin == "file" and not raw.columns for raw in texts):
        notes.remark(
            "columns", path.name, "has no table that is read, so the corpus.*_column keys do nothing."
        )
    if sets := stylo_sets(texts, notes):
        texts = label_sets(sets, config, notes, collection)
    else:
        find_authors(texts, config, notes, known)
    named = texts if collection else with_authors(texts, notes)
    if not named and len(notes.problems) == before:
        notes.problem(_absence(config, path))
    if not named:
        return []
    return ro_stories.name_as_published(texts) if config.preset in PAPER_PRESETS else texts


def _addresses(reader: Reader) -> list[RawText]:
    addresses = sotu.addresses()
    found = reader.read(file_entry(path, path.name) for path, _ in addresses)
    return [
        RawText(raw.file, raw.text, raw.encoding, president, path.stem, origin="table")
        for path, president in addresses
        for raw in found.get(path.name, ())
    ]


def _default_path(config: CorpusConfig) -> Path:
    """`data/NAME`. The corpora made from ro-stories also find it under its own name."""
    places = [Path("data", corpus_name(config)), Path("data", f"{corpus_name(config)}.zip")]
    if config.preset in _PUBLIC or config.rost_path:
        places.append(Path("data", "ro_stories"))
    return next((place for place in places if not _is_vacant(place)), places[0])


def _is_vacant(path: Path) -> bool:
    if os.path.isdir(path) and os.access(path, os.R_OK):
        return all(name.startswith(".") for name in os.listdir(path))
    return not os.path.exists(path)


def _absence(config: CorpusConfig, path: Path) -> str:
    state = f"{path} holds no texts" if os.path.exists(path) else f"{path} does not exist"
    place = f"Put the Author_Title.txt files in {path}, or set corpus.path to their folder or zip."
    if config.preset == "rost":
        return (
            f"{state}. ROST's texts are not public: {_ON_REQUEST}. {place} Meanwhile, try "
            "corpus=ro_stories_10 corpus.download=true, the nearest public corpus, or corpus=sotu, "
            "which needs no download."
        )
    if config.preset == "rostories_cleaned":
        return (
            f"{state}. ROSTories-cleaned includes ROST's texts, which are not public: {_ON_REQUEST}. {place} "
            "With ROST alone, set corpus.rost_path to it and corpus.path to ro-stories. Meanwhile, try "
            "corpus=ro_stories_ap_clean corpus.download=true, its public part."
        )
    if config.preset in _PUBLIC:
        return (
            f"{state}. Add corpus.download=true to get {ro_stories.PARAGRAPHS} from the Hugging Face "
            f"data set {ro_stories.REPOSITORY}, or set corpus.path to that file, its workbook, "
            "or a folder or zip of the texts."
        )
    hint = "" if config.path else " as corpus.path"
    return (
        f"{state}. Give a folder or zip of Author_Title.txt files, a folder with a folder for "
        f"each author, a manifest or a table of texts{hint}."
    )
