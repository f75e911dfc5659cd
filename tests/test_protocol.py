from dataclasses import replace

import numpy as np
import pytest

from chips.attribution.storage import save_model
from chips.cli.compose import compose_config
from chips.corpus.records import Split
from chips.evaluation.ablations import NOT_SCORED
from chips.protocol import open_test
from chips.selection.bench import Facilities
from chips.training.config import plan_of
from tests.experiments import developed, documents


def split_of(given, held=("0", "1")):
    return Split(
        tuple(d for d in given if d.title not in held), (), tuple(d for d in given if d.title in held)
    )


def held_out_scores(split, *overrides):
    model = developed(split.development, *overrides).model
    return open_test(model, split, plan_of(compose_config(overrides)), Facilities.plain())


def test_a_work_of_several_files_is_one_decision():
    held_out = held_out_scores(split_of(documents(works=5, files=2)), "model=chips", "selection=quick")
    assert len(held_out.works) == 6
    assert held_out.metrics()["ch_svm"]["correct"] == 6
    assert held_out.shortlists.shape == (6, 3)


def test_masking_takes_away_a_byline_that_was_the_only_evidence():
    alike = [
        replace(d, text=f"{d.author} " * 12 + "\n" + d.text)
        for d in documents(works=9, characters=600, contrast=0)
    ]
    held_out = held_out_scores(
        split_of(alike, "0123"), "model=ngram", "selection=fixed", "analysis.ablations=true"
    )
    assert held_out.metrics()["ngram"]["accuracy"] == 1
    assert len(held_out.ablations) == 3
    for ablation in held_out.ablations:
        assert np.mean(ablation.predicted == held_out.truth) < 0.7


def test_a_text_with_no_lines_left_is_counted_and_not_scored():
    given = [
        replace(d, text=d.text.replace("\n", " ") + "\n") if d.title in "04" else d
        for d in documents(works=5)
    ]
    held_out = held_out_scores(split_of(given), "model=ch_svm", "selection=fixed", "analysis.ablations=true")
    by_variant = {ablation.variant: ablation for ablation in held_out.ablations}
    cut = by_variant["first and last lines cut"]
    assert len(by_variant) == 9
    assert (cut.predicted == NOT_SCORED).tolist() == [work.endswith("0") for work in held_out.works]
    assert cut.emptied == 3
    assert (
        by_variant["no length"].features
        == by_variant["no digits"].features
        > by_variant["letters only"].features
    )


@pytest.mark.parametrize(
    ("change", "same"),
    [
        (lambda given: (given, ["model.ch_svm.settings.C=0.031"]), False),
        (lambda given: ([replace(given[0], text=given[0].text + "a\n"), *given[1:]], []), False),
        (lambda given: ([replace(d, file=f"elsewhere/{d.file}") for d in given], []), True),
    ],
)
def test_the_lock_covers_settings_and_texts_but_no_path(change, same, tmp_path):
    def lock(given, overrides):
        return save_model(developed(given, "model=chips", "selection=fixed", *overrides).model, tmp_path)

    given = documents(2, 2)
    assert (lock(given, []) == lock(*change(given))) == same
