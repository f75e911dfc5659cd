"""Refuses `corpus` keys that make no sense, before any file is read."""

from chips.corpus.authors import LAYOUTS
from chips.corpus.config import TYPOGRAPHIES, CorpusConfig
from chips.corpus.presets.paper import PRESETS
from chips.corpus.works import GROUPINGS
from chips.errors import ChipsError
from chips.reading.encodings.decoding import check_encoding
from chips.reading.notes import Notes


def check_keys(config: CorpusConfig) -> None:
    notes = Notes()
    allowed = {"preset": PRESETS, "layout": LAYOUTS, "grouping": GROUPINGS, "typography": TYPOGRAPHIES}
    for key, choices in allowed.items():
        if getattr(config, key) not in choices:
            notes.problem(f"corpus.{key} is {getattr(config, key)!r}. Choose from {', '.join(choices)}.")
    for key in ("min_works", "author_words"):
        if getattr(config, key) < 1:
            notes.problem(f"corpus.{key} is {getattr(config, key)}. Give 1 or more.")
    if config.rost_path and config.preset != "rostories_cleaned":
        notes.problem("corpus.rost_path is for corpus=rostories_cleaned only. Use corpus.path.")
    try:
        check_encoding(config.encoding or "utf-8")
    except ChipsError as error:
        notes.problem(f"corpus.encoding: {error}")
    notes.raise_problems()
