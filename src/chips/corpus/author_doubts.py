"""Signs that the authors' names were not read as the user meant."""

from collections import Counter
from collections.abc import Iterable, Sequence

from chips.reading.file_names import fold, words
from chips.reading.notes import Notes, some
from chips.reading.reader import RawText

_PARTICLES = ("de", "van", "von", "da", "di", "del", "du", "la", "le")


def report_similar_authors(texts: Iterable[RawText], notes: Notes) -> None:
    """Reported and not merged: Ștefan and Stefan may be two people."""
    files: dict[str, list[str]] = {}
    for raw in texts:
        files.setdefault(raw.author, []).append(raw.file)
    alike: dict[str, set[str]] = {}
    single = {fold(author) for author in files if len(words(author)) == 1}
    for author in files:
        for key in {fold(author), " ".join(sorted(words(author))), *single.intersection(words(author))}:
            alike.setdefault(key, set()).add(author)
    groups = {frozenset(group) for key, group in alike.items() if key and len(group) > 1}
    for group in sorted(sorted(g) for g in groups if not any(g < other for other in groups)):
        notes.find(
            "similar_authors",
            [file for author in group for file in files[author]],
            f"{' / '.join(map(repr, group))} are read as different authors. "
            "If they are one, spell the name one way.",
        )


def warn_of_cut_names(texts: Sequence[RawText], notes: Notes) -> None:
    """`Ion_Creanga_Amintiri` gives itself away: all of Ion's titles begin with a few recurring words."""
    by_author: dict[str, list[RawText]] = {}
    for raw in texts:
        if "_-_" not in raw.file:
            by_author.setdefault(raw.author, []).append(raw)
    suspects = []
    full = []
    for author, own in by_author.items():
        seconds = Counter(raw.title.partition("_")[0] if "_" in raw.title else "" for raw in own)
        named = all(
            w[:1].isalpha() and (w[0].isupper() or author.islower() or w in _PARTICLES) for w in seconds
        )
        if named and 2 * len(seconds) <= len(own):
            suspects += [raw.file for raw in own]
            full += [f"{author!r} for {author}_{second}_…" for second in seconds]
    if suspects:
        notes.find(
            "author_label",
            suspects,
            f"The author is read up to the first underscore: {some(full)}. If the name goes on, set "
            "corpus.author_words=2, or name the files like Ion_Creanga_-_Amintiri.txt.",
        )
