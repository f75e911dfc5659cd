import numpy as np
import pytest

from chips.features import profiles
from chips.features.positions import observations
from chips.features.profiles import Profiler
from chips.text.edition import edition_proof
from tests.generated import prose

PROFILER = Profiler(window=256, romanian=True)
TEXTS = [prose("Alba", 0, 3000), "Da.", "", prose("Brad", 1, 300), "字文" * 400]


def dense(stretches, keys):
    return np.vstack([block for _, block in stretches.blocks(keys)])


def plain_rows(text, keys, first_quarters, span):
    count = 2 * max(2, round(2 * len(text) / PROFILER.window))
    places, found = observations(text)
    rows = []
    for first in range(count - span + 1)[first_quarters]:
        inside = [at for at in range(len(text)) if first <= at * count // len(text) < first + span]
        own = found[np.isin(places, inside)]
        rows.append(np.sqrt((own[:, None] == keys).sum(axis=0) / max(len(inside), 1)))
    return np.array(rows)


@pytest.mark.parametrize("text", TEXTS, ids=["long", "one word", "empty", "one window", "no spaces"])
def test_rows_are_roots_of_frequencies(text, monkeypatch):
    monkeypatch.setattr(profiles, "_ROWS_AT_ONCE", 5)
    table, folded = PROFILER.extract([text]), edition_proof(text, True)
    keys = np.unique(observations(folded + " x")[1])[::2]
    windows = plain_rows(folded, keys, slice(0, None, 2), 4)
    np.testing.assert_allclose(dense(table.windows, keys), windows, rtol=1e-6)
    np.testing.assert_allclose(table.windows.means(keys), [windows.mean(axis=0)], rtol=1e-6)
    excerpts = plain_rows(folded, keys, slice(1, None, 8), 1)
    np.testing.assert_allclose(dense(table.excerpts, keys), excerpts, rtol=1e-6)


def test_a_texts_rows_depend_on_that_text_alone():
    chosen = np.array([3, 0, 2, 0])
    picked = PROFILER.concatenate([PROFILER.extract(TEXTS[:2]), PROFILER.extract(TEXTS[2:])])[chosen]
    direct = PROFILER.extract([TEXTS[text] for text in chosen])
    keys = np.unique(direct.windows.rows.indices)
    for ours, theirs in ((picked.windows, direct.windows), (picked.excerpts, direct.excerpts)):
        np.testing.assert_array_equal(ours.sizes, theirs.sizes)
        np.testing.assert_array_equal(dense(ours, keys), dense(theirs, keys))


def test_measuring_in_passages_hardly_moves_the_mean(monkeypatch):
    text = prose("Alba", 0, 40_000)
    whole = PROFILER.extract([text]).windows
    monkeypatch.setattr(profiles, "LONGEST_PASSAGE", 10_000)
    parts, keys = PROFILER.extract([text]).windows, np.unique(whole.rows.indices)
    assert len(parts.sizes) == 1
    assert parts.sizes[0] < whole.sizes[0]
    np.testing.assert_allclose(parts.means(keys), whole.means(keys), atol=0.005)


def test_a_window_needs_four_quarters():
    with pytest.raises(ValueError, match="window must be at least 4"):
        Profiler(3, True).extract(["text"])
