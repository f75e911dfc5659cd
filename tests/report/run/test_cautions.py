import numpy as np
import pytest
from markdown_it import MarkdownIt

from chips.evaluation.predictions import Predictions
from chips.report.run.cautions import weak_answers
from chips.report.run.descriptions import code


def scored(truth, **wrong):
    """Each method misses that many works, spread evenly."""
    truth = np.array(truth)
    named = {"majority": np.zeros_like(truth)}
    for method, misses in wrong.items():
        named[method] = truth.copy()
        named[method][np.linspace(0, len(truth) - 1, misses).astype(int)] ^= 1
    shares = {method: np.eye(2)[authors] for method, authors in named.items()}
    return Predictions(list(map(str, range(len(truth)))), truth, np.ones_like(truth), shares)


EQUAL = [0] * 20 + [1] * 20


@pytest.mark.parametrize(
    ("predictions", "said"),
    [
        (None, []),
        (scored(EQUAL, style=2, delta=0), []),
        (scored([0, 0, 1, 1], style=0), []),
        (scored([0] * 30 + [1] * 9, style=5), []),
        (scored(EQUAL, style=20), ["is no better than majority (20)"]),
        (scored(EQUAL, style=18), ["allowing for chance, no better than majority"]),
        (scored(EQUAL, style=10, delta=0, ngram=1), ["clearly worse than delta (40)"]),
        (scored(EQUAL, style=24, delta=0), ["no better", "clearly worse"]),
    ],
)
def test_weak_answers(predictions, said):
    lines = weak_answers(predictions, "style")
    assert len(lines) == len(said)
    assert all(words in line for words, line in zip(said, lines, strict=True))


@pytest.mark.parametrize(
    "name", ["*a* _b_", "`", "a``b`", "<img src=x>", "![a](http://x)", "a\n\n# b", "a\\"]
)
def test_a_name_stays_text_in_markdown(name):
    _, inline, _ = MarkdownIt().parse(f"Of {code(name)}.")
    assert [each.content for each in inline.children] == ["Of ", name.replace("\n", " "), "."]
