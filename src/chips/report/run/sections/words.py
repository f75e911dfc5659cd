"""The words, phrases and marks that `style` and Delta go by, for each author."""

from collections.abc import Callable, Sequence

import numpy as np

from chips.corpus.many_authors import MANY_AUTHORS
from chips.features.style_views import NAME
from chips.models.base import Floats
from chips.models.delta import Delta
from chips.models.style.classifier import Style
from chips.models.style.habits import unpacked
from chips.report.run.sections.blocks import AUTHOR, FITTED, file_name, method_label
from chips.report.table import Column, Row, Table

_RANKS = ("Strongest", "Second", "Third", "Fourth")


def style_words(method: str, authors: Sequence[str], style: Style) -> Table:
    totals = 1000 * style.rates_["words"].sum(axis=0, dtype=np.float64)
    style = style.among(range(min(len(authors), MANY_AUTHORS)))
    rates = 1000 * style.rates_["words"].astype(np.float64)
    others = np.maximum(totals - rates, 0) / (len(authors) - 1)
    # A weight says what one occurrence is worth. A rare word seldom gets to speak, however heavy it is.
    strengths = np.maximum(style.weights_["words"].T, 0) * np.sqrt(np.maximum(rates - others, 0))
    note = (
        "Words, phrases and marks that speak for the author and are frequent enough to matter. In brackets: "
        "how often the author has it in 1,000 words and marks, against the mean of the other authors. Names "
        "are masked, and capitals ignored."
    )
    figures = {"rate": rates, "others_rate": others}
    spellings = [each.replace(NAME, "[name]") for each in unpacked(style.spellings_["words"])]
    return _table(method, authors, spellings, strengths, figures, "“{}” ({:.1f} / {:.1f})".format, note)


def delta_words(method: str, authors: Sequence[str], delta: Delta) -> Table:
    note = (
        f"Of the {len(delta.vocabulary_):,} commonest words, those that the author uses unusually often. "
        "In brackets is the word's weight in the author's profile. Delta does not mask names."
    )
    figures = {"weight": delta.coef_}
    return _table(method, authors, delta.vocabulary_, delta.coef_, figures, "“{}” ({:.2f})".format, note)


def _table(
    method: str,
    authors: Sequence[str],
    words: Sequence[str],
    strengths: Floats,
    figures: dict[str, Floats],
    show: Callable[..., str],
    note: str,
) -> Table:
    """`strengths` and each of `figures` have shape (authors, words), or have the first authors only."""
    if len(authors) > MANY_AUTHORS:
        note += f" These are the first {MANY_AUTHORS} of {len(authors):,} authors."
    rows: list[Row] = []
    for place, author in enumerate(authors[:MANY_AUTHORS]):
        row: dict[str, object] = {"author": author}
        for rank, word in enumerate(np.argsort(-strengths[place], kind="stable")[: len(_RANKS)], start=1):
            if strengths[place, word] > 0:
                row[f"word_{rank}"] = words[word]
                row |= {f"{name}_{rank}": float(values[place, word]) for name, values in figures.items()}
        rows.append(row)
    columns = [
        Column(label, tuple(f"{name}_{rank}" for name in ("word", *figures)), show)
        for rank, label in enumerate(_RANKS, start=1)
    ]
    title = f"Telling words of each author, by {method_label(method)}"
    return Table(file_name("words", method), title, FITTED, [AUTHOR, *columns], rows, note)
