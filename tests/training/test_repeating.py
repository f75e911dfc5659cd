import shutil

import yaml

from tests.commands import call
from tests.workspaces import Workspace


def test_a_run_is_repeated_from_anywhere_and_a_change_is_named(workspace, tmp_path, monkeypatch):
    texts = shutil.copytree(workspace.texts, workspace.path / "${texts}, 1")
    monkeypatch.chdir(workspace.path)
    call(*Workspace(".", texts.name).training("seed=7", "run_dir=first")).succeeded()
    first = workspace.path / "first"
    recorded = (first / "metrics.json").read_bytes()

    monkeypatch.chdir(tmp_path)
    said = workspace.call("train", f"config={first / 'config.yaml'}").succeeded().err
    assert "The lock is the same" in said
    assert "reproduces look 1" in said
    assert "have changed" not in said
    assert (first / "metrics.json").read_bytes() == recorded

    edited, removed, *_ = sorted(texts.iterdir())
    edited.write_bytes(edited.read_bytes() + b"One more line.\n")
    removed.unlink()
    said = workspace.call("train", f"config={first}", f"run_dir={first}").succeeded().err
    assert f"Changed: {edited.name}. Gone: {removed.name}." in said
    assert "(chips-tales/1). This run will replace its files" in said
    assert "the texts differ" in said


def test_further_keys_override_the_file(trained):
    def config(*overrides):
        return yaml.safe_load(call("train", f"config={folder}", *overrides, "--cfg").succeeded().out)

    (folder,) = trained.folders()
    stored = yaml.safe_load((folder / "config.yaml").read_bytes())
    assert config() == stored
    assert config("seed=1") == {**stored, "seed": 1}
    assert config("model.ch_svm.settings.C=3")["model"]["ch_svm"]["grid"]["C"] == [3]
    swapped = config("model=ngram", "selection=quick")
    assert (list(swapped["model"]), swapped["test"]["enabled"]) == (["majority", "ngram"], False)
    assert swapped["corpus"] == stored["corpus"]


def test_what_is_no_run_s_config_is_refused(trained, tmp_path):
    (folder,) = trained.folders()
    call("train", f"config={folder / 'metrics.json'}").refused("lacks corpus, model")
    call("train", f"config={folder / 'model/data/chips/weights.npz'}").refused("not valid YAML")
    call("train", "--config-dir", folder).refused("give config=")
    misspelt = tmp_path / "config.yaml"
    misspelt.write_bytes((folder / "config.yaml").read_bytes().replace(b"min_works", b"min_work"))
    call("train", f"config={misspelt}").refused("min_work")
