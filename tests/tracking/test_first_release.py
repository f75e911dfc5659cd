"""Today's code beside a run that the first release's own code made."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import chips
from tests.commands import call, run
from tests.generated import prose, write_corpus
from tests.tracking.wrapped import as_gutenberg
from tests.workspaces import EVERY_METHOD, Workspace

COMMIT = "51b2ead"
COMMAND = (*EVERY_METHOD, "analysis.ablations=false")


@pytest.fixture(scope="module")
def released(blank, tmp_path_factory):
    """Its texts are in wrappers that only today's reader leaves out."""
    folder = tmp_path_factory.mktemp("released")
    command = ["git", "-C", Path(__file__).parents[2], "archive", "-o", folder / "code.tar", COMMIT]
    if not shutil.which("git") or subprocess.run(command, capture_output=True).returncode:
        pytest.skip(f"needs git and the history back to {COMMIT}")
    shutil.unpack_archive(folder / "code.tar", folder / "code", filter="data")
    texts = write_corpus(folder / "texts", works=5, characters=1500)
    for file in texts.iterdir():
        file.write_text(as_gutenberg(file.read_text("utf-8")), "utf-8")
    made = Workspace(blank.copy(folder / "workspace").path, texts)
    run([sys.executable, "-m", "src.train", *made.training(base=COMMAND)[1:]], folder / "code").succeeded()
    assert "style" not in made.metrics()[0]["test"]
    return made


@pytest.fixture(scope="module")
def upgraded(released):
    made = released.copy(released.path.with_name("upgraded"))
    made.train(base=COMMAND)
    return made


def test_the_same_command_gets_the_next_look_once(upgraded, tmp_path):
    second = upgraded.metrics()[1]
    assert (second["test_look"], second["test_reason"]) == (2, "this release added the method style")
    assert second["test"]["style"]["total"] == 3
    again = upgraded.copy(tmp_path / "again")
    assert again.train(base=COMMAND)["test"] == second["test"]
    assert again.looks() == [1, 2]


@pytest.mark.parametrize("clean", ["true", "false"])
def test_its_test_set_counts_as_seen_however_it_is_read(released, tmp_path, clean):
    assert released.copy(tmp_path / "copy").train(f"corpus.clean={clean}")["test_look"] is None


def test_its_config_gives_its_lock(released, tmp_path):
    copy = released.copy(tmp_path / "copy")
    said = call("train", f"config={copy.folders()[0]}/config.yaml", f"workspace={copy.path}").succeeded().err
    before, after = copy.metrics()
    assert (after["lock"], after["test"], after["test_look"]) == (before["lock"], before["test"], 1)
    assert "have changed" not in said


@pytest.mark.parametrize("order", [(0, 1), (1, 0)])
def test_its_model_and_a_new_one_load_in_one_process(upgraded, tmp_path, order):
    script = """
import importlib.machinery, json, sys, mlflow.pyfunc
text, *folders = sys.argv[1:]
models = [mlflow.pyfunc.load_model(folder) for folder in folders]
import chips
for_workers = importlib.machinery.PathFinder.find_spec("chips").origin
print(json.dumps([chips.__file__, for_workers, *(model.predict(text)[0] for model in models)]))
"""
    folders = [upgraded.folders()[place] / "model" for place in order]
    text = prose("Brad", 50)
    imported, for_workers, *answers = run([sys.executable, "-c", script, text, *folders], tmp_path).json()
    assert imported == for_workers == chips.__file__
    assert [answer["method"] for answer in answers] == [("combined", "style")[place] for place in order]
    for answer, folder in zip(answers, folders, strict=True):
        (expected,) = chips.load_model(folder).predict(text)
        assert answer["ranking"][0] == pytest.approx(expected["ranking"][0])
