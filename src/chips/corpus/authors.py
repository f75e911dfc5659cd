"""Who wrote each text, from its name or its folder."""

import posixpath
import re
from collections import Counter
from collections.abc import Collection, Sequence

from chips.corpus.author_doubts import report_similar_authors, warn_of_cut_names
from chips.corpus.config import CorpusConfig
from chips.corpus.presets.paper import PAPER_PRESETS
from chips.corpus.unattributed import is_nobody
from chips.reading.file_names import fold, split_name, tidy, words
from chips.reading.notes import Notes, UnreadableError, some
from chips.reading.reader import RawText

__all__ = ["LAYOUTS", "find_authors", "label", "report_similar_authors", "with_authors"]

LAYOUTS = ("auto", "names", "folders")
# How chat programs name an export. That is no author, so a chat with one sender goes to the sender.
_EXPORT = re.compile(r"[^/_]*(?:whatsapp|chatexport)", re.I)
_NO_AUTHOR = (
    "skipped in training, as nothing names its author. Call it Author_Title.txt, put it in a folder named "
    "after the author, or list it in a manifest."
)


def label(
    texts: Sequence[RawText], config: CorpusConfig, notes: Notes, known: Collection[str] = ()
) -> list[RawText]:
    """The texts that have an author. `known` are the training authors, when these texts are held out."""
    find_authors(texts, config, notes, known)
    return with_authors(texts, notes)


def find_authors(
    texts: Sequence[RawText], config: CorpusConfig, notes: Notes, known: Collection[str]
) -> None:
    """Fill in each text's author and title, as far as its name and its folder tell them."""
    files = [raw for raw in texts if raw.origin == "file"]
    before = [raw.file for raw in files]
    _unwrap(files, known)
    if config.layout != "names":
        _label_disputed_folders(files, known)
    notes.rename({old: raw.file for old, raw in zip(before, files, strict=True)})
    parsed = {
        raw.file: split_name(_stem(raw.file), config.author_words, dashes=config.preset not in PAPER_PRESETS)
        for raw in files
    }
    unnamed = [raw for raw in files if not raw.author]
    by_folder = _labelled_by_folder(unnamed, parsed, config, notes, known)
    for raw in unnamed:
        name = parsed[raw.file]
        if raw.page_author and _EXPORT.match(raw.file):
            raw.author = raw.page_author
            raw.shelf = posixpath.dirname(raw.file)
        elif raw.file in by_folder:
            folder, *shelf = raw.file.split("/")[:-1]
            raw.author = tidy(folder)
            raw.shelf = "/".join(shelf)
        elif name and config.layout != "folders":
            raw.author = name[0]
            raw.title = raw.title or name[1]
        else:
            raw.author = raw.page_author
    _prefer_corpus_spelling(files, {raw.author for raw in unnamed} | set(known), parsed)
    if config.preset not in PAPER_PRESETS and config.author_words == 1:
        warn_of_cut_names([raw for raw in unnamed if raw.author and raw.file not in by_folder], notes)
    for raw in texts:
        raw.title = raw.title or _title(_stem(raw.file), raw.author)


def with_authors(texts: Sequence[RawText], notes: Notes) -> list[RawText]:
    """The texts that have an author. Each of the others gets a note."""
    for raw in texts:
        if not raw.author and raw.origin == "manifest":
            notes.refuse(
                raw.file,
                UnreadableError("has no author in the manifest. Fill it in, with `unknown` if need be."),
            )
        elif not raw.author:
            notes.remark("skipped", raw.file, _NO_AUTHOR)
    return [raw for raw in texts if raw.author]


def _stem(file: str) -> str:
    stem = posixpath.splitext(posixpath.basename(file))[0]
    # Windows hides extensions, so people type them a second time.
    return stem[:-4] if stem.lower().endswith(".txt") else stem


def _unwrap(files: Sequence[RawText], known: Collection[str]) -> None:
    """Drop the folders that hold everything, as in a zipped folder."""
    while files and all("/" in raw.file for raw in files):
        tops = {raw.file.partition("/")[0] for raw in files}
        if len(tops) > 1 or tidy(tops.pop()) in known:
            return
        # A lone author's folder is no wrapper: keeping it lets the message say that there is one author.
        if not any(raw.author or raw.file.count("/") > 1 or split_name(_stem(raw.file)) for raw in files):
            return
        for raw in files:
            raw.file = raw.file.partition("/")[2]


def _label_disputed_folders(files: Sequence[RawText], known: Collection[str]) -> None:
    """A folder called `disputed` outweighs its files' names. The one beside it may be a mere wrapper."""
    tops = {raw.file: raw.file.partition("/")[0] for raw in files if "/" in raw.file}
    disputed = {top for top in set(tops.values()) if is_nobody(top)}
    if not disputed:
        return
    for raw in files:
        if tops.get(raw.file) in disputed:
            raw.author = tidy(tops[raw.file])
    _unwrap([raw for raw in files if tops.get(raw.file) not in disputed], known)


def _labelled_by_folder(
    texts: Sequence[RawText],
    parsed: dict[str, tuple[str, str] | None],
    config: CorpusConfig,
    notes: Notes,
    known: Collection[str],
) -> set[str]:
    nested = {raw.file: raw.file.partition("/")[0] for raw in texts if "/" in raw.file}
    if config.layout != "auto":
        return set(nested) if config.layout == "folders" else set()
    names = {file: name for file, name in parsed.items() if name}
    authors = {name[0] for file, name in names.items() if "/" not in file} | set(known)
    nested = {
        file: folder
        for file, folder in nested.items()
        if not (file in names and names[file][0] in authors and tidy(folder) not in authors)
    }
    if all(file in names and not names[file][1].isdigit() for file in nested):
        places = Counter((folder, names[file][0]) for file, folder in nested.items())
        prefixes = Counter(names[file][0] for file in nested)
        unrelated = not any(fold(prefix) in fold(folder) for folder, prefix in places)
        mixed = len(places) > len(set(nested.values())) or len(places) > len(prefixes)
        recurring = sum(count for prefix, count in prefixes.items() if count > 1 and not prefix.islower())
        if len(prefixes) > 1 and unrelated and mixed and recurring >= 0.9 * len(nested):
            notes.problem(
                f"The authors could be the folders ({some(sorted(set(nested.values())))}) or the "
                f"start of the file names ({some(sorted(prefixes))}). "
                "Say which: corpus.layout=folders or corpus.layout=names."
            )
    return set(nested)


def _title(stem: str, author: str) -> str:
    """Without the author's name, where the file repeats it."""
    for count in range(len(words(author)), 0, -1):
        name = split_name(stem, count)
        if name and (fold(name[0]) == fold(author) or set(words(name[0])) <= set(words(author))):
            return name[1]
    return stem


def _prefer_corpus_spelling(
    files: Sequence[RawText], authors: set[str], parsed: dict[str, tuple[str, str] | None]
) -> None:
    """`Creanga_Amintiri.xml`, by "Creangă, Ion" in its header, belongs with the other `Creanga_` files."""
    for raw in files:
        if raw.author not in authors:
            name = parsed[raw.file]
            given = [tidy(raw.file.partition("/")[0]), name[0] if name else ""]
            header = set(words(raw.author))
            raw.author = next(
                (a for a in given if a and a in authors and set(words(a)) <= header), raw.author
            )
