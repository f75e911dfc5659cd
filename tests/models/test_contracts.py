"""What selection, storage and serving rely on at each seam, for every method that the configs name."""

import pickle
from functools import cache

import numpy as np
import pytest
import yaml
from sklearn.base import clone

from chips.attribution.encoding import decode, encode
from chips.confidence.profile import AuthorProfile
from chips.config_folder import config_folder
from chips.models.base import TextClassifier, softmax
from chips.models.catalogue import estimator_class
from chips.models.fusion import Combiner
from chips.models.reranker import Reranker, stacked
from chips.models.works import Scores
from tests.generated import labelled

METHODS = [yaml.safe_load(path.read_bytes()) for path in sorted(config_folder().glob("model/method/*.yaml"))]
CLASSES = {estimator_class(method["estimator"]): method for method in METHODS} | {AuthorProfile: {}}
READERS = [each for each in CLASSES if issubclass(each, TextClassifier)]
COMBINERS = [each for each in CLASSES if issubclass(each, Combiner)]

TEXTS, AUTHORS = labelled(3, 5)
LABELS = np.unique(AUTHORS, return_inverse=True)[1]
HELD = np.array([14, 0, 7])
TRAIN = np.setdiff1d(np.arange(len(TEXTS)), HELD)


@cache
def fitted(reader):
    model = reader()
    return model.fit_table(model.extractor().extract([TEXTS[i] for i in TRAIN]), LABELS[TRAIN], TRAIN)


def held_decisions(model):
    return model.decide_table(model.extractor().extract([TEXTS[i] for i in HELD]))


def stored(estimator):
    arrays = {}
    return decode(encode(estimator, arrays), arrays)


def test_every_method_is_one_of_the_two_kinds():
    assert {*READERS, *COMBINERS} == set(CLASSES)


@pytest.mark.parametrize("reader", READERS)
def test_a_table_gives_each_text_the_same_entry_whatever_it_was_measured_with(reader):
    extractor = reader().extractor()
    assert len({extractor, reader().extractor(), pickle.loads(pickle.dumps(extractor))}) == 1
    table = extractor.concatenate([extractor.extract(TEXTS[:4]), extractor.extract(TEXTS[4:])])
    table = pickle.loads(pickle.dumps(table))
    model = reader().fit_table(table[TRAIN], LABELS[TRAIN], TRAIN)
    np.testing.assert_allclose(model.decide_table(table[HELD]), held_decisions(fitted(reader)), atol=1e-4)


@pytest.mark.parametrize("reader", READERS)
def test_an_estimator_decides_alike_on_a_path_from_its_files_and_in_its_explanation(reader):
    model = fitted(reader)
    decisions = held_decisions(model)
    assert decisions.shape == (len(HELD), 3)
    assert clone(model).get_params() == reader().get_params()

    table = model.extractor().extract(TEXTS)
    path = reader.decide_path([reader(), reader()], table[TRAIN], LABELS[TRAIN], TRAIN, table[HELD])
    np.testing.assert_allclose(path, [decisions, decisions], atol=1e-3)
    np.testing.assert_allclose(held_decisions(stored(model)), decisions, atol=1e-9)
    parts = model.contributions(TEXTS[HELD[0]])
    assert len(parts.names) == len(parts.values)
    np.testing.assert_allclose(parts.values.sum(axis=0), decisions[0], atol=1e-4)


@pytest.mark.parametrize("combiner", COMBINERS)
def test_a_combiner_scores_each_work_by_itself_and_from_its_files(combiner):
    rng = np.random.default_rng(0)
    truth = np.arange(60) % 4
    decisions = rng.normal(size=(len(CLASSES[combiner]["parts"]), 60, 4)) + np.eye(4)[truth]
    parts = [Scores(softmax(each), each) for each in decisions]
    lengths = rng.integers(200, 9000, 60)
    sizes = np.column_stack([np.ones_like(lengths), lengths])
    model = clone(combiner())
    if model.learns_from_excerpts:
        model.fit(parts, lengths, truth, 5000.0)
    elif isinstance(model, Reranker):
        model.fit(stacked(parts), sizes, truth)

    scores = model.combine(parts, sizes)
    np.testing.assert_allclose(scores.shares.sum(axis=1), 1)
    np.testing.assert_allclose(softmax(scores.decisions), scores.shares)
    some = stored(model).combine([part[HELD] for part in parts], sizes[HELD])
    np.testing.assert_allclose(some.shares, scores.shares[HELD])
    if weights := model.part_weights():
        added = np.tensordot(weights, decisions, 1) + model.offsets(lengths)
        np.testing.assert_allclose(added, scores.decisions)
