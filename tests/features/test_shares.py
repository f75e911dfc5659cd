"""Tokens that lie in shares give what one table gives, to the bit."""

import numpy as np
import pytest
from scipy import sparse
from sklearn.base import BaseEstimator, clone
from sklearn.utils.extmath import row_norms

from chips.compute.base import Executor
from chips.confidence.register import Register
from chips.confidence.subject import Subject
from chips.features import root_rates
from chips.features.shares import SpreadTokens, row_lengths
from chips.features.style_views import VIEWS, Lexicon, Reading
from chips.features.tokens import Tokeniser
from chips.models.style.classifier import Style

TOKENISER = Tokeniser(romanian=False, with_layout=True)


def some_texts(count, longest):
    """Each has words and names that the others lack. One is empty, and one has a layout but no token."""
    rng = np.random.default_rng(0)
    words = [f"{a}{b}{c}" for a in "bCdfG" for b in "aeiou" for c in ("", "n", "st", ",", ".\n", "rra")]
    texts = [
        " ".join(rng.choice(words[number % 40 :], rng.integers(1, longest))) for number in range(count - 2)
    ]
    return [*texts[:3], "", "* *", *texts[3:]]


def in_shares(texts, edges):
    shares = [TOKENISER.extract(list(part)) for part in np.split(np.array(texts, dtype=object), edges)]
    return SpreadTokens.of(Executor().map, shares, [row_lengths(share) for share in shares])


def spelt_out(table):
    def rows(own):
        texts = np.split(own.forms.keys[own.texts.values], own.texts.edges[1:-1])
        return [
            (text.tolist(), own.layouts.string(row), own.characters[row]) for row, text in enumerate(texts)
        ]

    return {
        row: each for places, found in table.by_shares(rows) for row, each in zip(places, found, strict=True)
    }


def learnt(value):
    if isinstance(value, BaseEstimator):
        return learnt(vars(value))
    if sparse.issparse(value):
        return learnt(value.toarray())
    if isinstance(value, dict):
        return {name: learnt(each) for name, each in value.items()}
    return (value.dtype, value.shape, value.tobytes()) if isinstance(value, np.ndarray) else value


@pytest.mark.parametrize("seed", range(5))
def test_rows_may_be_chosen_and_cut_in_any_order(seed):
    rng = np.random.default_rng(seed)
    texts = some_texts(20, 30)
    tables = [TOKENISER.extract(texts), in_shares(texts, [3, 4, 11])]
    for _ in range(2):
        rows = rng.choice(len(tables[0].characters), 15)
        tables = [table[rows] for table in tables]
        assert spelt_out(tables[1]) == spelt_out(tables[0])
        cuts = np.array([0, *np.sort(rng.uniform(0, 15, 12)), 15])
        tables = [table.recut(cuts) for table in tables]
        assert spelt_out(tables[1]) == spelt_out(tables[0])


@pytest.mark.parametrize("estimator", [Style(typography="author", romanian=False), Subject(), Register()])
@pytest.mark.parametrize("rows", [2000, 10], ids=["texts cut", "texts joined"])
def test_a_fit_does_not_depend_on_the_shares(estimator, rows, monkeypatch):
    monkeypatch.setattr("chips.models.style.pieces._ROWS", rows)
    texts = some_texts(60, 2500)
    train = np.flatnonzero(np.arange(60) % 4)
    results = []
    for table in (TOKENISER.extract(texts), in_shares(texts, [10, 11, 33])):
        fitted = clone(estimator).fit_table(table[train], train // 20)
        results.append(learnt({"fit": fitted, "decisions": fitted.decide_table(table[np.arange(60)[::-2]])}))
    assert results[0] == results[1]


@pytest.mark.parametrize("view", VIEWS)
def test_lengths_are_those_that_counting_finds(view):
    table = TOKENISER.extract(some_texts(20, 30))
    reading = Reading(table, Lexicon.learn(table))
    assert reading.lengths(view).tolist() == reading.counts(view, reading.vocabulary(view, 10))[1].tolist()


def test_strips_of_rows_give_what_the_whole_gives(monkeypatch):
    monkeypatch.setattr(root_rates, "_ENTRIES_AT_ONCE", 7)
    rng = np.random.default_rng(0)
    counts = rng.poisson(0.5, (30, 20)).astype(np.float32) * (np.arange(30) % 7 > 0)[:, None]
    symbols, scales, matrix = rng.integers(1, 99, 30), rng.random(20, np.float32), rng.random((20, 3))
    values = sparse.csr_array(counts)
    root_rates.take_roots(values, symbols)
    root_rates.scale_columns(values, scales)
    np.testing.assert_allclose(values.toarray(), np.sqrt(counts / symbols[:, None]) * scales, rtol=1e-6)
    np.testing.assert_allclose(root_rates.row_squares(values), row_norms(values, squared=True), rtol=1e-6)
    np.testing.assert_array_equal(root_rates.row_products(values, matrix), values @ matrix)
