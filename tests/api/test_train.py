import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from hydra import compose, initialize_config_dir

import chips
from chips.cli.compose import compose_config, compose_keys
from tests.commands import PATIENCE

QUICK = {"model": "ch_svm", "selection": "quick", "selection.folds": 3, "compute": {"jobs": 1}}


def test_it_gives_the_commands_model_and_repeats_a_run(workspace):
    by_command = workspace.train("compute.jobs=1")
    keys = {"corpus": {"name": "tales"}, "split": {"test": 0.25}, "test": {"enabled": True}}
    result = chips.train(workspace.texts, workspace=workspace.path, **QUICK, **keys)
    assert result == by_command | {"run_id": result.run_id, "model_version": 2}
    assert (result.model, result.report.is_file()) == ("chips-tales/2", True)
    frame = result.to_frame().set_index("method")
    assert frame.loc["ch_svm", "test_correct"] == by_command["test"]["ch_svm"]["correct"]
    assert "look 1" in result._repr_html_()

    again = chips.train(config=result.folder, test={"enabled": False})
    assert again["lock"] == result["lock"]
    assert list(again.to_frame()) == ["method", "cv_accuracy", "cv_macro_f1"]
    assert "not opened" in again._repr_html_()


def test_a_script_needs_no_guard_for_its_workers_and_keeps_the_warnings(workspace, tmp_path):
    run_dir = tmp_path / "run"
    keys = QUICK | {"compute": {"jobs": 2}, "workspace": str(workspace.path), "run_dir": str(run_dir)}
    chips.train(workspace.texts, **keys | {"compute": {"jobs": 1}})
    script = tmp_path / "script.py"
    script.write_text(f"import chips\nprint(chips.train({str(workspace.texts)!r}, **{keys!r}).warnings)")
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode == 0, done.stderr
    assert done.stdout.count("will replace its files") == 1


def test_pythons_values_compose_as_the_commands_words_do():
    keys = {"model": "ch_svm", "selection": "tpe", "seed": np.int64(7), "test.enabled": False}
    keys |= {"model.ch_svm.grid.C": (1e-5, 1), "model.ch_svm.settings.class_weight": None}
    words = ["model=ch_svm", "selection=tpe", "seed=7", "test.enabled=false"]
    words += ["model.ch_svm.grid.C=[0.00001,1]", "model.ch_svm.settings.class_weight=null"]
    assert compose_keys(keys) == compose_config(words)


@pytest.mark.parametrize("text", ["null", '"quoted"', "${oc.env:HOME}", "C:\\Poveşti (1), a=b\\"])
def test_paths_and_names_stay_as_they_are(text):
    config = compose_keys({"corpus.path": text, "corpus.authors": [text, 'O\'Neill, "E"']})
    assert (config.corpus.path, config.corpus.authors) == (text, [text, 'O\'Neill, "E"'])


def test_the_callers_own_hydra_is_left_as_it_was(tmp_path):
    (tmp_path / "mine.yaml").write_text("answer: 42")
    with initialize_config_dir(str(tmp_path), version_base="1.3"):
        assert compose_keys({"seed": 7}).seed == 7
        assert compose("mine").answer == 42


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"sead": 1}, "Did you mean seed"),
        ({"model": "stile"}, "There is no model=stile"),
        ({"split": {"test": 2}}, "split.test=2"),
        ({"corpus": {"authors": "Ann"}}, "a list of names"),
        ({"texts": "here", "corpus": {"path": Path("there")}}, "named twice"),
    ],
)
def test_a_mistake_is_refused_before_anything_is_written(keys, message, tmp_path):
    with pytest.raises(chips.ChipsError, match=message):
        chips.train(workspace=tmp_path, **keys)
    assert not list(tmp_path.iterdir())
