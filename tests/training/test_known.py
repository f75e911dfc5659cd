from dataclasses import replace

import pytest

from chips.cli.compose import compose_config
from chips.corpus.load import load_corpus
from chips.corpus.named import corpus_config
from chips.training.known import known_model
from chips.training.methods import read_methods

METHODS = ("majority", "ch_svm")


def ask(place, keys=None, edit=lambda corpus: corpus):
    config = corpus_config(place.texts, keys)
    with known_model(edit(load_corpus(config)), config, METHODS, place.path) as known:
        known.log({"input": "a.txt"}, {"answers": 1}, files={"answers.json": "[]"})
    return known


def test_methods_are_read_as_hydra_composes_them():
    composed = compose_config(["model=full"]).model
    assert read_methods(composed) == composed
    assert list(read_methods(["chips_f"])) == ["ch_svm", "fft12_lr", "chips_f"]


def test_a_question_is_one_run_and_its_model_is_reused_while_it_is_whole(workspace):
    first = ask(workspace)
    again = ask(workspace)
    assert (first.reused, again.reused) == (False, True)
    assert (again.name, again.lock, again.summary) == ("chips-custom/1", first.lock, first.summary)
    assert first.summary.cv["ch_svm"]["total"] == sum(first.summary.works.values()) == 24
    runs = workspace.runs()
    assert [(run.data.tags["stage"], run.info.status) for run in runs] == [("attribute", "FINISHED")] * 2
    assert all(run.data.params["input"] == "a.txt" and run.data.tags["model"] == first.name for run in runs)
    assert workspace.looks() == []

    assert not ask(workspace, {"typography": "author"}).reused
    assert not ask(workspace, edit=lambda corpus: replace(corpus, documents=corpus.documents[1:])).reused
    (workspace.path / f"mlruns/artifacts/{first.run_id}/artifacts/model/data/chips/weights.npz").unlink()
    mended = ask(workspace)
    assert (mended.reused, mended.name, mended.lock) == (False, "chips-custom/4", first.lock)


def test_a_question_that_fails_keeps_its_model(workspace):
    config = corpus_config(workspace.texts)
    with pytest.raises(ZeroDivisionError), known_model(load_corpus(config), config, METHODS, workspace.path):
        raise ZeroDivisionError
    assert [run.info.status for run in workspace.runs()] == ["FAILED"]
    assert ask(workspace).reused
