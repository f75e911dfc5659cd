"""A corpus, its documents and its split, as the rest of the program gets them."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from chips.reading.findings import Finding
from chips.text.normalise import Normalisation

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from chips.reading.sources import Source


@dataclass(frozen=True)
class Document:
    """One normalised text. `file` is unique in its corpus; `work` is unique across authors."""

    file: str
    author: str
    title: str
    work: str
    text: str = field(repr=False)
    encoding: str = "utf-8"
    # The other cells of its row in a manifest or a table, by their columns' names.
    columns: Mapping[str, str] = field(default_factory=dict, compare=False)
    # The cell of an `id` column.
    id: str | None = None
    # The text as the first release read it, where that differs. A ledger of that time knows it so.
    as_released: str | None = field(default=None, repr=False, compare=False)
    # Where its bytes lie. The ledger knows it by those too.
    source: "Source | None" = field(default=None, repr=False, compare=False)
    # A mail or a chat's messages, which are never a book's chapters.
    is_message: bool = field(default=False, compare=False)

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.text.encode("utf-8")).hexdigest()


@dataclass(frozen=True)
class Corpus:
    """Documents sorted by file. `held_out` names those that came from `corpus.test_path`."""

    name: str
    documents: tuple[Document, ...]
    normalisation: Normalisation
    findings: tuple[Finding, ...] = ()
    held_out: frozenset[str] = frozenset()
    # The paper's presets keep its grouping and split, whatever the audit finds.
    paper_grouping: bool = False
    # Files whose work the user named (`corpus.works`, a manifest's `work`).
    pinned: frozenset[str] = frozenset()
    preset: str = "custom"
    # Texts whose "author" is unknown, anonymous, disputed or not named. Their `author` is empty.
    unattributed: tuple[Document, ...] = ()
    # Whether passages that many files share are to be left out, and the hashes of those that were.
    clean: bool = False
    common_passages: "NDArray[np.uint64] | None" = field(default=None, repr=False, compare=False)
    join_copies: bool = True
    # Files whose work is only a guess from their names, which a question checks against their texts.
    grouped_by_name: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Split:
    """Each part is in split order: by author, works as shuffled, a work's files by name."""

    train: tuple[Document, ...]
    validation: tuple[Document, ...]
    test: tuple[Document, ...]

    @property
    def development(self) -> tuple[Document, ...]:
        return self.train + self.validation
