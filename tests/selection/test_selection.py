import numpy as np
import pytest
from sklearn.model_selection import StratifiedKFold

from chips.compute.base import Checkpoints, Executor
from chips.cross_validation.development import DevelopmentSet
from chips.estimators import ChSvm
from chips.selection.bench import Facilities
from chips.selection.events import Listener
from tests.experiments import developed, documents

SMALL_GRID = ["model.ch_svm.grid.window=[768]", "model.ch_svm.grid.C=[0.03,1]", "model.chips_r.grid.C=[0.1]"]


class Trials(Listener):
    def __init__(self):
        self.seen = []

    def trial(self, method, trial):
        self.seen.append(trial)


def trials_of(given, *overrides):
    listener = Trials()
    development = developed(given, *overrides, facilities=Facilities(Executor(), Checkpoints(), listener))
    return development, sorted(listener.seen, key=lambda trial: trial.number)


def test_no_work_is_on_both_sides_of_any_fold_and_no_excerpt_is_trained_on():
    given, fits = documents(works=7, files=2, characters=700, contrast=0.3), []

    class Watcher(Executor):
        def map(self, function, tasks):
            if function.__name__ == "_decide":
                fits.extend((train, held) for _, _, train, _, _, held in tasks)
            return super().map(function, tasks)

    developed(given, "model=chips", *SMALL_GRID, facilities=Facilities(Watcher(), Checkpoints(), Listener()))
    data = DevelopmentSet.of(given).with_excerpts(42)
    work_of_text = data.source[data.units.work_of]
    assert len(fits) > 30
    for train, held in fits:
        assert not set(work_of_text[train]) & set(work_of_text[held])
        assert train.max() < len(given) <= held.max()


def test_out_of_fold_scores_come_from_the_folds_training_side_alone():
    given = documents(works=5, files=2, contrast=0.3)
    scores = developed(given, "model=ch_svm", "selection=quick").out_of_fold.shares["ch_svm"]
    texts, authors = np.array([[d.text, d.author] for d in given], dtype=object).T.reshape(2, -1, 2)
    for train, held in StratifiedKFold(5, shuffle=True, random_state=42).split(texts, authors[:, 0]):
        alone = ChSvm().fit(texts[train].ravel(), authors[train].ravel())
        expected = alone.predict_proba(texts[held].ravel()).reshape(len(held), 2, -1).mean(axis=1)
        np.testing.assert_allclose(scores[held], expected, atol=1e-9)


def test_the_grid_keeps_the_papers_order_and_a_tie_goes_to_the_earliest():
    development, trials = trials_of(documents(2, 3, contrast=3), "model=ch_svm")
    assert [list(trials[number].settings.values()) for number in (0, 1, 2, 10, 59)] == [
        [768, 0, 0.03, None],
        [768, 0, 0.03, "balanced"],
        [768, 0, 0.1, None],
        [768, 384, 0.03, None],
        [1280, 640, 3, "balanced"],
    ]
    assert {len(trial.folds) for trial in trials} == {3}
    assert {trial.summary["mean_macro_f1"] for trial in trials} == {1}
    assert development.selected["ch_svm"] == trials[0].settings


def test_tpe_is_seeded_and_picks_its_best_trial():
    given, overrides = (
        documents(works=4, characters=900, contrast=0.2),
        ["model=ch_svm", "selection=tpe", "selection.trials=14"],
    )
    (first, trials), (second, _) = trials_of(given, *overrides), trials_of(given, *overrides)
    assert first.choices["ch_svm"].grid == second.choices["ch_svm"].grid
    assert len({trial.settings["C"] for trial in trials}) == 14
    chosen = next(trial for trial in trials if trial.settings == first.selected["ch_svm"])
    assert chosen.summary["mean_macro_f1"] == max(trial.summary["mean_macro_f1"] for trial in trials)


def test_the_reranker_tries_all_its_gates_and_says_when_it_has_nothing_to_learn():
    development = developed(documents(2, 4, contrast=3), "model=chips", *SMALL_GRID[:2])
    assert len(development.choices["chips_r"].grid) == 2970
    assert "keeps it" in development.choices["chips_r"].note
    assert development.out_of_fold.metrics()["chips_r"]["accuracy"] == 1


@pytest.mark.parametrize("authors", [2, 3, 4])
def test_fixed_settings_need_no_folds(authors):
    development, trials = trials_of(documents(authors, 1), "selection=fixed", "model.ch_svm.settings.C=2")
    assert (trials, development.out_of_fold, development.quality) == ([], None, {})
    assert development.selected["ch_svm"] == {
        "window": 1024,
        "overlap": 512,
        "C": 2,
        "class_weight": "balanced",
    }
