import re
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from chips.attribution.storage import format_of
from chips.cli.compose import compose_config
from chips.compute.base import Checkpoints, Executor
from chips.models.works import Works
from chips.protocol import develop
from chips.selection.bench import Facilities
from chips.selection.events import Listener
from chips.text.normalise import AsTyped, Normalisation
from chips.training.config import plan_of
from tests.experiments import developed, documents
from tests.generated import prose

STYLE = ("model=style", "selection.folds=3")


@pytest.fixture(scope="module")
def development():
    return developed(documents(4, 6, contrast=0.6), *STYLE)


def judged(model, texts):
    return model.judge(Works.of(texts), ["style"])["style"]


def test_it_is_the_answer_and_tells_its_authors_from_strangers(development):
    model = development.model
    own = judged(model, [prose(name, 40, contrast=0.6) for name in model.authors])
    strange = judged(model, [prose(name, 40, contrast=0.6) for name in ("Ene", "Florea", "Grui", "Horea")])
    assert (model.default_method, format_of(model), own.best.tolist()) == ("style", 3, [0, 1, 2, 3])
    assert own.familiarity.min() > 0 > np.median(strange.familiarity)
    assert own.stranger_share.max() < 0.05 < np.median(strange.stranger_share)
    assert development.quality["style"]["unknown_auroc"] > 0.9


def test_a_text_on_another_subject_gets_wider_probabilities(development):
    model = development.model
    texts = [prose("Brad", work, contrast=0.6) for work in range(40, 50)]
    counts = Counter(re.findall(r"\w+", "".join(each.text for each in documents(4, 6, contrast=0.6)).lower()))
    common = {word for word, _ in counts.most_common(200)}
    other = [
        re.sub(r"\w+", lambda word: word[0] + "x" * (word[0].lower() not in common), text) for text in texts
    ]
    shifted = judged(model, other)
    assert judged(model, texts).other_subject.mean() < 0.5
    assert shifted.other_subject.all()
    plain = model.ensemble.confidence["style"].own.calibration.probabilities(
        shifted.shares, Works.of(other).characters
    )
    assert (shifted.probabilities.max(axis=1) < plain.max(axis=1)).all()
    assert (shifted.probabilities.argmax(axis=1) == shifted.best).all()


def test_an_author_with_one_work_is_in_every_fit_and_never_tested():
    fitted_authors = []

    class Watcher(Executor):
        def map(self, function, tasks):
            if function.__name__ == "_decide":
                fitted_authors.extend(set(y.tolist()) for _, _, _, y, _, _ in tasks)
            return super().map(function, tasks)

    given = [
        each
        for each in documents(4, 7, files=2, characters=900)
        if each.author != "Brad" or each.title == "0"
    ]
    made = developed(given, *STYLE, facilities=Facilities(Watcher(), Checkpoints(), Listener()))
    assert fitted_authors and all(1 in authors for authors in fitted_authors)
    assert set(made.out_of_fold.truth) == {0, 2, 3}
    verdicts = judged(made.model, [prose("Brad", 40)])
    assert verdicts.probabilities.argmax() == 1


def test_where_most_authors_have_one_work_there_are_no_folds_and_confidence_is_carried():
    made = developed(documents(3, 1, files=8, characters=3000), *STYLE)
    verdicts = judged(made.model, [prose("Cerna", 40)])
    assert (made.out_of_fold, verdicts.own_weight.tolist(), verdicts.best.tolist()) == (None, [0], [2])
    assert verdicts.probabilities[0, 2] > 0.8


def test_the_authors_typography_changes_nothing_for_the_papers_methods():
    def retyped(text):
        return text.replace(", ", ",  ").replace("\n", "\n\n").replace('"', "”")

    scores = []
    for normalise in (Normalisation(), AsTyped()):
        given = [
            replace(each, text=normalise(retyped(each.text))) for each in documents(2, 4, characters=900)
        ]
        plan = plan_of(compose_config(["model=ch_svm", "selection=quick"]))
        made = develop(given, plan, normalise, "", Facilities.plain())
        answer = made.model.judge(Works.of([normalise(retyped(prose("Alba", 9)))]), ["ch_svm"])["ch_svm"]
        scores.append(np.vstack([made.out_of_fold.shares["ch_svm"], answer.shares]))
        assert format_of(made.model) == len(scores)
    np.testing.assert_array_equal(*scores)
