import numpy as np
import pytest
from sklearn.linear_model import RidgeClassifier

from chips.models.solvers.ridge import fit_ridges


@pytest.mark.parametrize(("samples", "width", "classes"), [(90, 12, 4), (10, 40, 3), (30, 5, 2)])
def test_blocks_give_scikit_learns_decisions(samples, width, classes):
    rng = np.random.default_rng(0)
    features = rng.random((samples, width), dtype=np.float32)
    labels, weights, held = np.arange(samples) % classes, rng.random(samples), rng.random((6, width))
    blocks = [(features[s], labels[s], weights[s]) for s in (slice(0, 1), slice(1, 7), slice(7, None))]
    penalties = [0.03, 1.0]
    mean, path, intercepts = fit_ridges(blocks, classes, width, penalties)

    variance = np.cov(features.T, aweights=weights, bias=True).diagonal().mean()
    for penalty, coefficients in zip(penalties, path, strict=True):
        plain = RidgeClassifier(alpha=penalty * variance * weights.sum())
        expected = plain.fit(features.astype(float), labels, weights).decision_function(held)
        expected = np.column_stack([-expected, expected]) if classes == 2 else expected
        np.testing.assert_allclose((held - mean) @ coefficients.T + intercepts, expected, atol=1e-8)


def test_identical_samples_favour_nobody():
    block = np.full((4, 3), 0.3, dtype=np.float32), np.array([0, 1, 0, 1]), np.array([0.1, 0.2, 0.7, 0.6])
    _, (coefficients,), intercepts = fit_ridges([block], 2, 3, [0.1])
    np.testing.assert_allclose(coefficients, 0, atol=1e-4)
    np.testing.assert_allclose(intercepts, 0, atol=1e-12)
