"""The `corpus` and `split` keys. Standard library only: the commands import this before anything heavy."""

from dataclasses import dataclass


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


@dataclass
class SplitConfig:
    test: float = 0.15
    file: str | None = None
