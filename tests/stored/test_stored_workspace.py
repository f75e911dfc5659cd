"""What an earlier release wrote on another machine still opens. `make.py` wrote the archives."""

import json
import tarfile
from pathlib import Path

import pytest

from chips.app.case import Case
from chips.tracking.registry.reuse import find_reusable
from tests.commands import nearly
from tests.workspaces import NAME, Workspace


@pytest.fixture(params=["format-1", "format-2", "format-3"])
def stored(request, tmp_path):
    with tarfile.open(Path(__file__).parent / f"{request.param}.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    return Workspace(tmp_path, tmp_path / "texts")


def recorded(stored, name):
    return json.loads((stored.path / name).read_bytes())


def assert_answers(stored, model, name):
    answers = stored.call(
        "predict", f"model={model}", f"input={stored.path / 'disputed'}", "format=json"
    ).json()
    for answer, expected in zip(answers, recorded(stored, name), strict=True):
        # A later release may add fields and reword warnings.
        assert len(answer["warnings"]) == len(expected.pop("warnings"))
        assert {key: answer[key] for key in expected} == nearly(expected)


def test_it_gives_the_recorded_answers(stored):
    assert_answers(stored, f"{NAME}@champion", "answers.json")


@pytest.mark.parametrize("stored", ["format-2", "format-3"], indirect=True)
def test_what_attribute_and_the_app_kept_still_opens(stored):
    assert_answers(stored, "chips-custom/1", "attributed.json")
    key = stored.store().client.get_model_version("chips-custom", "1").tags["reuse_key"]
    assert find_reusable(stored.store(), "chips-custom", key).summary["works"] == {"Alba": 2, "Brad": 2}
    (case,) = map(Case.read, (stored.path / "cases").iterdir())
    assert (case.title, case.settings) == ("A letter", {"corpus.typography": "author"})


def test_it_lists_its_version_and_its_runs(stored):
    (version,) = (each for each in stored.versions() if each["name"] == NAME)
    (expected,) = recorded(stored, "versions.json")
    assert version["source"] == expected.pop("source").replace("file:///stored", stored.path.as_uri())
    assert {key: version[key] for key in expected} == expected
    assert (version["state"], version["aliases"], len(version["promotions"])) == ("locked", ["champion"], 1)
    files = stored.store().client.list_artifacts(stored.runs("fold")[0].info.run_id)
    assert [file.path for file in files] == ["predictions.csv"]


def test_it_remembers_the_look_and_takes_a_second_version(stored):
    split = f"split.file={stored.path / 'split.json'}"
    closed = stored.train(split)
    assert (closed["model_version"], closed["test"], stored.looks()) == (2, None, [1])
    assert stored.train(split, "test.reason=a later release")["test_look"] == 2
    assert "was version 1" in stored.call("promote", f"model={NAME}/3").succeeded().out
    assert [move["number"] for each in stored.versions() for move in each["promotions"]] == [1, 2]
