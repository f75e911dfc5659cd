import textwrap

import numpy as np
import pytest
from sklearn.base import clone

from chips.models.edition_ngram import EditionNgramSvm
from chips.models.ngram import NgramSvm
from chips.text.edition import edition_proof
from tests.generated import NAMES, labelled, prose

TEXTS, AUTHORS = labelled(authors=3, works=4)
UNSEEN = [prose(name, 99) for name in NAMES[:3]]
RETYPED = [textwrap.fill(text, 60).replace("â", "î").replace('"', "«") for text in UNSEEN]


@pytest.mark.parametrize("romanian", [False, True])
def test_it_is_the_ngram_svm_on_the_edition_proof_text(romanian):
    model = clone(EditionNgramSvm(C=1, romanian=romanian)).fit(TEXTS, AUTHORS)
    train, unseen = (
        NgramSvm().extractor().extract([edition_proof(text, romanian) for text in texts])
        for texts in (TEXTS, UNSEEN)
    )
    expected = NgramSvm(C=1).fit_table(train, AUTHORS).decide_table(unseen)
    np.testing.assert_array_equal(model.decision_function(UNSEEN), expected)


def test_another_edition_gets_the_same_scores_and_reasons():
    model = EditionNgramSvm().fit(TEXTS, AUTHORS)
    decisions = model.decision_function(UNSEEN)
    np.testing.assert_array_equal(model.decision_function(RETYPED), decisions)
    parts = model.contributions(RETYPED[0])
    assert parts.names == model.contributions(UNSEEN[0]).names
    np.testing.assert_allclose(parts.values.sum(axis=0), decisions[0], atol=1e-5)


def test_its_table_is_not_shared_with_another_reading():
    extractors = [
        model.extractor() for model in (NgramSvm(), EditionNgramSvm(), EditionNgramSvm(romanian=False))
    ]
    assert len(set(extractors)) == 3
