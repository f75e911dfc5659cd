"""From a frequency table to distances, trees and a map."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chips.errors import ChipsError
from chips.exploration.agreement import Agreement, agreement
from chips.exploration.distances import distance_tables, links, nearest, standardised
from chips.exploration.settings import Settings
from chips.exploration.texts import Floats, Frequencies, Text
from chips.exploration.trees import Tree, consensus, ward_tree
from chips.exploration.word_map import WordMap, word_map
from chips.features.word_spans import is_unspaced

_NEIGHBOURS = 3


@dataclass(frozen=True)
class Analysis:
    """`words` were compared. `consensus` and the network's `edges` come from each of the `sizes`."""

    texts: Sequence[Text]
    settings: Settings
    words: int
    distances: Floats
    neighbours: NDArray[np.intp]
    tree: Tree
    sizes: Sequence[int]
    consensus: Tree
    edges: Sequence[tuple[int, int, int]]
    map: WordMap
    agreement: Agreement

    @property
    def unit(self) -> str:
        """What was counted, by most of the table."""
        unspaced = sum(is_unspaced(word[0]) for word in self.map.words if word)
        return "character 1–2-grams" if 2 * unspaced > self.words else "words"


def compared_words(frequencies: Frequencies, settings: Settings) -> Frequencies:
    """The part of the table that `analyse` needs."""
    culled = frequencies.culled(settings.least_texts(len(frequencies.percentages)), settings.words_needed)
    if len(culled.words) < 2:
        remedy = f"Lower culling={settings.culling}." if settings.culling else "Give longer texts."
        raise ChipsError(f"Fewer than two words are left to compare. {remedy}")
    if not np.ptp(culled.percentages[:, : settings.words], axis=0).any():
        raise ChipsError("Every text has the same word frequencies, so none is nearer. Add other texts.")
    return culled


def analyse(texts: Sequence[Text], frequencies: Frequencies, settings: Settings) -> Analysis:
    scores = standardised(frequencies.percentages)
    words = min(settings.words, len(frequencies.words))
    sizes = settings.consensus_sizes(len(frequencies.words))
    every_size = sorted({*sizes, words})
    trees = {}
    weights = np.zeros((len(texts), len(texts)), dtype=np.int32)
    for size, table in zip(every_size, distance_tables(scores, settings.distance, every_size), strict=True):
        trees[size] = ward_tree(table)
        if size in sizes:
            weights += links(table)
        if size == words:
            distances = table
    return Analysis(
        texts,
        settings,
        words,
        distances,
        nearest(distances, _NEIGHBOURS),
        trees[words],
        sizes,
        consensus([trees[size] for size in sizes], trees[words].order),
        [(source, target, int(weights[source, target])) for source, target in np.argwhere(weights).tolist()],
        word_map(scores[:, :words], frequencies.words[:words]),
        agreement(distances, texts),
    )
