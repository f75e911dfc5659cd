import shutil

import pytest
from mlflow.store.tracking.sqlalchemy_store import SqlAlchemyStore

from chips.corpus.load import load_corpus
from chips.corpus.named import corpus_config
from chips.tracking.erasure import erase_runs
from chips.tracking.runs.cases import marked_runs
from chips.tracking.runs.liveness import Presence
from chips.tracking.runs.single_run import log_run
from chips.tracking.store.address import Address
from chips.training.known import known_model


def holders(folder, word):
    return [file for file in folder.rglob("*") if file.is_file() and word.encode() in file.read_bytes()]


@pytest.mark.parametrize("has_private_method", [True, False])
def test_nothing_of_a_case_stays_but_its_registered_model(workspace, monkeypatch, has_private_method):
    if not has_private_method:
        monkeypatch.delattr(SqlAlchemyStore, "_hard_delete_run")
    config = corpus_config(workspace.texts)
    with marked_runs("it's"):
        with known_model(load_corpus(config), config, ["ch_svm"], workspace.path) as known:
            known.log(files={"answer.html": "qzsecret"})
        secret = {"input": "qzsecret"}
        trashed = log_run(workspace.path, "tales", "verify", "one", secret, files={"a/b.txt": "qzsecret"})
        log_run(workspace.path, "tales", "verify", "qzsecret", tags=secret)
    other = log_run(workspace.path, "tales", "verify", "another", files={"page.html": "harmless"})
    workspace.store().client.delete_run(trashed)
    assert holders(workspace.path, "qzsecret")

    assert erase_runs(workspace.path, "it's") == [known.name]
    assert not holders(workspace.path, "qzsecret")
    assert {run.info.run_id for run in workspace.runs()} == {known.run_id, other}
    assert holders(workspace.path, "harmless")
    assert [each["state"] for each in workspace.versions()] == ["locked"]


def test_the_same_case_reuses_the_model_and_warns_as_before(workspace, tmp_path):
    texts = shutil.copytree(workspace.texts, tmp_path / "with a short one")
    (texts / "Alba_qzsecret.txt").write_text("Too short.")
    config = corpus_config(texts)
    with marked_runs("a"), known_model(load_corpus(config), config, ["ch_svm"], workspace.path) as first:
        assert "qzsecret" in " ".join(first.summary.warnings)
    erase_runs(workspace.path, "a")
    (summary,) = workspace.path.rglob("training.json")
    assert "qzsecret" not in summary.read_text("utf-8")
    with known_model(load_corpus(config), config, ["ch_svm"], workspace.path) as again:
        assert (again.reused, again.name, again.summary) == (True, first.name, first.summary)


def test_no_store_is_made_to_erase_from(tmp_path):
    assert erase_runs(tmp_path, "a case") == []
    assert not list(tmp_path.iterdir())


def test_the_scratch_of_a_killed_question_goes_and_a_live_one_s_stays(tmp_path):
    dead = Presence(Address.of(tmp_path))
    dead.scratch.mkdir(parents=True)
    with Presence(Address.of(tmp_path)) as alive:
        erase_runs(tmp_path, "a case")
        assert (dead.scratch.exists(), alive.scratch.exists()) == (False, True)
