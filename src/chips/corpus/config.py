"""The `corpus` and `split` keys. Standard library only: the commands import this before anything heavy."""

from dataclasses import dataclass

TYPOGRAPHIES = ("editor", "author")


@dataclass
class CorpusConfig:
    preset: str = "custom"
    name: str = "custom"
    path: str | None = None
    test_path: str | None = None
    works: str | None = None
    merge_books: bool = False
    min_works: int = 1
    authors: list[str] | None = None
    encoding: str | None = None
    language: str = "auto"
    diacritics: str = "auto"
    download: bool = False
    # Where the author's name is: auto, names (Author_Title.txt) or folders.
    layout: str = "auto"
    # How many of a name's underscore-separated words are the author's: 2 for Ion_Creanga_Amintiri.txt.
    author_words: int = 1
    # Which files make one work: parts, hyphen (the paper's rule) or none. With auto it is parts, but a
    # question checks numbered files against their texts.
    grouping: str = "auto"
    # ROST's texts, when `rostories_cleaned` is built from its two parts.
    rost_path: str | None = None
    # Whose the quotes, dashes, spacing and line breaks are: the editor's, or the author's and so evidence.
    typography: str = "editor"
    # Leave out what the author did not write. The paper's presets are never cleaned.
    clean: bool = True
    # A table's columns, by name.
    author_column: str | None = None
    text_column: str | None = None
    work_column: str | None = None
    # Take an "author" called unknown, anonymous or disputed for a real one.
    train_unattributed: bool = False
    # Make one work of an author's files that share much of their text.
    join_copies: bool = True


@dataclass
class SplitConfig:
    test: float = 0.15
    file: str | None = None
