"""The authors that `corpus.authors` and `corpus.min_works` keep."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from chips.corpus.config import CorpusConfig
from chips.reading.file_names import fold
from chips.reading.notes import Notes, counted, some
from chips.reading.reader import RawText


def chosen_authors(
    texts: Sequence[RawText],
    works: Mapping[str, str],
    held_out: Collection[str],
    config: CorpusConfig,
    notes: Notes,
) -> set[str]:
    everyone = sorted({raw.author for raw in texts})
    authors = set(everyone)
    if config.authors is not None:
        matches = {
            name: [name] if name in authors else [a for a in everyone if fold(a) == fold(str(name))]
            for name in config.authors
        }
        authors = {author for found in matches.values() for author in found}
        if absent := [str(name) for name, found in matches.items() if not found]:
            notes.problem(
                f"corpus.authors names {some(absent, 20)}, but the authors are {some(everyone, 40)}."
            )
    counts = Counter(
        a for a, _ in {(raw.author, works[raw.file]) for raw in texts if raw.file not in held_out}
    )
    few = sorted(a for a in authors if counts[a] < config.min_works) if config.min_works > 1 else []
    authors.difference_update(few)
    # Leaving out the presidents with few addresses is part of what `sotu` is.
    if few and config.preset != "sotu":
        notes.find(
            "left_out",
            [raw.file for raw in texts if raw.author in few],
            f"corpus.min_works={config.min_works} leaves out {counted(len(few), 'author')}: {some(few, 20)}.",
        )
    return authors


def require_two(
    authors: Collection[str], texts: Sequence[RawText], config: CorpusConfig, notes: Notes
) -> None:
    """`authors` are those chosen among the authors of `texts`."""
    everyone = sorted({raw.author for raw in texts})
    if not everyone:
        notes.problem("No text has a known author, and attribution needs two or more. Add their texts.")
    elif len(everyone) == 1:
        notes.problem(
            f"The corpus has only one author ({everyone[0]}), and attribution needs two or more. "
            "Add another's texts, or check that the names are read as you meant."
        )
    elif len(authors) < 2:
        notes.problem(
            f"Only {counted(len(authors), 'author')} of {len(everyone)} passed corpus.authors and "
            f"corpus.min_works={config.min_works}, and attribution needs two or more. Loosen them."
        )
