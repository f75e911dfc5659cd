"""A table of tokens that lies in shares, each with one worker, and is counted where it lies."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from chips.features.counting import numbered
from chips.features.ragged import Ragged, stretches
from chips.features.tokens import TokenTable, joined_tables

Result = TypeVar("Result")
Integers = NDArray[np.int64]


@dataclass(frozen=True)
class _Places:
    """A `Ragged` without its values. They are some stretches of the shares' values, one after another."""

    shares: Integers
    starts: Integers
    lengths: Integers
    edges: Integers

    @classmethod
    def of(cls, by_share: Sequence[Integers]) -> Self:
        """From the lengths of each share's rows."""
        lengths = np.concatenate(by_share)
        shares = np.repeat(np.arange(len(by_share)), [len(own) for own in by_share])
        starts = np.concatenate([own.cumsum() - own for own in by_share])
        return cls(shares, starts, lengths, np.append(0, lengths.cumsum()))

    def __getitem__(self, rows: NDArray[np.intp]) -> "_Places":
        """In the result, no stretch is empty or lies in two rows."""
        ends = np.append(0, self.lengths.cumsum())
        cuts = np.union1d(ends, self.edges)
        chosen = Ragged(np.arange(len(cuts) - 1), cuts.searchsorted(self.edges))[rows].values
        within = ends.searchsorted(cuts[chosen], "right") - 1
        starts = self.starts[within] + cuts[chosen] - ends[within]
        edges = np.append(0, np.diff(self.edges)[rows].cumsum())
        return _Places(self.shares[within], starts, np.diff(cuts)[chosen], edges)

    def recut(self, cuts: NDArray[np.float64]) -> "_Places":
        return replace(self, edges=Ragged(np.empty(0), self.edges).recut(cuts).edges)

    def rows_in(self, shares: int) -> NDArray[np.bool_]:
        """Shape (rows, shares): whether the share has some of the row."""
        parted = self[np.arange(len(self.edges) - 1)]
        found = np.zeros((len(self.edges) - 1, shares), dtype=bool)
        found[parted.edges.searchsorted(parted.lengths.cumsum()) - 1, parted.shares] = True
        return found

    def in_share(self, share: int) -> "_Places":
        """Its stretches, each as a row."""
        own = self.shares == share
        lengths = self.lengths[own]
        return _Places(self.shares[own], self.starts[own], lengths, np.append(0, lengths.cumsum()))

    def taken_from(self, share: Ragged) -> Ragged:
        return Ragged(stretches(share.values, self.starts, self.lengths), self.edges)

    def made_of(self, by_share: Ragged) -> Ragged:
        """From the rows of `in_share` for each share in turn."""
        return Ragged(by_share[np.argsort(np.argsort(self.shares, kind="stable"))].values, self.edges)


@dataclass(frozen=True)
class SpreadTokens:
    """Stands for a `TokenTable`. Choosing and cutting its rows moves no token.

    `run` is an executor's `map`, and `shares` stand for the tables that its workers hold.
    """

    run: Callable[[Callable[..., Any], Sequence[tuple]], Iterator[Any]]
    shares: Sequence[Any]
    _texts: _Places
    _layouts: _Places
    characters: Integers

    @classmethod
    def of(cls, run: Callable[..., Iterator[Any]], shares: Sequence[Any], lengths: Sequence[tuple]) -> Self:
        """The rows of each share in turn. `lengths` has each share's `row_lengths`."""
        texts, layouts, characters = zip(*lengths, strict=True)
        return cls(run, shares, _Places.of(texts), _Places.of(layouts), np.concatenate(characters))

    def __getitem__(self, texts: NDArray[np.intp]) -> "SpreadTokens":
        return SpreadTokens(
            self.run, self.shares, self._texts[texts], self._layouts[texts], self.characters[texts]
        )

    def recut(self, cuts: NDArray[np.float64]) -> "SpreadTokens":
        characters = Ragged.of(np.empty(0), self.characters).recut(cuts).lengths
        return SpreadTokens(
            self.run, self.shares, self._texts.recut(cuts), self._layouts.recut(cuts), characters
        )

    def by_shares(
        self, function: Callable[..., Result], *arguments: Any
    ) -> list[tuple[NDArray[np.intp], Result]]:
        """As `TokenTable.by_shares`. The few rows that lie in two shares are fetched, and counted here."""
        homes = self._homes
        rows = {share: np.flatnonzero(homes == share) for share in np.unique(homes[homes >= 0]).tolist()}
        tasks = [
            (
                self.shares[share],
                self._texts[own],
                self._layouts[own],
                self.characters[own],
                function,
                arguments,
            )
            for share, own in rows.items()
        ]
        here = [(np.flatnonzero(homes < 0), self._homeless)] if homes.min() < 0 else []
        results = self.run(_on_rows, tasks)
        counted_here = [(own, function(table, *arguments)) for own, table in here]
        return [*zip(rows.values(), results, strict=True), *counted_here]

    @cached_property
    def _homes(self) -> NDArray[np.intp]:
        """The share that has all of each row, or -1."""
        found = self._texts.rows_in(len(self.shares)) | self._layouts.rows_in(len(self.shares))
        return np.where(found.sum(axis=1) > 1, -1, found.argmax(axis=1))

    @cached_property
    def _homeless(self) -> TokenTable:
        rows = np.flatnonzero(self._homes < 0)
        texts = self._texts[rows]
        layouts = self._layouts[rows]
        tasks = [
            (self.shares[share], texts.in_share(share), layouts.in_share(share))
            for share in np.union1d(texts.shares, layouts.shares).tolist()
        ]
        parts = joined_tables(list(self.run(_fetched, tasks)))
        return TokenTable(
            parts.forms, texts.made_of(parts.texts), layouts.made_of(parts.layouts), self.characters[rows]
        )


def row_lengths(share: TokenTable) -> tuple[Integers, Integers, Integers]:
    return share.texts.lengths, share.layouts.lengths, share.characters


def _on_rows(
    share: TokenTable,
    texts: _Places,
    layouts: _Places,
    characters: Integers,
    function: Callable[..., Result],
    arguments: tuple,
) -> Result:
    rows = TokenTable(
        share.forms, texts.taken_from(share.texts), layouts.taken_from(share.layouts), characters
    )
    return function(rows, *arguments)


def _fetched(share: TokenTable, texts: _Places, layouts: _Places) -> TokenTable:
    """With only the forms that they use."""
    tokens = texts.taken_from(share.texts)
    used, places = numbered(tokens.values)
    return TokenTable(
        share.forms[used],
        Ragged(places, tokens.edges),
        layouts.taken_from(share.layouts),
        np.empty(0, dtype=np.int64),
    )
