"""What the models go by: each author's telling words and strongest features, and each author's spectra."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from chips.features.spectra import CHANNELS, NFFT, PERIODS, SUMMARIES, Spectra
from chips.models.base import Floats
from chips.models.ch_svm import ChSvm
from chips.models.delta import Delta
from chips.models.fft12_lr import Fft12Lr
from chips.models.style.classifier import Style
from chips.report.charts.profiles import profiles_chart
from chips.report.run.results import Results
from chips.report.run.sections.blocks import AUTHOR, FITTED, Block, Figure, file_name, method_label
from chips.report.run.sections.words import delta_words, style_words
from chips.report.table import Column, Row, Table, numbers, words

_STRONGEST = 3
# Without FFT12-LR the spectra come from a sample, so that a report stays cheap beside the training.
_SAMPLED_TEXTS = 8
_SAMPLED_CHARACTERS = 600_000


def evidence(results: Results) -> Iterator[Block]:
    model = results.development.model
    means = None
    for method, fitted in model.ensemble.methods.items():
        if isinstance(fitted.estimator, Style) and fitted.reported:
            yield style_words(method, model.authors, fitted.estimator)
        elif isinstance(fitted.estimator, Delta):
            yield delta_words(method, model.authors, fitted.estimator)
    for method, fitted in model.ensemble.methods.items():
        if isinstance(fitted.estimator, ChSvm):
            yield _strongest(method, "features", model.authors, fitted.estimator, "")
        elif isinstance(fitted.estimator, Fft12Lr):
            yield _strongest(method, "bands", model.authors, fitted.estimator, ": period ")
            means = fitted.estimator.author_means_
    if means is None:
        yield _spectra(model.authors, _sampled_means(results), "a sample of the development texts")
    else:
        yield _spectra(model.authors, means, "all development texts")


def _strongest(
    method: str, noun: str, authors: Sequence[str], estimator: ChSvm | Fft12Lr, among: str
) -> Table:
    names = estimator.feature_names()
    weights = estimator.coef_ * [among in name for name in names]
    rows: list[Row] = []
    for author, own in zip(authors, weights, strict=True):
        row: dict[str, object] = {"author": author}
        for rank, feature in enumerate(np.argsort(-own, kind="stable")[:_STRONGEST], start=1):
            if own[feature] > 0:
                row |= {f"feature_{rank}": names[feature], f"weight_{rank}": float(own[feature])}
        rows.append(row)
    columns = [
        Column(label, (f"feature_{rank}", f"weight_{rank}"), _weighted)
        for rank, label in enumerate(("Strongest", "Second", "Third"), start=1)
    ]
    note = (
        "The largest positive weights, on standardised features: more of the feature speaks for the author. "
        "They show what the model uses, which may be an editor's habit as well as the author's."
    )
    if among:
        note += (
            " A band names a mark and the distance, in characters, at which it recurs. The longest band "
            "mostly reflects how frequent the mark is."
        )
    title = f"Strongest {method_label(method)} {noun} of each author"
    return Table(file_name(noun, method), title, FITTED, [AUTHOR, *columns], rows, note)


def _weighted(feature: str, weight: float) -> str:
    """A lone comma or full stop would be lost without quotation marks."""
    start, _, last = feature.rpartition(" ")
    return (f"{start} “{last}”" if len(last) == 1 else feature) + f" ({weight:.2f})"


def _sampled_means(results: Results) -> Floats:
    model = results.development.model
    texts = defaultdict(list)
    for document in results.split.development:
        texts[document.author].append(document.text)
    each = _SAMPLED_CHARACTERS // len(model.authors)
    number = min(max(each // NFFT, 1), _SAMPLED_TEXTS)
    spectra = Spectra(model.writing.diacritics)
    length = max(each // number, NFFT)
    samples = ([text[:length] for text in texts[author][:number]] for author in model.authors)
    return np.array([spectra.extract(sample).mean(axis=0) for sample in samples])


def _spectra(authors: Sequence[str], means: Floats, basis: str) -> Figure:
    bands = means.reshape(len(authors), len(CHANNELS), len(SUMMARIES))[:, :, : len(PERIODS)]
    # A text without the mark has no spectrum, and adds zeros to the mean. Dividing by the sum leaves it out.
    totals = bands.sum(axis=2, keepdims=True)
    shares = bands / np.where(totals > 1e-9, totals, np.nan)
    # Each band is half as wide as the one before. The last has one frequency, into which the mean leaks.
    density = (shares * [long / 2 for _, long in PERIODS])[:, :, :-1]
    keys = [f"period_{short}_{long}" for short, long in PERIODS]
    title = "Channel spectra of each author"
    rows = [
        {"author": author, "channel": channel, **dict(zip(keys, own, strict=True))}
        for author, spectra in zip(authors, shares.round(6).tolist(), strict=True)
        for channel, own in zip(CHANNELS, spectra, strict=True)
        if not np.isnan(own[0])
    ]
    columns = [numbers(f"{short}–{long}", key) for (short, long), key in zip(PERIODS, keys, strict=True)]
    note = (
        "The share of a channel's power in each band of periods, averaged over the texts that have the mark."
    )
    reading = (
        "Each small curve shows how strongly a mark recurs at distances from 2 characters (left) to 1,024 "
        "(right), on logarithmic scales. Thick blue is the author and thin orange the mean of all authors: "
        "where they part, the author has a rhythm of their own. Very short texts lift the right end."
    )
    table = Table(
        "spectra", title, basis, [AUTHOR, words("Channel", "channel"), *columns], rows, note, shown=0
    )
    drawing = profiles_chart(title, authors, CHANNELS, np.log(np.maximum(density, 1e-3)))
    return Figure(title, basis, reading, [drawing], table)
