from dataclasses import replace

import numpy as np
import pytest

from chips.confidence.calibration import Calibration
from chips.confidence.strangers import KnownFits, StrangerTest, equal_weights
from chips.models.base import softmax


def fits(mean, seed, count=6000):
    rng = np.random.default_rng(seed)
    authors = rng.integers(3, size=count)
    lengths = np.exp(rng.uniform(6, 10, count))
    decisions = rng.normal(mean, 0.1, count) * np.log(lengths) / 8
    return KnownFits(decisions, np.zeros(count), authors, lengths, authors, np.ones(count, bool))


def accepted(test, texts):
    return np.mean(test.margins(texts) >= 0)


def test_a_high_score_does_not_save_a_text_that_is_far_from_its_author():
    own = replace(fits(0.5, 0), likeness=np.random.default_rng(3).normal(size=6000))
    test = StrangerTest(3).fit(own, fits(0.2, 1))
    assert accepted(test, fits(0.5, 2)) > 0.9
    assert accepted(test, replace(fits(0.5, 2), likeness=np.full(6000, -6.0))) < 0.1


@pytest.mark.parametrize(("stranger", "rejected"), [(0.1, 0.023), (0.4, 0.1), (None, 0.05)])
def test_the_threshold_weighs_both_errors_up_to_its_limit(stranger, rejected):
    test = StrangerTest(3).fit(fits(0.5, 0), stranger and fits(stranger, 1))
    assert 1 - accepted(test, fits(0.5, 2)) == pytest.approx(rejected, abs=0.015)


def test_a_strangers_share_is_uniform_among_strangers_and_nan_without_them():
    new = fits(0.2, 2)
    shares = StrangerTest(3).fit(fits(0.5, 0), fits(0.2, 1)).stranger_shares(new)
    np.testing.assert_allclose(np.quantile(shares, [0.05, 0.5, 0.9]), [0.05, 0.5, 0.9], atol=0.025)
    assert np.isnan(StrangerTest(3).fit(fits(0.5, 0)).stranger_shares(new)).all()


def test_equal_weights_calibrate_as_if_the_authors_were_equally_likely():
    rng = np.random.default_rng(0)

    def drawn(odds):
        """The first author is easy to tell, and the others are not."""
        truth = rng.choice(3, 6000, p=odds)
        signal = np.eye(3)[truth] * np.where(truth == 0, 3, 0.7)[:, None]
        return softmax(rng.normal(size=(6000, 3)) + signal), np.full(6000, 5000), truth

    known = drawn([0.9, 0.05, 0.05])
    shares, lengths, truth = drawn([1 / 3] * 3)
    coverage = []
    for weights in (None, equal_weights(known[2])):
        calibration = Calibration().fit(*known, 6000, weights)
        sets = calibration.candidates(calibration.probabilities(shares, lengths), lengths)
        coverage.append(sets[np.arange(6000), truth].mean())
    assert coverage[0] < 0.85 < 0.93 < coverage[1]
