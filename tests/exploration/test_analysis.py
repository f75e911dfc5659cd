from collections import Counter
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from scipy.spatial.distance import cdist
from scipy.stats import zscore

from chips.errors import ChipsError
from chips.exploration.agreement import Agreement, agreement
from chips.exploration.analysis import analyse, compared_words
from chips.exploration.settings import Settings
from chips.exploration.texts import Frequencies
from chips.exploration.trees import Tree, consensus, newick
from tests.exploration.invented import analysed, invented

AUTHORS = [*"AAAABBBBCCCC"]


def plain_distances(percentages, distance):
    scores = zscore(percentages, ddof=1)
    if distance == "cosine":
        return cdist(scores, scores, "cosine")
    return cdist(scores, scores, "cityblock") / scores.shape[1]


def plain_ward(distances):
    """R's ward.D: Lance and Williams's update, applied to the distances as they are."""
    between = {frozenset([frozenset([a]), frozenset([b])]): distances[a, b] for a, b in pairs(distances)}
    groups = {frozenset([text]) for text in range(len(distances))}
    heights = {}
    while len(groups) > 1:
        a, b = min(combinations(groups, 2), key=lambda pair: between[frozenset(pair)])
        heights[a | b] = between[frozenset([a, b])]
        groups -= {a, b}
        for c in groups:
            both = sum((len(own) + len(c)) * between[frozenset([own, c])] for own in (a, b))
            between[frozenset([a | b, c])] = (both - len(c) * heights[a | b]) / len(a | b | c)
        groups.add(a | b)
    return heights


def pairs(table):
    return combinations(range(len(table)), 2)


def by_group(tree, values):
    return dict(zip(map(frozenset, tree.members()[tree.texts :]), values[tree.texts :], strict=True))


@pytest.mark.parametrize("distance", ["cosine", "burrows"])
def test_distances_trees_and_edges_equal_the_plain_computations(distance):
    texts, frequencies = invented(AUTHORS, words=600, contrast=0.3)
    found = analyse(texts, frequencies, Settings(250, distance))
    expected = plain_distances(frequencies.percentages[:, :250], distance)
    np.testing.assert_allclose(found.distances, expected, atol=1e-12)
    assert found.neighbours.tolist() == np.argsort(expected)[:, 1:4].tolist()
    assert by_group(found.tree, found.tree.heights) == pytest.approx(plain_ward(expected))

    assert found.sizes == [100, 200, 300, 400, 500, 600]
    tables = [plain_distances(frequencies.percentages[:, :size], distance) for size in found.sizes]
    votes = Counter(group for table in tables for group in plain_ward(table))
    assert {3, 4} <= set(votes.values())
    majority = {group: count / 6 for group, count in votes.items() if count > 3}
    assert by_group(found.consensus, found.consensus.support) == majority
    weights = Counter()
    for table in tables:
        for text, others in enumerate(np.argsort(table)[:, 1:4].tolist()):
            for other, weight in zip(others, (3, 2, 1), strict=True):
                weights.update({(text, other): weight, (other, text): weight})
    assert found.edges == sorted((*pair, weight) for pair, weight in weights.items())


@pytest.mark.parametrize("texts", [12, 120])
def test_the_map_is_the_first_two_principal_components(texts):
    named, frequencies = invented(AUTHORS * (texts // 12))
    found = analyse(named, frequencies, Settings()).map
    scores = zscore(frequencies.percentages, ddof=1)
    left, lengths, _ = np.linalg.svd(scores, full_matrices=False)
    np.testing.assert_allclose(abs(found.places), abs(left * lengths)[:, :2], atol=1e-8)
    np.testing.assert_allclose(found.shares, (lengths**2 / (lengths**2).sum())[:2])
    along = scores.T @ found.places[:, 0]
    assert found.pulling(0, 1)[0] == frequencies.words[along.argmax()]
    assert found.pulling(0, -1)[0] == frequencies.words[along.argmin()]


@pytest.mark.parametrize(
    ("words", "available", "sizes"),
    [
        (1000, 5000, range(100, 1001, 100)),
        (100, 250, [100, 200, 250]),
        (300, 900, [100, 200, 300]),
        (50, 9, [9]),
    ],
)
def test_the_consensus_stops_where_the_words_do(words, available, sizes):
    assert Settings(words).consensus_sizes(available) == list(sizes)


def test_culling_keeps_the_words_of_at_least_that_share_of_the_texts():
    table = Frequencies([*"abcd"], np.array([[1, 1, 1, 1], [2, 0, 1, 0], [3, 0, 1, 0], [4, 2, 0, 0.0]]))
    kept = {c: "".join(compared_words(table, Settings(culling=c)).words) for c in (0, 50, 51)}
    assert kept == {0: "abcd", 50: "abc", 51: "ac"}
    with pytest.raises(ChipsError, match="Lower culling=100"):
        compared_words(table, Settings(culling=100))
    with pytest.raises(ChipsError, match="same word frequencies"):
        compared_words(Frequencies([*"ab"], np.ones((3, 2))), Settings())


def test_a_word_that_never_varies_counts_for_nothing():
    texts, frequencies = invented(AUTHORS, words=20)
    frequencies.percentages[:, 0] = 0.1
    expected = plain_distances(frequencies.percentages[:, 1:], "cosine")
    np.testing.assert_allclose(analyse(texts, frequencies, Settings()).distances, expected, atol=1e-12)


def test_scores_leave_out_the_unnamed_and_the_only_text_of_an_author():
    found = analysed([*AUTHORS, None, "D"]).agreement
    assert (found.neighbours.right, found.neighbours.texts, found.adjusted_rand_index) == (12, 12, 1)
    assert analysed([None] * 4).agreement == analysed([*"AAA"]).agreement == Agreement()
    assert analysed([*"ABC"]).agreement.neighbours.accuracy is None


def test_a_copy_flatters_only_the_plain_accuracy():
    texts, _ = invented([*"AAABB"])
    texts[:2] = [replace(text, marks=("copy 1",)) for text in texts[:2]]
    places = np.array([[0], [0.1], [9], [2], [2.5]])
    found = agreement(cdist(places, places), texts)
    assert (found.neighbours.accuracy, found.unrelated.accuracy) == (4 / 5, 2 / 5)


def test_newick_quotes_names_and_gives_lengths_or_support():
    tree = Tree(3, [(), (), (), (0, 1), (3, 2)], [0, 0, 0, 0.5, 2])
    other = Tree(3, [(), (), (), (1, 2), (0, 3)], [0, 0, 0, 1, 2])
    names = ["Ana_Știu", "O'Hara (a, b):1;", "c d"]
    assert newick(tree, names) == "((Ana_Știu:0.5,'O''Hara (a, b):1;':0.5):1.5,'c d':2);\n"
    assert newick(consensus([tree, tree, other], [0, 1, 2]), "abc") == "((a,b)67,c)100;\n"
    assert newick(consensus([tree, other], [2, 1, 0]), "abc") == "(c,b,a)100;\n"
